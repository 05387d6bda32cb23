package org.overlaylab.workload.internal;

import org.overlaylab.workload.internal.churn.Faults;

/** The checked settings of a lookup workload. */
public record LookupPlan(
    int count,
    long seed,
    Keys keys,
    boolean load,
    Faults faults,
    double durationMs,
    double repairMs,
    Delivery delivery) {
  /** What is sought; {@code distinct} is 0 when every key is fresh. */
  public record Keys(int distinct, double zipf, boolean peerIds) {}

  /** How messages are lost, and what a sender does about silence. */
  public record Delivery(
      double loss, double timeoutMs, int attempts, boolean reroute, int parallel) {
    /** For the passes' own queries. */
    static final Delivery RELIABLE = new Delivery(0, 500, 1, true, 1);

    /**
     * Whether a sender still waits when an answer comes so many ms after its first time-out began.
     */
    @SuppressWarnings("ReferenceEquality") // Passes wait for any live peer, workloads do not.
    boolean awaits(double rtt, int timeouts) {
      return rtt <= timeouts * timeoutMs || (this == RELIABLE && Double.isFinite(rtt));
    }
  }
}
