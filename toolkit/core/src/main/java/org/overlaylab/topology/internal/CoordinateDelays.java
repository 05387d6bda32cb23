package org.overlaylab.topology.internal;

import java.util.Arrays;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Heap;
import org.overlaylab.topology.Position;

/** Delay as distance in a plane. */
public final class CoordinateDelays implements Delays {
  private final double[] points;

  /** Takes over the points: x and y in ms for each node in turn. */
  public CoordinateDelays(double[] points) {
    this.points = points;
  }

  /** Points drawn uniformly from a square. */
  public static CoordinateDelays random(int size, double side, Rng random) {
    Heap.require(48.0 * size, "A plane of " + size + " nodes");
    double[] points = new double[2 * size];
    Arrays.setAll(points, unused -> random.uniform(0, side));
    return new CoordinateDelays(points);
  }

  @Override
  public double delay(int from, int to) {
    double dx = points[2 * from] - points[2 * to];
    double dy = points[2 * from + 1] - points[2 * to + 1];
    return Math.sqrt(dx * dx + dy * dy);
  }

  /** A node's place in the plane. */
  public Position position(int node) {
    return new Position(points[2 * node], points[2 * node + 1], false);
  }

  @Override
  public long bytes() {
    return 8L * points.length;
  }
}
