package org.overlaylab.protocol.gossip;

/** The size of a control message: a round figure for its framing and topic, and Ethereum's ids. */
public final class ControlSize {
  private static final long FRAME_BYTES = 40;
  private static final long ID_BYTES = 20;

  private ControlSize() {}

  static long of(int ids) {
    return FRAME_BYTES + ID_BYTES * ids;
  }

  /** The ids in so many messages, of so many bytes in all. */
  public static long ids(long messages, long bytes) {
    return (bytes - FRAME_BYTES * messages) / ID_BYTES;
  }
}
