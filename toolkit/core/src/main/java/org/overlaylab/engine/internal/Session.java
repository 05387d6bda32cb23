package org.overlaylab.engine.internal;

import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Protocol;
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

  final int index;
  long sent;
  long sentBytes;
  long received;
  long receivedBytes;

  private final Peers<?> peers;
  private final double began;
  private final int firstLink;
  private final int endLink;
  private int nextLink;
  private boolean ended;
  private @Nullable Rng random;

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

  void end() {
    ended = true;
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
    return peers.wiring.ids.applyAsLong(checked(peer));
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
    return Arrays.copyOfRange(peers.wiring.neighbors, firstLink, endLink);
  }

  @Override
  public void send(int to, Object message, long bytes) {
    Envelope envelope = peers.lastEnvelope;
    if (envelope == null || !envelope.holds(index, message, bytes)) {
      envelope = new Envelope(peers, index, message, bytes);
      peers.lastEnvelope = envelope;
    }
    dispatch(to, envelope);
  }

  void dispatch(int to, Envelope envelope) {
    double delay = delayTo(checked(to));
    if (ended) {
      return;
    }
    peers.requireRoom();
    sent++;
    sentBytes += envelope.bytes;
    envelope.kind.messages++;
    envelope.kind.bytes += envelope.bytes;
    IntConsumer onArrival = peers.trace.watch(envelope, to, peers.clock);
    if (to == index) {
      peers.transport.count(1);
      peers.clock.after(to, 0, onArrival);
    } else {
      peers.transport.send(index, to, delay, envelope.bytes, onArrival);
    }
  }

  /** Peers mostly send to their neighbours in turn, so the search goes on where it last ended. */
  private double delayTo(int to) {
    Wiring wiring = peers.wiring;
    int link = nextLink;
    for (int left = Math.min(LINKS_TRIED, endLink - firstLink); left > 0; left--) {
      int following = link + 1 == endLink ? firstLink : link + 1;
      if (wiring.neighbors[link] == to) {
        nextLink = following;
        return wiring.linkDelays[link];
      }
      link = following;
    }
    nextLink = link;
    return wiring.delay(index, to);
  }

  private int checked(int peer) {
    if (peer < 0 || peer >= size()) {
      throw new IllegalArgumentException(
          "There is no peer " + peer + ": peers are 0 to " + (size() - 1) + ".");
    }
    return peer;
  }

  @Override
  public Timer request(
      int to,
      Object question,
      long bytes,
      Duration timeout,
      Consumer<Object> onAnswer,
      Runnable onSilence) {
    double wait = positive("A request's timeout", timeout);
    Call call = new Call(peers, this, question, bytes, onAnswer, onSilence);
    dispatch(to, call);
    schedule(now() + wait, call.timeout());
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
    if (!(waitMs >= 0)) {
      throw new IllegalArgumentException(
          "A wait must be at least 0 ms, but was " + waitMs + " ms.");
    }
    Alarm alarm = new Alarm(action, 0);
    schedule(now() + waitMs, alarm);
    return alarm;
  }

  @Override
  public Timer every(Duration period, Runnable action) {
    Alarm alarm = new Alarm(action, positive("A period", period));
    schedule(now() + alarm.period, alarm);
    return alarm;
  }

  private static double positive(String what, Duration time) {
    if (time.isNegative() || time.isZero()) {
      throw new IllegalArgumentException(
          what + " must be above 0, but was " + Times.text(time) + ".");
    }
    return Times.millis(time);
  }

  private void schedule(double time, IntConsumer action) {
    if (!ended) {
      peers.requireRoom();
      peers.clock.at(index, time, action);
    }
  }

  @Override
  public void record(String name, double value) {
    peers.records.add(index, began, now(), name, value);
  }

  private final class Alarm implements Timer, Wait {
    private final Runnable action;

    /** 0 for one that rings once. */
    private final double period;

    private final double setAt = now();
    private long rings;
    private boolean over;

    Alarm(Runnable action, double period) {
      this.action = action;
      this.period = period;
    }

    @Override
    public void cancel() {
      over = true;
    }

    @Override
    public boolean isLive() {
      return !over && !ended;
    }

    @Override
    public void accept(int peer) {
      if (!isLive()) {
        return;
      }
      if (period == 0) {
        cancel();
      } else {
        schedule(setAt + (++rings + 1) * period, this);
      }
      run("in a timer", action);
    }
  }
}
