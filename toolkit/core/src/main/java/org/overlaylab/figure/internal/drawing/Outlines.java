package org.overlaylab.figure.internal.drawing;

import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Point2D;
import java.awt.geom.RoundRectangle2D;
import java.util.List;
import org.overlaylab.figure.internal.export.Text;
import org.overlaylab.figure.internal.page.Pens;

/** The shapes of nodes, each large enough for its label. */
final class Outlines {
  private Outlines() {}

  static Shape of(Text text, Part node, Point2D at, double zoom) {
    double width = text.width(node.label, Text.SMALL) * zoom;
    double height = Text.height(node.label, Text.SMALL) * zoom;
    double x = at.getX();
    double y = at.getY();
    return switch (node.form) {
      case DOT -> {
        double usual =
            node.weight == Part.Weight.FAINT ? 1 : node.weight == Part.Weight.BOLD ? 3 : 2;
        yield Pens.circle(x, y, node.radius > 0 ? node.radius : usual);
      }
      case CIRCLE -> {
        double least = (node.label.isEmpty() ? 8 : node.radius > 0 ? 2 * node.radius : 14) * zoom;
        double across = Math.max(least, 1.15 * width + 4 * zoom);
        boolean round = across < 22 * zoom;
        boolean tight = node.radius > 0 || node.label.isEmpty();
        double down =
            Math.max(round ? across : 0, tight ? 0 : 1.45 * height + (round ? 0 : 6 * zoom));
        across = Math.max(across, node.label.contains("\n") ? 1.4 * width + 4 : 0);
        yield new Ellipse2D.Double(x - across / 2, y - down / 2, across, down);
      }
      case BOX -> {
        double across = width + 7 * zoom;
        double down = Math.max(7 * zoom, height + 4 * zoom);
        yield new RoundRectangle2D.Double(x - across / 2, y - down / 2, across, down, 3, 3);
      }
      case DIAMOND -> {
        double across = 0.8 * width + 5 * zoom;
        double down = 0.6 * height + 5 * zoom;
        yield Pens.polygon(
            List.of(
                Part.point(x - across, y),
                Part.point(x, y - down),
                Part.point(x + across, y),
                Part.point(x, y + down)));
      }
    };
  }
}
