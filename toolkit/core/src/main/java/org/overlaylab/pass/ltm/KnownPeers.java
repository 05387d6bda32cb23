package org.overlaylab.pass.ltm;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The costs that peers have probed or once had as links. Every receiver of a detector asks about
 * its source, so each cost is also listed under the peer that it leads to: one list then answers
 * for a whole flood.
 */
final class KnownPeers {
  private static final class Costs {
    int[] peers = new int[16];
    double[] costs = new double[16];
    int size;

    void add(int peer, double cost) {
      if (size == peers.length) {
        peers = Arrays.copyOf(peers, 2 * size);
        costs = Arrays.copyOf(costs, 2 * size);
      }
      peers[size] = peer;
      costs[size++] = cost;
    }

    int indexOf(int peer) {
      for (int i = 0; i < size; i++) {
        if (peers[i] == peer) {
          return i;
        }
      }
      return -1;
    }

    void remove(int peer) {
      int place = indexOf(peer);
      peers[place] = peers[--size];
      costs[place] = costs[size];
    }
  }

  private final Costs[] from;
  private final Costs[] to;

  /** Each peer's cost to the source of the present flood, or NaN. */
  private final double[] toSource;

  /** No stranger that a peer knows is nearer than this. */
  private final double[] nearestAtLeast;

  private int source;

  KnownPeers(int size) {
    from = new Costs[size];
    to = new Costs[size];
    Arrays.setAll(from, peer -> new Costs());
    Arrays.setAll(to, peer -> new Costs());
    toSource = new double[size];
    Arrays.fill(toSource, Double.NaN);
    nearestAtLeast = new double[size];
  }

  /** Says that others may have cut links, and so made strangers of known peers. */
  void expectNewStrangers() {
    Arrays.fill(nearestAtLeast, 0);
  }

  /** Begins the flood of another source. */
  void turnTo(int newSource) {
    for (int i = 0; i < to[source].size; i++) {
      toSource[to[source].peers[i]] = Double.NaN;
    }
    source = newSource;
    for (int i = 0; i < to[source].size; i++) {
      toSource[to[source].peers[i]] = to[source].costs[i];
    }
  }

  /** A peer's cost to the source in ms; NaN if it does not know it. */
  double costToSource(int peer) {
    return toSource[peer];
  }

  /** Has a peer know a stranger. A cost that it knew already stays. */
  void remember(int peer, int other, double cost) {
    int place = other == source && Double.isNaN(toSource[peer]) ? -1 : from[peer].indexOf(other);
    if (place < 0) {
      from[peer].add(other, cost);
      to[other].add(peer, cost);
      toSource[peer] = other == source ? cost : toSource[peer];
    }
    nearestAtLeast[peer] =
        Math.min(nearestAtLeast[peer], place < 0 ? cost : from[peer].costs[place]);
  }

  void forget(int peer, int other) {
    from[peer].remove(other);
    to[other].remove(peer);
    toSource[peer] = other == source ? Double.NaN : toSource[peer];
  }

  /** Drops all that a peer knows, and all that is known of it. */
  void forget(int gone) {
    while (from[gone].size > 0) {
      forget(gone, from[gone].peers[0]);
    }
    while (to[gone].size > 0) {
      forget(to[gone].peers[0], gone);
    }
  }

  /** The nearest stranger that costs less than the limit, the lowest among equals; or -1. */
  int nearest(int peer, double limit, IntPredicate isStranger) {
    if (limit <= nearestAtLeast[peer]) {
      return -1;
    }
    Costs known = from[peer];
    int nearest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < known.size; i++) {
      double cost = known.costs[i];
      if (cost <= least
          && (cost < least || known.peers[i] < nearest)
          && isStranger.test(known.peers[i])) {
        nearest = known.peers[i];
        least = cost;
      }
    }
    nearestAtLeast[peer] = least;
    return least < limit ? nearest : -1;
  }
}
