package org.overlaylab.workload.broadcast;

import java.time.Duration;

/** The built-in broadcasts. Each works as it is; {@code overlay.broadcast(…)} runs it. */
public final class Broadcasts {
  private Broadcasts() {}

  /** Each peer passes a new message to all its other neighbours. */
  public static Flooding flood() {
    return new Flooding();
  }

  /** Each peer passes a new message to a few neighbours, drawn at random. */
  public static PushGossip gossip() {
    return new PushGossip();
  }

  /** Each peer announces a new message, and those that lack it fetch it. */
  public static Announcing announce() {
    return new Announcing();
  }

  /** Gossipsub, with the defaults of go-libp2p-pubsub. */
  public static Gossipsub gossipsub() {
    return new Gossipsub(false);
  }

  /** Gossipsub, with the values that its specification recommends. */
  public static Gossipsub gossipsubSpec() {
    return new Gossipsub(true).dLow(4).floodPublish(true).pruneAtHigh(false);
  }

  /** Gossipsub, with the values of Ethereum's consensus layer, and Go's where that gives none. */
  public static Gossipsub gossipsubEthereum() {
    return gossipsub().d(8).dLow(6).heartbeat(Duration.ofMillis(700)).cacheWindows(6);
  }
}
