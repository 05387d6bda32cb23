package org.overlaylab.workload.broadcast;

import org.overlaylab.protocol.gossip.PushRelay;
import org.overlaylab.sim.Parameter;

/**
 * A peer passes the first copy of a message to a few random neighbours other than the sender, once.
 * Among many peers with many links, the share c that it reaches solves c = 1 − exp(−fanout · c).
 */
public final class PushGossip extends Relaying<PushGossip> {
  private static final Parameter<Integer> FANOUT =
      Parameter.integer("fanout", "Neighbours that get each message", 4, 1, Integer.MAX_VALUE)
          .usually(1, 12);

  PushGossip() {
    super("Broadcasts.gossip()", FANOUT);
  }

  /** The neighbours to which a peer passes a message; 4 unless set. */
  public PushGossip fanout(int peers) {
    return with(FANOUT, peers);
  }

  @Override
  public double copies(double links) {
    return Math.min(links, get(FANOUT));
  }

  @Override
  public Relay relay() {
    return new PushRelay(get(FANOUT), validationMs());
  }
}
