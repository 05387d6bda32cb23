package org.overlaylab.figure.internal.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Rectangle2D;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class GridViewTest {
  @Property(seed = "1", tries = 100)
  void aStepKeepsItsLengthAndStaysOnTheTorus(
      @ForAll @IntRange(max = 19) int from,
      @ForAll @IntRange(min = -5, max = 5) int dx,
      @ForAll @IntRange(min = 1, max = 4) int dy) {
    Part start = Part.node("" + from, Part.point(from % 5, Math.floorDiv(from, 5)));
    List<Part> pieces = new GridView(5, 4, true).step(start, dx, dy);
    assertThat(pieces.stream().mapToDouble(p -> p.at().distance(p.points.get(1))).sum())
        .isCloseTo(Math.hypot(dx, dy), within(1e-9));
    assertThat(pieces)
        .flatExtracting(piece -> piece.points)
        .allMatch(new Rectangle2D.Double(-0.501, -0.501, 5.002, 4.002)::contains);
    assertThat(pieces.get(pieces.size() - 1).names.get(1))
        .isEqualTo("" + (Math.floorMod(from + dx, 5) + 5 * ((from / 5 + dy) % 4)));
  }
}
