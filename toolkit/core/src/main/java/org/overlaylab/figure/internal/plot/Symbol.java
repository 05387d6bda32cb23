package org.overlaylab.figure.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;
import org.overlaylab.figure.internal.export.Sheet;
import org.overlaylab.figure.internal.page.Pens;

/** The marker of a series. Solid and hollow shapes alternate, so that coinciding ones both show. */
final class Symbol extends Marker {
  static final int SIZE = 4;
  private static final BasicStroke OUTLINE = Pens.stroke(0.7);
  private static final int SHAPES = 5;

  /** That of a reference with one point. */
  static final Symbol CROSS = new Symbol(-1);

  private final int series;

  Symbol(int series) {
    this.series = series;
  }

  /** Paints any marker: one of these, or one of XChart's that the user has set. */
  static void paint(Sheet sheet, XYSeries series, double x, double y, int size) {
    Marker marker = series.getMarker();
    if (marker instanceof Symbol own) {
      sheet.draw(
          own.shape(x, y, size / 2.0), series.getMarkerColor(), own.isHollow() ? OUTLINE : null);
    } else if (!SeriesMarkers.NONE.equals(marker)) {
      sheet.delegate(
          new Rectangle2D.Double(), series.getMarkerColor(), g -> marker.paint(g, x, y, size));
    }
  }

  @Override
  public void paint(Graphics2D g, double x, double y, int size) {
    Shape shape = shape(x, y, size / 2.0);
    g.fill(isHollow() ? OUTLINE.createStrokedShape(shape) : shape);
  }

  private boolean isHollow() {
    return series % 2 != 0;
  }

  private Shape shape(double x, double y, double radius) {
    return switch (series % SHAPES) {
      case -1 -> polygon(8, 45, x, y, radius * 1.4, 0);
      case 0 -> Pens.circle(x, y, radius);
      case 1 -> polygon(4, 45, x, y, radius * 1.4);
      case 2 -> polygon(3, 90, x, y, radius * 1.35);
      case 3 -> polygon(4, 0, x, y, radius * 1.35);
      default -> polygon(3, 270, x, y, radius * 1.35);
    };
  }

  /** Paints the five-pointed star that marks a published value; without a colour, its outline. */
  static void paintStar(Sheet sheet, double x, double y, @Nullable Color color) {
    Shape star = polygon(10, 90, x, y, 4.2, 1.8);
    if (color != null) {
      sheet.fill(star, color);
    }
    sheet.draw(star, Pens.INK, Pens.HAIRLINE);
  }

  /** Its corners are evenly spaced from the first one's angle, and take the radii in turn. */
  private static Shape polygon(int corners, double degrees, double x, double y, double... radii) {
    List<Point2D> points = new ArrayList<>();
    for (int corner = 0; corner < corners; corner++) {
      double angle = Math.toRadians(degrees + 360.0 * corner / corners);
      double radius = radii[corner % radii.length];
      points.add(
          new Point2D.Double(
              x + radius * StrictMath.cos(angle), y - radius * StrictMath.sin(angle)));
    }
    return Pens.polygon(points);
  }
}
