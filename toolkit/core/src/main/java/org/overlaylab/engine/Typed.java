package org.overlaylab.engine;

/** A message that names its own type, by which the tables count it in place of its class. */
public interface Typed {
  /** The type. */
  Enum<?> type();
}
