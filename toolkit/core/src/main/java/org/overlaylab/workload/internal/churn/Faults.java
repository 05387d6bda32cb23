package org.overlaylab.workload.internal.churn;

import org.overlaylab.overlay.Churn;

/**
 * What goes wrong in a run. Times are in ms.
 *
 * @param stable the number of peers, from peer 0 on, that never go down
 */
public record Faults(
    double loss, Churn churn, Blow failures, Blow partition, boolean regional, int stable) {
  /** A fault that strikes a share of the peers for a time. */
  public record Blow(double share, double from, double until) {}

  /** Whether peers come and go. */
  public boolean churns() {
    return !churn.equals(Churn.none());
  }

  /** Whether a message that is sent may fail to arrive. */
  public boolean any() {
    return loss + failures.share() + partition.share() > 0 || churns();
  }
}
