package org.overlaylab.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.overlaylab.experiment.internal.Partition;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/** Reads each run as a curve: the rows that agree in the factors and the seed, in their order. */
final class Curves {
  /** The point that lies a share of the way back from a row to an earlier one. */
  private record Place(int row, int earlier, double share, double x) {
    double of(NumericColumn<?> column) {
      double here = value(column, row);
      return share == 0 ? here : here + share * (value(column, earlier) - here);
    }
  }

  private final Table table;
  private final List<String> factors;
  private final List<String> keys;

  Curves(Table table, List<String> factors) {
    this.table = table;
    this.factors = factors;
    Stream<String> seed = Stream.of(Columns.SEED).filter(table::containsColumn);
    keys = Stream.concat(factors.stream(), seed).toList();
  }

  Table lastRows() {
    return select(runs().stream().map(run -> run.get(run.size() - 1)).toList());
  }

  /** The factors and seed of each run, and a number that is computed from its rows. */
  Table measured(String name, ToDoubleFunction<Table> measure) {
    Table runs = lastRows().retainColumns(keys.toArray(String[]::new));
    Stream<Table> rows = runs().stream().map(this::select);
    return runs.addColumns(DoubleColumn.create(name, rows.mapToDouble(measure)));
  }

  /** To leave out a run that ends too soon would leave out the slowest, so that is refused. */
  Table at(NumericColumn<?> x, double... values) {
    List<Place> places = new ArrayList<>();
    for (List<Integer> run : runs()) {
      for (double value : values) {
        places.add(find(x, run, value).orElseThrow(() -> neverReaches(x, run, value)));
      }
    }
    return interpolated(x, places);
  }

  /**
   * The runs of each point at the values that they share, and at the ends of their common range.
   */
  Table aligned(NumericColumn<?> x) {
    List<Place> places = new ArrayList<>();
    for (List<Integer> point : groups(Partition.allRows(table), factors)) {
      List<List<Integer>> runs = groups(point, keys);
      NavigableSet<Double> shared = values(x, point);
      double from = Double.NEGATIVE_INFINITY;
      double to = Double.POSITIVE_INFINITY;
      for (List<Integer> run : runs) {
        NavigableSet<Double> own = values(x, run);
        from = Math.max(from, own.isEmpty() ? Double.NaN : own.first());
        to = Math.min(to, own.isEmpty() ? Double.NaN : own.last());
        shared.retainAll(own);
      }
      if (!(from <= to)) {
        throw new IllegalArgumentException(
            "The runs have no range of " + x.name() + " in common" + named(factors, point) + ".");
      }
      shared.addAll(List.of(from, to));
      for (List<Integer> run : runs) {
        shared.forEach(value -> places.add(find(x, run, value).orElseThrow()));
      }
    }
    return interpolated(x, places);
  }

  /** Where a run first has this value, or passes it in either direction. */
  private static Optional<Place> find(NumericColumn<?> x, List<Integer> run, double value) {
    int earlier = -1;
    for (int row : run) {
      double here = value(x, row);
      double share = earlier < 0 ? Double.NaN : (here - value) / (here - value(x, earlier));
      if (Columns.same(here, value)) {
        return Optional.of(new Place(row, row, 0, value));
      } else if (share > 0 && share < 1) {
        return Optional.of(new Place(row, earlier, share, value));
      }
      earlier = Double.isNaN(here) ? earlier : row;
    }
    return Optional.empty();
  }

  private Table interpolated(NumericColumn<?> x, List<Place> places) {
    Table rows = select(places.stream().map(Place::row).toList());
    for (NumericColumn<?> column : table.numericColumns()) {
      String name = column.name();
      if (keys.stream().noneMatch(name::equalsIgnoreCase)) {
        ToDoubleFunction<Place> read = name.equals(x.name()) ? Place::x : at -> at.of(column);
        rows.replaceColumn(name, DoubleColumn.create(name, places.stream().mapToDouble(read)));
      }
    }
    return rows;
  }

  private IllegalArgumentException neverReaches(
      NumericColumn<?> x, List<Integer> run, double value) {
    return new IllegalArgumentException(
        "A run never reaches %s = %s%s. It ends at %s. Lengthen the runs, or ask for a value that all reach."
            .formatted(
                x.name(),
                Factor.label(value),
                named(keys, run),
                Columns.label(x, run.get(run.size() - 1))));
  }

  private String named(List<String> columns, List<Integer> rows) {
    return columns.isEmpty()
        ? ""
        : columns.stream()
            .map(name -> name + " = " + Columns.label(table.column(name), rows.get(0)))
            .collect(Collectors.joining(", ", " (", ")"));
  }

  private static NavigableSet<Double> values(NumericColumn<?> x, List<Integer> rows) {
    return rows.stream()
        .filter(row -> !x.isMissing(row))
        .map(x::getDouble)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static double value(NumericColumn<?> column, int row) {
    return column.isMissing(row) ? Double.NaN : column.getDouble(row);
  }

  /** Tablesaw's own selection would sort the rows and drop repeats. */
  private Table select(List<Integer> rows) {
    Table selected = table.emptyCopy();
    rows.forEach(row -> selected.addRow(row, table));
    return selected;
  }

  private List<List<Integer>> runs() {
    return groups(Partition.allRows(table), keys);
  }

  private List<List<Integer>> groups(List<Integer> rows, List<String> columns) {
    return Partition.of(table, rows, columns).groups();
  }
}
