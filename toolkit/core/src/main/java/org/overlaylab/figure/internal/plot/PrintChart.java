package org.overlaylab.figure.internal.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.overlaylab.figure.internal.export.Text;
import org.overlaylab.figure.internal.page.Key;
import org.overlaylab.figure.internal.page.Page;
import org.overlaylab.figure.internal.page.PageSettings;
import org.overlaylab.figure.internal.page.Pane;
import org.overlaylab.figure.internal.page.Pens;

/**
 * An XChart chart for print, in points. XChart holds and paints the series. All text is set here,
 * since XChart's needs a system font, is saved as outlines, follows the locale and can collide.
 */
final class PrintChart extends XYChart implements Pane {
  /** Something painted along with the series. */
  @FunctionalInterface
  interface Layer {
    void paint(Graphics2D g, Frame frame);
  }

  static final int MARKER_SIZE = 4;
  private static final int TALLEST_CELLS = 600;
  private static final int TALLEST_ROWS = 3000;

  final List<Layer> beneath = new ArrayList<>();
  final List<Layer> above = new ArrayList<>();
  final List<Layer> outside = new ArrayList<>();

  /** Entries of the legend that stand for no single series. */
  final List<Key.Entry> keys = new ArrayList<>();

  /** Legend samples that are not a line with a marker, by series. */
  final Map<String, BiConsumer<Graphics2D, Rectangle2D>> samples = new HashMap<>();

  /** The series that {@link DenseLines} paints, with the points that may have a marker. */
  final Map<String, IntPredicate> marked = new HashMap<>();

  /** The points whose intervals a legend inside the plot should not cover. */
  final List<Plot.Point> spans = new ArrayList<>();

  /** The most lines of text that stand in one row of the plot. */
  int linesInRow;

  double rightMargin;
  boolean bareY;

  private final Text text;
  private final Scale x;
  private final Scale y;
  private PageSettings layout = new PageSettings();
  private double longestRowName;

  PrintChart(Text text, Scale x, Scale y) {
    super(PageSettings.ONE_COLUMN, PageSettings.ONE_COLUMN);
    this.text = text;
    this.x = x;
    this.y = y;
    XYStyler style = getStyler();
    style.setXAxisMin(x.min()).setXAxisMax(x.max()).setXAxisLogarithmic(x.log());
    style.setYAxisMin(y.min()).setYAxisMax(y.max()).setYAxisLogarithmic(y.log());
    style.setAxisTitlesVisible(false).setAxisTicksVisible(false).setPlotTicksMarksVisible(false);
    style.setPlotGridLinesVisible(false).setPlotMargin(0);
    // No room for XChart's own ticks, so it does not search for any.
    style.setXAxisTickMarkSpacingHint(Integer.MAX_VALUE);
    style.setYAxisTickMarkSpacingHint(Integer.MAX_VALUE);
    style.setChartTitleVisible(false).setLegendVisible(false).setChartPadding(0);
    style.setPlotContentSize(1).setPlotBorderVisible(false).setMarkerSize(MARKER_SIZE);
    style.setPlotBackgroundColor(Color.WHITE).setChartBackgroundColor(Color.WHITE);
  }

  /** Makes it a page of its own, which XChart's encoders can paint. */
  PrintChart alone(PageSettings page) {
    layout = page;
    setTitle(page.title);
    setWidth(page.width);
    setHeight(page(page.width, page.height).height());
    return this;
  }

  Page page(int width, int height) {
    PageSettings sized =
        layout.with(
            copy -> {
              copy.title = getTitle();
              copy.width = width;
              copy.height = height;
            });
    return new Page(text, List.of(new Page.Panel(this, "", null)), sized);
  }

  @Override
  public void paint(Graphics2D g, int width, int height) {
    page(width, height).paint(g);
    setWidth(width);
    setHeight(height);
  }

  @Override
  public boolean hasAxes() {
    return true;
  }

  @Override
  public void offer(double width) {
    longestRowName = width * (x.categories().isEmpty() ? 0.52 : 0.4);
  }

  @Override
  public int heightFor(int width) {
    double names =
        y.categories().stream()
            .mapToDouble(
                name -> Text.height(text.fit(name, Text.SMALL, longestRowName), Text.SMALL) + 4)
            .reduce(linesInRow > 1 ? linesInRow * 12.5 : 0, Math::max);
    int rows =
        (int)
            Math.min(
                x.categories().isEmpty() ? TALLEST_ROWS : TALLEST_CELLS,
                Math.ceil(names * y.categories().size()));
    if (rows > 0 && x.categories().isEmpty()) {
      return rows + 8;
    }
    return Math.max(rows, width > 300 ? 180 : Math.max(80, Math.min(138, width * 4 / 5)));
  }

  @Override
  public Margins around(int width, int height) {
    Frame frame = frame(new Rectangle2D.Double(0, 0, width, height));
    double left = bareY ? Frame.TICK : yDepth(frame);
    double right = 1 + rightMargin;
    boolean slanted = frame.xTicks().slanted;
    for (Ticks.Tick tick : frame.xTicks().all) {
      double label = text.width(tick.label(), Text.SMALL);
      double at = frame.left(tick.value());
      left = Math.max(left, label * (slanted ? 0.7 : 0.5) - at);
      right = Math.max(right, (slanted ? 0 : label / 2) + at - width - 1);
    }
    return new Margins(left, 2, right, xDepth(frame) - 1);
  }

  private double xDepth(Frame frame) {
    return Frame.depth(frame.xTicks()) + Text.height(xTitle(frame), Text.NORMAL);
  }

  private double yDepth(Frame frame) {
    return Text.height(yTitle(frame), Text.NORMAL)
        + 2
        + frame.yTicks().widest()
        + Frame.LABEL_OFFSET;
  }

  private Frame frame(Rectangle2D area) {
    XYStyler style = getStyler();
    Scale across = current(x, style.getXAxisMin(), style.getXAxisMax(), style.isXAxisLogarithmic());
    Scale up = current(y, style.getYAxisMin(), style.getYAxisMax(), style.isYAxisLogarithmic());
    return new Frame(
        text,
        area,
        across,
        up,
        new Ticks(text, across, area.getWidth(), true),
        new Ticks(text, up, area.getHeight(), false, longestRowName));
  }

  private static Scale current(
      Scale scale, @Nullable Double min, @Nullable Double max, boolean log) {
    return new Scale(
        min == null ? scale.min() : min,
        max == null ? scale.max() : max,
        log,
        scale.categories(),
        scale.values());
  }

  @Override
  public void paintIn(Graphics2D g, Rectangle2D area, Rectangle2D cell) {
    Frame frame = frame(area);
    paintSeries(g, frame);
    frame.paintAxes(g, bareY);
    if (x.categories().isEmpty() && frame.yTicks().all.size() < y.categories().size()) {
      text.complain(
          "Only some rows have room for their names. Give the figure a larger size(...).");
    }
    text.set(xTitle(frame), Text.NORMAL, area.getCenterX(), area.getMaxY() + xDepth(frame), 0.5, 1)
        .paint(g);
    if (!bareY) {
      text.set(
              yTitle(frame),
              Text.NORMAL,
              area.getX() - yDepth(frame) - 1,
              area.getCenterY(),
              0.5,
              0)
          .paintTurned(g, 90);
    }
    outside.forEach(layer -> layer.paint(g, frame));
  }

  private void paintSeries(Graphics2D g, Frame frame) {
    Rectangle2D area = frame.area();
    // XChart fills the plot area and then paints series in order, so the first paints what is
    // beneath the others. Its marker is the only hook that XChart has there.
    Map<String, XYSeries> own = new LinkedHashMap<>(seriesMap);
    List<XYSeries> lines = own.values().stream().filter(this::isPaintedHere).toList();
    Shape outerClip = g.getClip();
    try {
      g.clip(area);
      seriesMap.clear();
      XYSeries backdrop = addSeries("\0", new double[] {x.max()}, new double[] {y.max()});
      backdrop.setMarker(hook(g, area, () -> paintBeneath(g, frame, lines)));
      seriesMap.putAll(own);
      lines.forEach(series -> series.setEnabled(false));
      g.translate(area.getX(), area.getY());
      super.paint(g, (int) area.getWidth(), (int) area.getHeight());
      g.translate(-area.getX(), -area.getY());
      above.forEach(layer -> layer.paint(g, frame));
    } finally {
      g.setClip(outerClip);
      seriesMap.remove("\0");
      lines.forEach(series -> series.setEnabled(true));
    }
  }

  private static Marker hook(Graphics2D g, Rectangle2D area, Runnable painter) {
    return new Marker() {
      @Override
      public void paint(Graphics2D same, double left, double top, int size) {
        g.translate(-area.getX(), -area.getY());
        painter.run();
        g.translate(area.getX(), area.getY());
      }
    };
  }

  private boolean isPaintedHere(XYSeries series) {
    XYSeriesRenderStyle style = series.getXYSeriesRenderStyle();
    return series.isEnabled()
        && marked.containsKey(series.getName())
        && (style == XYSeriesRenderStyle.Step || style == XYSeriesRenderStyle.Line);
  }

  private void paintBeneath(Graphics2D g, Frame frame, List<XYSeries> lines) {
    frame.paintGrid(g);
    beneath.forEach(layer -> layer.paint(g, frame));
    lines.forEach(series -> DenseLines.paintLine(g, frame, series));
    for (int i = 0; i < lines.size(); i++) {
      XYSeries series = lines.get(i);
      IntPredicate allowed = Objects.requireNonNull(marked.get(series.getName()));
      g.setColor(series.getMarkerColor());
      for (Point2D at : DenseLines.markers(frame, series, allowed, (i + 0.5) / lines.size())) {
        series.getMarker().paint(g, at.getX(), at.getY(), getStyler().getMarkerSize());
      }
    }
  }

  @Override
  public int covered(Rectangle2D area, Rectangle2D box) {
    Frame frame = frame(area);
    Stream<Line2D> lines =
        seriesMap.values().stream().flatMap(series -> DenseLines.segments(frame, series).stream());
    Stream<Line2D> intervals = spans.stream().flatMap(span -> Whiskers.of(frame, span).stream());
    return (int) Stream.concat(lines, intervals).filter(line -> line.intersects(box)).count();
  }

  private String xTitle(Frame frame) {
    return text.fit(getXAxisTitle(), Text.NORMAL, frame.area().getWidth() + 4);
  }

  private String yTitle(Frame frame) {
    return text.fit(getYAxisTitle(), Text.NORMAL, frame.area().getHeight() + 6);
  }

  @Override
  public List<Key.Entry> entries() {
    List<Key.Entry> entries = new ArrayList<>();
    for (XYSeries series : seriesMap.values()) {
      if (series.isShowInLegend() && series.isEnabled()) {
        BiConsumer<Graphics2D, Rectangle2D> sample = samples.get(series.getName());
        String look = (sample == null ? "line " : "bar ") + series.getMarkerColor();
        Key.Group group =
            Pens.GREY.equals(series.getLineColor()) ? Key.Group.OTHER : Key.Group.SERIES;
        entries.add(
            new Key.Entry(
                series.getLabel().stripTrailing(),
                look,
                group,
                sample == null ? (g, box) -> sample(g, box, series) : sample));
      }
    }
    entries.addAll(keys);
    return entries;
  }

  private static void sample(Graphics2D g, Rectangle2D box, XYSeries series) {
    boolean line = series.getXYSeriesRenderStyle() != XYSeriesRenderStyle.Scatter;
    DenseLines.sample(g, box, series.getLineColor(), line ? series.getLineStyle() : null);
    g.setColor(series.getMarkerColor());
    series.getMarker().paint(g, box.getCenterX(), box.getCenterY(), MARKER_SIZE);
  }
}
