package org.overlaylab.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.lang3.Validate;
import org.knowm.xchart.XYChart;
import org.overlaylab.experiment.Standings;
import org.overlaylab.figure.internal.Composition;
import org.overlaylab.figure.internal.PictureSource;
import org.overlaylab.figure.internal.page.PageSettings;
import org.overlaylab.figure.internal.page.Slot;
import org.overlaylab.figure.internal.plot.Plotted;
import org.overlaylab.figure.internal.plot.References;
import org.overlaylab.figure.internal.plot.Spec;
import org.overlaylab.sim.internal.JavaSource;
import tech.tablesaw.api.Table;

/**
 * A plot of a table, ready for print. Each call returns a new figure.
 *
 * <pre>{@code Figure.lines(table).x("overlap").y("link_gain").by("epsilon").save("fig4.pdf");}
 * </pre>
 *
 * <p>Rows that share a point are averaged, and their 95% Student-t interval is drawn. As in {@code
 * Stats}, each seed is one sample, and without a {@code seed} column each row is. A summary keeps
 * its intervals. A factor whose levels would share a point gets a series for each level, unless
 * {@link #averageOver} names it.
 */
public final class Figure extends PagedPicture<Figure> {

  private final Spec spec;

  private Figure(Spec spec, PageSettings layout, PictureSource script) {
    super(layout, script);
    this.spec = spec;
  }

  private static Figure of(Spec.Kind kind, String factory, Table table) {
    Spec spec = new Spec(kind, table);
    PictureSource script = PictureSource.of("Figure." + factory + "(").then(spec.provenance);
    return new Figure(spec, new PageSettings(), script.then(")"));
  }

  /** Lines through the means of {@link #y} at each {@link #x}. */
  public static Figure lines(Table table) {
    return of(Spec.Kind.LINES, "lines", table);
  }

  /** A group of bars for each value of {@link #x}, with a bar for each series. */
  public static Figure bars(Table table) {
    return of(Spec.Kind.BARS, "bars", table);
  }

  /** The share of rows at or below each value of {@link #x}. */
  public static Figure cdf(Table table) {
    return of(Spec.Kind.CDF, "cdf", table);
  }

  /** The share of rows above each value of {@link #x}; with {@link #logY}, it shows the tail. */
  public static Figure ccdf(Table table) {
    return of(Spec.Kind.CCDF, "ccdf", table);
  }

  /** The median, quartiles, Tukey's whiskers and outliers of {@link #y} for each {@link #x}. */
  public static Figure boxes(Table table) {
    return of(Spec.Kind.BOXES, "boxes", table);
  }

  /** A row for each name in {@link #y}, with the mean of {@link #x} and its interval. */
  public static Figure intervals(Table table) {
    return of(Spec.Kind.INTERVALS, "intervals", table);
  }

  /** The mean of {@link #value} for each pair of {@link #x} and {@link #y}. */
  public static Figure heatMap(Table table) {
    return of(Spec.Kind.HEAT_MAP, "heatMap", table);
  }

  /** A point for each row; or, with {@link #label}, for each named group of rows. */
  public static Figure scatter(Table table) {
    return of(Spec.Kind.SCATTER, "scatter", table);
  }

  /** Figures and drawings side by side, as (a), (b) and so on, with one legend. */
  public static Panels panels(Picture... pictures) {
    return Panels.of(List.of(pictures));
  }

  /** An arena's curves of stretch against messages, beside its ranking at the usual budget. */
  public static Panels arena(Standings standings) {
    return arena(standings, standings.budget());
  }

  /** The same, at a budget of control messages a peer. */
  public static Panels arena(Standings standings, double budget) {
    return ArenaFigure.of(standings, budget);
  }

  /** A panel for each value of a column, on shared axes. Finish the figure first. */
  public Panels panelsBy(String column) {
    List<Slot> slots = new ArrayList<>();
    spec.split(column).forEach((name, part) -> slots.add(new Slot(new Plotted(part), name, null)));
    return Panels.sharing(slots, layout, script.call("panelsBy", column));
  }

  /** The column along the horizontal axis. */
  public Figure x(String column) {
    String known = (spec.kind.measuresX() ? spec.numeric(column) : spec.known(column)).get(0);
    return with(copy -> copy.x = known, "x", column);
  }

  /** The column along the vertical axis; several make a series each. */
  public Figure y(String... columns) {
    Validate.isTrue(
        !spec.kind.isDistribution(), "A CDF has shares on its y axis: name its column with x.");
    Validate.isTrue(!spec.kind.hasRows() || columns.length == 1, "This figure takes one y column.");
    List<String> known = spec.kind.hasRows() ? spec.known(columns) : spec.numeric(columns);
    return with(copy -> copy.y = known, "y", (Object[]) columns);
  }

  /** Makes a series for each combination of these columns' values. */
  public Figure by(String... columns) {
    Validate.isTrue(
        spec.kind != Spec.Kind.HEAT_MAP, "A heat map has no series: use x, y and value.");
    return with(copy -> copy.by = spec.known(columns), "by", (Object[]) columns);
  }

  /** Lets colour stand for this column, and dashes for the other columns of by and y. */
  public Figure colorBy(String column) {
    Validate.isTrue(
        spec.kind != Spec.Kind.HEAT_MAP, "A heat map has no series: use x, y and value.");
    return with(copy -> copy.colorBy = spec.known(column).get(0), "colorBy", column);
  }

  /** Pools the levels of these factors, which would otherwise get a series each. */
  public Figure averageOver(String... columns) {
    return with(copy -> copy.averaged = spec.known(columns), "averageOver", (Object[]) columns);
  }

  /** For lines whose x is measured too: a point for each value of this column, joined by x. */
  public Figure along(String column) {
    Validate.isTrue(
        spec.kind == Spec.Kind.LINES, "Only lines take along: a scatter plot takes label.");
    return with(copy -> copy.along = spec.known(column).get(0), "along", column);
  }

  /** The column that colours a heat map. */
  public Figure value(String column) {
    Validate.isTrue(spec.kind == Spec.Kind.HEAT_MAP, "Only a heat map takes value: use y.");
    return with(copy -> copy.value = spec.numeric(column).get(0), "value", column);
  }

  /** In a scatter plot, makes one labelled point of the rows that agree in these columns. */
  public Figure label(String... columns) {
    Validate.isTrue(spec.kind == Spec.Kind.SCATTER, "Only a scatter plot takes label: use by.");
    return with(copy -> copy.label = spec.known(columns), "label", (Object[]) columns);
  }

  /** In a scatter plot, joins the points that none betters, where less is better on both axes. */
  public Figure paretoFront() {
    Validate.isTrue(spec.kind == Spec.Kind.SCATTER, "Only a scatter plot takes paretoFront.");
    return with(copy -> copy.paretoFront = true, "paretoFront");
  }

  /** Draws the intervals of lines as bands, which is the default if any line is crowded. */
  public Figure bands() {
    Validate.isTrue(spec.kind == Spec.Kind.LINES, "Only lines take bands.");
    return with(copy -> copy.bands = true, "bands");
  }

  /** Draws intervals as error bars, however close the points are. */
  public Figure errorBars() {
    Validate.isTrue(spec.kind == Spec.Kind.LINES, "Only lines have a choice of error bars.");
    return with(copy -> copy.bands = false, "errorBars");
  }

  /** Adds a curve, such as a theory's. It is left out where it is NaN or infinite. */
  public Figure reference(String label, DoubleUnaryOperator curve) {
    PictureSource call = script.then(".reference(" + JavaSource.of(label) + ", x -> ...)");
    String why = "the curve " + JavaSource.of(label) + " is your own code: put it in for the dots";
    return new Figure(
        spec.with(copy -> copy.add(References.curve(label, curve))), layout, call.blocked(why));
  }

  /** Adds a horizontal line. An empty label keeps a reference out of the legend. */
  public Figure reference(String label, double y) {
    return with(copy -> copy.add(References.level(label, y)), "reference", label, y);
  }

  /** Adds a line through the means of another table. */
  public Figure reference(String label, Table table, String x, String y) {
    Spec other = new Spec(Spec.Kind.LINES, table);
    PictureSource call =
        script
            .then(".reference(" + JavaSource.of(label) + ", ")
            .then(other.provenance)
            .then(", " + JavaSource.of(x) + ", " + JavaSource.of(y) + ")");
    return new Figure(
        spec.with(copy -> copy.add(References.table(label, other, x, y))), layout, call);
  }

  /** Adds a vertical line. */
  public Figure referenceX(String label, double x) {
    return with(copy -> copy.add(References.upright(label, x)), "referenceX", label, x);
  }

  /** Marks a paper's value with a star in its series' colour, at a number or a category. */
  public Figure published(String series, Object x, double y) {
    return with(copy -> copy.add(new Spec.Published(series, x, y, y)), "published", series, x, y);
  }

  /** Marks a range that a paper gives. The series is "" in a figure that has but one. */
  public Figure published(String series, Object x, double low, double high) {
    Spec.Published mark = new Spec.Published(series, x, low, high);
    return with(copy -> copy.add(mark), "published", series, x, low, high);
  }

  /** Makes the horizontal axis logarithmic; every value on it must be above 0. */
  public Figure logX() {
    return with(copy -> copy.xAxis = copy.xAxis.logarithmic(), "logX").checked();
  }

  /** Makes the vertical axis logarithmic; every mean on it must be above 0. */
  public Figure logY() {
    return with(copy -> copy.yAxis = copy.yAxis.logarithmic(), "logY").checked();
  }

  /** The range of the horizontal axis. An end that is NaN follows the data. */
  public Figure xRange(double min, double max) {
    return with(copy -> copy.xAxis = copy.xAxis.ranged(min, max), "xRange", min, max);
  }

  /** The range of the vertical axis. An end that is NaN follows the data. */
  public Figure yRange(double min, double max) {
    return with(copy -> copy.yAxis = copy.yAxis.ranged(min, max), "yRange", min, max);
  }

  /** Replaces the horizontal axis's label, which by default comes from its column's name. */
  public Figure xLabel(String text) {
    return with(copy -> copy.xAxis = copy.xAxis.labelled(text), "xLabel", text);
  }

  /** Replaces the vertical axis's label. */
  public Figure yLabel(String text) {
    return with(copy -> copy.yAxis = copy.yAxis.labelled(text), "yLabel", text);
  }

  /** Shows a column's name, a category or a legend entry as other text. */
  public Figure rename(String name, String text) {
    return with(copy -> copy.rename(name, text), "rename", name, text);
  }

  /**
   * A new XChart chart of this figure, measured in points. Changes to its titles, ranges and series
   * show when XChart paints it, and do not affect the figure.
   */
  public XYChart chart() {
    Plotted plot = new Plotted(spec);
    say(plot.notes());
    return plot.alone(layout);
  }

  @Override
  protected Composition compose() {
    return Composition.of(new Plotted(spec), layout);
  }

  /** The chain, the first of the plotted values, and what they leave out. */
  @Override
  public String toString() {
    return script.chain()
        + "\n"
        + (spec.missing().isEmpty() ? brief() : "  Still needs " + spec.missing());
  }

  private Figure with(Consumer<Spec> change, String method, Object... arguments) {
    return new Figure(spec.with(change), layout, script.call(method, arguments));
  }

  @Override
  Figure on(PageSettings page, PictureSource chain) {
    return new Figure(spec.with(copy -> copy.page = page), page, chain);
  }

  /** Fails now, rather than on display, if the values that are known so far cannot be drawn. */
  private Figure checked() {
    if (spec.missing().isEmpty()) {
      new Plotted(spec).check();
    }
    return this;
  }
}
