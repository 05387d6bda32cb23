package org.overlaylab.experiment.internal;

import static org.overlaylab.experiment.internal.Samples.SEED;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.overlaylab.sim.internal.Provenance;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Finds a table's factors: the columns that label groups of rows, wherever they stand. */
public final class Factors {
  /** A column with more different numbers is a measurement or a counter, such as the second. */
  private static final int MOST_NUMERIC_LEVELS = 24;

  private final Table table;
  private final List<Integer> rows;
  private final Partition seeds;
  private final boolean seeded;

  /** Whether the runs' own columns are known, so that any other was added by the user. */
  private final boolean knowsMetrics;

  private Factors(Table table, boolean knowsMetrics) {
    this.knowsMetrics = knowsMetrics;
    this.table = table;
    rows = Partition.allRows(table);
    seeded = table.containsColumn(SEED);
    seeds = Partition.of(table, rows, seeded ? List.of(SEED) : List.of());
  }

  /**
   * In the table's order: what a sweep varied, what stands before the seed or before a summary's
   * means, and each other label that tells apart groups which those do not.
   */
  public static List<String> of(Table table, Provenance origin) {
    List<String> names = table.columnNames();
    int end =
        table.containsColumn(SEED)
            ? table.columnIndex(SEED)
            : IntStream.range(0, names.size())
                .filter(i -> Summaries.hasInterval(table, names.get(i)))
                .findFirst()
                .orElse(0);
    List<String> factors = new ArrayList<>();
    List<String> candidates = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      if (origin.factors().contains(name) || (i < end && !origin.measured().contains(name))) {
        factors.add(name);
      } else if (!origin.measured().contains(name)
          && !name.equalsIgnoreCase(SEED)
          && !Summaries.isStatistic(table, name)) {
        // Text comes first, then the last column: a label is added after what it causes.
        candidates.add(0, name);
      }
    }
    candidates.sort(Comparator.comparing(name -> isNumber(table.column(name))));
    if (!candidates.isEmpty()) {
      new Factors(table, !origin.measured().isEmpty()).addLabels(candidates, factors);
    }
    return names.stream().filter(factors::contains).toList();
  }

  /** Whether a column can be averaged. */
  public static boolean isNumber(Column<?> column) {
    return column instanceof NumericColumn || column instanceof BooleanColumn;
  }

  private void addLabels(List<String> candidates, List<String> factors) {
    Partition cells = Partition.of(table, rows, factors);
    for (String name : candidates) {
      boolean number = isNumber(table.column(name));
      if ((!number || hasFewLevels(table.column(name))) && cells.mixes(name)) {
        Partition levels = Partition.of(table, rows, List.of(name));
        if (number ? isNumericLabel(cells, levels) : isTextLabel(cells, levels)) {
          factors.add(name);
          cells = cells.by(levels);
        }
      }
    }
  }

  private static boolean hasFewLevels(Column<?> column) {
    return IntStream.range(0, column.size())
            .mapToObj(column::get)
            .distinct()
            .limit(MOST_NUMERIC_LEVELS + 1)
            .count()
        <= MOST_NUMERIC_LEVELS;
  }

  /** Text labels groups, unless it only gives each sample a name. */
  private boolean isTextLabel(Partition cells, Partition levels) {
    return seeded
        ? splitsRuns(cells, levels) || levels.by(seeds).count() > levels.count()
        : levels.count() < rows.size();
  }

  /** Numbers label groups if they were set: the same for each seed, or for each appended table. */
  private boolean isNumericLabel(Partition cells, Partition levels) {
    if (!seeded) {
      return inBlocks(levels) && levels.groups().stream().allMatch(level -> level.size() > 1);
    } else if (!splitsRuns(cells, levels)) {
      return knowsMetrics && inBlocks(levels) && spansSeeds(levels);
    }
    return seeds.count() == 1
        ? inBlocks(levels)
        : spansSeeds(levels) && (inBlocks(levels) || isBalanced(cells.by(levels)));
  }

  /** Whether rows with the same factors and seed differ in their level. */
  private boolean splitsRuns(Partition cells, Partition levels) {
    Partition runs = cells.by(seeds);
    return runs.by(levels).count() > runs.count();
  }

  private boolean inBlocks(Partition levels) {
    return IntStream.range(1, rows.size()).allMatch(i -> levels.group(i - 1) <= levels.group(i));
  }

  /** Whether each level occurs under several seeds. */
  private boolean spansSeeds(Partition levels) {
    Map<Integer, Set<Integer>> seen = new HashMap<>();
    rows.forEach(
        row -> seen.computeIfAbsent(levels.group(row), k -> new HashSet<>()).add(seeds.group(row)));
    return seen.values().stream().allMatch(under -> under.size() > 1);
  }

  /** Whether each group has equally many rows under each of its seeds. */
  private boolean isBalanced(Partition groups) {
    Map<Integer, Integer> sizes = new HashMap<>();
    return groups.by(seeds).groups().stream()
        .allMatch(
            run -> sizes.computeIfAbsent(groups.group(run.get(0)), k -> run.size()) == run.size());
  }
}
