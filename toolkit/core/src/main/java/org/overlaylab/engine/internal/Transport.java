package org.overlaylab.engine.internal;

import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.Rng;

/**
 * Carries messages over the peers' uplinks, the network and the downlinks. A message's bits flow
 * through all three at once, so a free path takes the delay plus the size at the lesser rate.
 */
public final class Transport {
  private final Clock clock;
  private final double loss;
  private final Rng losses;
  private final Conditions.Partition partition;
  private final @Nullable Jitter jitter;
  private final @Nullable Uplinks uplinks;
  private final @Nullable Downlinks downlinks;
  private long messages;
  private long stoppedAtCut;

  /** Links among so many peers. */
  public Transport(Clock clock, int peers, Conditions conditions, long seed) {
    this.clock = clock;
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
    } else {
      uplinks =
          rates.shared()
              ? new SharedUplinks(clock, peers, rates.up(), this::travel)
              : new QueuedUplinks(clock, peers, rates.up(), this::travel);
      downlinks = new Downlinks(clock, peers, rates.down());
    }
  }

  /** Gives a peer empty queues for a session that will end at this time. */
  public void open(int peer, double endMs) {
    if (uplinks != null && downlinks != null) {
      uplinks.open(peer, endMs);
      downlinks.open(peer);
    }
  }

  /** Sends and counts a message. It reaches only the session that its receiver is in now. */
  public void send(int from, int to, double delay, long bytes, IntConsumer onArrival) {
    messages++;
    carry(from, to, delay, bytes, onArrival);
  }

  /** As {@link #send}, without counting. */
  public void carry(int from, int to, double delay, long bytes, IntConsumer onArrival) {
    if (uplinks == null) {
      travel(from, to, delay, bytes, clock.now(), clock.now(), onArrival);
    } else {
      uplinks.queue(from, to, delay, bytes, onArrival);
    }
  }

  private void travel(
      int from, int to, double delay, long bytes, double began, double ended, IntConsumer action) {
    double firstBit = began + delay;
    double lastBit = ended + delay;
    if (!survives() || !clock.isUp(to) || delay == Double.POSITIVE_INFINITY) {
      return;
    }
    if (jitter != null) {
      double planned = firstBit;
      firstBit = jitter.firstBit(from, to, planned);
      lastBit = Math.max(firstBit, lastBit + (firstBit - planned));
      jitter.passed(from, to, lastBit, clock.now());
    }
    if (isCut(from, to, began, lastBit)) {
      return;
    }
    long ticket = clock.ticket(to, action);
    if (downlinks == null) {
      clock.redeem(lastBit, ticket);
    } else {
      downlinks.expect(ticket, bytes, firstBit, lastBit);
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

  /** Draws the fate of a message that is sent now, and whose sender schedules its arrival. */
  public boolean passes(int from, int to, double delay) {
    return survives() && !isCut(from, to, clock.now(), clock.now() + delay);
  }

  /** The fate of a message that has no event, which is the same each time that it is asked. */
  public boolean passed(int from, int to, double sentAt, double delay) {
    return !isCut(from, to, sentAt, sentAt + delay)
        && (loss == 0
            || !losses
                .fork((long) from << 32 | to)
                .fork(Double.doubleToLongBits(sentAt))
                .chance(loss));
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
    return Stream.concat(
        clock.pendingActions(), uplinks == null ? Stream.empty() : uplinks.waitingActions());
  }

  /** The timers and messages that take up memory now. */
  long pending() {
    return clock.pending() + (uplinks == null ? 0 : uplinks.backlog());
  }
}
