package org.overlaylab.topology.internal;

import java.util.Arrays;
import java.util.stream.Stream;
import org.overlaylab.sim.internal.Heap;

/**
 * Distinct links with delays, in compressed sparse rows sorted by neighbour. A link is two arcs,
 * one for each direction. Their delays may differ, and one that carries no traffic is infinite.
 */
public final class Links {
  final int[] start;
  final int[] neighbor;
  final double[] delay;

  private Links(int[] start, int[] neighbor, double[] delay) {
    this.start = start;
    this.neighbor = neighbor;
    this.delay = delay;
  }

  /** Receives links. */
  @FunctionalInterface
  public interface Visitor {
    /** One link. */
    void link(int from, int to, double delay);
  }

  /** The number of nodes. */
  public int size() {
    return start.length - 1;
  }

  /** The number of links. */
  public int count() {
    return neighbor.length / 2;
  }

  /** Visits each link once, from its lower end. */
  public void forEach(Visitor visitor) {
    for (int node = 0; node < size(); node++) {
      for (int arc = start[node]; arc < start[node + 1]; arc++) {
        if (node < neighbor[arc]) {
          visitor.link(node, neighbor[arc], delay[arc]);
        }
      }
    }
  }

  /** Visits each link twice, once in each direction. */
  public void forEachArc(Visitor visitor) {
    for (int node = 0; node < size(); node++) {
      for (int arc = start[node]; arc < start[node + 1]; arc++) {
        visitor.link(node, neighbor[arc], delay[arc]);
      }
    }
  }

  /** For each arc, the delay of the opposite one. */
  double[] reversed() {
    double[] back = new double[delay.length];
    int[] next = start.clone();
    for (int arc = 0; arc < delay.length; arc++) {
      back[next[neighbor[arc]]++] = delay[arc];
    }
    return back;
  }

  /** Whether every link has the same delay both ways. */
  public boolean isSymmetric() {
    return Arrays.equals(delay, reversed());
  }

  /** The number of links that carry traffic in one direction only. */
  public long oneWayCount() {
    return Arrays.stream(delay).filter(Double::isInfinite).count();
  }

  /** The same links, where a direction that has no delay takes that of the other. */
  public Links bothWays() {
    double[] back = reversed();
    Arrays.setAll(back, arc -> Double.isFinite(delay[arc]) ? delay[arc] : back[arc]);
    return new Links(start, neighbor, back);
  }

  /** Whether every node reaches every other, given that some links go one way only. */
  public boolean isStronglyConnected() {
    return Stream.of(this, new Links(start, neighbor, reversed()))
        .map(links -> new ShortestPaths(links, Ties.of(1)).fewestHops(0))
        .allMatch(tree -> Arrays.stream(tree.hops).allMatch(hops -> hops >= 0));
  }

  /** The delay from a node to its neighbour. */
  double between(int from, int to) {
    return delay[arc(from, to)];
  }

  int arc(int from, int to) {
    return Arrays.binarySearch(neighbor, start[from], start[from + 1], to);
  }

  /** The links among the nodes from {@code first} up to {@code end}, renumbered from 0. */
  Links slice(int first, int end) {
    Builder slice = new Builder();
    for (int node = first; node < end; node++) {
      for (int arc = start[node]; arc < start[node + 1]; arc++) {
        if (node < neighbor[arc] && neighbor[arc] < end) {
          slice.add(node - first, neighbor[arc] - first, delay[arc]);
        }
      }
    }
    return slice.build(end - first);
  }

  /** The same links, each with a delay of 1. */
  Links unweighted() {
    double[] ones = new double[delay.length];
    Arrays.fill(ones, 1);
    return new Links(start, neighbor, ones);
  }

  /** The connected components. */
  public Components components() {
    Components components = new Components(size());
    forEach((from, to, unused) -> components.join(from, to));
    return components;
  }

  long bytes() {
    return 4L * start.length + 12L * neighbor.length;
  }

  /** Collects links. Self-loops are dropped, and of parallel links the quickest is kept. */
  public static final class Builder {
    private int[] ends = new int[32];
    private double[] delays = new double[16];
    private int count;

    /** Adds a link. */
    public void add(int from, int to, double delay) {
      if (count == delays.length) {
        Heap.require(100.0 * count, "A network of more than " + count + " links");
        ends = Arrays.copyOf(ends, 4 * count);
        delays = Arrays.copyOf(delays, 2 * count);
      }
      ends[2 * count] = from;
      ends[2 * count + 1] = to;
      delays[count++] = delay;
    }

    /** The number of links added. */
    public int count() {
      return count;
    }

    /** The node at which a link starts, by the order in which the links were added. */
    public int from(int link) {
      return ends[2 * link];
    }

    /** The node at which a link ends. */
    public int to(int link) {
      return ends[2 * link + 1];
    }

    /** Visits the links as they were added. */
    public void forEach(Visitor visitor) {
      for (int link = 0; link < count; link++) {
        visitor.link(from(link), to(link), delays[link]);
      }
    }

    /** The links, among so many nodes. */
    public Links build(int size) {
      return build(size, false);
    }

    /** As {@link #build(int)}, where each delay holds only in the direction that was added. */
    public Links buildDirected(int size) {
      return build(size, true);
    }

    private Links build(int size, boolean directed) {
      int[] start = new int[size + 1];
      for (int end = 0; end < 2 * count; end++) {
        start[ends[end] + 1]++;
      }
      for (int node = 0; node < size; node++) {
        start[node + 1] += start[node];
      }
      long[] arcs = new long[2 * count];
      int[] next = start.clone();
      for (int end = 0; end < 2 * count; end++) {
        arcs[next[ends[end]]++] = ((long) ends[end ^ 1] << 32) | end;
      }
      return merge(start, arcs, directed);
    }

    /** Each arc holds its far end above its own number, so sorting groups parallel links. */
    private Links merge(int[] rows, long[] arcs, boolean directed) {
      int[] start = new int[rows.length];
      int[] neighbor = new int[arcs.length];
      double[] delay = new double[arcs.length];
      int kept = 0;
      for (int node = 0; node + 1 < rows.length; node++) {
        Arrays.sort(arcs, rows[node], rows[node + 1]);
        for (int arc = rows[node]; arc < rows[node + 1]; arc++) {
          int far = (int) (arcs[arc] >>> 32);
          int end = (int) arcs[arc];
          double ms = directed && end % 2 == 1 ? Double.POSITIVE_INFINITY : delays[end / 2];
          if (kept > start[node] && neighbor[kept - 1] == far) {
            delay[kept - 1] = Math.min(delay[kept - 1], ms);
          } else if (far != node) {
            neighbor[kept] = far;
            delay[kept++] = ms;
          }
        }
        start[node + 1] = kept;
      }
      return new Links(start, Arrays.copyOf(neighbor, kept), Arrays.copyOf(delay, kept));
    }
  }
}
