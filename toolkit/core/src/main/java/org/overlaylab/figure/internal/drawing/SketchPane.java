package org.overlaylab.figure.internal.drawing;

import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.overlaylab.figure.internal.export.Sheet;
import org.overlaylab.figure.internal.export.Text;
import org.overlaylab.figure.internal.page.Key;
import org.overlaylab.figure.internal.page.Pane;

/** Fits a diagram into its cell of a page. */
final class SketchPane implements Pane {
  private static final int TALLEST = 250;

  private final Text text;
  private final List<Part> parts;
  private final @Nullable DelayScale delays;

  private final Map<List<Double>, Sketch> sketches = new HashMap<>();

  SketchPane(Text text, List<Part> parts, @Nullable DelayScale delays) {
    this.text = text;
    this.parts = parts;
    this.delays = delays;
  }

  @Override
  public boolean hasAxes() {
    return false;
  }

  @Override
  public int heightFor(int width) {
    int room = Math.min(width, TALLEST);
    Sketch sketch = sketch(width, room);
    int height = (int) Math.ceil(Math.min(room, sketch.bounds().getHeight()));
    sketches.put(List.of((double) width, (double) height), sketch);
    return height;
  }

  @Override
  public Margins around(int width, int height) {
    return new Margins(1, 1, 1, 1);
  }

  @Override
  public int covered(Rectangle2D area, Rectangle2D box) {
    Sheet placed = new Sheet(text, 0, 0);
    paintIn(placed, area);
    return (int) placed.shapes().filter(shape -> shape.intersects(box)).count();
  }

  @Override
  public void paintIn(Sheet sheet, Rectangle2D area) {
    Sketch sketch = sketch(area.getWidth() - 2, area.getHeight() - 2);
    Rectangle2D bounds = sketch.bounds();
    // Labels that are too large for the cell shrink rather than being cut off.
    double fit =
        Math.min(area.getWidth() / bounds.getWidth(), area.getHeight() / bounds.getHeight());
    double scale = Math.min(1, fit);
    double x = area.getCenterX() - scale * bounds.getCenterX();
    sheet.placed(x, area.getCenterY() - scale * bounds.getCenterY(), scale).add(sketch.sheet);
  }

  @Override
  public Optional<Key.Bar> bar() {
    return Optional.ofNullable(delays);
  }

  private Sketch sketch(double width, double height) {
    return sketches.computeIfAbsent(
        List.of(width, height), size -> Sketch.within(text, parts, width, height));
  }

  @Override
  public List<Key.Entry> entries() {
    Set<String> named = new HashSet<>();
    return parts.stream()
        .filter(part -> !part.legend.isEmpty() && named.add(part.legend))
        .map(this::entry)
        .toList();
  }

  private Key.Entry entry(Part part) {
    String look =
        List.of(part.kind, part.form, part.color(), Arrays.toString(part.dash)).toString();
    return new Key.Entry(
        part.legend, look, part.keyGroup, (sheet, box) -> sample(sheet, box, part));
  }

  private void sample(Sheet sheet, Rectangle2D box, Part part) {
    double y = box.getCenterY();
    if (part.kind == Part.Kind.NODE) {
      Part blank = part.with(copy -> copy.label = "");
      blank.paint(sheet, Outlines.of(text, blank, Part.point(box.getCenterX(), y), 0.85));
    } else if (part.kind == Part.Kind.REGION) {
      part.paint(sheet, box);
    } else {
      part.paint(sheet, List.of(Part.point(box.getX(), y), Part.point(box.getMaxX(), y)));
    }
  }
}
