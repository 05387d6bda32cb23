package org.overlaylab.figure.internal.page;

import java.util.List;
import org.apache.commons.lang3.Validate;
import org.jspecify.annotations.Nullable;
import org.overlaylab.figure.Legend;
import org.overlaylab.figure.internal.export.Sheet;

/** What a picture's chain says about its page. */
public final class PageSettings extends Copyable<PageSettings> {
  /** 3.5 inches in points, a column of an IEEE paper. */
  public static final int ONE_COLUMN = 252;

  /** 7.17 inches, both columns. */
  public static final int TWO_COLUMNS = 516;

  public String title = "";
  public int width = ONE_COLUMN;

  /** The height in points, or 0 for as much as the contents need. */
  public int height;

  /** Panels in a row, or 0 for as many as suit the width. */
  public int columns;

  public @Nullable Legend legend;
  public Theme theme = Theme.DEFAULT;

  /** Whether captions start with (a), (b) and so on. */
  public boolean lettered;

  public boolean shareX;
  public boolean shareY;

  /** Two columns for the panels of several pictures, in the style of the first that has one. */
  public static PageSettings across(List<PageSettings> parts) {
    PageSettings layout = new PageSettings();
    layout.width = TWO_COLUMNS;
    layout.theme =
        parts.stream()
            .map(part -> part.theme)
            .filter(theme -> !theme.equals(Theme.DEFAULT))
            .findFirst()
            .orElse(Theme.DEFAULT);
    return layout;
  }

  /** With a size in points. */
  public PageSettings sized(int across, int down) {
    return with(
        copy -> {
          copy.width = across;
          copy.height = down;
        });
  }

  /** How many of so many panels stand in a row. */
  public int columnsFor(int panels) {
    if (columns > 0) {
      return Math.min(columns, panels);
    }
    int most = width > ONE_COLUMN ? 4 : 2;
    int rows = (panels + most - 1) / most;
    return (panels + rows - 1) / rows;
  }

  /** A side that the user gave in inches. */
  public static int points(double inches) {
    Validate.isTrue(
        inches >= 1.5 && inches <= 20, "A side must be 1.5 to 20 inches, not %s", inches);
    return (int) Math.round(inches * Sheet.POINTS_PER_INCH);
  }
}
