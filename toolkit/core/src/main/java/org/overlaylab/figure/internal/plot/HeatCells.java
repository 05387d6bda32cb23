package org.overlaylab.figure.internal.plot;

import java.awt.Color;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.overlaylab.figure.internal.export.Anchor;
import org.overlaylab.figure.internal.export.Sheet;
import org.overlaylab.figure.internal.export.Text;
import org.overlaylab.figure.internal.page.Key;
import org.overlaylab.figure.internal.page.Pens;

/** The cells of a heat map, the numbers in them, and its colour bar. */
final class HeatCells {
  /** From light to dark, so that the order survives in grey. */
  private static final int[] RAMP = {0xfdf6c9, 0xa9d9a8, 0x3fa7b8, 0x24599f, 0x141c54};

  private static final double BAR_GAP = 5;
  private static final double BAR_WIDTH = 7;
  private static final int BAR_STEPS = 48;
  private static final double NUMBER_SIZE = 6;

  private final Plot plot;
  private final Text text;
  private final Scale scale;
  private final String title;
  private final boolean whole;

  private HeatCells(Plot plot, Extent values, Text text) {
    this.plot = plot;
    this.text = text;
    whole =
        plot.points().stream().allMatch(point -> point.y().mean() == Math.rint(point.y().mean()));
    double high = values.max();
    double room =
        high - values.min() > 1e-9 * Math.abs(high) ? 0 : Math.max(1, Math.abs(high)) / 10;
    scale = new Scale(values.min() - room, high + room, false, List.of(), List.of());
    title = text.wrap(plot.measureHeading(plot.measures()), Text.NORMAL, 138);
  }

  static void add(Plot plot, Extent values, Text text, PrintChart chart, boolean withBar) {
    HeatCells cells = new HeatCells(plot, values, text);
    chart.beneath.add(cells::paintCells);
    chart.above.add(cells::paintNumbers);
    if (withBar) {
      double numbers = new Ticks(text, cells.scale, 200, false).widest();
      double bar = BAR_GAP + BAR_WIDTH + Frame.LABEL_OFFSET;
      chart.rightMargin = bar + numbers + Text.height(cells.title, Text.NORMAL) + 1;
      chart.outside.add(cells::paintBar);
    }
    if (plot.points().size() < plot.rowNames.size() * plot.categories.size()) {

      chart.keys.add(
          new Key.Entry(
              plot.spec.renamed("No value"), "blank", Key.Group.OTHER, HeatCells::paintBlank));
    }
  }

  private void paintCells(Sheet sheet, Frame frame) {
    boolean[][] filled = new boolean[plot.rowNames.size()][plot.categories.size()];
    for (Plot.Series series : plot.series) {
      int row = plot.rowNames.indexOf(series.name());
      for (Plot.Point point : series.points()) {
        double x = point.x().mean();
        filled[row][(int) x] = true;
        // Each cell reaches a little under the next, or a seam would show between them.
        Rectangle2D cell = frame.between(x - 0.5, row - 0.5, x + 0.51, row + 0.51);
        sheet.fill(cell, Pens.ramp(RAMP, scale.share(point.y().mean())));
      }
    }
    for (int row = 0; row < filled.length; row++) {
      for (int x = 0; x < filled[row].length; x++) {
        if (!filled[row][x]) {
          paintBlank(sheet, frame.between(x - 0.5, row - 0.5, x + 0.5, row + 0.5));
        }
      }
    }
  }

  private static void paintBlank(Sheet sheet, Rectangle2D cell) {
    Color grey = Pens.tint(Pens.INK, 0.35);
    sheet.fill(cell, Color.WHITE);
    sheet.draw(cell, grey, Pens.stroke(0.4));
    sheet.line(cell.getX(), cell.getY(), cell.getMaxX(), cell.getMaxY(), grey, Pens.stroke(0.4));
    sheet.line(cell.getX(), cell.getMaxY(), cell.getMaxX(), cell.getY(), grey, Pens.stroke(0.4));
  }

  /** Three significant digits, with the zeros that they need, or a whole number in full. */
  private String number(Plot.Point point) {
    double value = point.y().mean();
    double size = Math.abs(value);
    if (size >= 100 || size < 1e-3) {
      return size >= 100 ? Labels.number(Math.rint(value), 6) : Labels.number(value, 3);
    }
    int decimals = whole ? 0 : 2 - (int) Math.floor(StrictMath.log10(size));
    return BigDecimal.valueOf(value)
        .setScale(decimals, RoundingMode.HALF_UP)
        .toPlainString()
        .replace('-', '−');
  }

  private void paintNumbers(Sheet sheet, Frame frame) {
    Rectangle2D cell = frame.between(-0.5, -0.5, 0.5, 0.5);
    if (cell.getHeight() < NUMBER_SIZE + 2
        || plot.points().stream()
            .anyMatch(point -> text.width(number(point), NUMBER_SIZE) > cell.getWidth() - 2)) {
      return;
    }
    for (Plot.Series series : plot.series) {
      for (Plot.Point point : series.points()) {
        Color color = scale.share(point.y().mean()) > 0.58 ? Color.WHITE : Color.BLACK;
        Point2D at = frame.at(point.x().mean(), plot.rowNames.indexOf(series.name()));
        sheet.write(number(point), NUMBER_SIZE, at.getX(), at.getY(), Anchor.CENTER, color);
      }
    }
  }

  private void paintBar(Sheet sheet, Frame frame) {
    Rectangle2D area = frame.area();
    double left = area.getMaxX() + BAR_GAP;
    double right = left + BAR_WIDTH;
    for (int step = 0; step < BAR_STEPS; step++) {
      Color color = Pens.ramp(RAMP, (step + 0.5) / BAR_STEPS);
      double height = area.getHeight() * (BAR_STEPS - step) / BAR_STEPS;
      sheet.fill(new Rectangle2D.Double(left, area.getY(), BAR_WIDTH, height), color);
    }
    Rectangle2D bar = new Rectangle2D.Double(left, area.getY(), BAR_WIDTH, area.getHeight());
    sheet.draw(bar, Pens.INK, Pens.HAIRLINE);
    Ticks ticks = new Ticks(text, scale, area.getHeight(), false);
    for (Ticks.Tick tick : ticks.all) {
      double y = area.getMaxY() - scale.share(tick.value()) * area.getHeight();
      sheet.line(right, y, right + Frame.TICK, y, Pens.INK, Pens.HAIRLINE);
      sheet.write(tick.label(), Text.SMALL, right + Frame.LABEL_OFFSET, y, Anchor.LEFT);
    }
    frame.writeUpright(sheet, title, right + Frame.LABEL_OFFSET + ticks.widest() + 2);
  }
}
