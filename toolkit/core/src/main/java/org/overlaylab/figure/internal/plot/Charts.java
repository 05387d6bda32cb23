package org.overlaylab.figure.internal.plot;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.lang3.Validate;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.internal.series.Series;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.overlaylab.figure.internal.export.Sheet;
import org.overlaylab.figure.internal.export.Text;
import org.overlaylab.figure.internal.page.Key;
import org.overlaylab.figure.internal.page.Looks;
import org.overlaylab.figure.internal.page.Pens;

/** Makes the XChart chart of a plot. */
final class Charts {
  /** A series' places in the palette: of its colour and marker, and of its dash or hatching. */
  record Look(int color, int dash) {}

  private static final double LINE_WIDTH = 1;
  private static final double GHOST = 0.28;
  private static final float STRIPE = 5;
  private static final int CROWD = 300;

  /** The index of the palette's black. */
  private static final int BLACK = 3;

  private final Plotted plotted;
  private final Plot plot;
  private final Spec spec;
  private final Text text;
  private final Looks looks;
  private final Ranges ranges;
  private final PrintChart chart;
  private final boolean barred;

  Charts(Plotted plotted, Text text, Looks looks) {
    this.plotted = plotted;
    this.text = text;
    this.looks = looks;
    plot = plotted.plot();
    spec = plot.spec;
    ranges = plotted.ranges();
    chart = new PrintChart(text, ranges.x, ranges.y);
    barred = spec.kind == Spec.Kind.BARS || spec.kind == Spec.Kind.BOXES;
  }

  PrintChart build(boolean namesAtEnds) {
    chart.bareY = plotted.bareY();
    chart.setXAxisTitle(plot.xTitle());
    chart.setYAxisTitle(plot.yTitle());
    if (spec.kind == Spec.Kind.HEAT_MAP) {
      HeatCells.add(plot, ranges.yExtent, text, chart, !plotted.barless());
      return chart;
    }
    Optional.ofNullable(plotted.ghost()).ifPresent(this::addGhost);
    boolean crowded =
        plot.series.stream().anyMatch(one -> DenseLines.isCrowded(one.points(), ranges));
    boolean bands =
        spec.kind == Spec.Kind.LINES
            && Objects.requireNonNullElse(spec.bands, spec.along == null && crowded);
    List<XYSeries> all = new ArrayList<>();
    for (int i = 0; i < plot.series.size(); i++) {
      all.add(barred ? addBars(i) : addPoints(i, bands));
    }
    if (namesAtEnds && style() != XYSeriesRenderStyle.Scatter && !barred) {
      Names.addAtEnds(chart, text, all.stream().filter(XYSeries::isShowInLegend).toList());
    } else if (plot.series.stream().anyMatch(series -> !series.dash().isEmpty())) {
      all.forEach(series -> series.setShowInLegend(false));
      plot.series.forEach(this::addTwoKeys);
    }
    List<XYSeries> references =
        IntStream.range(0, ranges.references.size()).mapToObj(this::addReference).toList();
    ranges.published.forEach(this::addPublished);
    if (!spec.label.isEmpty()) {
      chart.above.add((sheet, frame) -> Names.paintBeside(sheet, frame, plot.points(), references));
    }
    return chart;
  }

  /** A style may list a series by its name in the table, or by the one that it was given. */
  private Look look(Plot.Series series) {
    String name =
        looks.listed().stream()
            .filter(raw -> plot.shown(raw).equals(series.color()))
            .findFirst()
            .orElse(series.color());
    int color = name.isEmpty() ? 0 : looks.color(name);
    return new Look(color, series.dash().isEmpty() ? color : looks.dash(series.dash()));
  }

  private XYSeriesRenderStyle style() {
    return switch (spec.kind) {
      case CDF, CCDF -> XYSeriesRenderStyle.Step;
      case SCATTER, INTERVALS -> XYSeriesRenderStyle.Scatter;
      default -> XYSeriesRenderStyle.Line;
    };
  }

  private XYSeries add(String label, List<Plot.Point> points, XYSeriesRenderStyle style) {
    String name = label.isEmpty() ? plot.measureHeading(plot.measures()) : label;
    while (chart.getSeriesMap().containsKey(name)) {
      name += " ";
    }
    XYSeries series =
        chart.addSeries(name, Plot.means(points, Plot.Point::x), Plot.means(points, Plot.Point::y));
    series.setXYSeriesRenderStyle(style);
    series.setShowInLegend(!label.isEmpty() || plot.series.size() > 1);
    series.setMarker(SeriesMarkers.NONE);
    return series;
  }

  /** The points as they are drawn. */
  private List<Plot.Point> shown(Plot source, int index) {
    List<Plot.Point> points = new ArrayList<>(source.series.get(index).points());
    if (spec.kind == Spec.Kind.INTERVALS) {
      points.replaceAll(point -> dodged(source, index, point));
    } else if (spec.yAxis.log() && spec.kind == Spec.Kind.CCDF) {
      // No share is above the largest value, so the last step drops off a log axis.
      Plot.Point last = points.remove(points.size() - 1);
      points.add(Plot.Point.at(last.x().mean(), ranges.y.min() / 2));
    }
    points.removeIf(point -> spec.yAxis.log() && point.y().mean() <= 0);
    return points;
  }

  /** Series that share a row stand one under another. */
  private static Plot.Point dodged(Plot source, int index, Plot.Point point) {
    double row = point.y().mean();
    List<Integer> sharing = sharing(source, row);
    double shift = 0.7 * ((sharing.indexOf(index) + 0.5) / sharing.size() - 0.5);
    return new Plot.Point(point.x(), Estimate.exact(row - shift, 0), "");
  }

  private static List<Integer> sharing(Plot source, double row) {
    return IntStream.range(0, source.series.size())
        .filter(i -> source.series.get(i).points().stream().anyMatch(p -> p.y().mean() == row))
        .boxed()
        .toList();
  }

  private XYSeries addPoints(int index, boolean bands) {
    Plot.Series data = plot.series.get(index);
    List<Plot.Point> points = shown(plot, index);
    Look look = look(data);
    Color color = Pens.color(look.color());
    XYSeries series = styled(add(data.name(), points, style()), look, color, LINE_WIDTH);
    if (style() == XYSeriesRenderStyle.Scatter) {
      if (points.size() > CROWD) {
        chart.getStyler().setMarkerSize(2);
      }
      if (spec.kind == Spec.Kind.INTERVALS) {
        chart.above.add((sheet, frame) -> Names.paintBeyond(sheet, frame, points, series));
        for (Plot.Point point : points) {
          if (!ranges.x.shows(point.x().mean())) {
            int lines = sharing(plot, Math.rint(point.y().mean())).size();
            chart.linesInRow = Math.max(chart.linesInRow, lines);
          }
        }
      }
    } else {
      if (spec.kind.isDistribution() || DenseLines.isCrowded(points, ranges)) {
        chart.marked.put(series.getName(), point -> true);
      }
      if ((points.size() > DenseLines.DENSE || spec.kind.isDistribution())
          && data.name().isEmpty()) {
        series.setMarker(SeriesMarkers.NONE);
      }
      takeTurns(index, series, points);
    }
    chart.spans.addAll(points);
    if (!bands || points.size() < 2) {
      chart.beneath.add((sheet, frame) -> Whiskers.paintBars(sheet, frame, points, color));
    } else if (points.stream().anyMatch(point -> point.y().hasWidth())) {
      // Bands are opaque, so their edges come after all of them.
      Color fill = Pens.tint(color, 0.18);
      Color edge = Pens.tint(color, 0.35);
      chart.beneath.add(0, (sheet, frame) -> sheet.fill(Whiskers.band(frame, points), fill));
      chart.beneath.add(
          (sheet, frame) -> sheet.draw(Whiskers.band(frame, points), edge, Pens.stroke(0.25)));
    }
    return series;
  }

  private XYSeries styled(XYSeries series, Look look, Color color, double width) {
    series.setXYSeriesRenderStyle(style()).setLineStyle(Pens.line(look.dash(), width));
    // Points have no dash, so their markers carry the second factor.
    series.setMarker(
        new Symbol(style() == XYSeriesRenderStyle.Scatter ? look.dash() : look.color()));
    series.setMarkerColor(color).setLineColor(color);
    return series;
  }

  /** A series that is not in the chart, for a sample or a ghost. */
  private XYSeries loose(List<Plot.Point> points, Look look, Color color, double width) {
    double[] xs = Plot.means(points, Plot.Point::x);
    double[] ys = Plot.means(points, Plot.Point::y);
    return styled(new XYSeries("loose", xs, ys, null, Series.DataType.Number), look, color, width);
  }

  /**
   * Lines that coincide take turns, with their colours and their markers, so that each shows. A
   * wider line would read as a band.
   */
  private void takeTurns(int index, XYSeries series, List<Plot.Point> points) {
    Set<Integer> shared = new HashSet<>();
    List<Integer> lines = new ArrayList<>();
    for (int other = 0; other < plot.series.size(); other++) {
      Set<Integer> both =
          other == index ? Set.of() : DenseLines.shared(points, shown(plot, other), ranges);
      shared.addAll(both);
      if (other == index || !both.isEmpty()) {
        lines.add(other);
      }
    }
    int turn = lines.indexOf(index);
    int turns = lines.size();
    if (turns > 1) {
      chart.marked.put(series.getName(), point -> !shared.contains(point) || point % turns == turn);
      List<Plot.Point> stretch = DenseLines.stretches(points, shared, ranges.x);
      XYSeries stripes = loose(stretch, new Look(0, 0), series.getLineColor(), LINE_WIDTH);
      stripes.setLineStyle(
          Pens.stroke(LINE_WIDTH, 0, STRIPE * turn, STRIPE, STRIPE * (turns - turn - 1)));
      chart.stripes.put(series.getName(), stripes);
    }
  }

  private XYSeries addBars(int index) {
    Plot.Series data = plot.series.get(index);
    Bars bars = new Bars(plot, index, look(data), ranges);
    XYSeries series = add(data.name(), bars.corners(), XYSeriesRenderStyle.PolygonArea);
    bars.addTo(chart, series);
    return series;
  }

  /** One entry for a series' colour, and one in black for its dash. */
  private void addTwoKeys(Plot.Series series) {
    Look look = look(series);
    addKey(series.color(), Key.Group.SERIES, new Look(look.color(), 0));
    addKey(series.dash(), Key.Group.KEY, new Look(BLACK, look.dash()));
  }

  private void addKey(String label, Key.Group group, Look look) {
    Color color = Pens.color(look.color());
    XYSeries series = loose(List.of(), look, color, LINE_WIDTH);
    if (group == Key.Group.KEY && style() != XYSeriesRenderStyle.Scatter) {
      series.setMarker(SeriesMarkers.NONE);
    }
    BiConsumer<Sheet, Rectangle2D> sample =
        barred
            ? (sheet, box) -> Bars.sample(sheet, box, look, true)
            : (sheet, box) -> DenseLines.sample(sheet, box, series);
    chart.keys.add(new Key.Entry(label, (barred ? "bar " : "line ") + color, group, sample));
  }

  private XYSeries addReference(int index) {
    Plot.Series data = ranges.references.get(index);
    Validate.isTrue(
        !data.points().isEmpty(),
        "The reference \"%s\" has no value that the axes can show.",
        data.name());
    boolean front = spec.paretoFront && index == ranges.references.size() - 1;
    XYSeriesRenderStyle style = front ? XYSeriesRenderStyle.Step : XYSeriesRenderStyle.Line;
    XYSeries series = add(data.name(), data.points(), style);
    series.setShowInLegend(!data.name().isEmpty());
    series.setLineStyle(Pens.line(looks.reference(data.name()), 0.7)).setLineColor(Pens.GREY);
    series.setMarkerColor(Pens.GREY);
    if (data.points().size() == 1 && !front) {
      series.setMarker(Symbol.CROSS);
    } else {
      chart.marked.put(series.getName(), point -> true);
    }
    return series;
  }

  /**
   * A star in the colour of its series. One for no series is hollow, and is named in the legend.
   */
  private void addPublished(Plot.Series mark) {
    Predicate<Plot.Series> named = one -> List.of(one.name(), one.color()).contains(mark.name());
    int index = plot.series.stream().filter(named).findFirst().map(plot.series::indexOf).orElse(-1);
    Plot.Point given = mark.points().get(0);
    Plot.Point point = barred && index >= 0 ? Bars.beside(given, index, plot.series.size()) : given;
    boolean own = index >= 0 && !mark.name().isEmpty();
    // On a line, a white star would hide the very point that agrees with it.
    Color hollow = barred ? Color.WHITE : null;
    Color color = own ? Pens.color(look(plot.series.get(index)).color()) : hollow;
    chart.spans.add(point);
    chart.above.add(
        (sheet, frame) -> {
          Whiskers.paintBars(sheet, frame, List.of(point), Pens.INK);
          Symbol.paintStar(sheet, frame.at(point).getX(), frame.at(point).getY(), color);
        });
    String label = Groups.joined(List.of(spec.renamed("Published"), own ? "" : mark.name()));
    BiConsumer<Sheet, Rectangle2D> sample =
        (sheet, box) -> Symbol.paintStar(sheet, box.getCenterX(), box.getCenterY(), Color.WHITE);
    chart.keys.add(new Key.Entry(label, "star", Key.Group.OTHER, sample));
  }

  private void addGhost(Plot ghost) {
    for (int i = 0; i < ghost.series.size(); i++) {
      Look look = look(ghost.series.get(i));
      Color color = Pens.tint(Pens.color(look.color()), GHOST);
      if (barred) {
        // Bars would hide it, so it is a level across them.
        Bars bars = new Bars(ghost, i, look, ranges);
        chart.above.add((sheet, frame) -> bars.paintLevels(sheet, frame, Pens.tint(Pens.INK, 0.5)));
        continue;
      }
      List<Plot.Point> points = shown(ghost, i);
      XYSeries series = loose(points, look, color, 1.6);
      chart.beneath.add((sheet, frame) -> DenseLines.paintLine(sheet, frame, series));
      if (style() == XYSeriesRenderStyle.Scatter || points.size() == 1) {
        chart.beneath.add(
            (sheet, frame) ->
                points.stream()
                    .map(frame::at)
                    .forEach(at -> Symbol.paint(sheet, series, at.getX(), at.getY(), Symbol.SIZE)));
      }
    }
  }
}
