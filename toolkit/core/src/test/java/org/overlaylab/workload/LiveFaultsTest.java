package org.overlaylab.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Result;
import org.overlaylab.testing.Flat;
import org.overlaylab.topology.Topologies;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** The living ring under lost messages and partitions. */
class LiveFaultsTest {
  private static final Overlay CHORD = Overlays.chord().on(Flat.network(100, 20));

  @Test
  void aRequestTimesOutIfItOrItsAnswerIsLost() {
    Result result = CHORD.live(Duration.ofMinutes(1)).lookups(5_000).loss(0.01).run();
    // Each hop is a request, and so is the owner's answer.
    double timeouts = result.metric("lookup_timeouts");
    assertThat(timeouts / (result.metric("hops") + 1 + timeouts))
        .isCloseTo(1 - 0.99 * 0.99, within(0.004));
  }

  /** An owner is wrongly given up with chance (1 - 0.95²)³, once in a thousand. */
  @Test
  void retriesMakeUpForLoss() {
    Duration length = Duration.ofMinutes(2);
    for (LiveDht ring : List.of(CHORD.live(length), CHORD.liveDht(length))) {
      assertThat(ring.loss(0.05).run().metric("success")).isGreaterThan(0.99);
      assertThat(ring.loss(0.05).attempts(1).run().metric("success")).isLessThan(0.9);
    }
  }

  @Test
  void farPeersAreNotGivenUp() {
    Overlay far = Overlays.chord().on(Flat.network(40, 400));
    assertThat(far.liveDht(Duration.ofMinutes(5)).lookups(100).run().metrics())
        .containsEntry("success", 1.0)
        .containsEntry("timeouts", 0.0);
  }

  @Test
  void aRingThatNobodyCouldJoinScoresAsOnePeerOfAll() {
    LiveDht cut = CHORD.live(Duration.ofMinutes(1)).loss(1);
    assertThat(cut.run().metric("success")).isLessThan(0.03);
    assertThat(cut.journalRules(true).run().metric("success")).isLessThan(0.03);
  }

  @Test
  void onlyTheJournalsRingStaysSplit() {
    LiveDht split =
        Overlays.chord()
            .on(Flat.network(40, 20))
            .liveDht(Duration.ofMinutes(40))
            .warmUp(Duration.ofMinutes(35))
            .lookups(200)
            .partition(0.5)
            .healAt(Duration.ofMinutes(20));
    assertThat(split.run().metrics())
        .containsEntry("success", 1.0)
        .containsEntry("keys_in_place", 1.0);
    assertThat(split.journalRules(true).run().metric("success")).isCloseTo(0.5, within(0.15));
  }

  @Test
  void eachSideOfALastingPartitionClosesARingOfItsOwn() {
    Result result = CHORD.live(Duration.ofMinutes(10)).partition(0.4).run();
    Table ring = result.table("ring");
    for (boolean side : new boolean[] {false, true}) {
      Table own =
          ring.where(
              side
                  ? ring.booleanColumn("cut_off").isTrue()
                  : ring.booleanColumn("cut_off").isFalse());
      List<Integer> peers = own.intColumn("peer").asList();
      assertThat(peers).hasSize(side ? 40 : 60);
      assertThat(own.intColumn("predecessor").asList())
          .isEqualTo(
              IntStream.range(0, peers.size())
                  .mapToObj(i -> peers.get(Math.floorMod(i - 1, peers.size())))
                  .toList());
    }
  }

  @Property(seed = "1", tries = 4)
  void theRingsMergeAfterAPartitionHeals(@ForAll long seed, @ForAll boolean near) {
    Overlay chord = near ? CHORD.optimize(Passes.deChord()) : CHORD;
    Result result =
        chord
            .live(Duration.ofMinutes(10))
            .partition(0.5)
            .partitionAt(Duration.ofMinutes(1))
            .healAt(Duration.ofMinutes(4))
            .seed(seed)
            .run();
    for (Row sample : result.table("timeline")) {
      double second = sample.getDouble("second");
      if (second >= 0 && second < 60) {
        assertThat(sample.getDouble("right_successors")).isEqualTo(1);
      } else if (second > 120 && second < 240) {
        assertThat(sample.getDouble("right_successors")).isLessThan(0.7);
      }
    }
    assertThat(result.metric("right_successors")).isEqualTo(1);
    assertThat(result.metric("keys_in_place")).isEqualTo(1);
    assertThat(result.metric("keys_lost")).isZero();
  }

  @Property(seed = "1", tries = 25)
  void anyMixOfFaultsEndsAndRepeats(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 30) int peers,
      @ForAll @IntRange(max = 10) int tenthsLost,
      @ForAll @IntRange(max = 9) int tenthsCut,
      @ForAll boolean impatient) {
    LiveDht ring =
        Overlays.chord()
            .nodes(peers)
            .on(Topologies.transitStub().nodes(120).build())
            .live(Duration.ofMinutes(2))
            .documents(30)
            .lookups(30)
            .churn(Churn.exponential(Duration.ofSeconds(40), Duration.ofSeconds(20)))
            .graceful(0.8)
            .loss(tenthsLost / 10.0)
            .partition(tenthsCut / 10.0)
            .timeout(Duration.ofMillis(impatient ? 50 : 500))
            .seed(seed);
    Result result = ring.run();
    assertThat(result.metrics()).isEqualTo(ring.run().metrics());
    assertThat(result.metric("keys_lost")).isBetween(0.0, 30.0);
  }
}
