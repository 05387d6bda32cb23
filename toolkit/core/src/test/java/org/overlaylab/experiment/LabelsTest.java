package org.overlaylab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.overlaylab.figure.Figure;
import org.overlaylab.figure.Latex;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.sim.Experiment;
import org.overlaylab.sim.Result;
import org.overlaylab.topology.Topologies;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A column that labels groups is a factor wherever it stands, and no other column is. */
class LabelsTest {
  private static final Sweep SWEEP = Sweep.over("peers", 16, 32).seeds(3);
  private static final String Y = "latency_ms";

  private static Experiment lookups(Point p, double side) {
    return Overlays.chord()
        .on(Topologies.plane().nodes(p.getInt("peers")).side(side).build())
        .lookups(40)
        .reseed(p.seed());
  }

  private static Table sweep(double side, boolean rows) {
    return rows ? SWEEP.rows(p -> lookups(p, side)) : SWEEP.run(p -> lookups(p, side));
  }

  private static Table labelled(Table table, Object level) {
    int count = table.rowCount();
    Column<?> label =
        level instanceof Integer number
            ? IntColumn.create("net", Collections.nCopies(count, number).toArray(Integer[]::new))
            : level instanceof Boolean flag
                ? BooleanColumn.create("net", Collections.nCopies(count, flag))
                : StringColumn.create("net", Collections.nCopies(count, level.toString()));
    return table.copy().addColumns(label);
  }

  private static Table readBack(Table table) {
    return Table.read().csv(table.write().toString("csv"), "saved");
  }

  @Test
  void anAddedNumberLabelsGroupsThatRanOnOtherSeeds() {
    Table large = SWEEP.firstSeed(4).run(p -> lookups(p, 100));
    Stats both = Stats.of(labelled(sweep(10, false), 10).append(labelled(large, 100)));
    assertThat(both.summary(Y).intColumn("net").asList()).containsExactly(10, 10, 100, 100);
    assertThatThrownBy(() -> both.where("peers", 32).mean(Y))
        .hasMessageContaining("levels of net.");
  }

  @Test
  void aComparisonOfComparisonsNamesBothAndHasNoUnit() {
    Table both = labelled(sweep(10, false), 10).append(labelled(sweep(100, false), 100));
    Table twice = Stats.of(both).reductionFrom("net", 10).differenceFrom("peers", 16).summary(Y);
    assertThat(Latex.table(twice).toString())
        .contains("Latency, reduction from net 10, then difference from peers 16");
  }

  @Test
  void aLabelAfterTheSeedKeepsItsGroupsApart() {
    List<UnaryOperator<Table>> ways =
        List.of(
            t -> t,
            LabelsTest::readBack,
            t -> readBack(t.sortOn("seed", "peers")),
            t -> t.selectColumns("seed", Y, "net", "peers"));
    for (boolean rows : new boolean[] {false, true}) {
      Table small = sweep(10, rows);
      Table large = sweep(100, rows);
      Interval right = Stats.of(large).where("peers", 32).mean(Y);
      for (List<?> levels :
          List.of(List.of("small", "large"), List.of(10, 100), List.of(false, true))) {
        for (UnaryOperator<Table> way : ways) {
          Table both =
              way.apply(labelled(small, levels.get(0)).append(labelled(large, levels.get(1))));
          Stats stats = Stats.of(both).where("peers", 32);
          assertThatThrownBy(() -> stats.mean(Y)).hasMessageContaining("levels of net.");
          assertThat(stats.where("net", levels.get(1)).mean(Y).high())
              .isCloseTo(right.high(), within(1e-9));
          assertThat(stats.by().mean(Y).mean()).isCloseTo(0.55 * right.mean(), within(1e-2));
          assertThat(Stats.of(both).summary(Y).intColumn("n")).containsExactly(3, 3, 3, 3);
          assertThat(Figure.bars(both).x("peers").y(Y).data().rowCount()).isEqualTo(4);
        }
      }
    }
  }

  @Test
  void measurementsAndCountersAreNoLabels() {
    for (boolean rows : new boolean[] {false, true}) {
      Table table = sweep(10, rows);
      table.addColumns(
          BooleanColumn.create("slow", table.numberColumn(Y).isGreaterThan(12), table.rowCount()));
      for (Table same : List.of(table, readBack(table))) {
        assertThat(Stats.of(same).summary(Y).columnNames()).startsWith("peers", Y);
      }
    }
  }

  @Test
  void textInARunsOwnRowsIsALabel() {
    Table rows =
        Sweep.overSeeds(2)
            .rows(
                p ->
                    Result.of("kinds")
                        .table(
                            "t",
                            () ->
                                Table.create(
                                    StringColumn.create("kind", "ping", "data"),
                                    DoubleColumn.create("bytes", p.seed(), 100 * p.seed())))
                        .build());
    assertThat(Stats.of(rows).summary().doubleColumn("bytes")).containsExactly(1.5, 150.0);
  }

  @Test
  void runsThatNothingTellsApartAreNotPooled() {
    Table small = sweep(10, false);
    for (Table table :
        List.of(small.copy().append(sweep(100, false)), small.selectColumns("seed", Y))) {
      assertThatThrownBy(() -> Stats.of(table).summary(Y))
          .hasMessageContaining("same factors and seed");
      Figure figure = Figure.cdf(table).x(Y);
      assertThatThrownBy(figure::data).hasMessageContaining("averageOver(\"seed\")");
      assertThat(figure.averageOver("seed").data().isEmpty()).isFalse();
      assertThat(Stats.of(table).by().mean(Y).n()).isEqualTo(3);
    }
  }
}
