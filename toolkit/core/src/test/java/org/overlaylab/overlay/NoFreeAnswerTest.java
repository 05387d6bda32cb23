package org.overlaylab.overlay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.overlaylab.sim.Result;
import org.overlaylab.testing.Catalogue;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import tech.tablesaw.api.Table;

/** No peer learns of a failure but by silence, or of a search's end but by its own rule. */
class NoFreeAnswerTest {
  private static final Topology NET = Topologies.transitStub().nodes(200).build();
  private static final Overlay CHORD = Overlays.chord().on(NET);

  /** Every delay is 10 ms. */
  private static Topology even(int hosts) {
    double[][] rtts = new double[hosts][hosts];
    for (int host = 0; host < hosts; host++) {
      Arrays.fill(rtts[host], 20);
      rtts[host][host] = 0;
    }
    return Topologies.matrix(rtts).build();
  }

  @Test
  void repairThatNeverComesLeavesChurnAsItIs() {
    Duration ten = Duration.ofMinutes(10);
    Lookups lookups = CHORD.lookups(500).churn(Churn.exponential(ten, ten)).duration(ten);
    Result soon = lookups.repairEvery(Duration.ofMinutes(11)).run();
    assertThat(soon.metric("lookup_timeouts")).isGreaterThan(3);
    for (int minutes : new int[] {50, 100, 10_000}) {
      assertThat(lookups.repairEvery(Duration.ofMinutes(minutes)).run().metrics())
          .isEqualTo(soon.metrics());
    }
  }

  @Test
  void eachLookupSeesWhoIsUpAtItsOwnMoment() {
    Churn allLeave = (peer, horizon, random) -> new double[] {3_700};
    for (Overlay overlay : List.of(CHORD, Overlays.mesh().on(NET))) {
      Result result = overlay.lookups(100).churn(allLeave).duration(Duration.ofSeconds(10)).run();
      assertThat(result.metric("success")).isEqualTo(0.37);
      assertThat(result.table().intColumn("owner").countMissing()).isEqualTo(63);
    }
  }

  @Test
  void aTimeOutUnderTheRoundTripCostsAResendAtEachHop() {
    Lookups lookups = Overlays.chord().on(even(50)).lookups(200);
    Result patient = lookups.timeout(Duration.ofMillis(20)).run();
    Result hasty = lookups.timeout(Duration.ofMillis(19)).run();
    assertThat(patient.metric("lookup_timeouts")).isZero();
    assertThat(hasty.metric("lookup_timeouts")).isEqualTo(patient.metric("hops"));
    assertThat(hasty.metric("lookup_messages")).isEqualTo(2 * patient.metric("hops"));

    assertThat(lookups.timeout(Duration.ofMillis(1)).run().metric("lookup_messages"))
        .isGreaterThan(10 * patient.metric("hops"));
  }

  @Test
  void anIterativeLookupCannotUseAnswersThatComeTooLate() {
    Lookups lookups = Overlays.kademlia().iterative(true).on(NET).lookups(200);
    assertThat(lookups.timeout(Duration.ofMillis(1)).run().metric("success")).isLessThan(0.3);
  }

  @Property(seed = "1", tries = 20)
  void whenAllKnowAllAnIterativeLookupAsksAlphaAndThenTheRest(
      @ForAll @IntRange(min = 2, max = 20) int peers,
      @ForAll @IntRange(min = 1, max = 5) int alpha) {
    Result result =
        Overlays.kademlia()
            .iterative(true)
            .bucketSize(20)
            .alpha(alpha)
            .on(even(peers))
            .lookups(30)
            .run();
    assertThat(result.metric("converged_messages")).isEqualTo(2 * (peers - 1));
    assertThat(result.metric("converged_ms")).isEqualTo(peers - 1 <= alpha ? 20 : 40);
  }

  /**
   * Its ratios of time and of messages. Time depends on the network, which may have been another.
   */
  @Test
  void convergenceCostsWhatAnIndependentProgramFound() {
    Topology network = Topologies.transitStub().nodes(1000).build();
    double[][] expected = {{8, 2.4}, {20, 3.3}};
    for (double[] row : expected) {
      Result result =
          Overlays.kademlia()
              .iterative(true)
              .bucketSize((int) row[0])
              .on(network)
              .lookups(1000)
              .run();
      assertThat(result.metric("converged_ms") / result.metric("latency_ms"))
          .isCloseTo(row[1], withinPercentage(15));
      assertThat(result.metric("lookup_messages")).isEqualTo(result.metric("converged_messages"));
    }
  }

  @Test
  void noPeerInheritsAKeyBeforeItHasWaitedForTheDeadOwner() {
    for (OverlayFamily<?> family : Catalogue.families()) {
      if (family.offers().contains(Need.ROUTES)) {
        Lookups lookups = family.nodes(50).on(even(50)).lookups(500);
        Table before = lookups.run().table();
        Table after = lookups.failures(0.2).run().table();
        Table inherited =
            after.where(
                after
                    .intColumn("owner")
                    .isNotEqualTo(before.intColumn("owner"))
                    .and(after.booleanColumn("delivered").isTrue()));
        assertThat(inherited.rowCount()).as("%s", family).isGreaterThan(15);
        assertThat(inherited.doubleColumn("latency_ms").min())
            .as("%s", family)
            .isGreaterThanOrEqualTo(2 * 500);
      }
    }
  }

  @Test
  void aLostLookupHasNoHopsAndTheResultSaysWhatItsMeansLeaveOut() {
    Result result = Overlays.mesh().ttl(1).on(NET).lookups(200).run();
    int lost = result.table().booleanColumn("delivered").countFalse();
    assertThat(lost).isGreaterThan(150);
    for (String column : List.of("hops", "links", "latency_ms")) {
      assertThat(result.table().column(column).countMissing()).isEqualTo(lost);
    }
    assertThat(result.notes()).singleElement().asString().contains("lookups were lost");
  }

  @Test
  void aPassNeverReplacesWhatIsBuiltIn() {
    Pass pass =
        run -> {
          Stream.of("hops", "Load_Max", "control_messages")
              .forEach(name -> run.report(name, () -> -1));
          run.reportTable("lookups", Table::create);
        };
    Result plain = CHORD.lookups(50).load(true).run();
    Result result = CHORD.optimize(pass).lookups(50).load(true).run();
    assertThat(result.metrics())
        .containsAllEntriesOf(plain.metrics())
        .containsEntry("hops_2", -1.0)
        .containsKey("Load_Max_2");
    assertThat(result.table().rowCount()).isEqualTo(50);
    assertThat(result.notes()).hasSize(4).anyMatch(note -> note.contains("hops_2"));
  }
}
