package org.overlaylab.topology.format.internal;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.overlaylab.sim.internal.Heap;

/** Makes {@link Rows} of the lines of a text that are neither empty nor comments. */
final class TextRows {
  private static final int MOST_CELLS = 200_000;

  /** A line of separators, a spreadsheet's "sep=;", or a comment that is not its "#N/A". */
  private static final Pattern NO_ROW =
      Pattern.compile(
          "[,;\"| \t]*+(?:$|(?<!\")(?:#(?!N/A|[A-Z/0]++[!?])|%|//)|# |(?i:sep=))",
          Pattern.UNIX_LINES | Pattern.MULTILINE);

  /** The comma in a number that other separators set apart, as in "a;2,5" or "a b 2,5". */
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile(
          "(?<=[\\s;|]-?\\d{1,9}),(?=\\d++(?:[\\s;|]|$))|(?<=^\\d{1,9}),(?=\\d++[\\s;|])");

  private final String text;
  private final Reading reading;
  private final int[] starts;
  private final int[] lines;

  TextRows(String text, Reading reading) {
    this.text = text;
    this.reading = reading;
    IntStream.Builder rowStarts = IntStream.builder();
    IntStream.Builder rowLines = IntStream.builder();
    Matcher noRow = NO_ROW.matcher(text).useTransparentBounds(true);
    for (int start = 0, line = 1; start < text.length(); start = lineEnd(start) + 1, line++) {
      // The toolkit quotes its labels, which may start as a comment does.
      boolean label = reading.ownFormat && line > 1 && text.startsWith("\"", start);
      if (label
          || Character.isDigit(text.charAt(start))
          || !noRow.region(start, text.length()).lookingAt()) {
        rowStarts.add(start);
        rowLines.add(line);
      }
      if (line % (1 << 16) == 0) {
        // The text and the bytes that it came from are held too.
        Heap.require(40.0 * line + 3.0 * text.length(), "Reading " + reading.name);
      }
    }
    starts = rowStarts.build().toArray();
    lines = rowLines.build().toArray();
    if (starts.length == 0) {
      throw reading.error("it holds no data, only comments or empty lines.");
    }
  }

  private int lineEnd(int start) {
    int end = text.indexOf('\n', start);
    return end < 0 ? text.length() : end;
  }

  private String text(int row) {
    return text.substring(starts[row], lineEnd(starts[row]));
  }

  private String start(int row) {
    return text.substring(starts[row], Math.min(lineEnd(starts[row]), starts[row] + 1000)).strip();
  }

  /** Rows whose cells are parted by spaces and tabs. */
  Rows words() {
    return partedBy(' ');
  }

  /** Rows whose cells are parted by tabs, semicolons, bars or commas, or else by spaces. */
  Rows table() {
    List<String> sample =
        Rows.sample(starts.length)
            .mapToObj(row -> DECIMAL_COMMA.matcher(start(row)).replaceAll("."))
            .toList();
    CsvParserSettings settings = settings(' ');
    settings.setDelimiterDetectionEnabled(true, '\t', ';', '|', ',');
    CsvParser detector = new CsvParser(settings);
    detector.beginParsing(new StringReader(String.join("\n", sample) + "\n"));
    char separator = detector.getDetectedFormat().getDelimiter();
    detector.stopParsing();
    reading.semicolons = separator == ';';
    reading.commaExpected = reading.semicolons;
    long parted =
        Rows.sample(starts.length).filter(row -> text(row).indexOf(separator) >= 0).count();
    return 2 * parted >= sample.size()
        ? partedBy(separator)
        : words().map(TextRows::withUnitsJoined);
  }

  private Rows partedBy(char separator) {
    CsvParser parser = new CsvParser(settings(separator));
    return new Rows(
        reading, lines, this::text, row -> split(parser, separator, row), separator == ' ', false);
  }

  private static CsvParserSettings settings(char separator) {
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(separator);
    settings.getFormat().setLineSeparator("\n");
    settings.setCommentProcessingEnabled(false);
    settings.setMaxColumns(MOST_CELLS);
    settings.setMaxCharsPerColumn(-1);
    settings.setInputBufferSize(1 << 16);
    settings.setReadInputOnSeparateThread(false);
    settings.trimQuotedValues(true);
    // Between spaces, only quotes make an empty cell; a null stands for a run of spaces.
    settings.setEmptyValue("");
    settings.setNullValue(separator == ' ' ? null : "");
    return settings;
  }

  private List<String> split(CsvParser parser, char separator, int row) {
    String line = text(row);
    // A line that was added by hand to a file with tabs may have spaces.
    if (separator == ' '
        || (separator == '\t'
            && line.indexOf('\t') < 0
            && Character.isDigit(line.charAt(line.length() - 1)))) {
      line = separator == ' ' ? line.replace('\t', ' ') : line.strip().replaceAll(" +", "\t");
    }
    if (line.contains("\"")
        && line.chars().filter(c -> c == '"').count() % 2 == 1
        && (separator + line).contains(separator + "\"")) {
      throw reading.error(
          lines[row], "a quote is not closed on this line. Remove any line break from the name.");
    }
    try {
      List<String> cells = new ArrayList<>();
      for (String cell : Objects.requireNonNullElse(parser.parseLine(line), new String[0])) {
        if (separator == ' ' && "#".equals(cell)) {
          break;
        } else if (cell != null) {
          cells.add(cell);
        }
      }
      return cells;
    } catch (TextParsingException e) {
      throw reading.error(lines[row], "it has more than the limit of {} cells.", MOST_CELLS);
    }
  }

  /** Between spaces, "250 us" is one cell. Among the first two, "s" and "us" may be nodes. */
  private static List<String> withUnitsJoined(List<String> cells) {
    List<String> joined = new ArrayList<>();
    for (String cell : cells) {
      int last = joined.size() - 1;
      if (last >= (cell.equals("ms") ? 0 : 2)
          && !cell.isEmpty()
          && Character.isLetter(cell.charAt(0))
          && Values.isNumber(joined.get(last))
          && Unit.parse(cell) != null) {
        joined.set(last, joined.get(last) + " " + cell);
      } else {
        joined.add(cell);
      }
    }
    return joined;
  }
}
