package org.overlaylab.engine.internal;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.internal.Heap;

/**
 * The peers' neighbours, with the delays to them, end to end in arrays. Never changed once built.
 */
public final class Wiring {
  /** One-way delays between peers. */
  @FunctionalInterface
  public interface Delays {
    /** The delay in ms. */
    double between(int from, int to);
  }

  final int[] start;
  final int[] neighbors;
  final double[] linkDelays;
  final IntToLongFunction ids;
  private final Delays delays;

  /** Copies the neighbours, and keeps the delays and ids. */
  public Wiring(int peers, IntFunction<int[]> neighborsOf, Delays delays, IntToLongFunction ids) {
    this.delays = delays;
    this.ids = ids;
    start = new int[peers + 1];
    for (int peer = 0; peer < peers; peer++) {
      start[peer + 1] = Math.addExact(start[peer], neighborsOf.apply(peer).length);
    }
    Heap.require(12.0 * start[peers], "The " + start[peers] + " links of " + peers + " peers");
    // One more, which the prefetch may read.
    neighbors = new int[start[peers] + 1];
    linkDelays = new double[neighbors.length];
    for (int peer = 0; peer < peers; peer++) {
      Cancellation.check();
      int link = start[peer];
      for (int neighbor : neighborsOf.apply(peer)) {
        neighbors[link] = neighbor;
        linkDelays[link++] = delays.between(peer, neighbor);
      }
    }
  }

  /** The number of peers. */
  public int size() {
    return start.length - 1;
  }

  /** A peer's neighbours. */
  public IntStream neighbors(int peer) {
    return Arrays.stream(neighbors, start[peer], start[peer + 1]);
  }

  double rtt(int from, int to) {
    return delay(from, to) + delay(to, from);
  }

  boolean links(int from, int to) {
    int link = start[from];
    while (link < start[from + 1] && neighbors[link] != to) {
      link++;
    }
    return link < start[from + 1];
  }

  /** The one-way delay in ms between any two peers. */
  public double delay(int from, int to) {
    return delays.between(from, to);
  }

  /** The memory that it holds. */
  public long bytes() {
    return 12L * neighbors.length + 32L * start.length;
  }
}
