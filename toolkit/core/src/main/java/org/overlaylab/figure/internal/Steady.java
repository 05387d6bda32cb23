package org.overlaylab.figure.internal;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.overlaylab.figure.Picture;
import org.overlaylab.figure.internal.export.Png;
import org.overlaylab.figure.internal.plot.Extent;

/** Draws the pictures of one place in a live panel, on axes that widen but never shrink. */
public final class Steady {
  /** The spans that the plots with some axes have needed so far. */
  private record Spans(Extent x, Extent y) {
    Spans union(Spans other) {
      return new Spans(x.union(other.x), y.union(other.y));
    }
  }

  private final Map<List<Object>, Spans> seen = new ConcurrentHashMap<>();

  /** One that starts from these axes, and leaves them as they are. */
  public Steady copy() {
    Steady copy = new Steady();
    copy.seen.putAll(seen);
    return copy;
  }

  /** Widens the axes for a picture without drawing it. */
  public void include(Picture picture) {
    widened(Printed.compositionOf(picture));
  }

  /** As {@link Picture#preview}, over a faint ghost where that can be compared. It says no note. */
  public byte[] preview(Picture picture, @Nullable Picture ghost) {
    Composition shown = Printed.compositionOf(picture);
    if (ghost != null) {
      Composition faint = Printed.compositionOf(ghost);
      shown = shown.mapPlots((index, plot) -> faint.plot(index).map(plot::over).orElse(plot));
    }
    return Png.of(widened(shown).print(), Png.SCREEN_DPI);
  }

  private Composition widened(Composition composition) {
    return composition.mapPlots(
        (index, plot) -> {
          Spans all =
              seen.merge(List.of(index, plot.axes()), new Spans(plot.x(), plot.y()), Spans::union);
          return plot.showing(all.x(), all.y());
        });
  }
}
