package org.overlaylab.figure.internal.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.XYStyler;
import org.overlaylab.figure.internal.export.Anchor;
import org.overlaylab.figure.internal.export.Sheet;
import org.overlaylab.figure.internal.export.Text;
import org.overlaylab.figure.internal.page.Key;
import org.overlaylab.figure.internal.page.Page;
import org.overlaylab.figure.internal.page.PageSettings;
import org.overlaylab.figure.internal.page.Pane;
import org.overlaylab.figure.internal.page.Pens;

/**
 * An XChart chart for print, in points. XChart holds the series, so that a user can change them,
 * but paints only those that have a style which no figure has. Its text would need a system font,
 * be saved as outlines, follow the locale and collide.
 */
final class PrintChart extends XYChart implements Pane {
  /** Something painted along with the series. */
  @FunctionalInterface
  interface Layer {
    void paint(Sheet sheet, Frame frame);
  }

  private static final Set<XYSeriesRenderStyle> PLAIN =
      EnumSet.of(
          XYSeriesRenderStyle.Line,
          XYSeriesRenderStyle.Step,
          XYSeriesRenderStyle.Scatter,
          XYSeriesRenderStyle.PolygonArea);
  private static final Color CLEAR = new Color(0, true);
  private static final int TALLEST_CELLS = 600;
  private static final int TALLEST_ROWS = 3000;

  final List<Layer> beneath = new ArrayList<>();
  final List<Layer> above = new ArrayList<>();
  final List<Layer> outside = new ArrayList<>();

  /** Entries of the legend that stand for no single series. */
  final List<Key.Entry> keys = new ArrayList<>();

  /** Legend samples that are not a line with a marker, by series. */
  final Map<String, BiConsumer<Sheet, Rectangle2D>> samples = new HashMap<>();

  /** The series whose markers are thinned, with the points that may have one. */
  final Map<String, IntPredicate> marked = new HashMap<>();

  /** By series, its stripes on the stretch where it coincides with others. */
  final Map<String, XYSeries> stripes = new HashMap<>();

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
    style.setMarkerSize(Symbol.SIZE);
  }

  /** Makes it a page of its own, which XChart's encoders can paint. */
  PrintChart alone(PageSettings page) {
    // They are copies, which would not follow the user's changes to a series.
    stripes.clear();
    layout = page;
    setTitle(page.title);
    setWidth(page.width);
    setHeight(page(page.width, page.height).height());
    return this;
  }

  private Page page(int width, int height) {
    PageSettings sized = layout.sized(width, height).with(copy -> copy.title = getTitle());
    return new Page(text, List.of(new Page.Panel(this, "", null)), sized);
  }

  @Override
  public void paint(Graphics2D g, int width, int height) {
    if (!seriesMap.values().stream().allMatch(PrintChart::isPlain)) {
      // XChart gives looks to added series only as it paints, and the legend needs them first.
      paintOthers(
          new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics(), width, height);
    }
    page(width, height).print().paint(g);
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
    double row =
        y.categories().stream()
            .mapToDouble(
                name -> Text.height(text.fit(name, Text.SMALL, longestRowName), Text.SMALL) + 4)
            .reduce(linesInRow > 1 ? linesInRow * 12.5 : 0, Math::max);
    int most = x.categories().isEmpty() ? TALLEST_ROWS : TALLEST_CELLS;
    int rows = (int) Math.min(most, Math.ceil(row * y.categories().size()));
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
    Scale across = x.changed(style.getXAxisMin(), style.getXAxisMax(), style.isXAxisLogarithmic());
    Scale up = y.changed(style.getYAxisMin(), style.getYAxisMax(), style.isYAxisLogarithmic());
    Ticks xTicks = new Ticks(text, across, area.getWidth(), true);
    Ticks yTicks = new Ticks(text, up, area.getHeight(), false, longestRowName);
    return new Frame(area, across, up, xTicks, yTicks);
  }

  @Override
  public void paintIn(Sheet sheet, Rectangle2D area) {
    Frame frame = frame(area);
    Sheet inside = sheet.clipped(area);
    frame.paintGrid(inside);
    beneath.forEach(layer -> layer.paint(inside, frame));
    paintSeries(inside, frame);
    above.forEach(layer -> layer.paint(inside, frame));
    frame.paintAxes(sheet, bareY);
    if (x.categories().isEmpty() && frame.yTicks().all.size() < y.categories().size()) {
      text.complain(
          "Only some rows have room for their names. Give the figure a larger size(...).");
    }
    double foot = area.getMaxY() + xDepth(frame);
    sheet.write(xTitle(frame), Text.NORMAL, area.getCenterX(), foot, Anchor.BOTTOM);
    if (!bareY) {
      frame.writeUpright(sheet, yTitle(frame), area.getX() - yDepth(frame) - 1);
    }
    outside.forEach(layer -> layer.paint(sheet, frame));
  }

  private void paintSeries(Sheet sheet, Frame frame) {
    List<XYSeries> plain = seriesMap.values().stream().filter(PrintChart::isPlain).toList();
    List<XYSeries> shown = plain.stream().filter(XYSeries::isEnabled).toList();
    // References lie beneath the data, and solid lines beneath dashed ones, which they would hide.
    shown.stream()
        .sorted(
            Comparator.comparing((XYSeries series) -> !isReference(series))
                .thenComparing(series -> series.getLineStyle().getDashArray() != null))
        .forEach(series -> DenseLines.paintLine(sheet, frame, series));
    shown.stream()
        .flatMap(series -> Stream.ofNullable(stripes.get(series.getName())))
        .forEach(series -> DenseLines.paintLine(sheet, frame, series));
    List<XYSeries> thinned =
        shown.stream().filter(one -> marked.containsKey(one.getName())).toList();
    for (XYSeries series : shown) {
      double phase = (thinned.indexOf(series) + 0.5) / thinned.size();
      for (Point2D at : DenseLines.markers(frame, series, marked.get(series.getName()), phase)) {
        Symbol.paint(sheet, series, at.getX(), at.getY(), getStyler().getMarkerSize());
      }
    }
    if (plain.size() < seriesMap.size()) {
      Rectangle2D area = frame.area();
      sheet
          .placed(area.getX(), area.getY(), 1)
          .delegate(
              area, Pens.INK, g -> paintOthers(g, (int) area.getWidth(), (int) area.getHeight()));
    }
  }

  private static boolean isPlain(XYSeries series) {
    return series.getLineStyle() != null
        && PLAIN.contains(series.getXYSeriesRenderStyle())
        && series.getExtraValues() == null
        && !series.isSmooth();
  }

  private static boolean isReference(XYSeries series) {
    return Pens.GREY.equals(series.getLineColor());
  }

  /** Has XChart paint the series that are not plain, and nothing around them. */
  private void paintOthers(Graphics2D g, int width, int height) {
    XYStyler style = getStyler();
    style.setAxisTitlesVisible(false).setAxisTicksVisible(false).setPlotTicksMarksVisible(false);
    style.setPlotGridLinesVisible(false).setPlotMargin(0);
    // No room for XChart's own ticks, so it does not search for any.
    style.setXAxisTickMarkSpacingHint(Integer.MAX_VALUE);
    style.setYAxisTickMarkSpacingHint(Integer.MAX_VALUE);
    style.setChartTitleVisible(false).setLegendVisible(false).setChartPadding(0);
    style.setPlotContentSize(1).setPlotBorderVisible(false);
    style.setPlotBackgroundColor(CLEAR).setChartBackgroundColor(CLEAR);
    Map<String, XYSeries> all = new LinkedHashMap<>(seriesMap);
    seriesMap.values().removeIf(PrintChart::isPlain);
    try {
      super.paint(g, width, height);
    } finally {
      seriesMap.clear();
      seriesMap.putAll(all);
    }
  }

  @Override
  public int covered(Rectangle2D area, Rectangle2D box) {
    if (seriesMap.isEmpty()) {
      return 1; // A heat map's cells fill the area.
    }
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
        String look =
            (samples.containsKey(series.getName()) ? "bar " : "line ") + series.getMarkerColor();
        BiConsumer<Sheet, Rectangle2D> sample =
            samples.getOrDefault(
                series.getName(), (sheet, box) -> DenseLines.sample(sheet, box, series));
        Key.Group group = isReference(series) ? Key.Group.OTHER : Key.Group.SERIES;
        entries.add(new Key.Entry(series.getLabel().stripTrailing(), look, group, sample));
      }
    }
    entries.addAll(keys);
    return entries;
  }
}
