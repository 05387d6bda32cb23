package org.overlaylab.figure.internal.export;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One thing on a sheet: a shape that is outlined with a stroke, or else filled; or text.
 *
 * @param glyphs the text, whose shape is the box of its label
 * @param painter what paints in its stead, in a chart that the user has changed
 * @param place the transform from its own coordinates to the sheet's
 * @param clip the box on the sheet outside which it does not show
 */
record Mark(
    Shape shape,
    Color color,
    @Nullable BasicStroke stroke,
    @Nullable Glyphs glyphs,
    @Nullable Consumer<Graphics2D> painter,
    AffineTransform place,
    @Nullable Rectangle2D clip) {
  /** Its shape on the sheet. */
  Shape path() {
    return new Path2D.Float(shape, place);
  }

  /** Its stroke on the sheet. */
  @Nullable BasicStroke pen() {
    if (stroke == null) {
      return null;
    }
    float scale = (float) Math.sqrt(Math.abs(place.getDeterminant()));
    float[] dash = stroke.getDashArray();
    for (int i = 0; dash != null && i < dash.length; i++) {
      dash[i] *= scale;
    }
    float width = stroke.getLineWidth() * scale;
    return new BasicStroke(width, stroke.getEndCap(), BasicStroke.JOIN_ROUND, 10, dash, 0);
  }

  /** Paints it, and any text as outlines. */
  void paint(Graphics2D g) {
    g.setClip(clip);
    g.setColor(color);
    if (painter != null) {
      AffineTransform before = g.getTransform();
      g.transform(place);
      painter.accept(g);
      g.setTransform(before);
    } else if (stroke != null) {
      g.setStroke(pen());
      g.draw(path());
    } else {
      g.fill(glyphs == null ? path() : place.createTransformedShape(glyphs.outline()));
    }
  }
}
