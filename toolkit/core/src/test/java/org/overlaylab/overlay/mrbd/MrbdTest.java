package org.overlaylab.overlay.mrbd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.jgrapht.graph.DefaultEdge;
import org.junit.jupiter.api.Test;
import org.overlaylab.overlay.Conformance;
import org.overlaylab.overlay.Lookups;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.overlay.structure.LastHop;
import org.overlaylab.overlay.structure.internal.IdSpace;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Result;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import tech.tablesaw.api.Row;

class MrbdTest {
  private static final Mrbd MRBD = Overlays.mrbd();
  private static final Topology NET = Topologies.plane().nodes(500).build();

  private static void check(Mrbd family, int degree, int diameter, double hops) {
    Result result = family.structure();
    assertThat(result.metric("degree")).as("%s", family).isEqualTo(degree);
    assertThat(result.metric("diameter")).as("%s", family).isEqualTo(diameter);
    assertThat(result.metric("hops")).as("%s", family).isCloseTo(hops, within(5e-5));
    assertThat(result.metric("sampled")).isZero();
  }

  @Test
  void fullSpacesMatchAnIndependentProgram() {
    Mrbd shortest = MRBD.rings(4).rule(Mrbd.Rule.FEWEST_HOPS);
    check(MRBD.rings(2).bits(12), 12, 12, 6);
    check(MRBD.bits(12), 12, 8, 5.2764);
    check(MRBD.base(4).bits(12), 9, 9, 6.375);
    check(MRBD.rings(4).bits(12), 11, 10, 6.0747);
    check(shortest.bits(12), 11, 9, 5.4819);
    check(MRBD.rings(2).bits(20), 20, 20, 10);
    check(MRBD.bits(20), 21, 13, 8.8274);
    check(MRBD.base(4).bits(20), 15, 15, 10.625);
    check(MRBD.rings(4).bits(20), 19, 16, 9.9106);
    check(shortest.bits(20), 19, 15, 8.7978);
  }

  /** The rules, written out slowly from their definitions, on points {x, y}. */
  private record Slow(
      int side,
      Set<List<Integer>> live,
      int rings,
      int base,
      Mrbd.Extras extras,
      Mrbd.Rounding rounding,
      LastHop lastHop) {
    List<Integer> way(List<Integer> from, List<Integer> to) {
      return List.of(
          Math.floorMod(to.get(0) - from.get(0), side),
          Math.floorMod(to.get(1) - from.get(1), side));
    }

    static boolean precedes(List<Integer> one, List<Integer> other) {
      return one.get(0) <= other.get(0) && one.get(1) <= other.get(1);
    }

    List<List<Integer>> offsets(int t) {
      int half = rounding == Mrbd.Rounding.HALF_UP ? (t + 1) / 2 : t / 2;
      List<List<Integer>> all =
          List.of(List.of(t, 0), List.of(0, t), List.of(t, half), List.of(half, t), List.of(t, t));
      return rings == 3 ? List.of(all.get(0), all.get(1), all.get(4)) : all.subList(0, rings);
    }

    /** The entries at the steps 1, l, l², ... below a limit, then the extras. */
    Set<List<Integer>> table(List<Integer> node, int limit) {
      List<List<Integer>> others =
          live.stream()
              .filter(other -> !other.equals(node))
              .map(other -> way(node, other))
              .sorted(Comparator.comparingInt(way -> way.get(1)))
              .toList();
      Set<List<Integer>> table = new LinkedHashSet<>();
      for (int ring = 0; ring < rings; ring++) {
        int index = ring;
        for (int step = 1; step < limit; step *= base) {
          IntStream.range(step, side)
              .mapToObj(t -> offsets(t).get(index))
              .filter(others::contains)
              .findFirst()
              .ifPresent(table::add);
        }
      }
      others.stream()
          .filter(way -> others.stream().filter(other -> precedes(other, way)).count() == 1)
          .forEach(table::add);
      if (extras == Mrbd.Extras.HEADS) {
        table.addAll(heads(others, 1, 0));
        table.addAll(heads(others, 0, 1));
      }
      return table;
    }

    /** The first node of each line, up to the line of the next node straight across them. */
    List<List<Integer>> heads(List<List<Integer>> others, int line, int along) {
      int bound =
          others.stream()
              .filter(way -> way.get(along) == 0)
              .mapToInt(way -> way.get(line))
              .min()
              .orElse(side);
      return IntStream.rangeClosed(0, bound)
          .boxed()
          .flatMap(
              k ->
                  others.stream()
                      .filter(way -> way.get(line).equals(k))
                      .min(Comparator.comparingInt(way -> way.get(along)))
                      .stream())
          .toList();
    }

    /** Degree, diameter and mean hops over all ordered pairs. */
    List<Double> structure() {
      Map<List<Integer>, Set<List<Integer>>> tables =
          live.stream().collect(Collectors.toMap(node -> node, node -> table(node, side)));
      Map<List<Integer>, Set<List<Integer>>> lastSteps =
          lastHop == LastHop.AT_ONCE
              ? tables
              : live.stream().collect(Collectors.toMap(node -> node, node -> table(node, 2)));
      List<Integer> all = new ArrayList<>();
      for (List<Integer> source : live) {
        for (List<Integer> target : live) {
          int hops = 0;
          for (List<Integer> at = source; !at.equals(target); hops++) {
            List<Integer> way = way(at, target);
            boolean mayEnd = lastSteps.get(at).contains(way);
            List<Integer> step =
                tables.get(at).stream()
                    .filter(entry -> precedes(entry, way) && (mayEnd || !entry.equals(way)))
                    .max(Comparator.comparingInt(entry -> entry.get(0) + entry.get(1)))
                    .orElseThrow();
            at = List.of((at.get(0) + step.get(0)) % side, (at.get(1) + step.get(1)) % side);
          }
          all.add(hops);
        }
      }
      return List.of(
          tables.values().stream().mapToInt(Set::size).average().orElseThrow(),
          (double) Collections.max(all),
          all.stream().mapToInt(hops -> hops).average().orElseThrow());
    }
  }

  @Property(seed = "1", tries = 60)
  void structureMatchesBruteForce(
      @ForAll @IntRange(min = 2, max = 5) int rings,
      @ForAll @IntRange(min = 2, max = 6) int base,
      @ForAll @IntRange(min = 1, max = 4) int halfBits,
      @ForAll @IntRange(min = 1, max = 5) int fifths,
      @ForAll Mrbd.Extras extras,
      @ForAll Mrbd.Rounding rounding,
      @ForAll LastHop lastHop,
      @ForAll @IntRange(max = 1000) int seed) {
    int side = 1 << halfBits;
    Mrbd family =
        MRBD.rings(rings)
            .base(base)
            .bits(2 * halfBits)
            .occupancy(fifths / 5.0)
            .seed(seed)
            .extras(extras)
            .rounding(rounding)
            .lastHop(lastHop);
    Set<List<Integer>> live =
        new IdSpace(family)
            .live().stream()
                .mapToObj(id -> List.of(id % side, id / side))
                .collect(Collectors.toSet());
    List<Double> expected =
        new Slow(side, live, rings, base, extras, rounding, lastHop).structure();
    Result result = family.structure();
    assertThat(result.metric("degree")).isCloseTo(expected.get(0), within(1e-9));
    assertThat(result.metric("diameter")).isEqualTo(expected.get(1));
    assertThat(result.metric("hops")).isCloseTo(expected.get(2), within(1e-9));
  }

  @Test
  void fewestHopsAreThoseOfBreadthFirstSearch() {
    for (int rings = 2; rings <= 5; rings++) {
      Mrbd family = MRBD.rings(rings).bits(8).rule(Mrbd.Rule.FEWEST_HOPS);
      Graph<Integer, DefaultEdge> graph = new DefaultDirectedGraph<>(DefaultEdge.class);
      for (Row node : family.layout()) {
        for (int id = 0; id < 256 && node.getBoolean("finger"); id++) {
          // Seen from id 0, a step that wraps round the torus has passed its target.
          int x = id % 16 + node.getInt("x");
          int y = id / 16 + node.getInt("y");
          if (x < 16 && y < 16) {
            Graphs.addEdgeWithVertices(graph, id, 16 * y + x);
          }
        }
      }
      var paths = new BFSShortestPath<>(graph).getPaths(0);
      assertThat(family.structure().table("targets").intColumn("hops").asList())
          .isEqualTo(IntStream.range(0, 256).mapToObj(id -> (int) paths.getWeight(id)).toList());
    }
  }

  @Test
  void sparseSpacesSayWhetherTheySampled() {
    Mrbd sparse = MRBD.base(4).occupancy(0.4);
    assertThat(sparse.bits(8).structure().notes()).isEmpty();
    Result sampled = sparse.bits(14).structure();
    assertThat(sampled.notes().get(0)).startsWith("Sampled");
    assertThat(sampled.metric("sampled")).isOne();
    // An independent program found 11.5 and 6.10 for its own live ids.
    assertThat(sampled.metric("degree")).isCloseTo(11.5, within(0.1));
    assertThat(sampled.metric("hops")).isCloseTo(6.10, within(0.07));
  }

  @Test
  void ringsOfYourOwn() {
    Mrbd own =
        MRBD.directions(new Mrbd.Ring(1, 0, 3), new Mrbd.Ring(0, 5, 3), new Mrbd.Ring(2, 2, 3));
    check(own.bits(12), 12, 8, 5.2764);
    assertThat(own)
        .hasToString(
            "Overlays.mrbd().directions(new Mrbd.Ring(1, 0, 3), new Mrbd.Ring(0, 5, 3), new Mrbd.Ring(2, 2, 3))");
    // The staircase adds the two neighbours, without which the diagonal alone would miss most ids.
    assertThat(MRBD.directions(new Mrbd.Ring(1, 1, 2)).bits(4).structure().metric("degree"))
        .isEqualTo(4);
  }

  @Test
  void mistakesFailAtOnce() {
    assertThatThrownBy(() -> MRBD.bits(13)).hasMessageContaining("even");
    assertThatThrownBy(() -> MRBD.with("bits", 13).structure()).hasMessageContaining("even");
    assertThatThrownBy(() -> MRBD.rings(6)).hasMessageContaining("from 2 to 5");
    assertThatThrownBy(() -> new Mrbd.Ring(0, 0, 2)).hasMessageContaining("not both 0");
    assertThatThrownBy(() -> MRBD.rings(4).directions(new Mrbd.Ring(1, 1, 2)))
        .hasMessageContaining("not both");
  }

  @Property(seed = "1", tries = 60)
  void everyLookupReachesItsOwner(
      @ForAll @IntRange(min = 2, max = 5) int rings,
      @ForAll Mrbd.Rule rule,
      @ForAll Mrbd.Extras extras,
      @ForAll Mrbd.Rounding rounding,
      @ForAll LastHop lastHop,
      @ForAll @IntRange(min = 1, max = 400) int nodes,
      @ForAll @DoubleRange(min = 0.01, max = 1) double occupancy,
      @ForAll long seed) {
    Mrbd family = MRBD.rings(rings).rule(rule).nodes(nodes).occupancy(occupancy).seed(seed);
    family = family.extras(extras).rounding(rounding).lastHop(lastHop);
    assertThat(family.on(NET).lookups(300).run().metric("success")).isOne();
  }

  @Test
  void aFullOverlayHasTheHopsOfItsStructure() {
    for (LastHop lastHop : LastHop.values()) {
      Mrbd family = MRBD.rings(4).bits(10).lastHop(lastHop);
      assertThat(family.nodes(1024).on(NET).lookups(20_000).run().metric("hops"))
          .isCloseTo(family.structure().metric("hops"), within(0.04));
    }
  }

  /** Both bounds grow by l - 1 hops a digit, which fixes the limit for large m. */
  @Test
  void threeRingsHaveTheDegreeAndDiameterOfTheirDigits() {
    for (int base = 2; base <= 6; base++) {
      for (int bits = 2; bits <= 14; bits += 2) {
        int digits = Integer.toString((1 << bits / 2) - 1, base).length();
        Result result = MRBD.base(base).bits(bits).structure();
        assertThat(result.metric("degree")).isEqualTo(3 * digits);
        for (Mrbd.Rule rule : Mrbd.Rule.values()) {
          assertThat(MRBD.base(base).bits(bits).rule(rule).structure().metrics())
              .isEqualTo(result.metrics());
        }
        assertThat(result.metric("diameter"))
            .isBetween((base - 1.0) * (digits - 1), (base - 1.0) * digits + 1);
      }
    }
  }

  @Test
  void aSettingWithoutEffectOnTheStructureGetsANote() {
    Mrbd small = MRBD.bits(6);
    assertThat(small.structure().notes()).isEmpty();
    assertThat(
            small
                .extras(Mrbd.Extras.HEADS)
                .rounding(Mrbd.Rounding.HALF_DOWN)
                .samples(9)
                .successors(2)
                .nodes(5)
                .structure()
                .notes())
        .map(note -> note.substring(0, note.indexOf(' ')))
        .containsExactlyInAnyOrder("extras", "rounding", "samples", "successors", "nodes");
    assertThat(small.rings(4).rounding(Mrbd.Rounding.HALF_DOWN).structure().notes()).isEmpty();
  }

  @Test
  void anOwnerStaysWhenOthersLeave() {
    Lookups lookups = MRBD.nodes(60).occupancy(0.1).on(NET).lookups(3000);
    List<Integer> before = lookups.run().table().intColumn("owner").asList();
    List<Integer> after = lookups.failures(0.5).run().table().intColumn("owner").asList();
    Set<Integer> survivors = new HashSet<>(after);
    assertThat(after).isNotEqualTo(before);
    assertThat(IntStream.range(0, before.size()))
        .allMatch(i -> !survivors.contains(before.get(i)) || before.get(i).equals(after.get(i)));
  }

  @Test
  void passesWorkOnIt() {
    assertThat(Conformance.check(MRBD, Passes.pns(), Passes.prs(), Passes.backwardDdl()).faults())
        .isEmpty();
    Overlay plain = MRBD.on(NET);
    assertThat(plain.optimize(Passes.pns()).lookups(2000).run().metric("stretch"))
        .isLessThan(0.9 * plain.lookups(2000).run().metric("stretch"));
  }

  @Test
  void parallelRoutesAndDetoursSurviveMoreFailures() {
    Lookups lookups = MRBD.on(NET).lookups(2000).failures(0.2);
    double one = lookups.reroute(false).run().metric("success");
    assertThat(lookups.reroute(false).parallel(2).run().metric("success"))
        .isGreaterThan(one + 0.05);
    assertThat(lookups.run().metric("success")).isGreaterThan(0.99);
  }
}
