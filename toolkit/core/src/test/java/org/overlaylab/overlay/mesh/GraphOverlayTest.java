package org.overlaylab.overlay.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.DirectedPseudograph;
import org.junit.jupiter.api.Test;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Result;
import org.overlaylab.testing.Flat;
import org.overlaylab.testing.RealData;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import org.overlaylab.workload.broadcast.Broadcasts;

class GraphOverlayTest {
  private static final Topology NET = Flat.network(10, 10);

  private static <V> Graph<V, DefaultEdge> arcs(List<V> ends) {
    Graph<V, DefaultEdge> graph = new DirectedPseudograph<>(DefaultEdge.class);
    for (int i = 0; i < ends.size(); i += 2) {
      Graphs.addEdgeWithVertices(graph, ends.get(i), ends.get(i + 1));
    }
    return graph;
  }

  @Test
  void vertexIIsPeerIAndEveryEdgeIsOneTwoWayLink() {
    Overlay path = Overlays.from(arcs(List.of(3, 0, 0, 3, 0, 2, 2, 2, 1, 2))).on(NET);
    assertThat(path.graph().edgeSet()).hasSize(6);
    assertThat(Graphs.successorListOf(path.reseed(7).graph(), 0)).containsExactlyInAnyOrder(2, 3);
    Result result = path.broadcast(Broadcasts.flood()).source(3).messages(1).run();
    assertThat(result.table().doubleColumn("latency_ms").asDoubleArray())
        .containsExactly(10, 30, 20);
    assertThat(result.notes()).isEmpty();
  }

  @Test
  void numbersOfAnyTypeKeepTheirValues() {
    List<Integer> ends =
        IntStream.rangeClosed(1, 11)
            .flatMap(i -> IntStream.of(12 - i, i % 2 * (11 - i)))
            .boxed()
            .toList();
    List<Function<Integer, Object>> types =
        List.of(
            Integer::longValue,
            Integer::shortValue,
            Integer::doubleValue,
            i -> BigInteger.valueOf(i),
            String::valueOf);
    for (Function<Integer, Object> type : types) {
      assertThat(Overlays.from(arcs(ends.stream().map(type).toList())))
          .isEqualTo(Overlays.from(arcs(ends)));
    }
    List<Long> beyondDoubles =
        List.of(Long.MAX_VALUE, Long.MAX_VALUE - 2, Long.MAX_VALUE - 1, Long.MAX_VALUE - 2);
    assertThat(Overlays.from(arcs(beyondDoubles)).on(NET).graph().outDegreeOf(0)).isEqualTo(2);
  }

  @Test
  void otherVerticesAreNumberedInOrderAndPartsStayApart() {
    Overlay apart = Overlays.from(arcs(List.of("x", "b", "a", "c"))).on(NET);
    Result result = apart.broadcast(Broadcasts.flood()).run();
    assertThat(result.metric("coverage")).isEqualTo(1 / 3.0);
    assertThat(result.notes()).anyMatch(note -> note.contains("numbered in their order"));
    assertThat(apart.graph().containsEdge(0, 1)).isTrue();
    assertThat(Overlays.from(arcs(List.of(50, 7, 7, 9))).on(NET).graph().outDegreeOf(0))
        .isEqualTo(2);
  }

  @Test
  void itIsACopyThatItsContentIdentifies() {
    Graph<Integer, DefaultEdge> graph = arcs(List.of(0, 1, 1, 2));
    GraphOverlay before = Overlays.from(graph);
    assertThat(Overlays.from(graph)).isEqualTo(before);
    graph.addEdge(0, 2);
    assertThat(Overlays.from(graph).on(NET)).isNotEqualTo(before.on(NET));
    assertThat(before.on(NET).broadcast(Broadcasts.flood()).run().metric("duplicates")).isZero();
    assertThat(
            Overlays.from(graph).on(NET).broadcast(Broadcasts.flood()).run().metric("duplicates"))
        .isEqualTo(1);
    assertThatThrownBy(() -> before.nodes(5).on(NET).graph()).hasMessageContaining("3 vertices");
    assertThatThrownBy(() -> Overlays.from(arcs(List.of()))).hasMessageContaining("no vertices");
  }

  @Test
  void itTakesLookupsAndPassesAsAnyMesh() {
    Overlay random = Overlays.mesh().on(Topologies.plane().nodes(60).build());
    GraphOverlay copy = Overlays.from(random.graph());
    Overlay placed = copy.on(random.topology());
    double latency = placed.lookups(100).run().metric("latency_ms");
    assertThat(latency).isEqualTo(random.lookups(100).run().metric("latency_ms"));
    assertThat(placed.optimize(Passes.ltm()).lookups(100).run().metric("latency_ms"))
        .isLessThan(latency);
    assertThat(copy.ttl(1).on(NET).lookups(100).run().metric("success")).isLessThan(0.3);
  }

  @Test
  void aCrawlOfGnutellaIsAnOverlay() {
    Topology crawl = Topologies.read(RealData.file("snap/p2p-Gnutella04.txt")).build();
    Result result =
        Overlays.from(crawl.graph()).on(NET).broadcast(Broadcasts.flood()).messages(1).run();
    assertThat(result.metric("coverage")).isEqualTo(1);
    assertThat(result.metric("messages")).isEqualTo(2 * 39_994 - 10_875);
  }
}
