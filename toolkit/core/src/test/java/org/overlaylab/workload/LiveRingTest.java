package org.overlaylab.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.overlay.Run;
import org.overlaylab.pass.Passes;
import org.overlaylab.pass.dechord.DeChord;
import org.overlaylab.proximity.Estimators;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import org.overlaylab.workload.internal.Simulation;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

class LiveRingTest {
  private static final Topology NET = Topologies.internetLike().nodes(100).build();
  private static final Duration MINUTE = Duration.ofMinutes(1);
  private static final Duration NEVER = Duration.ofDays(1000);
  private static final Churn HEAVY = Churn.exponential(MINUTE, Duration.ofSeconds(5));
  private static final DeChord MEASURED = Passes.deChord().estimator(Estimators.measured());

  private static Overlay chord(int peers, long seed) {
    return Overlays.chord().nodes(peers).seed(seed).on(NET);
  }

  private static Run built(Overlay overlay) {
    return Simulation.start(overlay).view(Rng.of(1, "test"));
  }

  private static int[] fingersOf(Table fingers, int peer) {
    return fingers.where(fingers.intColumn("peer").isEqualTo(peer)).intColumn("entry").asIntArray();
  }

  @Property(seed = "1", tries = 25)
  void onceQuietItEqualsTheRingBuiltDirectly(
      @ForAll @IntRange(min = 2, max = 50) int peers,
      @ForAll @IntRange(min = 1, max = 8) int successors,
      @ForAll @IntRange(min = 1, max = 500) int joinGap,
      @ForAll @IntRange(max = 2) int gracefulHalves,
      @ForAll @IntRange(max = 6) int failedTenths,
      @ForAll long seed) {
    Overlay overlay = Overlays.chord().successors(successors).nodes(peers).seed(seed).on(NET);
    Result result =
        overlay
            .live(MINUTE)
            .joinEvery(Duration.ofMillis(joinGap))
            .churn(HEAVY)
            .graceful(gracefulHalves / 2.0)
            .failures(failedTenths / 10.0)
            .quiet(Duration.ofMinutes(4))
            .documents(50)
            .lookups(50)
            .seed(seed)
            .run();
    Table ring = result.table("ring");
    int[] members = ring.intColumn("peer").asIntArray();
    int size = members.length;
    if (size < 2) {
      return;
    }
    Run direct = built(overlay).trial(members, ring.longColumn("id").asLongArray());
    Table fingers = result.table("fingers");
    for (int rank = 0; rank < size; rank++) {
      int place = rank;
      assertThat(fingersOf(fingers, members[rank]))
          .containsExactlyInAnyOrder(
              IntStream.of(direct.neighbors(rank)).map(other -> members[other]).toArray());
      assertThat(ring.intColumn("predecessor").get(rank))
          .isEqualTo(members[(rank + size - 1) % size]);
      assertThat(ring.stringColumn("successors").get(rank))
          .isEqualTo(
              IntStream.rangeClosed(1, Math.min(successors, size - 1))
                  .mapToObj(ahead -> "" + members[(place + ahead) % size])
                  .collect(Collectors.joining(" ")));
    }
    assertThat(result.metric("right_fingers")).isOne();
    assertThat(result.metric("keys_in_place") * 50 + result.metric("keys_lost"))
        .isCloseTo(50, within(1e-9));
  }

  @Test
  void onlyLookupsForDocumentsSayWhetherTheyFoundThem() {
    Result documents = chord(20, 1).live(MINUTE).documents(20).lookups(50).run();
    assertThat(documents.table("lookups").booleanColumn("found").countTrue()).isEqualTo(50);
    Result values = chord(20, 1).liveDht(MINUTE).lookups(50).run();
    assertThat(values.metric("found")).isEqualTo(1);
    assertThat(values.table("lookups").columnNames()).doesNotContain("found");
  }

  @Test
  void aRingLargeEnoughToBePrefetchedMendsItself() {
    Result result =
        Overlays.chord()
            .nodes(2100)
            .on(NET)
            .liveDht(Duration.ofSeconds(10))
            .warmUp(Duration.ZERO)
            .values(0)
            .failures(0.3)
            .quiet(Duration.ofMinutes(3))
            .run();
    assertThat(result.metrics())
        .containsEntry("members", 1470.0)
        .containsEntry("right_successors", 1.0);
  }

  @Property(seed = "1", tries = 40)
  void gracefulLeavesLoseNoKey(
      @ForAll @IntRange(min = 12, max = 50) int peers,
      @ForAll @IntRange(min = 1, max = 8) int successors,
      @ForAll @IntRange(min = 3, max = 60) int sessionSeconds,
      @ForAll DeChord.Reading reading,
      @ForAll long seed) {
    Result result =
        Overlays.chord()
            .successors(successors)
            .nodes(peers)
            .on(NET)
            .optimize(MEASURED.reading(reading))
            .live(Duration.ofSeconds(30))
            .churn(Churn.exponential(Duration.ofSeconds(sessionSeconds), Duration.ofSeconds(1)))
            .graceful(1)
            .quiet(Duration.ofMinutes(4))
            .documents(200)
            .lookups(10)
            .seed(seed)
            .run();
    assertThat(result.metrics())
        .containsEntry("keys_lost", 0.0)
        .containsEntry("keys_in_place", 1.0)
        .containsEntry("right_successors", 1.0)
        .containsEntry("right_fingers", 1.0);
  }

  @Test
  void aQuietRingRoutesAsTheBuiltOneDoes() {
    Result result = chord(80, 1).live(MINUTE).lookups(300).run();
    Run direct = built(chord(80, 1));
    for (Row row : result.table()) {
      assertThat(row.getDouble("latency_ms"))
          .isCloseTo(direct.query(row.getInt("source"), row.getLong("key")), within(1e-6));
    }
    assertThat(result.metrics()).containsEntry("found", 1.0).containsEntry("timeouts", 0.0);
  }

  @Property(seed = "1", tries = 4)
  void overlappingJoinsCloseTheRingWithoutAnyTimer(@ForAll long seed) {
    Result result =
        chord(100, seed).live(MINUTE).stabilizeEvery(NEVER).repairEvery(NEVER).seed(seed).run();
    assertThat(result.metrics()).containsEntry("right_successors", 1.0).containsEntry("found", 1.0);
  }

  @Test
  void joinsAloneGiveChordsFingers() {
    Result result =
        chord(60, 2).live(MINUTE).joinEvery(Duration.ofSeconds(20)).repairEvery(NEVER).run();
    assertThat(result.metrics())
        .containsEntry("messages_repair", 0.0)
        .containsEntry("right_fingers", 1.0);
  }

  @Property(seed = "1", tries = 4)
  void aDeChordFingerIsTheNearestOfItsFirstAndAllLaterJoiners(@ForAll long seed) {
    Result result =
        chord(30, seed)
            .optimize(MEASURED)
            .live(MINUTE)
            .joinEvery(Duration.ofSeconds(20))
            .repairEvery(NEVER)
            .seed(seed)
            .run();
    Run run = built(chord(30, seed));
    double[] joined = result.table("ring").doubleColumn("joined_s").asDoubleArray();
    Table fingers = result.table("fingers");
    for (int peer = 0; peer < 30; peer++) {
      int holder = peer;
      for (int i = 0; i < Ids.BITS; i++) {
        List<Integer> known = new ArrayList<>();
        boolean hasFirst = false;
        for (int ahead = 1; ahead < 30; ahead++) {
          int other = (peer + ahead) % 30;
          if (Ids.clockwise(run.id(peer), run.id(other)) >> i == 1
              && (joined[other] > joined[peer] || !hasFirst)) {
            hasFirst |= joined[other] < joined[peer];
            known.add(other);
          }
        }
        known.stream()
            .min(Comparator.comparingDouble(other -> run.delay(holder, other)))
            .ifPresent(nearest -> assertThat(fingersOf(fingers, holder)).contains(nearest));
      }
    }
  }

  @Test
  void repairKeepsTheGainOfBothReadings() {
    Overlay plain = chord(100, 1);
    assertThat(
            List.of(
                plain.optimize(MEASURED),
                plain.optimize(MEASURED.reading(DeChord.Reading.LITERAL)),
                plain))
        .map(overlay -> overlay.live(MINUTE).quiet(MINUTE.multipliedBy(3)).run())
        .map(result -> result.metric("latency_ms"))
        .satisfies(
            latencies -> {
              assertThat(latencies.get(0)).isLessThan(0.9 * latencies.get(1));
              assertThat(latencies.get(1)).isLessThan(0.9 * latencies.get(2));
            });
  }

  @Test
  void aMassFailureCostsTimeOutsAndTheKeysOfThoseWhoFailed() {
    Table before = chord(100, 1).live(MINUTE).run().table("ring");
    Result after = chord(100, 1).live(MINUTE).failures(0.3).run();
    double kept =
        IntStream.of(after.table("ring").intColumn("peer").asIntArray())
            .map(before.intColumn("keys")::getInt)
            .sum();
    assertThat(after.metrics())
        .containsEntry("members", 70.0)
        .containsEntry("keys_lost", 1000 - kept)
        .containsEntry("right_successors", 1.0);
    assertThat(after.metric("timeouts")).isPositive();
    assertThat(after.metric("found")).isCloseTo(kept / 1000, within(0.05));
    Table timeline = after.table("timeline");
    Table atFailure = timeline.where(timeline.doubleColumn("second").isEqualTo(0));
    assertThat(atFailure.doubleColumn("right_successors").get(0)).isCloseTo(0.7, within(0.15));
  }

  @Test
  void messagesMatchTheirClosedForms() {
    LiveDht live = chord(50, 1).optimize(Passes.deChord()).live(MINUTE);
    Result shorter = live.run();
    Result longer = chord(50, 1).optimize(Passes.deChord()).live(MINUTE.multipliedBy(2)).run();
    // Six more rounds on average, in each of which every peer asks and is answered.
    assertThat(longer.metric("messages_stabilize") - shorter.metric("messages_stabilize"))
        .isCloseTo(6 * 50 * 2, within(30.0));
    assertThat(shorter.metric("messages_probe")).isEqualTo(2 * (16 * 15 / 2 + 34 * 16));
    var hops = shorter.table().intColumn("hops");
    assertThat(shorter.metric("messages_lookup"))
        .isEqualTo(2 * (hops.sum() + hops.isGreaterThan(0).size()));
    assertThat(shorter.table("messages").longColumn("messages").sum())
        .isEqualTo(
            shorter.metric("control_messages")
                + shorter.metric("messages_insert")
                + shorter.metric("messages_lookup"));
    assertThat(live.run().metrics()).isEqualTo(shorter.metrics());
  }

  @Test
  void onePeerHoldsEverything() {
    assertThat(chord(1, 1).optimize(Passes.deChord()).live(MINUTE).run().metrics())
        .containsEntry("found", 1.0)
        .containsEntry("right_fingers", 1.0)
        .containsEntry("control_messages", 0.0);
  }

  @Test
  void whatItCannotHonourFailsAtOnceWithTheRemedy() {
    for (Overlay overlay :
        List.of(
            Overlays.pastry().on(NET),
            chord(10, 1).optimize(Passes.prs()),
            Overlays.mrbd().on(NET).optimize(MEASURED),
            chord(10, 1).optimize(MEASURED).optimize(MEASURED))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> overlay.live(MINUTE).run())
          .withMessageContaining(".lookups(n).churn(…)");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> chord(10, 1).live(MINUTE).stabilizeEvery(Duration.ZERO))
        .withMessageContaining("stabilizeEvery must be from 1 ms");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Overlays.chord()
                    .on(Topologies.plane().nodes(8).build())
                    .lookups(1)
                    .timeout(Duration.ofDays(40_000)))
        .withMessageContaining("timeout must be from 1 ms to 100 years");
    assertThat(chord(10, 1).live(MINUTE).graceful(1).toString())
        .endsWith(".live(Duration.ofSeconds(60)).graceful(1.0)");
  }
}
