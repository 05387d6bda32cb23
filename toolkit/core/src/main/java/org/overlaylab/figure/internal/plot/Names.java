package org.overlaylab.figure.internal.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.knowm.xchart.XYSeries;
import org.overlaylab.figure.internal.export.Lettering;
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
  static void paintBeside(
      Graphics2D g, Frame frame, List<Plot.Point> points, List<XYSeries> lines) {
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
        labels.add(frame.text().fit(point.label(), Text.SMALL, frame.area().getWidth() / 2));
      }
    }
    List<Rectangle2D> boxes = new ArrayList<>();
    for (int i = 0; i < labels.size(); i++) {
      Rectangle2D extent = frame.text().set(labels.get(i), Text.SMALL, 0, 0, 0, 0).box();
      boxes.add(placer.place(extent, markers.get(i), PREFERRED));
    }
    for (int again = 0; again < 2 * labels.size(); again++) {
      int i = again % labels.size();
      boxes.set(i, placer.move(boxes.get(i), markers.get(i), PREFERRED));
    }
    g.setStroke(Pens.stroke(0.3));
    g.setColor(Pens.INK);
    for (int i = 0; i < labels.size(); i++) {
      Rectangle2D box = boxes.get(i);
      frame.text().set(labels.get(i), Text.SMALL, box.getX(), box.getY(), 0, 0).paint(g);
      LabelPlacer.leader(markers.get(i), box).ifPresent(g::draw);
    }
  }

  /** Marks each mean that is off the x axis at that edge, with an arrow and its value. */
  static void paintBeyond(Graphics2D g, Frame frame, List<Plot.Point> points, XYSeries series) {
    for (Plot.Point point : points) {
      double mean = point.x().mean();
      if (frame.x().shows(mean)) {
        continue;
      }
      boolean right = mean > frame.x().max();
      double edge = right ? frame.area().getMaxX() : frame.area().getX();
      double inwards = right ? -1 : 1;
      double y = frame.top(point.y().mean());
      Lettering value =
          frame
              .text()
              .set(valueOf(point.x()), Text.SMALL, edge + 19 * inwards, y, right ? 1 : 0, 0.5);
      g.setColor(Color.WHITE);
      g.fill(value.box());
      g.setColor(Pens.INK);
      value.paint(g);
      g.setColor(series.getMarkerColor());
      g.setStroke(Pens.stroke(0.7));
      g.draw(new Line2D.Double(edge + 12 * inwards, y, edge + 4 * inwards, y));
      double base = edge + 5 * inwards;
      g.fill(
          Pens.through(
              List.of(
                  new Point2D.Double(edge + inwards, y),
                  new Point2D.Double(base, y - 1.8),
                  new Point2D.Double(base, y + 1.8))));
      series.getMarker().paint(g, edge + 14 * inwards, y, PrintChart.MARKER_SIZE);
    }
  }

  private static String valueOf(Estimate x) {
    List<String> numbers =
        Stream.of(x.mean(), x.low(), x.high())
            .filter(Double::isFinite)
            .map(
                value ->
                    Labels.numbers(
                            List.of(Math.abs(value) < 1000 ? value : Math.rint(value)),
                            Math.abs(value) < 1000 ? 4 : 6,
                            false)
                        .get(0))
            .toList();
    return numbers.get(0)
        + (x.hasWidth() ? " (" + numbers.get(1) + " to " + numbers.get(2) + ")" : "");
  }

  /** Takes lines out of the legend, and names them in the right margin. */
  static void addAtEnds(PrintChart chart, Text text, List<XYSeries> lines) {
    for (XYSeries line : lines) {
      line.setShowInLegend(false);
      chart.rightMargin =
          Math.max(chart.rightMargin, END_GAP + text.width(name(text, line), Text.SMALL));
    }
    chart.outside.add((g, frame) -> paintAtEnds(g, frame, lines));
  }

  private static String name(Text text, XYSeries line) {
    return text.fit(line.getLabel().strip(), Text.SMALL, LONGEST);
  }

  private static void paintAtEnds(Graphics2D g, Frame frame, List<XYSeries> lines) {
    Rectangle2D area = frame.area();
    List<XYSeries> sorted = new ArrayList<>(lines);
    sorted.sort(Comparator.comparingDouble(line -> end(frame, line).getY()));
    double[] heights =
        sorted.stream()
            .mapToDouble(line -> Text.height(name(frame.text(), line), Text.SMALL))
            .toArray();
    double[] middles = sorted.stream().mapToDouble(line -> end(frame, line).getY()).toArray();
    spread(middles, heights, area.getY(), area.getMaxY());
    g.setStroke(Pens.stroke(0.35, 0.7f, 0.9f));
    for (int i = 0; i < sorted.size(); i++) {
      XYSeries line = sorted.get(i);
      Point2D end = end(frame, line);
      double x = area.getMaxX() + END_GAP;
      g.setColor(line.getLineColor());
      Point2D edge = new Point2D.Double(area.getMaxX() + 1, end.getY());
      g.draw(Pens.through(List.of(end, edge, new Point2D.Double(x - 1.5, middles[i]))));
      g.setColor(Pens.blend(line.getLineColor(), Color.BLACK, 0.2));
      frame.text().set(name(frame.text(), line), Text.SMALL, x, middles[i], 0, 0.5).paint(g);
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
