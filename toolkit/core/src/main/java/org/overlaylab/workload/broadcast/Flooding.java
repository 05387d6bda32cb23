package org.overlaylab.workload.broadcast;

import org.overlaylab.protocol.gossip.PushRelay;

/**
 * A peer passes the first copy of a message to all its neighbours but the sender. On a connected
 * mesh that makes 2 · links − (peers − 1) copies.
 */
public final class Flooding extends Relaying<Flooding> {
  Flooding() {
    super("Broadcasts.flood()");
  }

  @Override
  public Relay relay() {
    return new PushRelay(Integer.MAX_VALUE, validationMs());
  }
}
