package org.overlaylab.overlay.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.overlay.Pass;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import org.overlaylab.topology.Tier;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** Checks the reported traffic against a recount of the deliveries. */
class StreamAccountsTest {
  private static final Topology TIERS = Topologies.threeTier().provinces(4).metros(12).build();
  private static final Topology STUBS = Topologies.transitStub().nodes(400).build();

  private record Delivery(int peer, int chunk, int fromHost, int toHost) {}

  private static Pass recorder(List<Delivery> log, int chunks) {
    return Passes.oracle(
        run ->
            run.whileStreaming(
                swarm ->
                    swarm.onChunk(
                        (peer, chunk, supplier) -> {
                          assertThat(swarm.has(peer, chunk)).isTrue();
                          if (peer != supplier && chunk < chunks) {
                            log.add(new Delivery(peer, chunk, run.host(supplier), run.host(peer)));
                          }
                        })));
  }

  @Property(seed = "1", tries = 40)
  void dataIsConservedAndTrafficKeepsAboveItsFloor(
      @ForAll @IntRange(min = 0, max = 2) int passes,
      @ForAll boolean faulty,
      @ForAll boolean file,
      @ForAll long seed) {
    Rng random = Rng.of(seed, "test");
    List<Delivery> log = new ArrayList<>();
    List<Pass> stack =
        List.of(Passes.pathfinder().announce(random.chance(0.3)), Passes.noticeBackoff());
    Streaming stream =
        Overlays.mesh()
            .nodes(10 + random.nextInt(70))
            .seed(seed)
            .on(TIERS)
            .optimize(stack.subList(0, passes))
            .optimize(recorder(log, 70))
            .stream(Duration.ofSeconds(70))
            .seed(seed)
            .download(file ? 70 : 0)
            .steady(random.uniform(0.1, 1));
    if (faulty) {
      Churn churn = Churn.exponential(Duration.ofSeconds(40), Duration.ofSeconds(5));
      stream = stream.loss(0.1).churn(churn).upload(2).window(Duration.ofSeconds(10));
    }
    Result result = stream.run();

    // A downloader that returns starts anew.
    long distinct =
        faulty && file
            ? log.size()
            : log.stream().map(d -> List.of(d.peer(), d.chunk())).distinct().count();
    double wasted = result.metric("chunks_wasted");
    assertThat(log).isNotEmpty().hasSize((int) distinct);
    assertThat(result.metric("chunks_useful")).isEqualTo((double) distinct);
    assertThat(result.table("peers").intColumn("chunks_useful").sum()).isEqualTo((double) distinct);
    assertThat(result.metric("chunks_sent")).isGreaterThanOrEqualTo(distinct + wasted);
    if (!faulty) {
      assertThat(wasted).isZero();
      assertThat(result.metric("chunks_sent")).isEqualTo((double) distinct);
    }
    for (Tier tier : List.of(Tier.METRO, Tier.PROVINCE)) {
      assertIngress(result, TIERS, tier, log);
      assertThat(result.metric("traffic_" + name(tier)))
          .isGreaterThanOrEqualTo(result.metric("floor_" + name(tier)));
    }
    assertThat(result.metric("traffic_backbone"))
        .isEqualTo(result.metric("traffic_province"))
        .isLessThanOrEqualTo(result.metric("traffic_metro"));
  }

  @Test
  void transitStubNetworksHaveThreeTiersOfTheirOwn() {
    List<Delivery> log = new ArrayList<>();
    Overlay mesh = Overlays.mesh().nodes(150).on(STUBS).optimize(recorder(log, 40));
    Result result = mesh.stream(Duration.ofSeconds(40)).steady(0.5).run();
    List<Delivery> steady = log.stream().filter(delivery -> delivery.chunk() >= 20).toList();
    for (Tier tier : Tier.values()) {
      assertIngress(result, STUBS, tier, log);
      long entering = ingress(STUBS, tier, steady).values().stream().mapToLong(n -> n).sum();
      assertThat(result.metric("traffic_" + name(tier)))
          .isEqualTo((double) entering / steady.size());
    }
    assertThat(result.metric("traffic_backbone")).isLessThan(result.metric("traffic_province"));
  }

  @Test
  void aRandomMeshAndTheFloorMatchTheirClosedForms() {
    Result result = Overlays.mesh().nodes(600).on(TIERS).stream(Duration.ofSeconds(60)).run();
    assertThat(result.metric("traffic_metro")).isCloseTo(1 - 1 / 12.0, within(0.025));
    assertThat(result.metric("traffic_province")).isCloseTo(1 - 1 / 4.0, within(0.035));
    assertThat(result.metric("floor_metro")).isCloseTo(11.0 / 599, within(1e-12));
    assertThat(result.metric("floor_province")).isCloseTo(3.0 / 599, within(1e-12));
  }

  /** The log lacks only the wasted chunks. */
  private static void assertIngress(Result result, Topology net, Tier tier, List<Delivery> log) {
    Map<Integer, Long> expected = ingress(net, tier, log);
    Table networks = result.table("networks");
    long excess = 0;
    for (Row row : networks.where(networks.stringColumn("tier").isEqualTo(name(tier)))) {
      long useful = expected.getOrDefault(row.getInt("network"), 0L);
      assertThat(row.getLong("ingress")).isGreaterThanOrEqualTo(useful);
      excess += row.getLong("ingress") - useful;
      expected.remove(row.getInt("network"));
    }
    assertThat(expected).isEmpty();
    assertThat((double) excess).isLessThanOrEqualTo(result.metric("chunks_wasted"));
  }

  private static Map<Integer, Long> ingress(Topology net, Tier tier, List<Delivery> log) {
    Map<Integer, Long> counts = new TreeMap<>();
    for (Delivery delivery : log) {
      int network = net.domain(tier, delivery.toHost());
      if (network >= 0 && network != net.domain(tier, delivery.fromHost())) {
        counts.merge(network, 1L, Long::sum);
      }
    }
    return counts;
  }

  private static String name(Tier tier) {
    return tier.name().toLowerCase(Locale.ROOT);
  }
}
