package org.overlaylab.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.regression.SimpleRegression;
import org.overlaylab.experiment.internal.Factors;
import org.overlaylab.experiment.internal.Partition;
import org.overlaylab.experiment.internal.Samples;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.sim.internal.Provenance;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Means, paired comparisons and trends of a sweep's table.
 *
 * <pre>{@code
 * Stats.of(t).where("overlap", 0.8).mean("link_gain");
 * Stats.of(t).ratioTo("scheme", "Chord").where("scheme", "DeChord").mean("latency_ms");
 * Stats.of(t).slope("link_gain", "overlap");
 * }</pre>
 *
 * <p>The factors are the columns that label groups of rows, and a mean pools their levels only
 * after {@link #by}. Rows of one seed are not independent, so each seed counts as one sample: the
 * mean of its rows. Without a {@code seed} column each row is one.
 */
public final class Stats {
  private static final int LEVELS_SHOWN = 20;

  private final Table table;
  private final Provenance origin;

  /** The table's own factors. */
  private final List<String> labels;

  /** Those, or the columns that the user chose in their place. */
  private final List<String> factors;

  /** Whether the user chose them, and so asked for the rest to be pooled. */
  private final boolean chosen;

  /** Whether rows were paired with one run repeated, so that their spread tells half the story. */
  private final boolean fixedBaseline;

  private Stats(
      Table table,
      Provenance origin,
      List<String> labels,
      List<String> factors,
      boolean chosen,
      boolean fixedBaseline) {
    this.table = table;
    this.origin = origin;
    this.labels = labels;
    this.factors = factors;
    this.chosen = chosen;
    this.fixedBaseline = fixedBaseline;
  }

  /** The statistics of a table as it is now. */
  public static Stats of(Table table) {
    Provenance origin = Provenance.of(table);
    List<String> labels = Factors.of(table, origin);
    return new Stats(
        table.copy(),
        origin.madeBy("Stats.of(" + origin.java() + ")"),
        labels,
        labels,
        false,
        false);
  }

  /**
   * Takes exactly these columns as the factors, such as the scheme and the second of a series.
   * Means then pool the others, so {@code by()} pools all.
   */
  public Stats by(String... columns) {
    List<String> names = Arrays.stream(columns).map(c -> Columns.named(table, c).name()).toList();
    String call = JavaSource.call("by", (Object[]) columns);
    return new Stats(table, after(call), labels, names, true, fixedBaseline);
  }

  /**
   * Only the rows at one level: a number, label or enum constant.
   *
   * @throws IllegalArgumentException if there is none, listing the levels
   */
  public Stats where(String factor, Object level) {
    Table rows = table.rows(rowsAt(factor, level));
    return new Stats(
        rows, after(call("where", factor, level)), labels, factors, chosen, fixedBaseline);
  }

  /** Each metric minus the baseline level's, at the same seed and other factors. */
  public Stats differenceFrom(String factor, Object baseline) {
    return paired(Pairing.Kind.DIFFERENCE, factor, baseline);
  }

  /**
   * Each metric over the baseline level's, at the same seed and other factors. The mean of a
   * Boolean column is then the ratio of the two shares.
   */
  public Stats ratioTo(String factor, Object baseline) {
    return paired(Pairing.Kind.RATIO, factor, baseline);
  }

  /** One minus {@link #ratioTo}: 0.4 where a level cuts the baseline's metric by 40%. */
  public Stats reductionFrom(String factor, Object baseline) {
    return paired(Pairing.Kind.REDUCTION, factor, baseline);
  }

  /**
   * The metric's mean over seeds, with its interval. Seeds that are one run repeated give no
   * interval.
   *
   * @throws IllegalArgumentException if it would pool the levels of a factor
   */
  public Interval mean(String metric) {
    NumericColumn<?> values = Columns.numeric(table, metric);
    requireOneGroup("mean of " + metric, factorsBut(metric));
    requireRatios(values);
    sayGaps(List.of(metric), List.of(allRows()));
    return mean(samples(), values, allRows());
  }

  /**
   * How much the metric rises for each unit of a numeric column: the least-squares slope within
   * each seed and level of the other factors, then its mean over seeds.
   *
   * @throws IllegalArgumentException if it would pool the levels of another factor
   */
  public Interval slope(String metric, String along) {
    NumericColumn<?> y = Columns.numeric(table, metric);
    NumericColumn<?> x = Columns.numeric(table, along);
    requireSeeds("slope");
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

  /**
   * A row for each combination of the factors. For each metric, or for all when none is named, it
   * has the columns {@code NAME}, {@code NAME_low} and {@code NAME_high}. {@code n} counts the
   * seeds that gave a value; where metrics differ in that, it is the least, and each has {@code
   * NAME_n}.
   */
  public Table summary(String... metrics) {
    List<String> named = metrics.length == 0 ? metrics() : List.of(metrics);
    List<String> keys = factorsBut(metrics);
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
      List<Interval> means = groups.stream().map(rows -> mean(samples, values, rows)).toList();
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
    return after(JavaSource.call("summary", (Object[]) metrics))
        .noting(sayGaps(named, groups))
        .varying(Provenance.Rows.OTHER, keys)
        .stamp(summary);
  }

  /** The rows that the chain has selected or paired, seed by seed, as a figure takes them. */
  public Table table() {
    Table rows = table.copy();
    for (Column<?> column : rows.columns()) {
      if (isPaired() && column instanceof DoubleColumn ratios) {
        ratios.set(ratios.eval(Double::isInfinite), Double.NaN);
      }
    }
    return after(".table()").stamp(rows);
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

  private boolean isPaired() {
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

  private Stats paired(Pairing.Kind kind, String factor, Object baseline) {
    requireSeeds(kind.call);
    int[] bases = rowsAt(factor, baseline);
    if (bases.length == table.rowCount()) {
      throw new IllegalArgumentException(
          factor + " has no level but " + baseline + ". Call " + kind.call + " before where.");
    }
    List<String> matched = new ArrayList<>(factorsBut(factor));
    matched.add(Columns.SEED);
    List<String> run = new ArrayList<>(labels);
    run.addAll(List.of(factor, Columns.SEED));
    List<String> metrics =
        metrics().stream().filter(name -> !name.equalsIgnoreCase(factor)).toList();
    String level = Factor.label(baseline);
    String to = kind.words + " " + (baseline instanceof Number ? factor + " " + level : level);
    Table pairs = new Pairing(table, bases, matched).compare(kind, metrics, run);
    boolean repeated =
        origin.seeds() == Provenance.Seeds.REPEAT
            && groups(allRows(), labels).stream().anyMatch(samples()::areRepeats);
    return new Stats(
        pairs.setName("Rows, " + to),
        after(call(kind.call, factor, baseline)).related(to).measuring(metrics),
        labels,
        factors,
        chosen,
        fixedBaseline || repeated);
  }

  private static double fit(NumericColumn<?> x, NumericColumn<?> y, List<Integer> rows) {
    SimpleRegression line = new SimpleRegression();
    rows.stream()
        .filter(row -> !x.isMissing(row) && !y.isMissing(row))
        .forEach(row -> line.addData(x.getDouble(row), y.getDouble(row)));
    return line.getSlope();
  }

  private Interval mean(Samples samples, NumericColumn<?> values, List<Integer> rows) {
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

  private int[] rowsAt(String factor, Object level) {
    Column<?> column = Columns.named(table, factor);
    String label = Factor.label(level);
    IntStream all = IntStream.range(0, column.size());
    int[] rows =
        column instanceof LongColumn whole && level instanceof Long exact
            ? all.filter(row -> whole.getLong(row) == exact).toArray()
            : column instanceof NumericColumn<?> numbers && level instanceof Number number
                ? all.filter(row -> same(numbers.getDouble(row), number.doubleValue())).toArray()
                : all.filter(row -> Columns.label(column, row).equals(label)).toArray();
    if (rows.length == 0) {
      List<String> known =
          IntStream.range(0, column.size())
              .mapToObj(row -> Columns.label(column, row))
              .distinct()
              .limit(LEVELS_SHOWN)
              .toList();
      throw new IllegalArgumentException(
          "No row has " + factor + " = " + label + ". Levels include: " + String.join(", ", known));
    }
    return rows;
  }

  /** So that 0.3 finds a level that was computed as 3 * 0.1. */
  private static boolean same(double a, double b) {
    return a == b || (Double.isFinite(b) && Math.abs(a - b) <= 4 * Math.ulp(b));
  }

  private List<Integer> allRows() {
    return IntStream.range(0, table.rowCount()).boxed().toList();
  }

  private List<String> factorsBut(String... columns) {
    return factors.stream()
        .filter(name -> Stream.of(columns).noneMatch(name::equalsIgnoreCase))
        .toList();
  }

  private List<String> metrics() {
    return table.columns().stream()
        .filter(Factors::isNumber)
        .map(Column::name)
        .filter(
            name ->
                !factors.contains(name)
                    && !labels.contains(name)
                    && !name.equalsIgnoreCase(Columns.SEED))
        .toList();
  }

  private void requireSeeds(String call) {
    if (!table.containsColumn(Columns.SEED)) {
      throw new IllegalArgumentException(
          call + " needs a column \"seed\". This table has: " + table.columnNames());
    }
  }

  private static String call(String method, String factor, Object level) {
    return JavaSource.call(method, factor, level instanceof Number ? level : Factor.label(level));
  }

  private Provenance after(String call) {
    return origin.madeBy(origin.java() + call);
  }

  /** The summary of every metric. */
  @Override
  public String toString() {
    // A shell calls this for each variable, shown or not, so it says nothing on standard error.
    List<String> notes = new ArrayList<>();
    String text = Notes.collecting(notes, () -> summary()).printAll();
    return text + notes.stream().map(note -> "\nNote: " + note).collect(Collectors.joining());
  }
}
