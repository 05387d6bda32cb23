package org.overlaylab.figure.internal.export;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Measures and sets the text of one picture, and notes what it could not set as asked. */
public final class Text {
  /** The size of axis labels and captions, in points. */
  public static final double NORMAL = 8;

  /** The size of ticks and legends. */
  public static final double SMALL = 7;

  private static final double LEADING = 1.2;
  private static final double BASELINE = 0.95;
  private static final int MOST_NAMED = 12;
  private static final String BORROWED =
      "Some characters come from this machine's font %s, so another machine may draw them"
          + " otherwise. Name a font file with style(Style.sans().font(\"FILE.ttf\")).";
  private static final String NOT_EMBEDDED =
      "The font %s cannot be embedded, so its characters are saved as shapes and not as text."
          + " Use a font with TrueType outlines that allows embedding.";
  private static final Pattern WORD = Pattern.compile("(?:" + Markup.FORMULA + "|[^ ])*+( |$)");
  private static final Pattern LETTER = Pattern.compile(Markup.FORMULA + "|.", Pattern.DOTALL);

  private final Fonts fonts;
  private final Map<String, List<Glyphs>> lines = new HashMap<>();
  private final Set<String> complaints = new LinkedHashSet<>();
  private final Set<Integer> missing = new TreeSet<>();

  /** Text in these fonts. */
  public Text(Fonts fonts) {
    this.fonts = fonts;
  }

  /** The width of the longest line. */
  public double width(String text, double size) {
    return size * text.lines().mapToDouble(this::lineWidth).max().orElse(0);
  }

  /** The height of all lines. */
  public static double height(String text, double size) {
    return (double) text.lines().count() * size * LEADING;
  }

  /** The room that a text takes when its anchor is at (x, y). */
  public Rectangle2D box(String text, double size, double x, double y, Anchor anchor) {
    double width = width(text, size);
    double height = height(text, size);
    return new Rectangle2D.Double(x - anchor.x() * width, y - anchor.y() * height, width, height);
  }

  /** The lines of a text, from its top down, and each with its anchor at x. */
  List<Glyphs> set(String text, double size, double x, double top, Anchor anchor) {
    List<Glyphs> runs = new ArrayList<>();
    double baseline = top + size * BASELINE;
    for (String line : text.lines().toList()) {
      double left = x - anchor.x() * size * lineWidth(line);
      for (Glyphs run : runs(line)) {
        double y = baseline + size * run.y();
        runs.add(new Glyphs(run.face(), run.text(), size * run.size(), left + size * run.x(), y));
      }
      baseline += size * LEADING;
    }
    return runs;
  }

  /** Breaks lines at spaces to fit a width; a word or formula that is too long is left whole. */
  public String wrap(String text, double size, double width) {
    return broken(text, WORD, size, width);
  }

  /** Like {@link #wrap}, but also breaks within a word that is too long. */
  public String fit(String text, double size, double width) {
    return broken(wrap(text, size, width), LETTER, size, width);
  }

  /** Adds a note on text that could not be set as asked. */
  public void complain(String note) {
    complaints.add(note);
  }

  /** What the user should know about the text that was set so far. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(complaints);
    if (!missing.isEmpty()) {
      notes.add(
          "No font has "
              + missing.stream()
                  .limit(MOST_NAMED)
                  .map(c -> String.format(Locale.ROOT, "%s (U+%04X)", Character.toString(c), c))
                  .collect(Collectors.joining(", "))
              + (missing.size() > MOST_NAMED ? " and more" : "")
              + ", so a box is drawn in its place. Name a font file that has it:"
              + " style(Style.sans().font(\"FILE.ttf\")).");
    }
    return notes;
  }

  private String broken(String text, Pattern pieces, double size, double width) {
    List<String> result = new ArrayList<>();
    for (String paragraph : text.lines().toList()) {
      String line = paragraph;
      if (width(paragraph, size) > width) {
        line = "";
        for (String piece : pieces.matcher(paragraph).results().map(MatchResult::group).toList()) {
          if (!line.isBlank() && !piece.isBlank() && width((line + piece).strip(), size) > width) {
            result.add(line.stripTrailing());
            line = "";
          }
          line += piece;
        }
      }
      result.add(line);
    }
    return String.join("\n", result);
  }

  private double lineWidth(String line) {
    return runs(line).stream().mapToDouble(run -> run.x() + run.width()).max().orElse(0);
  }

  /** A line at size 1, from the origin. */
  private List<Glyphs> runs(String line) {
    return lines.computeIfAbsent(line, this::compose);
  }

  private List<Glyphs> compose(String line) {
    List<Glyphs> runs = new ArrayList<>();
    double x = 0;
    double end = 0;
    double baseEnd = 0;
    double rise = 0;
    boolean stacked = false;
    for (Markup.Span span : Markup.parse(line, complaints::add)) {
      // A superscript stands over the subscript before it, and the other way round.
      boolean stacks = span.rise() * rise < 0 && !stacked;
      x = span.rise() == 0 ? end : stacks ? baseEnd : x;
      stacked = stacks || (stacked && span.rise() != 0);
      rise = span.rise();
      for (int character : span.text().codePoints().toArray()) {
        Face face = face(character, span.italic());
        Glyphs run = new Glyphs(face, Character.toString(character), span.scale(), x, -span.rise());
        x += run.width();
        Glyphs last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
        if (last != null && continues(last, run)) {
          runs.remove(runs.size() - 1);
          run = new Glyphs(face, last.text() + run.text(), last.size(), last.x(), last.y());
        }
        runs.add(run);
      }
      end = Math.max(end, x);
      baseEnd = rise == 0 ? end : baseEnd;
    }
    return runs;
  }

  private static boolean continues(Glyphs last, Glyphs next) {
    return last.face().equals(next.face())
        && last.size() == next.size()
        && last.y() == next.y()
        && last.isText() == next.isText();
  }

  private Face face(int character, boolean italic) {
    Optional<Face> own = fonts.find(character, italic);
    Face face = own.or(() -> Fonts.installed(character)).orElse(null);
    if (face == null) {
      missing.add(character);
      return fonts.bundled(false);
    } else if (own.isEmpty()) {
      complain(BORROWED.formatted(face.family()));
    }
    if (!face.embeddable()) {
      complain(NOT_EMBEDDED.formatted(face.family()));
    }
    return face;
  }
}
