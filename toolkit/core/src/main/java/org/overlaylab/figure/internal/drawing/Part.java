package org.overlaylab.figure.internal.drawing;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Point2D;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.overlaylab.figure.internal.export.Sheet;
import org.overlaylab.figure.internal.page.Copyable;
import org.overlaylab.figure.internal.page.Key;
import org.overlaylab.figure.internal.page.Pens;

/** One thing in a drawing. It changes only between being made or copied and being added. */
public final class Part extends Copyable<Part> {
  /** What a part is. */
  public enum Kind {
    NODE,
    LINK,
    ARROW,
    REGION,
    TEXT,
    RING
  }

  /** The outline of a node. */
  public enum Form {
    CIRCLE,
    BOX,
    DIAMOND,
    DOT
  }

  /** How much a part stands out. */
  public enum Weight {
    FAINT,
    PLAIN,
    BOLD
  }

  public final Kind kind;

  /** One point; or a line's ends; or two corners of a region. The y axis points up. */
  final List<Point2D> points;

  /** A node's name; the names at a line's ends, empty at a free end; or those in a region. */
  final List<String> names;

  public String label = "";
  public String note = "";
  public String legend = "";
  public Form form = Form.CIRCLE;
  public Weight weight = Weight.PLAIN;
  public float[] dash = {};
  int series = -1;
  public double bend;

  /** How far to the right of its course a line runs, in points, to clear others on that course. */
  double offset;

  /** The name under which a style may list its series. */
  String seriesName = "";

  Key.Group keyGroup = Key.Group.SERIES;

  /** The radius of a dot or of a circle round a short label, in points; 0 for the usual one. */
  double radius;

  /** An overlay link's delay in ms, and the colour that shows it. */
  double delay = Double.NaN;

  @Nullable Color tone;

  Part(Kind kind, List<Point2D> points, List<String> names) {
    this.kind = kind;
    this.points = points;
    this.names = names;
  }

  public static Part node(String name, Point2D at) {
    return labelled(Kind.NODE, name, List.of(at), List.of(name));
  }

  static Part dot(String name, Point2D at) {
    return new Part(Kind.NODE, List.of(at), List.of(name)).faint().with(dot -> dot.form = Form.DOT);
  }

  static Part line(Kind kind, Part from, Part to) {
    return new Part(kind, List.of(from.at(), to.at()), List.of(from.name(), to.name()));
  }

  /** A line that ends at no node. */
  static Part free(Kind kind, Point2D from, Point2D to) {
    return new Part(kind, List.of(from, to), List.of("", ""));
  }

  /** Text at a point, or a region with its heading. */
  public static Part labelled(Kind kind, String label, List<Point2D> points, List<String> names) {
    return new Part(kind, points, names).with(part -> part.label = label);
  }

  public static Point2D point(double x, double y) {
    if (!Double.isFinite(x) || !Double.isFinite(y)) {
      throw new IllegalArgumentException("A position must be finite, not " + x + ", " + y);
    }
    return new Point2D.Double(x, y);
  }

  /** Takes a series' look, which does not recede. */
  public void takeSeries(int index) {
    series = index;
    weight = weight == Weight.FAINT ? Weight.PLAIN : weight;
  }

  Part faint() {
    return with(copy -> copy.weight = Weight.FAINT);
  }

  public String name() {
    return names.get(0);
  }

  Point2D at() {
    return points.get(0);
  }

  boolean isLine() {
    return kind == Kind.LINK || kind == Kind.ARROW;
  }

  /** Paints a node or a region. A dot has no outline. */
  void paint(Sheet sheet, Shape outline) {
    sheet.fill(outline, fill());
    if (kind != Kind.NODE || form != Form.DOT) {
      sheet.draw(outline, kind == Kind.REGION ? Pens.tint(color(), 0.6) : color(), stroke());
    }
  }

  /** Paints a link or an arrow. */
  void paint(Sheet sheet, List<Point2D> course) {
    if (kind == Kind.ARROW) {
      Pens.arrow(sheet, course, color(), stroke());
    } else {
      sheet.draw(Pens.through(course), color(), stroke());
    }
  }

  Color color() {
    if (tone != null) {
      return tone;
    }
    Color full = series < 0 ? Pens.INK : Pens.color(series);
    return weight == Weight.FAINT ? Pens.tint(full, kind == Kind.NODE ? 0.5 : 0.3) : full;
  }

  Color fill() {
    if (form == Form.DOT && kind == Kind.NODE) {
      return color();
    } else if (kind == Kind.REGION) {
      return Pens.tint(series < 0 ? Pens.INK : Pens.color(series), 0.06);
    } else if (series >= 0) {
      return Pens.tint(Pens.color(series), weight == Weight.BOLD ? 0.5 : 0.25);
    }
    return weight == Weight.BOLD ? Pens.PALE : Color.WHITE;
  }

  BasicStroke stroke() {
    double width =
        switch (weight) {
          case FAINT -> 0.4;
          case PLAIN -> tone != null ? 0.35 : series >= 0 && isLine() ? 1 : 0.7;
          case BOLD -> 1.4;
        };
    // A series has a dash of its own, so that it can be told in grey.
    return dash.length == 0 && series >= 0 && form != Form.DOT
        ? Pens.line(series, width)
        : Pens.stroke(width, dash);
  }
}
