package org.overlaylab.workload.internal.protocol;

import java.util.List;
import org.overlaylab.workload.internal.churn.Scenario;

/** The checked settings of a run of messages. Times are in ms. */
public record ProtocolPlan(double length, Scenario scenario, int cores, Watch watch) {
  /** What is written down while it runs. A {@code sampleEvery} of 0 leaves it to the length. */
  public record Watch(double sampleEvery, int trace, double traceFrom, List<Integer> tracePeers) {}
}
