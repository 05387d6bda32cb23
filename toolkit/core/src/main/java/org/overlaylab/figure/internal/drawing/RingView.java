package org.overlaylab.figure.internal.drawing;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.lang3.Validate;

/** A circle of ids, clockwise from 0 at the top. */
public record RingView(long ids, List<Long> members) {
  private static final int MOST_DOTS = 64;
  private static final int MOST_NUMBERS = 32;

  public Scene scene() {
    Validate.isTrue(ids >= 1, "A ring needs at least 1 id, not %s", ids);
    List<Part> parts = new ArrayList<>();
    parts.add(
        new Part(Part.Kind.RING, List.of(Part.point(-1, -1), Part.point(1, 1)), List.of()).faint());
    for (long id = 0; id < ids && ids <= MOST_DOTS; id++) {
      if (!members.contains(id)) {
        Part dot = Part.dot(Long.toString(id), at(id, 1));
        dot.label = ids <= MOST_NUMBERS ? dot.name() : "";
        parts.add(dot);
      }
    }
    members.stream().distinct().forEach(id -> parts.add(Part.node(id.toString(), at(id, 1))));
    return Scene.of(parts, "");
  }

  /** Where an id lies, at so many radii from the middle. */
  public Point2D at(long id, double radius) {
    Validate.isTrue(id >= 0 && id < ids, "The ring has ids 0 to %s, not %s", ids - 1, id);
    double angle = 2 * Math.PI * ((double) id / (double) ids);
    // Rounded, so that the top of the ring is at 0 and not at 1e-16.
    return Part.point(
        Math.rint(1e6 * radius * StrictMath.sin(angle)) / 1e6,
        Math.rint(1e6 * radius * StrictMath.cos(angle)) / 1e6);
  }
}
