package org.overlaylab.protocol.dht;

import java.util.function.Consumer;
import org.overlaylab.engine.Peer;

/** One lookup, with what it has cost and found. Peers on its way only add to its counts. */
public final class Lookup {
  public final Purpose purpose;
  public final long key;

  /** Requests, and the answers that have come, also after the end. */
  public int messages;

  public int timeouts;

  /** The contact that the source takes for the owner; -1 if there is none. */
  public int owner = -1;

  /** Whether a peer that was named as the owner proved silent. */
  public boolean metSilentOwner;

  /** Whether it met a value under its key. */
  public boolean found;

  /** The hops or referrals that led to the owner. */
  public int hops;

  /** The time in ms at which the owner had the request. */
  public double reached;

  private final Consumer<Lookup> onEnd;

  /** One that has yet to begin. */
  public Lookup(Purpose purpose, long key, Consumer<Lookup> onEnd) {
    this.purpose = purpose;
    this.key = key;
    this.onEnd = onEnd;
  }

  /** Counts what followed the first copy of a request, once that is over. */
  public void count(Peer.Request request, boolean answered) {
    messages += request.sends() - (answered ? 0 : 1);
    timeouts += request.sends() - (answered ? 1 : 0);
  }

  /** Ends it, at its source. */
  public void end(int contact, int steps, double time) {
    owner = contact;
    hops = steps;
    reached = time;
    onEnd.accept(this);
  }

  @Override
  public String toString() {
    return "key " + key;
  }
}
