package org.overlaylab.sim.internal.code;

import java.io.Serializable;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.Description;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Digests;

/**
 * An object taken apart: its fields, the user's code that it can reach, and the variables that this
 * code reads. From that come both its digest and a {@link Parcel}. Transient fields are left out.
 */
public final class Capture {
  /**
   * What the packages above this one know of their own classes.
   *
   * @param standIn gives the part of an object that matters
   * @param bulky whether a description of the toolkit holds its data itself
   */
  public record Rules(UnaryOperator<Object> standIn, Predicate<Object> bulky) {}

  /** Begins the name of the input that holds a user's class's digest, unlike one of plain data. */
  public static final String CLASS = "class ";

  final List<Piece> pieces = new ArrayList<>();
  final Map<Field, Integer> variables = new LinkedHashMap<>();
  final Map<String, Object> bulk = new LinkedHashMap<>();
  final Set<String> files = new LinkedHashSet<>();
  final Reach reach = new Reach(this);
  final Rules rules;

  private final Object root;
  private final UnaryOperator<String> atHome;
  private final MessageDigest digest = Digests.start();
  private final IdentityHashMap<Object, Integer> places = new IdentityHashMap<>();
  private final List<Object> counters = new ArrayList<>();
  private final List<Object> usersParts = new ArrayList<>();
  private boolean amongUsers;
  private boolean vouched;
  private String failure = "";
  private String doubt = "";

  /**
   * Takes it apart.
   *
   * @param atHome gives a description's text as it was where it was written
   */
  Capture(Object root, Rules rules, UnaryOperator<String> atHome) {
    this.root = root;
    this.rules = rules;
    this.atHome = atHome;
    try {
      place(root);
    } catch (StackOverflowError | LinkageError | ConcurrentModificationException e) {
      fail("its values cannot be read (" + e + ")");
    }
  }

  /** Takes an object apart as it is now. */
  public static Capture of(Object value, Rules rules) {
    return new Capture(value, rules, text -> text);
  }

  /** With no knowledge of the packages above. */
  public static Capture of(Object value) {
    return of(value, new Rules(same -> same, any -> false));
  }

  /** Takes apart little more than the code, which is quick, and good for all but the digest. */
  public static Capture ofCode(Object value) {
    return of(
        value,
        new Rules(
            part -> Containers.isData(part) ? "" : part,
            part -> !nameAClass(((Description) part).inputs())));
  }

  /** Whether one of these inputs is the digest of a user's class. */
  public static boolean nameAClass(List<Input> inputs) {
    return inputs.stream().anyMatch(input -> input.name().startsWith(CLASS));
  }

  /** A digest that changes when the user's own objects, or their short lists and arrays, do. */
  public static String digestOfSmallValues(Object value) {
    return of(value, new Rules(part -> Containers.isSmallValue(part) ? part : "", any -> true))
        .digest();
  }

  /** The variables that its code sets. */
  public Set<String> written() {
    return reach.written;
  }

  /** What its code still uses in a form that the user has since declared again. */
  public Set<String> outdated() {
    return reach.outdated;
  }

  /** The user's objects in it alone, for a description whose text holds all the rest. */
  public Capture usersPart() {
    return new Capture(List.copyOf(usersParts), rules, atHome);
  }

  /** Why it could not be taken apart; empty if it could. */
  public String failure() {
    return failure;
  }

  /** Why equal digests may not act alike, as when the code reads a file; empty if they do. */
  public String doubt() {
    return failure.isEmpty() ? doubt : failure;
  }

  /** The SHA-256 of all that was found. */
  public String digest() {
    try {
      MessageDigest whole = (MessageDigest) digest.clone();
      whole.update(
          (reach.readsCounters ? counters.toString() : "").getBytes(StandardCharsets.UTF_8));
      return HexFormat.of().formatHex(whole.digest());
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  void digest(String text) {
    digest.update((text.length() + ":" + text).getBytes(StandardCharsets.UTF_8));
  }

  void fail(String reason) {
    failure = failure.isEmpty() ? reason : failure;
  }

  void doubt(String reason) {
    doubt = doubt.isEmpty() && !vouched ? reason : doubt;
  }

  /** Whether the object in hand has declared all that it reads from outside. */
  boolean isVouched() {
    return vouched;
  }

  void variable(Field field) {
    digest(field.getName());
    variables.put(field, field(field, null));
  }

  private int field(Field field, @Nullable Object holder) {
    if (!field.trySetAccessible()) {
      fail("it holds a " + field.getDeclaringClass().getSimpleName() + ", which cannot be read");
    }
    Object value = Origins.read(field, holder).orElse(null);
    Optional<Piece> cache =
        Origins.isToolkit(field.getDeclaringClass()) ? Containers.cache(value) : Optional.empty();
    if (cache.isPresent()) {
      pieces.add(cache.get());
      return pieces.size() - 1;
    }
    return place(value);
  }

  /** The place of a value's piece, which is made if it is new. */
  int place(@Nullable Object value) {
    int place = pieces.size();
    // Equal strings and numbers are one object in one JVM and two in the next.
    if (value != null && !Containers.isValue(value) && places.putIfAbsent(value, place) != null) {
      digest("again " + places.get(value));
      return Objects.requireNonNull(places.get(value));
    }
    pieces.add(new Piece(Piece.Kind.NULL, "", "", List.of()));
    if (value != null && failure.isEmpty()) {
      pieces.set(place, piece(rules.standIn().apply(value)));
    }
    digest(pieces.get(place).kind().name());
    return place;
  }

  private Piece piece(Object value) {
    Class<?> type = value.getClass();
    if (value instanceof Number && type.getName().startsWith("java.util.concurrent.atomic.")) {
      counters.add(value.toString());
      return new Piece(Piece.Kind.PLAIN, "", (Serializable) value, List.of());
    } else if (value instanceof Enum<?> constant) {
      return constant(constant);
    } else if (Origins.isLibrary(type.getName()) && !type.isHidden()) {
      return Containers.piece(value, this);
    } else if (Origins.isToolkit(type)) {
      return value instanceof Description description ? ours(description) : object(value);
    }
    boolean wasAmongUsers = amongUsers;
    boolean wasVouched = vouched;
    if (!amongUsers) {
      usersParts.add(value);
    }
    amongUsers = true;
    if (value instanceof Description description) {
      heed(description);
    }
    Piece piece = object(value);
    amongUsers = wasAmongUsers;
    vouched = wasVouched;
    return piece;
  }

  /** A class that overrides inputs() has said what it reads from outside. */
  private void heed(Description description) {
    List<Input> inputs = description.inputs();
    List<Input> known = inputs.stream().filter(input -> input.kind() != Input.Kind.CODE).toList();
    digest(atHome.apply(known.toString()));
    vouched |= known.size() == inputs.size();
    try {
      if (known.size() < inputs.size()
          && Origins.isUsers(description.getClass().getMethod("inputs").getDeclaringClass())) {
        doubt("its inputs() name code");
      }
    } catch (NoSuchMethodException e) {
      throw new AssertionError(e);
    }
  }

  @SuppressWarnings("GetClassOnEnum") // A constant with a body has code of its own.
  private Piece constant(Enum<?> constant) {
    Class<?> type = constant.getDeclaringClass();
    digest(Origins.lasting(type.getName()) + "." + constant.name());
    if (Origins.isUsers(type)) {
      usersParts.addAll(amongUsers ? List.of() : List.of(constant));
      reach.code(constant.getClass(), Reach.EVERY_METHOD);
      Origins.instanceFields(constant.getClass()).stream()
          .filter(field -> field.getDeclaringClass() != Enum.class)
          .forEach(field -> field(field, constant));
    }
    return new Piece(Piece.Kind.CONSTANT, type.getName(), constant.name(), List.of());
  }

  @SuppressWarnings("ReferenceEquality") // Only the very root is the one to be taken apart.
  private Piece ours(Description description) {
    List<Input> inputs = description.inputs();
    boolean code = inputs.stream().anyMatch(input -> input.kind() == Input.Kind.CODE);
    boolean data = inputs.stream().anyMatch(input -> input.kind() == Input.Kind.DATA);
    String key = atHome.apply(description + " " + inputs);
    if (description instanceof Result) {
      fail("it holds a finished Result");
    } else if (!code && !data) {
      inputs.forEach(file -> files.add(file.name()));
      digest(key);
      return new Piece(Piece.Kind.CHAIN, "", description.toString(), List.of());
    } else if (!code && description != root && rules.bulky().test(description)) {
      bulk.put(key, description);
      digest(key);
      return new Piece(Piece.Kind.BULK, "", key, List.of());
    }
    return object(description);
  }

  private Piece object(Object value) {
    Class<?> type = value.getClass();
    if (!type.isHidden()) {
      digest(Origins.lasting(type.getName()));
      reach.code(type, Reach.EVERY_METHOD);
      List<Field> fields = Origins.instanceFields(type);
      fields.forEach(field -> digest(field.getName()));
      return new Piece(
          Piece.Kind.OBJECT,
          type.getName(),
          "",
          fields.stream().map(field -> field(field, value)).toList());
    }
    Lambda lambda = Origins.isLibrary(type.getName()) ? null : Lambda.of(type).orElse(null);
    if (lambda == null) {
      fail(
          Origins.isLibrary(type.getName())
              ? "it holds a function that a library made, such as a comparator"
              : Lambda.homeOf(type).flatMap(Bytecode::of).isEmpty()
                  ? "the code of a lambda in it cannot be read"
                  : "a lambda in it cannot be told from another of the same type beside it");
      return new Piece(Piece.Kind.NULL, "", "", List.of());
    }
    Class<?> home = Lambda.homeOf(type).orElseThrow();
    reach.classes.addAll(Origins.isUsers(home) ? List.of(home) : List.of());
    reach.call(lambda.body(), home);
    return new Piece(
        Piece.Kind.LAMBDA,
        "",
        lambda,
        Lambda.captures(type).stream().map(field -> field(field, value)).toList());
  }
}
