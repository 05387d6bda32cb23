package org.overlaylab.sim.internal.code;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.Description;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.UserCode;
import org.overlaylab.sim.internal.code.Effects.Access;
import org.overlaylab.sim.internal.code.Effects.Age;

/**
 * All that an object can reach of the user's: its values, the code that may run, the variables that
 * this code uses, their values, and so on. Threads, the store and a cluster all decide by it.
 *
 * <p>It errs to one side. Code that changes any {@code int[]} which it did not make itself counts
 * as changing every {@code int[]} in reach.
 */
public final class Reach {
  /** An object that can change, with the name of the variable through which it was found. */
  private record Found(Object value, String variable) {}

  final CallGraph code = new CallGraph(this::addVariable);

  /** The user's descriptions, which may declare what they read from outside. */
  final List<Description> descriptions = new ArrayList<>();

  /** Whether it had to take in the code of several lambdas, not knowing which one it holds. */
  boolean hasUnsureLambda;

  final Object root;
  UnaryOperator<Object> standIn;
  private final Function<Class<?>, List<Field>> fieldsOf;
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<Found> open = new ArrayDeque<>();

  /** The classes of the objects that can change, each with a variable that leads to one. */
  private final Map<Class<?>, String> mutable = new LinkedHashMap<>();

  private Reach(
      Object root, UnaryOperator<Object> standIn, Function<Class<?>, List<Field>> fieldsOf) {
    this.root = root;
    this.standIn = standIn;
    this.fieldsOf = fieldsOf;
    add(root, "");
    while (!open.isEmpty()) {
      visit(open.remove());
      code.complete();
    }
  }

  /** Of an object as it is now. */
  public static Reach of(Object root) {
    return of(root, same -> same);
  }

  /**
   * The same, for a caller that knows the toolkit's classes above this package.
   *
   * @param standIn gives the part of an object that matters
   */
  public static Reach of(Object root, UnaryOperator<Object> standIn) {
    return new Reach(root, standIn, Origins::instanceFields);
  }

  /** The same without transient fields, which the user has declared not to matter to results. */
  public static Reach lasting(Object root, UnaryOperator<Object> standIn) {
    return new Reach(root, standIn, Origins::lastingFields);
  }

  /**
   * For noticing a change within this JVM, where what cannot be seen into counts by its identity.
   */
  public static Reach local(Object root) {
    IdentityHashMap<Object, Object> opaque = new IdentityHashMap<>();
    Function<Object, Object> identity = value -> new int[] {System.identityHashCode(value)};
    Reach reach =
        of(
            root,
            it -> it instanceof Result || isOpaque(it) ? opaque.computeIfAbsent(it, identity) : it);
    // Serialization makes objects of its own, whose identity means nothing.
    reach.standIn = value -> opaque.getOrDefault(value, value);
    return reach;
  }

  private static boolean isOpaque(Object value) {
    ObjectKind shape = ObjectKind.of(value.getClass());
    return shape == ObjectKind.UNKNOWN || (shape == ObjectKind.TOOLKIT && !isImmutable(value));
  }

  /** Why it is not known to be safe on several threads at once; it completes "your code …". */
  public Optional<String> doubtOfThreads() {
    return Stream.of(code.unreadable, code.unknown)
        .flatMap(List::stream)
        .findFirst()
        .or(this::change);
  }

  /** Why its outcome may rest on more than what is in reach; it completes "your code …". */
  public Optional<String> doubtOfReuse() {
    return Stream.of(code.unreadable, code.unknown, code.outside).flatMap(List::stream).findFirst();
  }

  /** How it may change what is in reach now; it completes "your code …". */
  public Optional<String> change() {
    for (Map.Entry<Field, Set<Access>> variable : code.variables.entrySet()) {
      if (variable.getValue().contains(Access.SETS)) {
        return Optional.of("sets the variable " + variable.getKey().getName());
      }
    }
    return mutable.entrySet().stream()
        .filter(kind -> mayChangeOld(kind.getKey()))
        .map(
            kind ->
                kind.getValue().isEmpty()
                    ? "may change the " + kind.getKey().getSimpleName() + " that it holds"
                    : "may change what the variable " + kind.getValue() + " holds")
        .findFirst();
  }

  /** Whether the code may change an object of this class that it did not make itself. */
  boolean mayChangeOld(Class<?> type) {
    return code.writes.stream()
        .filter(write -> write.target().age() == Age.UNKNOWN && write.mayHit(type))
        .anyMatch(write -> !holdsOnlyNew(write.target().field()));
  }

  /** Whether no object in reach has this field, and the code only puts new objects in it. */
  private boolean holdsOnlyNew(String field) {
    return !field.isEmpty()
        && !field.startsWith("val$")
        && !code.borrowedFields.contains(field)
        && mutable.keySet().stream()
            .flatMap(type -> Origins.instanceFields(type).stream())
            .noneMatch(held -> held.getName().equals(field));
  }

  /** Whether the code may change a variable, or anything that it holds. */
  boolean mayChange(Field variable) {
    Object value = Origins.read(variable, null);
    return code.variables.getOrDefault(variable, Set.of()).contains(Access.SETS)
        || (value != null
            && code.variables.containsKey(variable)
            && !variable.isSynthetic()
            && mutable.keySet().stream().anyMatch(this::mayChangeOld)
            && of(value).mutable.keySet().stream().anyMatch(this::mayChangeOld));
  }

  /** Whether the code may change an object of this class after another can have got it. */
  boolean mayChangePublished(Class<?> type) {
    return !code.unreadable.isEmpty()
        || code.reflects
        || code.writes.stream()
            .filter(write -> write.target().age() != Age.PRIVATE)
            .anyMatch(write -> write.mayHit(type) || ObjectKind.mayBeViewOf(type, write.type()));
  }

  /** Whether the code looks up what it is handed, which may be of this class that has no equals. */
  boolean looksUpByIdentity(Class<?> type) {
    return Origins.isUsers(type)
        && code.lookedUp.stream().anyMatch(key -> key.isAssignableFrom(type))
        && !Origins.declares(type, "equals");
  }

  /**
   * Refuses code that would not do what the user now sees in the notebook or the script.
   *
   * @throws IllegalStateException if it uses what has since been declared otherwise
   */
  public Reach requireCurrent() {
    Set<String> names = outdated();
    if (!names.isEmpty()) {
      throw new IllegalStateException(
          "Your code still uses the earlier declaration of "
              + String.join(" and ", names)
              + ". Run again the cell that makes the lambda or object which uses it.");
    }
    return this;
  }

  /** The methods, classes and variables of which it uses an earlier declaration. */
  public Set<String> outdated() {
    Set<String> names = new TreeSet<>(code.outdated);
    code.variables.keySet().stream()
        .filter(this::isOutdated)
        .forEach(variable -> names.add(variable.getName()));
    return names;
  }

  private boolean isOutdated(Field variable) {
    Class<?> owner = variable.getDeclaringClass();
    Class<?> latest = Snippets.latest(owner);
    if (latest == owner || variable.isSynthetic()) {
      return false;
    }
    try {
      Object was = Origins.read(variable, null);
      Object is = Origins.read(latest.getDeclaredField(variable.getName()), null);
      Optional<String> digest = Fingerprint.ofValue(was);
      boolean alike =
          Saved.isSame(was, is) || (digest.isPresent() && digest.equals(Fingerprint.ofValue(is)));
      return !alike || mayChange(variable);
    } catch (NoSuchFieldException e) {
      return true;
    }
  }

  private void addVariable(Field variable) {
    // The compiler's own tables, of an enum's constants and of a switch, never change.
    if (!variable.isSynthetic()) {
      add(Origins.read(variable, null), variable.getName());
    }
  }

  private void add(@Nullable Object value, String variable) {
    if (value instanceof Class<?> type && type.isEnum()) {
      code.addClass(type);
    } else if (value != null
        && ObjectKind.of(value.getClass()) != ObjectKind.VALUE
        && seen.add(value)) {
      open.add(new Found(standIn.apply(value), variable));
    }
  }

  private void visit(Found found) {
    Object value = found.value();
    Class<?> type = value.getClass();
    ObjectKind shape = ObjectKind.of(type);
    if (type == LinkedHashMap.class && ordersByAccess(value)) {
      code.unreadable.add("holds a map that changes its order when it is read");
    }
    if (isOpaque(value)) {
      String name = type.isHidden() ? "function that a library made" : type.getSimpleName();
      code.unreadable.add("holds a " + name + ", whose insides are not known");
      mutable.putIfAbsent(type, found.variable());
      return;
    } else if (shape == ObjectKind.TOOLKIT && holdsNoCode(value)) {
      return;
    } else if (shape == ObjectKind.OBJECT && Origins.isUsers(type)) {
      addCode(value);
    }
    if (shape != ObjectKind.TOOLKIT && !ObjectKind.isFrozen(type) && !type.isHidden()) {
      mutable.putIfAbsent(type, found.variable());
    }
    @Nullable Object[] parts =
        switch (shape) {
          case OBJECT -> ObjectKind.valuesOf(fieldsOf.apply(type), value);
          case TOOLKIT -> ObjectKind.valuesOf(Origins.lastingFields(type), value);
          default -> shape.orderedParts(value);
        };
    for (Object part : parts) {
      if (shape != ObjectKind.TOOLKIT || !ReachSerializer.isCache(part)) {
        add(part, found.variable());
      }
    }
    add(Copies.comparatorOf(value), found.variable());
  }

  /**
   * The toolkit keeps caches, and notes what was read, in transient fields that threads can share.
   */
  private static boolean isImmutable(Object ours) {
    return ours instanceof Description
        || ours instanceof DefaultWeightedEdge // It changes only with its graph.
        || Origins.lastingFields(ours.getClass()).stream()
            .allMatch(field -> Modifier.isFinal(field.getModifiers()));
  }

  /** Such a map does not say so, but an empty copy of it shows it. */
  @SuppressWarnings("unchecked") // It is empty.
  private static boolean ordersByAccess(Object map) {
    Map<Integer, Integer> trial = (Map<Integer, Integer>) ((LinkedHashMap<?, ?>) map).clone();
    trial.clear();
    List.of(1, 2, 1).forEach(key -> trial.put(key, key));
    return trial.keySet().iterator().next() == 2;
  }

  static boolean holdsNoCode(Object ours) {
    return ours instanceof Result
        || (ours instanceof Description description && !UserCode.isAmong(description.inputs()));
  }

  private void addCode(Object value) {
    Class<?> type = value.getClass();
    if (value instanceof Description description) {
      descriptions.add(description);
    }
    if (!type.isHidden()) {
      code.addInstance(type);
      return;
    }
    List<Lambda> candidates = Lambda.candidates(type);
    if (candidates.isEmpty()) {
      code.unreadable.add("holds a lambda whose code cannot be read");
    }
    hasUnsureLambda |= candidates.size() > 1;
    Stream.of(type.getInterfaces()).forEach(code::addInstance);
    for (Lambda lambda : candidates) {
      Class<?> home = Lambda.homeOf(type).orElseThrow();
      code.addClass(home);
      code.addCall(lambda.invocation(), home);
    }
  }
}
