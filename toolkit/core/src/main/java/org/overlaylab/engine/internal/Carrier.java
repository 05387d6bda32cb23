package org.overlaylab.engine.internal;

import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.Rng;

/**
 * Carries messages over the peers' uplinks, the network and the downlinks. A message's bits flow
 * through all three at once, so a free path takes the delay plus the size at the lesser rate.
 */
public final class Carrier {
  private final Clock clock;
  private final double loss;
  private final Rng losses;
  private final Conditions.Partition partition;
  private final @Nullable Jitter jitter;
  private final @Nullable Uplinks uplinks;
  private final @Nullable Downlinks downlinks;
  private final int peers;
  private long backlog;
  private long messages;
  private long stoppedAtCut;

  /** Links among so many peers. */
  public Carrier(Clock clock, int peers, Conditions conditions, long seed) {
    this.clock = clock;
    this.peers = peers;
    loss = conditions.loss();
    losses = Rng.of(seed, "loss");
    partition = conditions.partition();
    jitter =
        conditions.jitterMs() == 0
            ? null
            : new Jitter(conditions.jitterMs(), Rng.of(seed, "jitter"));
    Conditions.Rates rates = conditions.rates();
    if (rates == null) {
      uplinks = null;
      downlinks = null;
    } else if (rates.areFlows()) {
      uplinks = new Flows(clock, peers, rates, seed, this::travel);
      downlinks = null;
    } else {
      uplinks = new QueuedUplinks(clock, peers, rates.up(), this::travel);
      downlinks = new Downlinks(clock, peers, rates.down());
    }
  }

  /** Gives a peer empty queues for a session that will end at this time. */
  public void open(int peer, double endMs) {
    if (uplinks != null) {
      uplinks.open(peer, endMs);
    }
    if (downlinks != null) {
      downlinks.open(peer);
    }
  }

  /** Lets a peer send on past the planned end of its session. */
  void prolong(int peer) {
    if (uplinks != null) {
      uplinks.open(peer, Double.POSITIVE_INFINITY);
    }
  }

  /** Drops what has not left a peer whose session has ended. */
  void close(int peer) {
    if (uplinks != null) {
      backlog -= uplinks.waiting(peer).count();
      uplinks.close(peer);
    }
  }

  /** Sends and counts a message. It reaches only the session that its receiver is in now. */
  public void send(int from, int to, double delay, long bytes, IntConsumer onArrival) {
    messages++;
    if (uplinks != null) {
      queue(new Parcel(from, to, delay, bytes, onArrival, Parcel.Mode.IN_ORDER, null));
    } else if (reaches(to, delay)) {
      double arrives = clock.now() + delay;
      if (jitter != null) {
        arrives = jitter.firstBit(from, to, arrives + jitter.draw());
        jitter.passed(from, to, arrives, clock.now());
      }
      if (!isCut(from, to, clock.now(), arrives)) {
        clock.redeem(arrives, clock.ticket(to, onArrival));
      }
    }
  }

  /** Whether messages take time to leave, so that they must be {@linkplain #queue queued}. */
  boolean isLimited() {
    return uplinks != null;
  }

  void queue(Parcel parcel) {
    if (reaches(parcel.to, parcel.delay)) {
      parcel.session = clock.session(parcel.to);
      parcel.jitter = jitter == null ? 0 : jitter.draw();
    }
    backlog++;
    Objects.requireNonNull(uplinks).queue(parcel);
  }

  /** Takes a message back and out of the count, unless it has begun to leave. */
  boolean recall(Parcel parcel) {
    if (parcel.began >= 0 || parcel.recalled) {
      return false;
    }
    parcel.recalled = true;
    backlog--;
    messages--;
    return true;
  }

  private boolean reaches(int to, double delay) {
    return survives() && clock.isUp(to) && delay < Double.POSITIVE_INFINITY;
  }

  private void travel(Parcel parcel, double plannedFirst, double plannedLast) {
    backlog--;
    if (parcel.session == 0 || parcel.session != clock.session(parcel.to)) {
      return;
    }
    double firstBit = plannedFirst;
    double lastBit = plannedLast;
    if (jitter != null) {
      firstBit = jitter.firstBit(parcel.from, parcel.to, plannedFirst + parcel.jitter);
      lastBit = Math.max(firstBit, lastBit + (firstBit - plannedFirst));
      jitter.passed(parcel.from, parcel.to, lastBit, clock.now());
    }
    if (isCut(parcel.from, parcel.to, parcel.began, lastBit)) {
      return;
    }
    long ticket = clock.ticket(parcel.to, parcel.onArrival);
    if (downlinks == null) {
      clock.redeem(lastBit, ticket);
    } else {
      downlinks.expect(ticket, parcel.bytes, firstBit, lastBit);
    }
  }

  private boolean isCut(int from, int to, double leaves, double arrives) {
    boolean cut = partition.stops(from, to, leaves, arrives);
    stoppedAtCut += cut ? 1 : 0;
    return cut;
  }

  /** Draws the fate of a message that no partition can stop. */
  public boolean survives() {
    return loss == 0 || !losses.chance(loss);
  }

  /** Counts messages that need no event. */
  public void count(int more) {
    messages += more;
  }

  /** The messages counted so far. */
  public long messages() {
    return messages;
  }

  /** The messages that the partition stopped. */
  public long stoppedAtCut() {
    return stoppedAtCut;
  }

  /** Gives what will put the counts back to this moment. */
  Runnable checkpoint() {
    long sent = messages;
    long stopped = stoppedAtCut;
    return () -> {
      messages = sent;
      stoppedAtCut = stopped;
    };
  }

  /** The actions that are due or queued, each once or more. */
  Stream<IntConsumer> pendingActions() {
    Stream<Parcel> waiting =
        uplinks == null || backlog == 0
            ? Stream.empty()
            : IntStream.range(0, peers).boxed().flatMap(uplinks::waiting);
    return Stream.concat(clock.pendingActions(), waiting.map(parcel -> parcel.onArrival));
  }

  /** The timers and messages that take up memory now. */
  long pending() {
    return clock.pending() + backlog;
  }
}
