package org.overlaylab.figure.internal.drawing;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.lang3.Validate;

/** Nodes at whole coordinates, numbered along the rows from 0 at the bottom left. */
public record GridView(int columns, int rows, boolean torus) {
  private static final int LONGEST_SIDE = 64;
  private static final int MOST_NUMBERED = 12;

  public Scene scene() {
    Validate.isTrue(
        Math.min(columns, rows) >= 1 && Math.max(columns, rows) <= LONGEST_SIDE,
        "A grid's sides must be 1 to %s, not %s and %s",
        LONGEST_SIDE,
        columns,
        rows);
    List<Part> parts = new ArrayList<>();
    double beyond = torus ? 0.5 : 0;
    for (int x = 0; x < columns; x++) {
      parts.add(
          Part.free(Part.Kind.LINK, Part.point(x, -beyond), Part.point(x, rows - 1 + beyond))
              .faint());
    }
    for (int y = 0; y < rows; y++) {
      parts.add(
          Part.free(Part.Kind.LINK, Part.point(-beyond, y), Part.point(columns - 1 + beyond, y))
              .faint());
      for (int x = 0; x < columns; x++) {
        String name = Integer.toString(y * columns + x);
        Point2D at = Part.point(x, y);
        parts.add(
            Math.max(columns, rows) > MOST_NUMBERED
                ? Part.dot(name, at)
                : Part.node(name, at).faint());
      }
    }
    return Scene.of(parts, "");
  }

  /** An arrow by an offset, in pieces where it leaves one edge and comes in at the opposite. */
  public List<Part> step(Part from, int dx, int dy) {
    if (Math.abs((long) dx) > columns || Math.abs((long) dy) > rows || (dx == 0 && dy == 0)) {
      throw new IllegalArgumentException(
          "A step must move, and at most once round the torus, not by " + dx + ", " + dy);
    }
    double x = from.at().getX();
    double y = from.at().getY();
    Set<Double> cuts = new TreeSet<>(List.of(1.0));
    double acrossEdge = ((dx > 0 ? columns : 0) - 0.5 - x) / dx;
    double upEdge = ((dy > 0 ? rows : 0) - 0.5 - y) / dy;
    for (double cut : new double[] {acrossEdge, upEdge}) {
      if (cut > 0 && cut < 1) {
        cuts.add(cut);
      }
    }
    int target = Math.floorMod((int) y + dy, rows) * columns + Math.floorMod((int) x + dx, columns);
    List<Part> pieces = new ArrayList<>();
    double start = 0;
    for (double end : cuts) {
      double middle = (start + end) / 2;
      double left = x - columns * Math.floor((x + middle * dx + 0.5) / columns);
      double bottom = y - rows * Math.floor((y + middle * dy + 0.5) / rows);
      pieces.add(
          new Part(
              end == 1 ? Part.Kind.ARROW : Part.Kind.LINK,
              List.of(
                  Part.point(left + start * dx, bottom + start * dy),
                  Part.point(left + end * dx, bottom + end * dy)),
              List.of(start == 0 ? from.name() : "", end == 1 ? Integer.toString(target) : "")));
      start = end;
    }
    return pieces;
  }
}
