package org.overlaylab.figure.internal.page;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.overlaylab.figure.internal.export.Anchor;
import org.overlaylab.figure.internal.export.Sheet;
import org.overlaylab.figure.internal.export.Text;

/** A legend, in as many aligned columns as fit a width. */
public final class Key {
  /** The parts of a legend, in order. The key has rows of its own, unless all fit in one. */
  public enum Group {
    SERIES,
    /** What dashes stand for, or the shapes of a drawing. */
    KEY,
    /** References and published values. */
    OTHER
  }

  /**
   * One entry.
   *
   * @param look tells apart entries that have the same label, which stands once beside them all
   * @param sample paints the entry's look into a box
   */
  public record Entry(
      String label, String look, Group group, BiConsumer<Sheet, Rectangle2D> sample) {
    /** Equal for entries that say the same. */
    List<String> identity() {
      return List.of(label, look);
    }
  }

  /** A scale of colours. Equal ones are shown once. */
  public interface Bar {
    /** The room that it needs. */
    int HEIGHT = 24;

    int WIDTH = 134;

    /** Paints it in the middle of a box of that height. */
    void paint(Sheet sheet, Rectangle2D box);
  }

  /** A label, with each look that it has on the page. */
  private record Item(String label, Group group, List<Entry> looks) {}

  private static final double SAMPLE_WIDTH = 19;
  private static final double SAMPLE_STEP = SAMPLE_WIDTH + 3;
  private static final double GAP = 8;

  private final Text text;
  private final List<List<Item>> rows;
  private final double[] columnWidths;
  private final List<Bar> bars;
  private final double barWidth;

  /** A legend of at most this width and so many columns, with colour bars beneath it. */
  Key(Text text, List<Entry> entries, List<Bar> bars, double width, int mostColumns) {
    this.text = text;
    this.bars = bars.stream().distinct().toList();
    barWidth = bars.isEmpty() ? 0 : Math.min(Bar.WIDTH, width);
    Set<List<String>> seen = new HashSet<>();
    Map<List<Object>, List<Entry>> byLabel =
        entries.stream()
            .filter(e -> seen.add(e.identity()))
            .sorted(Comparator.comparing(Entry::group))
            .collect(
                Collectors.groupingBy(
                    e -> List.of(e.label(), e.group()), LinkedHashMap::new, Collectors.toList()));
    List<Item> shown = byLabel.values().stream().map(looks -> item(looks, width)).toList();
    int columns = Math.max(1, Math.min(mostColumns, shown.size()));
    while (columns > 1 && Arrays.stream(widths(rows(shown, columns))).sum() - GAP > width) {
      columns--;
    }
    // As few columns as give the same number of rows, so that the last row is not nearly empty.
    while (columns > 1 && rows(shown, columns - 1).size() == rows(shown, columns).size()) {
      columns--;
    }
    rows = rows(shown, columns);
    columnWidths = widths(rows);
  }

  private Item item(List<Entry> looks, double width) {
    Entry first = looks.get(0);
    String label = text.fit(first.label(), Text.SMALL, width - looks.size() * SAMPLE_STEP);
    return new Item(label, first.group(), looks);
  }

  private static List<List<Item>> rows(List<Item> items, int columns) {
    List<List<Item>> rows = new ArrayList<>();
    List<Item> row = new ArrayList<>();
    for (Item item : items) {
      boolean otherGroup =
          !row.isEmpty() && (row.get(0).group() == Group.KEY) != (item.group() == Group.KEY);
      if (row.size() == columns || (otherGroup && columns < items.size())) {
        row = new ArrayList<>();
      }
      if (row.isEmpty()) {
        rows.add(row);
      }
      row.add(item);
    }
    return rows;
  }

  private double[] widths(List<List<Item>> table) {
    double[] widths = new double[table.stream().mapToInt(List::size).max().orElse(0)];
    for (List<Item> row : table) {
      for (int i = 0; i < row.size(); i++) {
        Item item = row.get(i);
        double needed =
            item.looks().size() * SAMPLE_STEP + text.width(item.label(), Text.SMALL) + GAP;
        widths[i] = Math.max(widths[i], needed);
      }
    }
    return widths;
  }

  double width() {
    return Math.max(barWidth, itemsWidth());
  }

  private double itemsWidth() {
    return Arrays.stream(columnWidths).sum() - GAP;
  }

  double height() {
    return rows.stream().mapToDouble(Key::height).sum() + bars.size() * Bar.HEIGHT;
  }

  private static double height(List<Item> row) {
    return row.stream()
            .mapToDouble(item -> Text.height(item.label(), Text.SMALL))
            .reduce(Text.SMALL, Math::max)
        + 1.5;
  }

  void paint(Sheet sheet, double left, double top) {
    double y = top;
    for (List<Item> row : rows) {
      double x = left + (width() - itemsWidth()) / 2;
      for (int i = 0; i < row.size(); i++) {
        paint(sheet, row.get(i), x, y + height(row) / 2);
        x += columnWidths[i];
      }
      y += height(row);
    }
    for (Bar bar : bars) {
      bar.paint(sheet, new Rectangle2D.Double(left, y, width(), Bar.HEIGHT));
      y += Bar.HEIGHT;
    }
  }

  private void paint(Sheet sheet, Item item, double left, double middle) {
    double x = left;
    for (Entry look : item.looks()) {
      look.sample().accept(sheet, new Rectangle2D.Double(x, middle - 3.25, SAMPLE_WIDTH, 6.5));
      x += SAMPLE_STEP;
    }
    sheet.write(item.label(), Text.SMALL, x, middle, Anchor.LEFT);
  }
}
