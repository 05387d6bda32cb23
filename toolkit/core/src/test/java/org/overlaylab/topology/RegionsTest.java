package org.overlaylab.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.overlaylab.experiment.internal.Chain;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;

class RegionsTest {
  private static final Topology WORLD = Topologies.regions().build();

  private static void assertFallByWeight(int[] hosts, double... weights) {
    double total = DoubleStream.of(weights).sum();
    for (int host = 0; host < weights.length; host++) {
      int wanted = host;
      assertThat((double) IntStream.of(hosts).filter(each -> each == wanted).count())
          .isCloseTo(hosts.length * weights[host] / total, within(0.999999));
    }
  }

  @Test
  void peersFallByTheWeightsAndAreTheDiagonalApartInARegion() {
    assertThat(Overlays.mesh().on(WORLD).size()).isEqualTo(1000);
    for (int peers : new int[] {5, 8, 77, 1000}) {
      int[] hosts = Overlays.chord().nodes(peers).seed(peers).on(WORLD).hosts();
      assertFallByWeight(hosts, 290, 5599, 1059, 161, 2894, 1240, 47, 36);
    }
    Overlay mesh = Overlays.mesh().nodes(200).on(WORLD);
    int[] hosts = mesh.hosts();
    int[] inside = {2, 2, 4, 5, 2, 2, 7, 7};
    var links = mesh.graph();
    for (var link : links.edgeSet()) {
      int from = hosts[links.getEdgeSource(link)];
      int to = hosts[links.getEdgeTarget(link)];
      assertThat(links.getEdgeWeight(link))
          .isEqualTo(from == to ? inside[from] : WORLD.delay(from, to));
    }
    assertThat(WORLD.delay(6, 7)).isEqualTo(190);
    assertThat(WORLD.delay(7, 6)).isEqualTo(195);
  }

  @Test
  void hostsThatAreAttachedFollowTheWeights() {
    Topology wide = Topologies.attachHosts(WORLD).hosts(500).build();
    int[] regions = IntStream.of(wide.hosts()).map(h -> wide.domain(Tier.METRO, h)).toArray();
    assertFallByWeight(regions, WORLD.weights());
  }

  @Test
  void ownWeightsSurviveAReseedAndPrintAsJava() {
    Topology plane = Topologies.plane().nodes(3).build();
    Overlay mesh = Overlays.mesh().nodes(40).on(Topologies.weighted(plane, 3, 1, 0)).reseed(5);
    assertFallByWeight(mesh.hosts(), 3, 1, 0);
    assertThat(mesh.topology().delay(0, 1)).isEqualTo(plane.reseed(5).delay(0, 1));
    assertThat(Chain.parse(mesh.toString()).evaluate(Map.of())).isEqualTo(mesh);
    assertThatThrownBy(() -> Topologies.weighted(plane, 1, 2)).hasMessageContaining("3 hosts");
    assertThatThrownBy(() -> Topologies.weighted(plane, 1, 2, -1)).hasMessageContaining("-1");
    assertThatThrownBy(() -> Topologies.weighted(plane, 0, 0, 0)).hasMessageContaining("above 0");
  }
}
