package org.overlaylab.sim.internal.code;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** The state of an object, and of all that it holds, at one moment. */
public final class Saved {
  /**
   * One object's own state.
   *
   * @param data a copy of a library's value that is not taken apart; or else null
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record State(Object of, @Nullable Object[] parts, @Nullable Object data) {
    boolean isCurrent() {
      return has(of, parts, data);
    }
  }

  final Object root;

  /** Parts come before what holds them, except in a cycle. */
  final List<State> states = new ArrayList<>();

  /** The library's values that it holds and that cannot be saved. */
  final List<Object> opaque = new ArrayList<>();

  private final IdentityHashMap<Object, State> byObject = new IdentityHashMap<>(4);

  /**
   * Saves it.
   *
   * @param leaves whether a holder's part is left out
   */
  Saved(Object root, BiPredicate<Object, Object> leaves) {
    this.root = root;
    // Depth first, but with a stack of its own, since a chain of blocks can be very long.
    Deque<State> path = new ArrayDeque<>();
    Deque<Iterator<@Nullable Object>> partsLeft = new ArrayDeque<>();
    for (Object next = root; next != null || !path.isEmpty(); ) {
      State found = next == null ? null : save(next);
      if (found != null) {
        path.push(found);
        partsLeft.push(Arrays.asList(found.parts()).iterator());
      }
      next = null;
      if (!path.isEmpty() && partsLeft.element().hasNext()) {
        Object part = partsLeft.element().next();
        next = part == null || leaves.test(path.element().of(), part) ? null : part;
      } else if (!path.isEmpty()) {
        partsLeft.pop();
        states.add(path.pop());
      }
    }
  }

  /** All of an object. */
  public static Saved of(@Nullable Object value) {
    return new Saved(value == null ? "" : value, (holder, part) -> false);
  }

  /** Null if it needs no saving, or has been saved, or cannot be. */
  private @Nullable State save(Object value) {
    ObjectKind shape = ObjectKind.of(value.getClass());
    if (shape == ObjectKind.VALUE || shape == ObjectKind.TOOLKIT || byObject.containsKey(value)) {
      return null;
    }
    boolean isData =
        shape == ObjectKind.DATA || shape == ObjectKind.GRAPH || shape == ObjectKind.UNKNOWN;
    Object data = isData ? Copies.ofData(value).orElse(null) : null;
    if (isData && data == null) {
      opaque.add(value);
      return null;
    }
    State state = new State(value, isData ? new Object[0] : shape.parts(value), data);
    byObject.put(value, state);
    return state;
  }

  /** Whether an object has these very parts, or this content. */
  static boolean has(Object object, @Nullable Object[] parts, @Nullable Object data) {
    return data == null
        ? Arrays.equals(
            ObjectKind.of(object.getClass()).parts(object), parts, (a, b) -> isSame(a, b) ? 0 : 1)
        : Copies.equalData(object, data);
  }

  /** Equal numbers and strings are the same, as reflection boxes a number anew each time. */
  @SuppressWarnings("ReferenceEquality")
  static boolean isSame(@Nullable Object a, @Nullable Object b) {
    return a == b || (a != null && ObjectKind.of(a.getClass()) == ObjectKind.VALUE && a.equals(b));
  }

  @Nullable State stateOf(@Nullable Object part) {
    return byObject.get(part);
  }

  /** Whether nothing has changed since. */
  public boolean isCurrent() {
    return states.stream().allMatch(State::isCurrent);
  }

  /** Undoes all changes since, in the very objects. False if one of them cannot be set. */
  boolean restore() {
    for (State state : states) {
      Object data = state.data();
      if (data != null && !state.isCurrent()) {
        Copies.fillData(state.of(), data);
        if (!state.isCurrent()) {
          return false;
        }
      } else if (!state.isCurrent()) {
        try {
          Copies.fill(state.of(), state.parts());
        } catch (UnsupportedOperationException e) {
          return false;
        }
      }
    }
    return true;
  }
}
