package org.overlaylab.overlay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.engine.Role;
import org.overlaylab.engine.Transports;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Result;
import org.overlaylab.testing.Flat;
import org.overlaylab.testing.Gossip;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import tech.tablesaw.api.Table;

class LookupConditionsTest {
  private static final Topology FLAT = Flat.network(200, 10);
  private static final Lookups CHORD = Overlays.chord().on(FLAT).lookups(2000);

  @Test
  void jitterAndBandwidthAddTheirTimeToEachHop() {
    double hops = CHORD.run().metric("hops");
    assertThat(CHORD.jitter(Duration.ofMillis(800)).run().metric("latency_ms"))
        .isCloseTo(hops * 410, withinPercentage(2));
    assertThat(CHORD.jitter(Duration.ofMillis(800)).run().metric("timeouts")).isZero();
    assertThat(
            CHORD
                .bandwidth(Bandwidth.mbps(0.8, 8))
                .transport(Transports.ideal())
                .run()
                .metric("latency_ms"))
        .isCloseTo(hops * 11, within(1e-6));
    // A datagram has 30 bytes of headers, and each of the two links sends it whole.
    assertThat(CHORD.bandwidth(Bandwidth.mbps(0.8, 8)).run().metric("latency_ms"))
        .isCloseTo(hops * (10 + 1.3 + 0.13), within(1e-6));
  }

  @Test
  void lookupsThatWouldQueueAreRefused() {
    assertThatThrownBy(CHORD.bandwidth(Bandwidth.mbps(0.8)).duration(Duration.ofMillis(100))::run)
        .hasMessageContaining("wait for each other");
  }

  @Test
  void faultsStrikeAtTheirTimes() {
    Duration third = Duration.ofSeconds(200);
    for (var family :
        List.of(Overlays.chord(), Overlays.kademlia().iterative(true), Overlays.mesh())) {
      Lookups lookups = family.on(FLAT).lookups(600);
      Table cut =
          lookups.partition(0.5).partitionAt(third).healAt(third.multipliedBy(2)).run().table();
      assertThat(cut.first(200).booleanColumn("delivered").all()).isTrue();
      assertThat(cut.inRange(200, 400).booleanColumn("delivered").countTrue()).isLessThan(125);
      assertThat(cut.last(200).booleanColumn("delivered").all()).isTrue();
      Table failed = lookups.failures(0.3).failAt(third).run().table();
      Table sound = lookups.run().table();
      assertThat(failed.first(200).printAll()).isEqualTo(sound.first(200).printAll());
      assertThat(failed.last(400).intColumn("owner").countUnique()).isLessThanOrEqualTo(140);
    }
  }

  @Test
  void aLookupIsLostAtEachSilentPeerOnItsWay() {
    double expected =
        CHORD.run().table().intColumn("hops").asList().stream()
            .mapToDouble(hops -> Math.pow(0.8, Math.max(0, hops - 1)))
            .average()
            .orElseThrow();
    Result result = CHORD.roles(Role.of("lazy").forwards(0.8).share(1)).run();
    assertThat(result.metric("success")).isCloseTo(expected, within(0.03));
    Result silent = CHORD.roles(Role.silent().share(0.2)).run();
    Table own = silent.table().where(silent.table().stringColumn("role").isEqualTo("silent"));
    assertThat(silent.metric("success_silent"))
        .isEqualTo(own.booleanColumn("delivered").proportionTrue());
    assertThatThrownBy(CHORD.roles(Role.of("own", Gossip::new).share(0.1))::run)
        .hasMessageContaining("runs no protocol");
  }

  @Test
  void aSilentPeersFloodReachesOnlyItsNeighbours() {
    Result result = Overlays.mesh().on(FLAT).lookups(500).roles(Role.silent().share(1)).run();
    assertThat(result.metric("lookup_messages")).isCloseTo(6, withinPercentage(8));
  }

  @Test
  void newcomersDoNotInheritWhatAPassGaveTheirPredecessors() {
    Overlay plain = Overlays.chord().on(Topologies.plane().nodes(200).build());
    // Regroup would find its newcomers places of their own.
    Pass unplaced = run -> run.placeNewcomers(peer -> run.random().nextLong());
    Overlay grouped = plain.optimize(Passes.regroup().rounds(0)).optimize(unplaced);
    Churn churn = Churn.exponential(Duration.ofMinutes(2), Duration.ofSeconds(20));
    double[] ratios = new double[2];
    for (int fresh = 0; fresh < 2; fresh++) {
      Churn model = churn.newcomers(fresh == 1);
      ratios[fresh] = delayAtTheEnd(grouped, model) / delayAtTheEnd(plain, model);
    }
    assertThat(ratios[0]).isLessThan(0.8);
    assertThat(ratios[1]).isCloseTo(1, within(0.1));
  }

  private static double delayAtTheEnd(Overlay overlay, Churn churn) {
    Table last =
        overlay
            .lookups(4000)
            .churn(churn)
            .duration(Duration.ofMinutes(20))
            .run()
            .table()
            .last(2000);
    return last.where(last.doubleColumn("latency_ms").isLessThan(500))
        .doubleColumn("latency_ms")
        .mean();
  }
}
