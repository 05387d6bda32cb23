package org.overlaylab.workload;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.engine.Protocol;
import org.overlaylab.engine.Role;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Idle;
import org.overlaylab.workload.internal.Footprint;
import org.overlaylab.workload.internal.protocol.ProtocolPlan;
import org.overlaylab.workload.internal.protocol.ProtocolRun;

/**
 * A workload that runs a protocol on every peer, and what it writes down.
 *
 * <p>Each result has the metrics {@code messages} and {@code bytes}, the totals sent; {@code
 * delivered}; {@code timeouts} of requests; and {@code control_messages}, those of the passes. Its
 * tables include {@code messages}, by type; {@code peers}; {@code samples}; and {@code trace}.
 *
 * @param <T> the subclass itself
 */
public abstract class MessageWorkload<T extends MessageWorkload<T>> extends Workload<T> {
  private static final Parameter<Integer> CORES =
      Parameter.integer("cores", "Jobs that a peer can compute at once", 1, 1, 1024).usually(1, 16);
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

  protected MessageWorkload(Overlay overlay, String call, Parameter<?>... own) {
    super(
        overlay,
        call,
        Stream.concat(
                Stream.of(own), Stream.of(CORES, SAMPLE_EVERY, TRACE, TRACE_FROM, TRACE_PEERS))
            .toArray(Parameter<?>[]::new));
  }

  @SuppressWarnings("unchecked") // Any list is a List<?>.
  private static Parameter<List<?>> list(String name, String meaning) {
    return Parameter.value(name, meaning, (Class<List<?>>) (Class<?>) List.class, List.of());
  }

  /**
   * The jobs that a peer can {@linkplain org.overlaylab.engine.Peer#compute compute} at once; 1
   * unless set.
   */
  public final T cores(int count) {
    return with(CORES, count);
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
  protected final double bytes(Footprint built, double state) {
    boolean connects = get(TRANSPORT).isTcp() && !get(BANDWIDTH).equals(Bandwidth.unlimited());
    double running = built.peers() * (300 + (connects ? 350 : 12) * built.links() + state);
    // The overlay is let go of once its links are copied, unless a pass's report holds on to it.
    return overlay.passes().isEmpty()
        ? Math.max(running, built.bytes() + 12 * built.links() * built.peers())
        : running + built.bytes();
  }

  /** The memory of a message that is on its way, in arrays that grow by doubling. */
  final double bytesAMessage() {
    return get(BANDWIDTH).equals(Bandwidth.unlimited()) ? 48 : 130;
  }

  /** The peers of a run of this length, ready to play. */
  protected final <P extends Protocol> ProtocolRun<P> prepare(
      double lengthMs, Function<Role, ? extends P> factory) {
    return prepare(overlay, lengthMs, new ProtocolPlan.Rest(0, 0), factory);
  }

  /** The same on another overlay, and with a rest before and after. */
  final <P extends Protocol> ProtocolRun<P> prepare(
      Overlay built, double lengthMs, ProtocolPlan.Rest rest, Function<Role, ? extends P> factory) {
    ProtocolPlan.Watch watch =
        new ProtocolPlan.Watch(
            millis(SAMPLE_EVERY), get(TRACE), millis(TRACE_FROM), checked(get(TRACE_PEERS)));
    return new ProtocolRun<>(
        built,
        new ProtocolPlan(lengthMs, rest, scenario().lasting(lengthMs), get(CORES), watch),
        factory);
  }

  /** Adds what every run reports, with a note for each of these settings that had no effect. */
  protected final Result finish(ProtocolRun<?> run, double lengthMs, Result.Builder result) {
    run.reportTo(result);
    Idle idle = new Idle(this, result);
    run.schedule.noteIdle(idle, run.peers.transport.stoppedAtCut() > 0, lengthMs);
    idle.when(!run.isLimited(), "no bandwidth is limited", "transport", "equalSharing");
    idle.when(
        run.peers.traffic.bytes() == 0 && run.peers.transport.messages() > 0,
        "no message had a size, which send(to, message, bytes) gives it",
        "bandwidth",
        "equalSharing");
    idle.when(!run.peers.jobsOverlapped, "no peer had two jobs to compute at once", "cores");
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
}
