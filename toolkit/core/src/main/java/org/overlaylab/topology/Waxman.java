package org.overlaylab.topology;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Heap;
import org.overlaylab.topology.internal.Components;
import org.overlaylab.topology.internal.Network;

/**
 * Waxman's random graph ("Routing of multipoint connections", IEEE JSAC 6(9), 1988). Routers lie in
 * a square, and two at distance d are linked with a chance in proportion to exp(-d / αL), where L
 * is the diagonal. The mean degree takes the place of his β, so that time is linear in the links.
 * Each component that is left over is joined by one more link, drawn by the same rule.
 */
public final class Waxman extends TopologyBuilder<Waxman> {
  private static final Parameter<Double> DEGREE =
      Parameter.number("degree", "Mean links of a router", 4, 0, 1000).usually(2, 10);
  private static final Parameter<Double> ALPHA =
      Parameter.number("alpha", "Reach of links, as a share of the diagonal", 0.15, 0.01, 100)
          .usually(0.05, 1);
  private static final int MOST_DRAWS = 1_000_000;

  Waxman() {
    super(
        "Topologies.waxman()",
        RouterMap.NODES,
        DEGREE,
        ALPHA,
        RouterMap.SIDE,
        ROUTING,
        Parameter.SEED);
  }

  /** The number of routers; 1,000 by default. */
  public Waxman nodes(int count) {
    return with(RouterMap.NODES, count);
  }

  /** The mean number of links of a router, before components are joined; 4 by default. */
  public Waxman degree(double mean) {
    return with(DEGREE, mean);
  }

  /** α: less favours short links; 0.15 by default. */
  public Waxman alpha(double alpha) {
    return with(ALPHA, alpha);
  }

  /** The delay along one side of the square; 20 ms by default. */
  public Waxman side(double ms) {
    return with(RouterMap.SIDE, ms);
  }

  /** How routes are chosen; by least delay unless set. */
  public Waxman routing(Routing routing) {
    return with(ROUTING, routing);
  }

  @Override
  Network.Parts makeParts(List<Input> inputs) {
    int size = get(RouterMap.NODES);
    double degree = isSet(DEGREE) ? get(DEGREE) : Math.min(get(DEGREE), size - 1);
    long wanted = Math.round(degree * size / 2);
    Heap.require(120.0 * size + 230.0 * wanted, "A Waxman graph of " + size + " routers");
    RouterMap map = new RouterMap(this);
    Rng random = random("waxman");
    double reach = get(ALPHA) * get(RouterMap.SIDE) * Math.sqrt(2);
    Components components = new Components(size);
    Set<Long> linked = new HashSet<>();
    for (int failures = 0; linked.size() < wanted; failures++) {
      int one = random.nextInt(size);
      int other = random.nextInt(size);
      if (one < other
          && map.distance(one, other) < random.exponential(reach)
          && linked.add((long) one * size + other)) {
        Cancellation.check();
        map.link(one, other);
        components.join(one, other);
        failures = 0;
      } else if (failures > MOST_DRAWS || degree > size - 1) {
        throw new IllegalArgumentException(
            this + " cannot place " + wanted + " links. Lower degree, or raise alpha or nodes.");
      }
    }
    for (int node = 1; node < size; node++) {
      if (components.of(node) == node) {
        map.link(node, earlierRouter(node, map, reach, random));
      }
    }
    return map.parts(
        "Generated: a Waxman graph. Links added to connect it: " + (components.count() - 1) + ".");
  }

  /**
   * One drawn by Waxman's rule; if all are too far to be drawn soon, the nearest that was tried.
   */
  private static int earlierRouter(int node, RouterMap map, double reach, Rng random) {
    int nearest = 0;
    for (int draw = 0; draw < 1000; draw++) {
      int other = random.nextInt(node);
      if (map.distance(node, other) < random.exponential(reach)) {
        return other;
      }
      nearest = map.distance(node, other) < map.distance(node, nearest) ? other : nearest;
    }
    return nearest;
  }
}
