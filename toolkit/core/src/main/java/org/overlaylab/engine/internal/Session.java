package org.overlaylab.engine.internal;

import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Protocol;
import org.overlaylab.engine.Role;
import org.overlaylab.engine.Timeout;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.sim.internal.Times;

/**
 * One peer from a start to a departure. Its calls look for an interrupt, since a protocol that
 * loops over them never returns to the clock.
 */
final class Session implements Peer {
  /** A timer or a time-out. It stays on the clock when it is called off. */
  interface Wait extends IntConsumer {
    boolean isLive();
  }

  /** How far into a peer's links to look for a receiver before asking the network for its delay. */
  private static final int LINKS_TRIED = 16;

  /** Kept here with the counts, so that a message finds all it needs in one place in memory. */
  final Protocol state;

  final Peers<?> peers;
  final int index;
  boolean ended;
  long sent;
  long sentBytes;
  long received;
  long receivedBytes;

  private final double began;
  private final int firstLink;
  private final int endLink;
  private int nextLink;
  private long linkCredit = LINKS_TRIED;
  private @Nullable Rng random;

  /** Its links once they differ from the overlay's. */
  int @Nullable [] ownLinks;

  /** When each core is next free, once one has been used. */
  private double @Nullable [] cores;

  Session(Peers<?> peers, int index, Protocol state) {
    this.peers = peers;
    this.index = index;
    this.state = state;
    began = peers.clock.now();
    firstLink = peers.wiring.start[index];
    endLink = peers.wiring.start[index + 1];
    nextLink = firstLink;
  }

  /**
   * Reads its links, if it has yet to get a message: the first is the likeliest to be passed on.
   */
  int prefetchLinks() {
    int wanted = (int) ((received - 1) >> 63);
    int first = firstLink & wanted;
    int last = endLink & wanted;
    Wiring wiring = peers.wiring;
    return wiring.neighbors[first]
        + wiring.neighbors[last]
        + (int) (wiring.linkDelays[first] + wiring.linkDelays[last]);
  }

  void run(String doing, Runnable action) {
    try {
      action.run();
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      throw failure(doing, e);
    }
  }

  RuntimeException failure(String doing, Throwable cause) {
    if (cause instanceof CancellationException || cause instanceof Peers.Runaway) {
      return (RuntimeException) cause;
    }
    return new IllegalStateException(
        "Peer "
            + index
            + " failed at "
            + Numbers.exact(Math.rint(now() * 1000) / 1000)
            + " ms, "
            + doing
            + ": "
            + cause,
        cause);
  }

  @Override
  public int index() {
    Cancellation.check();
    return index;
  }

  @Override
  public int size() {
    Cancellation.check();
    return peers.sessions.length;
  }

  @Override
  public long id(int peer) {
    Cancellation.check();
    return peers.identities.id(peer);
  }

  @Override
  public int contact(int peer) {
    peers.identities.peerOf(peer);
    return peers.identities.contact(peer);
  }

  @Override
  public Role role() {
    return peers.roles.of(index);
  }

  @Override
  public boolean passesOn() {
    return !peers.roles.any() || peers.passesOn(index);
  }

  @Override
  public double now() {
    Cancellation.check();
    return peers.clock.now();
  }

  @Override
  public Rng random() {
    Cancellation.check();
    if (random == null) {
      random = peers.random.fork(index).fork(peers.clock.session(index));
    }
    return random;
  }

  @Override
  public int[] neighbors() {
    Cancellation.check();
    return ownLinks == null
        ? Arrays.copyOfRange(peers.wiring.neighbors, firstLink, endLink)
        : ownLinks.clone();
  }

  @Override
  public void link(int other) {
    int peer = peers.identities.peerOf(other);
    int[] links = neighbors();
    if (peer != index && !ArrayUtils.contains(links, peer)) {
      ownLinks = ArrayUtils.add(links, peer);
    }
  }

  @Override
  public void unlink(int other) {
    int peer = peers.identities.peerOf(other);
    ownLinks = ArrayUtils.removeElement(neighbors(), peer);
  }

  @Override
  public Bandwidth.Rates rates() {
    Conditions.Rates rates = peers.conditions.rates();
    return rates == null
        ? new Bandwidth.Rates(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY)
        : new Bandwidth.Rates(rates.up().applyAsDouble(index), rates.down().applyAsDouble(index));
  }

  @Override
  public void send(int to, Object message, long bytes) {
    post(to, message, bytes, Parcel.Mode.IN_ORDER, null);
  }

  @Override
  public void sendFirst(int to, Object message, long bytes) {
    post(to, message, bytes, Parcel.Mode.FIRST, null);
  }

  @Override
  public Transfer transfer(int to, Object message, long bytes, Runnable onSent) {
    Objects.requireNonNull(
        onSent, "A transfer's action must not be null. For none, give () -> {}.");
    Parcel parcel =
        post(to, message, bytes, Parcel.Mode.IN_ORDER, me -> run("after a transfer", onSent));
    if (parcel == null) {
      after(0, onSent);
      return () -> false;
    }
    Traffic.Kind kind = peers.traffic.kindOf(message);
    return () -> {
      boolean recalled = !ended && peers.transport.recall(parcel);
      if (recalled) {
        count(kind, -1, bytes);
        if (parcel.onArrival instanceof MessageTrace.Row row) {
          row.recalled = true;
        }
      }
      return recalled;
    };
  }

  private @Nullable Parcel post(
      int to, Object message, long bytes, Parcel.Mode mode, @Nullable IntConsumer onSent) {
    Envelope envelope = peers.lastEnvelope;
    if (envelope == null || !envelope.holds(index, message, bytes)) {
      envelope = new Envelope(peers, index, message, bytes);
      peers.lastEnvelope = envelope;
    }
    return dispatch(to, envelope, mode, onSent);
  }

  /** Gives the message's parcel, unless it has left at once. */
  @Nullable Parcel dispatch(
      int contact, Envelope envelope, Parcel.Mode mode, @Nullable IntConsumer onSent) {
    Cancellation.check();
    int to = peers.identities.peerOf(contact);
    boolean gone = to != contact && peers.identities.isReplaced(contact);
    double delay = gone ? Double.POSITIVE_INFINITY : delayTo(to);
    if (ended || (peers.roles.any() && peers.isPassedOn(this, envelope) && !passesOn())) {
      return null;
    }
    peers.requireRoom();
    count(envelope.kind, 1, envelope.bytes);
    IntConsumer onArrival = peers.trace.watch(envelope, to, peers.clock);
    if (to == index && !gone) {
      peers.transport.count(1);
      peers.clock.after(to, 0, onArrival);
    } else if (peers.transport.isLimited()) {
      Parcel parcel = new Parcel(index, to, delay, envelope.bytes, onArrival, mode, onSent);
      peers.transport.count(1);
      peers.transport.queue(parcel);
      return parcel;
    } else {
      peers.transport.send(index, to, delay, envelope.bytes, onArrival);
    }
    return null;
  }

  private void count(Traffic.Kind kind, int messages, long bytes) {
    sent += messages;
    sentBytes += messages * bytes;
    kind.messages += messages;
    kind.bytes += messages * bytes;
  }

  /**
   * Most peers send to their neighbours in turn, so the search goes on where it last ended. One
   * that mostly sends to others, as in a DHT, searches only now and then.
   */
  private double delayTo(int to) {
    Wiring wiring = peers.wiring;
    if (linkCredit < 0) {
      linkCredit++;
      return wiring.delay(index, to);
    }
    int link = nextLink;
    for (int left = Math.min(LINKS_TRIED, endLink - firstLink); left > 0; left--) {
      int following = link + 1 == endLink ? firstLink : link + 1;
      if (wiring.neighbors[link] == to) {
        nextLink = following;
        linkCredit++;
        return wiring.linkDelays[link];
      }
      link = following;
    }
    nextLink = link;
    linkCredit -= LINKS_TRIED;
    return wiring.delay(index, to);
  }

  @Override
  public Request request(
      int to,
      Object question,
      long bytes,
      Timeout timeout,
      Consumer<Object> onAnswer,
      Runnable onSilence) {
    Call call = new Call(this, to, question, bytes, timeout, onAnswer, onSilence);
    call.ask();
    return call;
  }

  @Override
  public Reply replyLater() {
    Call call = peers.call;
    if (call == null) {
      throw new IllegalStateException(
          "There is no request to answer. reply works only in receive, for a message that came by request(…). Use send(from, …) for any other, and replyLater() to answer afterwards.");
    }
    return (answer, bytes) -> call.answer(this, answer, bytes);
  }

  @Override
  public Timer after(double waitMs, Runnable action) {
    return Alarm.set(this, notNegative(waitMs), 0, action);
  }

  private static double notNegative(double ms) {
    if (!(ms >= 0)) {
      throw new IllegalArgumentException("A wait must be at least 0 ms, but was " + ms + " ms.");
    }
    return ms;
  }

  @Override
  public Timer every(Duration period, Runnable action) {
    if (period.isNegative() || period.isZero()) {
      throw new IllegalArgumentException(
          "A period must be above 0, but was " + Times.text(period) + ".");
    }
    return Alarm.set(this, Times.millis(period), Times.millis(period), action);
  }

  @Override
  public void compute(double workMs, Runnable action) {
    cores = cores == null ? new double[peers.cores] : cores;
    int first = 0;
    for (int core = 1; core < cores.length; core++) {
      first = cores[core] < cores[first] ? core : first;
    }
    peers.jobsOverlapped |= cores[0] > now();
    double wait = Math.max(0, cores[first] - now()) + notNegative(workMs);
    cores[first] = now() + wait;
    after(wait, action);
  }

  /** Gives the action's ticket, or 0 if the session has ended. */
  long schedule(double time, IntConsumer action) {
    if (ended) {
      return 0;
    }
    peers.requireRoom();
    long ticket = peers.clock.ticket(index, action);
    peers.clock.redeem(time, ticket);
    return ticket;
  }

  @Override
  public void record(String name, double value) {
    peers.records.add(index, began, now(), name, value);
  }
}
