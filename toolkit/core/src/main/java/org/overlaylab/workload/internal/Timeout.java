package org.overlaylab.workload.internal;

/**
 * How long a peer waits for an answer. By default the wait doubles until it covers the round trip
 * to the peer that is asked, as TCP's does on a slow path (RFC 6298, §5.5). Peers are taken to have
 * learnt that before the run.
 *
 * @param leastMs the wait for a near peer
 * @param fixed whether it is also the wait for a far one, which then seems silent
 */
public record Timeout(double leastMs, boolean fixed) {
  /** The wait in ms for a peer whose answers take so long; the least if there is no route. */
  public double forRtt(double rttMs) {
    double wait = leastMs;
    while (!fixed && wait < rttMs && rttMs < Double.POSITIVE_INFINITY) {
      wait *= 2;
    }
    return wait;
  }
}
