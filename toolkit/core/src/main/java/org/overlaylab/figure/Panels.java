package org.overlaylab.figure;

import java.util.List;
import org.apache.commons.lang3.Validate;
import org.overlaylab.figure.internal.Composition;
import org.overlaylab.figure.internal.PictureSource;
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
public final class Panels extends PagedPicture<Panels> {
  private final List<Slot> slots;

  private Panels(List<Slot> slots, PageSettings layout, PictureSource script) {
    super(layout, script);
    this.slots = slots;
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
    Validate.isTrue(!pictures.isEmpty(), "Panels need at least one figure or drawing.");
    List<Composition> parts = pictures.stream().map(picture -> compositionOf(picture)).toList();
    List<PictureSource> scripts = pictures.stream().map(picture -> scriptOf(picture)).toList();
    List<Slot> slots = parts.stream().flatMap(part -> part.asPanels().stream()).toList();
    PageSettings layout = PageSettings.across(parts.stream().map(Composition::layout).toList());
    return new Panels(slots, layout, PictureSource.of("Figure.panels").around(scripts));
  }

  /** So many panels in a row. By default there are up to four across two columns. */
  public Panels columns(int count) {
    Validate.isTrue(count >= 1, "A row needs at least 1 panel, not %s", count);
    return laidOut(copy -> copy.columns = count, "columns", count);
  }

  /** As many panels in a row as it takes to have at most so many rows. */
  public Panels rows(int count) {
    Validate.isTrue(count >= 1, "Panels need at least 1 row, not %s", count);
    return laidOut(copy -> copy.columns = (slots.size() - 1) / count + 1, "rows", count);
  }

  /** Gives all horizontal axes one range, but for ends that a figure has fixed. */
  public Panels shareX() {
    return laidOut(copy -> copy.shareX = true, "shareX");
  }

  /** Gives all vertical axes, or heat maps' colours, one range. A row names an equal axis once. */
  public Panels shareY() {
    return laidOut(copy -> copy.shareY = true, "shareY");
  }

  @Override
  protected Composition compose() {
    return new Composition(slots, layout.with(copy -> copy.lettered = true)).shared();
  }

  @Override
  Panels on(PageSettings page, PictureSource chain) {
    return new Panels(slots, page, chain);
  }
}
