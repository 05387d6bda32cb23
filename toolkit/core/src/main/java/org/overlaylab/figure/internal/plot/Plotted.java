package org.overlaylab.figure.internal.plot;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.overlaylab.figure.Legend;
import org.overlaylab.figure.internal.export.Text;
import org.overlaylab.figure.internal.page.Looks;
import org.overlaylab.figure.internal.page.PageSettings;
import org.overlaylab.figure.internal.page.Pane;
import org.overlaylab.figure.internal.page.Piece;
import tech.tablesaw.api.Table;

/**
 * A plot as one panel of a page.
 *
 * @param leastX what the x axis shows besides the plot's own values
 * @param leastY the same for the y axis, or for a heat map's colours
 * @param ghost another plot to draw faintly beneath it
 * @param bareY whether the neighbour on the left has the y axis's numbers and label for both
 * @param barless whether the neighbour on the right has a heat map's colour bar for both
 */
public record Plotted(
    Plot plot, Extent leastX, Extent leastY, @Nullable Plot ghost, boolean bareY, boolean barless)
    implements Piece {
  /** A plot on its own. */
  public Plotted(Spec spec) {
    this(new Plot(spec), Extent.NONE, Extent.NONE, null, false, false);
  }

  /** Fails if its axes cannot show its values. */
  public void check() {
    ranges();
  }

  /** Its chart as a page of its own, which XChart's encoders can paint. */
  public XYChart alone(PageSettings layout) {

    return new Charts(this, new Text(layout.theme.fonts()), new Looks(layout.theme.series()))
        .build(layout.legend == Legend.LINE_ENDS)
        .alone(layout);
  }

  /** The span of its x axis, without the margins. */
  public Extent x() {
    return ranges().xExtent;
  }

  /** The span of its y axis, or of a heat map's colours. */
  public Extent y() {
    return ranges().yExtent;
  }

  /** With axes that show these spans too, but for ends that the user has fixed. */
  public Plotted showing(Extent x, Extent y) {
    return new Plotted(plot, leastX.union(x), leastY.union(y), ghost, bareY, barless);
  }

  /** Over the ghost of another plot, if the two can be compared. */
  public Plotted over(Plotted other) {
    boolean fits =
        axes().equals(other.axes())
            && plot.categories.equals(other.plot.categories)
            && plot.rowNames.equals(other.plot.rowNames)
            && plot.spec.kind != Spec.Kind.HEAT_MAP;
    return fits
        ? new Plotted(plot, leastX, leastY, other.plot, bareY, barless)
            .showing(other.x(), other.y())
        : this;
  }

  /** Without the numbers and label of its y axis, if those of the plot on its left are the same. */
  public Plotted beside(Plotted left) {
    boolean same = ranges().y.sameAs(left.ranges().y) && plot.yTitle().equals(left.plot.yTitle());
    return new Plotted(plot, leastX, leastY, ghost, same, barless);
  }

  /** Without a heat map's colour bar, if that of the plot on its right is the same. */
  public Plotted before(Plotted right) {
    boolean same =
        right.plot.spec.kind == Spec.Kind.HEAT_MAP
            && y().equals(right.y())
            && plot.measureHeading(plot.measures())
                .equals(right.plot.measureHeading(right.plot.measures()));
    return new Plotted(plot, leastX, leastY, ghost, bareY, same);
  }

  /** A value that is equal for plots whose axes mean the same. */
  public List<Object> axes() {
    Spec spec = plot.spec;
    return List.of(
        spec.kind, plot.xColumn, plot.measures(), plot.xTitle(), plot.yTitle(), logX(), logY());
  }

  /** Whether the x axis is logarithmic. */
  public boolean logX() {
    return plot.spec.xAxis.log();
  }

  /** Whether the y axis is logarithmic. */
  public boolean logY() {
    return plot.spec.yAxis.log();
  }

  Ranges ranges() {
    return new Ranges(plot, leastX, leastY);
  }

  @Override
  public Table data() {
    return PlotData.of(plot, ranges());
  }

  @Override
  public List<String> notes() {
    return Stream.concat(plot.notes().stream(), ranges().notes().stream()).toList();
  }

  @Override
  public Pane pane(Text text, Looks looks, boolean namesAtEnds) {
    return new Charts(this, text, looks).build(namesAtEnds);
  }
}
