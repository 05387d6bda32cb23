package org.overlaylab.topology;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.internal.Heap;
import org.overlaylab.topology.internal.HierarchyRoutes;
import org.overlaylab.topology.internal.Links;
import org.overlaylab.topology.internal.Network;

/**
 * The national network of Ren, Lei and Zhang ("Data Traffic Optimization in P2P Application Layer",
 * 2011): one backbone, provinces, and metro networks. Each node is a whole network with a delay of
 * its own, and a route costs the sum over the networks that it crosses.
 *
 * <p>The metro networks are numbered first and are the hosts; many peers may share one. Then come
 * the provinces, and last the backbone. A delay takes constant time.
 */
public final class ThreeTier extends TopologyBuilder<ThreeTier> {
  private static final int MOST = 50_000_000;
  private static final Parameter<Integer> PROVINCES =
      Parameter.integer("provinces", "Provinces", 20, 1, MOST).usually(1, 50);
  private static final Parameter<Integer> METROS =
      Parameter.integer("metros", "Metro networks in all", 200, 1, MOST).usually(50, 1000);
  private static final Parameter<Double> MIN_METRO = ms("minMetroDelay", "Least metro", 0.3);
  private static final Parameter<Double> MAX_METRO = ms("maxMetroDelay", "Most metro", 1);
  private static final Parameter<Double> MIN_PROVINCE = ms("minProvinceDelay", "Least province", 1);
  private static final Parameter<Double> MAX_PROVINCE = ms("maxProvinceDelay", "Most province", 10);
  private static final Parameter<Double> MIN_BACKBONE =
      ms("minBackboneDelay", "Least backbone", 10);
  private static final Parameter<Double> MAX_BACKBONE = ms("maxBackboneDelay", "Most backbone", 15);

  ThreeTier() {
    super(
        "Topologies.threeTier()",
        PROVINCES,
        METROS,
        MIN_METRO,
        MAX_METRO,
        MIN_PROVINCE,
        MAX_PROVINCE,
        MIN_BACKBONE,
        MAX_BACKBONE,
        Parameter.SEED);
  }

  private static Parameter<Double> ms(String name, String which, double usual) {
    return Parameter.number(name, which + " delay, ms", usual, 0, 1e6).usually(0, 3 * usual);
  }

  /** The number of provinces; 20 by default. */
  public ThreeTier provinces(int count) {
    return with(PROVINCES, count);
  }

  /** The number of metro networks, shared evenly among the provinces; 200 by default. */
  public ThreeTier metros(int count) {
    return with(METROS, count);
  }

  /** The least delay across a metro network; 0.3 ms by default. */
  public ThreeTier minMetroDelay(double ms) {
    return with(MIN_METRO, ms);
  }

  /** The most delay across a metro network; 1 ms by default. */
  public ThreeTier maxMetroDelay(double ms) {
    return with(MAX_METRO, ms);
  }

  /** The least delay across a province; 1 ms by default. */
  public ThreeTier minProvinceDelay(double ms) {
    return with(MIN_PROVINCE, ms);
  }

  /** The most delay across a province; 10 ms by default. */
  public ThreeTier maxProvinceDelay(double ms) {
    return with(MAX_PROVINCE, ms);
  }

  /** The least delay across the backbone; 10 ms by default. */
  public ThreeTier minBackboneDelay(double ms) {
    return with(MIN_BACKBONE, ms);
  }

  /** The most delay across the backbone; 15 ms by default. */
  public ThreeTier maxBackboneDelay(double ms) {
    return with(MAX_BACKBONE, ms);
  }

  @Override
  Network.Parts makeParts(List<Input> inputs) {
    int metros = get(METROS);
    int provinces = get(PROVINCES);
    if (metros < provinces) {
      throw new IllegalArgumentException(
          "metros must be at least provinces (" + provinces + "), but was " + metros + ".");
    }
    int root = metros + provinces;
    Heap.require(150.0 * root, "A three-tier network of " + metros + " metros");
    double[] metroDelay = uniform(metros, MIN_METRO, MAX_METRO);
    double[] provinceDelay = uniform(provinces, MIN_PROVINCE, MAX_PROVINCE);
    double backboneDelay = uniform(1, MIN_BACKBONE, MAX_BACKBONE)[0];
    int[] metro = new int[root + 1];
    int[] province = new int[root + 1];
    Arrays.setAll(metro, node -> node < metros ? node : -1);
    Arrays.setAll(
        province, node -> node < metros ? (int) ((long) node * provinces / metros) : node - metros);
    province[root] = -1;
    // A network that a route passes through gives half its delay to the link on each side.
    int[] parent = new int[root + 1];
    double[] uplink = new double[root + 1];
    Links.Builder links = new Links.Builder();
    for (int node = 0; node < root; node++) {
      parent[node] = node < metros ? metros + province[node] : root;
      uplink[node] =
          provinceDelay[province[node]] / 2
              + (node < metros ? metroDelay[node] : backboneDelay / 2);
      links.add(node, parent[node], uplink[node]);
    }
    return new Network.Parts(links.build(root + 1), new HierarchyRoutes(parent, uplink))
        .hosts(IntStream.range(0, metros).toArray())
        .localDelays(metroDelay)
        .tiers(metro, province, new int[root + 1])
        .note("Generated: each host is a metro network, which many peers may share.");
  }
}
