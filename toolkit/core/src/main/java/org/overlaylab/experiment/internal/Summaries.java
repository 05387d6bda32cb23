package org.overlaylab.experiment.internal;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.overlaylab.experiment.Interval;
import org.overlaylab.sim.internal.Numbers;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/** Tables whose rows are means with their intervals: a summary, or a figure's data. */
public final class Summaries {
  private Summaries() {}

  /** Whether a column has its interval beside it. */
  public static boolean hasInterval(Table table, String column) {
    return !ends(table, column).isEmpty();
  }

  /** Whether a column is a mean with an interval, one of its ends, or its count. */
  static boolean isStatistic(Table table, String column) {
    return column.matches("n|seed_count|low|high")
        ? table.columnNames().stream().anyMatch(name -> hasInterval(table, name))
        : hasInterval(table, column)
            || hasInterval(table, column.replaceFirst("_(low|high|n)$", ""));
  }

  /**
   * The mean in one row, with its interval.
   *
   * @throws IllegalArgumentException if it lies outside that, as when only its own unit was changed
   */
  public static Interval at(Table table, String column, int row) {
    List<String> ends = ends(table, column);
    double mean = value(table, column, row);
    double low = value(table, ends.get(0), row);
    double high = value(table, ends.get(1), row);
    double slack = 1e-9 * Math.abs(mean);
    if (mean + slack < low || mean - slack > high) {
      throw new IllegalArgumentException(
          "In row %d, \"%s\" is %s, outside its own interval. If you changed that column, change \"%s\" and \"%s\" too."
              .formatted(row, column, Numbers.brief(mean), ends.get(0), ends.get(1)));
    }
    return new Interval(mean, low, high, seeds(table, column, row));
  }

  /** The columns of an interval's ends; or none. */
  private static List<String> ends(Table table, String column) {
    List<String> names = table.columnNames();
    boolean plotted =
        Collections.indexOfSubList(names, List.of(column, "n", "low", "high")) >= 0
            && !names.contains("lower_quartile");
    List<String> ends =
        plotted ? List.of("low", "high") : List.of(column + "_low", column + "_high");
    return isNumeric(table, column) && ends.stream().allMatch(end -> isNumeric(table, end))
        ? ends
        : List.of();
  }

  /** A count stands after its mean; a column of that name before it is a factor. */
  private static int seeds(Table table, String column, int row) {
    return Stream.of(column + "_n", "seed_count", "n")
        .filter(name -> isNumeric(table, name))
        .filter(name -> table.columnIndex(name) > table.columnIndex(column))
        .mapToInt(name -> Math.max(1, (int) value(table, name, row)))
        .findFirst()
        .orElse(1);
  }

  private static boolean isNumeric(Table table, String name) {
    return table.columnNames().contains(name) && table.column(name) instanceof NumericColumn;
  }

  private static double value(Table table, String name, int row) {
    NumericColumn<?> values = table.numberColumn(name);
    return values.isMissing(row) || Double.isInfinite(values.getDouble(row))
        ? Double.NaN
        : values.getDouble(row);
  }
}
