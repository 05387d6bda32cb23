package org.overlaylab.workload.internal.protocol;

import java.util.List;
import org.overlaylab.workload.internal.churn.Scenario;

/** The checked settings of a run of messages. Times are in ms. */
public record ProtocolPlan(double length, Rest rest, Scenario scenario, int cores, Watch watch) {
  /** The times for which peers run before and after the length, with no churn and no failure. */
  public record Rest(double before, double after) {}

  /** The time on the clock at which the plan ends. */
  double end() {
    return rest.before() + length + rest.after();
  }

  /** What is written down while it runs. A {@code sampleEvery} of 0 leaves it to the length. */
  public record Watch(double sampleEvery, int trace, double traceFrom, List<Integer> tracePeers) {}
}
