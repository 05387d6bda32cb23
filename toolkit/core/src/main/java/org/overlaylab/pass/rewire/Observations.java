package org.overlaylab.pass.rewire;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.overlaylab.overlay.Hooks;
import org.overlaylab.overlay.internal.Omniscient;
import org.overlaylab.overlay.mesh.Flood;
import org.overlaylab.overlay.mesh.Mesh;
import org.overlaylab.sim.Cancellation;

/** What each peer sees of one round of Perigee's blocks, and whom it would miss least. */
final class Observations {
  private static final float NEVER = Float.POSITIVE_INFINITY;

  private final int[][] outbound;

  /** By peer, outbound neighbour and block: the ms from the first copy to that neighbour's. */
  private final float[][][] lags;

  private long copies;

  /** Floods the blocks. */
  Observations(Hooks.Links run, Dialled dialled, int blocks, double validationMs) {
    int size = run.size();
    outbound = new int[size][];
    lags = new float[size][][];
    double[][] hops = new double[size][];
    Hooks network = Omniscient.view(run);
    Mesh.Delays hop = (from, to) -> network.delay(from, to) + validationMs;
    Mesh timed = new Mesh(size, hop);
    for (int peer = 0; peer < size; peer++) {
      int to = peer;
      outbound[peer] = dialled.of(peer);
      // So that chance, not age, decides between neighbours that are equally useful.
      run.random().shuffle(outbound[peer]);
      lags[peer] = new float[outbound[peer].length][blocks];
      hops[peer] = IntStream.of(outbound[peer]).mapToDouble(from -> hop.delay(from, to)).toArray();
      IntStream.of(outbound[peer]).forEach(other -> timed.link(to, other));
    }
    for (int block = 0; block < blocks; block++) {
      Cancellation.check();
      observe(block, timed.flood(run.random().nextInt(size), Integer.MAX_VALUE), hops);
    }
  }

  private void observe(int block, Flood flood, double[][] hops) {
    copies += flood.messages();
    int[] senders = new int[outbound.length];
    for (int peer = 0; peer < senders.length; peer++) {
      int[] path = flood.pathTo(peer);
      senders[peer] = path.length < 2 ? -1 : path[path.length - 2];
    }
    for (int peer = 0; peer < senders.length; peer++) {
      // A peer learns nothing from its own block, nor from one that never came.
      for (int i = 0; i < outbound[peer].length && senders[peer] >= 0; i++) {
        int other = outbound[peer][i];
        double lag = flood.arrival(other) + hops[peer][i] - flood.arrival(peer);
        // A neighbour that had the block from this peer does not send it back.
        lags[peer][i][block] = senders[other] == peer ? NEVER : (float) lag;
      }
    }
  }

  /** All copies of the blocks. */
  long copies() {
    return copies;
  }

  /** So many outbound neighbours, without which the rest score best. */
  int[] leastUseful(int peer, int count) {
    return IntStream.of(leastUseful(lags[peer], count)).map(i -> outbound[peer][i]).toArray();
  }

  /** It tries every pair, as the authors' program does, and takes more in steps of a pair. */
  static int[] leastUseful(float[][] lag, int count) {
    int[] left = IntStream.range(0, lag.length).toArray();
    int[] dropped = new int[count];
    for (int done = 0; done < count; done += 2) {
      boolean pair = done + 1 < count;
      int[] worst = worst(lag, left, pair);
      dropped[done] = worst[0];
      dropped[pair ? done + 1 : done] = worst[1];
      left = IntStream.of(left).filter(i -> i != worst[0] && i != worst[1]).toArray();
    }
    return dropped;
  }

  /** The pair, or one neighbour named twice, whose loss leaves the least 90th percentile. */
  private static int[] worst(float[][] lag, int[] left, boolean pair) {
    int blocks = lag[0].length;
    int[] fastest = threeFastest(lag, left);
    int rank = (int) (0.9 * blocks);
    float[] soonest = new float[blocks];
    float best = NEVER;
    int[] worst = {left[0], left[pair ? 1 : 0]};
    for (int i = 0; i < left.length; i++) {
      for (int j = pair ? i + 1 : i; j < (pair ? left.length : i + 1); j++) {
        int below = 0;
        for (int block = 0; block < blocks; block++) {
          int at = 3 * block;
          while (fastest[at] == left[i] || fastest[at] == left[j]) {
            at++;
          }
          soonest[block] = fastest[at] < 0 ? NEVER : lag[fastest[at]][block];
          below += soonest[block] < best ? 1 : 0;
        }
        if (below > rank) {
          Arrays.sort(soonest);
          best = soonest[rank];
          worst = new int[] {left[i], left[j]};
        }
      }
    }
    return worst;
  }

  /** For each block, side by side, or -1. Whichever two are dropped, one of them is left. */
  private static int[] threeFastest(float[][] lag, int[] left) {
    int blocks = lag[0].length;
    int[] fastest = new int[3 * blocks];
    Arrays.fill(fastest, -1);
    for (int block = 0; block < blocks; block++) {
      for (int neighbor : left) {
        int held = neighbor;
        for (int at = 3 * block; at < 3 * block + 3 && held >= 0; at++) {
          if (fastest[at] < 0 || lag[held][block] < lag[fastest[at]][block]) {
            int slower = fastest[at];
            fastest[at] = held;
            held = slower;
          }
        }
      }
    }
    return fastest;
  }
}
