package org.overlaylab.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Result;
import org.overlaylab.testing.Flat;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import tech.tablesaw.api.Table;

class LiveKademliaTest {
  private static final Topology NET = Topologies.plane().nodes(150).side(100).build();
  private static final Overlay KADEMLIA = Overlays.kademlia().on(NET);
  private static final Duration NEVER = Duration.ofDays(10_000);

  private static LiveDht live(Overlay overlay, int minutes) {
    return overlay.liveDht(Duration.ofMinutes(minutes)).lookups(200).values(0);
  }

  private static long sent(Result result, String type) {
    Table types = result.table("messages");
    return (long) types.where(types.stringColumn("type").isEqualTo(type)).longColumn(1).sum();
  }

  private static void assertSameLookups(Table live, Table fixed, String... columns) {
    for (String column : columns) {
      assertThat(live.numberColumn(column).asDoubleArray())
          .as(column)
          .containsExactly(fixed.numberColumn(column).asDoubleArray(), within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({"8, 3, false", "20, 10, false", "2, 5, false", "4, 1, true"})
  void withNoChurnEachLookupIsTheStaticOne(int k, int alpha, boolean passes) {
    Overlay overlay =
        Overlays.kademlia()
            .iterative(true)
            .bucketSize(k)
            .alpha(alpha)
            .on(NET)
            .optimize(passes ? List.of(Passes.deChord()) : List.of());
    Result live = live(overlay, 12).seed(3).run();
    Result fixed = overlay.lookups(200).seed(3).run();
    assertSameLookups(
        live.table(),
        fixed.table(),
        "source",
        "owner",
        "hops",
        "latency_ms",
        "converged_ms",
        "converged_messages");
    assertThat(live.metric("converged_ms")).isCloseTo(fixed.metric("converged_ms"), within(1e-6));
    assertThat(live.metric("success")).isOne();
    assertThat(live.notes()).hasSize(passes ? 1 : 0);
  }

  @Test
  void beforeAnyPeerHasNoticedFailuresALookupIsTheStaticOne() {
    Overlay overlay = Overlays.kademlia().iterative(true).on(NET);
    double timeouts = 0;
    for (int seed = 1; seed <= 12; seed++) {
      Result live = live(overlay, 5).lookups(1).failures(0.4).refreshEvery(NEVER).seed(seed).run();
      Result fixed =
          overlay
              .lookups(1)
              .failures(0.4)
              .attempts(1)
              .timeout(Duration.ofSeconds(10))
              .seed(seed)
              .run();
      // The two draw a stand-in for a failed source in different ways.
      if (live.table().intColumn("source").getInt(0)
          == fixed.table().intColumn("source").getInt(0)) {
        assertSameLookups(
            live.table(), fixed.table(), "hops", "converged_ms", "converged_messages");
        assertThat(live.metric("lookup_timeouts")).isEqualTo(fixed.metric("lookup_timeouts"));
        timeouts += fixed.metric("lookup_timeouts");
      }
    }
    assertThat(timeouts).isGreaterThan(10);
  }

  @Test
  void peersThatBuildTheirOwnTablesComeWithinATenthOfTheStaticCost() {
    Result cold = live(KADEMLIA, 10).coldStart(true).run();
    Result fixed = Overlays.kademlia().iterative(true).on(NET).lookups(200).run();
    assertThat(sent(cold, "JOIN")).isGreaterThan(149 * 2 * 8);
    assertThat(cold.metric("members")).isEqualTo(150);
    assertThat(cold.metric("success")).isOne();
    for (String metric : List.of("converged_ms", "converged_messages")) {
      assertThat(cold.metric(metric)).isCloseTo(fixed.metric(metric), withinPercentage(10));
    }
  }

  @Test
  void aSilentPeerCostsExactlyOneTimeOutAndIsThenPassedOver() {
    Result result =
        live(Overlays.kademlia().on(Flat.network(2, 50)), 10)
            .failures(0.5)
            .timeout(Duration.ofSeconds(2))
            .refreshEvery(NEVER)
            .run();
    assertThat(result.table().doubleColumn("converged_ms").asList()).startsWith(2000.0, 0.0);
    assertThat(result.metric("timeouts")).isOne();
  }

  @Test
  void refreshingClearsTheFailedFromTheTables() {
    LiveDht struck = live(KADEMLIA, 12).failures(0.3).warmUp(Duration.ofMinutes(10));
    Result idle = struck.refreshEvery(NEVER).run();
    Result kept = struck.refreshEvery(Duration.ofMinutes(2)).run();
    assertThat(kept.table("samples").doubleColumn("stale").getDouble(0))
        .isCloseTo(0.3, within(0.03));
    assertThat(kept.metric("stale")).isLessThan(0.01);
    assertThat(kept.metric("lookup_timeouts")).isLessThan(idle.metric("lookup_timeouts") / 10);
  }

  @Test
  void tablesSurviveAPartitionAndTheSidesFindEachOtherAgain() {
    LiveDht cut =
        live(KADEMLIA, 12)
            .partition(0.5)
            .refreshEvery(Duration.ofMinutes(2))
            .timeout(Duration.ofSeconds(1))
            .warmUp(Duration.ofMinutes(10));
    assertThat(cut.run().metric("success")).isCloseTo(0.5, within(0.1));
    assertThat(cut.healAt(Duration.ofMinutes(6)).run().metric("success")).isOne();
  }

  @Test
  void aValueHasExactlyKCopiesAndOneHolderRepublishesIt() {
    Result result =
        live(KADEMLIA, 30)
            .values(40)
            .refreshEvery(NEVER)
            .republishEvery(Duration.ofMinutes(20))
            .run();
    assertThat(result.metric("copies")).isEqualTo(8);
    assertThat(result.metric("found")).isOne();
    // Each is looked up and sent to 7 holders again, by one holder or two at the same moment.
    assertThat((double) sent(result, "TRANSFER") / sent(result, "INSERT")).isBetween(0.75, 1.1);
  }

  @Test
  void withoutRepublishingValuesDieWithTheirHoldersAndWithItTheyDoNot() {
    // Each holder stays for 20 more minutes with chance 1/e, and none returns.
    LiveDht fading =
        live(Overlays.kademlia().bucketSize(4).nodes(300).on(NET), 22)
            .warmUp(Duration.ofMinutes(3))
            .timeout(Duration.ofSeconds(1))
            .values(150)
            .churn((peer, horizon, random) -> new double[] {random.exponential(20 * 60_000)});
    Result left = fading.run();
    assertThat(left.metric("copies")).isCloseTo(4 / Math.E, within(0.25));
    assertThat(left.metric("values_lost")).isCloseTo(Math.pow(1 - 1 / Math.E, 4), within(0.08));
    assertThat(left.notes()).anyMatch(note -> note.contains("fetch_ms covers only"));
    assertThat(fading.republishEvery(Duration.ofMinutes(2)).run().metric("values_lost"))
        .isLessThan(0.02);
  }

  @Test
  void newcomersAreHandedTheValuesThatAreNowTheirs() {
    Churn lateComers =
        (peer, horizon, random) ->
            peer % 10 == 0 ? new double[0] : new double[] {0, random.uniform(60_000, 300_000)};
    Result grown =
        live(Overlays.kademlia().bucketSize(3).on(NET), 10)
            .values(50)
            .churn(lateComers)
            .timeout(Duration.ofSeconds(1))
            .run();
    assertThat(grown.table("samples").doubleColumn("members").getDouble(0)).isEqualTo(15);
    assertThat(grown.metric("members")).isEqualTo(150);
    assertThat(grown.metric("found")).isGreaterThan(0.97);
  }

  @Test
  void proximityShortensTheWayToTheOwnerAndPaysInPings() {
    LiveDht plain =
        live(KADEMLIA, 10).refreshEvery(Duration.ofMinutes(2)).warmUp(Duration.ofMinutes(6));
    Result far = plain.run();
    Result near = plain.proximity(true).run();
    assertThat(near.metric("latency_ms")).isLessThan(0.9 * far.metric("latency_ms"));
    assertThat(near.metric("success")).isOne();
    LiveDht flat = live(Overlays.kademlia().nodes(60).on(Flat.network(60, 50)), 10);
    assertThatIllegalArgumentException()
        .isThrownBy(flat.proximity(true)::run)
        .withMessageContaining("that proximity needs");
    flat = flat.warmUp(Duration.ofMinutes(1));
    Result nothingToGain = flat.proximity(true).run();
    assertThat(nothingToGain.metric("hops")).isEqualTo(flat.run().metric("hops"));
    assertThat(sent(nothingToGain, "PING")).isGreaterThan(1000);
  }

  @Test
  void whatAMeanLeavesOutIsSaid() {
    Churn allLeave = (peer, horizon, random) -> new double[] {random.uniform(0, 60_000)};
    Result dying = live(KADEMLIA, 2).churn(allLeave).run();
    assertThat(dying.metric("abandoned")).isPositive();
    assertThat(String.join(" ", dying.notes()))
        .contains("see abandoned", "see success", "No peer was up");
    // Its last lookups wait for silent peers until after the end.
    assertThat(live(KADEMLIA, 1).failures(0.5).run().metrics())
        .containsEntry("abandoned", 0.0)
        .containsEntry("success", 1.0);
    Churn brief = Churn.exponential(Duration.ofSeconds(15), Duration.ofSeconds(15));
    Result few = live(KADEMLIA, 2).churn(brief).run();
    Table samples = few.table("samples");
    double joined = samples.doubleColumn("members").sum() / samples.doubleColumn("up").sum();
    assertThat(joined).isLessThan(0.7);
    assertThat(few.metric("success")).isLessThan(joined);
  }

  @Test
  void settingsThatCannotApplyAreRefusedOrNoted() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> live(Overlays.pastry().on(NET), 1))
        .withMessageContaining("Kademlia or Chord");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> live(KADEMLIA, 1).graceful(1))
        .withMessageContaining("graceful(…) does not apply");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> live(KADEMLIA, 1).warmUp(Duration.ofMinutes(1)).run())
        .withMessageContaining("under 54 s");
    assertThat(live(KADEMLIA, 1).timeout(Duration.ofMillis(150)).run().metric("timeouts"))
        .isPositive();
    assertThat(live(Overlays.kademlia().alpha(5).on(NET), 1).run().notes()).isEmpty();
    assertThatIllegalArgumentException()
        .isThrownBy(live(KADEMLIA.optimize(Passes.prs()), 1)::run)
        .withMessageContaining("cannot watch or steer lookups");
  }
}
