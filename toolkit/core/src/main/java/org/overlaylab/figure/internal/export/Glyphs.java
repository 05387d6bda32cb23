package org.overlaylab.figure.internal.export;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;

/** Characters in one font and size, whose baseline starts at (x, y). */
record Glyphs(Face face, String text, double size, double x, double y) {
  /** Whether a file can hold them as text, with their font. */
  boolean isText() {
    return face.embeddable() && text.codePoints().allMatch(face::has);
  }

  double width() {
    return size * text.codePoints().mapToDouble(face::advance).sum();
  }

  Shape outline() {
    Path2D glyphs = new Path2D.Float();
    AffineTransform pen = new AffineTransform(size, 0, 0, size, x, y);
    for (int character : text.codePoints().toArray()) {
      glyphs.append(face.outline(character).getPathIterator(pen), false);
      pen.translate(face.advance(character), 0);
    }
    return glyphs;
  }
}
