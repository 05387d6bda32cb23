package org.overlaylab.pass.dechord;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jgrapht.Graphs;
import org.junit.jupiter.api.Test;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.overlay.Run;
import org.overlaylab.pass.Passes;
import org.overlaylab.pass.dechord.DeChord.Reading;
import org.overlaylab.proximity.Distances;
import org.overlaylab.proximity.Estimator;
import org.overlaylab.proximity.Estimators;
import org.overlaylab.sim.Result;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;

class DeChordTest {
  private static final Topology NET = Topologies.internetLike().nodes(200).build();

  /** The protocol as the paper tells it: one join at a time, each offered to everyone there. */
  private static int[][] joinOneByOne(Run run, Joins joins, Reading reading, Distances distances) {
    int[][] fingers = new int[run.size()][Ids.BITS];
    List<Integer> present = new ArrayList<>();
    for (int newcomer :
        IntStream.range(0, run.size())
            .boxed()
            .sorted(Comparator.comparingLong(joins::turn))
            .toList()) {
      Arrays.fill(fingers[newcomer], -1);
      for (int other : present) {
        offer(run, fingers, newcomer, other, (earlier, old) -> earlier);
        offer(
            run,
            fingers,
            other,
            newcomer,
            (earlier, old) ->
                (earlier || reading == Reading.INTERVAL)
                    && distances.between(other, newcomer) < distances.between(other, old));
      }
      present.add(newcomer);
    }
    return fingers;
  }

  private interface Verdict {
    boolean replaces(boolean earlier, int old);
  }

  private static void offer(Run run, int[][] fingers, int holder, int peer, Verdict verdict) {
    long way = Ids.clockwise(run.id(holder), run.id(peer));
    int finger = 63 - Long.numberOfLeadingZeros(way);
    int old = fingers[holder][finger];
    if (old < 0 || verdict.replaces(way < Ids.clockwise(run.id(holder), run.id(old)), old)) {
      fingers[holder][finger] = peer;
    }
  }

  @Property(seed = "1", tries = 30)
  void theReplayEqualsJoinsMadeOneByOne(
      @ForAll @IntRange(min = 2, max = 60) int peers, @ForAll Reading reading, @ForAll long seed) {
    Overlays.chord()
        .nodes(peers)
        .seed(seed)
        .on(NET)
        .optimize(
            run -> {
              Joins joins = new Joins(run, reading, true);
              // Coarse, so that ties occur.
              Distances distances = (from, to) -> Math.floor(run.delay(from, to) / 20);
              run.chooseEntries(
                  new FingerUpdate(joins, new DeChord().reading(reading), distances, false));
              int[][] expected = joinOneByOne(run, joins, reading, distances);
              for (int peer = 0; peer < peers; peer++) {
                assertThat(run.neighbors(peer))
                    .contains(Arrays.stream(expected[peer]).filter(entry -> entry >= 0).toArray());
              }
            })
        .graph();
  }

  /** An estimator that is not known to keep the triangle inequality has every candidate tried. */
  @Test
  void theSearchAmongNewcomersFindsTheFingersThatTryingAllDoes() {
    Churn churn = Churn.exponential(Duration.ofMinutes(10), Duration.ofMinutes(2));
    for (Estimator estimator : List.of(Estimators.gnp(), Estimators.vivaldi())) {
      Estimator unknown = estimator::fit;
      // With six peers on each host, many are equally near.
      Overlay chord = Overlays.chord().nodes(1200).on(NET);
      List<List<Object>> outcomes = new ArrayList<>();
      for (Estimator each : List.of(estimator, unknown)) {
        Overlay tuned = chord.optimize(Passes.deChord().estimator(each).billJoins(false));
        outcomes.add(
            List.of(
                IntStream.range(0, 1200).mapToObj(linksOf(tuned)).toList(),
                tuned.optimize(Passes.idSwap().rounds(1)).lookups(500).run().metrics(),
                tuned.lookups(500).churn(churn).duration(Duration.ofMinutes(1)).run().metrics()));
      }
      assertThat(outcomes.get(0)).isEqualTo(outcomes.get(1));
    }
  }

  private static IntFunction<List<Integer>> linksOf(Overlay overlay) {
    var graph = overlay.graph();
    return peer -> Graphs.successorListOf(graph, peer);
  }

  private static double latency(Overlay overlay) {
    Result result = overlay.lookups(2000).run();
    assertThat(result.metric("success")).isOne();
    return result.metric("latency_ms");
  }

  @Test
  void theReadingsLieBetweenChordAndTheNearestOfAll() {
    Overlay chord = Overlays.chord().on(NET);
    assertThat(
            List.of(
                latency(chord.optimize(Passes.pns().samples(200).estimator(Estimators.gnp()))),
                latency(chord.optimize(Passes.deChord())),
                latency(chord.optimize(Passes.deChord().reading(Reading.LITERAL))),
                latency(chord)))
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void itHelpsKademliaAndPastryAndSurvivesChurn() {
    Churn churn = Churn.exponential(Duration.ofMinutes(10), Duration.ofMinutes(2));
    for (Overlay plain :
        List.of(Overlays.chord().on(NET), Overlays.kademlia().on(NET), Overlays.pastry().on(NET))) {
      Overlay tuned = plain.optimize(Passes.deChord());
      assertThat(latency(tuned)).isLessThan(latency(plain));
      Result before = plain.lookups(2000).churn(churn).run();
      Result after = tuned.lookups(2000).churn(churn).run();
      assertThat(after.metric("success")).isGreaterThan(before.metric("success") - 0.02);
      assertThat(after.metric("latency_ms")).isLessThan(before.metric("latency_ms"));
    }
  }

  @Test
  void theIntervalReadingTellsEveryEarlierPeerAndTheLiteralFew() {
    Overlay chord = Overlays.chord().on(NET);
    double probes = 2 * (16 * 15 / 2 + 184 * 16);
    double pairs = 200 * 199 / 2;
    // At most log₂ n lookups a join, of 1 + ½·log₂ n hops on average.
    double lookups = 200 * 7 * 6;
    assertThat(messages(chord.optimize(Passes.deChord())) - probes - pairs)
        .isBetween(lookups / 2, lookups);
    assertThat(messages(chord.optimize(Passes.deChord().reading(Reading.LITERAL))) - probes)
        .isBetween(lookups / 2, lookups + pairs / 4);
  }

  @Test
  void unbilledJoinsLeaveTheFingersAndOnlyTheProbesToPay() {
    Overlay chord = Overlays.chord().on(NET);
    for (Reading reading : Reading.values()) {
      DeChord pass = Passes.deChord().reading(reading);
      Overlay unbilled = chord.optimize(pass.billJoins(false));
      assertThat(messages(unbilled)).isEqualTo(2 * (16 * 15 / 2 + 184 * 16));
      assertThat(unbilled.graph().toString()).isEqualTo(chord.optimize(pass).graph().toString());
    }
  }

  private static double messages(Overlay overlay) {
    return overlay.lookups(1).run().metric("control_messages");
  }

  @Test
  void itPrintsAsJavaAndRefusesAMesh() {
    assertThat(Passes.deChord().reading(Reading.LITERAL).estimator(Estimators.gnp().landmarks(8)))
        .hasToString(
            "Passes.deChord().reading(DeChord.Reading.LITERAL)"
                + ".estimator(Estimators.gnp().landmarks(8))");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Overlays.mesh().on(NET).optimize(Passes.deChord()))
        .withMessageContaining("alternatives");
  }
}
