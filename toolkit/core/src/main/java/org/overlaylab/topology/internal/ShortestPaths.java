package org.overlaylab.topology.internal;

import java.util.Arrays;
import org.overlaylab.sim.Cancellation;

/**
 * Searches over {@link Links}. Delays are added as whole ticks, usually of 10^-12 ms, so that a sum
 * is the same in either direction and equal routes really tie.
 */
final class ShortestPaths {
  final Links links;
  final Ties ties;

  /** Of each arc, and of the opposite one; -1 for a direction that carries no traffic. */
  final long[] ticks;

  final long[] ticksBack;
  final double ticksPerMs;
  private final int bucketShift;
  private final boolean anyInstant;

  ShortestPaths(Links links, Ties ties) {
    this.links = links;
    this.ties = ties;
    double total = 0;
    for (double delay : links.delay) {
      total += Double.isFinite(delay) ? delay : 0;
    }
    double scale = 1e12;
    while (total * scale > 0x1p61) {
      scale /= 10;
    }
    ticksPerMs = scale;
    ticks = inTicks(links.delay);
    ticksBack = links.isSymmetric() ? ticks : inTicks(links.reversed());
    bucketShift = shiftOfShortLinks();
    anyInstant = Arrays.stream(ticks).anyMatch(tick -> tick == 0);
  }

  private long[] inTicks(double[] delays) {
    return Arrays.stream(delays)
        .mapToLong(ms -> Double.isFinite(ms) ? Math.round(ms * ticksPerMs) : -1)
        .toArray();
  }

  /** Only links that are shorter than a bucket cause work twice, so at most a tenth of them are. */
  private int shiftOfShortLinks() {
    int[] byBits = new int[Long.SIZE];
    for (int arc = 0; arc < ticks.length; arc++) {
      byBits[Long.SIZE - 1 - Long.numberOfLeadingZeros(cost(arc))]++;
    }
    int shift = 0;
    for (int shorter = byBits[0]; shorter <= ticks.length / 10 && shift < Long.SIZE - 2; ) {
      shorter += byBits[++shift];
    }
    return shift;
  }

  /** A link of no delay still costs a tick, so that a node is settled after all its parents. */
  long cost(int arc) {
    return Math.max(1, ticks[arc]);
  }

  long costBack(int arc) {
    return Math.max(1, ticksBack[arc]);
  }

  /**
   * The routes to a root, by Dijkstra's algorithm over {@link NodeBuckets}. A node is visited again
   * if its route improves.
   */
  RouteTree leastDelay(int root) {
    Cancellation.check();
    int size = links.size();
    RouteTree tree = new RouteTree(root, size);
    long[] cost = new long[size];
    // The two differ only by the tick that a link of no delay costs.
    long[] sum = anyInstant ? new long[size] : cost;
    long[] tie = new long[size];
    boolean[] visited = new boolean[size];
    Arrays.fill(cost, Long.MAX_VALUE);
    cost[root] = 0;
    NodeBuckets queue = new NodeBuckets(bucketShift);
    for (int node = root; node >= 0; node = queue.next()) {
      if (visited[node]) {
        continue;
      }
      visited[node] = true;
      long reached = cost[node];
      for (int arc = links.start[node], end = links.start[node + 1]; arc < end; arc++) {
        int far = links.neighbor[arc];
        long offer = reached + costBack(arc);
        if (offer <= cost[far] && ticksBack[arc] >= 0) {
          long tieOffer = tie[node] + ties.cost(node, far);
          if (offer < cost[far] || tieOffer < tie[far]) {
            cost[far] = offer;
            tie[far] = tieOffer;
            sum[far] = sum[node] + ticksBack[arc];
            tree.next[far] = node;
            tree.hops[far] = tree.hops[node] + 1;
            visited[far] = false;
            queue.add(far, offer);
          }
        }
      }
    }
    for (int node = 0; node < size; node++) {
      if (visited[node]) {
        tree.delay[node] = sum[node] / ticksPerMs;
      }
    }
    return tree;
  }

  boolean winsTie(long[] tie, int challenger, int holder, int node) {
    return tie[challenger] + ties.cost(challenger, node) < tie[holder] + ties.cost(holder, node);
  }

  /** Breadth-first search, in O(m). */
  RouteTree fewestHops(int root) {
    Cancellation.check();
    RouteTree tree = new RouteTree(root, links.size());
    long[] sum = new long[links.size()];
    int[] queue = new int[links.size()];
    queue[0] = root;
    int queued = 1;
    for (int head = 0; head < queued; head++) {
      int node = queue[head];
      tree.delay[node] = sum[node] / ticksPerMs;
      for (int arc = links.start[node]; arc < links.start[node + 1]; arc++) {
        int far = links.neighbor[arc];
        if (ticksBack[arc] < 0) {
          continue;
        } else if (tree.hops[far] < 0) {
          tree.hops[far] = tree.hops[node] + 1;
          queue[queued++] = far;
        } else if (tree.hops[far] <= tree.hops[node]
            || ties.prefers(far, tree.next[far], node, root)) {
          continue;
        }
        tree.next[far] = node;
        sum[far] = sum[node] + ticksBack[arc];
      }
    }
    return tree;
  }

  /** The delay of a route, exactly as a tree would give it. */
  double delayAlong(int[] path) {
    long sum = 0;
    for (int step = 1; step < path.length; step++) {
      sum += ticks[links.arc(path[step - 1], path[step])];
    }
    return path.length == 0 ? Double.POSITIVE_INFINITY : sum / ticksPerMs;
  }
}
