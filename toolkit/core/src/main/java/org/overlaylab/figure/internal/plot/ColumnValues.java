package org.overlaylab.figure.internal.plot;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.overlaylab.sim.internal.Numbers;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Reads a table's columns as numbers or as categories. */
public final class ColumnValues {
  /**
   * A column's distinct values: numbers ascending, text in order of appearance.
   *
   * @param ofRow each row's index into the names, or NaN where the cell is empty
   */
  @SuppressWarnings("ArrayRecordComponent") // Private to one aggregation, and never compared.
  record Levels(List<String> names, double[] ofRow) {}

  private ColumnValues() {}

  static Column<?> find(Table table, String name) {
    if (!table.columnNames().contains(name)) {
      throw new IllegalArgumentException(
          "No column \"" + name + "\". The table has: " + String.join(", ", table.columnNames()));
    }
    return table.column(name);
  }

  /** Whether a column has its interval beside it, as in a summary. */
  public static boolean hasInterval(Table table, String name) {
    return Stream.of(name, name + "_low", name + "_high")
        .allMatch(column -> table.columnNames().contains(column) && isNumeric(table, column));
  }

  static boolean isNumeric(Table table, String name) {
    return find(table, name) instanceof NumericColumn;
  }

  /** A column's values, with NaN for an empty cell. True counts as 1, so its mean is a share. */
  static double[] numbers(Table table, String name) {
    Column<?> column = find(table, name);
    double[] values = new double[column.size()];
    if (column instanceof NumericColumn<?> numbers) {
      Arrays.setAll(values, numbers::getDouble);
    } else if (column instanceof BooleanColumn flags) {
      Arrays.setAll(values, row -> column.isMissing(row) ? Double.NaN : flags.get(row) ? 1 : 0);
    } else {
      List<String> others = table.numericColumns().stream().map(Column::name).toList();
      throw new IllegalArgumentException(
          "Column \"" + name + "\" does not hold numbers. These do: " + String.join(", ", others));
    }
    for (int row = 0; row < values.length; row++) {
      if (Double.isInfinite(values[row])) {
        throw new IllegalArgumentException(
            "Column \"" + name + "\" is infinite in row " + row + ". Filter such rows out first.");
      }
      // Negative zero would make a group of its own.
      values[row] += 0.0;
    }
    return values;
  }

  static Levels levels(Table table, String name) {
    Column<?> column = find(table, name);
    double[] ofRow = new double[column.size()];
    if (column instanceof NumericColumn<?> numbers) {
      Arrays.setAll(ofRow, row -> numbers.getDouble(row) + 0.0);
      double[] distinct = Arrays.stream(ofRow).filter(v -> !Double.isNaN(v)).distinct().toArray();
      Arrays.sort(distinct);
      Arrays.setAll(
          ofRow,
          row -> Double.isNaN(ofRow[row]) ? Double.NaN : Arrays.binarySearch(distinct, ofRow[row]));
      return new Levels(names(distinct), ofRow);
    }
    Map<String, Integer> seen = new LinkedHashMap<>();
    for (int row = 0; row < ofRow.length; row++) {
      ofRow[row] =
          column.isMissing(row)
              ? Double.NaN
              : seen.computeIfAbsent(column.getString(row), text -> seen.size());
    }
    return new Levels(List.copyOf(seen.keySet()), ofRow);
  }

  /** Short names, unless two values would then read the same. */
  private static List<String> names(double[] values) {
    List<String> brief = Arrays.stream(values).mapToObj(Numbers::brief).toList();
    return new HashSet<>(brief).size() == values.length
        ? brief
        : Arrays.stream(values).mapToObj(Numbers::exact).toList();
  }
}
