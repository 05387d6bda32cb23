package org.overlaylab.engine;

import java.time.Duration;
import org.overlaylab.sim.internal.Times;

/**
 * How long a peer waits for an answer, and how often it asks.
 *
 * @param leastMs the wait for a near peer
 * @param fixed whether it is also the wait for a far one, which then seems silent
 * @param attempts the times that a question is sent before its receiver is given up
 */
public record Timeout(double leastMs, boolean fixed, int attempts) {
  /** The wait must be above 0, and there must be an attempt. */
  public Timeout {
    if (!(leastMs > 0) || attempts < 1) {
      throw new IllegalArgumentException(
          "A timeout must be above 0 and have an attempt, but was "
              + leastMs
              + " ms with "
              + attempts
              + " attempts.");
    }
  }

  /** The same wait for every peer, and one attempt. */
  public static Timeout of(Duration wait) {
    return new Timeout(Times.millis(wait), true, 1);
  }

  /**
   * A wait that doubles until it covers the round trip to the peer that is asked, as TCP's does on
   * a slow path (RFC 6298, §5.5). Peers are taken to have learnt that before the run.
   */
  public static Timeout atLeast(Duration wait) {
    return new Timeout(Times.millis(wait), false, 1);
  }

  /** Sends the question again after each wait, up to so many times in all. */
  public Timeout attempts(int sends) {
    return new Timeout(leastMs, fixed, sends);
  }

  /** The wait in ms for a peer whose answers take so long; the least if there is no route. */
  public double forRtt(double rttMs) {
    double wait = leastMs;
    while (!fixed && wait < rttMs && rttMs < Double.POSITIVE_INFINITY) {
      wait *= 2;
    }
    return wait;
  }
}
