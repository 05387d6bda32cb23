package org.overlaylab.overlay.mesh.internal;

import java.util.Arrays;

/** Disjoint sets of the numbers from 0, without the boxing of JGraphT's {@code UnionFind}. */
public final class DisjointSets {
  private final int[] parents;

  /** Each number in a group of its own. */
  public DisjointSets(int size) {
    parents = new int[size];
    Arrays.setAll(parents, member -> member);
  }

  /** The member that stands for this one's group. */
  public int of(int member) {
    int at = member;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  /** Puts the second's group into the first's, which keeps its name. */
  public void merge(int first, int second) {
    int name = of(first);
    parents[of(second)] = name;
  }
}
