package org.overlaylab.experiment.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.overlaylab.experiment.Interval;
import org.overlaylab.sim.internal.Provenance;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/**
 * Takes a table's rows as independent samples, for statistics and figures alike. A sample is the
 * rows of one seed, or one row if the table has no seeds.
 */
public final class Samples {
  /** The column of seeds. */
  public static final String SEED = "seed";

  /** The note for seeds that are all the same run. */
  public static final String REPEATED =
      "All seeds gave the same run, so there is no interval. End the experiment with"
          + " .reseed(p.seed()).";

  /** The names of shares: the toolkit's own metrics, and any name that says so. */
  private static final Pattern SHARE =
      Pattern.compile(
          "(?i)(abandoned|completed|connectivity|continuity|coverage|found|keys_in_place|scope|stale"
              + "|right_fingers|right_successors|.+_peers|(.+_)?(success|share|fraction)(_.+)?)");

  private final Table table;
  private final Provenance origin;
  private final boolean seeded;
  private final List<String> factors;
  private final List<NumericColumn<?>> numbers;
  private final Map<String, Boolean> summarised = new HashMap<>();
  private final Map<String, Boolean> shares = new HashMap<>();

  /** Those of a table that nobody changes any more. */
  public Samples(Table table, Provenance origin, List<String> factors) {
    this.table = table;
    this.origin = origin;
    this.factors = factors;
    seeded = table.containsColumn(SEED);
    numbers =
        table.numericColumns().stream().filter(c -> !c.name().equalsIgnoreCase(SEED)).toList();
  }

  /** The mean of a column, whose missing values are NaN. A summary's row keeps its interval. */
  public Interval mean(String column, IntToDoubleFunction values, List<Integer> rows) {
    if (!isSummary(column) || rows.isEmpty()) {
      Interval t =
          mean(rows, sample -> average(sample.stream().mapToDouble(values::applyAsDouble)));
      // The true share lies from 0 to 1, so the cut interval covers it exactly as often.
      return shares.computeIfAbsent(column, this::isShare)
          ? new Interval(t.mean(), Math.max(0, t.low()), Math.min(1, t.high()), t.n())
          : t;
    }
    List<Interval> given = rows.stream().map(row -> Summaries.at(table, column, row)).toList();
    double pooled = average(given.stream().mapToDouble(Interval::mean));
    return rows.size() == 1
        ? given.get(0)
        : new Interval(pooled, Double.NaN, Double.NaN, given.get(0).n());
  }

  /** The mean of a statistic over the samples. A run that several seeds repeated counts once. */
  public Interval mean(List<Integer> rows, ToDoubleFunction<List<Integer>> statistic) {
    if (!seeded) {
      requireIndependent(rows);
      return Interval.of(rows.stream().map(List::of).mapToDouble(statistic).toArray());
    }
    return Interval.of(distinctRuns(bySeed(rows)).stream().mapToDouble(statistic).toArray());
  }

  /** Whether several seeds all made the same run. */
  public boolean areRepeats(List<Integer> rows) {
    List<List<Integer>> seeds = seeded ? bySeed(rows) : List.of();
    return seeds.size() > 1 && distinctRuns(seeds).size() == 1;
  }

  /**
   * Refuses rows that are whole runs of different experiments, which no column tells apart.
   *
   * @param pooling the call that says that they are meant to be pooled
   */
  public void requireLabelled(List<Integer> rows, String pooling) {
    boolean areRuns = seeded && origin.rows() == Provenance.Rows.RUNS && rows.size() > 1;
    if (areRuns && Partition.of(table, rows, factors).by(SEED).count() < rows.size()) {
      throw new IllegalArgumentException(
          "Several runs have the same factors and seed, as when tables are appended or a factor's"
              + " column is dropped. Give them a column of text that tells them apart, or pool"
              + " them with %s.".formatted(pooling));
    }
  }

  /** The mean of the values that are not NaN. */
  public static double average(DoubleStream values) {
    return values.filter(value -> !Double.isNaN(value)).average().orElse(Double.NaN);
  }

  /** Whether a column holds means that have their intervals already. */
  public boolean isSummary(String column) {
    return !seeded && summarised.computeIfAbsent(column, c -> Summaries.hasInterval(table, c));
  }

  /** Values from 0 to 1 alone prove nothing: they may be seconds, per cent, or ratios of shares. */
  private boolean isShare(String name) {
    if (table.column(name) instanceof NumericColumn<?> values) {
      return origin.relation().isEmpty()
          && SHARE.matcher(name).matches()
          && !name.matches(".*_(percent|pct|ms|s)")
          && values.min() >= 0
          && values.max() <= 1;
    }
    return table.column(name) instanceof BooleanColumn;
  }

  private List<List<Integer>> bySeed(List<Integer> rows) {
    return Partition.of(table, rows, List.of(SEED)).groups();
  }

  /** Where nothing is known of the seeds, only the agreement of all is too much for chance. */
  private List<List<Integer>> distinctRuns(List<List<Integer>> seeds) {
    if (origin.seeds() == Provenance.Seeds.DIFFER) {
      return seeds;
    }
    List<List<Integer>> runs = new ArrayList<>();
    for (List<Integer> seed : seeds) {
      if (runs.stream().noneMatch(run -> agree(run, seed))) {
        runs.add(seed);
      }
      if (runs.size() > 1 && origin.seeds() == Provenance.Seeds.UNKNOWN) {
        return seeds;
      }
    }
    return runs;
  }

  private boolean agree(List<Integer> one, List<Integer> other) {
    IntPredicate same =
        i -> numbers.stream().allMatch(c -> Objects.equals(c.get(one.get(i)), c.get(other.get(i))));
    return one.size() == other.size() && IntStream.range(0, one.size()).allMatch(same);
  }

  /** Without their seeds, a sweep's rows are samples only if each is a run at the same point. */
  private void requireIndependent(List<Integer> rows) {
    if (origin.rows() == Provenance.Rows.OTHER || rows.size() < 2) {
      return;
    }
    if (origin.rows() == Provenance.Rows.PARTS_OF_RUNS
        || !origin.factors().stream().allMatch(table::containsColumn)
        || Partition.of(table, rows, origin.factors()).count() > 1) {
      throw new IllegalArgumentException(
          "The table comes from a sweep but has lost its column \"seed\". Keep that column: rows"
              + " of one seed are not independent, so an interval needs it.");
    }
  }
}
