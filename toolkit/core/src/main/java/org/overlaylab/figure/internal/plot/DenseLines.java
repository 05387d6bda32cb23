package org.overlaylab.figure.internal.plot;

import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.lines.SeriesLines;
import org.overlaylab.figure.internal.export.Sheet;

/**
 * The lines of series, and which of their points have markers. XChart would start the dash anew in
 * each segment, so that a dense line would look solid, and it would mark every point.
 */
final class DenseLines {
  /** Above this many points, a line has a few markers only. */
  static final int DENSE = 25;

  private static final double MARKER_GAP = 8;

  /** Points that differ by less than these shares of the axes hide each other, or crowd. */
  private static final double SAME = 0.008;

  private static final double CLOSE = 0.025;

  /** As a share of the x axis. On less, the first stripe would hide the other lines. */
  private static final double SHORTEST_STRETCH = 0.1;

  private DenseLines() {}

  /** Whether a line's markers and error bars would pile up. */
  static boolean isCrowded(List<Plot.Point> points, Ranges ranges) {
    return points.size() > DENSE
        || IntStream.range(1, points.size())
                .filter(i -> within(CLOSE, points.get(i - 1), points.get(i), ranges))
                .count()
            >= 3;
  }

  /** The indices of a line's points that lie on another's; none unless a stretch is hidden. */
  static Set<Integer> shared(List<Plot.Point> line, List<Plot.Point> other, Ranges ranges) {
    NavigableMap<Double, Plot.Point> byX = new TreeMap<>();
    other.forEach(point -> byX.put(point.x().mean(), point));
    Set<Integer> shared = new HashSet<>();
    for (int i = 0; i < line.size(); i++) {
      Plot.Point point = line.get(i);
      Map.Entry<Double, Plot.Point> near = byX.floorEntry(point.x().mean());
      if (near != null && within(SAME, point, near.getValue(), ranges)) {
        shared.add(i);
      }
    }
    long segments = shared.stream().filter(i -> shared.contains(i + 1)).count();
    return segments > 0 && 2 * segments >= line.size() - 1 ? shared : Set.of();
  }

  /** The runs of shared points that are long enough for stripes, with a gap after each. */
  static List<Plot.Point> stretches(List<Plot.Point> line, Set<Integer> shared, Scale x) {
    double[] xs = Plot.means(line, Plot.Point::x);
    List<Plot.Point> stretches = new ArrayList<>();
    int start = 0;
    for (int end = 0; end <= xs.length; end++) {
      if (!shared.contains(end)) {
        if (end > start && x.share(xs[end - 1]) - x.share(xs[start]) >= SHORTEST_STRETCH) {
          stretches.addAll(line.subList(start, end));
          stretches.add(Plot.Point.at(xs[start], Double.NaN));
        }
        start = end + 1;
      }
    }
    return stretches;
  }

  private static boolean within(double share, Plot.Point a, Plot.Point b, Ranges ranges) {
    return Math.abs(ranges.x.share(a.x().mean()) - ranges.x.share(b.x().mean())) < share
        && Math.abs(ranges.y.share(a.y().mean()) - ranges.y.share(b.y().mean())) < 1.5 * share;
  }

  /** A series on paper; a point that is not joined to another is a segment of no length. */
  static List<Line2D> segments(Frame frame, XYSeries series) {
    XYSeriesRenderStyle style = series.getXYSeriesRenderStyle();
    List<Line2D> segments = new ArrayList<>();
    Point2D last = null;
    for (int i = 0; i < series.getXData().length; i++) {
      Point2D point = frame.at(series.getXData()[i], series.getYData()[i]);
      if (Double.isNaN(point.getY())) {
        last = null;
        continue;
      } else if (last == null || style == XYSeriesRenderStyle.Scatter) {
        last = point;
      } else if (style == XYSeriesRenderStyle.Step) {
        Point2D corner = new Point2D.Double(point.getX(), last.getY());
        segments.add(new Line2D.Double(last, corner));
        last = corner;
      }
      segments.add(new Line2D.Double(last, point));
      last = point;
    }
    return segments;
  }

  /** Paints its line; or, for bars, what the line encloses. */
  static void paintLine(Sheet sheet, Frame frame, XYSeries series) {
    if (series.getXYSeriesRenderStyle() == XYSeriesRenderStyle.PolygonArea) {
      sheet.fill(path(frame, series), series.getFillColor());
    }
    if (hasLine(series) && series.getXData().length > 1) {
      sheet.draw(path(frame, series), series.getLineColor(), series.getLineStyle());
    }
  }

  private static boolean hasLine(XYSeries series) {
    return series.getXYSeriesRenderStyle() != XYSeriesRenderStyle.Scatter
        && !SeriesLines.NONE.equals(series.getLineStyle());
  }

  private static Shape path(Frame frame, XYSeries series) {
    Path2D line = new Path2D.Double();
    Point2D end = null;
    for (Line2D segment : segments(frame, series)) {
      if (!segment.getP1().equals(end)) {
        line.moveTo(segment.getX1(), segment.getY1());
      }
      if (!segment.getP1().equals(segment.getP2())) {
        line.lineTo(segment.getX2(), segment.getY2());
      }
      end = segment.getP2();
    }
    return line;
  }

  /**
   * The points that get a marker: those that stand clear of the last one, or on a dense line a few
   * at even distances.
   *
   * @param allowed the points that may have a marker; null marks all, however close
   * @param phase from 0 to 1, so that dense lines mark different places
   */
  static List<Point2D> markers(
      Frame frame, XYSeries series, @Nullable IntPredicate allowed, double phase) {
    boolean dense =
        series.getXData().length > DENSE
            || series.getXYSeriesRenderStyle() == XYSeriesRenderStyle.Step;
    double gap = frame.area().getWidth() / 6;
    double next = frame.area().getX() + phase * gap;
    List<Point2D> marked = new ArrayList<>();
    for (int i = 0; i < series.getXData().length; i++) {
      Point2D point = frame.at(series.getXData()[i], series.getYData()[i]);
      if (Double.isNaN(point.getY())) {
        continue;
      }
      if (allowed == null) {
        marked.add(point);
      } else if (dense && point.getX() >= next) {
        marked.add(point);
        next += gap * (1 + Math.floor((point.getX() - next) / gap));
      } else if (!dense
          && allowed.test(i)
          && (marked.isEmpty() || point.distance(marked.get(marked.size() - 1)) >= MARKER_GAP)) {
        marked.add(point);
      }
    }
    return marked;
  }

  /** Paints a series' sample for the legend. */
  static void sample(Sheet sheet, Rectangle2D box, XYSeries series) {
    double y = box.getCenterY();
    if (hasLine(series)) {
      sheet.line(box.getX(), y, box.getMaxX(), y, series.getLineColor(), series.getLineStyle());
    }
    Symbol.paint(sheet, series, box.getCenterX(), y, Symbol.SIZE);
  }
}
