package org.overlaylab.figure.internal.plot;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.knowm.xchart.XYSeries;
import org.overlaylab.figure.internal.export.Anchor;
import org.overlaylab.figure.internal.export.Sheet;
import org.overlaylab.figure.internal.export.Text;
import org.overlaylab.figure.internal.page.LabelPlacer;
import org.overlaylab.figure.internal.page.Pens;

/** Writes names where their data are: beside points, or at the ends of lines. */
final class Names {
  private static final double PREFERRED = -Math.PI / 6;
  private static final double END_GAP = 8;
  private static final double LONGEST = 70;

  private Names() {}

  /** Paints each point's label clear of all marks, intervals, lines and other labels. */
  static void paintBeside(Sheet sheet, Frame frame, List<Plot.Point> points, List<XYSeries> lines) {
    LabelPlacer placer = new LabelPlacer(frame.area());
    lines.forEach(line -> DenseLines.segments(frame, line).forEach(placer::avoid));
    List<Rectangle2D> markers = new ArrayList<>();
    List<String> labels = new ArrayList<>();
    for (Plot.Point point : points) {
      Point2D center = frame.at(point);
      Rectangle2D marker = new Rectangle2D.Double(center.getX() - 3, center.getY() - 3, 6, 6);
      placer.avoid(marker);
      Whiskers.of(frame, point).forEach(placer::avoid);
      if (frame.area().intersects(marker) && !point.label().isEmpty()) {
        markers.add(marker);
        labels.add(sheet.text().fit(point.label(), Text.SMALL, frame.area().getWidth() / 2));
      }
    }
    List<Rectangle2D> boxes = new ArrayList<>();
    for (int i = 0; i < labels.size(); i++) {
      Rectangle2D extent = sheet.text().box(labels.get(i), Text.SMALL, 0, 0, Anchor.TOP_LEFT);
      boxes.add(placer.place(extent, markers.get(i), PREFERRED));
    }
    for (int again = 0; again < 2 * labels.size(); again++) {
      int i = again % labels.size();
      boxes.set(i, placer.move(boxes.get(i), markers.get(i), PREFERRED));
    }

    for (int i = 0; i < labels.size(); i++) {
      Rectangle2D box = boxes.get(i);
      sheet.write(labels.get(i), Text.SMALL, box.getX(), box.getY(), Anchor.TOP_LEFT);
      LabelPlacer.leader(markers.get(i), box)
          .ifPresent(line -> sheet.draw(line, Pens.INK, Pens.stroke(0.3)));
    }
  }

  /** Marks each mean that is off the x axis at that edge, with an arrow and its value. */
  static void paintBeyond(Sheet sheet, Frame frame, List<Plot.Point> points, XYSeries series) {
    for (Plot.Point point : points) {
      double mean = point.x().mean();
      if (frame.x().shows(mean)) {
        continue;
      }
      boolean right = mean > frame.x().max();
      double edge = right ? frame.area().getMaxX() : frame.area().getX();
      double inwards = right ? -1 : 1;
      double y = frame.top(point.y().mean());
      String value = valueOf(point.x());
      Anchor anchor = right ? Anchor.RIGHT : Anchor.LEFT;
      sheet.fill(sheet.text().box(value, Text.SMALL, edge + 19 * inwards, y, anchor), Color.WHITE);
      sheet.write(value, Text.SMALL, edge + 19 * inwards, y, anchor);
      List<Point2D> arrow =
          List.of(
              new Point2D.Double(edge + 12 * inwards, y), new Point2D.Double(edge + inwards, y));
      Pens.arrow(sheet, arrow, series.getMarkerColor(), Pens.stroke(0.7));
      Symbol.paint(sheet, series, edge + 14 * inwards, y, Symbol.SIZE);
    }
  }

  private static String valueOf(Estimate x) {
    return number(x.mean())
        + (x.hasWidth() ? " (" + number(x.low()) + " to " + number(x.high()) + ")" : "");
  }

  private static String number(double value) {
    return Math.abs(value) < 1000 ? Labels.number(value, 4) : Labels.number(Math.rint(value), 6);
  }

  /** Takes lines out of the legend, and names them in the right margin. */
  static void addAtEnds(PrintChart chart, Text text, List<XYSeries> lines) {
    for (XYSeries line : lines) {
      line.setShowInLegend(false);
      chart.rightMargin =
          Math.max(chart.rightMargin, END_GAP + text.width(name(text, line), Text.SMALL));
    }
    chart.outside.add((sheet, frame) -> paintAtEnds(sheet, frame, lines));
  }

  private static String name(Text text, XYSeries line) {
    return text.fit(line.getLabel().strip(), Text.SMALL, LONGEST);
  }

  private static void paintAtEnds(Sheet sheet, Frame frame, List<XYSeries> lines) {
    Rectangle2D area = frame.area();
    List<XYSeries> sorted = new ArrayList<>(lines);
    sorted.sort(Comparator.comparingDouble(line -> end(frame, line).getY()));
    double[] heights =
        sorted.stream()
            .mapToDouble(line -> Text.height(name(sheet.text(), line), Text.SMALL))
            .toArray();
    double[] middles = sorted.stream().mapToDouble(line -> end(frame, line).getY()).toArray();
    spread(middles, heights, area.getY(), area.getMaxY());

    for (int i = 0; i < sorted.size(); i++) {
      XYSeries line = sorted.get(i);
      Point2D end = end(frame, line);
      double x = area.getMaxX() + END_GAP;
      Point2D edge = new Point2D.Double(area.getMaxX() + 1, end.getY());
      Shape leader = Pens.through(List.of(end, edge, new Point2D.Double(x - 1.5, middles[i])));
      sheet.draw(leader, line.getLineColor(), Pens.stroke(0.35, 0.7f, 0.9f));
      Color darker = Pens.blend(line.getLineColor(), Color.BLACK, 0.2);
      sheet.write(name(sheet.text(), line), Text.SMALL, x, middles[i], Anchor.LEFT, darker);
    }
  }

  /** Pushes ascending places apart until things of these heights fit, between two edges. */
  static void spread(double[] middles, double[] heights, double top, double bottom) {
    int last = middles.length - 1;
    for (int round = 0; round < 200 && last >= 0; round++) {
      middles[0] = Math.max(middles[0], top + heights[0] / 2);
      middles[last] = Math.min(middles[last], bottom - heights[last] / 2);
      for (int i = 1; i <= last; i++) {
        double overlap =
            Math.max(0, (heights[i - 1] + heights[i]) / 2 - middles[i] + middles[i - 1]);
        middles[i - 1] -= overlap / 2;
        middles[i] += overlap / 2;
      }
    }
  }

  /** Where a line ends, or leaves the plot. */
  private static Point2D end(Frame frame, XYSeries line) {
    Rectangle2D area = frame.area();
    Point2D end =
        DenseLines.segments(frame, line).stream()
            .map(Line2D::getP2)
            .reduce((last, next) -> next.getX() <= area.getMaxX() ? next : last)
            .orElseThrow();
    return new Point2D.Double(
        end.getX(), Math.max(area.getY(), Math.min(area.getMaxY(), end.getY())));
  }
}
