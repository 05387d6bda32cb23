package org.overlaylab.workload.internal.broadcast;

import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Protocol;
import org.overlaylab.engine.internal.AnswerListener;
import org.overlaylab.workload.broadcast.Payload;
import org.overlaylab.workload.broadcast.Relay;

/** A relay whose arrivals are counted from outside, so that it cannot miscount them. */
public final class Watched implements Protocol, AnswerListener {
  public final Relay relay;

  private final Deliveries deliveries;
  private final Borders borders;

  /** Earlier messages were published before this session began. */
  private final int firstMessage;

  /** For a session that begins now. */
  public Watched(Relay relay, Deliveries deliveries, Borders borders) {
    this.relay = relay;
    this.deliveries = deliveries;
    this.borders = borders;
    firstMessage = deliveries.published();
  }

  @Override
  public void start(Peer me) {
    relay.start(me);
  }

  @Override
  public void receive(Peer me, int from, Object message) {
    count(me, from, message);
    relay.receive(me, from, message);
  }

  @Override
  public void answered(Peer me, int from, Object answer) {
    count(me, from, answer);
  }

  private void count(Peer me, int from, Object message) {
    if (message instanceof Payload payload) {
      borders.carry(from, me.index(), payload.bytes());
      deliveries.arrive(payload, from, me.index(), me.now(), firstMessage);
    }
  }
}
