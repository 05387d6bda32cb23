package org.overlaylab.engine.internal;

import java.util.function.IntConsumer;

/**
 * An event that can read ahead what it will need. It is a class, since the {@link Clock} tests for
 * that faster than for an interface.
 */
abstract class Action implements IntConsumer {
  /** Gives any number that depends on what was read. */
  abstract int prefetch();
}
