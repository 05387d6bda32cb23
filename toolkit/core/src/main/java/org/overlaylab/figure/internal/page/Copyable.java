package org.overlaylab.figure.internal.page;

import java.util.function.Consumer;

/**
 * Settings that change only while {@link #with} copies them, so that those in use never change.
 *
 * @param <T> the subclass itself
 */
public abstract class Copyable<T extends Copyable<T>> implements Cloneable {
  /** A changed copy. */
  @SuppressWarnings("unchecked") // By contract T is this object's own class.
  public final T with(Consumer<T> change) {
    try {
      T copy = (T) clone();
      change.accept(copy);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
