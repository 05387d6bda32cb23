package org.overlaylab.workload.internal;

import org.overlaylab.engine.Timeout;
import org.overlaylab.workload.internal.churn.Scenario;

/** The checked settings of a lookup workload. */
public record LookupPlan(
    int count,
    long seed,
    Keys keys,
    boolean load,
    Scenario faults,
    double durationMs,
    double repairMs,
    Delivery delivery) {
  /** What is sought; {@code distinct} is 0 when every key is fresh. */
  public record Keys(int distinct, double zipf, boolean peerIds) {}

  /** How messages are lost, and what a sender does about silence. */
  public record Delivery(
      double loss, Timeout timeout, int attempts, boolean reroute, int parallel) {
    /** For the passes' own queries. */
    static final Delivery RELIABLE = new Delivery(0, new Timeout(500, false, 1), 1, true, 1);
  }
}
