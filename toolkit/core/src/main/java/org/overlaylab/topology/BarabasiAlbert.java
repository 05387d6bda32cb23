package org.overlaylab.topology;

import java.util.List;
import org.jgrapht.generate.BarabasiAlbertGraphGenerator;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.internal.Heap;
import org.overlaylab.topology.internal.Network;

/**
 * A scale-free graph by preferential attachment (Barabási and Albert, Science 286, 1999), from
 * JGraphT's generator, in time linear in the links. Routers lie at random in a square, and a link's
 * delay is its length.
 */
public final class BarabasiAlbert extends TopologyBuilder<BarabasiAlbert> {
  private static final Parameter<Integer> LINKS_PER_NODE =
      Parameter.integer("linksPerNode", "Links that each new router makes", 2, 1, 1000)
          .usually(1, 8);

  BarabasiAlbert() {
    super(
        "Topologies.barabasiAlbert()",
        RouterMap.NODES,
        LINKS_PER_NODE,
        RouterMap.SIDE,
        ROUTING,
        Parameter.SEED);
  }

  /** The number of routers; 1,000 by default. */
  public BarabasiAlbert nodes(int count) {
    return with(RouterMap.NODES, count);
  }

  /**
   * m, the links that each new router makes; 2 by default. Growth starts from a clique of m + 1.
   */
  public BarabasiAlbert linksPerNode(int count) {
    return with(LINKS_PER_NODE, count);
  }

  /** The delay along one side of the square; 20 ms by default. */
  public BarabasiAlbert side(double ms) {
    return with(RouterMap.SIDE, ms);
  }

  /** How routes are chosen; by least delay unless set. */
  public BarabasiAlbert routing(Routing routing) {
    return with(ROUTING, routing);
  }

  @Override
  Network.Parts makeParts(List<Input> inputs) {
    int size = get(RouterMap.NODES);
    int each = get(LINKS_PER_NODE);
    if (each >= size) {
      throw new IllegalArgumentException(
          "linksPerNode must be less than nodes (" + size + "), but was " + each + ".");
    }
    Heap.require(400.0 * size * (1 + each), "A Barabási-Albert graph of " + size + " routers");
    RouterMap map = new RouterMap(this);
    generate(
        new BarabasiAlbertGraphGenerator<>(each + 1, each, size, random("attachment").toRandom()),
        map::link);
    return map.parts("Generated: a Barabási-Albert graph.");
  }
}
