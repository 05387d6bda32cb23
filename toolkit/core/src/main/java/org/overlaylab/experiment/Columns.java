package org.overlaylab.experiment;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.overlaylab.experiment.internal.Samples;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Finds and joins the columns of tables. */
final class Columns {
  static final String SEED = Samples.SEED;
  private static final int LEVELS_SHOWN = 20;

  private Columns() {}

  static Column<?> named(Table table, String name) {
    if (!table.containsColumn(name)) {
      throw new IllegalArgumentException(
          "No column \"" + name + "\". This table has: " + String.join(", ", table.columnNames()));
    }
    return table.column(name);
  }

  static NumericColumn<?> numeric(Table table, String name) {
    if (named(table, name) instanceof NumericColumn<?> numbers) {
      return numbers;
    } else if (table.column(name) instanceof BooleanColumn flags) {
      DoubleColumn shares = DoubleColumn.create(flags.name());
      flags.forEach(flag -> shares.append(flag == null ? Double.NaN : flag ? 1 : 0));
      return shares;
    }
    throw new IllegalArgumentException("Column \"" + name + "\" holds text, not numbers.");
  }

  /** A cell as {@link Factor#label} spells its value. */
  static String label(Column<?> column, int row) {
    return column instanceof NumericColumn<?> numbers
        ? Factor.label(numbers.getDouble(row))
        : column.getUnformattedString(row);
  }

  /** The rows at one level, of which there must be some. */
  static int[] rowsAt(Table table, String factor, Object level) {
    Column<?> column = named(table, factor);
    String label = Factor.label(level);

    IntPredicate isAtLevel = row -> label(column, row).equals(label);
    if (column instanceof LongColumn whole && level instanceof Long exact) {
      isAtLevel = row -> whole.getLong(row) == exact;
    } else if (column instanceof NumericColumn<?> numbers && level instanceof Number number) {
      isAtLevel = row -> same(numbers.getDouble(row), number.doubleValue());
    }
    int[] rows = IntStream.range(0, column.size()).filter(isAtLevel).toArray();
    if (rows.length == 0) {
      Stream<String> all = IntStream.range(0, column.size()).mapToObj(row -> label(column, row));
      String known = String.join(", ", all.distinct().limit(LEVELS_SHOWN).toList());
      throw new IllegalArgumentException(
          "No row has " + factor + " = " + label + ". Levels include: " + known);
    }
    return rows;
  }

  /** So that 0.3 finds a level that was computed as 3 * 0.1. */
  static boolean same(double a, double b) {
    return a == b || (Double.isFinite(b) && Math.abs(a - b) <= 4 * Math.ulp(b));
  }

  static Table oneRow(Map<String, Double> metrics) {
    Table row = Table.create();
    metrics.forEach((name, value) -> row.addColumns(DoubleColumn.create(name, value)));
    return row;
  }

  /** The factors of a point and its seed, repeated for each row of its part, then the part. */
  static Table beside(Point point, Table part) {
    Table rows = Table.create();
    int count = part.columnCount() == 0 ? 1 : part.rowCount();
    for (Factor factor : point.factors()) {
      String name = factor.name();
      rows.addColumns(
          factor.numeric()
              ? repeat(DoubleColumn.create(name), point.get(name), count)
              : repeat(StringColumn.create(name), point.getString(name), count));
    }
    rows.addColumns(repeat(IntColumn.create(SEED), point.seedNumber(), count));
    return addAll(rows, part, "measured_");
  }

  /** Adds another table's columns, with a prefix on any name that is taken. */
  static Table addAll(Table table, Table more, String prefix) {
    for (Column<?> column : more.columns()) {
      boolean taken = table.containsColumn(column.name());
      table.addColumns(taken ? column.copy().setName(prefix + column.name()) : column);
    }
    return table;
  }

  private static <T> Column<T> repeat(Column<T> column, T value, int count) {
    for (int i = 0; i < count; i++) {
      column.append(value);
    }
    return column;
  }

  /** The parts one below another, under the union of their columns; absent cells are missing. */
  static Table stack(String name, List<Table> parts) {
    Map<String, Column<?>> union = new LinkedHashMap<>();
    for (Table part : parts) {
      for (Column<?> column : part.columns()) {
        // Tablesaw ignores the case of names.
        union.merge(column.name().toLowerCase(Locale.ROOT), column.emptyCopy(), Columns::wider);
      }
    }
    for (Table part : parts) {
      for (Column<?> column : union.values()) {
        int end = column.size() + part.rowCount();
        if (part.containsColumn(column.name())) {
          append(column, part.column(column.name()));
        }
        while (column.size() < end) {
          column.appendMissing();
        }
      }
    }
    Table table = Table.create(name, new ArrayList<>(union.values()));
    countSilentRuns(table);
    return table;
  }

  /** A protocol's run in which no peer recorded a name lacks its share of peers, which is 0. */
  private static void countSilentRuns(Table table) {
    for (Column<?> column : table.columns()) {
      if (column instanceof DoubleColumn share
          && share.name().endsWith("_peers")
          && table.containsColumn("delivered")) {
        share.set(share.isMissing().and(table.column("delivered").isNotMissing()), 0.0);
      }
    }
  }

  private static Column<?> wider(Column<?> first, Column<?> second) {
    if (first.type().equals(second.type())) {
      return first;
    }
    return first instanceof NumericColumn<?> && second instanceof NumericColumn<?>
        ? DoubleColumn.create(first.name())
        : StringColumn.create(first.name());
  }

  private static void append(Column<?> to, Column<?> from) {
    for (int row = 0; row < from.size(); row++) {
      if (from.isMissing(row)) {
        to.appendMissing();
      } else if (to instanceof DoubleColumn reals && from instanceof NumericColumn<?> numbers) {
        reals.append(numbers.getDouble(row));
      } else if (to instanceof StringColumn text) {
        text.append(label(from, row));
      } else {
        to.appendObj(from.get(row));
      }
    }
  }
}
