package org.overlaylab.overlay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.overlaylab.experiment.Sweep;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Memo;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import tech.tablesaw.api.Table;

class LookupsTest {
  private static final Topology NET = Topologies.transitStub().nodes(400).build();
  private static final Overlay CHORD = Overlays.chord().on(NET);

  @Test
  void aRouteAddsUpToItsRow() {
    Lookups lookups = CHORD.lookups(20).seed(3);
    Table rows = lookups.run().table();
    for (int i = 0; i < 20; i++) {
      List<Integer> hosts = lookups.explain(i).hosts();
      double latency = 0;
      int links = 0;
      for (int hop = 1; hop < hosts.size(); hop++) {
        latency += NET.delay(hosts.get(hop - 1), hosts.get(hop));
        links += NET.path(hosts.get(hop - 1), hosts.get(hop)).size() - 1;
      }
      assertThat(rows.intColumn("hops").getInt(i)).isEqualTo(hosts.size() - 1);
      assertThat(rows.intColumn("links").getInt(i)).isEqualTo(links);
      assertThat(rows.doubleColumn("latency_ms").getDouble(i)).isEqualTo(latency);
      assertThat(rows.doubleColumn("direct_ms").getDouble(i))
          .isEqualTo(NET.delay(hosts.get(0), hosts.get(hosts.size() - 1)));
    }
  }

  @Test
  void metricsAgreeWithTheTable() {
    Result result = CHORD.lookups(999).run();
    var latency = result.table().doubleColumn("latency_ms");
    assertThat(result.metric("latency_ms")).isCloseTo(latency.mean(), within(1e-9));
    assertThat(result.metric("latency_p50_ms")).isEqualTo(latency.median());
    assertThat(result.metric("latency_p99_ms")).isCloseTo(latency.percentile(99), within(1e-9));
    assertThat(result.metric("stretch"))
        .isCloseTo(latency.sum() / result.table().doubleColumn("direct_ms").sum(), within(1e-9));
    assertThat(result.metric("control_messages")).isZero();
  }

  @Test
  void aPassLeavesTheQueriesAsTheyWere() {
    Table plain = CHORD.lookups(100).run().table();
    Table tuned =
        CHORD.optimize(Passes.pns()).optimize(Passes.forwardDdl()).lookups(100).run().table();
    for (String column : List.of("source", "key", "owner")) {
      assertThat(tuned.column(column).asList()).isEqualTo(plain.column(column).asList());
    }
  }

  @Test
  void threadsAndCachesDoNotChangeResults() {
    assertThat(sweep(2).printAll()).isEqualTo(sweep(1).printAll());
  }

  private static Table sweep(int threads) {
    if (threads == 2) {
      Memo.clear();
    }
    return Sweep.over("overlap", 0.3, 0.8)
        .seeds(3)
        .threads(threads)
        .run(
            p ->
                CHORD
                    .optimize(Passes.idSwap().rounds(1))
                    .optimize(Passes.backwardDdl().overlap(p.get("overlap")))
                    .lookups(500)
                    .seed(p.seed()))
        .setName("");
  }

  @Test
  void loadAndStressAddUpToHopsAndLinks() {
    Result result = CHORD.lookups(500).load(true).run();
    assertThat(result.table("peers").intColumn("load").sum())
        .isEqualTo(result.table().intColumn("hops").sum());
    assertThat(result.table("links").doubleColumn("stress").sum())
        .isEqualTo(result.table().intColumn("links").sum());
  }

  @Test
  void zipfKeysHaveTheirWeights() {
    Table keys = CHORD.lookups(20_000).keys(3).zipf(1).run().table().countBy("key");
    double[] shares =
        keys.sortDescendingOn("Count").intColumn("Count").divide(20_000).asDoubleArray();
    assertThat(shares).containsExactly(new double[] {6 / 11.0, 3 / 11.0, 2 / 11.0}, within(0.015));
  }

  @Test
  void withoutRetriesEachHopMustSurviveTheLoss() {
    double[] hops = CHORD.lookups(5000).run().table().intColumn("hops").asDoubleArray();
    double expected = Arrays.stream(hops).map(h -> Math.pow(0.9, h)).average().orElseThrow();
    Result lossy = CHORD.lookups(5000).loss(0.1).attempts(1).reroute(false).run();
    assertThat(lossy.metric("success")).isCloseTo(expected, within(0.025));
  }

  @Test
  void eachLostMessageCostsOneTimeout() {
    Result clean = CHORD.lookups(2000).run();
    Result lossy = CHORD.lookups(2000).loss(0.1).attempts(10).run();
    assertThat(lossy.metric("lookup_timeouts"))
        .isCloseTo(clean.metric("hops") / 9, withinPercentage(10));
    assertThat(lossy.metric("latency_ms") - clean.metric("latency_ms"))
        .isCloseTo(500 * lossy.metric("lookup_timeouts"), within(1e-6));
  }

  @Test
  void successorListsSurviveMassFailure() {
    Lookups longList = Overlays.chord().successors(24).on(NET).lookups(1000).failures(0.5);
    Lookups noList = Overlays.chord().successors(1).on(NET).lookups(1000).failures(0.5);
    assertThat(longList.run().metric("success")).isEqualTo(1);
    assertThat(noList.run().metric("success")).isLessThan(0.6);
  }

  @Test
  void parallelRoutesAreNeverSlowerAndCostMore() {
    Result one = CHORD.lookups(500).run();
    Result three = CHORD.lookups(500).parallel(3).run();
    var gain =
        one.table().doubleColumn("latency_ms").subtract(three.table().doubleColumn("latency_ms"));
    assertThat(gain.min()).isZero();
    assertThat(gain.max()).isPositive();
    assertThat(three.metric("lookup_messages")).isGreaterThan(2 * one.metric("lookup_messages"));
  }

  @Test
  void anIterativeLookupWaitsForEachAnswer() {
    var kademlia = Overlays.kademlia().iterative(true).alpha(1).on(NET);
    for (int i = 0; i < 10; i++) {
      Route route = kademlia.lookups(10).explain(i);
      List<Integer> hosts = route.hosts();
      double expected = NET.delay(hosts.get(0), hosts.get(route.hops()));
      for (int hop = 1; hop < route.hops(); hop++) {
        expected += NET.rtt(hosts.get(0), hosts.get(hop));
      }
      assertThat(route.latency()).isCloseTo(expected, within(1e-9));
    }
  }

  @Test
  void aTtlLimitsTheFlood() {
    Result result = Overlays.mesh().ttl(2).on(NET).lookups(2000).run();
    assertThat(result.metric("scope")).isBetween(0.05, 0.2);
    assertThat(result.metric("success")).isCloseTo(result.metric("scope"), within(0.03));
  }

  @Test
  void badInputIsRefusedWithWhatIsAllowed() {
    assertThatThrownBy(() -> CHORD.lookups(0)).hasMessageContaining("at least 1, but was 0");
    assertThatThrownBy(() -> CHORD.lookups(9).loss(2)).hasMessageContaining("from 0 to 1");
    assertThatThrownBy(() -> CHORD.lookups(9).explain(9)).hasMessageContaining("from 0 to 8");
    assertThatThrownBy(() -> CHORD.lookups(9).run().metric("lag"))
        .hasMessageContaining("latency_ms");
    assertThatThrownBy(() -> Overlays.can().on(NET).optimize(Passes.pns()))
        .hasMessageContainingAll("Passes.pns()", "alternatives", "Overlays.can()");
    assertThatThrownBy(() -> Overlays.chord().bits(4).on(NET).lookups(1).run())
        .hasMessageContaining("do not fit in 4 bits");
    assertThatThrownBy(() -> Overlays.chord().nodes(2_000_000_000).on(NET).lookups(1).run())
        .hasMessageContainingAll("GB", "OVERLAYLAB_HEAP");
  }

  @Test
  void anInterruptStopsARun() {
    Thread.currentThread().interrupt();
    assertThatThrownBy(CHORD.lookups(1000)::run).isInstanceOf(CancellationException.class);
  }

  /** Measuring load takes lookups one at a time; otherwise they are interleaved. */
  @Test
  void interleavingChangesNoBit() {
    for (OverlayFamily<?> family :
        List.<OverlayFamily<?>>of(
            Overlays.chord(), Overlays.kademlia(), Overlays.pastry(), Overlays.can())) {
      for (int peers : new int[] {1, 2, 900}) {
        Lookups lookups =
            family.nodes(peers).on(NET).optimize(Passes.idSwap().rounds(1)).lookups(700);
        Result together = lookups.run();
        Result singly = lookups.load(true).run();
        assertThat(singly.metrics()).containsAllEntriesOf(together.metrics());
        assertThat(together.table().write().toString("csv"))
            .isEqualTo(singly.table().write().toString("csv"));
      }
    }
  }
}
