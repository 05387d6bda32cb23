package org.overlaylab.sim.internal.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** The state of an object, and of all that it holds, at one moment. */
final class Saved {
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

  /** Parents come before their parts. */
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
    add(root);
    for (int i = 0; i < states.size(); i++) {
      State state = states.get(i);
      for (Object part : state.parts()) {
        if (part != null && !leaves.test(state.of(), part)) {
          add(part);
        }
      }
    }
  }

  private void add(Object value) {
    Shape shape = Shape.of(value.getClass());
    if (shape == Shape.VALUE || shape == Shape.TOOLKIT || byObject.containsKey(value)) {
      return;
    }
    boolean isData = shape == Shape.DATA || shape == Shape.GRAPH || shape == Shape.UNKNOWN;
    Object data = isData ? Copies.ofData(value).orElse(null) : null;
    if (isData && data == null) {
      opaque.add(value);
      return;
    }
    State state = new State(value, isData ? new Object[0] : shape.parts(value), data);
    states.add(state);
    byObject.put(value, state);
  }

  /** Whether an object has these very parts, or this content. */
  static boolean has(Object object, @Nullable Object[] parts, @Nullable Object data) {
    return data == null
        ? Arrays.equals(
            Shape.of(object.getClass()).parts(object), parts, (a, b) -> isSame(a, b) ? 0 : 1)
        : Copies.equalData(object, data);
  }

  /** Equal numbers and strings are the same, as reflection boxes a number anew each time. */
  @SuppressWarnings("ReferenceEquality")
  static boolean isSame(@Nullable Object a, @Nullable Object b) {
    return a == b || (a != null && Shape.of(a.getClass()) == Shape.VALUE && a.equals(b));
  }

  @Nullable State stateOf(@Nullable Object part) {
    return byObject.get(part);
  }

  /** Whether nothing has changed since. */
  boolean isCurrent() {
    return states.stream().allMatch(State::isCurrent);
  }

  /** Undoes all changes since, in the very objects. False if one of them cannot be set. */
  boolean restore() {
    // Parts first, as a set or a map files them by their content.
    for (int i = states.size() - 1; i >= 0; i--) {
      State state = states.get(i);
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
