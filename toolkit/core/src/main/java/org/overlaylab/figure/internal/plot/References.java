package org.overlaylab.figure.internal.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.lang3.Validate;
import org.overlaylab.sim.internal.Numbers;

/** The kinds of reference line. */
public final class References {
  private static final int SAMPLES = 80;

  private References() {}

  /** A function of x. */
  public static Spec.Reference curve(String label, DoubleUnaryOperator function) {
    return new Spec.Reference(
        label,
        Spec.Reach.Y,
        (x, y) -> {
          requireNumbers(label, x);
          return IntStream.rangeClosed(0, SAMPLES)
              .mapToDouble(i -> i == SAMPLES ? x.max() : x.valueAt((double) i / SAMPLES))
              .mapToObj(at -> Plot.Point.at(at, function.applyAsDouble(at)))
              .filter(p -> Double.isFinite(p.y().mean()) && (!y.log() || p.y().mean() > 0))
              .toList();
        },
        null);
  }

  /** A horizontal line. */
  public static Spec.Reference level(String label, double value) {
    requireFinite(label, value);
    return new Spec.Reference(
        label,
        Spec.Reach.Y,
        (x, y) -> List.of(Plot.Point.at(x.min(), value), Plot.Point.at(x.max(), value)),
        null);
  }

  /** A vertical line. */
  public static Spec.Reference upright(String label, double value) {
    requireFinite(label, value);
    return new Spec.Reference(
        label,
        Spec.Reach.X,
        (x, y) -> {
          requireNumbers(label, x);
          return List.of(Plot.Point.at(value, y.min()), Plot.Point.at(value, y.max()));
        },
        null);
  }

  /** The means of another table, at the figure's own categories if it has any. */
  public static Spec.Reference table(String label, Spec lines, String xColumn, String yColumn) {
    lines.x = xColumn;
    lines.y = List.of(yColumn);
    // The figure checks that it was asked to pool what this pools.
    lines.averaged = lines.table.columnNames();
    Plot plot = new Plot(lines);
    return new Spec.Reference(label, Spec.Reach.BOTH, (x, y) -> along(x, plot, label), plot);
  }

  private static List<Plot.Point> along(Scale x, Plot plot, String label) {
    List<Plot.Point> points = new ArrayList<>();
    for (Plot.Point point : plot.points()) {
      double at = point.x().mean();
      if (!x.categories().isEmpty() || !plot.categories.isEmpty()) {
        String name = plot.categories.isEmpty() ? Numbers.brief(at) : plot.categories.get((int) at);
        at = x.categories().indexOf(name);
        Validate.isTrue(
            at >= 0, "The reference \"%s\" has %s, which is not on the x axis.", label, name);
      }
      points.add(Plot.Point.at(at, point.y().mean()));
    }
    points.sort(Comparator.comparingDouble(point -> point.x().mean()));
    return points;
  }

  /** A published value as a point in the middle of its range. */
  static Plot.Point published(Spec.Published mark, Plot plot) {
    Object x = mark.x();
    String name = x instanceof Number number ? Numbers.brief(number.doubleValue()) : x.toString();
    int category = plot.categories.indexOf(plot.spec.renamed(name));
    Validate.isTrue(
        plot.categories.isEmpty() ? x instanceof Number : category >= 0,
        "A value is published at %s, but the x axis has %s",
        name,
        plot.categories.isEmpty() ? "numbers." : String.join(", ", plot.categories));
    double at = category < 0 ? ((Number) x).doubleValue() : category;
    Estimate y =
        mark.low() == mark.high()
            ? Estimate.exact(mark.low(), 0)
            : new Estimate((mark.low() + mark.high()) / 2, mark.low(), mark.high(), 0);
    return new Plot.Point(Estimate.exact(at, 0), y, "");
  }

  private static void requireFinite(String label, double value) {
    Validate.isTrue(
        Double.isFinite(value), "The reference \"%s\" must be finite, not %s", label, value);
  }

  private static void requireNumbers(String label, Scale x) {
    Validate.isTrue(
        x.categories().isEmpty(),
        "The reference \"%s\" needs numbers on the x axis, which shows categories.",
        label);
  }
}
