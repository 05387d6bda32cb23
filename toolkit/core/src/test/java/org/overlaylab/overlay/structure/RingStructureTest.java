package org.overlaylab.overlay.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.overlaylab.overlay.Conformance;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.overlay.chord.Chord;
import org.overlaylab.overlay.structure.internal.IdSpace;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Draft;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;

class RingStructureTest {
  private static List<Double> shape(IdSpaceOverlay<?> family) {
    return Stream.of("degree", "diameter", "hops").map(family.structure()::metric).toList();
  }

  @Test
  void fullRingsMatchTheirClosedFormsAndAnIndependentProgram() {
    for (int m = 1; m <= 20; m++) {
      assertThat(shape(Overlays.chord().bits(m))).containsExactly((double) m, (double) m, m / 2.0);
    }
    assertThat(shape(Overlays.fChord().bits(12))).containsExactly(17.0, 8.0, 4.8125);
    assertThat(shape(Overlays.fChord().bits(20))).startsWith(29.0, 14.0);
    assertThat(shape(Overlays.fChord().bits(20)).get(2)).isCloseTo(7.9193, within(5e-5));
  }

  @Test
  void panelsShareTheStructureOfEqualOverlaysOnly() {
    Chord sparse = Overlays.chord().bits(8).occupancy(0.4).seed(1);
    Result first = new Draft(false).run(sparse::structure);
    assertThat(new Draft(false).run(sparse::structure)).isSameAs(first);
    assertThat(new Draft(false).run(sparse.seed(2)::structure).metrics())
        .isEqualTo(sparse.seed(2).structure().metrics())
        .isNotEqualTo(first.metrics());
  }

  @Test
  void throughThePredecessorAFullChordTakesNearlyOneHopMore() {
    for (int m = 1; m <= 12; m++) {
      // A way of d costs the bits of d - 1, and one more; only the way of m ones is missing.
      double hops = m / 2.0 + 1 - (m + 1.0) / (1 << m);
      assertThat(shape(Overlays.chord().bits(m).lastHop(LastHop.FROM_PREDECESSOR)))
          .containsExactly((double) m, (double) m, hops);
    }
  }

  @Test
  void alphaIsTheShareOfJumpsKept() {
    for (int tenths = 5; tenths <= 10; tenths++) {
      // 2^14 ids have 20 Fibonacci jumps.
      assertThat(shape(Overlays.fChord().alpha(tenths / 10.0).bits(14)).get(0))
          .isEqualTo(2.0 * tenths);
    }
    assertThatThrownBy(() -> Overlays.fChord().alpha(0.4)).hasMessageContaining("from 0.5 to 1");
  }

  @Test
  void xusSchemeHasItsPublishedDegreeAndDiameter() {
    for (int m = 4; m <= 22; m++) {
      List<Double> shape = shape(Overlays.xuChord().bits(m));
      assertThat(shape.get(0)).isCloseTo(0.786 * m, within(1.0));
      assertThat(shape.get(1)).isCloseTo(0.786 * m, within(1.5));
    }
  }

  @Property(seed = "1", tries = 30)
  void sparseChordMatchesBruteForce(
      @ForAll @IntRange(min = 1, max = 7) int bits,
      @ForAll @DoubleRange(min = 0.01, max = 1) double occupancy,
      @ForAll LastHop lastHop,
      @ForAll long seed) {
    int ids = 1 << bits;
    Chord chord = Overlays.chord().bits(bits).occupancy(occupancy).lastHop(lastHop).seed(seed);
    List<Integer> live = new IdSpace(chord).live().stream().boxed().toList();
    Map<Integer, Set<Integer>> fingers = new HashMap<>();
    for (int node : live) {
      fingers.put(
          node,
          IntStream.range(0, bits)
              .mapToObj(
                  i ->
                      Collections.min(
                          live,
                          Comparator.comparingInt(
                              other -> Math.floorMod(other - node - (1 << i), ids))))
              .filter(finger -> finger != node)
              .collect(Collectors.toSet()));
    }
    int total = 0;
    for (int source : live) {
      for (int target : live) {
        for (int at = source; at != target; total++) {
          // Chord's paper seeks the node before the target, which hands the lookup to its
          // successor.
          int before = live.get(Math.floorMod(live.indexOf(target) - 1, live.size()));
          int aim = lastHop == LastHop.AT_ONCE || at == before ? target : before;
          at =
              Collections.min(
                  fingers.get(at), Comparator.comparingInt(via -> Math.floorMod(aim - via, ids)));
        }
      }
    }
    assertThat(shape(chord).get(0))
        .isCloseTo(
            fingers.values().stream().mapToInt(Set::size).average().orElseThrow(), within(1e-9));
    assertThat(shape(chord).get(2))
        .isCloseTo((double) total / live.size() / live.size(), within(1e-9));
  }

  @Test
  void theTableIsTheDistributionOfHops() {
    assertThat(Overlays.chord().bits(3).structure().table().doubleColumn("share"))
        .containsExactly(0.125, 0.375, 0.375, 0.125);
  }

  @Test
  void mistakesSayWhatIsAllowed() {
    assertThatThrownBy(() -> Overlays.chord().bits(40).structure())
        .hasMessageContaining("at most 28");
    assertThatThrownBy(() -> RingStructure.of(Overlays.chord(), ids -> new long[] {2, 4}))
        .hasMessageContaining("ascend from 1");
    assertThatThrownBy(() -> RingStructure.of(Overlays.chord().bits(18), ids -> new long[] {1}))
        .hasMessageContaining("longer jumps");
  }

  @Test
  void onANetworkLookupsForPeersCountTheLastHopAsTheStructureDoes() {
    Topology net = Topologies.plane().nodes(64).build();
    for (IdSpaceOverlay<?> family :
        List.<IdSpaceOverlay<?>>of(Overlays.chord(), Overlays.fChord(), Overlays.mrbd())) {
      for (LastHop lastHop : LastHop.values()) {
        IdSpaceOverlay<?> full = family.bits(6).lastHop(lastHop);
        assertThat(full.on(net).lookups(10_000).peerIds(true).run().metric("hops"))
            .as("%s", full)
            .isCloseTo(full.structure().metric("hops"), within(0.05));
      }
    }
  }

  @Test
  void theOtherRingsAreOverlaysToo() {
    assertThat(Conformance.check(Overlays.fChord().alpha(0.5), Passes.pns()).faults()).isEmpty();
    assertThat(Conformance.check(Overlays.xuChord().bits(9)).faults()).isEmpty();
    Topology net = Topologies.plane().build();
    assertThat(Overlays.fChord().on(net).lookups(2000).run().metric("hops"))
        .isLessThan(Overlays.chord().on(net).lookups(2000).run().metric("hops"))
        .isLessThan(Overlays.fChord().alpha(0.5).on(net).lookups(2000).run().metric("hops"));
  }
}
