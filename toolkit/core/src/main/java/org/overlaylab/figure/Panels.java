package org.overlaylab.figure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.overlaylab.figure.internal.Composition;
import org.overlaylab.figure.internal.PictureSource;
import org.overlaylab.figure.internal.Printed;
import org.overlaylab.figure.internal.page.PageSettings;
import org.overlaylab.figure.internal.page.Slot;

/**
 * Figures and drawings in rows and columns, with aligned axes and one legend. Each has a letter and
 * its title as a caption, and a series looks the same in all. Each call returns a new value.
 *
 * <pre>{@code Figure.panels(a, b, c).twoColumns().save("results.pdf");}</pre>
 *
 * <p>{@link #data()} has the rows of all panels, numbered from 1 in the column {@code panel}.
 */
public final class Panels extends Printed {
  private final List<Slot> slots;
  private final PageSettings layout;
  private final PictureSource script;

  private Panels(List<Slot> slots, PageSettings layout, PictureSource script) {
    this.slots = slots;
    this.layout = layout;
    this.script = script;
  }

  /** The panels of one figure, which keep its page unless that is the default. */
  static Panels sharing(List<Slot> slots, PageSettings figure, PictureSource script) {
    PageSettings layout =
        figure.with(
            copy -> {
              copy.width = copy.height > 0 ? copy.width : PageSettings.TWO_COLUMNS;
              copy.shareX = true;
              copy.shareY = true;
            });
    return new Panels(slots, layout, script);
  }

  static Panels of(List<Picture> pictures) {
    if (pictures.isEmpty()) {
      throw new IllegalArgumentException("Panels need at least one figure or drawing.");
    }
    List<Composition> parts = new ArrayList<>();
    List<PictureSource> scripts = new ArrayList<>();
    for (Picture picture : pictures) {
      if (!(picture instanceof Printed printed)) {
        throw new IllegalArgumentException("A panel must be a Figure or a Drawing, not " + picture);
      }
      parts.add(compositionOf(printed));
      scripts.add(scriptOf(printed));
    }
    List<Slot> slots = parts.stream().flatMap(part -> part.asPanels().stream()).toList();
    PageSettings layout = PageSettings.across(parts.stream().map(Composition::layout).toList());
    return new Panels(slots, layout, PictureSource.of("Figure.panels").around(scripts));
  }

  /** So many panels in a row. By default there are up to four across two columns. */
  public Panels columns(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("A row needs at least 1 panel, not " + count);
    }
    return with(copy -> copy.columns = count, "columns", count);
  }

  /** As many panels in a row as it takes to have at most so many rows. */
  public Panels rows(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("Panels need at least 1 row, not " + count);
    }
    return with(copy -> copy.columns = (slots.size() - 1) / count + 1, "rows", count);
  }

  /** Gives all horizontal axes one range, but for ends that a figure has fixed. */
  public Panels shareX() {
    return with(copy -> copy.shareX = true, "shareX");
  }

  /** Gives all vertical axes, or heat maps' colours, one range. A row names an equal axis once. */
  public Panels shareY() {
    return with(copy -> copy.shareY = true, "shareY");
  }

  /**
   * Moves the legend. Without this, a figure keeps one that it has inside, hidden or at its ends.
   */
  public Panels legend(Legend place) {
    return with(copy -> copy.legend = place, "legend", place);
  }

  /** The style of all panels. By default it is that of the first which has one. */
  public Panels style(Style style) {
    return with(copy -> copy.theme = style.theme, "style", style);
  }

  /** A title above them all. */
  public Panels title(String text) {
    return with(copy -> copy.title = text, "title", text);
  }

  /** 3.5 inches wide. */
  public Panels oneColumn() {
    return with(copy -> copy.widen(PageSettings.ONE_COLUMN), "oneColumn");
  }

  /** 7.17 inches wide, which is the default. */
  public Panels twoColumns() {
    return with(copy -> copy.widen(PageSettings.TWO_COLUMNS), "twoColumns");
  }

  /** Any size, in inches. */
  public Panels size(double width, double height) {
    return with(copy -> copy.resize(width, height), "size", width, height);
  }

  @Override
  protected Composition compose() {
    return new Composition(slots, layout.with(copy -> copy.lettered = true)).shared();
  }

  @Override
  protected PictureSource script() {
    return script;
  }

  /** The chain. */
  @Override
  public String toString() {
    return script.chain();
  }

  private Panels with(Consumer<PageSettings> change, String method, Object... arguments) {
    return new Panels(slots, layout.with(change), script.call(method, arguments));
  }
}
