package org.overlaylab.topology.format.internal;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as people write them: with decimal commas, a unit, or a mark for "missing". */
final class Values {
  private static final Set<String> MISSING =
      Set.of("|-|--|\u2013|\u2014|?|*|nan|-nan|na|n/a|#n/a|null|none|n.a.".split("\\|", -1));
  private static final Set<String> INFINITE =
      Set.of("inf", "+inf", ".inf", "infinity", "+infinity", "\u221E", "timeout", "unreachable");
  private static final Pattern GROUPED =
      Pattern.compile(
          "[1-9]\\d{0,2}([,.' \u202F\u2019])\\d{3}(?:\\1\\d{3}){0,4}((?!\\1)[.,]\\d+)?");
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Pattern SLIPS = Pattern.compile("\\.$|[*`]");
  private static final Pattern WHOLE = Pattern.compile("-?\\d+(\\.0+|(\\.\\d+)?[eE][-+]\\d+)?");
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)((grand|sub) ?)?(totals?|sum|mean|average|avg|median|m(in|ax)(imum)?|_?default_?|fallback|\\*|\u5408\u8BA1|\u603B\u8BA1):?");
  private static final double LARGEST = 1e15;

  private final Reading reading;
  private boolean sawPoint;
  private boolean sawComma;
  private boolean sawFraction;
  private @Nullable IllegalArgumentException doubtfulComma;
  private @Nullable IllegalArgumentException doubtfulPoint;

  Values(Reading reading) {
    this.reading = reading;
  }

  static boolean isMissing(String cell) {
    return (cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT)))
        || isInfinite(cell);
  }

  /** Whether the cell says that nothing gets through. */
  static boolean isInfinite(String cell) {
    return !cell.isEmpty()
        && cell.length() <= 11
        && !Character.isDigit(cell.charAt(0))
        && INFINITE.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Whether a name stands for all hosts or for any, as "Total" and "default" do. */
  static boolean isSummary(String name) {
    return !name.isEmpty() && !Character.isDigit(name.charAt(0)) && SUMMARY.matcher(name).matches();
  }

  static boolean isNumber(String cell) {
    return !cell.isEmpty()
        && (isPlain(cell) || (!Character.isLetter(cell.charAt(0)) && isPlain(normal(cell))));
  }

  /** The unit at the end of a value, as in "250 us"; null if it has none. */
  static @Nullable Unit unitOf(String cell) {
    int start = unitStart(cell);
    return start == cell.length() || start == 0 ? null : Unit.parse(cell.substring(start));
  }

  private static int unitStart(String cell) {
    int start = cell.length();
    while (start > 0
        && (Character.isLetter(cell.charAt(start - 1)) || cell.charAt(start - 1) == '/')) {
      start--;
    }
    return start;
  }

  private static String withoutUnit(String cell) {
    return unitOf(cell) == null ? cell : cell.substring(0, unitStart(cell)).strip();
  }

  /** What names that may be slips for each other share. A and a are two names. */
  static String spelling(String name) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return name.length() == 1 ? name : SLIPS.matcher(plain).replaceAll("");
  }

  static boolean isWhole(String cell) {
    return !cell.isEmpty() && cell.length() <= 15 && afterDigits(cell, 0) == cell.length();
  }

  static boolean isText(String cell) {
    return !isNumber(cell) && !isMissing(cell);
  }

  static boolean isZeroOrMissing(String cell) {
    return isMissing(cell) || peek(cell) <= 0;
  }

  /** A cell's number for a guess at the layout, without any check; NaN if it is none. */
  static double peek(String cell) {
    return isNumber(cell) ? Double.parseDouble(normal(cell)) : Double.NaN;
  }

  /** A node's name. NumPy and pandas write the id 7 as 7.0 or 7.000e+00, and it stays 7. */
  static String id(String cell) {
    if (afterDigits(cell, 0) == cell.length() || !isNumber(cell) || unitOf(cell) != null) {
      return cell;
    }
    String text = normal(cell);
    double value = Double.parseDouble(text);
    return WHOLE.matcher(text).matches() && value == Math.rint(value) && Math.abs(value) <= LARGEST
        ? Long.toString((long) value)
        : cell;
  }

  /** The cell's value, whatever unit follows it; NaN if it is marked as missing. */
  double number(String cell, int line) {
    String text = isPlain(cell) ? cell : normal(cell);
    if (!isPlain(text)) {
      if (isMissing(cell)) {
        return Double.NaN;
      }
      throw reading.error(line, "{q} is not a number. Write one, or - for a missing value.", cell);
    }
    watchSeparators(withoutUnit(cell), line);
    double value = Double.parseDouble(text);
    if (Math.abs(value) > LARGEST) {
      throw reading.error(
          line, "{q} is over the limit of 1e15. Write - for a missing value.", cell);
    }
    return value;
  }

  /** A count or an index. */
  int whole(String cell, int line) {
    double value = number(cell, line);
    if (!(value >= 0 && value <= Integer.MAX_VALUE && value == Math.rint(value))) {
      throw reading.error(line, "expected a whole number, but found {q}.", cell);
    }
    return (int) value;
  }

  /** Refuses a value such as 1,234 if the input as a whole leaves its meaning open. */
  void finish() {
    if (doubtfulComma != null && !sawComma && (sawPoint || !reading.commaExpected)) {
      throw doubtfulComma;
    }
    // Coordinates, which belong to no column, never run to thousands.
    boolean open =
        reading.semicolons && !sawFraction && !reading.ownFormat && !equals(reading.values);
    if (doubtfulPoint != null && (sawComma || open)) {
      throw doubtfulPoint;
    }
    if (sawComma || doubtfulComma != null) {
      reading.note("Commas in numbers were read as decimal marks.");
    }
  }

  private void watchSeparators(String cell, int line) {
    int comma = cell.lastIndexOf(',');
    int point = cell.lastIndexOf('.');
    if (comma > point) {
      if (point >= 0 || !GROUPED.matcher(cell).matches() || cell.length() - comma != 4) {
        sawComma = true;
      } else if (doubtfulComma == null) {
        doubtfulComma = doubtful(cell, line);
      }
    } else if (point >= 0) {
      sawPoint = true;
      if (comma >= 0 || cell.length() - point != 4 || cell.startsWith("0") || point > 3) {
        sawFraction = true;
      } else if (doubtfulPoint == null && GROUPED.matcher(cell).matches()) {
        doubtfulPoint = doubtful(cell, line);
      }
    }
  }

  private IllegalArgumentException doubtful(String cell, int line) {
    return reading.error(
        line,
        "{q} could be a fraction or thousands. Save the file with decimal points, no thousands separators, and commas between its cells.",
        cell);
  }

  private static String normal(String cell) {
    if (cell.length() > 40) {
      return cell;
    }
    String text = withoutUnit(cell);
    if (text.chars().anyMatch(c -> c >= '\uFF01' && c <= '\uFF19')) {
      text = Normalizer.normalize(text, Normalizer.Form.NFKC);
    }
    Matcher grouped = GROUPED.matcher(text);
    // A space may also part two cells, so it groups thousands only before a fraction.
    if (grouped.matches()
        && (grouped.group(2) != null || "'\u202F\u2019".contains(grouped.group(1)))) {
      text = text.replace(grouped.group(1), "");
    }
    return text.replace(',', '.').replace('\u2212', '-');
  }

  /** Stricter than {@code Double.parseDouble}, which also takes "1d" and "0x1p3". */
  private static boolean isPlain(String text) {
    int point = afterDigits(text, 0);
    boolean usual =
        point > 0
            && (point == text.length()
                || (text.charAt(point) == '.' && afterDigits(text, point + 1) == text.length()));
    return usual || PLAIN.matcher(text).matches();
  }

  private static int afterDigits(String text, int start) {
    int at = start;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
