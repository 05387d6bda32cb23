package org.overlaylab.figure.internal.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.Validate;
import org.jspecify.annotations.Nullable;
import org.overlaylab.experiment.internal.Factors;
import org.overlaylab.figure.internal.page.Copyable;
import org.overlaylab.figure.internal.page.PageSettings;
import org.overlaylab.sim.internal.Provenance;
import tech.tablesaw.api.Table;

/** What a figure's chain says about its plot. */
public final class Spec extends Copyable<Spec> {
  /** The kinds of figure. */
  public enum Kind {
    LINES,
    BARS,
    BOXES,
    CDF,
    CCDF,
    HEAT_MAP,
    SCATTER,
    INTERVALS;

    /** Whether it shows shares of rows against the values of x. */
    public boolean isDistribution() {
      return this == CDF || this == CCDF;
    }

    /** Whether the y column names the rows of the picture, and holds no measurement. */
    public boolean hasRows() {
      return this == HEAT_MAP || this == INTERVALS;
    }

    /** Whether each point is drawn as a shape of many strokes. */
    boolean hasShapes() {
      return this == BARS || this == BOXES || this == HEAT_MAP || this == INTERVALS;
    }

    /** Whether the x column must hold numbers. */
    public boolean measuresX() {
      return isDistribution() || this == SCATTER || this == INTERVALS;
    }
  }

  /** What the chain said of one axis; the ends of the range are NaN where the data decide. */
  public record Axis(@Nullable String label, double min, double max, boolean log) {
    static final Axis DEFAULT = new Axis(null, Double.NaN, Double.NaN, false);

    /** Checks the range. */
    public Axis {
      if (min >= max || Double.isInfinite(min) || Double.isInfinite(max)) {
        throw new IllegalArgumentException(
            "A range must rise between finite ends, not go from " + min + " to " + max);
      }
    }

    /** On a log scale. */
    public Axis logarithmic() {
      return new Axis(label, min, max, true);
    }

    /** With this label. */
    public Axis labelled(String text) {
      return new Axis(text, min, max, log);
    }

    /** With this range. */
    public Axis ranged(double low, double high) {
      return new Axis(label, low, high, log);
    }
  }

  /**
   * A reference: its points, given the scales of the data.
   *
   * @param source the plot of the table that it comes from, if it does
   */
  public record Reference(String label, Reach reach, Curve curve, @Nullable Plot source) {}

  /** A value or a range that a paper gives for a series, at a number or a category. */
  public record Published(String series, Object x, double low, double high) {
    /** Checks the numbers. */
    public Published {
      boolean placed = !(x instanceof Number at) || Double.isFinite(at.doubleValue());
      Validate.isTrue(
          placed && Double.isFinite(low) && Double.isFinite(high) && low <= high,
          "A published value must be finite and its range must rise, not %s to %s at %s",
          low,
          high,
          x);
    }
  }

  /** The axes that must widen to show a reference. */
  enum Reach {
    X,
    Y,
    BOTH
  }

  /** Finds a reference's points. */
  @FunctionalInterface
  interface Curve {
    List<Plot.Point> points(Scale x, Scale y);
  }

  private static final int MOST_PANELS = 100;

  public final Kind kind;
  final Table table;
  public @Nullable String x;
  public List<String> y = List.of();
  public List<String> by = List.of();
  public List<String> label = List.of();
  public List<String> averaged = List.of();
  public @Nullable String value;
  public @Nullable String colorBy;
  public @Nullable String along;
  public Axis xAxis = Axis.DEFAULT;
  public Axis yAxis = Axis.DEFAULT;
  List<Reference> references = List.of();
  List<Published> published = List.of();
  Map<String, String> names = Map.of();
  public boolean paretoFront;

  /** Whether lines have bands or error bars; null lets their points decide. */
  public @Nullable Boolean bands;

  /** The only rows that are drawn, in a panel for one level of a factor. */
  @Nullable List<Integer> rows;

  /** Where the table came from. */
  public final Provenance provenance;

  /** The columns that label groups of its rows. */
  final List<String> factors;

  /** The figure's page, which bounds how many points can be told apart. */
  public PageSettings page = new PageSettings();

  /** A plot of a table as it is now. */
  public Spec(Kind kind, Table table) {
    this.kind = kind;
    this.table = table.copy();
    provenance = Provenance.of(table);
    factors = Factors.of(table, provenance);
  }

  /** Adds a reference. */
  public void add(Reference reference) {
    Validate.isTrue(kind != Kind.HEAT_MAP, "A heat map takes no reference.");
    Validate.isTrue(
        kind != Kind.INTERVALS || reference.reach() == Reach.X, "Intervals take referenceX only.");
    references = Stream.concat(references.stream(), Stream.of(reference)).toList();
  }

  /** Adds a published value. */
  public void add(Published mark) {
    Validate.isTrue(
        !kind.hasRows(),
        "This figure has names on its y axis, so it takes no published point. Use referenceX.");
    published = Stream.concat(published.stream(), Stream.of(mark)).toList();
  }

  /** Shows a name as other text. */
  public void rename(String name, String text) {
    Map<String, String> more = new HashMap<>(names);
    more.put(name, text);
    names = Map.copyOf(more);
  }

  /** The calls that must still come before anything can be drawn; empty if none. */
  public String missing() {
    return (x == null ? ".x(column)" : "")
        + (y.isEmpty() && !kind.isDistribution() ? ".y(column)" : "")
        + (value == null && kind == Kind.HEAT_MAP ? ".value(column)" : "");
  }

  /** The names, if there are any and the table has them all. */
  public List<String> known(String... columns) {
    Validate.isTrue(columns.length > 0, "Name at least one column.");
    return Arrays.stream(columns).map(name -> ColumnValues.find(table, name).name()).toList();
  }

  /** Like {@link #known}, for columns that must hold numbers. */
  public List<String> numeric(String... columns) {
    Arrays.stream(columns).forEach(column -> ColumnValues.numbers(table, column));
    return known(columns);
  }

  /** A plot for each level of a column, under the level's name. */
  public Map<String, Spec> split(String column) {
    Validate.isTrue(!table.isEmpty(), "Nothing to plot: the table has no rows.");
    Validate.isTrue(
        published.isEmpty(),
        "A published value belongs to one panel. Mark each figure, and join them with Figure.panels.");
    List<Groups.Group> groups = new Groups(this).split(known(column), allRows(), true);
    Validate.isTrue(
        groups.size() <= MOST_PANELS,
        "\"%s\" has %s values, but panelsBy makes at most %s panels. Name a column that the "
            + "sweep varied.",
        column,
        groups.size(),
        MOST_PANELS);
    Map<String, Spec> parts = new LinkedHashMap<>();
    for (Groups.Group group : groups) {
      parts.put(group.name(), with(copy -> copy.rows = group.rows()));
    }
    return parts;
  }

  /** Whether x is measured, and not set. */
  boolean measuresX() {
    return kind.measuresX() || along != null;
  }

  /** Whether it has a marker for each row, and so averages nothing. */
  boolean drawsEachRow() {
    return kind == Kind.SCATTER && label.isEmpty();
  }

  List<Integer> allRows() {
    return rows == null ? IntStream.range(0, table.rowCount()).boxed().toList() : rows;
  }

  /** The columns that make series; the one that has the colours comes first. */
  List<String> seriesColumns() {
    return Stream.concat(Stream.ofNullable(colorBy), by.stream()).distinct().toList();
  }

  /** The columns in which the rows of one point, or of one distribution, agree. */
  List<String> pointColumns() {
    List<String> columns = new ArrayList<>(seriesColumns());
    Stream.ofNullable(measuresX() ? along : x).forEach(columns::add);
    columns.addAll(kind.hasRows() ? y : label);
    return columns;
  }

  String renamed(String text) {
    return names.getOrDefault(text, text);
  }
}
