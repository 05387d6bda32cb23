package org.overlaylab.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** A scatter plot of many rows draws each spot of the paper once, and loses nothing that shows. */
class LargeScatterTest {
  private static final int ROWS = 60_000;
  private static final double[] X = new Random(1).doubles(ROWS).map(u -> 1 / u).toArray();
  private static final double[] Y = new Random(2).doubles(ROWS).map(u -> u * u * u).toArray();
  private static final Figure FIGURE =
      Figure.scatter(Table.create("t", DoubleColumn.create("x", X), DoubleColumn.create("y", Y)))
          .x("x")
          .y("y");

  @Test
  void everyRowHasAMarkerNearby() {
    Table data = FIGURE.logX().data();
    assertThat(data.rowCount()).isLessThan(ROWS / 3);
    assertThat(data.intColumn("n").sum()).isEqualTo(ROWS);
    double most = Arrays.stream(X).max().orElseThrow();
    assertThat(data.doubleColumn("x").max()).isEqualTo(most);
    Set<List<Integer>> covered = new HashSet<>();
    data.forEach(
        row -> {
          for (int near = 0; near < 9; near++) {
            List<Integer> spot = spot(row.getDouble("x"), row.getDouble("y"), most);
            covered.add(List.of(spot.get(0) + near / 3 - 1, spot.get(1) + near % 3 - 1));
          }
        });
    assertThat(IntStream.range(0, ROWS).filter(i -> !covered.contains(spot(X[i], Y[i], most))))
        .isEmpty();
  }

  /** A square of about one point, on a plot area of one column. */
  private static List<Integer> spot(double x, double y, double most) {
    return List.of((int) (210 * Math.log(x) / Math.log(most)), (int) (138 * y));
  }

  @Test
  void theFrontAndTheCountOfHiddenRowsAreExact() {
    Table data = FIGURE.paretoFront().data();
    Table front = data.where(data.stringColumn("series").isEqualTo("Pareto front"));
    double[] right =
        IntStream.range(0, ROWS)
            .filter(i -> IntStream.range(0, ROWS).noneMatch(j -> X[j] < X[i] && Y[j] < Y[i]))
            .mapToDouble(i -> X[i])
            .sorted()
            .toArray();
    assertThat(front.doubleColumn("x").asDoubleArray()).containsExactly(right);
    long hidden = Arrays.stream(X).filter(x -> x > 11.35).count();
    assertThat(FIGURE.xRange(1, 11).notes())
        .containsExactly(hidden + " of " + ROWS + " values lie outside the range of the axes.");
  }
}
