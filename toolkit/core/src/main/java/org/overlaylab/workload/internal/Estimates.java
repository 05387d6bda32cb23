package org.overlaylab.workload.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.proximity.Distances;
import org.overlaylab.proximity.Estimator;
import org.overlaylab.proximity.Estimators;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Memo;
import org.overlaylab.sim.internal.UserCode;

/** The estimators fitted in one run. They know machines, so their answers survive swaps. */
final class Estimates {
  private static final long BYTES_A_PEER = 256;

  private record Fit(Distances distances, long messages) {}

  private final Overlay overlay;
  private final Wire wire;
  private final boolean reusable;
  private final Map<List<Object>, Distances> fitted = new HashMap<>();
  private long fitMessages;

  /**
   * Starts with none.
   *
   * @param reusable whether the wire holds the overlay's own placement, which other runs share
   */
  Estimates(Overlay overlay, Wire wire, boolean reusable) {
    this.overlay = overlay;
    this.wire = wire;
    this.reusable = reusable;
  }

  Distances of(Estimator estimator) {
    // Two of a user's estimators may count as equal, and yet differ in a field.
    boolean ours = UserCode.isToolkit(estimator.getClass());
    List<Object> key = List.of(estimator, ours ? 0 : UserCode.identity(estimator));
    Distances ofMachines = fitted.computeIfAbsent(key, unused -> fitAndCount(estimator));
    return (from, to) -> ofMachines.between(wire.machine(from), wire.machine(to));
  }

  /** Pays for the coordinates of so many newcomers, at what a peer paid on average. */
  void locate(int newcomers) {
    wire.meter.messages += Math.round((double) fitMessages * newcomers / wire.size());
  }

  private Distances fitAndCount(Estimator estimator) {
    long before = wire.meter.messages;
    Distances distances = fitOrReuse(estimator);
    fitMessages += wire.meter.messages - before;
    return distances;
  }

  private Distances fitOrReuse(Estimator estimator) {
    long seed = overlay.family().get(Parameter.SEED);
    // Measuring goes on probing through this run's meter, so no other run may have it.
    if (!reusable || estimator.equals(Estimators.measured())) {
      return fit(estimator, seed).distances();
    }
    long before = wire.meter.messages;
    Fit fit =
        Memo.get(
            Fit.class,
            () -> fit(estimator, seed),
            kept -> BYTES_A_PEER * wire.size(),
            estimator,
            overlay.topology(),
            wire.size(),
            seed);
    wire.meter.messages = before + fit.messages();
    return fit.distances();
  }

  private Fit fit(Estimator estimator, long seed) {
    long before = wire.meter.messages;
    Distances probes =
        (from, to) -> {
          wire.meter.messages += 2;
          return wire.machineDelay(from, to) + wire.machineDelay(to, from);
        };
    Distances distances = estimator.fit(wire.size(), probes, Rng.of(seed, "estimator"));
    return new Fit(distances, wire.meter.messages - before);
  }
}
