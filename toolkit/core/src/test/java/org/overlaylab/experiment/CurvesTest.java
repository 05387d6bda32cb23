package org.overlaylab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.overlaylab.sim.internal.Provenance;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Statistics along a run against closed forms and plain loops. */
class CurvesTest {
  private static final int SEEDS = 4;

  private final Table table =
      Table.create(
          StringColumn.create("scheme"),
          IntColumn.create("seed"),
          IntColumn.create("x"),
          DoubleColumn.create("y"));

  private static void add(Table rows, String scheme, int seed, int x, double y) {
    rows.stringColumn("scheme").append(scheme);
    rows.intColumn("seed").append(seed);
    rows.intColumn("x").append(x);
    rows.doubleColumn("y").append(y);
  }

  private Stats stats(Table rows) {
    return Stats.of(
        Provenance.of("runs").seeded(Provenance.Seeds.DIFFER).measuring(rows).stamp(rows));
  }

  private static void assertSame(Interval found, double[] samples) {
    Interval expected = Interval.of(samples);
    assertThat(found.mean()).isCloseTo(expected.mean(), within(1e-9));
    assertThat(found.high()).isCloseTo(expected.high(), within(1e-9));
  }

  @Property(seed = "1", tries = 20)
  void straightRunsWithUnevenRowsGiveTheirClosedForms(@ForAll long seed) {
    Random random = new Random(seed);
    Table rows = table.emptyCopy();
    double[] ratios = new double[SEEDS];
    double[] halfway = new double[SEEDS];
    double[] ends = new double[SEEDS];
    double[] counts = new double[SEEDS];
    for (int s = 0; s < SEEDS; s++) {
      double[] slopes = random.doubles(2, 1, 3).toArray();
      for (int scheme = 0; scheme < 2; scheme++) {
        counts[s] = 0;
        for (int x = 0; x < 60; x += random.nextInt(9)) {
          ends[s] = 200 - slopes[scheme] * x;
          counts[s]++;
          add(rows, "S" + scheme, s, x, ends[s]);
        }
      }
      ratios[s] = slopes[1] / slopes[0];
      halfway[s] = 40 / slopes[1];
    }
    Stats both = stats(rows);
    Stats second = both.where("scheme", "S1");
    assertSame(
        both.at("x", 0, 33.5).differenceFrom("x", 0).ratioTo("scheme", "S0").mean("y"), ratios);
    assertSame(second.at("y", 160).mean("x"), halfway);
    assertSame(second.last().mean("y"), ends);
    assertSame(both.perRun("rows", Table::rowCount).where("scheme", "S1").mean("rows"), counts);
    assertSame(
        second
            .at("y", 160)
            .with("z", row -> row.getNumber("x") + row.getNumber("y") - 160)
            .mean("z"),
        halfway);
  }

  @Test
  void alignedCurvesRestOnEverySeedAndEndWithTheShortestOfTheirOwnPoint() {
    for (int x : new int[] {0, 10, 13, 20, 24}) {
      add(table, "A", 1, x, x);
      add(table, "B", 1, 2 * x, 1);
      add(table, "B", 2, 2 * x, 2);
    }
    for (int x : new int[] {0, 10, 17, 20, 30}) {
      add(table, "A", 2, x, 3 * x);
    }
    Table means = stats(table).aligned("x").where("scheme", "A").summary("y");
    assertThat(means.numberColumn("x").asDoubleArray()).containsExactly(0, 10, 20, 24);
    assertThat(means.numberColumn("y").asDoubleArray()).containsExactly(0, 20, 40, 48);
    assertThat(means.intColumn("n").asList()).containsOnly(2);
    assertThat(stats(table).aligned("x").where("scheme", "B").summary("y").rowCount()).isEqualTo(5);
  }

  @Test
  void theFirstCrossingCountsAndAMissingValueStaysMissing() {
    double[] ys = {0, 8, 0, 8, Double.NaN};
    for (int x = 0; x < ys.length; x++) {
      add(table, "A", 1, x, ys[x]);
    }
    assertThat(stats(table).at("y", 2).mean("x").mean()).isEqualTo(0.25);
    assertThat(stats(table).at("y", 6, 2).table().doubleColumn("x").asList())
        .containsExactly(0.75, 0.25);
    assertThat(stats(table).at("x", 3).mean("y").mean()).isEqualTo(8);
    assertThat(stats(table).at("x", 3.5).mean("y").mean()).isNaN();
  }

  @Test
  void aRunThatEndsTooSoonIsRefusedByName() {
    add(table, "A", 1, 0, 0);
    add(table, "A", 1, 9, 1);
    add(table, "A", 2, 5, 1);
    add(table, "A", 3, 7, 1);
    assertThatThrownBy(() -> stats(table).at("x", 6))
        .hasMessageContainingAll("never reaches x = 6", "scheme = A, seed = 2", "ends at 5");
    assertThatThrownBy(() -> stats(table).aligned("x")).hasMessageContaining("no range of x");
    assertThatThrownBy(() -> stats(table).with("y", row -> 1)).hasMessageContaining("another name");
  }

  @Test
  void theJavaOfAFigureNamesEachCallOrSaysThatItCannot() {
    add(table, "A", 1, 0, 0);
    add(table, "A", 1, 9, 1);
    assertThat(Provenance.of(stats(table).aligned("x").at("x", 0.5).table()).java())
        .isEqualTo("Stats.of(runs).aligned(\"x\").at(\"x\", 0.5).table()");
    assertThat(Provenance.of(stats(table).with("z", row -> 1).table()).rebuilds()).isFalse();
  }
}
