package org.overlaylab.engine.internal;

import java.util.HashMap;
import java.util.Map;
import org.overlaylab.sim.Rng;

/** Adds a random time to each delay, without letting a message pass one between the same peers. */
final class Jitter {
  private final double mostMs;
  private final Rng random;
  private final Map<Long, Double> lastBits = new HashMap<>();
  private int tidyAt = 1024;

  Jitter(double mostMs, Rng random) {
    this.mostMs = mostMs;
    this.random = random;
  }

  double draw() {
    return random.uniform(0, mostMs);
  }

  double firstBit(int from, int to, double drawn) {
    return Math.max(drawn, lastBits.getOrDefault(pair(from, to), 0.0));
  }

  void passed(int from, int to, double lastBit, double now) {
    lastBits.put(pair(from, to), lastBit);
    if (lastBits.size() > tidyAt) {
      lastBits.values().removeIf(time -> time < now);
      tidyAt = 2 * lastBits.size() + 1024;
    }
  }

  /** The odd factor spreads pairs that {@link Long#hashCode} would fold together. */
  private static long pair(int from, int to) {
    return ((long) from << 32 | to) * 0x9E3779B97F4A7C15L;
  }
}
