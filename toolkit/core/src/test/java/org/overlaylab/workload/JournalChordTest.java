package org.overlaylab.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.overlay.chord.Chord;
import org.overlaylab.overlay.structure.LastHop;
import org.overlaylab.sim.Result;
import org.overlaylab.testing.Flat;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;

class JournalChordTest {
  private static final Topology NET = Topologies.plane().nodes(100).side(100).build();
  private static final Chord JOURNAL =
      Overlays.chord().routeBySuccessors(true).iterative(true).lastHop(LastHop.FROM_PREDECESSOR);
  private static final Churn CHURN =
      Churn.exponential(Duration.ofMinutes(5), Duration.ofMinutes(2));

  /** The paper counts up to the predecessor, so the last hop and its time-outs are taken off. */
  @ParameterizedTest
  @CsvSource({"0, 3.84, 0", "0.3, 4.44, 2.02", "0.5, 5.09, 5.10"})
  void tableTwoIsMetToFivePercentInHopsAndFifteenInTimeOuts(
      double failed, double path, double timeouts) {
    double hops = 0;
    double waits = 0;
    for (int seed = 1; seed <= 4; seed++) {
      Overlay ring = JOURNAL.successors(20).nodes(1000).seed(seed).on(NET);
      Result result = ring.lookups(400).attempts(1).failures(failed).seed(seed).run();
      assertThat(result.metric("success")).isOne();
      hops += (result.metric("hops") - 1) / 4;
      waits += (result.metric("lookup_timeouts") - failed / (1 - failed)) / 4;
    }
    assertThat(hops).isCloseTo(path, withinPercentage(5));
    assertThat(waits).isCloseTo(timeouts, withinPercentage(15));
  }

  @Test
  void anIterativeLookupTakesTheRecursiveRouteAndWaitsForNoPeerTwice() {
    Result asked = JOURNAL.on(NET).lookups(300).attempts(1).failures(0.3).run();
    Result forwarded =
        JOURNAL.iterative(false).on(NET).lookups(300).attempts(1).failures(0.3).run();
    assertThat(asked.table().intColumn("hops").asList())
        .isEqualTo(forwarded.table().intColumn("hops").asList());
    assertThat(asked.metric("timeouts")).isLessThan(forwarded.metric("timeouts"));
  }

  @Test
  void eachHopOfAnIterativeLookupIsARoundTrip() {
    Result result = JOURNAL.on(Flat.network(60, 50)).lookups(200).run();
    assertThat(result.metric("converged_ms")).isCloseTo(100 * result.metric("hops"), within(1e-9));
    assertThat(result.metric("converged_messages")).isEqualTo(2 * result.metric("hops"));
  }

  @Test
  void aLookupEndsEvenIfTheOwnersAnswerIsLost() {
    Result result = JOURNAL.on(NET).lookups(200).attempts(1).loss(0.2).run();
    assertThat(result.metric("success")).isBetween(0.5, 0.9);
  }

  @Test
  void aListOfAllPeersReachesAnyOwnerInOneHop() {
    Overlay overlay = Overlays.chord().routeBySuccessors(true).successors(1000).on(NET);
    assertThat(overlay.lookups(200).failures(0.3).run().table().intColumn("hops").max()).isOne();
  }

  @ParameterizedTest
  @CsvSource({"true, false, false", "false, false, false", "true, true, false", "true, true, true"})
  void aLiveRingAtRestMakesTheStaticLookupsEvenIfItBuiltItself(
      boolean byList, boolean cold, boolean copy) {
    Overlay ring = JOURNAL.routeBySuccessors(byList).on(NET);
    Result live =
        ring.liveDht(Duration.ofMinutes(40))
            .warmUp(Duration.ofMinutes(30))
            .lookups(200)
            .journalRules(true)
            .coldStart(cold)
            .copySuccessors(copy)
            .run();
    assertThat(live.metric("strict_success")).isOne();
    Result fixed = ring.lookups(200).run();
    for (String column :
        new String[] {"owner", "hops", "latency_ms", "converged_ms", "converged_messages"}) {
      assertThat(live.table().numberColumn(column).asDoubleArray())
          .as(column)
          .containsExactly(fixed.table().numberColumn(column).asDoubleArray(), within(1e-6));
    }
  }

  @Test
  void aRingMendsItselfAfterFailures() {
    Result result =
        JOURNAL
            .on(NET)
            .liveDht(Duration.ofMinutes(30))
            .warmUp(Duration.ofMinutes(25))
            .lookups(200)
            .journalRules(true)
            .failures(0.3)
            .failAt(Duration.ofMinutes(1))
            .run();
    assertThat(result.table("samples").doubleColumn("stale").max()).isCloseTo(0.3, within(0.05));
    assertThat(result.metrics()).containsEntry("stale", 0.0).containsEntry("success", 1.0);
  }

  @Test
  void announcementsSpareTimeOutsAndWrongOwners() {
    LiveDht churning =
        JOURNAL.on(NET).liveDht(Duration.ofMinutes(20)).journalRules(true).churn(CHURN);
    Result crashes = churning.run();
    Result polite = churning.graceful(1).run();
    assertThat(polite.metric("success")).isGreaterThan(0.99);
    assertThat(polite.metric("lookup_timeouts")).isLessThan(crashes.metric("lookup_timeouts"));
    // A crashed owner is named until a round finds it gone, some 5% of its stay.
    assertThat(crashes.metric("strict_success")).isBetween(0.85, crashes.metric("success") - 0.01);
    assertThat(polite.metric("strict_success")).isBetween(0.98, polite.metric("success"));
    // A newcomer is then unknown for half a round, some 5% of its stay.
    assertThat(churning.graceful(1).announceJoins(false).run().metric("success"))
        .isBetween(0.9, 0.98);
  }
}
