package org.overlaylab.workload.broadcast;

import java.time.Duration;
import org.overlaylab.protocol.gossip.AnnounceRelay;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.internal.Times;

/**
 * Announce, then fetch, as Bitcoin's inv and getdata do. A peer tells its neighbours the id of a
 * new message, and each that lacks it asks the first to tell it. A hop takes three delays, and a
 * peer gets one copy unless it loses patience.
 */
public final class Announcing extends Relaying<Announcing> {
  private static final Parameter<Duration> PATIENCE =
      Parameter.time(
          "patience", "Wait for a message before another peer is asked", Duration.ofSeconds(5), 1);

  Announcing() {
    super("Broadcasts.announce()", PATIENCE);
  }

  /** The wait for a message before the next peer that announced it is asked; 5 s unless set. */
  public Announcing patience(Duration wait) {
    return with(PATIENCE, wait);
  }

  @Override
  public double copies(double links) {
    return 1;
  }

  @Override
  public double bytesAPeer(double links, double messages) {
    return 300 + 130 * links + 50.0 * messages;
  }

  @Override
  public Relay relay() {
    return new AnnounceRelay(Times.millis(get(PATIENCE)), validationMs());
  }

  @Override
  public Relay host(Relay own) {
    return AnnounceRelay.guest(own, Times.millis(get(PATIENCE)));
  }
}
