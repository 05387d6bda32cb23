package org.overlaylab.figure.internal.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.Validate;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.internal.Provenance;

/** The values of a figure: its table's rows grouped into series and averaged into points. */
public final class Plot {
  /**
   * A point. On an axis of categories, its coordinate is the category's index. In a box plot, y is
   * the median between the ends of the whiskers.
   */
  record Point(Estimate x, Estimate y, String label, @Nullable Box box) {
    Point(Estimate x, Estimate y, String label) {
      this(x, y, label, null);
    }

    static Point at(double x, double y) {
      return new Point(Estimate.exact(x, 0), Estimate.exact(y, 0), "");
    }
  }

  /** The quartiles of a box, and the values beyond its whiskers. */
  record Box(double lower, double upper, List<Double> outliers) {}

  /**
   * A line, a set of bars or of points, or a row of a heat map.
   *
   * @param color the part of its name that its colour stands for
   * @param dash the rest of its name, where dashes carry a factor of their own
   */
  record Series(String color, String dash, List<Point> points) {
    String name() {
      return Groups.joined(List.of(color, dash));
    }
  }

  final Spec spec;
  final String xColumn;

  /** The names along the x axis; empty if it has numbers. */
  final List<String> categories;

  /** The names up the y axis; empty if it has numbers. */
  final List<String> rowNames = new ArrayList<>();

  final List<Series> series = new ArrayList<>();
  private final Groups groups;
  private final Means means;
  private final double[] xs;

  /** Computes the points. */
  public Plot(Spec given) {
    Validate.validState(
        given.missing().isEmpty(),
        "The figure needs %s. The table has: %s",
        given.missing(),
        String.join(", ", given.table.columnNames()));
    spec = Pooling.avoided(given);
    xColumn = Objects.requireNonNull(spec.x);
    PlotMemory.require(spec, measures().size());
    groups = new Groups(spec);
    means = new Means(spec);
    boolean numeric = spec.kind == Spec.Kind.LINES && ColumnValues.isNumeric(spec.table, xColumn);
    if (numeric || spec.measuresX()) {
      categories = List.of();
      xs = means.numbers(xColumn);
    } else {
      categories = groups.levels(xColumn).names().stream().map(spec::renamed).toList();
      xs = groups.levels(xColumn).ofRow();
    }
    aggregate();
    PlotMemory.requirePoints(spec, series.stream().mapToLong(one -> one.points().size()).sum());
    if (series.isEmpty()) {
      List<String> columns =
          Stream.concat(Stream.of(xColumn), measures().stream()).distinct().toList();
      throw new IllegalArgumentException(
          "Nothing to plot: of the table's %s rows, none has a value in each of %s"
              .formatted(spec.allRows().size(), columns));
    }
  }

  /** The columns that are averaged. */
  List<String> measures() {
    return switch (spec.kind) {
      case CDF, CCDF, INTERVALS -> List.of(xColumn);
      case HEAT_MAP -> List.of(Objects.requireNonNull(spec.value));
      case LINES, BARS, BOXES, SCATTER -> spec.y;
    };
  }

  private void aggregate() {
    boolean heat = spec.kind == Spec.Kind.HEAT_MAP;
    List<Integer> all = spec.allRows();
    if (spec.kind == Spec.Kind.INTERVALS) {
      groups.levels(spec.y.get(0)).names().forEach(name -> rowNames.add(0, spec.renamed(name)));
    }
    if (categories.isEmpty()) {
      means.noteMissing(xColumn, all);
    }
    for (String measure : measures()) {
      double[] ys = means.numbers(measure);
      List<Integer> counted = new ArrayList<>();
      for (Groups.Group group : groups.split(heat ? spec.y : spec.seriesColumns(), all, !heat)) {
        List<Integer> rows =
            group.rows().stream()
                .filter(r -> !Double.isNaN(xs[r]) && !Double.isNaN(ys[r]))
                .toList();
        List<Point> points = rows.isEmpty() ? List.of() : points(measure, rows);
        if (!points.isEmpty()) {
          series.add(named(measure, group.names(), points));
        }
        if (heat) {
          rowNames.add(group.name());
          // The legend explains the cells that have no value at all.
          Set<Double> filled = Groups.byValue(xs, rows).keySet();
          group.rows().stream().filter(row -> filled.contains(xs[row])).forEach(counted::add);
        }
      }
      means.noteMissing(measure, heat ? counted : all);
    }
  }

  private Series named(String measure, List<String> levels, List<Point> points) {
    List<String> names = new ArrayList<>(levels);
    String color = spec.colorBy == null ? null : names.remove(0);
    names.add(0, measures().size() > 1 ? heading(measure) : "");
    return color == null
        ? new Series(Groups.joined(names), "", points)
        : new Series(color, Groups.joined(names), points);
  }

  private List<Point> points(String measure, List<Integer> rows) {
    if (spec.kind.isDistribution()) {
      return Distributions.shares(means.sorted(measure, rows), spec.kind == Spec.Kind.CCDF);
    } else if (spec.kind == Spec.Kind.INTERVALS) {
      return each(
          groups.levels(spec.y.get(0)).ofRow(),
          rows,
          (level, same) ->
              new Point(
                  means.mean(measure, same), Estimate.exact(rowNames.size() - 1 - level, 0), ""));
    } else if (spec.drawsEachRow() && !means.isSummary(xColumn) && !means.isSummary(measure)) {
      return Thinning.points(spec, xs, means.numbers(measure), rows);
    } else if (spec.measuresX()) {
      return measuredBothWays(measure, rows);
    } else if (spec.kind == Spec.Kind.BOXES) {
      return each(xs, rows, (x, same) -> Distributions.box(x, means.sorted(measure, same)));
    }
    return each(
        xs,
        rows,
        (x, same) -> new Point(Estimate.exact(x, same.size()), means.mean(measure, same), ""));
  }

  private static List<Point> each(
      double[] places, List<Integer> rows, BiFunction<Double, List<Integer>, Point> point) {
    return Groups.byValue(places, rows).entrySet().stream()
        .filter(same -> !same.getKey().isNaN())
        .map(same -> point.apply(same.getKey(), same.getValue()))
        .toList();
  }

  private List<Point> measuredBothWays(String measure, List<Integer> rows) {
    List<String> naming = spec.along == null ? spec.label : List.of(spec.along);
    Stream<Groups.Group> parts =
        naming.isEmpty()
            ? rows.stream().map(row -> new Groups.Group(List.of(), List.of(row)))
            : groups.split(naming, rows, true).stream();
    Stream<Point> points =
        parts.map(
            p -> new Point(means.mean(xColumn, p.rows()), means.mean(measure, p.rows()), p.name()));
    return spec.along == null
        ? points.toList()
        : points.sorted(Comparator.comparingDouble(point -> point.x().mean())).toList();
  }

  /** What the legend calls a series that the user names as it was before any renaming. */
  String shown(String series) {
    return groups.shown(series);
  }

  /** A column's name in the legend, or on an axis where it is a factor. */
  String heading(String column) {
    return spec.names.getOrDefault(column, Labels.axis(column));
  }

  /**
   * One label for measured columns, which says so if they are ratios, differences or reductions.
   */
  String measureHeading(List<String> columns) {
    String first = columns.get(0);
    String label = columns.size() == 1 ? heading(first) : Labels.axis(columns);
    return spec.factors.contains(first) ? label : Labels.measured(label, spec.provenance);
  }

  String xTitle() {
    String label = spec.measuresX() ? measureHeading(List.of(xColumn)) : heading(xColumn);
    return Objects.requireNonNullElse(spec.xAxis.label(), label);
  }

  String yTitle() {
    String ofRuns = spec.provenance.rows() == Provenance.Rows.RUNS ? " of runs" : "";
    String label =
        switch (spec.kind) {
          case CDF -> "Cumulative share" + ofRuns;
          case CCDF -> "Share" + ofRuns + " above";
          case HEAT_MAP -> heading(spec.y.get(0));
          case INTERVALS -> "";
          case LINES, BARS, BOXES, SCATTER -> measureHeading(spec.y);
        };
    return Objects.requireNonNullElse(spec.yAxis.label(), label);
  }

  /** What the means rest on, here and in the tables of references. */
  List<String> notes() {
    List<String> notes = new ArrayList<>(means.notes());
    for (Spec.Reference reference : spec.references) {
      Plot source = reference.source();
      for (String note : source == null ? List.<String>of() : source.means.notes()) {
        notes.add("Reference \"" + reference.label() + "\": " + note);
      }
    }
    return notes;
  }

  /** The points' places along one axis. */
  static double[] means(List<Point> points, Function<Point, Estimate> axis) {
    return points.stream().map(axis).mapToDouble(Estimate::mean).toArray();
  }

  List<Point> points() {
    return series.stream().flatMap(one -> one.points().stream()).toList();
  }
}
