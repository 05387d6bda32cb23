package org.overlaylab.topology.internal;

import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.math.NumberUtils;

/** Connected components by union-find, each named by its lowest node. For one thread. */
public final class Components {
  private final int[] parent;
  private int count;

  /** So many nodes, all apart. */
  public Components(int size) {
    parent = IntStream.range(0, size).toArray();
    count = size;
  }

  /** Joins two nodes' components, and tells whether they were apart. */
  public boolean join(int one, int other) {
    int first = of(one);
    int second = of(other);
    if (first == second) {
      return false;
    }
    parent[Math.max(first, second)] = Math.min(first, second);
    count--;
    return true;
  }

  /** The lowest node in a node's component. */
  public int of(int node) {
    int at = node;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /** The number of components. */
  public int count() {
    return count;
  }

  /** Those of these nodes that are in one component with a node. */
  public int[] with(int node, int[] nodes) {
    return IntStream.of(nodes).filter(other -> of(other) == of(node)).toArray();
  }

  /** Those of these nodes that are in the component with the most; the lowest, among equals. */
  public int[] largest(int[] nodes) {
    int[] sizes = new int[parent.length];
    for (int node : nodes) {
      sizes[of(node)]++;
    }
    return with(ArrayUtils.indexOf(sizes, NumberUtils.max(sizes)), nodes);
  }
}
