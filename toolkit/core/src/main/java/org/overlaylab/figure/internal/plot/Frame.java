package org.overlaylab.figure.internal.plot;

import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import org.overlaylab.figure.internal.export.Anchor;
import org.overlaylab.figure.internal.export.Sheet;
import org.overlaylab.figure.internal.export.Text;
import org.overlaylab.figure.internal.page.Pens;

/** The plot area on a sheet, with its two axes. */
record Frame(Rectangle2D area, Scale x, Scale y, Ticks xTicks, Ticks yTicks) {
  static final double TICK = 2.5;
  static final double LABEL_OFFSET = TICK + 1.5;
  static final double SLANT_DEGREES = 50;

  double left(double value) {
    return area.getX() + x.share(value) * area.getWidth();
  }

  double top(double value) {
    return area.getMaxY() - y.share(value) * area.getHeight();
  }

  Point2D at(double valueX, double valueY) {
    return new Point2D.Double(left(valueX), top(valueY));
  }

  Point2D at(Plot.Point point) {
    return at(point.x().mean(), point.y().mean());
  }

  /** The part of the plot area between two corners given as values. */
  Rectangle2D between(double x1, double y1, double x2, double y2) {
    Rectangle2D box = new Rectangle2D.Double();
    box.setFrameFromDiagonal(at(x1, y1), at(x2, y2));
    return box.createIntersection(area);
  }

  /** The room that the labels of a horizontal axis take beneath it. */
  static double depth(Ticks ticks) {
    double rise = StrictMath.sin(Math.toRadians(SLANT_DEGREES));
    return LABEL_OFFSET + ticks.tallest() + (ticks.slanted ? ticks.widest() * rise : 0);
  }

  void paintGrid(Sheet sheet) {
    for (Ticks.Tick tick : yTicks.all) {
      if (y.categories().isEmpty() && !tick.label().isEmpty()) {
        double at = top(tick.value());
        sheet.line(area.getX(), at, area.getMaxX(), at, Pens.PALE, Pens.stroke(0.4));
      }
    }
  }

  void paintAxes(Sheet sheet, boolean bareY) {
    sheet.draw(area, Pens.INK, Pens.HAIRLINE);
    double below = area.getMaxY() + LABEL_OFFSET;
    for (Ticks.Tick tick : xTicks.all) {
      double at = left(tick.value());
      sheet.line(at, area.getMaxY(), at, area.getMaxY() + length(tick), Pens.INK, Pens.HAIRLINE);
      if (xTicks.slanted) {
        Sheet slanted = sheet.turned(SLANT_DEGREES, at, below + 1);
        slanted.write(tick.label(), Text.SMALL, at, below + 1, Anchor.RIGHT);
      } else {
        sheet.write(tick.label(), Text.SMALL, at, below - 1, Anchor.TOP);
      }
    }
    for (Ticks.Tick tick : yTicks.all) {
      double at = top(tick.value());
      sheet.line(area.getX() - length(tick), at, area.getX(), at, Pens.INK, Pens.HAIRLINE);
      if (!bareY) {
        sheet.write(tick.label(), Text.SMALL, area.getX() - LABEL_OFFSET, at, Anchor.RIGHT);
      }
    }
  }

  /** Writes a title upwards beside the plot, with its top at x. */
  void writeUpright(Sheet sheet, String title, double x) {
    sheet
        .turned(90, x, area.getCenterY())
        .write(title, Text.NORMAL, x, area.getCenterY(), Anchor.TOP);
  }

  private static double length(Ticks.Tick tick) {
    return tick.label().isEmpty() ? TICK / 2 : TICK;
  }
}
