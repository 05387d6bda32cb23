package org.overlaylab.figure.internal.plot;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.lines.SeriesLines;
import org.overlaylab.figure.internal.export.Sheet;
import org.overlaylab.figure.internal.page.Pens;

/** The bars of a bar chart and the boxes of a box plot, side by side in a group for each x. */
final class Bars {
  private static final double GROUP_WIDTH = 0.76;
  private static final double BOX_SHARE = 0.72;
  private static final double OUTLIER = 0.9;

  /** Bits: rising, falling, level and upright strokes. The first series has none. */
  private static final int[] HATCHINGS = {0, 1, 2, 4, 3, 8, 12};

  private final Charts.Look look;
  private final boolean boxes;
  private final boolean light;
  private final double width;
  private final double base;
  private final List<Plot.Point> points;

  /** Those of one series. */
  Bars(Plot plot, int index, Charts.Look look, Ranges ranges) {
    this.look = look;
    boxes = plot.spec.kind == Spec.Kind.BOXES;
    light = boxes || plot.spec.colorBy != null;
    width = GROUP_WIDTH / plot.series.size() * (boxes ? BOX_SHARE : 1);
    base = Math.max(0, ranges.y.min());
    points =
        plot.series.get(index).points().stream()
            .map(p -> beside(p, index, plot.series.size()))
            .toList();
  }

  /** A point moved from its category to the middle of its series' bar. */
  static Plot.Point beside(Plot.Point point, int index, int count) {
    double x = point.x().mean() + GROUP_WIDTH * ((index + 0.5) / count - 0.5);
    return new Plot.Point(Estimate.exact(x, 0), point.y(), "", point.box());
  }

  /** The corners of all, with a gap after each. */
  List<Plot.Point> corners() {
    List<Plot.Point> corners = new ArrayList<>();
    for (Plot.Point point : points) {
      double left = point.x().mean() - width / 2;
      corners.add(Plot.Point.at(left, foot(point)));
      corners.add(Plot.Point.at(left, head(point)));
      corners.add(Plot.Point.at(left + width, head(point)));
      corners.add(Plot.Point.at(left + width, foot(point)));
      corners.add(Plot.Point.at(left + width, Double.NaN));
    }
    return corners;
  }

  void addTo(PrintChart chart, XYSeries series) {
    series.setLineStyle(SeriesLines.NONE).setFillColor(fill(look, light));
    series.setMarkerColor(Pens.color(look.color()));
    chart.samples.put(series.getName(), (sheet, box) -> sample(sheet, box, look, light));
    chart.spans.addAll(points);
    chart.above.add(this::paintHatching);
    // A box covers its whiskers; a bar's interval shows on top of it.
    (boxes ? chart.beneath : chart.above)
        .add((sheet, frame) -> Whiskers.paintBars(sheet, frame, points, Color.BLACK));
    if (boxes) {
      chart.above.add((sheet, frame) -> paintLevels(sheet, frame, Color.BLACK));
      chart.above.add(this::paintOutliers);
    }
  }

  static void sample(Sheet sheet, Rectangle2D box, Charts.Look look, boolean light) {
    sheet.fill(box, fill(look, light));
    hatch(sheet, box, look);
  }

  /** Light enough for the hatching and the interval to show. */
  private static Color fill(Charts.Look look, boolean light) {
    return Pens.tint(Pens.color(look.color()), light || look.dash() > 0 ? 0.35 : 0.75);
  }

  private static void hatch(Sheet sheet, Rectangle2D bar, Charts.Look look) {
    int pattern = HATCHINGS[look.dash() % HATCHINGS.length];
    double gap = 3.5 + 2 * Math.floorDiv(look.dash(), HATCHINGS.length);
    Color color = Pens.color(look.color());
    for (double at = gap / 2; at < bar.getWidth() + bar.getHeight(); at += gap) {
      double left = bar.getX() + Math.max(0, at - bar.getHeight());
      double right = bar.getX() + Math.min(at, bar.getWidth());
      double far = Math.min(at, bar.getHeight());
      double near = Math.max(0, at - bar.getWidth());
      double foot = bar.getMaxY();
      if ((pattern & 1) != 0) {
        sheet.line(left, bar.getY() + far, right, bar.getY() + near, color, Pens.HAIRLINE);
      }
      if ((pattern & 2) != 0) {
        sheet.line(left, foot - far, right, foot - near, color, Pens.HAIRLINE);
      }
      if ((pattern & 4) != 0 && at < bar.getHeight()) {
        sheet.line(bar.getX(), foot - at, bar.getMaxX(), foot - at, color, Pens.HAIRLINE);
      }
      if ((pattern & 8) != 0 && at < bar.getWidth()) {
        sheet.line(right, bar.getY(), right, foot, color, Pens.HAIRLINE);
      }
    }
    sheet.draw(bar, Pens.INK, Pens.HAIRLINE);
  }

  private double foot(Plot.Point point) {
    return point.box() == null ? base : point.box().lower();
  }

  private double head(Plot.Point point) {
    return point.box() == null ? point.y().mean() : point.box().upper();
  }

  private void paintHatching(Sheet sheet, Frame frame) {
    for (Plot.Point point : points) {
      double left = point.x().mean() - width / 2;
      Rectangle2D bar = frame.between(left, foot(point), left + width, head(point));
      if (bar.getHeight() >= 0) {
        hatch(sheet, bar, look);
      }
    }
  }

  /** A line across each at its mean or median. */
  void paintLevels(Sheet sheet, Frame frame, Color color) {
    for (Plot.Point point : points) {
      double x = point.x().mean();
      double y = frame.top(point.y().mean());
      sheet.line(
          frame.left(x - width / 2), y, frame.left(x + width / 2), y, color, Pens.stroke(1.1));
    }
  }

  private void paintOutliers(Sheet sheet, Frame frame) {
    for (Plot.Point point : points) {
      double x = frame.left(point.x().mean());
      // Those that fall on the same spot of the paper are drawn once.
      Objects.requireNonNull(point.box()).outliers().stream()
          .map(value -> Math.rint(4 * frame.top(value)) / 4)
          .distinct()
          .forEach(y -> sheet.fill(Pens.circle(x, y, OUTLIER), Pens.color(look.color())));
    }
  }
}
