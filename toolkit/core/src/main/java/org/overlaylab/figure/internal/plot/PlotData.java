package org.overlaylab.figure.internal.plot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** The plotted values as a table. */
final class PlotData {
  private final List<String> names = new ArrayList<>();
  private final List<Plot.Point> points = new ArrayList<>();
  private final Table table;

  private PlotData(String name) {
    table = Table.create(name);
  }

  static Table of(Plot plot, Ranges ranges) {
    Spec spec = plot.spec;
    PlotData data = new PlotData(spec.table.name());
    plot.series.forEach(series -> data.include(series.name(), series));
    ranges.references.forEach(series -> data.include(series.name(), series));
    ranges.published.forEach(
        series -> data.include(Groups.joined(List.of("Published", series.name())), series));
    if (data.names.stream().anyMatch(name -> !name.isEmpty())) {
      String heading = spec.kind == Spec.Kind.HEAT_MAP ? spec.y.get(0) : "series";
      data.add(StringColumn.create(heading, data.names));
    }
    if (!spec.label.isEmpty() || spec.along != null) {
      data.text("label", Plot.Point::label);
    }
    if (spec.kind == Spec.Kind.INTERVALS) {
      data.text(spec.y.get(0), point -> category(plot.rowNames, point.y().mean()));
      data.estimate(plot.xColumn, Plot.Point::x, true);
      return data.table;
    } else if (plot.categories.isEmpty()) {
      data.number(plot.xColumn, point -> point.x().mean());
    } else {
      data.text(plot.xColumn, point -> category(plot.categories, point.x().mean()));
    }
    boolean shares = spec.kind.isDistribution();
    String measure = plot.measures().size() == 1 ? plot.measures().get(0) : "value";
    data.estimate(shares ? "share" : measure, Plot.Point::y, !shares);
    if (spec.kind == Spec.Kind.BOXES) {
      data.box("lower_quartile", Plot.Box::lower);
      data.box("upper_quartile", Plot.Box::upper);
      data.box("outliers", box -> box.outliers().size());
    } else if (spec.measuresX() && !shares) {
      data.number("x_low", point -> point.x().low());
      data.number("x_high", point -> point.x().high());
    }
    return data.table;
  }

  private void estimate(String name, Function<Plot.Point, Estimate> value, boolean withInterval) {
    number(name, point -> value.apply(point).mean());
    add(IntColumn.create("n", points.stream().mapToInt(point -> value.apply(point).n())));
    if (withInterval) {
      number("low", point -> value.apply(point).low());
      number("high", point -> value.apply(point).high());
    }
  }

  private void box(String name, ToDoubleFunction<Plot.Box> value) {
    number(name, point -> point.box() == null ? Double.NaN : value.applyAsDouble(point.box()));
  }

  /** A constant reference ends between categories. */
  private static String category(List<String> names, double position) {
    return position == Math.rint(position) ? names.get((int) position) : "";
  }

  private void include(String name, Plot.Series series) {
    points.addAll(series.points());
    names.addAll(Collections.nCopies(series.points().size(), name));
  }

  private void text(String name, Function<Plot.Point, String> value) {
    add(StringColumn.create(name, points.stream().map(value)));
  }

  private void number(String name, ToDoubleFunction<Plot.Point> value) {
    add(DoubleColumn.create(name, points.stream().mapToDouble(value)));
  }

  private void add(Column<?> column) {
    while (table.containsColumn(column.name())) {
      column.setName(column.name() + "_");
    }
    table.addColumns(column);
  }
}
