package org.overlaylab.figure.internal.export;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A picture on paper. It keeps what is painted as marks, so that all formats show the same, and
 * text stays text. All lengths are points, 72 to the inch, from the top left. The calls that return
 * a sheet give a view of the same paper.
 *
 * @param place the transform from this view to the paper
 * @param clip the box on the paper outside which this view paints nothing
 */
public record Sheet(
    Text text,
    int width,
    int height,
    List<Mark> marks,
    AffineTransform place,
    @Nullable Rectangle2D clip) {
  public static final int POINTS_PER_INCH = 72;

  /** The colour of text and axes. */
  public static final Color INK = new Color(0x1a1a1a);

  /** An empty one. */
  public Sheet(Text text, int width, int height) {
    this(text, width, height, new ArrayList<>(), new AffineTransform(), null);
  }

  /** Scaled about the origin, and then moved. */
  public Sheet placed(double x, double y, double scale) {
    return transformed(new AffineTransform(scale, 0, 0, scale, x, y));
  }

  /** Turned counterclockwise about a point. */
  public Sheet turned(double degrees, double x, double y) {
    double cos = StrictMath.cos(Math.toRadians(degrees));
    double sin = StrictMath.sin(Math.toRadians(degrees));
    return transformed(AffineTransform.getRotateInstance(cos, -sin, x, y));
  }

  private Sheet transformed(AffineTransform inner) {
    AffineTransform both = new AffineTransform(place);
    both.concatenate(inner);
    return new Sheet(text, width, height, marks, both, clip);
  }

  public Sheet clipped(Rectangle2D box) {
    return new Sheet(text, width, height, marks, place, new Path2D.Float(box, place).getBounds2D());
  }

  public void fill(Shape shape, Color color) {
    draw(shape, color, null);
  }

  /** Outlines a shape; without a stroke, fills it. */
  public void draw(Shape shape, Color color, @Nullable BasicStroke stroke) {
    marks.add(new Mark(shape, color, stroke, null, null, place, clip));
  }

  public void line(double x1, double y1, double x2, double y2, Color color, BasicStroke stroke) {
    draw(new Line2D.Double(x1, y1, x2, y2), color, stroke);
  }

  /** Writes in {@link #INK}. */
  public void write(String words, double size, double x, double y, Anchor anchor) {
    write(words, size, x, y, anchor, INK);
  }

  /** Writes with the anchor at (x, y), and returns the room that the lines take. */
  public Rectangle2D write(
      String words, double size, double x, double y, Anchor anchor, Color color) {
    Rectangle2D box = text.box(words, size, x, y, anchor);
    for (Glyphs run : text.set(words, size, x, box.getY(), anchor)) {
      if (run.isText()) {
        marks.add(new Mark(box, color, null, run, null, place, clip));
      } else {
        fill(run.outline(), color);
      }
    }
    return box;
  }

  /** Leaves a box to XChart, which needs a {@code Graphics2D}: only {@link #paint} shows it. */
  public void delegate(Rectangle2D box, Color color, Consumer<Graphics2D> painter) {
    marks.add(new Mark(box, color, null, null, painter, place, clip));
  }

  /** Paints all that is on another sheet, which has no views. */
  public void add(Sheet other) {
    for (Mark mark : other.marks) {
      marks.add(
          new Mark(mark.shape(), mark.color(), mark.stroke(), mark.glyphs(), null, place, clip));
    }
  }

  /** The shapes of its marks. */
  public Stream<Shape> shapes() {
    return marks.stream().map(mark -> mark.place().isIdentity() ? mark.shape() : mark.path());
  }

  /** Paints the marks with smooth edges, off the pixel grid. */
  public void paint(Graphics2D g) {
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    marks.forEach(mark -> mark.paint(g));
    g.setClip(null);
  }
}
