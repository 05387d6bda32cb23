package org.overlaylab.protocol.dht;

import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Protocol;
import org.overlaylab.engine.Timeout;
import org.overlaylab.engine.Typed;

/**
 * One peer of a distributed hash table. It knows nothing until it settles or joins. It holds other
 * peers as {@linkplain Peer#contact contacts}.
 */
public abstract class DhtNode implements Protocol {
  /** The bytes of a message's headers, sender and key. */
  public static final int MESSAGE_BYTES = 100;

  public static final int CONTACT_BYTES = 30;
  public static final int VALUE_BYTES = 1000;

  /** A ping, or an answer that says nothing more. */
  public record Signal(Purpose type) implements Typed {}

  @SuppressWarnings("NullAway.Init") // Given in start.
  private Peer me;

  private final Timeout timeout;
  private final @Nullable TablePolicy policy;
  private int self;
  private double startedAt;
  private double memberSince = Double.POSITIVE_INFINITY;
  private boolean left;

  protected DhtNode(Timeout timeout, @Nullable TablePolicy policy) {
    this.timeout = timeout;
    this.policy = policy;
  }

  /** A peer that comes up later than the rest joins through an address that may be down. */
  @Override
  public void start(Peer peer) {
    me = peer;
    self = peer.contact(peer.index());
    startedAt = peer.now();
    makeTable();
    if (startedAt > 0) {
      join(anyAddress());
    }
  }

  protected abstract void makeTable();

  /** Becomes a member at once, with these contacts. */
  public abstract void settle(int[] contacts);

  /** Pings its landmarks, and joins through a peer, or through others if that one is silent. */
  public final void join(int through) {
    probeAll(landmarks(), answered -> enter(through));
  }

  /** Becomes the first member. */
  public final void found() {
    probeAll(landmarks(), answered -> {});
    settle(new int[0]);
  }

  private int[] landmarks() {
    return policy == null ? new int[0] : policy.landmarks(me.index());
  }

  protected abstract void enter(int through);

  /** Seeks the owner of a key. */
  public abstract void lookUp(Lookup lookup);

  /** Seeks a value, which may end before the owner is known. */
  public void fetch(Lookup lookup) {
    lookUp(lookup);
  }

  /** Stores a value where it belongs. */
  public abstract void put(long key, Runnable onEnd);

  /** The keys of the values that it holds. */
  public abstract Set<Long> keys();

  /** The peers in its table that it takes to be up. */
  public abstract int[] contacts();

  /** Where it lies among the keys. */
  public long place() {
    return me.id(self);
  }

  /** Stops being a member, shortly before it goes down. */
  public void leave() {
    left = true;
  }

  /** Whether it has left, but must stay up until another peer has its values. */
  public boolean isHandingOver() {
    return false;
  }

  protected final void becomeMember() {
    memberSince = me.now();
  }

  /** The time in ms at which it became a member; infinite while it is none. */
  public final double memberSince() {
    return left ? Double.POSITIVE_INFINITY : memberSince;
  }

  /** Whether it has joined, and not left. */
  public final boolean isMember() {
    return memberSince() < Double.POSITIVE_INFINITY;
  }

  /** Whether it has announced its departure. */
  public final boolean hasLeft() {
    return left;
  }

  /** The time in ms at which it came up. */
  public final double startedAt() {
    return startedAt;
  }

  /** The peer that it runs on. */
  public final Peer me() {
    return me;
  }

  /** Its own contact. */
  public final int self() {
    return self;
  }

  /** One of all addresses, whether or not its peer is up. */
  public final int anyAddress() {
    return me.contact(me.random().nextInt(me.size()));
  }

  /** What a policy is told of a contact. */
  public final Contact contact(int peer, double rttMs, double seenMs) {
    return new Contact(peer % me.size(), me.id(peer), rttMs, seenMs);
  }

  /** The bytes of a message with so many contacts in it. */
  public static int bytes(int contacts) {
    return MESSAGE_BYTES + CONTACT_BYTES * contacts;
  }

  /** Sends a request, as often as the time-out allows. */
  public final Peer.Request ask(
      int to, Typed question, long bytes, Consumer<Object> onAnswer, Runnable onSilence) {
    return me.request(to, question, bytes, timeout, onAnswer, onSilence);
  }

  /** Probes these peers at once. Once all are over, it tells whether all answered. */
  public final void probeAll(int[] peers, Consumer<Boolean> onEnd) {
    int[] open = {peers.length + 1};
    boolean[] all = {true};
    Consumer<Boolean> over =
        answered -> {
          all[0] &= answered;
          if (--open[0] == 0) {
            onEnd.accept(all[0]);
          }
        };
    Signal probe = new Signal(Purpose.PROBE);
    for (int peer : peers) {
      ask(peer, probe, MESSAGE_BYTES, answer -> over.accept(true), () -> over.accept(false));
    }
    over.accept(true);
  }

  /** Pings a peer, and gives the round trip in ms, or 0 if only a repeated ping was answered. */
  public final void ping(int peer, Purpose purpose, DoubleConsumer onAnswer, Runnable onSilence) {
    double sent = me.now();
    Peer.Request[] ping = new Peer.Request[1];
    Consumer<Object> timed = answer -> onAnswer.accept(rtt(ping[0], sent));
    ping[0] = ask(peer, new Signal(purpose), MESSAGE_BYTES, timed, onSilence);
  }

  /** Nobody can tell which copy an answer is for (Karn and Partridge, SIGCOMM 1987). */
  public final double rtt(Peer.Request answered, double sentAt) {
    return answered.sends() == 1 ? me.now() - sentAt : 0;
  }
}
