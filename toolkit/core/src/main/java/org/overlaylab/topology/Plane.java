package org.overlaylab.topology;

import java.util.List;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Parameter;
import org.overlaylab.topology.internal.CoordinateDelays;
import org.overlaylab.topology.internal.Network;

/** Hosts placed at random in a square, with distance as one-way delay. It has no links or paths. */
public final class Plane extends TopologyBuilder<Plane> {
  private static final Parameter<Integer> NODES =
      Parameter.integer("nodes", "Hosts", 1000, 1, 200_000_000).usually(100, 10_000);
  private static final Parameter<Double> SIDE =
      Parameter.number("side", "Side of the square, ms", 100, 0, 1e6).usually(10, 300);

  Plane() {
    super("Topologies.plane()", NODES, SIDE, Parameter.SEED);
  }

  /** The number of hosts; 1,000 by default. */
  public Plane nodes(int count) {
    return with(NODES, count);
  }

  /** The delay along one side of the square; 100 ms by default. */
  public Plane side(double ms) {
    return with(SIDE, ms);
  }

  @Override
  Network.Parts makeParts(List<Input> inputs) {
    int size = get(NODES);
    CoordinateDelays delays = CoordinateDelays.random(size, get(SIDE), random("plane"));
    return new Network.Parts(size, delays)
        .positions(delays::position)
        .note("Generated: a delay is the distance between two random points.");
  }
}
