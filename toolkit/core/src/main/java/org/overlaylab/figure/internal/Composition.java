package org.overlaylab.figure.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.overlaylab.figure.Legend;
import org.overlaylab.figure.internal.drawing.Scene;
import org.overlaylab.figure.internal.export.Sheet;
import org.overlaylab.figure.internal.export.Text;
import org.overlaylab.figure.internal.page.Looks;
import org.overlaylab.figure.internal.page.Page;
import org.overlaylab.figure.internal.page.PageSettings;
import org.overlaylab.figure.internal.page.Piece;
import org.overlaylab.figure.internal.page.Slot;
import org.overlaylab.figure.internal.plot.Extent;
import org.overlaylab.figure.internal.plot.Plotted;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A picture's panels with their values computed, and what its chain says about the page. */
public record Composition(List<Slot> slots, PageSettings layout) {

  /** One piece that fills the page. */
  public static Composition of(Piece piece, PageSettings layout) {
    return new Composition(List.of(new Slot(piece, "", null)), layout);
  }

  /** The panels that it gives to a larger picture, where its title is a caption. */
  public List<Slot> asPanels() {
    if (slots.size() > 1) {
      return slots;
    }
    Slot only = slots.get(0);
    return List.of(
        new Slot(
            only.piece(), layout.title.isEmpty() ? only.title() : layout.title, layout.legend));
  }

  /** With the same ranges on the axes that the layout shares. */
  public Composition shared() {
    List<Plotted> plots = slots.stream().flatMap(slot -> plotOf(slot).stream()).toList();
    Extent x = layout.shareX ? union(plots, "X", Plotted::logX, Plotted::x) : Extent.NONE;
    Extent y = layout.shareY ? union(plots, "Y", Plotted::logY, Plotted::y) : Extent.NONE;
    return mapPlots((index, plot) -> plot.showing(x, y));
  }

  private static Extent union(
      List<Plotted> plots, String axis, Predicate<Plotted> log, Function<Plotted, Extent> extent) {
    if (plots.stream().anyMatch(log) && !plots.stream().allMatch(log)) {
      throw new IllegalArgumentException(
          "share" + axis + " needs log" + axis + " on all figures, or on none.");
    }
    return plots.stream().map(extent).reduce(Extent.NONE, Extent::union);
  }

  /** With each plot changed, given the index of its panel. */
  Composition mapPlots(BiFunction<Integer, Plotted, Plotted> change) {
    List<Slot> changed = new ArrayList<>(slots);
    for (int i = 0; i < slots.size(); i++) {
      int index = i;
      plot(i)
          .ifPresent(plot -> changed.set(index, slots.get(index).with(change.apply(index, plot))));
    }
    return new Composition(changed, layout);
  }

  /** The plot in a panel, if there is such a panel and it is one. */
  Optional<Plotted> plot(int index) {
    return index < slots.size() ? plotOf(slots.get(index)) : Optional.empty();
  }

  private static Optional<Plotted> plotOf(Slot slot) {
    return slot.piece() instanceof Plotted plot ? Optional.of(plot) : Optional.empty();
  }

  Sheet print() {
    Text text = new Text(layout.theme.fonts());
    Looks looks = new Looks(layout.theme.series());
    int columns = layout.columnsFor(slots.size());
    List<Page.Panel> panels = new ArrayList<>();
    for (int i = 0; i < slots.size(); i++) {
      Slot slot = slots.get(i);
      Piece piece = amongOthers(i, columns);
      // What the whole says about the legend goes before what a panel says.
      Legend own = layout.legend == null ? slot.legend() : null;
      Legend place = own == null ? layout.legend : own;
      String caption = piece.caption(slot.title());
      // A title may bring its own letter.
      if (layout.lettered && !caption.matches("(?s)\\([a-z]\\).*")) {
        String words = slot.title().isEmpty() ? caption.replaceAll("^\\((.*)\\)$", "$1") : caption;
        caption = (letter(i) + " " + words).strip();
      }
      panels.add(new Page.Panel(piece.pane(text, looks, place == Legend.LINE_ENDS), caption, own));
    }
    return new Page(text, panels, layout).print();
  }

  /** A panel's piece, without the axis or the colour bar that another shows for it. */
  private Piece amongOthers(int index, int columns) {
    Piece piece = slots.get(index).piece();
    if (piece instanceof Scene scene) {
      return scene.among(slots.stream().map(Slot::piece).toList());
    } else if (layout.shareY && piece instanceof Plotted plot) {
      Plotted bare = index % columns == 0 ? plot : plot(index - 1).map(plot::beside).orElse(plot);
      return (index + 1) % columns == 0 ? bare : plot(index + 1).map(bare::before).orElse(bare);
    }
    return piece;
  }

  /** What a reader must know about the values, with the panels that it concerns unless all. */
  List<String> notes() {
    Map<String, List<String>> panelsOf = new LinkedHashMap<>();
    for (int i = 0; i < slots.size(); i++) {
      for (String note : new LinkedHashSet<>(slots.get(i).piece().notes())) {
        panelsOf.computeIfAbsent(note, unused -> new ArrayList<>()).add(letter(i));
      }
    }
    List<String> notes = new ArrayList<>();
    panelsOf.forEach(
        (note, panels) ->
            notes.add(
                panels.size() == slots.size() ? note : String.join(", ", panels) + ": " + note));
    return notes;
  }

  /** "(a)" for panel 0; after "(z)" comes "(aa)". */
  private static String letter(int panel) {
    return "(" + String.valueOf((char) ('a' + panel % 26)).repeat(1 + panel / 26) + ")";
  }

  /** The panels' tables one below another, numbered from 1, under the union of their columns. */
  Table data() {
    if (slots.size() == 1) {
      return slots.get(0).piece().data();
    }
    List<Table> parts = slots.stream().map(slot -> slot.piece().data()).toList();
    IntColumn numbers = IntColumn.create("panel");
    Table all = Table.create("Panels", numbers);
    for (int i = 0; i < parts.size(); i++) {
      for (Column<?> column : parts.get(i).columns()) {
        append(all, column, numbers.size());
      }
      Collections.nCopies(parts.get(i).rowCount(), i + 1).forEach(numbers::append);
      all.columns().forEach(column -> pad(column, numbers.size()));
    }
    return all;
  }

  /** A name that is taken by a column of another type gets an underscore. */
  private static void append(Table all, Column<?> part, int start) {
    String name = part.name();
    while (all.containsColumn(name)
        && (all.columnIndex(name) == 0
            || all.column(name).size() > start
            || !all.column(name).type().equals(part.type()))) {
      name += "_";
    }
    if (!all.containsColumn(name)) {
      // Tablesaw adds a column only if it is as long as the first.
      Column<?> empty = part.emptyCopy().setName(name);
      pad(empty, start);
      all.addColumns(empty);
    }
    Column<?> whole = all.column(name);
    IntStream.range(0, part.size()).forEach(row -> whole.appendObj(part.get(row)));
  }

  private static void pad(Column<?> column, int size) {
    while (column.size() < size) {
      column.appendMissing();
    }
  }
}
