package org.overlaylab.experiment;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.overlaylab.experiment.internal.Partition;
import org.overlaylab.experiment.internal.Samples;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/** Sets each row against the baseline's row that agrees with it in some columns. */
final class Pairing {
  /** The ways to compare a value with its baseline. */
  enum Kind {
    DIFFERENCE("differenceFrom", "difference from"),
    RATIO("ratioTo", "ratio to"),
    REDUCTION("reductionFrom", "reduction from");

    final String call;
    final String words;

    Kind(String call, String words) {
      this.call = call;
      this.words = words;
    }
  }

  private final Table table;

  /** The rows that are not the baseline's. */
  private final List<Integer> rows = new ArrayList<>();

  /** Each row's partner, or -1. */
  private final int[] partners;

  /** Finds the partners, or refuses if a row would have several, or if no row has one. */
  Pairing(Table table, int[] baseline, List<String> matched) {
    this.table = table;
    Partition keys = Partition.of(table, Partition.allRows(table), matched);
    int[] ofKey = new int[keys.count()];
    Arrays.fill(ofKey, -1);
    for (int row : baseline) {
      if (ofKey[keys.group(row)] >= 0) {
        List<String> levels =
            matched.stream().map(n -> Columns.label(table.column(n), row)).toList();
        throw new IllegalArgumentException(
            "Several baseline rows have %s = %s.".formatted(matched, levels)
                + " To compare the means of runs, end the sweep with run(...), not rows(...)."
                + " To pair single rows, name all the columns that tell rows apart with by(...).");
      }
      ofKey[keys.group(row)] = row;
    }
    partners = IntStream.range(0, table.rowCount()).map(row -> ofKey[keys.group(row)]).toArray();
    IntStream.range(0, partners.length).filter(row -> partners[row] != row).forEach(rows::add);
    if (rows.stream().allMatch(row -> partners[row] < 0)) {
      throw new IllegalArgumentException(
          "No row has a baseline row with the same "
              + String.join(", ", matched)
              + ". Run both with the same seeds, or name fewer columns in by(...).");
    }
  }

  /**
   * The rows with these metrics compared. A value other than 0 has an infinite ratio to 0.
   *
   * @param run the columns in which the rows of one run agree
   */
  Table compare(Kind kind, List<String> metrics, List<String> run) {
    Table pairs = table.rows(rows.stream().mapToInt(row -> row).toArray());
    for (String metric : metrics) {
      double[] compared = kind == Kind.DIFFERENCE ? differences(metric) : ratios(metric, run);
      DoubleStream values = rows.stream().mapToDouble(row -> compared[row]);
      values = kind == Kind.REDUCTION ? values.map(ratio -> 1 - ratio) : values;
      pairs.replaceColumn(metric, DoubleColumn.create(metric, values));
    }
    return pairs;
  }

  private double[] differences(String metric) {
    NumericColumn<?> values = Columns.numeric(table, metric);
    double[] differences = bases(values);
    for (int row : rows) {
      // A double cannot tell large longs apart, but it can hold their difference.
      differences[row] =
          values instanceof LongColumn whole && !Double.isNaN(differences[row])
              ? BigDecimal.valueOf(whole.getLong(row))
                  .subtract(BigDecimal.valueOf(whole.getLong(partners[row])))
                  .doubleValue()
              : values.getDouble(row) - differences[row];
    }
    return differences;
  }

  private double[] ratios(String metric, List<String> run) {
    NumericColumn<?> values = Columns.numeric(table, metric);
    double[] bases = bases(values);
    if (table.column(metric) instanceof BooleanColumn) {
      // Over the baseline's share in the run, so that the mean is the ratio of the two shares.
      for (List<Integer> ofRun : Partition.of(table, rows, run).groups()) {
        double share = Samples.average(ofRun.stream().mapToDouble(row -> bases[row]));
        ofRun.stream().filter(row -> !Double.isNaN(bases[row])).forEach(row -> bases[row] = share);
      }
    }
    Arrays.setAll(bases, row -> values.getDouble(row) / bases[row]);
    return bases;
  }

  /** The value of each row's partner; NaN unless both have one. */
  private double[] bases(NumericColumn<?> values) {
    IntPredicate known = row -> row >= 0 && !values.isMissing(row);
    return IntStream.range(0, partners.length)
        .map(row -> known.test(row) ? partners[row] : -1)
        .mapToDouble(partner -> known.test(partner) ? values.getDouble(partner) : Double.NaN)
        .toArray();
  }
}
