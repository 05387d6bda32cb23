package org.overlaylab.protocol.stream;

/** Hears what a {@link PullMesh} does, in order to measure it. */
public interface StreamListener {
  /** What is only counted. */
  enum Event {
    REFUSAL,
    TIMEOUT,
    /** A chunk was put first for its deadline. */
    URGENT,
    /** In a turn, the neighbours offered something that the peer wanted. */
    OFFERED,
    /** Such a turn began with no open request, and only the limit on requests ended it. */
    HELD_BACK
  }

  /** A peer joins or returns. */
  default void joined(PullMesh peer) {}

  /** A peer begins to send a chunk. */
  default void sent(int supplier, int chunk) {}

  /** A chunk arrives. It is useful if the peer wanted it. */
  default void received(PullMesh peer, int chunk, int supplier, boolean useful) {}

  /** Anything else. */
  default void count(Event event) {}
}
