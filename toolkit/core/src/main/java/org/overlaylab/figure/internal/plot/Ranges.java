package org.overlaylab.figure.internal.plot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apache.commons.lang3.Validate;
import org.overlaylab.sim.internal.Numbers;

/** Chooses the ranges of a plot's axes, and finds its references within them. */
final class Ranges {
  static final double PADDING = 0.035;
  private static final double LABEL_PADDING = 0.09;

  final Scale x;
  final Scale y;
  final List<Plot.Series> references = new ArrayList<>();

  /** The published values, each as a series of one point under the name of its own series. */
  final List<Plot.Series> published = new ArrayList<>();

  final Extent xExtent;

  /** For a heat map, the span of its colours. */
  final Extent yExtent;

  private final Plot plot;
  private final Spec spec;
  private final Extent leastX;
  private final Extent leastY;

  Ranges(Plot plot, Extent leastX, Extent leastY) {
    this.plot = plot;
    this.leastX = leastX;
    this.leastY = leastY;
    spec = plot.spec;
    List<Plot.Point> points = new ArrayList<>(plot.points());
    for (Spec.Published mark : spec.published) {
      Plot.Point point = References.published(mark, plot);
      published.add(new Plot.Series(plot.shown(mark.series()), "", List.of(point)));
      points.add(point);
    }
    List<Estimate> xs = new ArrayList<>(points.stream().map(Plot.Point::x).toList());
    List<Estimate> ys = new ArrayList<>(points.stream().map(Plot.Point::y).toList());
    for (Plot.Point point : points) {
      Plot.Box box = point.box();
      if (box != null) {
        // A log axis may not reach a whisker's end, but it must hold the box.
        ys.add(new Estimate(box.lower(), box.lower(), box.upper(), point.y().n()));
      }
      if (box != null && !box.outliers().isEmpty()) {
        double least = Collections.min(box.outliers());
        ys.add(new Estimate(point.y().mean(), least, Collections.max(box.outliers()), 0));
      }
    }
    // A curve spans the x axis, so those that widen that axis come first; uprights likewise.
    Scale dataX = across(xs);
    Scale dataY = up(ys);
    for (Spec.Reference reference : spec.references) {
      if (reference.reach() != Spec.Reach.Y) {
        reference.curve().points(dataX, dataY).forEach(point -> xs.add(point.x()));
      }
    }
    Scale wideX = across(xs);
    for (Spec.Reference reference : spec.references) {
      if (reference.reach() != Spec.Reach.X) {
        reference.curve().points(wideX, dataY).forEach(point -> ys.add(point.y()));
      }
    }
    Scale wideY = up(ys);
    xExtent = extent(wideX);
    yExtent =
        spec.kind == Spec.Kind.HEAT_MAP
            ? ys.stream()
                .map(value -> new Extent(value.mean(), value.mean()))
                .reduce(leastY, Extent::union)
            : extent(wideY);
    x = padded(wideX, true);
    y = padded(wideY, spec.kind != Spec.Kind.BARS);
    for (Spec.Reference reference : spec.references) {
      references.add(new Plot.Series(reference.label(), "", reference.curve().points(wideX, y)));
    }
    if (spec.paretoFront) {
      double[] across = Plot.means(plot.points(), Plot.Point::x);
      double[] up = Plot.means(plot.points(), Plot.Point::y);
      List<Plot.Point> front =
          front(across, up).stream().map(i -> Plot.Point.at(across[i], up[i])).toList();
      references.add(new Plot.Series(spec.renamed("Pareto front"), "", front));
    }
  }

  /** What the axes leave out. A distribution plainly runs on, and a row is marked at the edge. */
  List<String> notes() {
    List<Plot.Point> points = plot.points();
    List<String> notes = new ArrayList<>();
    ToIntFunction<Plot.Point> values = point -> spec.drawsEachRow() ? point.x().n() : 1;
    int outside =
        points.stream()
            .filter(p -> !x.shows(p.x().mean()) || !y.shows(p.y().mean()))
            .mapToInt(values)
            .sum();
    if (outside > 0 && !spec.kind.isDistribution() && !spec.kind.hasRows()) {
      int all = points.stream().mapToInt(values).sum();
      notes.add(outside + " of " + all + " values lie outside the range of the axes.");
    }
    if (y.log() && points.stream().anyMatch(Ranges::reachesZero)) {
      notes.add("Some values are 0 or less, so whiskers or outliers run off the log axis.");
    }
    return notes;
  }

  private static boolean reachesZero(Plot.Point point) {
    Plot.Box box = point.box();
    return box != null
        && (point.y().low() <= 0 || box.outliers().stream().anyMatch(value -> value <= 0));
  }

  private static Extent extent(Scale scale) {
    return scale.categories().isEmpty() ? new Extent(scale.min(), scale.max()) : Extent.NONE;
  }

  /** The indices of the points that no other betters, where less is better on both axes. */
  static List<Integer> front(double[] x, double[] y) {
    Comparator<Integer> order =
        Comparator.<Integer>comparingDouble(i -> x[i]).thenComparingDouble(i -> y[i]);
    List<Integer> front = new ArrayList<>();
    for (int i : IntStream.range(0, x.length).boxed().sorted(order).toList()) {
      if (front.isEmpty() || y[i] < y[front.get(front.size() - 1)]) {
        front.add(i);
      }
    }
    return front;
  }

  private Scale across(List<Estimate> values) {
    return plot.categories.isEmpty()
        ? numeric(values, spec.xAxis, leastX, "x", plot.xColumn, false)
        : named(plot.categories, spec.xAxis, "x");
  }

  private Scale up(List<Estimate> values) {
    if (spec.kind.hasRows()) {
      return named(plot.rowNames, spec.yAxis, "y");
    }
    // A distribution starts or ends at a share of 0, which a log axis leaves out.
    List<Estimate> shown =
        spec.kind.isDistribution() && spec.yAxis.log()
            ? values.stream().filter(value -> value.mean() > 0).toList()
            : values;
    return numeric(
        shown, spec.yAxis, leastY, "y", String.join(", ", spec.y), spec.kind == Spec.Kind.BARS);
  }

  private static Scale named(List<String> names, Spec.Axis axis, String which) {
    Validate.isTrue(
        !axis.log() && Double.isNaN(axis.min()) && Double.isNaN(axis.max()),
        "The %s axis shows categories, so it takes no range and no log scale.",
        which);
    return new Scale(-0.5, names.size() - 0.5, false, names, List.of());
  }

  private static Scale numeric(
      List<Estimate> values,
      Spec.Axis axis,
      Extent least,
      String which,
      String column,
      boolean fromZero) {
    double min = fromZero && !axis.log() ? 0 : Double.POSITIVE_INFINITY;
    double max = fromZero && !axis.log() ? 0 : Double.NEGATIVE_INFINITY;
    for (Estimate value : values) {
      if (axis.log() && value.mean() <= 0) {
        String source = value.n() == 0 ? "a reference" : "\"" + column + "\"";
        throw notPositive(which, source + " has " + Numbers.brief(value.mean()));
      }
      for (double end : new double[] {value.mean(), value.low(), value.high()}) {
        if (!Double.isNaN(end) && !(axis.log() && end <= 0)) {
          min = Math.min(min, end);
          max = Math.max(max, end);
        }
      }
    }
    min = Math.min(fromZero && axis.log() ? min / 2 : min, least.min());
    min = Double.isNaN(axis.min()) ? min : axis.min();
    max = Double.isNaN(axis.max()) ? Math.max(max, least.max()) : axis.max();
    if (axis.log() && Math.min(min, max) <= 0) {
      throw notPositive(which, "its range reaches " + Numbers.brief(Math.min(min, max)));
    }
    if (max - min <= 1e-9 * Math.abs(max)) {
      double center = Double.isNaN(axis.min()) ? max : min;
      double half = center == 0 ? 1 : Math.abs(center) / 10;
      min = Double.isNaN(axis.min()) && !(fromZero && center == 0) ? center - half : center;
      max = Double.isNaN(axis.max()) ? center + half : axis.max();
    }
    List<Double> distinct =
        values.stream().filter(v -> v.n() > 0).map(Estimate::mean).distinct().sorted().toList();
    return new Scale(min, max, axis.log(), List.of(), distinct);
  }

  private static IllegalArgumentException notPositive(String which, String cause) {
    return new IllegalArgumentException(
        "A logarithmic %s axis needs values above 0, but %s. Leave those values out, or use a linear axis."
            .formatted(which, cause));
  }

  /** Leaves room for markers at the ends. Bars stand on the axis itself. */
  private Scale padded(Scale scale, boolean belowToo) {
    if (!scale.categories().isEmpty()) {
      return scale;
    }
    double padding = spec.label.isEmpty() ? PADDING : LABEL_PADDING;
    double low = belowToo || scale.min() < 0 ? scale.valueAt(-padding) : scale.min();
    return scale.changed(low, scale.valueAt(1 + padding), scale.log());
  }
}
