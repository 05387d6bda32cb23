package org.overlaylab.workload.internal;

import java.util.stream.IntStream;
import org.overlaylab.sim.internal.EventQueue;
import org.overlaylab.workload.internal.churn.Fates;

/** Takes peers down and brings them back, each at its own time, as failures and churn say. */
final class Liveness {
  private static final int BYTES_A_CHANGE = 8;

  /** By machine, since passes may move peers during the run. */
  final Fates fates;

  private final Wire wire;
  private final Substrate substrate;

  // Only each machine's next change is queued, and the earliest of all is the current event.
  private final EventQueue queue = new EventQueue();
  private final int[] changesMade;
  private double nextChange = Double.POSITIVE_INFINITY;

  Liveness(LookupPlan plan, Wire wire, Substrate substrate) {
    this.wire = wire;
    this.substrate = substrate;
    fates = new Fates(plan.faults(), wire.size(), plan.durationMs(), plan.seed(), BYTES_A_CHANGE);
    fates.failed.stream().forEach(this::flip);
    changesMade = new int[plan.faults().churns() ? wire.size() : 0];
    IntStream.range(0, changesMade.length)
        .filter(m -> !fates.failed.get(m))
        .forEach(this::schedule);
    takeNext();
  }

  boolean anyAbsent() {
    return wire.down.cardinality() > fates.failed.cardinality();
  }

  /** The time in ms of the first change that has not been made; infinite if none is left. */
  double nextChange() {
    return nextChange;
  }

  void advanceTo(double time) {
    while (nextChange <= time) {
      int machine = (int) queue.event();
      flip(machine);
      changesMade[machine]++;
      schedule(machine);
      takeNext();
    }
  }

  private void flip(int machine) {
    int peer = wire.peerOf(machine);
    wire.down.flip(peer);
    substrate.livenessChanged(peer);
  }

  private void schedule(int machine) {
    double[] times = fates.churnOf(machine);
    if (changesMade[machine] < times.length) {
      queue.at(times[changesMade[machine]], machine);
    }
  }

  private void takeNext() {
    nextChange = queue.next(Double.MAX_VALUE) ? queue.now() : Double.POSITIVE_INFINITY;
  }
}
