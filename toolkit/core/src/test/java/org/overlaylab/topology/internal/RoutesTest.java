package org.overlaylab.topology.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.junit.jupiter.api.Test;
import org.overlaylab.sim.Rng;
import org.overlaylab.topology.Routing;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;

class RoutesTest {
  /** Few distinct delays make many ties, and few links leave several components. */
  private static Links randomLinks(long seed, int size) {
    Rng random = Rng.of(seed, "test");
    Links.Builder links = new Links.Builder();
    int least = random.nextInt(2);
    int spread = 1 + random.nextInt(4);
    for (int link = random.nextInt(3 * size); link > 0; link--) {
      links.add(
          random.nextInt(size), random.nextInt(size), (least + random.nextInt(spread)) / 10.0);
    }
    return links.build(size);
  }

  private static double delayAlong(Links links, int[] path) {
    return IntStream.range(1, path.length)
        .mapToDouble(step -> links.between(path[step - 1], path[step]))
        .sum();
  }

  @Property(seed = "1", tries = 40)
  void leastDelayAgreesWithJGraphTAndIsSymmetric(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 25) int size) {
    Links links = randomLinks(seed, size);
    ShortestPaths search = new ShortestPaths(links, Ties.of(seed));
    for (int from = 0; from < size; from++) {
      var expected = new DijkstraShortestPath<>(ReadOnlyGraph.of(links)).getPaths(from);
      RouteTree out = search.leastDelay(from);
      for (int to = 0; to < size; to++) {
        RouteTree back = search.leastDelay(to);
        assertThat(out.delay[to]).isCloseTo(expected.getWeight(to), within(1e-9));
        assertThat(out.delay[to]).isEqualTo(back.delay[from]);
        assertThat(out.path(to, false)).isEqualTo(back.path(from, true));
        if (out.hops[to] >= 0) {
          assertThat(delayAlong(links, out.path(to, false))).isCloseTo(out.delay[to], within(1e-9));
        }
      }
    }
  }

  /** Buckets then hold many short links, and the long ones lie far beyond the buckets. */
  @Property(seed = "1", tries = 20)
  void delaysOfVeryDifferentSizesGiveTheRoutesOfAPairSearch(@ForAll long seed) {
    Rng random = Rng.of(seed, "test");
    Links.Builder added = new Links.Builder();
    for (int link = 0; link < 900; link++) {
      double delay = Math.scalb(1.0 + random.nextInt(3), random.nextInt(20) - 8);
      added.add(random.nextInt(300), random.nextInt(300), random.chance(0.06) ? 0 : delay);
    }
    Links links = added.build(300);
    ShortestPaths search = new ShortestPaths(links, Ties.of(seed));
    RouteTree tree = search.leastDelay(0);
    PairSearch pair = new PairSearch(search);
    var expected = new DijkstraShortestPath<>(ReadOnlyGraph.of(links)).getPaths(0);
    for (int to = 1; to < 300; to++) {
      assertThat(tree.delay[to]).isCloseTo(expected.getWeight(to), within(1e-8));
      assertThat(tree.path(to, false)).isEqualTo(pair.leastDelay(0, to));
    }
  }

  @Property(seed = "1", tries = 40)
  void hopCountAgreesWithJGraphT(@ForAll long seed, @ForAll @IntRange(min = 1, max = 25) int size) {
    Links links = randomLinks(seed, size);
    Routes routes = new TreeRoutes(links, Routing.HOP_COUNT, seed);
    for (int from = 0; from < size; from++) {
      var expected = new BFSShortestPath<>(ReadOnlyGraph.of(links)).getPaths(from);
      for (int to = 0; to < size; to++) {
        var path = expected.getPath(to);
        assertThat(routes.length(from, to)).isEqualTo(path == null ? -1 : path.getLength());
        if (path != null) {
          assertThat(routes.delay(from, to))
              .isCloseTo(delayAlong(links, routes.path(from, to)), within(1e-9));
        }
      }
    }
  }

  @Property(seed = "1", tries = 150)
  void theMemoryBudgetChangesNoRoute(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 60) int size, @ForAll Routing routing) {
    Links links = randomLinks(seed, size);
    Routes roomy = new TreeRoutes(links, routing, seed);
    Routes tight = new TreeRoutes(links, routing, seed, seed % 2 == 0 ? 0 : 4000);
    Rng random = Rng.of(seed, "pairs");
    for (int pair = 0; pair < 200; pair++) {
      int from = random.nextInt(size);
      int to = random.nextInt(size);
      assertThat(tight.path(from, to)).isEqualTo(roomy.path(from, to));
      assertThat(tight.delay(from, to)).isEqualTo(roomy.delay(from, to));
      assertThat(tight.length(from, to)).isEqualTo(roomy.length(from, to));
    }
  }

  @Test
  void theHierarchyGivesTheRoutesOfAPlainSearch() {
    Topology net =
        Topologies.transitStub().transitDomains(3).transitNodes(4).stubs(2).stubNodes(6).build();
    Links.Builder added = new Links.Builder();
    var graph = net.graph();
    for (var edge : graph.edgeSet()) {
      added.add(graph.getEdgeSource(edge), graph.getEdgeTarget(edge), graph.getEdgeWeight(edge));
    }
    Links links = added.build(net.size());
    int[] stubStart = IntStream.rangeClosed(0, 24).map(stub -> 12 + 6 * stub).toArray();
    for (Routing routing : Routing.values()) {
      Routes plain = new TreeRoutes(links, routing, 1);
      Routes quick =
          routing == Routing.LEAST_DELAY
              ? new StubRoutes(links, stubStart, 1)
              : new StubHopRoutes(links, stubStart, 1);
      Hops hops = new Hops(net.size());
      Arrays.setAll(hops.to, node -> node);
      for (int from = 0; from < net.size(); from++) {
        Arrays.fill(hops.from, from);
        quick.measure(hops, net.size());
        for (int to = 0; to < net.size(); to++) {
          assertThat(hops.delays[to]).isEqualTo(quick.delay(from, to));
          assertThat(hops.lengths[to]).isEqualTo(quick.length(from, to));
          assertThat(quick.path(from, to)).isEqualTo(plain.path(from, to));
          assertThat(quick.length(from, to)).isEqualTo(plain.length(from, to));
          assertThat(quick.delay(from, to)).isCloseTo(plain.delay(from, to), within(1e-9));
        }
      }
    }
  }
}
