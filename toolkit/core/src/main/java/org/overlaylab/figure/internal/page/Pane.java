package org.overlaylab.figure.internal.page;

import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import org.overlaylab.figure.internal.export.Sheet;

/**
 * One panel of a page. A plot has an area that aligns with its neighbours', and margins round it.
 */
public interface Pane {
  /** Room round an area, in points. */
  record Margins(double left, double top, double right, double bottom) {}

  /** Whether it has axes. A pane without them takes the height of a neighbour that has. */
  boolean hasAxes();

  /** Tells it, before it is measured, the width that it has for its area and margins together. */
  default void offer(double width) {}

  /** The height that suits an area of this width. */
  int heightFor(int width);

  /** The room that it needs round an area of this size. */
  Margins around(int width, int height);

  /** What it wants in the legend. */
  List<Key.Entry> entries();

  /** The colour bar that it wants in the legend. */
  default Optional<Key.Bar> bar() {
    return Optional.empty();
  }

  /** How much of what it draws in an area a box would cover; 0 for nothing. */
  int covered(Rectangle2D area, Rectangle2D box);

  /** Paints it in its area, and its margins around that. */
  void paintIn(Sheet sheet, Rectangle2D area);
}
