package org.overlaylab.figure.internal.page;

import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.overlaylab.figure.internal.export.Anchor;
import org.overlaylab.figure.internal.export.Sheet;
import org.overlaylab.figure.internal.export.Text;

/** Divides a box between panels, so that their areas align and are equally wide. */
final class Grid {
  private static final int SMALLEST_AREA = 20;
  private static final int PASSES = 4;

  private final Text text;
  private final List<Page.Panel> panels;
  private final int columns;
  private final int rows;
  private final double gap;
  private final double[] lefts;
  private final double[] rights;
  private final double[] tops;
  private final double[] bottoms;
  private final double[] feet;
  private final int[] heights;
  private int areaWidth;

  /** A height that is NaN is as much as the panels need. */
  Grid(Text text, List<Page.Panel> panels, int columns, double width, double height) {
    this.text = text;
    this.panels = panels;
    this.columns = columns;
    rows = (panels.size() + columns - 1) / columns;
    gap = panels.stream().allMatch(panel -> panel.pane().hasAxes()) ? 6 : 12;
    lefts = new double[columns];
    rights = new double[columns];
    tops = new double[rows];
    bottoms = new double[rows];
    feet = new double[rows];
    heights = new int[rows];
    panels.forEach(panel -> panel.pane().offer(width / columns));
    // Ticks depend on the area and margins on the ticks. After the first guess margins only grow.
    divide(width, height);
    for (int pass = 0; pass < PASSES && measure(pass < 2); pass++) {
      divide(width, height);
    }
  }

  private void divide(double width, double height) {
    areaWidth = (int) ((width - sum(lefts) - sum(rights) - gap * (columns - 1)) / columns);
    double room = (height - sum(tops) - sum(bottoms) - sum(feet)) / rows;
    if (areaWidth < SMALLEST_AREA || room < SMALLEST_AREA) {
      throw new IllegalArgumentException(
          "The labels and the legend leave no room for the picture. Give it a larger size(...)"
              + (columns > 1 ? " or fewer columns(...)." : "."));
    }
    Arrays.setAll(heights, row -> Double.isNaN(height) ? natural(row) : (int) room);
  }

  private int natural(int row) {
    List<Page.Panel> all =
        panels.subList(row * columns, Math.min(panels.size(), (row + 1) * columns));
    boolean axes = all.stream().anyMatch(panel -> panel.pane().hasAxes());
    return all.stream()
        .map(Page.Panel::pane)
        .filter(pane -> pane.hasAxes() == axes)
        .mapToInt(pane -> pane.heightFor(areaWidth))
        .reduce(SMALLEST_AREA, Math::max);
  }

  /** Whether any margin changed. */
  private boolean measure(boolean afresh) {
    double[][] all = {lefts, rights, tops, bottoms, feet};
    double[][] before = Arrays.stream(all).map(double[]::clone).toArray(double[][]::new);
    if (afresh) {
      Arrays.stream(all).forEach(sides -> Arrays.fill(sides, 0));
    }
    for (int i = 0; i < panels.size(); i++) {
      int column = i % columns;
      int row = i / columns;
      Pane.Margins margins = panels.get(i).pane().around(areaWidth, heights[row]);
      lefts[column] = Math.max(lefts[column], Math.ceil(margins.left()));
      rights[column] = Math.max(rights[column], Math.ceil(margins.right()));
      tops[row] = Math.max(tops[row], Math.ceil(margins.top()));
      bottoms[row] = Math.max(bottoms[row], Math.ceil(margins.bottom()));
    }
    for (int i = 0; i < panels.size(); i++) {
      double caption = Text.height(caption(i), Text.NORMAL);
      double foot = (caption > 0 ? Math.ceil(caption + 2) : 0) + (i / columns < rows - 1 ? 5 : 0);
      feet[i / columns] = Math.max(feet[i / columns], foot);
    }
    return !Arrays.deepEquals(before, all);
  }

  double height() {
    return sum(tops) + sum(bottoms) + sum(feet) + Arrays.stream(heights).sum();
  }

  /** A panel's area with its margins, from the grid's top left. */
  private Rectangle2D cell(int panel) {
    int column = panel % columns;
    int row = panel / columns;
    return new Rectangle2D.Double(
        IntStream.range(0, column).mapToDouble(c -> cellWidth(c) + gap).sum(),
        IntStream.range(0, row).mapToDouble(r -> cellHeight(r) + feet[r]).sum(),
        cellWidth(column),
        cellHeight(row));
  }

  /** Where a panel's data go; a pane without axes has its whole cell. */
  Rectangle2D area(int panel) {
    Rectangle2D cell = cell(panel);
    int row = panel / columns;
    return panels.get(panel).pane().hasAxes()
        ? new Rectangle2D.Double(
            cell.getX() + lefts[panel % columns], cell.getY() + tops[row], areaWidth, heights[row])
        : cell;
  }

  void paint(Sheet sheet) {
    for (int i = 0; i < panels.size(); i++) {
      Rectangle2D cell = cell(i);
      panels.get(i).pane().paintIn(sheet, area(i));
      double half = text.width(caption(i), Text.NORMAL) / 2;
      double center =
          Math.max(cell.getX() + half, Math.min(area(i).getCenterX(), cell.getMaxX() - half));
      sheet.write(caption(i), Text.NORMAL, center, cell.getMaxY() + 2, Anchor.TOP);
    }
  }

  private String caption(int panel) {
    return text.fit(panels.get(panel).caption(), Text.NORMAL, cellWidth(panel % columns));
  }

  private double cellWidth(int column) {
    return lefts[column] + areaWidth + rights[column];
  }

  private double cellHeight(int row) {
    return tops[row] + heights[row] + bottoms[row];
  }

  private static double sum(double[] values) {
    return Arrays.stream(values).sum();
  }
}
