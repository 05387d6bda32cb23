package org.overlaylab.figure.internal.export;

import java.text.Normalizer;
import java.util.Map;
import java.util.regex.Pattern;
import org.overlaylab.sim.internal.Notes;

/** Text as TeX that prints just that text. */
public enum Tex {
  /** For pdfLaTeX with no package. It refuses a character that would not compile. */
  PLAIN,

  /** For a document that can set any letter. */
  UNICODE;

  /** The letters that LaTeX has only in its font encoding T1, which is not the default. */
  private static final String T1 = "«»ÐÞðþĄąĐđĘęĮįŊŋŲųǪǫ‚„‹›";

  /** The other characters that LaTeX knows. */
  private static final Pattern KNOWN =
      Pattern.compile(
          "[ -~\\xa0-ž&&[^ĦħĸĿŀŉŦŧ]]|[ƒǄ-ǔǢǣǦ-ǩǰǴǵȘ-țȲȳḂḃḍḞ-ḡḥḰḱḷṃṅṇṛṣṭẎ-ẑẞỲỳ‐-‖‘’“”†‡•…‰€℃№™↑↓]");

  private static final Map<Character, String> SPECIAL =
      Map.of(
          '\\', "\\textbackslash{}",
          '~', "\\textasciitilde{}",
          '^', "\\textasciicircum{}",
          '<', "\\textless{}",
          '>', "\\textgreater{}",
          '|', "\\textbar{}",
          '`', "\\textasciigrave{}",
          '"', "\\texttt{\\char34}",
          '−', "\\ensuremath{-}",
          'µ', "\\ensuremath{\\mu}");

  /** Text in which no character means anything to TeX. */
  public String escape(String typed) {
    String text = Normalizer.normalize(typed, Normalizer.Form.NFC);
    StringBuilder tex = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ("&%$#_{}".indexOf(c) >= 0) {
        tex.append('\\').append(c);
      } else if (c == '[' || c == ']' || c == '*' || (c == '-' && text.startsWith("-", i + 1))) {
        // The end of a row looks ahead for a bracket or a star, and two hyphens make a dash.
        tex.append('{').append(c).append('}');
      } else {
        tex.append(character(c, text));
      }
    }
    return tex.toString();
  }

  /** As {@link #escape}, but a formula that a figure's label could hold stays a formula. */
  public String label(String text) {
    // Written anew from what was understood, so that none of the user's TeX reaches the file.
    StringBuilder tex = new StringBuilder();
    StringBuilder plain = new StringBuilder();
    for (Markup.Span span : Markup.parse(text, Notes::say)) {
      boolean letter = span.italic() && span.text().matches("[A-Za-z]");
      if (!letter && span.rise() == 0) {
        plain.append(span.text());
        continue;
      }
      String piece = letter ? "\\ensuremath{" + span.text() + "}" : escape(span.text());
      tex.append(escape(plain.toString()))
          .append(span.rise() == 0 ? piece : script(span.rise() > 0, piece));
      plain.setLength(0);
    }
    return tex + escape(plain.toString());
  }

  private static String script(boolean raised, String tex) {
    return (raised ? "\\textsuperscript{" : "\\textsubscript{") + tex + "}";
  }

  private String character(char c, String text) {
    int raised = Markup.RAISED.indexOf(c);
    int small = Math.max(raised, Markup.LOWERED.indexOf(c));
    if (small >= 0) {
      return script(raised >= 0, character(Markup.LEVEL.charAt(small), text));
    } else if (Character.isISOControl(c)) {
      return " ";
    }
    return Markup.SYMBOLS.entrySet().stream()
        .filter(symbol -> symbol.getValue().charAt(0) == c)
        .map(symbol -> "\\ensuremath{\\" + symbol.getKey() + "}")
        .findFirst()
        .orElseGet(() -> SPECIAL.containsKey(c) ? SPECIAL.get(c) : letter(c, text));
  }

  private String letter(char c, String text) {
    String letter = String.valueOf(c);
    if (this == PLAIN && T1.contains(letter)) {
      return "{\\fontencoding{T1}\\selectfont " + letter + "}";
    } else if (this == UNICODE || KNOWN.matcher(letter).matches()) {
      return letter;
    }
    throw new IllegalArgumentException(
        "Plain pdfLaTeX cannot set \"%s\" in \"%s\". Give other text with rename(...). Or add .unicode(), and compile with LuaLaTeX or XeLaTeX, the package fontspec and a font that has it."
            .formatted(Character.toString(text.codePointAt(text.indexOf(c))), text));
  }
}
