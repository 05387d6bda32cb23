package org.overlaylab.figure;

import java.util.function.Consumer;
import org.overlaylab.figure.internal.PictureSource;
import org.overlaylab.figure.internal.Printed;
import org.overlaylab.figure.internal.page.PageSettings;

/**
 * The calls that figures, drawings and panels share: those about the page. Each returns a new
 * value.
 *
 * @param <T> the kind of picture
 */
public abstract class PagedPicture<T extends PagedPicture<T>> extends Printed {
  final PageSettings layout;

  PagedPicture(PageSettings layout, PictureSource script) {
    super(script);
    this.layout = layout;
  }

  /** The same contents on another page. */
  abstract T on(PageSettings page, PictureSource chain);

  /** A title above the picture; or, where it is one of several panels, a caption beneath it. */
  public T title(String text) {
    return laidOut(copy -> copy.title = text, "title", text);
  }

  /**
   * Moves the legend, or hides it. By default it is above plots and below drawings, and a panel
   * keeps one that it has inside, hidden or at its ends.
   */
  public T legend(Legend place) {
    return laidOut(copy -> copy.legend = place, "legend", place);
  }

  /**
   * Sets the font, and the looks of the series and routes that the style lists. Panels have by
   * default the style of the first which has one.
   */
  public T style(Style style) {
    return laidOut(copy -> copy.theme = style.theme, "style", style);
  }

  /** 3.5 inches wide, which is the default for all but panels. */
  public T oneColumn() {
    return on(layout.sized(PageSettings.ONE_COLUMN, 0), script.call("oneColumn"));
  }

  /** 7.17 inches wide, with text of the same size. */
  public T twoColumns() {
    return on(layout.sized(PageSettings.TWO_COLUMNS, 0), script.call("twoColumns"));
  }

  /** Any size, in inches. */
  public T size(double width, double height) {
    PageSettings page = layout.sized(PageSettings.points(width), PageSettings.points(height));
    return on(page, script.call("size", width, height));
  }

  /** The Java that rebuilds it, but for its tables. */
  @Override
  public String toString() {
    return script.chain();
  }

  T laidOut(Consumer<PageSettings> change, String method, Object... arguments) {
    return on(layout.with(change), script.call(method, arguments));
  }
}
