package org.overlaylab.topology.internal;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.topology.Routing;

/**
 * Routes on any graph, from shortest-path trees that are made on demand. A tree's slot is its root
 * modulo the number that fit in the budget, so threads need no lock and memory is bounded.
 *
 * <p>When not all trees fit, a single route is found by a {@link PairSearch}, and a node gets its
 * tree once searches for it have cost as much as one, or come in a streak. Both ways give the same
 * route.
 */
public final class TreeRoutes implements Routes {
  static final long BUDGET_BYTES = Runtime.getRuntime().maxMemory() / 8;

  // So many queries in a row about one node are likely the start of a sweep over all others.
  // Two suffice if they go through the others by number.
  private static final int SWEEP_STREAK = 16;

  /** A run asks again and again for its overlay's links, of which a peer has some tens. */
  private static final long PAIRS_A_NODE = 64;

  private record Measured(long pair, double delay, int length) {
    static final int BYTES = 36;
  }

  private final ShortestPaths search;
  private final boolean byDelay;

  /** Whether the way back is the same route, so that a tree serves both ways. */
  private final boolean symmetric;

  private final AtomicReferenceArray<@Nullable RouteTree> trees;

  /** What the last searches found, each in the slot of its pair's hash. */
  private final AtomicReferenceArray<@Nullable Measured> measured;

  private final Queue<PairSearch> idleSearches = new ConcurrentLinkedQueue<>();

  /**
   * The arcs searched on each node's behalf; empty if all trees fit. It only steers the cache, so
   * threads may overwrite each other's counts.
   */
  private final int[] spent;

  // More hints: the last query that had no tree, for how many in a row, and the last tree made.
  private volatile int lastMissed = -1;

  private volatile @Nullable RouteTree newest;
  private int lastOther;
  private int streak;

  /** Routes whose trees take at most an eighth of the heap, and single routes an eighth of that. */
  public TreeRoutes(Links links, Routing routing, long seed) {
    this(links, routing, seed, BUDGET_BYTES);
  }

  TreeRoutes(Links links, Routing routing, long seed, long budgetBytes) {
    search = new ShortestPaths(links, Ties.of(seed));
    byDelay = routing == Routing.LEAST_DELAY;
    symmetric = byDelay && links.isSymmetric();
    long fit = budgetBytes / (RouteTree.BYTES_PER_NODE * links.size());
    trees = new AtomicReferenceArray<>((int) Math.max(1, Math.min(links.size(), fit)));
    // A search from both ends needs links that go both ways.
    spent = new int[fit < links.size() && links.oneWayCount() == 0 ? links.size() : 0];
    long pairs = Math.min(PAIRS_A_NODE * spent.length, budgetBytes / 8 / Measured.BYTES);
    measured = new AtomicReferenceArray<>((int) Math.max(1, pairs));
  }

  @Override
  public double delay(int from, int to) {
    RouteTree tree = keptFor(from, to);
    return tree == null ? measure(from, to).delay() : tree.delay[tree.root == to ? from : to];
  }

  @Override
  public int length(int from, int to) {
    RouteTree tree = keptFor(from, to);
    return tree == null ? measure(from, to).length() : tree.hops[tree.root == to ? from : to];
  }

  @Override
  public int[] path(int from, int to) {
    RouteTree tree = keptFor(from, to);
    tree = tree == null ? grownFor(from, to) : tree;
    if (tree == null) {
      return searchPair(from, to);
    }
    return tree.root == to ? tree.path(from, true) : tree.path(to, false);
  }

  private Measured measure(int from, int to) {
    long pair = symmetric && from > to ? (long) to << 32 | from : (long) from << 32 | to;
    int slot = Math.floorMod(HashCommon.mix(pair), measured.length());
    Measured route = measured.get(slot);
    if (route != null && route.pair() == pair) {
      return route;
    }
    RouteTree tree = grownFor(from, to);
    if (tree != null) {
      int far = tree.root == to ? from : to;
      return new Measured(pair, tree.delay[far], tree.hops[far]);
    }
    int[] path = searchPair(from, to);
    route = new Measured(pair, search.delayAlong(path), path.length - 1);
    measured.set(slot, route);
    return route;
  }

  private @Nullable RouteTree keptFor(int from, int to) {
    RouteTree tree = newest;
    if (tree != null && (tree.root == to || (symmetric && tree.root == from))) {
      return tree;
    }
    tree = kept(to);
    return tree == null && symmetric ? kept(from) : tree;
  }

  /** A new tree with this route; null if a search for the one route is the better bet. */
  private @Nullable RouteTree grownFor(int from, int to) {
    if (spent.length == 0) {
      int root = symmetric && to != lastMissed ? from : to;
      lastMissed = to;
      return grow(root);
    }
    int root = symmetric && spent[from] > spent[to] ? from : to;
    int other = root == from ? to : from;
    streak = root != lastMissed ? 0 : streak + (other == lastOther + 1 ? SWEEP_STREAK / 2 : 1);
    lastOther = other;
    lastMissed = root;
    if (spent[root] <= search.ticks.length && streak < SWEEP_STREAK) {
      return null;
    }
    spent[root] = 0;
    return grow(root);
  }

  private int[] searchPair(int from, int to) {
    if (from == to) {
      return new int[] {from};
    }
    Cancellation.check();
    PairSearch idle = idleSearches.poll();
    PairSearch pair = idle == null ? new PairSearch(search) : idle;
    int[] path = byDelay ? pair.leastDelay(from, to) : pair.fewestHops(from, to);
    int share = (int) (pair.work / 2);
    idleSearches.add(pair);
    spent[to] += share;
    spent[from] += symmetric ? share : 0;
    return path;
  }

  private @Nullable RouteTree kept(int root) {
    RouteTree tree = trees.get(slot(root));
    return tree != null && tree.root == root ? tree : null;
  }

  private RouteTree grow(int root) {
    RouteTree tree = byDelay ? search.leastDelay(root) : search.fewestHops(root);
    trees.set(slot(root), tree);
    newest = tree;
    return tree;
  }

  private int slot(int root) {
    return root < trees.length() ? root : root % trees.length();
  }

  @Override
  public long bytes() {
    return trees.length() * (RouteTree.BYTES_PER_NODE * search.links.size() + 80)
        + (symmetric ? 8L : 16L) * search.ticks.length
        + (long) Measured.BYTES * measured.length()
        + 2 * PairSearch.BYTES_PER_NODE * spent.length;
  }
}
