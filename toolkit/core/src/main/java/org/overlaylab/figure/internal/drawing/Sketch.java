package org.overlaylab.figure.internal.drawing;

import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.overlaylab.figure.internal.export.Anchor;
import org.overlaylab.figure.internal.export.Sheet;
import org.overlaylab.figure.internal.export.Text;
import org.overlaylab.figure.internal.page.LabelPlacer;
import org.overlaylab.figure.internal.page.Pens;

/** The parts of one panel on a sheet. Positions scale to fit; text and strokes keep their size. */
final class Sketch {
  private static final int CURVE_STEPS = 32;
  private static final double REGION_PADDING = 5;
  private static final double LOOP_REACH = 26;
  private static final double LEAST_ZOOM = 0.65;
  private static final double LEAST_ZOOM_OF_HOPS = 0.85;
  private static final double HOP_GAP = 2;
  private static final int MOST_HOP_SHIFT = 14;

  final Sheet sheet;
  private final Text text;
  private final List<Part> parts;
  private final double scale;
  private final double zoom;
  private final Map<String, Shape> outlines = new LinkedHashMap<>();
  private final IdentityHashMap<Point2D, Point2D> shifted = new IdentityHashMap<>();
  private final LabelPlacer placer = new LabelPlacer(null);
  private final List<Runnable> labels = new ArrayList<>();
  private final Point2D center;

  private Sketch(Text text, List<Part> parts, double scale) {
    this.text = text;
    sheet = new Sheet(text, 0, 0);
    this.parts = parts;
    this.scale = scale;
    Rectangle2D extent = extent(parts);
    center = onPaper(new Point2D.Double(extent.getCenterX(), extent.getCenterY()));
    zoom = zoom();
    separateHops();
    List<Part> nodes = all(part -> part.kind == Part.Kind.NODE);
    nodes.forEach(
        node -> outlines.put(node.name(), Outlines.of(text, node, onPaper(node.at()), zoom)));
    Map<Part, Rectangle2D> regions = addRegions();
    all(part -> part.kind == Part.Kind.RING).forEach(this::addRing);
    Predicate<Part> faint = part -> part.weight == Part.Weight.FAINT;
    all(faint.and(Part::isLine)).forEach(this::addLine);
    nodes.stream().filter(faint).forEach(this::addNode);
    all(faint.negate().and(Part::isLine)).forEach(this::addLine);
    regions.forEach(this::addHeading);
    nodes.stream().filter(faint.negate()).forEach(this::addNode);
    all(part -> part.kind == Part.Kind.TEXT).forEach(this::addText);
    labels.forEach(Runnable::run);
  }

  /** The largest sketch that fits a box, or the nearest to it if the labels alone are too large. */
  static Sketch within(Text text, List<Part> parts, double width, double height) {
    Rectangle2D extent = extent(parts);
    double scale = Math.min(width / extent.getWidth(), height / extent.getHeight());
    Sketch sketch = new Sketch(text, parts, Double.isFinite(scale) ? scale : 1);
    for (int attempt = 0; attempt < 6; attempt++) {
      Rectangle2D bounds = sketch.bounds();
      double excess =
          Math.max(
              (bounds.getWidth() - width) / Math.max(20, extent.getWidth() * sketch.scale),
              (bounds.getHeight() - height) / Math.max(20, extent.getHeight() * sketch.scale));
      if (excess <= 0) {
        break;
      }
      sketch = new Sketch(text, parts, sketch.scale * Math.max(0.7, 0.995 - excess));
    }
    return sketch;
  }

  Rectangle2D bounds() {
    return sheet
        .shapes()
        .map(Shape::getBounds2D)
        .filter(box -> box.getWidth() > 0 || box.getHeight() > 0)
        .reduce(Rectangle2D::createUnion)
        .orElse(new Rectangle2D.Double(0, 0, 1, 1));
  }

  private static Rectangle2D extent(List<Part> parts) {
    return parts.stream()
        .flatMap(part -> part.points.stream())
        .<Rectangle2D>map(point -> new Rectangle2D.Double(point.getX(), point.getY(), 0, 0))
        .reduce(Rectangle2D::createUnion)
        .orElse(new Rectangle2D.Double());
  }

  private List<Part> all(Predicate<Part> wanted) {
    return parts.stream().filter(wanted).toList();
  }

  private Point2D onPaper(Point2D point) {
    return shifted.getOrDefault(
        point, new Point2D.Double(point.getX() * scale, -point.getY() * scale));
  }

  /** Crowded nodes shrink, though never below a size that can be read. */
  private double zoom() {
    List<Rectangle2D> boxes =
        all(part -> part.kind == Part.Kind.NODE && part.form != Part.Form.DOT).stream()
            .map(node -> Outlines.of(text, node, onPaper(node.at()), 1).getBounds2D())
            .toList();
    double least = 1;
    for (int i = 0; i < boxes.size() && least > LEAST_ZOOM; i++) {
      for (Rectangle2D other : boxes.subList(0, i)) {
        Rectangle2D box = boxes.get(i);
        double across = Math.abs(box.getCenterX() - other.getCenterX());
        double down = Math.abs(box.getCenterY() - other.getCenterY());
        double apart =
            Math.max(
                across / (box.getWidth() + other.getWidth()),
                down / (box.getHeight() + other.getHeight()));
        least = Math.min(least, 1.7 * apart);
      }
    }
    boolean hops = parts.stream().anyMatch(part -> part.radius > 0);
    return Math.max(hops ? LEAST_ZOOM_OF_HOPS : LEAST_ZOOM, least);
  }

  /** A hop's marker steps aside from one that it would touch, if there is room close by. */
  private void separateHops() {
    List<Part> hops = new ArrayList<>(all(part -> part.radius > 0 && part.form != Part.Form.DOT));
    // The source comes first, and so keeps its place in every panel.
    hops.sort(Comparator.comparing(hop -> hop.weight != Part.Weight.BOLD));
    List<Rectangle2D> taken = new ArrayList<>();
    for (Part hop : hops) {
      Point2D home = onPaper(hop.at());
      Rectangle2D near =
          taken.stream().filter(room(hop, home)::intersects).findFirst().orElse(null);
      if (near != null) {
        double away =
            StrictMath.atan2(home.getY() - near.getCenterY(), home.getX() - near.getCenterX());
        IntStream.rangeClosed(1, MOST_HOP_SHIFT)
            .mapToObj(
                step ->
                    Part.point(
                        home.getX() + step * StrictMath.cos(away),
                        home.getY() + step * StrictMath.sin(away)))
            .filter(at -> taken.stream().noneMatch(room(hop, at)::intersects))
            .findFirst()
            .ifPresent(at -> shifted.put(hop.at(), at));
      }
      taken.add(room(hop, onPaper(hop.at())));
    }
  }

  private Rectangle2D room(Part hop, Point2D at) {
    Rectangle2D box = Outlines.of(text, hop, at, zoom).getBounds2D();
    box.setFrameFromCenter(
        at.getX(), at.getY(), box.getMaxX() + HOP_GAP / 2, box.getMaxY() + HOP_GAP / 2);
    return box;
  }

  private void addNode(Part node) {
    Shape outline = Objects.requireNonNull(outlines.get(node.name()));
    Rectangle2D box = outline.getBounds2D();
    node.paint(sheet, outline);
    boolean dot = node.form == Part.Form.DOT;
    if (!dot || node.weight != Part.Weight.FAINT) {
      placer.avoid(box);
    }
    double outward = outward(onPaper(node.at()));
    if (dot) {
      addLabel(node.label, node, box, outward);
    } else {
      double size = Text.SMALL * zoom;
      sheet.write(
          node.label, size, box.getCenterX(), box.getCenterY(), Anchor.CENTER, textColor(node));
    }
    addLabel(node.note, node, box, outward);
  }

  private double outward(Point2D from) {
    return from.distance(center) < 1
        ? -Math.PI / 2
        : StrictMath.atan2(from.getY() - center.getY(), from.getX() - center.getX());
  }

  private static Color textColor(Part part) {
    return part.weight == Part.Weight.FAINT ? Pens.GREY : Pens.INK;
  }

  /** Labels come last, when all that they should avoid is known. */
  private void addLabel(String label, Part part, Rectangle2D owner, double direction) {
    if (label.isEmpty()) {
      return;
    }
    labels.add(
        () -> {
          Rectangle2D extent = text.box(label, Text.SMALL, 0, 0, Anchor.TOP_LEFT);
          Rectangle2D box = placer.place(extent, owner, direction);
          Color color = part.seriesName.isEmpty() ? textColor(part) : part.color();
          sheet.write(label, Text.SMALL, box.getCenterX(), box.getY(), Anchor.TOP, color);
          LabelPlacer.leader(owner, box)
              .ifPresent(line -> sheet.draw(line, Pens.GREY, Pens.stroke(0.3)));
        });
  }

  private void addText(Part part) {
    Point2D at = onPaper(part.at());
    double size = part.weight == Part.Weight.BOLD ? Text.NORMAL + 1 : Text.SMALL;
    Color color = part.series < 0 ? textColor(part) : part.color();
    placer.avoid(sheet.write(part.label, size, at.getX(), at.getY(), Anchor.CENTER, color));
  }

  private Rectangle2D corners(Part part) {
    Rectangle2D box = new Rectangle2D.Double();
    box.setFrameFromDiagonal(onPaper(part.points.get(0)), onPaper(part.points.get(1)));
    return box;
  }

  private void addRing(Part ring) {
    Ellipse2D circle = new Ellipse2D.Double();
    circle.setFrame(corners(ring));
    sheet.draw(circle, ring.color(), ring.stroke());
  }

  /** A region around nodes also surrounds the regions around fewer of them. */
  private Map<Part, Rectangle2D> addRegions() {
    List<Part> regions = new ArrayList<>(all(part -> part.kind == Part.Kind.REGION));
    regions.sort(Comparator.comparingInt(region -> region.names.size()));
    Map<Part, Rectangle2D> boxes = new LinkedHashMap<>();
    for (Part region : regions) {
      boxes.put(region, region.names.isEmpty() ? corners(region) : surround(region, boxes));
    }
    // The largest lies beneath.
    List<Map.Entry<Part, Rectangle2D>> layers = new ArrayList<>(boxes.entrySet());
    layers.sort(
        Comparator.comparingDouble(e -> -e.getValue().getWidth() * e.getValue().getHeight()));
    for (Map.Entry<Part, Rectangle2D> layer : layers) {
      RoundRectangle2D rounded = new RoundRectangle2D.Double(0, 0, 0, 0, 8, 8);
      rounded.setFrame(layer.getValue());
      layer.getKey().paint(sheet, rounded);
    }
    return boxes;
  }

  /** On a patch of its own, after the lines, so that none strikes it. */
  private void addHeading(Part region, Rectangle2D box) {
    double x = box.getX() + 4;
    double y = box.getY() + 2;
    sheet.fill(text.box(region.label, Text.SMALL, x, y, Anchor.TOP_LEFT), region.fill());
    placer.avoid(sheet.write(region.label, Text.SMALL, x, y, Anchor.TOP_LEFT, textColor(region)));
  }

  private Rectangle2D surround(Part region, Map<Part, Rectangle2D> smaller) {
    Rectangle2D box = Objects.requireNonNull(outlines.get(region.name())).getBounds2D();
    region.names.forEach(name -> box.add(Objects.requireNonNull(outlines.get(name)).getBounds2D()));
    smaller.forEach(
        (inner, innerBox) -> {
          if (!inner.names.isEmpty() && region.names.containsAll(inner.names)) {
            box.add(innerBox);
          }
        });
    double heading = Text.height(region.label, Text.SMALL);
    double width = Math.max(box.getWidth(), text.width(region.label, Text.SMALL));
    return new Rectangle2D.Double(
        box.getCenterX() - width / 2 - REGION_PADDING,
        box.getY() - REGION_PADDING - heading,
        width + 2 * REGION_PADDING,
        box.getHeight() + 2 * REGION_PADDING + heading);
  }

  private void addLine(Part line) {
    Point2D from = onPaper(line.points.get(0));
    Point2D to = onPaper(line.points.get(1));
    Shape start = outlines.get(line.names.get(0));
    Shape end = outlines.get(line.names.get(1));
    boolean loop = start != null && line.names.get(0).equals(line.names.get(1));
    if (!loop && from.distance(to) < 0.01) {
      return;
    }
    double side =
        loop
            ? outward(from) + line.bend * Math.PI
            : StrictMath.atan2(to.getY() - from.getY(), to.getX() - from.getX())
                + (line.bend < 0 ? Math.PI : -Math.PI) / 2;
    Course course =
        loop && start != null
            ? Course.loop(start.getBounds2D(), side, LOOP_REACH)
            : Course.between(from, to, line.bend, line.offset);
    double first = start == null ? 0 : course.edge(start, 0);
    double last = end == null ? 1 : course.edge(end, 1);
    int steps = loop || line.bend != 0 ? CURVE_STEPS : 1;
    List<Point2D> points =
        IntStream.rangeClosed(0, steps)
            .mapToObj(step -> course.at(first + (last - first) * step / steps))
            .toList();
    if (last > first) {
      line.paint(sheet, points);
    }
    for (int i = 1; i < points.size() && line.weight != Part.Weight.FAINT; i += 4) {
      placer.avoid(new Line2D.Double(points.get(i - 1), points.get(Math.min(steps, i + 3))));
    }
    Point2D middle = course.at((first + last) / 2);
    addLabel(
        line.label, line, new Rectangle2D.Double(middle.getX() - 1, middle.getY() - 1, 2, 2), side);
  }
}
