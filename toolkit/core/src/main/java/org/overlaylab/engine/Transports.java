package org.overlaylab.engine;

/** The models of how bytes travel, for a workload's {@code transport(…)}. */
public final class Transports {
  private Transports() {}

  /**
   * The default: connections with a handshake, slow start and headers, which share each link
   * max-min fairly. A request or answer that fits in one packet is a datagram.
   */
  public static Transport tcp() {
    return new Transport("Transports.tcp()", Transport.KEEP_WINDOW);
  }

  /** A message takes only the delay, and its size at the rate of the peers' links. */
  public static Transport ideal() {
    return new Transport("Transports.ideal()");
  }
}
