package org.overlaylab.figure.internal.plot;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.overlaylab.figure.internal.export.Sheet;
import org.overlaylab.figure.internal.page.Pens;

/** Paints intervals, as error bars or as a band. */
final class Whiskers {
  private static final double CAP = 1.6;

  private Whiskers() {}

  /** The strokes of a point's error bars. */
  static List<Line2D> of(Frame frame, Plot.Point point) {
    List<Line2D> lines = new ArrayList<>();
    double x = frame.left(point.x().mean());
    double y = frame.top(point.y().mean());
    if (point.y().hasWidth()) {
      double low = frame.top(point.y().low());
      double high = frame.top(point.y().high());
      lines.add(new Line2D.Double(x, low, x, high));
      lines.add(new Line2D.Double(x - CAP, low, x + CAP, low));
      lines.add(new Line2D.Double(x - CAP, high, x + CAP, high));
    }
    if (point.x().hasWidth()) {
      double low = frame.left(point.x().low());
      double high = frame.left(point.x().high());
      lines.add(new Line2D.Double(low, y, high, y));
      lines.add(new Line2D.Double(low, y - CAP, low, y + CAP));
      lines.add(new Line2D.Double(high, y - CAP, high, y + CAP));
    }
    return lines;
  }

  static void paintBars(Sheet sheet, Frame frame, List<Plot.Point> points, Color color) {
    points.forEach(point -> of(frame, point).forEach(bar -> sheet.draw(bar, color, Pens.HAIRLINE)));
  }

  /** The edge of the band that holds a line's intervals. */
  static Shape band(Frame frame, List<Plot.Point> points) {
    Deque<Point2D> edge = new ArrayDeque<>();
    for (Plot.Point point : points) {
      Estimate y = point.y();
      edge.addFirst(frame.at(point.x().mean(), y.hasWidth() ? y.low() : y.mean()));
      edge.addLast(frame.at(point.x().mean(), y.hasWidth() ? y.high() : y.mean()));
    }
    return Pens.through(List.copyOf(edge));
  }
}
