package org.overlaylab.figure.internal.plot;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tech.tablesaw.api.StringColumn;

/** Splits a table's rows by the values of its columns, and names the parts. */
final class Groups {
  /** Rows that agree in some columns, with a name for each of those. */
  record Group(List<String> names, List<Integer> rows) {
    String name() {
      return joined(names);
    }
  }

  private final Spec spec;
  private final Map<String, ColumnValues.Levels> levels = new HashMap<>();

  Groups(Spec spec) {
    this.spec = spec;
  }

  ColumnValues.Levels levels(String column) {
    return levels.computeIfAbsent(column, name -> ColumnValues.levels(spec.table, name));
  }

  /**
   * Splits rows by each column in turn. Rows with an empty cell stay together, unnamed.
   *
   * @param nameNumbers whether a number is named with its column, as in "ε = 0.1"
   */
  List<Group> split(List<String> columns, List<Integer> rows, boolean nameNumbers) {
    List<Group> groups = List.of(new Group(List.of(), rows));
    for (String column : columns) {
      ColumnValues.Levels all = levels(column);
      boolean bare = !nameNumbers || spec.table.column(column) instanceof StringColumn;
      List<Group> finer = new ArrayList<>();
      for (Group group : groups) {
        byValue(all.ofRow(), group.rows())
            .forEach(
                (level, part) -> {
                  String value = level.isNaN() ? "" : all.names().get(level.intValue());
                  String name = bare || value.isEmpty() ? value : setting(column, value);
                  List<String> names = new ArrayList<>(group.names());
                  names.add(spec.renamed(name));
                  finer.add(new Group(names, part));
                });
      }
      groups = finer;
    }
    return groups;
  }

  /** Rows by their values, ascending. */
  static Map<Double, List<Integer>> byValue(double[] values, List<Integer> rows) {
    Map<Double, List<Integer>> parts = new TreeMap<>();
    rows.forEach(row -> parts.computeIfAbsent(values[row], value -> new ArrayList<>()).add(row));
    return parts;
  }

  static String joined(List<String> names) {
    return names.stream().filter(name -> !name.isEmpty()).collect(Collectors.joining(", "));
  }

  /** A series' name after the renaming of it, of its parts and of their columns. */
  String shown(String series) {
    return spec.names.containsKey(series)
        ? spec.renamed(series)
        : Stream.of(series.split(", ", -1)).map(this::shownPart).collect(Collectors.joining(", "));
  }

  private String shownPart(String part) {
    if (!part.contains(" = ")) {
      return spec.renamed(part);
    }
    for (String column : spec.seriesColumns()) {
      for (String value : levels(column).names()) {
        if (part.equals(Labels.setting(column, value)) || part.equals(column + " = " + value)) {
          return spec.renamed(setting(column, value));
        }
      }
    }
    return spec.renamed(part);
  }

  private String setting(String column, String value) {
    String name = spec.names.get(column);
    return name == null ? Labels.setting(column, value) : name + " = " + value;
  }
}
