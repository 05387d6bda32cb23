package org.overlaylab.workload.internal.stream;

import org.overlaylab.protocol.stream.ChunkSchedule;
import org.overlaylab.protocol.stream.StreamRules;
import org.overlaylab.workload.internal.churn.Scenario;

/**
 * A stream's parameters as plain values. Times are in ms.
 *
 * @param ownSourceUplink whether the source's upload time replaces the rate of its uplink
 */
public record StreamPlan(
    StreamRules rules,
    Scenario scenario,
    Measured span,
    double joinEvery,
    boolean ownSourceUplink,
    boolean nat) {
  /**
   * What is measured. A live stream goes on afterwards, so that its last chunks meet the same load
   * as the others.
   *
   * @param steady the last share of the chunks, on which traffic and delay are read
   */
  public record Measured(double length, int chunks, double steady) {
    /** When the steady share of a stream begins; for a file, the end. */
    public double steadyFrom(ChunkSchedule content) {
      return length * (content.isFile() ? 1 : 1 - steady);
    }
  }

  ChunkSchedule content() {
    return rules.content();
  }
}
