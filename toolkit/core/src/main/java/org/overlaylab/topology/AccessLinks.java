package org.overlaylab.topology;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Heap;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.UserCode;
import org.overlaylab.topology.internal.AccessRoutes;
import org.overlaylab.topology.internal.Links;
import org.overlaylab.topology.internal.Network;
import org.overlaylab.topology.internal.Weights;

/**
 * Hosts attached to another network, each by one link to one of its hosts, chosen at random. The
 * old nodes keep their numbers and become routers. A delay costs one look-up in the old network.
 */
public final class AccessLinks extends TopologyBuilder<AccessLinks> {
  private static final Parameter<Integer> HOSTS =
      Parameter.integer("hosts", "Hosts to attach", 1000, 1, 200_000_000).usually(100, 10_000);
  private static final Parameter<Double> MIN_DELAY =
      Parameter.number("minDelay", "Least delay of an access link, ms", 1, 0, 1e6).usually(0, 10);
  private static final Parameter<Double> MAX_DELAY =
      Parameter.number("maxDelay", "Most delay of an access link, ms", 5, 0, 1e6).usually(1, 50);

  private final Topology routers;

  AccessLinks(Topology routers) {
    super(
        "Topologies" + JavaSource.call("attachHosts", routers),
        HOSTS,
        MIN_DELAY,
        MAX_DELAY,
        Parameter.SEED);
    this.routers = routers;
  }

  /** The number of hosts; 1,000 by default. */
  public AccessLinks hosts(int count) {
    return with(HOSTS, count);
  }

  /** The least delay of an access link; 1 ms by default. */
  public AccessLinks minDelay(double ms) {
    return with(MIN_DELAY, ms);
  }

  /** The most delay of an access link; 5 ms by default. */
  public AccessLinks maxDelay(double ms) {
    return with(MAX_DELAY, ms);
  }

  @Override
  public List<Input> inputs() {
    return UserCode.inputsOf(routers);
  }

  @Override
  AccessLinks reseed(long seed) {
    return new AccessLinks(routers.reseed(seed)).withParametersOf(this).seed(seed);
  }

  @Override
  Network.Parts makeParts(List<Input> inputs) {
    int first = routers.size();
    int size = first + get(HOSTS);
    Heap.require(130.0 * size, "A network of " + size + " nodes");
    int[] edge = routers.hosts();
    Rng random = random("access routers");
    int[] router = new int[size];
    Arrays.setAll(router, node -> node < first ? node : edge[random.nextInt(edge.length)]);
    if (routers.weights().length > 0) {
      System.arraycopy(Weights.draw(routers, get(HOSTS), random), 0, router, first, get(HOSTS));
    }
    double[] access = new double[size];
    System.arraycopy(uniform(size - first, MIN_DELAY, MAX_DELAY), 0, access, first, size - first);
    Network.Parts parts = connect(router, access);
    if (routers.hasTiers()) {
      parts.tiers(
          domains(Tier.METRO, router),
          domains(Tier.PROVINCE, router),
          domains(Tier.BACKBONE, router));
    }
    return parts
        .hosts(IntStream.range(first, size).toArray())
        .labels(IntStream.range(0, first).mapToObj(routers::label).toList())
        .positions(node -> routers.position(router[node]).orElse(null))
        .notes(routers.notes())
        .note("Generated: peers go on " + get(HOSTS) + " hosts, each linked to a random router.");
  }

  private Network.Parts connect(int[] router, double[] access) {
    AccessRoutes routes = new AccessRoutes(routers, router, access);
    if (!routers.hasPaths()) {
      return new Network.Parts(router.length, routes);
    }
    Links.Builder links = new Links.Builder();
    Network.linksOf(routers).forEachArc(links::add);
    for (int host = routers.size(); host < router.length; host++) {
      links.add(router[host], host, access[host]);
      links.add(host, router[host], access[host]);
    }
    return new Network.Parts(links.buildDirected(router.length), routes)
        .losses(Network.lossesOf(routers).ofLinks());
  }

  private int[] domains(Tier tier, int[] router) {
    return Arrays.stream(router).map(node -> routers.domain(tier, node)).toArray();
  }
}
