package org.overlaylab.workload.internal.living;

import org.overlaylab.engine.Timeout;
import org.overlaylab.workload.internal.churn.Scenario;

/** The checked settings of one run. Times are in ms. */
public record Plan(long seed, Phases phases, Load load, Upkeep upkeep) {
  /** The lengths of the phases. */
  public record Phases(double joinEvery, double quiet, double lookups) {}

  /** What the ring must bear. */
  public record Load(int documents, int lookups, Scenario faults, double graceful) {}

  /** How peers keep it whole. */
  public record Upkeep(
      int successors, double stabilizeEvery, double repairEvery, Timeout timeout) {}
}
