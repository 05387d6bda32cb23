package org.overlaylab.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.overlaylab.sim.internal.Memo;
import org.overlaylab.topology.internal.Network;
import tech.tablesaw.api.Table;

class GeneratorsTest {
  private static List<TopologyBuilder<?>> routed() {
    TransitStub small = Topologies.transitStub().nodes(120);
    return List.of(
        small,
        small.routing(Routing.HOP_COUNT),
        small.extraUplinks(5).extraStubLinks(5),
        small.stubDensity(0).transitDensity(0).domainDensity(0).delaySpread(0),
        Topologies.threeTier().provinces(4).metros(13),
        Topologies.waxman().nodes(80).degree(1.5),
        Topologies.barabasiAlbert().nodes(60),
        Topologies.grid().rows(4).columns(7),
        Topologies.attachHosts(Topologies.waxman().nodes(20).build()).hosts(40));
  }

  @Test
  void resizingKeepsTheOtherSettingsAndLeavesANetworkThatHasNoSize() {
    Plane plane = Topologies.plane().side(50).seed(3);
    Topology small = plane.nodes(40).build().resize(10).reseed(4);
    assertThat(small.size()).isEqualTo(10);
    assertThat(small.delay(0, 9)).isEqualTo(plane.nodes(10).seed(4).build().delay(0, 9));
    Topology tiers = Topologies.threeTier().build();
    assertThat(tiers.resize(10)).isSameAs(tiers);
  }

  @TestFactory
  Stream<DynamicTest> routesAreShortestAndFollowTheGraph() {
    return routed().stream()
        .map(model -> DynamicTest.dynamicTest(model.toString(), () -> checkRoutes(model.build())));
  }

  private static void checkRoutes(Topology net) {
    var graph = net.graph();
    assertThat(graph.edgeSet()).hasSize(net.linkCount());
    boolean byHops = net.toString().contains("HOP_COUNT");
    for (int from = 0; from < net.size(); from += 3) {
      var shortest =
          byHops
              ? new BFSShortestPath<>(graph).getPaths(from)
              : new DijkstraShortestPath<>(graph).getPaths(from);
      for (int to = 0; to < net.size(); to++) {
        int[] path = net.pathNodes(from, to);
        double along =
            IntStream.range(1, path.length)
                .mapToDouble(at -> graph.getEdgeWeight(graph.getEdge(path[at - 1], path[at])))
                .sum();
        assertThat(path).startsWith(from).endsWith(to).hasSize(net.pathLength(from, to) + 1);
        assertThat(net.delay(from, to)).isCloseTo(along, within(1e-9));
        assertThat(byHops ? path.length - 1 : along)
            .isCloseTo(shortest.getWeight(to), within(1e-9));
        if (!byHops) {
          assertThat(net.delay(to, from)).isEqualTo(net.delay(from, to));
          assertThat(net.path(to, from))
              .isEqualTo(
                  IntStream.range(0, path.length)
                      .mapToObj(at -> path[path.length - 1 - at])
                      .toList());
        }
      }
    }
  }

  @Test
  void aSeedFixesTheNetworkAndEqualDescriptionsShareIt() {
    for (TopologyBuilder<?> model :
        List.of(
            Topologies.transitStub(),
            Topologies.waxman(),
            Topologies.barabasiAlbert(),
            Topologies.threeTier(),
            Topologies.plane(),
            Topologies.internetLike().nodes(50))) {
      Topology first = model.seed(7).build();
      assertThat(model.seed(7).build()).isSameAs(first).hasToString(model + ".seed(7).build()");
      Memo.clear();
      assertThat(model.seed(7).build().delay(20, 45)).isEqualTo(first.delay(20, 45));
      assertThat(model.seed(8).build().delay(20, 45)).isNotEqualTo(first.delay(20, 45));
    }
  }

  @Test
  void thePapersTransitStubShape() {
    Topology net = Topologies.transitStub().nodes(1024).build();
    assertThat(net.hosts()).isEqualTo(IntStream.range(16, 1024).toArray());
    assertThat(domainSizes(net, Tier.METRO)).hasSize(112).containsOnly(9L);
    assertThat(domainSizes(net, Tier.PROVINCE)).hasSize(16).containsOnly(63L);
    assertThat(domainSizes(net, Tier.BACKBONE)).hasSize(4).containsOnly(252L);
    assertThat(net.domain(Tier.METRO, 3)).isEqualTo(-1);
    assertThat(domainSizes(Topologies.transitStub().nodes(1024).stubs(3).build(), Tier.METRO))
        .containsOnly(21L);
  }

  private static List<Long> domainSizes(Topology net, Tier tier) {
    return List.copyOf(
        Arrays.stream(net.hosts())
            .boxed()
            .collect(Collectors.groupingBy(host -> net.domain(tier, host), Collectors.counting()))
            .values());
  }

  @Property(seed = "1", tries = 30)
  void transitStubHasExactlyTheNodesAskedForAndIsConnected(
      @ForAll @IntRange(min = 2, max = 3000) int nodes) {
    Topology net = Topologies.transitStub().nodes(nodes).build();
    assertThat(net.size()).isEqualTo(nodes);
    assertThat(new ConnectivityInspector<>(net.graph()).isConnected()).isTrue();
  }

  @Test
  void aMillionHostsNeedNoTableOfPairs() {
    Network net = (Network) Topologies.transitStub().nodes(1_001_024).build();
    int[] hosts = net.hosts();
    assertThat(hosts.length).isGreaterThan(1_000_000);
    assertThat(net.bytes() / net.size()).isLessThan(1000);
    int[] path = net.pathNodes(hosts[0], hosts[999_999]);
    double along =
        IntStream.range(1, path.length).mapToDouble(at -> net.delay(path[at - 1], path[at])).sum();
    assertThat(net.delay(hosts[0], hosts[999_999])).isCloseTo(along, within(1e-9));
  }

  @Test
  void hopCountRoutesAreOftenAsymmetric() {
    Topology net = Topologies.transitStub().routing(Routing.HOP_COUNT).build();
    long asymmetric =
        IntStream.range(16, 516)
            .filter(
                from ->
                    !Set.copyOf(net.path(from, from + 500))
                        .equals(Set.copyOf(net.path(from + 500, from))))
            .count();
    assertThat(asymmetric).isGreaterThan(50);
  }

  @Test
  void threadsGetTheRoutesThatOneThreadGets() {
    Waxman model = Topologies.waxman().nodes(300);
    Topology alone = model.build();
    Memo.clear();
    Topology shared = model.build();
    assertThat(
            IntStream.range(0, 9000)
                .parallel()
                .mapToObj(i -> shared.path(i % 300, i / 30))
                .toList())
        .isEqualTo(IntStream.range(0, 9000).mapToObj(i -> alone.path(i % 300, i / 30)).toList());
  }

  @Test
  void threeTierAddsTheDelayOfEachNetworkCrossed() {
    Topology net =
        Topologies.threeTier()
            .minProvinceDelay(4)
            .maxProvinceDelay(4)
            .minBackboneDelay(12)
            .maxBackboneDelay(12)
            .build();
    assertThat(net.hosts()).hasSize(200);
    assertThat(domainSizes(net, Tier.PROVINCE)).hasSize(20).containsOnly(10L);
    assertThat(Arrays.stream(net.hosts()).mapToDouble(net::localDelay))
        .allMatch(ms -> ms >= 0.3 && ms <= 1);
    assertThat(net.delay(0, 9)).isCloseTo(net.localDelay(0) + 4 + net.localDelay(9), within(1e-12));
    assertThat(net.delay(0, 10))
        .isCloseTo(net.localDelay(0) + 4 + 12 + 4 + net.localDelay(10), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void internetLikeHasTheTraitsOfMeasuredMatrices(long seed) {
    Topology net = Topologies.internetLike().nodes(300).seed(seed).build();
    Table summary = net.summary();
    assertThat(summary.doubleColumn("mean_rtt_ms").get(0)).isCloseTo(150, within(1e-6));
    assertThat(summary.doubleColumn("triangle_violation_pct").get(0)).isBetween(4.0, 8.0);
    assertThat(net.notes().toString()).contains("synthetic");
  }

  @Test
  void planeHasTheMeanDistanceOfASquare() {
    double expected = (2 + Math.sqrt(2) + 5 * Math.log(1 + Math.sqrt(2))) / 15;
    Table pairs = Topologies.plane().nodes(600).side(10).build().delays();
    assertThat(pairs.rowCount()).isEqualTo(10_000);
    assertThat(pairs.doubleColumn("delay_ms").mean()).isCloseTo(10 * expected, withinPercentage(3));
  }

  @Test
  void waxmanLinksFallOffExponentially() {
    // Far from the edges, a length with density d exp(-d / r) has the mean 2 r.
    var graph = Topologies.waxman().nodes(2000).degree(6).alpha(0.02).side(100).build().graph();
    assertThat(graph.edgeSet().size()).isBetween(6000, 6060);
    assertThat(graph.edgeSet().stream().mapToDouble(graph::getEdgeWeight).average().orElseThrow())
        .isCloseTo(2 * 0.02 * 100 * Math.sqrt(2), withinPercentage(10));
  }

  @Test
  void barabasiAlbertHasHubsAndGridHasManhattanDelays() {
    Topology scaleFree = Topologies.barabasiAlbert().nodes(2000).build();
    assertThat(scaleFree.linkCount()).isEqualTo(3 + 2 * 1997);
    assertThat(IntStream.range(0, 2000).map(scaleFree.graph()::degreeOf).max().orElseThrow())
        .isGreaterThan(40);
    Topology grid = Topologies.grid().rows(3).columns(5).linkDelay(2).build();
    for (int node = 0; node < 15; node++) {
      Position place = grid.position(node).orElseThrow();
      assertThat(grid.delay(0, node)).isEqualTo(2 * (place.x() + place.y()));
    }
  }

  @Test
  void attachedHostsInheritTiersAndWorkWithoutPaths() {
    Topology net =
        Topologies.attachHosts(Topologies.transitStub().nodes(100).build()).hosts(50).build();
    assertThat(net.hosts()).isEqualTo(IntStream.range(100, 150).toArray());
    assertThat(net.domain(Tier.METRO, 120))
        .isNotNegative()
        .isEqualTo(net.domain(Tier.METRO, net.path(120, 0).get(1)));
    Topology flat =
        Topologies.attachHosts(Topologies.plane().nodes(1).build()).minDelay(2).maxDelay(2).build();
    assertThat(flat.hasPaths()).isFalse();
    assertThat(flat.delay(1, 2)).isEqualTo(4);
  }

  @Test
  void mistakesAreNamed() {
    assertThatThrownBy(() -> Topologies.plane().build().path(0, 1))
        .hasMessageContaining("no paths");
    assertThatThrownBy(() -> Topologies.grid().build().delay(0, 1024))
        .hasMessageContaining("0 to 1023");
    assertThatThrownBy(() -> Topologies.transitStub().nodes(20).stubs(50).build())
        .hasMessageContaining("cannot have 20 nodes");
    assertThatThrownBy(() -> Topologies.threeTier().metros(5).build())
        .hasMessageContaining("at least provinces");
    assertThatThrownBy(() -> Topologies.threeTier().minMetroDelay(2).build())
        .hasMessageContaining("maxMetroDelay");
    assertThatThrownBy(() -> Topologies.waxman().nodes(5).degree(9).build())
        .hasMessageContaining("Lower degree");
    assertThatThrownBy(() -> Topologies.internetLike().nodes(1_000_000).build())
        .hasMessageContaining("OVERLAYLAB_HEAP");
    var graph = Topologies.grid().build().graph();
    assertThatThrownBy(() -> graph.setEdgeWeight(0, 1, 5))
        .isInstanceOf(UnsupportedOperationException.class);
  }
}
