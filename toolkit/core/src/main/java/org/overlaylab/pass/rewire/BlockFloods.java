package org.overlaylab.pass.rewire;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.overlaylab.overlay.mesh.Flood;
import org.overlaylab.overlay.mesh.Mesh;

/**
 * Floods one block after another over fixed links, with the outcome of {@link Mesh#flood}.
 *
 * <p>That one takes the peers in order of time, and its heap is most of its cost. This one takes
 * them a window of time at once, and takes a peer again if a sooner copy turns up (Δ-stepping). The
 * order decides only who came first when two copies tie, so a block with a tie is left to the mesh.
 */
final class BlockFloods {
  /** When each peer got the last block; infinite if it did not. */
  final double[] arrivals;

  /** From whom it got it; -1 for the source and for those that did not. */
  final int[] senders;

  private final int[][] outbound;
  private final Mesh.Delays hop;

  /** A peer's links are those from its start to the next peer's. */
  private final int[] starts;

  private final int[] ends;
  private final double[] delays;
  private final double window;
  private final BitSet waiting = new BitSet();
  private @Nullable Mesh ordered;

  /** Over the links that each peer dialled, which carry blocks both ways. */
  BlockFloods(int[][] outbound, Mesh.Delays hop) {
    this.outbound = outbound;
    this.hop = hop;
    int size = outbound.length;
    arrivals = new double[size];
    senders = new int[size];
    starts = new int[size + 1];
    for (int peer = 0; peer < size; peer++) {
      starts[peer + 1] += outbound[peer].length;
      for (int other : outbound[peer]) {
        starts[other + 1]++;
      }
    }
    for (int peer = 0; peer < size; peer++) {
      starts[peer + 1] += starts[peer];
    }
    ends = new int[starts[size]];
    delays = new double[starts[size]];
    int[] next = starts.clone();
    for (int peer = 0; peer < size; peer++) {
      for (int other : outbound[peer]) {
        add(next[peer]++, peer, other);
        add(next[other]++, other, peer);
      }
    }
    // Few links are shorter than this, so few peers are taken twice.
    double shortest = Arrays.stream(delays).min().orElse(0);
    double mean = Arrays.stream(delays).filter(Double::isFinite).average().orElse(shortest);
    window = shortest + (mean - shortest) * size / Math.max(1, delays.length);
  }

  private void add(int link, int from, int to) {
    ends[link] = to;
    delays[link] = hop.delay(from, to);
  }

  /** Floods a block, and gives the number of its copies. */
  int flood(int source) {
    if (!spreadWithoutTies(source)) {
      spreadInOrder(source);
    }
    int copies = starts[source + 1] - starts[source];
    for (int peer = 0; peer < senders.length; peer++) {
      copies += senders[peer] < 0 ? 0 : starts[peer + 1] - starts[peer] - 1;
    }
    return copies;
  }

  private boolean spreadWithoutTies(int source) {
    Arrays.fill(arrivals, Double.POSITIVE_INFINITY);
    Arrays.fill(senders, -1);
    arrivals[source] = 0;
    waiting.clear();
    waiting.set(source);
    for (double until = 0; !waiting.isEmpty(); ) {
      double soonestLeft = Double.POSITIVE_INFINITY;
      for (int peer = waiting.nextSetBit(0); peer >= 0; peer = waiting.nextSetBit(peer + 1)) {
        if (arrivals[peer] > until) {
          soonestLeft = Math.min(soonestLeft, arrivals[peer]);
        } else if (!forward(peer)) {
          return false;
        }
      }
      until = Math.max(until + window, Double.isFinite(soonestLeft) ? soonestLeft : 0);
    }
    return true;
  }

  /** False at a tie. */
  private boolean forward(int peer) {
    waiting.clear(peer);
    double now = arrivals[peer];
    for (int link = starts[peer], end = starts[peer + 1]; link < end; link++) {
      int next = ends[link];
      double time = now + delays[link];
      if (time <= arrivals[next]) {
        if (time == arrivals[next]) {
          return false;
        }
        arrivals[next] = time;
        senders[next] = peer;
        waiting.set(next);
      }
    }
    return true;
  }

  private void spreadInOrder(int source) {
    if (ordered == null) {
      ordered = new Mesh(outbound.length, hop);
      for (int peer = 0; peer < outbound.length; peer++) {
        for (int other : outbound[peer]) {
          ordered.link(peer, other);
        }
      }
    }
    Flood flood = ordered.flood(source, Integer.MAX_VALUE);
    Arrays.setAll(arrivals, flood::arrival);
    Arrays.setAll(senders, flood::sender);
  }
}
