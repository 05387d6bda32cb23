package org.overlaylab.engine.internal;

import java.util.function.IntConsumer;
import java.util.stream.Stream;

/** Decides when each message's first and last bit leave its sender. */
interface Uplinks {
  /** Takes a message on from its sender's link. */
  @FunctionalInterface
  interface Network {
    void travel(
        int from, int to, double delay, long bytes, double began, double ended, IntConsumer action);
  }

  /** Empties a peer's link for a new session. What has not left it by the end is lost. */
  void open(int peer, double endMs);

  void queue(int from, int to, double delay, long bytes, IntConsumer action);

  /** The messages that wait here, and not on the clock. */
  default long backlog() {
    return 0;
  }

  /** The action of each such message. */
  default Stream<IntConsumer> waitingActions() {
    return Stream.empty();
  }
}
