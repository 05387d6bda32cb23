package org.overlaylab.workload.internal.stream;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import org.overlaylab.engine.internal.Clock;
import org.overlaylab.sim.Rng;
import org.overlaylab.workload.internal.churn.FaultSchedule;
import org.overlaylab.workload.internal.churn.PeerSet;
import org.overlaylab.workload.internal.churn.Scenario;

/** Who is up: staggered joins, churn and a mass failure. The source joins first and stays. */
final class Attendance extends PeerSet {
  private static final int BYTES_A_CHANGE = 80;

  final FaultSchedule schedule;

  private final StreamPlan plan;
  private final Clock clock;
  private final int[] joinOrder;

  /** How many reasons each peer has to be away: not yet joined, between sessions, failed. */
  private final int[] absences;

  private final BitSet doomed = new BitSet();

  Attendance(int peers, StreamPlan plan, Clock clock) {
    super(peers);
    this.plan = plan;
    this.clock = clock;
    joinOrder = Rng.of(plan.seed(), "joins").permutation(peers);
    schedule =
        new FaultSchedule(
            plan.faults(),
            peers,
            peer -> peer,
            (from, to) -> 0,
            plan.content().length(),
            BYTES_A_CHANGE);
    if (schedule.cutOff.get(source())) {
      // Another takes its place, or the source's side would decide the result by chance.
      schedule.cutOff.set(
          Arrays.stream(joinOrder)
              .filter(peer -> !schedule.cutOff.get(peer))
              .findFirst()
              .orElseThrow());
      schedule.cutOff.clear(source());
    }
    absences = new int[peers];
    Arrays.fill(absences, 1);
  }

  int source() {
    return joinOrder[0];
  }

  /** Schedules every coming and going until the end of the stream. */
  void schedule(IntConsumer onJoin) {
    Scenario.Outage failures = plan.faults().failures();
    for (int rank = 0; rank < joinOrder.length; rank++) {
      int peer = joinOrder[rank];
      double[] times = rank == 0 ? new double[0] : schedule.churnOf(peer);
      for (int i = 0; i < times.length; i++) {
        change(times[i], peer, i % 2 == 0 ? 1 : -1, onJoin);
      }
      change(rank * plan.joining().interval(), peer, -1, onJoin);
    }
    // Failures spare the source, and so are drawn among the others.
    int others = joinOrder.length - 1;
    int[] victims = Rng.of(plan.seed(), "failures").permutation(others);
    for (int i = 0; i < Math.round(failures.share() * others); i++) {
      doomed.set(joinOrder[1 + victims[i]]);
      change(failures.from(), joinOrder[1 + victims[i]], 1, onJoin);
    }
  }

  /** When a peer that has just joined will go down again; infinite if never. */
  double nextDeparture(int peer) {
    double[] times = peer == source() ? new double[0] : schedule.churnOf(peer);
    double next = doomed.get(peer) ? plan.faults().failures().from() : Double.POSITIVE_INFINITY;
    for (int i = 0; i < times.length && times[i] < next; i += 2) {
      next = times[i] > clock.now() ? times[i] : next;
    }
    return next < plan.content().length() ? next : Double.POSITIVE_INFINITY;
  }

  private void change(double time, int peer, int moreAbsences, IntConsumer onJoin) {
    if (time < plan.content().length()) {
      clock.at(time, nobody -> apply(peer, moreAbsences, onJoin));
    }
  }

  private void apply(int peer, int moreAbsences, IntConsumer onJoin) {
    absences[peer] += moreAbsences;
    if (absences[peer] == 0) {
      clock.toggle(peer);
      add(peer);
      onJoin.accept(peer);
    } else if (clock.isUp(peer)) {
      clock.toggle(peer);
      remove(peer);
    }
  }
}
