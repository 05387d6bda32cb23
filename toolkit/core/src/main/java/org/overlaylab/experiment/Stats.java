package org.overlaylab.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.overlaylab.experiment.internal.Factors;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.sim.internal.Provenance;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Row;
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
  private final GroupedRows rows;

  private Stats(GroupedRows rows) {
    this.rows = rows;
  }

  /** The statistics of a table as it is now. */
  public static Stats of(Table table) {
    Provenance origin = Provenance.of(table);
    List<String> labels = Factors.of(table, origin);
    Provenance made = origin.madeBy("Stats.of(" + origin.java() + ")");
    return new Stats(new GroupedRows(table.copy(), made, labels, labels, false, false));
  }

  /**
   * Takes exactly these columns as the factors, such as the scheme and the second of a series.
   * Means then pool the others, so {@code by()} pools all.
   */
  public Stats by(String... columns) {
    List<String> names =
        Stream.of(columns).map(c -> Columns.named(rows.table(), c).name()).toList();
    Provenance made = after(JavaSource.call("by", (Object[]) columns));
    return new Stats(rows.with(rows.table(), made).by(rows.labels(), names, true));
  }

  /**
   * Only the rows at one level: a number, label or enum constant.
   *
   * @throws IllegalArgumentException if there is none, listing the levels
   */
  public Stats where(String factor, Object level) {
    Table selected = rows.table().rows(Columns.rowsAt(rows.table(), factor, level));
    return new Stats(rows.with(selected, after(call("where", factor, level))));
  }

  /** Only each run's last row. A run is the rows that agree in the table's factors and the seed. */
  public Stats last() {
    return new Stats(rows.with(curves().lastRows(), after(".last()")));
  }

  /**
   * Each run where a column first reaches each of these values, with its numbers interpolated
   * linearly between two rows. The column becomes a factor.
   *
   * @throws IllegalArgumentException if a run never reaches one
   */
  public Stats at(String column, double... values) {
    if (values.length == 0) {
      throw new IllegalArgumentException("Name the values of " + column + ", or use aligned(...).");
    }
    Table read = curves(column).at(Columns.numeric(rows.table(), column), values);
    Object[] arguments = Stream.concat(Stream.of(column), Arrays.stream(values).boxed()).toArray();
    return along(column, read, JavaSource.call("at", arguments));
  }

  /**
   * As {@link #at}, at each value that all seeds of a point have in this column, and at the ends of
   * the range that they all cover. Every mean of a curve then rests on every seed.
   */
  public Stats aligned(String column) {
    Table read = curves(column).aligned(Columns.numeric(rows.table(), column));
    return along(column, read, JavaSource.call("aligned", column));
  }

  /** The rows with one more metric, which is computed from each row. */
  public Stats with(String metric, ToDoubleFunction<Row> formula) {
    Provenance made = computing("with", metric);
    Table wider = rows.table().copy();
    wider.addColumns(DoubleColumn.create(metric, wider.stream().mapToDouble(formula)));
    return new Stats(rows.with(wider, made));
  }

  /**
   * A row for each run, with its factors, its seed and one metric that is computed from its rows.
   */
  public Stats perRun(String metric, ToDoubleFunction<Table> formula) {
    Provenance made = computing("perRun", metric);
    Table runs = curves().measured(metric, formula);
    List<String> left = rows.factors().stream().filter(runs::containsColumn).toList();
    return new Stats(rows.with(runs, made).by(rows.labels(), left, rows.chosen()));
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
    return rows.mean(metric);
  }

  /**
   * How much the metric rises for each unit of a numeric column: the least-squares slope within
   * each seed and level of the other factors, then its mean over seeds.
   *
   * @throws IllegalArgumentException if it would pool the levels of another factor
   */
  public Interval slope(String metric, String along) {
    requireSeeds("slope");
    return rows.slope(metric, along);
  }

  /**
   * A row for each combination of the factors. For each metric, or for all when none is named, it
   * has the columns {@code NAME}, {@code NAME_low} and {@code NAME_high}. {@code n} counts the
   * seeds that gave a value; where metrics differ in that, it is the least, and each has {@code
   * NAME_n}.
   */
  public Table summary(String... metrics) {
    List<String> named = metrics.length == 0 ? metrics() : List.of(metrics);
    return rows.summary(
        named, but(rows.factors(), metrics), after(JavaSource.call("summary", (Object[]) metrics)));
  }

  /** The rows that the chain has selected or paired, seed by seed, as a figure takes them. */
  public Table table() {
    Table copy = rows.table().copy();
    for (Column<?> column : copy.columns()) {
      if (rows.isPaired() && column instanceof DoubleColumn ratios) {
        ratios.set(ratios.eval(Double::isInfinite), Double.NaN);
      }
    }
    return after(".table()").stamp(copy);
  }

  private Stats paired(Pairing.Kind kind, String factor, Object baseline) {
    requireSeeds(kind.call);
    Table table = rows.table();
    int[] bases = Columns.rowsAt(table, factor, baseline);
    if (bases.length == table.rowCount()) {
      throw new IllegalArgumentException(
          factor + " has no level but " + baseline + ". Call " + kind.call + " before where.");
    }
    List<String> matched = new ArrayList<>(but(rows.factors(), factor));
    matched.add(Columns.SEED);
    List<String> run = new ArrayList<>(rows.labels());
    run.addAll(List.of(factor, Columns.SEED));
    List<String> metrics = but(metrics(), factor);
    String level = Factor.label(baseline);
    String to = kind.words + " " + (baseline instanceof Number ? factor + " " + level : level);
    Table pairs = new Pairing(table, bases, matched).compare(kind, metrics, run);
    String relation = rows.isPaired() ? rows.origin().relation() + ", then " + to : to;
    Provenance made = after(call(kind.call, factor, baseline)).related(relation).measuring(metrics);
    return new Stats(rows.paired(pairs.setName("Rows, " + to), made));
  }

  /** Rows that were read along a column, which now tells the rows of a run apart. */
  private Stats along(String column, Table read, String call) {
    String name = rows.table().column(column).name();
    List<String> keys = including(rows.labels(), name);
    Provenance made = after(call).varying(rows.origin().rows(), keys).measuring(read);
    return new Stats(
        rows.with(read, made).by(keys, including(rows.factors(), name), rows.chosen()));
  }

  /** The runs, which the column that they are read along does not tell apart. */
  private Curves curves(String... along) {
    return new Curves(rows.table(), but(rows.labels(), along));
  }

  private static List<String> including(List<String> names, String name) {
    return Stream.concat(names.stream(), Stream.of(name)).distinct().toList();
  }

  private Provenance computing(String call, String name) {
    if (rows.table().containsColumn(name)) {
      throw new IllegalArgumentException(
          "The table has a column \"" + name + "\" already. Give the new one another name.");
    }
    return after("." + call + "(" + JavaSource.of(name) + ", ...)")
        .blocked("your own code computes " + name)
        .measuring(List.of(name));
  }

  private static List<String> but(List<String> names, String... others) {
    return names.stream().filter(n -> Stream.of(others).noneMatch(n::equalsIgnoreCase)).toList();
  }

  private List<String> metrics() {
    return but(rows.table().columnNames(), Columns.SEED).stream()
        .filter(name -> Factors.isNumber(rows.table().column(name)))
        .filter(name -> !rows.factors().contains(name) && !rows.labels().contains(name))
        .toList();
  }

  private void requireSeeds(String call) {
    if (!rows.table().containsColumn(Columns.SEED)) {
      throw new IllegalArgumentException(
          call + " needs a column \"seed\". This table has: " + rows.table().columnNames());
    }
  }

  private static String call(String method, String factor, Object level) {
    return JavaSource.call(method, factor, level instanceof Number ? level : Factor.label(level));
  }

  private Provenance after(String call) {
    return rows.origin().madeBy(rows.origin().java() + call);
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
