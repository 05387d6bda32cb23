package org.overlaylab.figure.internal.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The points of a scatter plot that has a marker for each row. Of many rows that fall on the same
 * spot of the paper, the first stands for all. The extremes and the Pareto front are always kept.
 */
final class Thinning {
  /** A table of up to so many rows is drawn whole. */
  private static final int WHOLE = 20_000;

  /** The height in points of a plot that the user has not sized. */
  private static final int USUAL_HEIGHT = 150;

  /** The most of a page's width that the plot area takes. */
  private static final double PLOT_SHARE = 0.9;

  private Thinning() {}

  /** Points whose count says how many rows each stands for. */
  static List<Plot.Point> points(Spec spec, double[] xs, double[] ys, List<Integer> rows) {
    int[] counts = new int[rows.size()];
    if (spec.table.rowCount() <= WHOLE) {
      Arrays.fill(counts, 1);
    } else {
      double[] x = rows.stream().mapToDouble(row -> xs[row]).toArray();
      double[] y = rows.stream().mapToDouble(row -> ys[row]).toArray();
      if (spec.paretoFront) {
        Ranges.front(x, y).forEach(i -> counts[i] = 1);
      }
      IntUnaryOperator column = spots(x, spec.xAxis, (int) (PLOT_SHARE * spec.page.width), counts);
      int height = spec.page.height > 0 ? spec.page.height : USUAL_HEIGHT;
      IntUnaryOperator line = spots(y, spec.yAxis, height, counts);
      Map<Integer, Integer> firsts = new HashMap<>();
      for (int i = 0; i < counts.length; i++) {
        if (counts[i] == 0) {
          int spot = column.applyAsInt(i) * (height + 3) + line.applyAsInt(i);
          Integer first = firsts.putIfAbsent(spot, i);
          counts[first == null ? i : first]++;
        }
      }
    }
    List<Plot.Point> points = new ArrayList<>();
    for (int i = 0; i < counts.length; i++) {
      if (counts[i] > 0) {
        int row = rows.get(i);
        points.add(
            new Plot.Point(
                Estimate.exact(xs[row], counts[i]), Estimate.exact(ys[row], counts[i]), ""));
      }
    }
    return points;
  }

  /** Each value's place among so many steps of an axis, or just off it. Keeps the extremes. */
  private static IntUnaryOperator spots(double[] values, Spec.Axis axis, int steps, int[] counts) {
    DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
    for (double end : new double[] {all.getMin(), all.getMax()}) {
      IntStream.range(0, values.length)
          .filter(i -> values[i] == end)
          .limit(1)
          .forEach(i -> counts[i] = 1);
    }
    DoubleUnaryOperator scale = axis.log() ? StrictMath::log : value -> value;
    double low = scale.applyAsDouble(Double.isNaN(axis.min()) ? all.getMin() : axis.min());
    double high = scale.applyAsDouble(Double.isNaN(axis.max()) ? all.getMax() : axis.max());
    // The axis has a margin beyond its range, where markers still show.
    double margin = Ranges.PADDING * (high - low);
    return i -> {
      double share = (scale.applyAsDouble(values[i]) - low + margin) / (high - low + 2 * margin);
      return (int) Math.max(-1, Math.min(steps, Math.floor(share * steps)));
    };
  }
}
