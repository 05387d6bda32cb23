package org.overlaylab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.overlay.mesh.MeshOverlay;
import org.overlaylab.pass.Passes;
import org.overlaylab.proximity.Estimators;
import org.overlaylab.sim.Experiment;
import org.overlaylab.sim.internal.Provenance;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Statistics say what they rest on. */
class HonestStatisticsTest {
  private static final Topology NET = Topologies.transitStub().nodes(100).build();
  private static final Overlay CHORD = Overlays.chord().on(NET);

  private static String verdict(Table table, String metric) {
    return Claims.of("x")
        .above("positive", 0, Stats.of(table).mean(metric))
        .table()
        .getString(0, "verdict");
  }

  @Test
  void reseedingSeedsTheNetworkTheOverlayAndTheWorkload() {
    Function<Integer, Topology> net =
        seed ->
            Topologies.attachHosts(Topologies.waxman().nodes(30).seed(seed).build())
                .hosts(20)
                .seed(seed)
                .build();
    Function<Integer, List<Experiment>> byHand =
        seed ->
            List.of(
                Overlays.pastry()
                    .seed(seed)
                    .on(net.apply(seed))
                    .optimize(Passes.pns())
                    .lookups(9)
                    .loss(0.1)
                    .seed(seed),
                Overlays.chord()
                    .seed(seed)
                    .on(net.apply(seed))
                    .live(Duration.ofMillis(1500))
                    .documents(3)
                    .seed(seed),
                Overlays.mesh().seed(seed).on(net.apply(seed)).stream(Duration.ofSeconds(9))
                    .loss(0.1)
                    .seed(seed),
                Estimators.accuracy(Estimators.gnp(), net.apply(seed)).pairs(9).seed(seed));
    assertThat(byHand.apply(1).stream().map(e -> e.reseed(7)).toList()).isEqualTo(byHand.apply(7));
    Topology measured = Topologies.matrix(new double[][] {{0, 2}, {2, 0}}).build();
    assertThat(Overlays.chord().on(measured).reseed(7).topology()).isSameAs(measured);
  }

  @Test
  void aSweepRecordsWhatItsSeedsVaried() {
    List<Table> tables = new ArrayList<>();
    assertThat(
            Toy.standardErrorOf(
                () -> tables.add(Sweep.overSeeds(2).run(p -> CHORD.lookups(50).reseed(p.seed())))))
        .isEmpty();
    assertThat(Provenance.of(tables.get(0)).remarks())
        .containsExactly("Seeds vary the network, the overlay and the workload.");
    assertThat(
            Toy.standardErrorOf(
                () -> Sweep.overSeeds(2).run(p -> CHORD.lookups(50).seed(p.seed()))))
        .contains("vary only the workload", "the network or the overlay", ".reseed(p.seed())");
  }

  @Test
  void oneRunRepeatedGivesNoVerdictButAnExactOrUnanimousQuantityDoes() {
    List<Table> tables = new ArrayList<>();
    assertThat(
            Toy.standardErrorOf(() -> tables.add(Sweep.overSeeds(3).run(p -> CHORD.lookups(50)))))
        .contains("the same run");
    assertThat(verdict(tables.get(0), "latency_ms")).isEqualTo("inconclusive");
    Table unnamed = Table.create(tables.get(0).columns().stream().map(Column::copy));
    assertThat(verdict(unnamed, "latency_ms")).isEqualTo("inconclusive");

    Table varied = Sweep.overSeeds(3).run(p -> CHORD.lookups(50).reseed(p.seed()));
    assertThat(verdict(varied.selectColumns("seed", "success"), "success")).isEqualTo("holds");
    assertThat(verdict(Sweep.overSeeds(3).run(p -> Overlays.chord().bits(6).structure()), "hops"))
        .isEqualTo("holds");
    assertThat(
            verdict(
                Sweep.overSeeds(3).run(p -> Overlays.chord().bits(6).occupancy(0.5).structure()),
                "hops"))
        .isEqualTo("inconclusive");
  }

  @Test
  void eachDistinctNoteIsSaidOnceAndFollowsTheNumbers(@TempDir Path store) {
    Sweep sweep = Sweep.over("ttl", 1, 50).seeds(3).store(store);
    for (int pass = 0; pass < 2; pass++) {
      List<Table> tables = new ArrayList<>();
      String said =
          Toy.standardErrorOf(
              () ->
                  tables.add(
                      sweep.run(
                          p ->
                              Overlays.mesh()
                                  .ttl(p.getInt("ttl"))
                                  .on(NET)
                                  .lookups(50)
                                  .reseed(p.seed()))));
      assertThat(said.lines().filter(line -> line.startsWith("Note")))
          .singleElement()
          .asString()
          .contains("were lost", "3 of 6 runs");
      Table derived = Stats.of(tables.get(0).first(5)).ratioTo("ttl", 50).summary("hops");
      assertThat(Provenance.of(derived).notes()).anyMatch(note -> note.contains("were lost"));
      assertThat(Provenance.of(derived).relation()).isEqualTo("ratio to ttl 50");
    }
  }

  @Test
  void aSummaryCountsTheValuesThatItUsed() {
    Table table =
        Table.create(
            IntColumn.create("seed", 1, 2, 3),
            DoubleColumn.create("a", 1, Double.NaN, 3),
            DoubleColumn.create("b", 1, 2, 3));
    assertThat(Stats.of(table).summary("a").intColumn("n").getInt(0)).isEqualTo(2);
    Table both = Stats.of(table).summary();
    assertThat(Stream.of("n", "a_n", "b_n").map(name -> both.intColumn(name).getInt(0)))
        .containsExactly(2, 2, 3);
    assertThat(Provenance.of(both).notes())
        .containsExactly("Means leave out the rows that have no a.");
  }

  @Test
  void poolingIsRefusedByNameAndItsAdviceEndsIt(@TempDir Path store) {
    Sweep.overSeeds(2).store(store).run(p -> CHORD.lookups(50).reseed(p.seed()));
    Sweep.overSeeds(2)
        .firstSeed(3)
        .store(store)
        .run(p -> CHORD.optimize(Passes.pns()).lookups(50).reseed(p.seed()));
    Stats stored = Stats.of(Sweep.stored(store));
    assertThatThrownBy(() -> stored.mean("hops")).hasMessageContaining("levels of setup");
    assertThat(stored.summary("hops").intColumn("n")).containsExactly(2, 2);
    assertThat(stored.by().mean("hops").n()).isEqualTo(4);

    Stats two =
        Stats.of(Sweep.over("x", 1, 2).and("name", "a", "b").seeds(2).run(Toy::at)).where("x", 1);
    assertThatThrownBy(() -> two.mean("y")).hasMessageContaining("levels of name.");
    assertThatThrownBy(() -> two.by("name").mean("y")).hasMessageContaining("levels of name.");
    assertThat(Toy.standardErrorOf(() -> two.by().mean("y"))).isEmpty();
  }

  @Test
  void aStoreSaysHowItsRunsWereSeededAndPaired(@TempDir Path store) {
    Sweep.over("s", "plain")
        .seeds(2)
        .store(store)
        .run(p -> CHORD.lookups(50).failures(0.3).seed(p.seed()));
    Sweep.over("s", "near")
        .seeds(2)
        .store(store)
        .run(p -> CHORD.optimize(Passes.pns()).lookups(50).seed(p.seed()));
    assertThat(Toy.standardErrorOf(() -> Stats.of(Sweep.stored(store)).ratioTo("s", "plain")))
        .contains("vary only the workload");
    assertThatThrownBy(() -> Stats.of(Sweep.stored(store)).by("s", "setup").ratioTo("s", "plain"))
        .hasMessageContaining("baseline row with the same setup, seed");
    Sweep.over("s", "near")
        .seeds(2)
        .store(store)
        .run(p -> CHORD.optimize(Passes.pns()).lookups(50).reseed(p.seed()));
    assertThat(Stats.of(Sweep.stored(store)).by("setup").summary("hops").rowCount()).isEqualTo(3);
  }

  @Test
  void aBaselineThatWasNeverReseededGivesNoVerdict() {
    Table table =
        Sweep.over("s", "plain", "near")
            .seeds(3)
            .run(
                p ->
                    p.getString("s").equals("plain")
                        ? CHORD.lookups(50)
                        : CHORD.optimize(Passes.pns()).lookups(50).reseed(p.seed()));
    assertThat(Stats.of(table).ratioTo("s", "plain").mean("latency_ms").low()).isNaN();
    assertThat(Stats.of(table).where("s", "near").mean("latency_ms").low()).isFinite();
  }

  @Test
  void aFactorOrASeedThatChangesNothingIsNamed() {
    assertThat(
            Toy.standardErrorOf(
                () ->
                    Sweep.over("count", 20, 30)
                        .and("unused", 1, 2)
                        .seeds(3)
                        .run(p -> CHORD.lookups(p.getInt("count")).reseed(p.seed() % 2))))
        .contains("factor unused had no effect", "Some seeds gave the same run")
        .doesNotContain("factor count");
  }

  @Test
  void aRunThatSomeSeedsRepeatCountsOnce() {
    Table twice = Sweep.overSeeds(6).run(p -> CHORD.lookups(30).reseed((p.seed() + 1) / 2));
    Table once = Sweep.overSeeds(3).run(p -> CHORD.lookups(30).reseed(p.seed()));
    assertThat(Stats.of(twice).mean("latency_ms")).isEqualTo(Stats.of(once).mean("latency_ms"));
  }

  @Test
  void tuningWinsByLosingLookupsOnlyIfAllowed() {
    Tuning<MeshOverlay> tuning =
        Tuning.of(Overlays.mesh())
            .vary("ttl", 1, 8)
            .minimize("latency_ms")
            .trials(16)
            .seeds(2)
            .freshSeeds(2);
    BiFunction<MeshOverlay, Integer, Experiment> flood =
        (mesh, seed) -> mesh.on(NET).lookups(100).reseed(seed);
    Tuned<MeshOverlay> strict = tuning.run(flood);
    assertThat(Stats.of(strict.confirmation()).mean("success").mean()).isGreaterThan(0.99);
    assertThat(strict.toString()).contains("allowLosing");
    assertThat(strict.front().doubleColumn("ttl").min()).isGreaterThan(3);
    assertThat(tuning.allowLosing(1).run(flood).best().ttl()).isEqualTo(1);
    assertThat(tuning.atLeast("success", 0.2).run(flood).best().ttl()).isEqualTo(2);
    assertThat(tuning.atMost("lookup_messages", 20).run(flood).found()).isFalse();
  }
}
