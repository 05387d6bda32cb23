package org.overlaylab.pass.nearby;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.Need;
import org.overlaylab.overlay.Pass;
import org.overlaylab.overlay.Run;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Tunable;

/**
 * Proximity identifier selection by landmarks. A host's RTTs to a few landmarks are a point, and
 * its id begins with that point's place on a Hilbert curve. The rest of the id is random. Hosts do
 * not fill the space evenly, so some own many more keys than others.
 *
 * <p>A host pays a probe for each landmark. At the start it also reports its point to the first
 * landmark, and gets back the quantiles by which each axis is scaled. It does all this before it
 * joins, so no move is paid for.
 */
public final class LandmarkIds extends Tunable<LandmarkIds> implements Pass {
  private static final Parameter<Integer> LANDMARKS =
      Parameter.integer("landmarks", "Peers that all others probe", 4, 2, 24).usually(2, 12);
  private static final Parameter<Integer> PREFIX =
      Parameter.integer("prefix", "Leading bits of an id that the curve sets", 6, 1, 24)
          .usually(1, 12);

  /** As {@code Passes.landmarkIds()}. */
  public LandmarkIds() {
    super("Passes.landmarkIds()", LANDMARKS, PREFIX);
  }

  /** The number of landmarks; 4 unless set. */
  public LandmarkIds landmarks(int count) {
    return with(LANDMARKS, count);
  }

  /** The leading bits of an id that the curve sets; 6 unless set. Fewer spread the keys better. */
  public LandmarkIds prefix(int bits) {
    return with(PREFIX, bits);
  }

  @Override
  public Set<Need> needs() {
    return Set.of(Need.ROUTES);
  }

  @Override
  public void apply(Run run) {
    int[] landmarks =
        Arrays.copyOf(run.random().permutation(run.size()), Math.min(get(LANDMARKS), run.size()));
    double[][] points = new double[run.size()][];
    Arrays.setAll(points, peer -> point(run, landmarks, peer));
    double[][] axes = new double[landmarks.length][];
    Arrays.setAll(axes, i -> Arrays.stream(points).mapToDouble(p -> p[i]).sorted().toArray());
    Set<Long> taken = new HashSet<>();
    long[] ids = new long[run.size()];
    for (int peer = 0; peer < ids.length; peer++) {
      do {
        ids[peer] = id(run, axes, points[peer]);
      } while (!taken.add(ids[peer]));
    }
    run.moveIds(ids);
    run.send(2L * ids.length);
    run.placeNewcomers(peer -> id(run, axes, point(run, landmarks, peer)));
  }

  /** The RTTs less their mean, since a slow access link adds to all of them alike. */
  private static double[] point(Run run, int[] landmarks, int peer) {
    double[] rtts = IntStream.of(landmarks).mapToDouble(to -> run.probe(peer, to)).toArray();
    double mean = Arrays.stream(rtts).sum() / rtts.length;
    return Arrays.stream(rtts).map(rtt -> rtt - mean).toArray();
  }

  private long id(Run run, double[][] axes, double[] point) {
    int depth = (get(PREFIX) - 1) / axes.length + 1;
    int[] cell = new int[axes.length];
    for (int i = 0; i < cell.length; i++) {
      int found = Arrays.binarySearch(axes[i], point[i]);
      long rank = found < 0 ? -found - 1 : found;
      cell[i] = (int) ((rank << depth) / (axes[i].length + 1));
    }
    long place = hilbert(cell, depth) << (Ids.BITS - depth * cell.length);
    return Ids.spliced(place, get(PREFIX), run.random().nextLong());
  }

  /** A cell's place on the curve through a grid of 2^depth a side, by Skilling's method (2004). */
  static long hilbert(int[] cell, int depth) {
    int[] turned = cell.clone();
    long place = 0;
    for (int level = depth - 1; level >= 0; level--) {
      int finer = (1 << level) - 1;
      for (int axis = 0; axis < turned.length; axis++) {
        int bit = (turned[axis] >> level) & 1;
        // The bits in this order are the place's Gray code.
        place = (place << 1) | ((place & 1) ^ bit);
        int exchanged = bit == 1 ? 0 : (turned[0] ^ turned[axis]) & finer;
        turned[0] ^= bit == 1 ? finer : exchanged;
        turned[axis] ^= exchanged;
      }
    }
    return place;
  }
}
