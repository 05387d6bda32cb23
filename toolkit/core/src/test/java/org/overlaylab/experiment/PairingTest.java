package org.overlaylab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.ColumnType;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Paired statistics against plain loops. */
class PairingTest {
  private static final int SEEDS = 4;
  private static final int ITEMS = 30;

  @Property(seed = "1", tries = 10)
  void everyTypeOfColumnGivesWhatALoopGives(@ForAll long seed) {
    Random random = new Random(seed);
    for (ColumnType type :
        List.of(
            ColumnType.BOOLEAN,
            ColumnType.SHORT,
            ColumnType.INTEGER,
            ColumnType.LONG,
            ColumnType.FLOAT,
            ColumnType.DOUBLE)) {
      boolean flags = type.equals(ColumnType.BOOLEAN);
      double[] values =
          random
              .doubles(2 * SEEDS * ITEMS)
              .map(u -> u < 0.1 ? Double.NaN : flags ? random.nextInt(2) : 1 + random.nextInt(9))
              .toArray();
      double[] differences = new double[SEEDS];
      double[] ratios = new double[SEEDS];
      for (int s = 0; s < SEEDS; s++) {
        double bases = 0;
        double others = 0;
        double quotients = 0;
        int pairs = 0;
        for (int i = s * ITEMS; i < (s + 1) * ITEMS; i++) {
          double other = values[SEEDS * ITEMS + i];
          if (!Double.isNaN(values[i] + other)) {
            bases += values[i];
            others += other;
            quotients += other / values[i];
            pairs++;
          }
        }
        differences[s] = (others - bases) / pairs;
        ratios[s] = flags ? others / bases : quotients / pairs;
      }
      Stats stats = Stats.of(shuffled(values, type, random)).by("scheme", "item");
      assertClose(stats.differenceFrom("scheme", "A").mean("v"), Interval.of(differences));
      assertClose(stats.ratioTo("scheme", "A").mean("v"), Interval.of(ratios));
      assertClose(
          stats.reductionFrom("scheme", "A").mean("v"), Interval.of(ratios).times(-1).plus(1));
    }
  }

  private static Table shuffled(double[] values, ColumnType type, Random random) {
    List<Integer> order = new ArrayList<>(IntColumn.indexColumn("", values.length, 0).asList());
    Collections.shuffle(order, random);
    Column<?> column = type.create("v");
    for (int i : order) {
      if (Double.isNaN(values[i])) {
        column.appendMissing();
      } else {
        column.appendCell(
            type.equals(ColumnType.BOOLEAN) ? "" + (values[i] > 0) : "" + (int) values[i]);
      }
    }
    return Table.create(
        StringColumn.create("scheme", order.stream().map(i -> i < SEEDS * ITEMS ? "A" : "B")),
        IntColumn.create("seed", order.stream().mapToInt(i -> i / ITEMS % SEEDS)),
        IntColumn.create("item", order.stream().mapToInt(i -> i % ITEMS)),
        column);
  }

  private static void assertClose(Interval actual, Interval expected) {
    assertThat(new double[] {actual.mean(), actual.low(), actual.high(), actual.n()})
        .containsExactly(
            new double[] {expected.mean(), expected.low(), expected.high(), expected.n()},
            within(1e-9));
  }

  private static Stats twoSeeds(Column<?> values) {
    return Stats.of(
        Table.create(
            StringColumn.create("scheme", "A", "A", "B", "B"),
            IntColumn.create("seed", 1, 2, 1, 2),
            values));
  }

  @Test
  void longsThatDoublesCannotTellApartKeepTheirDifference() {
    long big = 1L << 60;
    Stats stats = twoSeeds(LongColumn.create("v", new long[] {big, big + 1, big + 3, big + 6}));
    assertThat(stats.differenceFrom("scheme", "A").mean("v")).isEqualTo(Interval.of(3, 5));
    assertThat(stats.where("v", big + 3).table().rowCount()).isOne();
  }

  @Test
  void aBaselineOfZeroDoesNotLeaveTheMeanToTheOtherSeeds() {
    Stats ratios = twoSeeds(DoubleColumn.create("v", 0, 4, 9, 2)).ratioTo("scheme", "A");
    assertThatThrownBy(() -> ratios.mean("v")).hasMessageContaining("differenceFrom");
    assertThat(ratios.summary().doubleColumn("v").isMissing(0)).isTrue();
    assertThat(ratios.table().doubleColumn("v").asDoubleArray()).containsExactly(Double.NaN, 0.5);
  }
}
