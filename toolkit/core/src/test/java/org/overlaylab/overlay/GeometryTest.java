package org.overlaylab.overlay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongBinaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Result;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import tech.tablesaw.api.Row;

class GeometryTest {
  private static final Topology PLANE = Topologies.plane().nodes(200).build();

  /** Checks each owner against a search of all peers that are up, for the least distance. */
  private static void assertOwners(
      OverlayFamily<?> family, double failures, LongBinaryOperator distance) {
    List<Run> runs = new ArrayList<>();
    Result result =
        family.on(PLANE).optimize(Passes.oracle(runs::add)).lookups(100).failures(failures).run();
    Run run = runs.get(0);
    for (Row row : result.table()) {
      int nearest =
          IntStream.range(0, run.size())
              .filter(run::isUp)
              .boxed()
              .min(
                  Comparator.comparingLong(
                      p -> distance.applyAsLong(run.id(p), row.getLong("key"))))
              .orElseThrow();
      assertThat(row.getInt("owner")).isEqualTo(nearest);
    }
    if (failures == 0) {
      assertThat(result.metric("success")).isEqualTo(1);
    }
  }

  @Property(seed = "1")
  void chordKeysBelongToTheirSuccessor(
      @ForAll @IntRange(min = 1, max = 300) int peers,
      @ForAll @IntRange(min = 9, max = 60) int bits,
      @ForAll boolean failing,
      @ForAll long seed) {
    assertOwners(
        Overlays.chord().bits(bits).nodes(peers).seed(seed),
        failing ? 0.4 : 0,
        (id, key) -> Math.floorMod(id - key, 1L << 60));
  }

  @Property(seed = "1")
  void kademliaKeysBelongToTheNearestByXor(
      @ForAll @IntRange(min = 1, max = 300) int peers,
      @ForAll @IntRange(min = 1, max = 20) int k,
      @ForAll @IntRange(min = 0, max = 4) int alpha,
      @ForAll boolean failing,
      @ForAll long seed) {
    var family = Overlays.kademlia().bucketSize(k).iterative(alpha > 0).alpha(Math.max(1, alpha));
    assertOwners(family.nodes(peers).seed(seed), failing ? 0.4 : 0, (id, key) -> id ^ key);
  }

  @Property(seed = "1")
  void pastryKeysBelongToTheNumericallyNearest(
      @ForAll @IntRange(min = 1, max = 300) int peers,
      @ForAll @IntRange(min = 1, max = 6) int digitBits,
      @ForAll @IntRange(min = 1, max = 8) int leaves,
      @ForAll boolean failing,
      @ForAll long seed) {
    assertOwners(
        Overlays.pastry().digitBits(digitBits).leaves(leaves).nodes(peers).seed(seed),
        failing ? 0.4 : 0,
        (id, key) -> Math.min(Math.abs(id - key), (1L << 60) - Math.abs(id - key)));
  }

  @Property(seed = "1")
  void canNeighboursAreMutualAndRoutesArrive(
      @ForAll @IntRange(min = 1, max = 200) int peers,
      @ForAll @IntRange(min = 1, max = 6) int dimensions,
      @ForAll long seed) {
    Overlay can = Overlays.can().dimensions(dimensions).nodes(peers).seed(seed).on(PLANE);
    var graph = can.graph();
    assertThat(graph.edgeSet())
        .allMatch(arc -> graph.containsEdge(graph.getEdgeTarget(arc), graph.getEdgeSource(arc)));
    assertThat(can.lookups(100).run().metric("success")).isEqualTo(1);
  }

  @Test
  void chordFingersAreTheSuccessorsOfPowersOfTwo() {
    List<Run> runs = new ArrayList<>();
    Overlays.chord().on(PLANE).optimize(runs::add).lookups(1).run();
    Run run = runs.get(0);
    for (int peer = 0; peer < run.size(); peer++) {
      long id = run.id(peer);
      int self = peer;
      int[] fingers =
          IntStream.range(0, 60)
              .map(i -> successor(run, id + (1L << i)))
              .filter(finger -> finger != self)
              .distinct()
              .toArray();
      assertThat(run.neighbors(peer)).containsExactlyInAnyOrder(fingers);
    }
  }

  private static int successor(Run run, long point) {
    return IntStream.range(0, run.size())
        .boxed()
        .min(Comparator.comparingLong(peer -> Math.floorMod(run.id(peer) - point, 1L << 60)))
        .orElseThrow();
  }

  private static double hops(OverlayFamily<?> family, int peers) {
    return family.nodes(peers).on(PLANE).lookups(3000).run().metric("hops");
  }

  @Test
  void chordTakesHalfTheLogarithmAndTheLastHop() {
    assertThat(hops(Overlays.chord(), 1 << 8)).isCloseTo(5, within(0.25));
    assertThat(hops(Overlays.chord(), 1 << 14)).isCloseTo(8, within(0.25));
  }

  /**
   * Cai and Devroye: hops / ln n is under 1 / H(k), and tends to 1 / μ(k). Slopes leave out the
   * constant term.
   */
  @Test
  void kademliaHopsGrowAsTheoryPredicts() {
    for (int k : new int[] {1, 4}) {
      double harmonic = IntStream.rangeClosed(1, k).mapToDouble(i -> 1.0 / i).sum();
      var family = Overlays.kademlia().bucketSize(k);
      double slope = (hops(family, 1 << 14) - hops(family, 1 << 8)) / Math.log(1 << 6);
      assertThat(slope).isCloseTo(1 / natsAHop(k), withinPercentage(8));
      assertThat(slope).isLessThan(1 / harmonic);
    }
  }

  /** μ(k): the mean of the longest of k geometric prefixes, in nats. */
  private static double natsAHop(int k) {
    double bits = 0;
    for (int j = 0; j < 60; j++) {
      bits += 1 - Math.pow(1 - Math.pow(2, -j), k);
    }
    return bits * Math.log(2);
  }

  @Test
  void pastryTakesJustUnderTheLogarithmToItsBase() {
    assertThat(hops(Overlays.pastry(), 4096)).isBetween(2.6, 3.0);
    assertThat(hops(Overlays.pastry().digitBits(2), 4096)).isBetween(0.75 * 5, 0.75 * 6);
  }

  /** (d/4)·n^(1/d) is for equal zones. Unequal ones give more neighbours, and so fewer hops. */
  @Test
  void canHopsGrowWithTheRootOfTheSize() {
    for (int d : new int[] {2, 3}) {
      var family = Overlays.can().dimensions(d);
      double equalZones = d / 4.0 * Math.pow(4096, 1.0 / d);
      assertThat(hops(family, 4096)).isBetween(0.65 * equalZones, equalZones);
      assertThat(hops(family, 4096) / hops(family, 512))
          .isCloseTo(Math.pow(8, 1.0 / d), withinPercentage(10));
    }
  }
}
