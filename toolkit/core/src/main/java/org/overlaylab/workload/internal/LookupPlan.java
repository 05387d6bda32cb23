package org.overlaylab.workload.internal;

import org.overlaylab.engine.Timeout;
import org.overlaylab.workload.internal.churn.Scenario;

/** The checked settings of a lookup workload. */
public record LookupPlan(
    int count,
    Keys keys,
    boolean load,
    Scenario scenario,
    double durationMs,
    double repairMs,
    Delivery delivery) {
  /** What is sought; {@code distinct} is 0 when every key is fresh. */
  public record Keys(int distinct, double zipf, boolean peerIds) {}

  /** What a sender does about silence. */
  public record Delivery(Timeout timeout, boolean reroute, int parallel) {
    /** For the passes' own queries. */
    static final Delivery RELIABLE = new Delivery(new Timeout(500, false, 1), true, 1);
  }
}
