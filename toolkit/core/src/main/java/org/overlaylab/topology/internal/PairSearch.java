package org.overlaylab.topology.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds one route by searching from both ends (Pohl, "Bi-directional search", 1971), which visits a
 * small part of most networks. The route is the one that {@link ShortestPaths} finds. An instance
 * keeps its arrays between searches, and serves one thread at a time.
 */
final class PairSearch {
  static final long BYTES_PER_NODE = 50;
  private static final long UNSEEN = Long.MAX_VALUE;

  private final ShortestPaths paths;
  private final Links links;
  private final Side forward;
  private final Side backward;

  private final long leastLinkCost;

  private long bestCost;
  private long bestTie;
  private int forwardEnd;
  private int backwardEnd;

  /** The arcs that the last search looked at. */
  long work;

  PairSearch(ShortestPaths paths) {
    this.paths = paths;
    links = paths.links;
    leastLinkCost =
        IntStream.range(0, links.neighbor.length).mapToLong(paths::cost).min().orElse(1);
    forward = new Side(links.size());
    backward = new Side(links.size());
  }

  private static final class Side {
    final long[] cost;
    final long[] tie;
    final int[] parent;
    final boolean[] settled;
    final int[] seen;
    final NodeHeap heap = new NodeHeap();
    int seenCount;
    int levelStart;
    long work;

    Side(int size) {
      cost = new long[size];
      Arrays.fill(cost, UNSEEN);
      tie = new long[size];
      parent = new int[size];
      settled = new boolean[size];
      seen = new int[size];
    }

    void restart(int root) {
      for (int at = 0; at < seenCount; at++) {
        cost[seen[at]] = UNSEEN;
        settled[seen[at]] = false;
      }
      seenCount = 0;
      levelStart = 0;
      work = 0;
      heap.clear();
      reach(root, 0, -1);
    }

    void reach(int node, long newCost, int from) {
      if (cost[node] == UNSEEN) {
        seen[seenCount++] = node;
      }
      cost[node] = newCost;
      parent[node] = from;
    }

    /** The nodes from this one back to the root. */
    IntStream chain(int node) {
      return IntStream.iterate(node, at -> at >= 0, at -> parent[at]);
    }
  }

  /** The route of least delay between two different nodes; empty if there is none. */
  int[] leastDelay(int from, int to) {
    forward.restart(from);
    backward.restart(to);
    bestCost = UNSEEN;
    settle(forward, backward, from);
    settle(backward, forward, to);
    // A route that has not been offered still has a link between two unsettled nodes. The search
    // goes on through equal costs, so that every tied route is compared.
    while (!forward.heap.isEmpty()
        && !backward.heap.isEmpty()
        && forward.heap.leastCost() + backward.heap.leastCost() + leastLinkCost <= bestCost) {
      Side side = forward.work <= backward.work ? forward : backward;
      int node = side.heap.removeLeast();
      if (!side.settled[node]) {
        settle(side, side == forward ? backward : forward, node);
      }
    }
    work = forward.work + backward.work;
    if (bestCost == UNSEEN) {
      return new int[0];
    }
    int[] back = forward.chain(forwardEnd).toArray();
    IntStream out = IntStream.range(0, back.length).map(at -> back[back.length - 1 - at]);
    return IntStream.concat(out, backward.chain(backwardEnd)).toArray();
  }

  private void settle(Side side, Side other, int node) {
    side.settled[node] = true;
    side.tie[node] = tieCost(side, node);
    side.work += links.start[node + 1] - links.start[node];
    for (int arc = links.start[node]; arc < links.start[node + 1]; arc++) {
      int far = links.neighbor[arc];
      long offer = side.cost[node] + (side == forward ? paths.cost(arc) : paths.costBack(arc));
      if (offer < side.cost[far]) {
        side.reach(far, offer, node);
        side.heap.add(far, offer);
      } else if (offer == side.cost[far] && paths.winsTie(side.tie, node, side.parent[far], far)) {
        side.parent[far] = node;
      }
      if (other.cost[far] != UNSEEN && offer + other.cost[far] <= bestCost) {
        long tie = side.tie[node] + paths.ties.cost(node, far) + tieCost(other, far);
        if (offer + other.cost[far] < bestCost || tie < bestTie) {
          bestCost = offer + other.cost[far];
          bestTie = tie;
          forwardEnd = side == forward ? node : far;
          backwardEnd = side == forward ? far : node;
        }
      }
    }
  }

  private long tieCost(Side side, int node) {
    int parent = side.parent[node];
    return parent < 0 ? 0 : side.tie[parent] + paths.ties.cost(parent, node);
  }

  /** The route of fewest links between two different nodes; empty if there is none. */
  int[] fewestHops(int from, int to) {
    forward.restart(from);
    backward.restart(to);
    long hops = UNSEEN;
    while (hops == UNSEEN
        && forward.levelStart < forward.seenCount
        && backward.levelStart < backward.seenCount) {
      hops = forward.work <= backward.work ? expand(forward, backward) : expand(backward, forward);
    }
    work = forward.work + backward.work;
    if (hops == UNSEEN) {
      return new int[0];
    }
    extendBackward(hops);
    int[] path = new int[(int) hops + 1];
    path[0] = from;
    for (int step = 1; step < path.length; step++) {
      path[step] = nextHop(path[step - 1], to, hops - step);
    }
    return path;
  }

  /** Adds a level, and returns the route's length if the sides have met. */
  private long expand(Side side, Side other) {
    long hops = UNSEEN;
    int end = side.seenCount;
    for (int at = side.levelStart; at < end; at++) {
      int node = side.seen[at];
      for (int arc = links.start[node]; arc < links.start[node + 1]; arc++) {
        int far = links.neighbor[arc];
        if (side.cost[far] == UNSEEN) {
          side.reach(far, side.cost[node] + 1, node);
          side.work += links.start[far + 1] - links.start[far];
          hops = other.cost[far] == UNSEEN ? hops : side.cost[far] + other.cost[far];
        }
      }
    }
    side.levelStart = end;
    return hops;
  }

  /** Gives the distance that is left to each node of the forward side on some shortest route. */
  private void extendBackward(long hops) {
    for (int at = forward.seenCount - 1; at > 0; at--) {
      int node = forward.seen[at];
      if (backward.cost[node] == hops - forward.cost[node]) {
        for (int arc = links.start[node]; arc < links.start[node + 1]; arc++) {
          if (forward.cost[links.neighbor[arc]] == forward.cost[node] - 1) {
            backward.reach(links.neighbor[arc], backward.cost[node] + 1, node);
          }
        }
      }
    }
  }

  private int nextHop(int router, int destination, long hopsLeft) {
    int best = -1;
    for (int arc = links.start[router]; arc < links.start[router + 1]; arc++) {
      int far = links.neighbor[arc];
      if (backward.cost[far] == hopsLeft
          && (best < 0 || paths.ties.prefers(router, far, best, destination))) {
        best = far;
      }
    }
    return best;
  }
}
