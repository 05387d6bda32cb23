package org.overlaylab.workload.internal.dht;

/**
 * The checked settings of a live DHT's run. Times are in ms on its clock, which begins before the
 * given duration does.
 *
 * @param joinGap the time between the first joins; 0 to fit them into half of the warm-up
 * @param start the beginning of the given duration, which the user knows as time 0
 * @param notice how long before it goes down a graceful peer leaves
 * @param grace how long a peer may take to join before its lookups count as failed
 */
public record DhtPlan(
    long seed,
    boolean coldStart,
    double joinGap,
    double start,
    Load load,
    double graceful,
    double notice,
    double grace) {
  /** Values and documents are stored in one span of time, and sought in another. */
  public record Load(int lookups, int documents, int values, Span storing, Span seeking) {}

  /** From one time until another. */
  public record Span(double from, double until) {
    double gap(int count) {
      return (until - from) / count;
    }
  }
}
