package org.overlaylab.sim.internal.code;

import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Lets each receiver in one run see a message as it was when it was sent. What the protocol's code
 * cannot change is handed over itself; the rest is saved at the sending and copied at each arrival.
 */
public final class Messages {
  /** A message that was saved as it was sent. */
  public static final class Sent {
    private final Saved saved;

    /** For each saved part, who has it or a copy; empty if no code can tell copies apart. */
    private final IdentityHashMap<Object, Map<Integer, Held>> holders = new IdentityHashMap<>(1);

    private Sent(Saved saved) {
      this.saved = saved;
    }

    /** Whether the message is still as it was. */
    public boolean isCurrent() {
      return saved.isCurrent();
    }
  }

  /** A peer's object, with its state when the peer got it or sent it. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Held(
      WeakReference<Object> object, @Nullable Object[] parts, @Nullable Object data) {}

  /** Whether the objects of a class, with all that they hold, stay as they are. */
  private enum Constancy {
    ALWAYS,
    NEVER,
    BY_ITS_PARTS
  }

  /** A message with more parts is remembered as constant, and may hold itself. */
  private static final int FEW_PARTS = 32;

  private static final ClassValue<Class<?>> OUTER = Origins.perClass(Messages::outerOf);

  private final Object protocol;
  private final IdentityHashMap<Class<?>, Constancy> constancy = new IdentityHashMap<>();
  private @Nullable Class<?> lastConstant;
  private @Nullable Reach reach;
  private @Nullable Map<Object, Boolean> largeConstants;

  /** For a message's part and each of its copies, which of them each peer has. */
  private @Nullable Map<Object, Map<Integer, Held>> holders;

  /** For the peers that this factory makes. */
  public Messages(Object protocol) {
    this.protocol = protocol;
  }

  /** The message's state now; null if it will stay as it is. */
  public @Nullable Sent save(Object message, int sender) {
    if (message.getClass() == lastConstant || isConstant(message)) {
      return null;
    }
    Saved saved = new Saved(message, (holder, part) -> isOuter(holder, part) || isConstant(part));
    if (!saved.opaque.isEmpty()) {
      throw new IllegalArgumentException(
          "A "
              + saved.opaque.get(0).getClass().getSimpleName()
              + " in a message could change on its way, and cannot be copied. Send records, arrays and collections.");
    }
    Sent sent = new Sent(saved);
    if (reach().code.comparesReferences) {
      for (Saved.State state : saved.states) {
        sent.holders.put(state.of(), holdersOf(state, sender, Saved.isSame(state.of(), message)));
      }
    }
    return sent;
  }

  /** What the sender has changed is another message, which nobody else has yet. */
  private Map<Integer, Held> holdersOf(Saved.State state, int sender, boolean isWhole) {
    Map<Integer, Held> known = holders().get(state.of());
    Held held = known == null ? null : known.get(sender);
    if (known == null || held == null || !Saved.has(state.of(), held.parts(), held.data())) {
      Class<?> type = state.of().getClass();
      if (held != null && isWhole && reach().looksUpByIdentity(type)) {
        throw new IllegalStateException(
            "A %s has been changed and is sent again, so its copies are other objects, and a set or a map will not know it again. Give it equals and hashCode, or keep a number from it."
                .formatted(type.getSimpleName()));
      }
      known = new HashMap<>();
      hold(known, sender, state.of(), state.parts(), state.data());
    }
    return known;
  }

  private void hold(
      Map<Integer, Held> known,
      int peer,
      Object object,
      @Nullable Object[] parts,
      @Nullable Object data) {
    known.put(peer, new Held(new WeakReference<>(object), parts, data));
    holders().put(object, known);
  }

  private Map<Object, Map<Integer, Held>> holders() {
    holders = holders == null ? Origins.weakIdentityMap() : holders;
    return holders;
  }

  /** A receiver's own copy. */
  public Object open(Sent sent, int receiver) {
    IdentityHashMap<Object, Object> copies = new IdentityHashMap<>(sent.saved.states.size());
    for (Saved.State state : sent.saved.states) {
      copy(state, sent, receiver, copies);
    }
    return Objects.requireNonNull(copies.get(sent.saved.root));
  }

  private Object copy(Saved.State state, Sent sent, int receiver, Map<Object, Object> copies) {
    @Nullable Object[] parts = state.parts().clone();
    for (int i = 0; i < parts.length; i++) {
      Saved.State part = sent.saved.stateOf(parts[i]);
      if (part != null) {
        // Only in a cycle is a part still missing. It starts blank, and is filled in its turn.
        boolean isWhole = Copies.isMadeWhole(part.of().getClass());
        parts[i] =
            isWhole && !copies.containsKey(part.of())
                ? copy(part, sent, receiver, copies)
                : copies.computeIfAbsent(part.of(), Copies::blankLike);
      }
    }
    // A peer that gets one message twice gets one object, so that a set of them finds it again.
    Object begun = copies.get(state.of());
    Map<Integer, Held> known = sent.holders.get(state.of());
    Held held = known == null || begun != null ? null : known.get(receiver);
    Object copy = held == null ? null : held.object().get();
    if (copy == null || !Saved.has(copy, parts, state.data())) {
      copy = make(state, parts, begun);
    }
    copies.put(state.of(), copy);
    if (known != null) {
      hold(known, receiver, copy, parts, state.data());
    }
    return copy;
  }

  private static Object make(Saved.State state, @Nullable Object[] parts, @Nullable Object begun) {
    Object data = state.data();
    if (data != null) {
      return Copies.ofData(data).orElseThrow();
    } else if (Copies.isMadeWhole(state.of().getClass())) {
      return begun == null ? Copies.make(state.of().getClass(), parts) : begun;
    }
    Object copy = begun == null ? Copies.blankLike(state.of()) : begun;
    Copies.fill(copy, parts);
    return copy;
  }

  /** Whether the protocol's code can change neither this object nor any that it holds. */
  public boolean isConstant(Object message) {
    Constancy ofClass = constancyOf(message.getClass());
    if (ofClass != Constancy.BY_ITS_PARTS) {
      lastConstant = ofClass == Constancy.ALWAYS ? message.getClass() : lastConstant;
      return ofClass == Constancy.ALWAYS;
    }
    List<Object> open = new ArrayList<>(4);
    open.add(message);
    Map<Object, Object> seen = null;
    int count = 0;
    for (int i = 0; i < open.size(); i++) {
      Object holder = open.get(i);
      if (largeConstants != null && largeConstants.containsKey(holder)) {
        continue;
      }
      for (Object part : ObjectKind.of(holder.getClass()).parts(holder)) {
        count++;
        Constancy ofPart = part == null ? Constancy.ALWAYS : constancyOf(part.getClass());
        if (ofPart == Constancy.ALWAYS || isOuter(holder, Objects.requireNonNull(part))) {
          continue;
        } else if (ofPart == Constancy.NEVER) {
          return false;
        }
        seen = seen == null && count > FEW_PARTS ? new IdentityHashMap<>() : seen;
        if (seen == null || seen.put(part, part) == null) {
          open.add(part);
        }
      }
    }
    if (count > FEW_PARTS) {
      largeConstants = largeConstants == null ? Origins.weakIdentityMap() : largeConstants;
      for (Object part : open) {
        largeConstants.put(part, true);
      }
    }
    return true;
  }

  /**
   * A callback holds the object in whose code it was made, and so may a class that never uses it.
   */
  private static boolean isOuter(Object holder, Object part) {
    return OUTER.get(holder.getClass()).isInstance(part);
  }

  private static Class<?> outerOf(Class<?> type) {
    return type.isHidden()
        ? Lambda.homeOf(type).orElse(Void.class)
        : Origins.instanceFields(type).stream()
            .filter(Messages::isOuter)
            .<Class<?>>map(Field::getType)
            .findFirst()
            .orElse(Void.class);
  }

  private static boolean isOuter(Field field) {
    Class<?> inner = field.getDeclaringClass();
    return field.isSynthetic()
        && field.getName().startsWith("this$")
        && (inner.isAnonymousClass()
            || Bytecode.of(inner).filter(code -> code.reads(field)).isEmpty());
  }

  private Constancy constancyOf(Class<?> type) {
    Constancy known = constancy.get(type);
    if (known == null) {
      known =
          mayChange(type)
              ? Constancy.NEVER
              : holdsOnlyConstants(type, new HashSet<>())
                  ? Constancy.ALWAYS
                  : Constancy.BY_ITS_PARTS;
      constancy.put(type, known);
    }
    return known;
  }

  private boolean mayChange(Class<?> type) {
    ObjectKind shape = ObjectKind.of(type);
    boolean fixed =
        shape == ObjectKind.TOOLKIT
            || ObjectKind.isFrozen(type)
            || Enum.class.isAssignableFrom(type)
            || (shape == ObjectKind.OBJECT
                && Origins.instanceFields(type).stream()
                    .allMatch(field -> Modifier.isFinal(field.getModifiers())));
    return !fixed && reach().mayChangePublished(type);
  }

  /** Whether the declared types of its parts alone show that they are constant. */
  private boolean holdsOnlyConstants(Class<?> type, Set<Class<?>> assumed) {
    Predicate<Class<?>> constant =
        part ->
            !assumed.add(part)
                || ((Modifier.isFinal(part.getModifiers()) || part.isEnum())
                    && !mayChange(part)
                    && holdsOnlyConstants(part, assumed));
    return switch (ObjectKind.of(type)) {
      case VALUE, DATA, TOOLKIT, UNKNOWN -> true;
      case ARRAY -> constant.test(type.getComponentType());
      case COLLECTION, MAP, WRAPPER, GRAPH -> false;
      case OBJECT ->
          Enum.class.isAssignableFrom(type)
              || Origins.instanceFields(type).stream()
                  .allMatch(field -> isOuter(field) || constant.test(field.getType()));
    };
  }

  /** Only a run with a message that might change pays for reading the code. */
  private Reach reach() {
    reach = reach == null ? Reach.of(protocol) : reach;
    return reach;
  }
}
