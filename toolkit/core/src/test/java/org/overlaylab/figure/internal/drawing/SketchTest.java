package org.overlaylab.figure.internal.drawing;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.overlaylab.figure.internal.export.Text;
import org.overlaylab.figure.internal.page.Theme;

class SketchTest {
  private static Part hop(String name, double x) {
    return Part.node(name, Part.point(x, 0)).with(hop -> hop.radius = 5.5);
  }

  @Test
  void hopsThatWouldTouchStandApart() {
    List<Part> hops = List.of(hop("1", 0), hop("2", 0.03), hop("3", 1));
    List<Rectangle2D> markers =
        Sketch.within(new Text(Theme.DEFAULT.fonts()), hops, 100, 100)
            .sheet
            .shapes()
            .filter(Ellipse2D.class::isInstance)
            .distinct() // Each is filled, and then outlined.
            .map(Shape::getBounds2D)
            .toList();
    assertThat(markers).hasSize(3);
    assertThat(markers.get(1).getMinX() - markers.get(0).getMaxX()).isBetween(2.0, 3.0);
  }
}
