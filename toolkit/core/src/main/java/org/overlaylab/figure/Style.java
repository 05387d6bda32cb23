package org.overlaylab.figure;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.Validate;
import org.overlaylab.figure.internal.export.Face;
import org.overlaylab.figure.internal.export.Fonts;
import org.overlaylab.figure.internal.export.Text;
import org.overlaylab.figure.internal.page.Theme;
import org.overlaylab.sim.internal.JavaSource;

/**
 * The font of pictures and the looks of their series. Give one style to all pictures of a paper.
 *
 * <pre>{@code
 * Style paper = Style.serif().fontSize(9).series("Chord", "DeChord");
 * figure.style(paper).save("fig6.pdf");
 * }</pre>
 */
public final class Style {
  private static final double SMALLEST = 4;
  private static final double LARGEST = 32;

  final Theme theme;
  private final String chain;

  private Style(Theme theme, String chain) {
    this.theme = theme;
    this.chain = chain;
  }

  /** Liberation Sans, which has the widths of Arial, at 8 pt. This is the default. */
  public static Style sans() {
    return new Style(Theme.DEFAULT, "Style.sans()");
  }

  /** Liberation Serif, which has the widths of Times New Roman, at 8 pt. */
  public static Style serif() {
    return new Style(
        new Theme(new Fonts(true, List.of()), Text.NORMAL, List.of()), "Style.serif()");
  }

  /**
   * Takes characters from a font file: {@code .ttf}, {@code .otf}, or the first font of a {@code
   * .ttc}. Those that it lacks come from any font named after it, and then from the bundled ones.
   */
  public Style font(Path file) {
    List<Face> chosen =
        Stream.concat(theme.fonts().chosen().stream(), Stream.of(Face.read(file))).toList();
    Fonts fonts = new Fonts(theme.fonts().serif(), chosen);
    return new Style(
        new Theme(fonts, theme.fontSize(), theme.series()), chain + JavaSource.call("font", file));
  }

  /** See {@link #font(Path)}. */
  public Style font(String file) {
    return font(Path.of(file));
  }

  /** The size of axis labels in points. Ticks and legends are 7/8 of it, and markers follow. */
  public Style fontSize(double points) {
    Validate.isTrue(
        points >= SMALLEST && points <= LARGEST,
        "A font size must be 4 to 32 points, not %s",
        points);
    return new Style(
        new Theme(theme.fonts(), points, theme.series()),
        chain + JavaSource.call("fontSize", points));
  }

  /**
   * Gives these series the first colours, dashes and markers, in this order, whichever of them a
   * figure shows. Others take the looks that follow.
   */
  public Style series(String... names) {
    List<String> all = Stream.concat(theme.series().stream(), Stream.of(names)).distinct().toList();
    return new Style(
        new Theme(theme.fonts(), theme.fontSize(), all),
        chain + JavaSource.call("series", (Object[]) names));
  }

  /** The Java that rebuilds it. */
  @Override
  public String toString() {
    return chain;
  }
}
