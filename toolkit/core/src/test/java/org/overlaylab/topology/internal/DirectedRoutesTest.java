package org.overlaylab.topology.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jgrapht.Graph;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.alg.shortestpath.FloydWarshallShortestPaths;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.GraphWalk;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.overlaylab.sim.Rng;
import org.overlaylab.topology.Routing;

class DirectedRoutesTest {
  private static final int SIZE = 14;

  @Property(seed = "1", tries = 60)
  void routesOverUnequalDirectionsAreThoseOfJGraphT(
      @ForAll long seed, @ForAll boolean oneWay, @ForAll boolean littleMemory) {
    Rng random = Rng.of(seed, "test");
    Graph<Integer, DefaultWeightedEdge> graph =
        new SimpleDirectedWeightedGraph<>(DefaultWeightedEdge.class);
    IntStream.range(0, SIZE).forEach(graph::addVertex);
    Links.Builder arcs = new Links.Builder();
    for (int link = 0; link < 2 * SIZE; link++) {
      int[] ends = {link % SIZE, (link + 1 + (link < SIZE ? 0 : random.nextInt(SIZE - 1))) % SIZE};
      for (int end = 0; end < (oneWay ? 1 : 2); end++) {
        if (graph.addEdge(ends[end], ends[1 - end]) != null) {
          double delay = 1 + random.nextInt(9);
          graph.setEdgeWeight(ends[end], ends[1 - end], delay);
          arcs.add(ends[end], ends[1 - end], delay);
        }
      }
    }
    Links links = arcs.buildDirected(SIZE);
    assertThat(links.isStronglyConnected()).isTrue();
    long budget = littleMemory ? 1 : 1 << 20;
    Routes byDelay = new TreeRoutes(links, Routing.LEAST_DELAY, seed, budget);
    Routes byHops = new TreeRoutes(links, Routing.HOP_COUNT, seed, budget);
    var oracle = new FloydWarshallShortestPaths<>(graph);
    for (int query = 0; query < 60; query++) {
      int from = random.nextInt(SIZE);
      int to = random.nextInt(SIZE);
      assertThat(byDelay.delay(from, to)).isCloseTo(oracle.getPathWeight(from, to), within(1e-9));
      assertThat(byHops.length(from, to))
          .isEqualTo(BFSShortestPath.findPathBetween(graph, from, to).getLength());
      for (Routes routes : List.of(byDelay, byHops)) {
        List<Integer> path = Arrays.stream(routes.path(from, to)).boxed().toList();
        double sum =
            new GraphWalk<>(graph, path, 0)
                .getEdgeList().stream().mapToDouble(graph::getEdgeWeight).sum();
        assertThat(routes.delay(from, to)).isCloseTo(sum, within(1e-9));
      }
    }
  }
}
