package org.overlaylab.workload;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.engine.Protocol;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Idle;
import org.overlaylab.workload.internal.Footprint;
import org.overlaylab.workload.internal.Workload;
import org.overlaylab.workload.internal.protocol.ProtocolPlan;
import org.overlaylab.workload.internal.protocol.ProtocolRun;

/**
 * What all workloads of messages can set: the links, the faults, and what is written down. The seed
 * alone fixes the faults and the bandwidths, so overlays that differ only in their passes get the
 * same ones. The overlay's links stay as the passes left them, whoever is down.
 *
 * <p>Each result has the metrics {@code messages} and {@code bytes}, the totals sent; {@code
 * delivered}; {@code timeouts} of requests; and {@code control_messages}, those of the passes. Its
 * tables include {@code messages}, by type; {@code peers}; {@code samples}; and {@code trace}.
 *
 * @param <T> the subclass itself
 */
public abstract class MessageWorkload<T extends MessageWorkload<T>> extends Workload<T> {
  private static final Parameter<Boolean> EQUAL_SHARING =
      Parameter.toggle("equalSharing", "Share an uplink among all receivers at once", false);
  static final Parameter<Duration> JITTER =
      Parameter.time("jitter", "Most that chance adds to a delay", Duration.ZERO, 0);
  private static final Parameter<Duration> FAIL_AT =
      Parameter.time("failAt", "Time of the failures", Duration.ZERO, 0);
  private static final Parameter<Duration> SAMPLE_EVERY =
      Parameter.time(
          "sampleEvery", "Time between samples; 20 to 200 a run unless set", Duration.ZERO, 1);
  private static final Parameter<Integer> TRACE =
      Parameter.integer("trace", "Most messages in the trace", 1000, 0, Integer.MAX_VALUE)
          .usually(0, 10_000);
  private static final Parameter<Duration> TRACE_FROM =
      Parameter.time("traceFrom", "Time at which the trace begins", Duration.ZERO, 0);
  private static final Parameter<List<?>> TRACE_PEERS =
      list("tracePeers", "The peers that are traced; all unless set");

  MessageWorkload(Overlay overlay, String call, Parameter<?>... own) {
    super(
        overlay,
        call,
        Stream.concat(
                Stream.of(own),
                Stream.of(
                    BANDWIDTH,
                    EQUAL_SHARING,
                    LOSS,
                    JITTER,
                    CHURN,
                    FAILURES,
                    FAIL_AT,
                    PARTITION,
                    PARTITION_AT,
                    HEAL_AT,
                    REGIONAL,
                    STABLE,
                    SAMPLE_EVERY,
                    TRACE,
                    TRACE_FROM,
                    TRACE_PEERS,
                    Parameter.SEED))
            .toArray(Parameter<?>[]::new));
  }

  @SuppressWarnings("unchecked") // Any list is a List<?>.
  private static Parameter<List<?>> list(String name, String meaning) {
    return Parameter.value(name, meaning, (Class<List<?>>) (Class<?>) List.class, List.of());
  }

  /** How fast each peer can send and receive; without limit unless set. */
  public final T bandwidth(Bandwidth rates) {
    return with(BANDWIDTH, rates);
  }

  /** Shares a peer's uplink equally among its receivers. Unless set, messages leave in turn. */
  public final T equalSharing(boolean shared) {
    return with(EQUAL_SHARING, shared);
  }

  /** Loses each message with this chance, whatever its size. Nothing is sent again unasked. */
  public final T loss(double chance) {
    return with(LOSS, chance);
  }

  /** Adds a uniform time from 0 to this to each delay. Between two peers, order is still kept. */
  public final T jitter(Duration most) {
    return with(JITTER, most);
  }

  /** Lets peers leave without notice, and return with no state. */
  public final T churn(Churn churn) {
    return with(CHURN, churn);
  }

  /** Fails this share of the peers for good, all at {@link #failAt}. */
  public final T failures(double share) {
    return with(FAILURES, share);
  }

  /** The time of the {@link #failures}. Unless set, those peers never start. */
  public final T failAt(Duration time) {
    return with(FAIL_AT, time);
  }

  /** Cuts this share of the peers off: messages between them and the rest vanish. */
  public final T partition(double share) {
    return with(PARTITION, share);
  }

  /** The time at which the {@link #partition} begins; 0 unless set. */
  public final T partitionAt(Duration time) {
    return with(PARTITION_AT, time);
  }

  /** The time at which the {@link #partition} ends; never unless set. */
  public final T healAt(Duration time) {
    return with(HEAL_AT, time);
  }

  /** Makes failures and the partition each strike the peers nearest to a random one, not any. */
  public final T regional(boolean near) {
    return with(REGIONAL, near);
  }

  /** Spares the first so many peers from churn and failures, as {@code stable(1)} does a source. */
  public final T stable(int peers) {
    return with(STABLE, peers);
  }

  /** The time between two rows of the table {@code samples}; 20 to 200 rows unless set. */
  public final T sampleEvery(Duration period) {
    return with(SAMPLE_EVERY, period);
  }

  /** The most messages that the table {@code trace} keeps; the first 1,000 unless set. */
  public final T trace(int messages) {
    return with(TRACE, messages);
  }

  /** The time at which the {@link #trace} begins; 0 unless set. */
  public final T traceFrom(Duration time) {
    return with(TRACE_FROM, time);
  }

  /** Keeps only the messages to and from these peers in the {@link #trace}. */
  public final T tracePeers(List<Integer> peers) {
    T changed = with(TRACE_PEERS, List.copyOf(peers));
    checked(peers);
    return changed;
  }

  /** The seed of the peers' streams, the bandwidths, the losses and the faults. */
  public final T seed(long seed) {
    return with(Parameter.SEED, seed);
  }

  private List<Integer> checked(List<?> peers) {
    for (Object peer : peers) {
      if (!(peer instanceof Integer number && number >= 0 && number < overlay.size())) {
        throw new IllegalArgumentException(
            "tracePeers must be from 0 to " + (overlay.size() - 1) + ", but one was " + peer + ".");
      }
    }
    return peers.stream().map(Integer.class::cast).toList();
  }

  /** The memory of a run whose protocol holds so many bytes at each peer. */
  final double bytes(Footprint built, double state) {
    double running = built.peers() * (300 + 12 * built.links() + state);
    // The overlay is let go of once its links are copied, unless a pass's report holds on to it.
    return overlay.passes().isEmpty()
        ? Math.max(running, built.bytes() + 12 * built.links() * built.peers())
        : running + built.bytes();
  }

  /** The memory of a message that is on its way, in arrays that grow by doubling. */
  final double bytesAMessage() {
    return get(BANDWIDTH).equals(Bandwidth.unlimited()) ? 48 : get(EQUAL_SHARING) ? 130 : 80;
  }

  /** The peers of a run of this length, ready to play. */
  final <P extends Protocol> ProtocolRun<P> prepare(
      double lengthMs, Supplier<? extends P> factory) {
    ProtocolPlan plan =
        new ProtocolPlan(
            get(Parameter.SEED),
            lengthMs,
            new ProtocolPlan.Links(get(BANDWIDTH), get(EQUAL_SHARING), millis(JITTER)),
            faults(failureTime()).lasting(lengthMs),
            new ProtocolPlan.Watch(
                millis(SAMPLE_EVERY), get(TRACE), millis(TRACE_FROM), checked(get(TRACE_PEERS))));
    return new ProtocolRun<>(overlay, plan, factory);
  }

  /** Adds what every run reports, with a note for each of these settings that had no effect. */
  final Result finish(ProtocolRun<?> run, double lengthMs, Result.Builder result) {
    run.reportTo(result);
    Idle idle = new Idle(this, result);
    boolean failed = run.anyFailed() && millis(FAIL_AT) <= lengthMs;
    boolean cut = run.peers.transport.stoppedAtCut() > 0;
    idle.when(!failed, "no peer failed during the run", "failures", "failAt");
    run.noteIdlePartition(idle);
    idle.when(!failed && !cut, "it applies only to failures and a partition", "regional");
    idle.when(!failed && get(CHURN).equals(Churn.none()), "no peer goes down", "stable");
    idle.when(!run.isLimited(), "no bandwidth is limited", "equalSharing");
    idle.when(
        run.peers.traffic.bytes() == 0 && run.peers.transport.messages() > 0,
        "no message had a size, which send(to, message, bytes) gives it",
        "bandwidth",
        "equalSharing");
    doubtRates(run.slowestRate(), result);
    if (run.peers.trace.isFull()
        && get(TRACE) > 0
        && Stream.of(TRACE, TRACE_FROM, TRACE_PEERS).anyMatch(this::isSet)) {
      result.note(
          "The trace is full, and holds only the first "
              + get(TRACE)
              + " messages. Raise trace(…).");
    }
    return result.build();
  }

  /** Says which measurements have no final value, and which setting would give them one. */
  static void noteEndless(Set<String> names, Parameter<Duration> end, Result.Builder result) {
    if (!names.isEmpty()) {
      result.note(
          "The run would never end: values of "
              + String.join(", ", names)
              + " kept coming, so there is no final mean. Set "
              + end.name()
              + "(…) to measure over a time of your choice.");
    }
  }

  final double failureTime() {
    return millis(FAIL_AT);
  }
}
