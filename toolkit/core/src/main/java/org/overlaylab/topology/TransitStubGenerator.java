package org.overlaylab.topology;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Heap;
import org.overlaylab.topology.internal.Components;
import org.overlaylab.topology.internal.Links;
import org.overlaylab.topology.internal.Network;
import org.overlaylab.topology.internal.Routes;
import org.overlaylab.topology.internal.StubHopRoutes;
import org.overlaylab.topology.internal.StubRoutes;
import org.overlaylab.topology.internal.TreeRoutes;

/** Draws one {@link TransitStub} network. */
final class TransitStubGenerator {
  /** Up to this size, a hop-count tree for every destination takes at most 64 MB. */
  private static final int MOST_NODES_FOR_TREES = 2048;

  private final TransitStub model;
  private final TransitStub.Shape shape;
  private final int core;
  private final int stubCount;
  private final Rng wiring;
  private final Rng delays;
  private final double spread;
  private final Links.Builder links = new Links.Builder();

  TransitStubGenerator(TransitStub model, TransitStub.Shape shape) {
    this.model = model;
    this.shape = shape;
    core = shape.domains() * shape.transitNodes();
    stubCount = core * shape.stubs();
    wiring = model.random("transit-stub links");
    delays = model.random("transit-stub delays");
    spread = model.get(TransitStub.DELAY_SPREAD);
  }

  Network.Parts generate() {
    int size = shape.nodes();
    double linksEach = 1 + model.get(TransitStub.STUB_DENSITY) * size / stubCount / 2;
    Heap.require(size * (60 + 80 * linksEach), "A transit-stub network of " + size + " nodes");
    int[] stubStart = new int[stubCount + 1];
    Arrays.setAll(stubStart, stub -> core + (int) ((long) (size - core) * stub / stubCount));
    wireCore();
    int[] metro = new int[size];
    Arrays.fill(metro, -1);
    for (int stub = 0; stub < stubCount; stub++) {
      int first = stubStart[stub];
      int nodes = stubStart[stub + 1] - first;
      Arrays.fill(metro, first, first + nodes, stub);
      wireDomain(first, nodes, TransitStub.STUB_DENSITY, TransitStub.STUB_DELAY);
      link(stub / shape.stubs(), first + wiring.nextInt(nodes), TransitStub.UPLINK_DELAY);
    }
    boolean strict = !wireExtras(metro);
    int[] province = new int[size];
    Arrays.setAll(province, node -> node < core ? node : metro[node] / shape.stubs());
    int[] backbone = Arrays.stream(province).map(node -> node / shape.transitNodes()).toArray();
    Links built = links.build(size);
    return new Network.Parts(built, routes(built, stubStart, strict))
        .hosts(IntStream.range(core, size).toArray())
        .tiers(metro, province, backbone)
        .note(note());
  }

  private Routes routes(Links built, int[] stubStart, boolean strict) {
    Routing routing = model.get(TopologyBuilder.ROUTING);
    long seed = model.get(Parameter.SEED);
    if (strict && routing == Routing.LEAST_DELAY) {
      return new StubRoutes(built, stubStart, seed);
    }
    return strict && built.size() > MOST_NODES_FOR_TREES
        ? new StubHopRoutes(built, stubStart, seed)
        : new TreeRoutes(built, routing, seed);
  }

  private void wireCore() {
    int each = shape.transitNodes();
    for (int domain = 0; domain < shape.domains(); domain++) {
      wireDomain(domain * each, each, TransitStub.TRANSIT_DENSITY, TransitStub.TRANSIT_DELAY);
    }
    connectedRandomGraph(
        shape.domains(),
        model.get(TransitStub.DOMAIN_DENSITY),
        (one, other) ->
            link(
                one * each + wiring.nextInt(each),
                other * each + wiring.nextInt(each),
                TransitStub.DOMAIN_DELAY));
  }

  private void wireDomain(int first, int nodes, Parameter<Double> density, Parameter<Double> mean) {
    connectedRandomGraph(
        nodes, model.get(density), (one, other) -> link(first + one, first + other, mean));
  }

  /** G(n, p), then a link from each component that is left over to a random earlier node. */
  private void connectedRandomGraph(int nodes, double density, BiConsumer<Integer, Integer> link) {
    Components components = new Components(nodes);
    for (int one = 1; one < nodes; one++) {
      Cancellation.check();
      for (int other = 0; other < one; other++) {
        if (wiring.chance(density)) {
          components.join(one, other);
          link.accept(one, other);
        }
      }
    }
    for (int node = 1; node < nodes; node++) {
      if (components.of(node) == node) {
        link.accept(node, wiring.nextInt(node));
      }
    }
  }

  private boolean wireExtras(int[] metro) {
    int before = links.count();
    int hosts = shape.nodes() - core;
    for (int left = model.get(TransitStub.EXTRA_UPLINKS); left > 0; left--) {
      link(wiring.nextInt(core), core + wiring.nextInt(hosts), TransitStub.UPLINK_DELAY);
    }
    int left = stubCount > 1 ? model.get(TransitStub.EXTRA_STUB_LINKS) : 0;
    while (left > 0) {
      int one = core + wiring.nextInt(hosts);
      int other = core + wiring.nextInt(hosts);
      if (metro[one] != metro[other]) {
        link(one, other, TransitStub.UPLINK_DELAY);
        left--;
      }
    }
    return links.count() > before;
  }

  private void link(int one, int other, Parameter<Double> mean) {
    links.add(one, other, model.get(mean) * delays.uniform(1 - spread, 1 + spread));
  }

  private String note() {
    int hosts = shape.nodes() - core;
    int least = hosts / stubCount;
    String each = hosts % stubCount == 0 ? Integer.toString(least) : least + " or " + (least + 1);
    return "Generated: %s transit domains of %s nodes, each node with %s stub domains of %s nodes."
        .formatted(shape.domains(), shape.transitNodes(), shape.stubs(), each);
  }
}
