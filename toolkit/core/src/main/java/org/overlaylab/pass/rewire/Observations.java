package org.overlaylab.pass.rewire;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.overlaylab.overlay.Hooks;
import org.overlaylab.overlay.internal.Omniscient;
import org.overlaylab.overlay.mesh.Mesh;
import org.overlaylab.sim.Cancellation;

/** What each peer sees of one round of Perigee's blocks, and whom it would miss least. */
final class Observations {
  private static final float NEVER = Float.POSITIVE_INFINITY;

  private final int[][] outbound;
  private final Mesh.Delays hop;

  /** By peer and block: when the first copy came, and from whom. */
  private final double[][] arrivals;

  private final int[][] senders;
  private long copies;

  /** Floods the blocks. */
  Observations(Hooks.Links run, Dialled dialled, int blocks, double validationMs) {
    int size = run.size();
    Hooks network = Omniscient.view(run);
    hop = (from, to) -> network.delay(from, to) + validationMs;
    outbound = new int[size][];
    for (int peer = 0; peer < size; peer++) {
      outbound[peer] = dialled.of(peer);
      // So that chance, not age, decides between neighbours that are equally useful.
      run.random().shuffle(outbound[peer]);
    }
    arrivals = new double[size][blocks];
    senders = new int[size][blocks];
    BlockFloods floods = new BlockFloods(outbound, hop);
    for (int block = 0; block < blocks; block++) {
      Cancellation.check();
      copies += floods.flood(run.random().nextInt(size));
      for (int peer = 0; peer < size; peer++) {
        arrivals[peer][block] = floods.arrivals[peer];
        senders[peer][block] = floods.senders[peer];
      }
    }
  }

  /** All copies of the blocks. */
  long copies() {
    return copies;
  }

  /** So many outbound neighbours, without which the rest score best. */
  int[] leastUseful(int peer, int count) {
    float[][] lags = new float[outbound[peer].length][];
    Arrays.setAll(lags, i -> lags(peer, outbound[peer][i]));
    return IntStream.of(SubsetScores.leastUseful(lags, count))
        .map(i -> outbound[peer][i])
        .toArray();
  }

  /** For each block, the ms from a peer's first copy to a neighbour's. */
  private float[] lags(int peer, int other) {
    double delay = hop.delay(other, peer);
    double[] here = arrivals[peer];
    double[] there = arrivals[other];
    int[] toPeer = senders[peer];
    int[] toOther = senders[other];
    float[] lags = new float[here.length];
    for (int block = 0; block < lags.length; block++) {
      // A peer learns nothing from its own block, nor from one that never came.
      if (toPeer[block] >= 0) {
        // A neighbour that had the block from this peer does not send it back.
        lags[block] = toOther[block] == peer ? NEVER : (float) (there[block] + delay - here[block]);
      }
    }
    return lags;
  }
}
