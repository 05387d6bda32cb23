package org.overlaylab.figure.internal.page;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.figure.Legend;
import org.overlaylab.figure.internal.export.Anchor;
import org.overlaylab.figure.internal.export.Sheet;
import org.overlaylab.figure.internal.export.Text;

/** Lays out panels with their captions, a title, and one legend for them all. */
public final class Page {
  /**
   * One panel.
   *
   * @param legend where its entries go, if not in the page's legend
   */
  public record Panel(Pane pane, String caption, @Nullable Legend legend) {}

  /** A legend inside a plot. */
  private record Inset(Key key, Rectangle2D box, int covered) {}

  private static final List<Legend> CORNERS =
      List.of(Legend.TOP_RIGHT, Legend.TOP_LEFT, Legend.BOTTOM_RIGHT, Legend.BOTTOM_LEFT);
  private static final double EDGE = 3;
  private static final double TITLE_SIZE = 9;
  private static final double INSET = 3;

  private final Text text;
  private final List<Panel> panels;
  private final PageSettings layout;
  private final Legend place;
  private final double zoom;
  private final double inner;
  private final String title;
  private final Key key;
  private final double top;
  private final Grid grid;
  private final List<Inset> insets = new ArrayList<>();

  /** Lays the page out. All is measured as for 8 pt text, and scaled to the style's size. */
  public Page(Text text, List<Panel> panels, PageSettings layout) {
    this.text = text;
    this.panels = panels;
    this.layout = layout;
    boolean axes = panels.stream().anyMatch(panel -> panel.pane().hasAxes());
    place = Objects.requireNonNullElse(layout.legend, axes ? Legend.ABOVE : Legend.BELOW);
    zoom = layout.theme.fontSize() / Text.NORMAL;
    inner = layout.width / zoom - 2 * EDGE;
    title = text.fit(layout.title, TITLE_SIZE, inner);
    // What a panel explains inside itself needs no place in the page's legend, or in a later panel.
    Set<List<String>> explained = new HashSet<>();
    List<Integer> explaining = new ArrayList<>();
    for (int i = 0; i < panels.size(); i++) {
      Panel panel = panels.get(i);
      if (isInside(panel.legend())
          && explained.addAll(panel.pane().entries().stream().map(Key.Entry::identity).toList())) {
        explaining.add(i);
      }
    }
    List<Key.Entry> shared =
        panels.stream()
            .filter(panel -> !keepsItsLegend(panel.legend()))
            .flatMap(panel -> panel.pane().entries().stream())
            .filter(entry -> !explained.contains(entry.identity()))
            .toList();
    List<Key.Bar> bars = panels.stream().flatMap(panel -> panel.pane().bar().stream()).toList();
    key =
        place == Legend.RIGHT
            ? new Key(text, shared, bars, inner * 0.4, 1)
            : new Key(text, keepsItsLegend(place) ? List.of() : shared, bars, inner, shared.size());
    top = Math.ceil(EDGE + Text.height(title, TITLE_SIZE) + (isAbove() ? key.height() : 0));
    double width = inner - (place == Legend.RIGHT && key.width() > 0 ? key.width() + INSET : 0);
    double height = layout.height > 0 ? layout.height / zoom - top - foot() : Double.NaN;
    grid = new Grid(text, panels, layout.columnsFor(panels.size()), width, height);
    addInset(shared, place, IntStream.range(0, panels.size()).boxed().toList());
    for (int i : explaining) {
      addInset(panels.get(i).pane().entries(), panels.get(i).legend(), List.of(i));
    }
  }

  private static boolean isInside(@Nullable Legend legend) {
    return legend != null && (legend == Legend.INSIDE || CORNERS.contains(legend));
  }

  private static boolean keepsItsLegend(@Nullable Legend legend) {
    return legend == Legend.NONE || isInside(legend);
  }

  private boolean isAbove() {
    return place != Legend.BELOW && place != Legend.RIGHT;
  }

  private double foot() {
    return EDGE + (place == Legend.BELOW && key.height() > 0 ? key.height() + gapBelow() : 0);
  }

  /** A legend must not read as the last line of a caption. */
  private double gapBelow() {
    return panels.get(panels.size() - 1).caption().isEmpty() ? 2 : 6;
  }

  /** Where something of this width starts: centred on a lone plot, as far as the page allows. */
  private double centered(double width) {
    double center = panels.size() == 1 ? grid.area(0).getCenterX() : inner / 2;
    return Math.max(0, Math.min(center - width / 2, inner - width));
  }

  /** Of the panels and corners that are allowed, takes the first that covers the least. */
  private void addInset(List<Key.Entry> entries, @Nullable Legend where, List<Integer> allowed) {
    if (where == null || !isInside(where) || entries.isEmpty()) {
      return;
    }
    List<Inset> choices = new ArrayList<>();
    for (int panel : allowed) {
      Rectangle2D area = grid.area(panel);
      Key column = new Key(text, entries, List.of(), area.getWidth() - 4 * INSET, 1);
      double width = column.width() + 2 * INSET;
      double height = column.height() + INSET;
      for (Legend corner : where == Legend.INSIDE ? CORNERS : List.of(where)) {
        boolean left = corner == Legend.TOP_LEFT || corner == Legend.BOTTOM_LEFT;
        boolean high = corner == Legend.TOP_LEFT || corner == Legend.TOP_RIGHT;
        Rectangle2D box =
            new Rectangle2D.Double(
                left ? area.getX() + INSET : area.getMaxX() - INSET - width,
                high ? area.getY() + INSET : area.getMaxY() - INSET - height,
                width,
                height);
        choices.add(new Inset(column, box, panels.get(panel).pane().covered(area, box)));
      }
    }
    insets.add(Collections.min(choices, Comparator.comparingInt(Inset::covered)));
  }

  /** The height in points. */
  public int height() {
    double body = Math.max(grid.height(), place == Legend.RIGHT ? key.height() : 0);
    return layout.height > 0 ? layout.height : (int) Math.ceil((top + body + foot()) * zoom);
  }

  /** Paints it on white. */
  public Sheet print() {
    Sheet paper = new Sheet(text, layout.width, height());
    paper.fill(new Rectangle2D.Double(0, 0, layout.width, height()), Color.WHITE);
    Sheet zoomed = paper.placed(0, 0, zoom);
    double titleWidth = text.width(title, TITLE_SIZE);
    zoomed.write(
        title, TITLE_SIZE, EDGE + centered(titleWidth) + titleWidth / 2, EDGE - 1, Anchor.TOP);
    Sheet body = zoomed.placed(EDGE, top, 1);
    grid.paint(body);
    if (place == Legend.RIGHT) {
      key.paint(
          body, inner - key.width(), Math.max(0, (grid.area(0).getHeight() - key.height()) / 2));
    } else {
      key.paint(
          body, centered(key.width()), isAbove() ? -key.height() : grid.height() + gapBelow());
    }
    for (Inset inset : insets) {
      if (inset.covered() > 0) {
        text.complain("The legend covers some of the picture. Widen a range, or use Legend.ABOVE.");
      }
      body.fill(inset.box(), Color.WHITE);
      body.draw(inset.box(), Pens.tint(Pens.INK, 0.3), Pens.stroke(0.4));
      inset.key().paint(body, inset.box().getX() + INSET, inset.box().getY() + INSET / 2);
    }
    return paper;
  }
}
