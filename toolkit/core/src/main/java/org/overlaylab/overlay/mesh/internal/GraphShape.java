package org.overlaylab.overlay.mesh.internal;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.overlaylab.overlay.Hooks;
import org.overlaylab.overlay.internal.Omniscient;

/**
 * What a fair comparison of rewired overlays must hold equal.
 *
 * @param degree the mean number of neighbours
 * @param connectivity the share of the peers that are in the largest component
 */
public record GraphShape(double degree, double connectivity) {
  /** Adds {@code degree} and {@code connectivity} to a run's result. */
  public static void report(Hooks run) {
    IntPredicate isUp = Omniscient.view(run)::isUp;
    run.report("degree", () -> of(run.size(), isUp, run::neighbors).degree());
    run.report("connectivity", () -> of(run.size(), isUp, run::neighbors).connectivity());
  }

  /** The shape among the peers that are up. A link joins its ends whichever way it points. */
  public static GraphShape of(int size, IntPredicate isUp, IntFunction<int[]> neighbors) {
    int[] up = IntStream.range(0, size).filter(isUp).toArray();
    DisjointSets components = new DisjointSets(size);
    double ends = 0;
    for (int peer : up) {
      for (int neighbor : neighbors.apply(peer)) {
        if (isUp.test(neighbor)) {
          ends++;
          components.merge(peer, neighbor);
        }
      }
    }
    int[] members = new int[size];
    for (int peer : up) {
      members[components.of(peer)]++;
    }
    double largest = Arrays.stream(members).max().orElse(0);
    return new GraphShape(ends / up.length, largest / up.length);
  }
}
