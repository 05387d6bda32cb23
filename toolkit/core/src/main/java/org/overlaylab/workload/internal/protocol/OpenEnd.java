package org.overlaylab.workload.internal.protocol;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.overlaylab.engine.internal.Peers;

/**
 * Ends a run whose length the user left open. Past its planned length, the run goes on until
 * nothing is under way. Periodic timers never let that happen, so such a run goes on until its
 * measurements have been quiet for a long time, and its accounts are then put back to the moment
 * when the last of them came. A measurement that never goes quiet is named as endless.
 */
public final class OpenEnd {
  /** What a workload measures beside the peers' records, and what it knows of the end. */
  public interface Measures {
    /** For each measurement, a count that changes whenever it does. */
    default Map<String, Long> counts() {
      return Map.of();
    }

    /** Whether nothing more can be measured, although timers and messages remain. */
    default boolean isOver() {
      return false;
    }

    /** Whether the run is known to come to an end by itself. */
    default boolean mustEnd() {
      return false;
    }

    /** Gives what will put the workload's own accounts back to this moment. */
    default Runnable checkpoint() {
      return () -> {};
    }
  }

  /**
   * How a run ended.
   *
   * @param endless the measurements that have no final value
   * @param stillSending whether messages went on after the end
   */
  public record Outcome(Set<String> endless, boolean stillSending) {
    /** That of a run which came to rest, or whose end the user set. */
    public static final Outcome COMPLETE = new Outcome(Set.of(), false);
  }

  private record Checkpoint(double time, List<Double> samples, Runnable restore) {}

  // Measurements have stopped once they have been quiet for ten minutes, and for three times as
  // long
  // as they went on, since a slow protocol has long gaps.
  private static final double QUIET_MS = 600_000;
  private static final int QUIET_FACTOR = 3;

  // The search is given up at so many times the work of the planned length, plus some to spare for
  // a run that begins slowly. Work is counted, not timed, so that a seed fixes the result.
  private static final int EVENTS_FACTOR = 60;
  private static final int RECORDS_FACTOR = 5;
  private static final long SPARE = 2_000_000;
  private static final long SPARE_EVENTS_A_PEER = 1000;
  private static final long SPARE_RECORDS_A_PEER = 10;

  private final ProtocolRun<?> run;
  private final Peers<?> peers;
  private final Measures measures;
  private final Checkpoint planned;
  private final long mostEvents;
  private final long mostRecords;
  private final Map<String, Checkpoint> lastChange = new HashMap<>();
  private Checkpoint lastTraffic;
  private long steps;

  /** For a run that has reached its planned length. */
  OpenEnd(ProtocolRun<?> run, Measures measures, int size) {
    this.run = run;
    this.measures = measures;
    peers = run.peers;
    planned = checkpoint();
    lastTraffic = planned;
    mostEvents = EVENTS_FACTOR * peers.clock.events() + SPARE + SPARE_EVENTS_A_PEER * size;
    mostRecords =
        (long) RECORDS_FACTOR * peers.records.size() + SPARE + SPARE_RECORDS_A_PEER * size;
  }

  /**
   * Plays on, and finishes the run.
   *
   * @param lastFaultMs the time of the last failure, cut or healing, which may set things going
   */
  Outcome play(double lastFaultMs) {
    double quietFrom = Math.max(lastFaultMs, horizon());
    while (!peers.isAtRest() && !measures.isOver()) {
      boolean exhausted =
          peers.clock.events() + steps > mostEvents || peers.records.size() > mostRecords;
      boolean quiet = run.time() - quietFrom >= Math.max(QUIET_MS, QUIET_FACTOR * quietFrom);
      if (!measures.mustEnd() && (exhausted || quiet)) {
        return goBack(exhausted);
      }
      if (step()) {
        quietFrom = Math.max(quietFrom, horizon());
      }
    }
    // A timer that rang late and did nothing does not lengthen the run.
    Checkpoint now = checkpoint();
    Checkpoint last = latest(Stream.concat(lastChange.values().stream(), Stream.of(lastTraffic)));
    boolean same = !measures.mustEnd() && peers.isAtRest() && last.samples().equals(now.samples());
    run.finish((same ? last : now).restore());
    return Outcome.COMPLETE;
  }

  /** Every timer and message that is waiting now will have had its turn by then. */
  private double horizon() {
    return Math.max(run.time(), peers.clock.latestDue());
  }

  /** Plays a little further; true if a measurement that may yet end has changed. */
  private boolean step() {
    Map<String, Long> before = counts();
    long traffic = traffic();
    steps += run.advanceTo(SampleLog.roundTimeAfter(run.time()));
    Set<String> changed = new TreeSet<>();
    counts()
        .forEach(
            (name, count) -> {
              if (!count.equals(before.get(name)) && !isRenewedByChurn(name)) {
                changed.add(name);
              }
            });
    if (!measures.mustEnd() && (!changed.isEmpty() || traffic() != traffic)) {
      Checkpoint now = checkpoint();
      changed.forEach(name -> lastChange.put(name, now));
      lastTraffic = traffic() == traffic ? lastTraffic : now;
    }
    return !changed.isEmpty();
  }

  private Outcome goBack(boolean exhausted) {
    Set<String> endless = new TreeSet<>();
    counts().keySet().stream().filter(this::isRenewedByChurn).forEach(endless::add);
    lastChange.forEach(
        (name, last) -> {
          if (exhausted && isRecent(last)) {
            endless.add(name);
          }
        });
    lastChange.keySet().removeAll(endless);
    Checkpoint end = latest(lastChange.values().stream());
    if (lastTraffic.time() > end.time() && !isRecent(lastTraffic) && !peers.isDrivenByChurn()) {
      end = lastTraffic;
    }
    run.finish(end.restore());
    return new Outcome(endless, lastTraffic.time() > end.time());
  }

  private boolean isRecent(Checkpoint change) {
    return change.time() > run.time() / 2;
  }

  private Checkpoint latest(Stream<Checkpoint> checkpoints) {
    return checkpoints.max(Comparator.comparingDouble(Checkpoint::time)).orElse(planned);
  }

  /** Its records had stopped until a peer returned, so every further return may bring more. */
  private boolean isRenewedByChurn(String name) {
    return peers.isDrivenByChurn() && peers.records.renewedAt(name) > planned.time();
  }

  private Map<String, Long> counts() {
    Map<String, Long> counts = new LinkedHashMap<>(measures.counts());
    counts.putAll(peers.records.counts());
    return counts;
  }

  private long traffic() {
    return peers.transport.messages() + peers.traffic.delivered() + peers.traffic.timeouts();
  }

  private Checkpoint checkpoint() {
    Runnable ofRun = run.checkpoint();
    Runnable ofWorkload = measures.checkpoint();
    return new Checkpoint(
        run.time(),
        run.sampleNow(),
        () -> {
          ofRun.run();
          ofWorkload.run();
        });
  }
}
