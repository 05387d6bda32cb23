package org.overlaylab.figure.internal.plot;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.overlaylab.experiment.Interval;
import org.overlaylab.experiment.internal.Samples;
import org.overlaylab.sim.internal.Numbers;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.Table;

/** Averages rows as {@code Stats} does, one sample a seed, and notes what the means rest on. */
final class Means {
  private final Table table;
  private final Samples samples;
  private final boolean pooling;
  private final Map<String, double[]> numbers = new HashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();

  Means(Spec spec) {
    table = spec.table;
    samples = new Samples(table, spec.provenance, spec.factors);
    pooling = !spec.averaged.isEmpty();
  }

  double[] numbers(String column) {
    return numbers.computeIfAbsent(column, name -> ColumnValues.numbers(table, name));
  }

  /** The mean of a column over rows that all have a value in it. */
  Estimate mean(String column, List<Integer> rows) {
    double[] values = numbers(column);
    Interval mean = samples.mean(column, row -> values[row], labelled(rows));
    if (mean.n() == 1 && rows.size() > 1 && samples.areRepeats(rows)) {
      notes.add(Samples.REPEATED);
    } else if (rows.size() > 1 && samples.isSummary(column)) {
      notes.add(
          "Several rows of the summary share a point, so \""
              + column
              + "\" has no interval there. Use the table that the summary was made from.");
    }
    return new Estimate(mean.mean(), mean.low(), mean.high(), mean.n());
  }

  boolean isSummary(String column) {
    return samples.isSummary(column);
  }

  /** A column's values in these rows, ascending. */
  double[] sorted(String column, List<Integer> rows) {
    double[] values = numbers(column);
    return labelled(rows).stream().mapToDouble(row -> values[row]).sorted().toArray();
  }

  private List<Integer> labelled(List<Integer> rows) {
    if (!pooling) {
      samples.requireLabelled(rows, "averageOver(\"seed\")");
    }
    return rows;
  }

  /** Remembers that some rows were left out for want of a value in a column. */
  void noteMissing(String column, List<Integer> rows) {
    double[] values = numbers(column);
    List<Integer> empty = rows.stream().filter(row -> Double.isNaN(values[row])).toList();
    if (!empty.isEmpty()) {
      boolean lost =
          table.columnNames().contains("delivered")
              && table.column("delivered") instanceof BooleanColumn delivered
              && empty.stream().allMatch(row -> Boolean.FALSE.equals(delivered.get(row)));
      notes.add(
          String.format(
              Locale.ROOT,
              lost
                  ? "%d of %d lookups (%s%%) were lost and have no \"%s\", so only the others are drawn."
                  : "%d of %d rows (%s%%) have no \"%s\", so only the others are drawn.",
              empty.size(),
              rows.size(),
              Numbers.rounded(100.0 * empty.size() / rows.size(), 3),
              column));
    }
  }

  List<String> notes() {
    return List.copyOf(notes);
  }
}
