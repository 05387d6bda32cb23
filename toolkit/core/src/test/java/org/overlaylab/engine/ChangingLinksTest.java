package org.overlaylab.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.scoring.ClusteringCoefficient;
import org.jgrapht.alg.shortestpath.FloydWarshallShortestPaths;
import org.jgrapht.graph.AsSubgraph;
import org.jgrapht.graph.AsUndirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.junit.jupiter.api.Test;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Result;
import org.overlaylab.testing.Cyclon;
import org.overlaylab.testing.Flat;
import org.overlaylab.testing.Gossip;
import org.overlaylab.testing.Scripted;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import org.overlaylab.workload.broadcast.Broadcasts;
import tech.tablesaw.api.Row;

class ChangingLinksTest {
  private static final Topology NET = Topologies.plane().nodes(90).build();
  private static final Overlay MESH = Overlays.mesh().on(NET);
  private static final Duration SHORT = Duration.ofSeconds(10);

  private static Graph<Integer, DefaultEdge> finalLinks(Result result) {
    Set<Integer> up = result.states(Protocol.class).keySet();
    Graph<Integer, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
    up.forEach(graph::addVertex);
    for (Row link : result.table("neighbors")) {
      if (up.contains(link.getInt("neighbor"))) {
        graph.addEdge(link.getInt("peer"), link.getInt("neighbor"));
      }
    }
    return graph;
  }

  @Test
  void aLinkIsOneWayAndCountsOnce() {
    Result result =
        Flat.mesh(3, 1)
            .protocol(
                Scripted.recording(
                    me -> {
                      if (me.index() == 0) {
                        me.unlink(1);
                        me.unlink(1);
                        me.link(2);
                        me.link(0);
                      }
                    }))
            .run();
    assertThat(result.table("neighbors").intColumn("peer").asList()).containsExactly(0, 1, 1, 2, 2);
    assertThat(result.table("neighbors").intColumn("neighbor").getInt(0)).isEqualTo(2);
  }

  @Test
  void theShapeIsThatWhichJGraphTFinds() {
    for (double failed : new double[] {0, 0.7}) {
      Result result =
          MESH.protocol(Cyclon::new).duration(SHORT).failures(failed).sampleShape(true).run();
      Graph<Integer, DefaultEdge> graph = finalLinks(result);
      var paths = new FloydWarshallShortestPaths<>(graph);
      double length =
          graph.vertexSet().stream()
              .flatMapToDouble(
                  a -> graph.vertexSet().stream().mapToDouble(b -> paths.getPathWeight(a, b)))
              .filter(hops -> hops > 0 && Double.isFinite(hops))
              .average()
              .orElseThrow();
      double largest =
          new ConnectivityInspector<>(graph)
              .connectedSets().stream().mapToInt(Set::size).max().orElseThrow();
      assertThat(result.metric("path_length")).isCloseTo(length, within(1e-9));
      assertThat(result.metric("clustering"))
          .isCloseTo(
              new ClusteringCoefficient<>(graph).getAverageClusteringCoefficient(), within(1e-9));
      assertThat(result.metric("connectivity")).isEqualTo(largest / graph.vertexSet().size());
    }
  }

  @Test
  void aStarHasItsKnownShape() {
    Result star =
        Flat.mesh(5, 1)
            .protocol(
                Scripted.recording(
                    me -> {
                      for (int other : me.neighbors()) {
                        me.unlink(other);
                      }
                      me.link(0);
                    }))
            .sampleShape(true)
            .run();
    assertThat(star.metrics())
        .containsAllEntriesOf(Map.of("degree", 0.8, "in_degree_max", 4.0, "path_length", 1.6));
  }

  @Test
  void finalStatesAreThoseOfTheTimeThatTheMetricsCover() {
    Result open =
        MESH.protocol(Cyclon::new).sample("trades", all -> all.mean(peer -> peer.trades)).run();
    assertThat(open.states(Cyclon.class).values().stream().mapToInt(p -> p.trades).average())
        .hasValue(open.metric("trades"));
    assertThatThrownBy(() -> open.states(Gossip.class)).hasMessageContaining("No peer ran");
  }

  @Test
  void aProtocolIsAPass() {
    var still = Passes.protocol(Scripted.recording(me -> me.link((me.index() + 45) % 90)));
    Overlay grown = MESH.optimize(still).reseed(3);
    assertThat(grown.hosts()).isEqualTo(MESH.reseed(3).hosts());
    var plain = MESH.reseed(3).graph();
    var graph = grown.graph();
    for (int a = 0; a < 90; a++) {
      for (int b = 0; b < 90; b++) {
        assertThat(graph.containsEdge(a, b))
            .isEqualTo(plain.containsEdge(a, b) || Math.abs(a - b) == 45);
      }
    }
    Result flood =
        MESH.optimize(Passes.protocol(Cyclon::new).duration(SHORT))
            .broadcast(Broadcasts.flood())
            .run();
    assertThat(flood.metric("control_messages")).isCloseTo(2 * 90 * 9, withinPercentage(2));
    assertThatThrownBy(() -> Overlays.chord().on(NET).optimize(still))
        .hasMessageContaining("mesh links");
  }

  @Test
  void anOverlaysGraphKeepsItsHostsInViewsAndUnderEverySeed() {
    Overlay near = MESH.optimize(Passes.nearLinks()).reseed(2);
    var graph = near.graph();
    for (var handed : List.of(graph, new AsUndirectedGraph<>(graph))) {
      Overlay again = Overlays.from(handed).on(near.topology()).reseed(5);
      assertThat(again.hosts()).isEqualTo(near.hosts());
      assertThat(again.topology()).isEqualTo(near.topology());
    }
    int other = near.graph().getEdgeTarget(graph.outgoingEdgesOf(0).iterator().next());
    assertThat(Overlays.from(new AsSubgraph<>(graph, Set.of(0, other))).on(near.topology()).hosts())
        .containsExactly(near.hosts()[0], near.hosts()[other]);
    assertThat(Overlays.from(graph).keepHosts(false).seed(2).on(near.topology()).hosts())
        .isNotEqualTo(near.hosts());
    assertThat(Overlays.from(MESH.graph()).on(NET.reseed(1)).reseed(2).hosts())
        .isEqualTo(MESH.hosts());
    assertThat(Overlays.from(graph).on(NET).lookups(5).run().notes())
        .anyMatch(note -> note.contains("another network"));
  }
}
