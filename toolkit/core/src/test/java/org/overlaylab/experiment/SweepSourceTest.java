package org.overlaylab.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import jdk.jshell.SnippetEvent;
import org.junit.jupiter.api.Test;
import org.overlaylab.notebook.internal.Imports;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Experiment;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Provenance;
import org.overlaylab.topology.Routing;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import tech.tablesaw.api.Table;

/** The Java behind a table gives that table when it is run, or is marked as unable to. */
class SweepSourceTest {
  private static final Overlay CHORD =
      Overlays.chord().on(Topologies.transitStub().nodes(60).build());

  @Test
  void runningItGivesTheTable() {
    Table numbers =
        Sweep.over("overlap", 0.2, 1)
            .and("count", 20, 30)
            .seeds(2)
            .run(
                p ->
                    CHORD
                        .optimize(Passes.backwardDdl().overlap(p.get("overlap")))
                        .lookups(p.getInt("count"))
                        .reseed(p.seed()));
    Table shapes =
        Sweep.over("scheme")
            .level("a \"plain\" one", List.of())
            .level("PNS", List.of(Passes.pns()))
            .and("tenths", 1, 2)
            .and("routing", Routing.HOP_COUNT)
            .seeds(2)
            .firstSeed(4)
            .run(
                p ->
                    (p.getString("scheme").equals("PNS") ? CHORD.optimize(Passes.pns()) : CHORD)
                        .lookups(20)
                        .failures(p.get("tenths") / 10)
                        .reseed(100L + p.seed()));
    List<Table> tables =
        List.of(
            numbers,
            shapes,
            Stats.of(shapes)
                .ratioTo("scheme", "PNS")
                .where("routing", Routing.HOP_COUNT)
                .summary("hops"),
            Stats.of(numbers).by("count").where("overlap", 0.2).table(),
            Sweep.over("bits", 4, 6).run(p -> Overlays.chord().bits(p.getInt("bits")).structure()),
            Sweep.overSeeds(2).rows("peers", p -> CHORD.lookups(20).load(true).reseed(p.seed())),
            CHORD.lookups(20).run().table(),
            CHORD.topology().summary());
    assertThat(Provenance.of(numbers).java())
        .contains("overlap(p.get(\"overlap\"))")
        .doesNotContain("switch");
    try (JShell shell = JShell.builder().executionEngine("local").build()) {
      shell.addToClasspath(System.getProperty("java.class.path"));
      Imports.source().lines().forEach(shell::eval);
      for (Table table : tables) {
        Provenance origin = Provenance.of(table.copy());
        assertThat(origin.obstacle()).isEmpty();
        List<SnippetEvent> events =
            shell.eval(origin.java() + ".write().toString(\"csv\").hashCode()");
        assertThat(events.get(0).value())
            .as(origin.java())
            .isEqualTo("" + table.write().toString("csv").hashCode());
      }
    }
  }

  @Test
  void whatCannotBeRebuiltSaysWhy() {
    Table table = Sweep.overSeeds(2).run(p -> CHORD.lookups(20).reseed(p.seed()));
    assertThat(Provenance.of(table.first(1)).obstacle()).contains("changed");
    table.doubleColumn("hops").set(0, 1.0);
    assertThat(Provenance.of(table).obstacle()).contains("changed");
    assertThat(Provenance.of(Table.create("mine")).rebuilds()).isFalse();
    Topology inMemory = Topologies.matrix(new double[][] {{0, 2}, {2, 0}}).build();
    Stream.<Experiment>of(
            CHORD.optimize(run -> {}).lookups(5),
            Overlays.chord().on(inMemory).lookups(5),
            Result.of(CHORD.lookups(5)).metric("hops", 0).build())
        .forEach(
            own ->
                assertThat(Provenance.of(Sweep.overSeeds(1).run(p -> own)).obstacle())
                    .contains("your own"));
  }
}
