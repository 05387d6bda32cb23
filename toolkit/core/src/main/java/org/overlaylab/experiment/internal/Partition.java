package org.overlaylab.experiment.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Some rows of a table in groups, which are numbered in order of appearance. */
public final class Partition {
  private record Key(int group, @Nullable Object value) {}

  private final Table table;
  private final List<Integer> rows;
  private final int[] groups;
  private final int count;

  private Partition(Table table, List<Integer> rows, int[] groups, int count) {
    this.table = table;
    this.rows = rows;
    this.groups = groups;
    this.count = count;
  }

  /** The numbers of all a table's rows. */
  public static List<Integer> allRows(Table table) {
    return IntStream.range(0, table.rowCount()).boxed().toList();
  }

  /** The rows that agree in these columns are a group. */
  public static Partition of(Table table, List<Integer> rows, List<String> columns) {
    Partition all = new Partition(table, rows, new int[rows.size()], Math.min(1, rows.size()));
    for (String column : columns) {
      all = all.by(column);
    }
    return all;
  }

  /** Each group split by the values of a column. */
  public Partition by(String name) {
    Column<?> column = table.column(name);
    return by(i -> column.get(rows.get(i)));
  }

  /** Each group split by the groups of another partition of the same rows. */
  Partition by(Partition other) {
    return by(other::group);
  }

  private Partition by(IntFunction<@Nullable Object> value) {
    Map<Key, Integer> numbers = new HashMap<>();
    int[] finer = new int[groups.length];
    for (int i = 0; i < finer.length; i++) {
      finer[i] = numbers.computeIfAbsent(new Key(groups[i], value.apply(i)), k -> numbers.size());
    }
    return new Partition(table, rows, finer, numbers.size());
  }

  /** The number of groups. */
  public int count() {
    return count;
  }

  /** The group of the row that stands at this place in the list of rows. */
  public int group(int place) {
    return groups[place];
  }

  /** Whether the rows of some group differ in a column. */
  public boolean mixes(String column) {
    return by(column).count > count;
  }

  /** The rows of each group. */
  public List<List<Integer>> groups() {
    List<List<Integer>> all = new ArrayList<>();
    for (int i = 0; i < groups.length; i++) {
      if (groups[i] == all.size()) {
        all.add(new ArrayList<>());
      }
      all.get(groups[i]).add(rows.get(i));
    }
    return all;
  }
}
