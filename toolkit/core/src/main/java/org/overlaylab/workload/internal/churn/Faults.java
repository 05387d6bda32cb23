package org.overlaylab.workload.internal.churn;

import org.overlaylab.overlay.Churn;
import org.overlaylab.sim.internal.Numbers;

/**
 * What goes wrong in a run. Times are in ms.
 *
 * @param stable the number of peers, from peer 0 on, that never go down
 */
public record Faults(
    double loss, Churn churn, Outage failures, Outage partition, boolean regional, int stable) {
  /** A fault that strikes a share of the peers for a time. */
  public record Outage(double share, double from, double until) {}

  /** Whether peers come and go. */
  public boolean churns() {
    return !churn.equals(Churn.none());
  }

  /** The ms for which the churn is known: those of a trace, or else without end. */
  public double churnLength() {
    return churn instanceof TraceChurn trace ? trace.lengthMs() : Double.POSITIVE_INFINITY;
  }

  /** These faults, unless the run would outlast their trace, after which every peer is down. */
  public Faults lasting(double lengthMs) {
    if (lengthMs > churnLength()) {
      throw new IllegalArgumentException(
          churn
              + " ends after "
              + Numbers.exact(churnLength() / 1000)
              + " s, but the run lasts "
              + Numbers.exact(lengthMs / 1000)
              + " s. Shorten the run to the trace.");
    }
    return this;
  }

  /** Whether a message that is sent may fail to arrive. */
  public boolean any() {
    return loss + failures.share() + partition.share() > 0 || churns();
  }
}
