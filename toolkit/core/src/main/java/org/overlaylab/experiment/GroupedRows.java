package org.overlaylab.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.regression.SimpleRegression;
import org.overlaylab.experiment.internal.Partition;
import org.overlaylab.experiment.internal.Samples;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.sim.internal.Provenance;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/**
 * The rows that a {@link Stats} holds, with their means and intervals.
 *
 * @param labels the table's own factors
 * @param factors those, or the columns that the user chose in their place
 * @param chosen whether the user chose them, and so asked for the rest to be pooled
 * @param fixedBaseline whether rows were paired with one run repeated, so that their spread leaves
 *     out the baseline's
 */
record GroupedRows(
    Table table,
    Provenance origin,
    List<String> labels,
    List<String> factors,
    boolean chosen,
    boolean fixedBaseline) {
  /** Other rows in the same groups. */
  GroupedRows with(Table rows, Provenance made) {
    return new GroupedRows(rows, made, labels, factors, chosen, fixedBaseline);
  }

  /** The same rows in other groups. */
  GroupedRows by(List<String> own, List<String> used, boolean byUser) {
    return new GroupedRows(table, origin, own, used, byUser, fixedBaseline);
  }

  /** These rows as they are after pairing. */
  GroupedRows paired(Table pairs, Provenance made) {
    return new GroupedRows(pairs, made, labels, factors, chosen, fixedBaseline || hasRepeats());
  }

  Interval mean(String metric) {
    NumericColumn<?> values = Columns.numeric(table, metric);
    requireOneGroup(
        "mean of " + metric, factors.stream().filter(f -> !f.equalsIgnoreCase(metric)).toList());
    requireRatios(values);
    sayGaps(List.of(metric), List.of(allRows()));
    return estimate(samples(), values, allRows());
  }

  Interval slope(String metric, String along) {
    NumericColumn<?> y = Columns.numeric(table, metric);
    NumericColumn<?> x = Columns.numeric(table, along);
    if (x.countUnique() < 2) {
      throw new IllegalArgumentException("A slope needs at least two values of " + along + ".");
    }
    // A factor that fixes x, as a size's name fixes the number of peers, is what the line follows.
    List<String> others =
        Stream.concat(labels.stream(), factors.stream())
            .distinct()
            .filter(
                name -> Partition.of(table, allRows(), List.of(name, Columns.SEED)).mixes(along))
            .toList();
    requireOneGroup("slope of " + metric, others.stream().filter(factors::contains).toList());
    requireRatios(y);
    sayGaps(List.of(metric), List.of(allRows()));
    ToDoubleFunction<List<Integer>> slope =
        seed -> Samples.average(groups(seed, others).stream().mapToDouble(g -> fit(x, y, g)));
    return trusted(samples().mean(allRows(), slope));
  }

  Table summary(List<String> named, List<String> keys, Provenance made) {
    List<List<Integer>> groups = groups(allRows(), keys);
    Samples samples = samples();
    if (!chosen) {
      samples.requireLabelled(allRows(), "by(...)");
    }
    int[] firstRows = groups.stream().mapToInt(rows -> rows.get(0)).toArray();
    String relation = origin.relation().isEmpty() ? "" : ", " + origin.relation();
    Table summary = Table.create("Means with 95% intervals" + relation);
    keys.forEach(factor -> summary.addColumns(table.column(factor).subset(firstRows)));
    List<IntColumn> counts = new ArrayList<>();
    for (String metric : named) {
      NumericColumn<?> values = Columns.numeric(table, metric);
      List<Interval> means = groups.stream().map(rows -> estimate(samples, values, rows)).toList();
      summary.addColumns(
          DoubleColumn.create(metric, means.stream().mapToDouble(Interval::mean)),
          DoubleColumn.create(metric + "_low", means.stream().mapToDouble(Interval::low)),
          DoubleColumn.create(metric + "_high", means.stream().mapToDouble(Interval::high)));
      counts.add(IntColumn.create(metric + "_n", means.stream().mapToInt(Interval::n)));
    }
    IntStream least =
        IntStream.range(0, groups.size())
            .map(row -> counts.stream().mapToInt(count -> count.getInt(row)).min().orElse(0));
    summary.addColumns(IntColumn.create(summary.containsColumn("n") ? "seed_count" : "n", least));
    if (counts.stream().map(IntColumn::asList).distinct().count() > 1) {
      Columns.addAll(summary, Table.create(counts.toArray(IntColumn[]::new)), "seeds_");
    }
    return made.noting(sayGaps(named, groups)).varying(Provenance.Rows.OTHER, keys).stamp(summary);
  }

  /** Whether the seeds of some point all made the same run. */
  private boolean hasRepeats() {
    return origin.seeds() == Provenance.Seeds.REPEAT
        && groups(allRows(), labels).stream().anyMatch(samples()::areRepeats);
  }

  private void requireOneGroup(String statistic, List<String> columns) {
    List<String> pooled =
        columns.stream()
            .filter(name -> labels.contains(name) && table.column(name).countUnique() > 1)
            .toList();
    if (!pooled.isEmpty()) {
      throw new IllegalArgumentException(
          "The %s would pool the levels of %s. Pick one with where(\"%s\", level), list them all with summary(...), or call by() first to pool them."
              .formatted(statistic, String.join(", ", pooled), pooled.get(0)));
    } else if (!chosen) {
      samples().requireLabelled(allRows(), "by()");
    }
  }

  /** To leave out only the rows whose baseline is 0 would leave out the largest ratios. */
  private void requireRatios(NumericColumn<?> values) {
    if (lacksRatio(values, allRows())
        && Arrays.stream(values.asDoubleArray()).anyMatch(Double::isFinite)) {
      throw new IllegalArgumentException(
          "The baseline's "
              + values.name()
              + " is 0 in some rows, so the ratios have no mean. Use differenceFrom(...), or compare"
              + " whole runs, which run(...) gives.");
    }
  }

  private boolean lacksRatio(NumericColumn<?> values, List<Integer> rows) {
    return isPaired() && rows.stream().anyMatch(row -> Double.isInfinite(values.getDouble(row)));
  }

  boolean isPaired() {
    return !origin.relation().isEmpty();
  }

  /** Says, and returns, which metrics have a mean that covers only some of a group's rows. */
  private List<String> sayGaps(List<String> metrics, List<List<Integer>> groups) {
    Set<String> gaps = new LinkedHashSet<>();
    for (List<Integer> rows : groups) {
      for (String metric : metrics) {
        long missing = rows.stream().filter(table.column(metric)::isMissing).count();
        if (missing > 0 && missing < rows.size()) {
          gaps.add(metric);
        }
      }
    }
    if (gaps.isEmpty()) {
      return List.of();
    }
    String note = "Means leave out the rows that have no " + String.join(", no ", gaps) + ".";
    Notes.say(note);
    return List.of(note);
  }

  private static double fit(NumericColumn<?> x, NumericColumn<?> y, List<Integer> rows) {
    SimpleRegression line = new SimpleRegression();
    rows.stream()
        .filter(row -> !x.isMissing(row) && !y.isMissing(row))
        .forEach(row -> line.addData(x.getDouble(row), y.getDouble(row)));
    return line.getSlope();
  }

  private Interval estimate(Samples samples, NumericColumn<?> values, List<Integer> rows) {
    return lacksRatio(values, rows)
        ? Interval.of()
        : trusted(samples.mean(values.name(), values::getDouble, rows));
  }

  private Interval trusted(Interval interval) {
    return fixedBaseline ? Interval.of(interval.mean()) : interval;
  }

  private Samples samples() {
    return new Samples(table, origin, labels);
  }

  private List<List<Integer>> groups(List<Integer> rows, List<String> columns) {
    return Partition.of(table, rows, columns).groups();
  }

  private List<Integer> allRows() {
    return Partition.allRows(table);
  }
}
