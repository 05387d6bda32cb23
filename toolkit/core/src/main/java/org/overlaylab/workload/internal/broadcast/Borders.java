package org.overlaylab.workload.internal.broadcast;

import java.util.Locale;
import java.util.function.IntUnaryOperator;
import org.overlaylab.sim.Result;
import org.overlaylab.topology.Tier;
import org.overlaylab.topology.Topology;

/** The bytes of payload that arrive from another region, at each tier that the network has. */
public final class Borders {
  private static final Tier[] TIERS = Tier.values();

  private final long[] crossed = new long[TIERS.length];

  /** Each peer's region at each tier, side by side; empty without tiers. */
  private int[] regions = {};

  /** Learns where the peers sit. */
  public void place(Topology network, int peers, IntUnaryOperator hostOf) {
    if (network.hasTiers()) {
      regions = new int[TIERS.length * peers];
      for (int i = 0; i < regions.length; i++) {
        int host = hostOf.applyAsInt(i / TIERS.length);
        int region = network.domain(TIERS[i % TIERS.length], host);
        // A host that is in no region of a tier is one of its own.
        regions[i] = region >= 0 ? region : -1 - host;
      }
    }
  }

  void carry(int from, int to, long bytes) {
    for (int tier = 0; tier < TIERS.length && regions.length > 0; tier++) {
      if (regions[TIERS.length * from + tier] != regions[TIERS.length * to + tier]) {
        crossed[tier] += bytes;
      }
    }
  }

  /** Gives what will put the counts back to this moment. */
  public Runnable checkpoint() {
    long[] then = crossed.clone();
    return () -> System.arraycopy(then, 0, crossed, 0, then.length);
  }

  /** Adds a metric for each tier. */
  public void reportTo(Result.Builder result) {
    for (int tier = 0; tier < TIERS.length && regions.length > 0; tier++) {
      String name = TIERS[tier].name().toLowerCase(Locale.ROOT);
      result.metric("cross_" + name + "_bytes", (double) crossed[tier]);
    }
  }
}
