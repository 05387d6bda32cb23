package org.overlaylab.workload.internal.protocol;

import java.util.List;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.workload.internal.churn.Faults;

/** The checked settings of a run of messages. Times are in ms. */
public record ProtocolPlan(long seed, double length, Links links, Faults faults, Watch watch) {
  /** What every message meets. */
  public record Links(Bandwidth bandwidth, boolean equalSharing, double jitter) {}

  /** What is written down while it runs. A {@code sampleEvery} of 0 leaves it to the length. */
  public record Watch(double sampleEvery, int trace, double traceFrom, List<Integer> tracePeers) {}
}
