package org.overlaylab.engine.internal;

import java.util.stream.Stream;

/** Decides when each message's first and last bit leave its sender. */
interface Uplinks {
  /** Takes a message on from its sender's link, given when its first and last bit arrive. */
  @FunctionalInterface
  interface Onward {
    void travel(Parcel parcel, double firstBit, double lastBit);
  }

  /** Says when a peer's session will end. */
  void open(int peer, double endMs);

  /** Drops what has not left a peer whose session has ended. */
  void close(int peer);

  void queue(Parcel parcel);

  /** A peer's messages that wait here, and not on the clock. */
  Stream<Parcel> waiting(int peer);
}
