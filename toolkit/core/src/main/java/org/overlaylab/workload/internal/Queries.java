package org.overlaylab.workload.internal;

import java.util.Arrays;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.Members;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Heap;

/** The sources and keys of a workload. They depend on its seed and the number of peers alone. */
final class Queries {
  final int[] sources;
  final long[] keys;

  Queries(LookupPlan plan, Wire wire, Members members) {
    sources = new int[plan.count()];
    keys = new long[plan.count()];
    Rng random = Rng.of(plan.scenario().seed(), "queries");
    Rng catalogue = Rng.of(plan.scenario().seed(), "keys");
    double[] popularity = cumulativeZipf(plan.keys().distinct(), plan.keys().zipf());
    for (int i = 0; i < plan.count(); i++) {
      sources[i] = wire.peerOf(random.nextInt(wire.size()));
      Rng keyStream = popularity.length == 0 ? random : catalogue.fork(draw(popularity, random));
      keys[i] =
          plan.keys().peerIds()
              ? members.id(keyStream.nextInt(wire.size()))
              : keyStream.nextLong() & Ids.MAX;
    }
  }

  private static double[] cumulativeZipf(int keys, double exponent) {
    Heap.require(8.0 * keys, "The popularity of " + keys + " keys");
    double[] cumulative = new double[keys];
    double total = 0;
    for (int rank = 0; rank < keys; rank++) {
      total += StrictMath.pow(rank + 1, -exponent);
      cumulative[rank] = total;
    }
    return cumulative;
  }

  private static int draw(double[] cumulative, Rng random) {
    int found =
        Arrays.binarySearch(cumulative, random.uniform(0, cumulative[cumulative.length - 1]));
    return found >= 0 ? found : -found - 1;
  }
}
