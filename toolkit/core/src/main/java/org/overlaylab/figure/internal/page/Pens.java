package org.overlaylab.figure.internal.page;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import org.overlaylab.figure.internal.export.Sheet;

/** The looks of series. Each differs from the others in colour, in dash and in marker. */
public final class Pens {
  public static final Color INK = Sheet.INK;
  public static final Color GREY = new Color(0x666666);
  public static final Color PALE = new Color(0xe4e4e4);
  public static final BasicStroke HAIRLINE = stroke(0.5);

  // The palette of Okabe and Ito, "Color Universal Design" (2008), without its yellow, then eight
  // more.
  private static final int[] COLORS = {
    0x0072b2, 0xd55e00, 0x009e73, 0x1a1a1a, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x882255, 0x999933,
    0x7b3ff2, 0x8c510a, 0x999999, 0xe7298a, 0x00b5b5, 0x1f3b70
  };
  private static final float[][] DASHES = {
    {}, {4, 1.8f}, {1.1f, 1.4f}, {5, 1.5f, 1.1f, 1.5f}, {6, 2}, {4, 1.3f, 1, 1.3f, 1, 1.3f}
  };

  private static final double SMALLEST_HEAD = 3.2;

  private Pens() {}

  public static Color color(int series) {
    return new Color(COLORS[series % COLORS.length]);
  }

  static int dashes() {
    return DASHES.length;
  }

  public static BasicStroke line(int series, double width) {
    return stroke(width, DASHES[series % DASHES.length]);
  }

  public static BasicStroke stroke(double width, float... dash) {
    return new BasicStroke(
        (float) width,
        BasicStroke.CAP_BUTT,
        BasicStroke.JOIN_ROUND,
        10,
        dash.length == 0 ? null : dash,
        0);
  }

  /** A colour thinned with white. EPS has no transparency. */
  public static Color tint(Color color, double strength) {
    return blend(Color.WHITE, color, strength);
  }

  /** The colour at a share of the way through evenly spaced ones. */
  public static Color ramp(int[] colors, double share) {
    double position = Math.max(0, Math.min(1, share)) * (colors.length - 1);
    int below = Math.min((int) position, colors.length - 2);
    return blend(new Color(colors[below]), new Color(colors[below + 1]), position - below);
  }

  /** A share of the way from one colour to another. */
  public static Color blend(Color from, Color to, double share) {
    return new Color(
        (int) Math.round(from.getRed() + share * (to.getRed() - from.getRed())),
        (int) Math.round(from.getGreen() + share * (to.getGreen() - from.getGreen())),
        (int) Math.round(from.getBlue() + share * (to.getBlue() - from.getBlue())));
  }

  /** The polygon with these corners. */
  public static Path2D polygon(List<Point2D> corners) {
    Path2D polygon = through(corners);
    polygon.closePath();
    return polygon;
  }

  /** A circle around a point. */
  public static Shape circle(double x, double y, double radius) {
    return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
  }

  /** Paints a line through points, which ends in a head. */
  public static void arrow(Sheet sheet, List<Point2D> course, Color color, BasicStroke stroke) {
    Point2D tip = course.get(course.size() - 1);
    double length = SMALLEST_HEAD + 1.5 * stroke.getLineWidth();
    List<Point2D> shaft = new ArrayList<>(course.subList(0, course.size() - 1));
    while (shaft.size() > 1 && shaft.get(shaft.size() - 1).distance(tip) < length) {
      shaft.remove(shaft.size() - 1);
    }
    Point2D last = shaft.get(shaft.size() - 1);
    double share = Math.min(0.8, length / last.distance(tip));
    double backX = (last.getX() - tip.getX()) * share;
    double backY = (last.getY() - tip.getY()) * share;
    double baseX = tip.getX() + backX;
    double baseY = tip.getY() + backY;
    shaft.add(new Point2D.Double(baseX - backX / 10, baseY - backY / 10));
    Point2D left = new Point2D.Double(baseX - 0.36 * backY, baseY + 0.36 * backX);
    Point2D right = new Point2D.Double(baseX + 0.36 * backY, baseY - 0.36 * backX);
    sheet.draw(through(shaft), color, stroke);
    sheet.fill(polygon(List.of(tip, left, right)), color);
  }

  /** The line through points. */
  public static Path2D through(List<Point2D> points) {
    Path2D path = new Path2D.Double();
    for (Point2D point : points) {
      if (path.getCurrentPoint() == null) {
        path.moveTo(point.getX(), point.getY());
      } else {
        path.lineTo(point.getX(), point.getY());
      }
    }
    return path;
  }
}
