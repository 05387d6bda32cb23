package org.overlaylab.protocol.gossip;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Role;
import org.overlaylab.engine.Timeout;
import org.overlaylab.protocol.gossip.Subscribers.Link;
import org.overlaylab.sim.Rng;
import org.overlaylab.workload.broadcast.Payload;

/**
 * A gossipsub peer as your rules see it: a {@link Peer} that also tells what it has observed. A
 * payload that it is told to send, now or later, is dropped if by then the receiver has sent
 * IDONTWANT or its queue is full.
 */
public final class Router implements Peer {
  /** Who gets a full copy of a new message. */
  @FunctionalInterface
  public interface ForwardRule {
    /** Gossipsub's own rule. */
    ForwardRule ALL = (me, block, members) -> members;

    /** Those to send to now, in order, given the members that may lack it, in random order. */
    int[] choose(Router me, Payload block, int[] members);
  }

  /** Whom a peer wants in its mesh. */
  @FunctionalInterface
  public interface MeshRule {
    /** Gossipsub's own rule. */
    MeshRule RANDOM = (me, connections) -> connections;

    /** Those that may be members, best first, given all open connections, in random order. */
    int[] rank(Router me, int[] connections);
  }

  private final Peer me;
  private final GossipsubRelay relay;
  private final Subscribers subscribers;

  Router(Peer me, GossipsubRelay relay, Subscribers subscribers) {
    this.me = me;
    this.relay = relay;
    this.subscribers = subscribers;
  }

  /** The members of its mesh. */
  public int[] mesh() {
    return relay.mesh();
  }

  /** Whether another peer is not this message's author, and has not sent IDONTWANT for it. */
  public boolean wants(int other, Payload block) {
    return relay.wants(other, block);
  }

  /** The round trip to another peer in ms, as timed when they connected; infinite until then. */
  public double rtt(int other) {
    return subscribers.to(other).map(subscribers::rtt).orElse(Double.POSITIVE_INFINITY);
  }

  /** The messages that a connected peer was the first to bring. */
  public int firstDeliveries(int other) {
    return subscribers.to(other).map(link -> link.firstDeliveries).orElse(0);
  }

  /** A payload has its own size. */
  @Override
  public void send(int to, Object message) {
    send(to, message, message instanceof Payload block ? block.bytes() : 0);
  }

  @Override
  public void send(int to, Object message, long bytes) {
    transfer(to, message, bytes, () -> {});
  }

  @Override
  public void sendFirst(int to, Object message, long bytes) {
    if (!(message instanceof Payload block) || wants(to, block)) {
      me.sendFirst(subscribers.to(to).map(link -> link.contact).orElse(to), message, bytes);
    }
  }

  @Override
  public Transfer transfer(int to, Object message, long bytes, Runnable onSent) {
    Optional<Link> connection = subscribers.to(to);
    boolean full = connection.filter(link -> !relay.hasRoom(link, bytes)).isPresent();
    if (full || (message instanceof Payload block && !wants(to, block))) {
      me.after(0, onSent);
      return () -> false;
    } else if (connection.isEmpty()) {
      return me.transfer(to, message, bytes, onSent);
    }
    Link link = connection.get();
    // Without a limit nothing waits, although the action runs only after this call.
    int waiting = Double.isFinite(rates().up()) ? 1 : 0;
    link.queued += waiting;
    Transfer transfer =
        me.transfer(
            link.contact,
            message,
            bytes,
            () -> {
              link.queued -= waiting;
              onSent.run();
            });
    return () -> {
      boolean recalled = transfer.recall();
      link.queued -= recalled ? waiting : 0;
      return recalled;
    };
  }

  @Override
  public int index() {
    return me.index();
  }

  @Override
  public int size() {
    return me.size();
  }

  @Override
  public long id(int peer) {
    return me.id(peer);
  }

  @Override
  public int contact(int peer) {
    return me.contact(peer);
  }

  @Override
  public Role role() {
    return me.role();
  }

  @Override
  public boolean passesOn() {
    return me.passesOn();
  }

  @Override
  public double now() {
    return me.now();
  }

  @Override
  public Rng random() {
    return me.random();
  }

  @Override
  public int[] neighbors() {
    return me.neighbors();
  }

  @Override
  public void link(int other) {
    me.link(other);
  }

  @Override
  public void unlink(int other) {
    me.unlink(other);
  }

  @Override
  public Bandwidth.Rates rates() {
    return me.rates();
  }

  @Override
  public Request request(
      int to,
      Object question,
      long bytes,
      Timeout timeout,
      Consumer<Object> onAnswer,
      Runnable onSilence) {
    return me.request(to, question, bytes, timeout, onAnswer, onSilence);
  }

  @Override
  public Reply replyLater() {
    return me.replyLater();
  }

  @Override
  public Timer after(double waitMs, Runnable action) {
    return me.after(waitMs, action);
  }

  @Override
  public Timer every(Duration period, Runnable action) {
    return me.every(period, action);
  }

  @Override
  public void compute(double workMs, Runnable action) {
    me.compute(workMs, action);
  }

  @Override
  public void record(String name, double value) {
    me.record(name, value);
  }
}
