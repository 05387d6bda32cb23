package org.overlaylab.topology.format.internal;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.overlaylab.sim.Cancellation;

/** Rows of cells with their lines, from a text, from JSON or from memory. */
final class Rows {
  record Row(int line, List<String> cells) {}

  static final int MOST_TITLES = 30;
  private static final int SAMPLE = 40;

  final Reading reading;

  /** Whether spaces part the cells, so that none can be left empty. */
  final boolean spaced;

  /** Whether the first row is known to be a header. */
  final boolean headed;

  private final int[] lines;
  private final IntFunction<String> texts;
  private final IntFunction<List<String>> splitter;
  private int lastRow = -1;
  private List<String> lastCells = List.of();

  /** The cells are made on demand, since those of a large matrix would not fit as text. */
  Rows(
      Reading reading,
      int[] lines,
      IntFunction<String> texts,
      IntFunction<List<String>> splitter,
      boolean spaced,
      boolean headed) {
    this.reading = reading;
    this.lines = lines;
    this.texts = texts;
    this.splitter = splitter;
    this.spaced = spaced;
    this.headed = headed;
  }

  static Rows of(Reading reading, List<Row> rows, boolean headed) {
    int[] lines = rows.stream().mapToInt(Row::line).toArray();
    IntFunction<List<String>> cells = row -> rows.get(row).cells;
    return new Rows(
        reading, lines, row -> String.join(", ", cells.apply(row)), cells, false, headed);
  }

  /** The same rows with other cells. */
  Rows map(UnaryOperator<List<String>> change) {
    return new Rows(
        reading, lines, texts, row -> change.apply(splitter.apply(row)), spaced, headed);
  }

  /** Some of so many rows, spread over the later half, where there are no titles. */
  static IntStream sample(int size) {
    int first = size / 2;
    int count = Math.min(SAMPLE, size - first);
    return IntStream.range(0, count).map(i -> first + (int) ((long) i * (size - first) / count));
  }

  IntStream sample() {
    return sample(size());
  }

  /** The numbers of the rows from one to the last. */
  IntStream from(int first) {
    return IntStream.range(first, size());
  }

  /** The first of so many indexes that passes a test; -1 if none does. */
  static int find(int count, IntPredicate test) {
    return IntStream.range(0, count).filter(test).findFirst().orElse(-1);
  }

  /** Whether most sampled cells of a column pass a test. */
  boolean mostly(int column, Predicate<String> test) {
    return 2 * sample().filter(row -> test.test(cell(row, column))).count() > sample().count();
  }

  int size() {
    return lines.length;
  }

  int line(int row) {
    return lines[row];
  }

  String text(int row) {
    return texts.apply(row);
  }

  /** Every cell of a row, with any empty ones at its end; none beyond the last row. */
  List<String> padded(int row) {
    if (row != lastRow) {
      Cancellation.check();
      lastCells = row < size() ? splitter.apply(row) : List.of();
      lastRow = row;
    }
    return lastCells;
  }

  /** A row's cells up to its last one that is not empty. */
  List<String> cells(int row) {
    List<String> cells = padded(row);
    int end = cells.size();
    while (end > 0 && cells.get(end - 1).isEmpty()) {
      end--;
    }
    return cells.subList(0, end);
  }

  /** A row's cells, which must be at least as many as the words that describe them. */
  List<String> cells(int row, String... expected) {
    if (row >= size()) {
      throw error(size() - 1, "the file ends too early. Get all of it.");
    } else if (width(row) < expected.length) {
      throw unexpected(row, String.join(" ", expected));
    }
    return cells(row);
  }

  int width(int row) {
    return cells(row).size();
  }

  String cell(int row, int column) {
    return cell(padded(row), column);
  }

  /** A cell that holds a count. */
  int whole(int row, int column) {
    return reading.values.whole(cell(row, column), line(row));
  }

  /** One cell; empty beyond the row's end. */
  static String cell(List<String> cells, int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /**
   * The rows from one up to another, each under these names.
   *
   * @param names parted by commas. "_" is passed over, and those after a semicolon may be absent
   */
  Stream<Attributes> records(int from, int end, String names) {
    String[] required = names.split(";", -1)[0].split(", ", -1);
    List<String> all = List.of(names.split("[,;] ", -1));
    return IntStream.range(from, end)
        .mapToObj(row -> new Attributes(reading, line(row)).put(all, cells(row, required)));
  }

  static String firstFilled(String one, String other) {
    return one.isEmpty() ? other : one;
  }

  /** The first row from this one on that starts with the word. */
  int section(String word, int fromRow) {
    for (int row = fromRow; row < size(); row++) {
      if (text(row).strip().replace('\t', ' ').regionMatches(true, 0, word, 0, word.length())) {
        return row;
      }
    }
    throw error(size() - 1, "the file ends before its {} section. Get all of it.", word);
  }

  void requireCount(int row, String promised, long found, String things) {
    if (reading.values.whole(promised, line(row)) != found) {
      String cause = "it promises {} {}, but the file has {}. Is it cut short?";
      throw error(row, cause, promised, things, Math.max(0, found));
    }
  }

  /** Takes the rows before this one as titles, which may say what the values are. */
  void skipTitles(int end) {
    for (int row = 0; row < end; row++) {
      reading.remarks.add(text(row).replaceAll("^[,;\"\\s]++|(?<![,;\"\\s])[,;\"\\s]++$", ""));
    }
    reading.note("Lines skipped as a title", end);
  }

  IllegalArgumentException unexpected(int row, String expected) {
    return error(row, "expected \"{}\", but found {q}.", expected, text(row));
  }

  IllegalArgumentException error(int row, String cause, Object... values) {
    return reading.error(line(Math.min(row, size() - 1)), cause, values);
  }
}
