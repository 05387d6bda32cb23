package org.overlaylab.protocol.gossip;

import java.util.BitSet;
import org.overlaylab.engine.Peer;
import org.overlaylab.workload.broadcast.Payload;
import org.overlaylab.workload.broadcast.Relay;

/** Push gossip, which is a flood if the fan-out has no limit. */
public final class PushRelay implements Relay {
  private final int fanout;
  private final double validationMs;
  private final BitSet seen = new BitSet();

  /** Passes each new message to so many neighbours, once it has checked it for so many ms. */
  public PushRelay(int fanout, double validationMs) {
    this.fanout = fanout;
    this.validationMs = validationMs;
  }

  @Override
  public void publish(Peer me, Payload payload) {
    seen.set(payload.id());
    forward(me, me.index(), payload);
  }

  @Override
  public void receive(Peer me, int from, Object message) {
    if (message instanceof Payload payload && !seen.get(payload.id())) {
      seen.set(payload.id());
      if (me.passesOn()) {
        me.compute(validationMs / payload.needed(), () -> forward(me, from, payload));
      }
    }
  }

  private void forward(Peer me, int from, Payload payload) {
    int[] neighbors = me.neighbors();
    if (neighbors.length > fanout) {
      me.random().shuffle(neighbors);
    }
    int left = fanout;
    for (int other : neighbors) {
      if (other != from && left-- > 0) {
        me.send(other, payload, payload.bytes());
      }
    }
  }

  @Override
  public boolean obeysRole() {
    return true;
  }
}
