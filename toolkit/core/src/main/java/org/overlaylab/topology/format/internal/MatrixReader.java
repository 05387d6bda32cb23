package org.overlaylab.topology.format.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.overlaylab.sim.internal.Heap;
import org.overlaylab.topology.TableLayout;

/** A delay matrix: square or triangular, with labels above, beside, both or neither. */
final class MatrixReader {
  /** What people put on a diagonal, besides 0 and the marks of a missing value. */
  private static final Set<String> MARKS =
      Set.of("x", "X", "\u00D7", "xx", "XX", "xxx", "XXX", "self", "local", "/", "\\", ".", "---");

  private final Rows rows;
  private int first;
  private List<String> header = List.of();

  /** 1 if each row starts with its label, else 0. */
  private int labelled;

  MatrixReader(Rows rows) {
    this.rows = rows;
    while (first < Math.min(Rows.MOST_TITLES, rows.size() - 1) && isHeading(first)) {
      first++;
    }
    labelled = rows.mostly(0, MatrixReader::isWord) ? 1 : 0;
  }

  static boolean isWord(String cell) {
    return Values.isText(cell) && !MARKS.contains(cell);
  }

  private static boolean isGap(String cell) {
    return Values.isZeroOrMissing(cell) || MARKS.contains(cell);
  }

  private boolean isHeading(int row) {
    List<String> cells = rows.cells(row);
    long words = cells.stream().filter(MatrixReader::isWord).count();
    if (cells.size() == 1) {
      // The first row of a lower triangle may be a label alone; PHYLIP's is the number of hosts.
      boolean pair = rows.width(row + 1) == 2;
      return words == 1
          ? !(pair && isWord(rows.cell(row + 1, 0)) && Values.isNumber(rows.cell(row + 1, 1)))
          : cells.get(0).equals(Integer.toString(rows.size() - row - 1))
              && !(pair && Values.isNumber(rows.cell(row + 1, 0)));
    }
    // Below a header, a row of numbers with a stray word is a broken row, and no second header.
    boolean broken =
        row > 0
            && cells.size() > 3
            && cells.size() - words >= words
            && Math.abs(rows.width(row - 1) - cells.size()) <= 1
            && cells.stream().anyMatch(Values::isNumber);
    return (words > 1 && !broken)
        || cells.isEmpty()
        || (row == 0
            && cells.size() > 2
            && cells.get(0).isEmpty()
            && cells.stream().skip(1).allMatch(Values::isText));
  }

  /**
   * Whether the rows have a matrix's labels, shape or diagonal. Under another layout, only one that
   * no list could have counts.
   */
  boolean fits() {
    int width =
        rows.sample().map(row -> Math.max(rows.width(row), rows.width(first))).max().orElse(0);
    if (rows.mostly(1, MatrixReader::isWord)) {
      return false;
    } else if (sharesLabels()) {
      return true;
    } else if (!rows.reading.options.detects()) {
      return count() > 2 && width == count() && isDiagonal(0, 0);
    }
    boolean diagonal = isDiagonal(0, 0) || isDiagonal(0, 1) || isDiagonal(1, 0) || isDiagonal(1, 1);
    boolean emptyCorner = labelled == 1 && first > 0 && rows.cell(first - 1, 0).isEmpty();
    boolean wide = width > 3 && Math.min(count(), rows.width(first)) >= width - 1;
    boolean square = diagonal || (wide && (first + labelled > 0 || count() == width));
    return emptyCorner || (count() >= 3 && isTriangle()) || (count() <= width + 1 && square);
  }

  /** Whether the row above the values names mostly the hosts that the rows name. */
  private boolean sharesLabels() {
    if (first == 0 || labelled == 0) {
      return false;
    }
    Set<String> above =
        rows.cells(first - 1).stream().map(LabelledMatrix::folded).collect(Collectors.toSet());
    long shared =
        rows.from(first)
            .limit(10L * above.size())
            .mapToObj(row -> LabelledMatrix.folded(rows.cell(row, 0)))
            .distinct()
            .filter(above::contains)
            .count();
    return shared > 1 && 2 * shared >= Math.min(above.size() - 1, count());
  }

  void read(ParsedNetwork parsed) {
    parsed.format = "Matrix";
    int titles = first;
    int above = first > 0 ? rows.width(first - 1) : 0;
    if (isRectangle() || (above > 1 && Math.abs(above - count()) <= 1)) {
      header = rows.cells(--titles);
    }
    rows.skipTitles(titles);
    if (isTriangle()) {
      triangle(parsed);
    } else {
      findNumericLabels();
      square(parsed);
    }
  }

  /** Whether labels, and not the number of rows, tell how many columns there are. */
  private boolean isRectangle() {
    if (first == 0 || labelled == 0) {
      return false;
    }
    boolean marked =
        rows.cell(first - 1, 0).isEmpty() || rows.reading.options.layout() == TableLayout.MATRIX;
    return sharesLabels() || (rows.width(first - 1) > 1 && marked);
  }

  /** Parses a row's first so many values, in the column that the header's corner may name. */
  private void parse(int row, double[] values, int count, ParsedNetwork parsed) {
    boolean named = header.size() == values.length + 1 && Measure.of(header.get(0)).isQuantity();
    Column column = parsed.values(named ? header.get(0) : "values");
    for (int at = 0; at < count; at++) {
      String cell = rows.cell(row, labelled + at);
      values[at] = MARKS.contains(cell) ? Double.NaN : column.parse(cell, rows.line(row));
    }
  }

  private void findNumericLabels() {
    int width = rows.from(first).limit(5).map(rows::width).max().orElse(0);
    if (header.isEmpty() && count() > 2 && count() == width && hasCorner()) {
      header = rows.cells(first++);
      labelled = 1;
    } else if (header.isEmpty()
        && count() > 2
        && count() == rows.width(first) + 1
        && isDiagonal(1, width - rows.width(first))) {
      labelled = width - rows.width(first);
      header = rows.cells(first++);
      if (labelled == 0 && !ascends(header)) {
        throw rows.error(
            first - 1,
            "these numbers could be ids, or delays whose first column is missing. Add that column, or start this row with \"id\" and each other with its label.");
      }
    } else if (count() == width - 1
        && (header.size() == width || isDiagonal(0, 1))
        && !isDiagonal(0, 0)) {
      labelled = 1;
    }
  }

  /**
   * Whether numbers are in an order that delays would hardly have: from 0 or 1 on, or many and
   * rising.
   */
  private static boolean ascends(List<String> cells) {
    double[] ids = cells.stream().mapToDouble(Values::peek).toArray();
    return IntStream.range(1, ids.length).allMatch(at -> ids[at] % 1 == 0 && ids[at] > ids[at - 1])
        && (ids.length > 3 || ids[ids.length - 1] <= ids.length);
  }

  /** Whether the first row is a corner cell and ids, and not the first host's delays. */
  private boolean hasCorner() {
    String corner = rows.cell(first, 0);
    if (labelled == 1) {
      return corner.isEmpty();
    }
    List<String> above = rows.cells(first).stream().skip(1).map(Values::id).toList();
    boolean ids =
        above.size() > 1
            && above.stream().allMatch(Values::isWhole)
            && Set.copyOf(above).size() == above.size();
    if (!corner.isEmpty()) {
      return ids && isWord(corner) && corner.matches("\\p{L}\\D*");
    }
    List<String> beside =
        rows.from(first + 1).mapToObj(row -> Values.id(rows.cell(row, 0))).toList();
    // The first host's delays there and back would be in one order.
    boolean reordered = !above.equals(beside) && Set.copyOf(above).equals(Set.copyOf(beside));
    boolean counted =
        ids && ascends(above) && Values.peek(above.get(above.size() - 1)) <= above.size();
    if (counted || (ids && reordered)) {
      return true;
    } else if ((ids && beside.get(0).equals(above.get(0)) && !rows.cell(first + 1, 1).isEmpty())
        || !isDiagonal(0, 0)) {
      throw rows.error(
          first,
          "these numbers could be ids or delays. In the empty first cell, write \"id\" or 0.");
    }
    return false;
  }

  /** Whether the diagonal that starts so far down and to the right is of hosts to themselves. */
  private boolean isDiagonal(int down, int right) {
    int size = Math.min(20, count() - down);
    List<List<String>> top =
        IntStream.range(0, size).mapToObj(at -> rows.padded(first + down + at)).toList();
    int seen = 0;
    int gaps = 0;
    int likePings = 0;
    for (; seen < size && right >= 0 && right + seen < top.get(seen).size(); seen++) {
      String own = top.get(seen).get(right + seen);
      gaps += isGap(own) ? 1 : 0;
      // Pings are about the same both ways, and least on a diagonal that need not be 0.
      for (int other = 0; other < size; other++) {
        double there = Values.peek(Rows.cell(top.get(seen), right + other));
        double back = Values.peek(Rows.cell(top.get(other), right + seen));
        likePings += Values.peek(own) < there && there < 1.25 * back && back < 1.25 * there ? 1 : 0;
      }
    }
    return seen >= 2
        && (gaps == seen
            || (seen > 4 && 2 * gaps > seen)
            || (seen > 2 && likePings > 0.7 * seen * (seen - 1)));
  }

  /** Whether each row is one cell longer than the last. */
  private boolean isTriangle() {
    int width = rows.width(first);
    return count() > 1
        && width <= 2
        && IntStream.range(0, count()).allMatch(at -> rows.width(first + at) == width + at);
  }

  /**
   * Reads a lower triangle. Without its diagonal, its first row has no values and may be left out.
   */
  private void triangle(ParsedNetwork parsed) {
    labelled = Math.max(labelled, rows.width(first) - 1);
    boolean meetsItself =
        labelled == 1 && rows.cell(first, 0).equals(Rows.cell(header, header.size() - count()));
    boolean diagonal = rows.from(first).allMatch(row -> isGap(rows.cell(row, rows.width(row) - 1)));
    int absent = diagonal || meetsItself || rows.width(first) == labelled ? 0 : 1;
    double[][] values = PairNetwork.empty(count() + absent);
    for (int row = first; row < rows.size(); row++) {
      parse(row, values[row - first + absent], rows.width(row) - labelled, parsed);
    }
    finish(values, parsed);
  }

  private void square(ParsedNetwork parsed) {
    int size = count();
    if (!header.isEmpty() && isRectangle()) {
      // R writes no corner above the labels.
      boolean cornerless =
          rows.padded(first).size() > header.size()
              && header.get(0).equalsIgnoreCase(rows.cell(first, 0));
      size = header.size() - (cornerless ? 0 : 1);
    }
    double[][] values = new double[count()][];
    for (int row = first; row < rows.size(); row++) {
      if (size == 0
          || rows.padded(row).size() < labelled + size
          || rows.width(row) > labelled + size) {
        throw rows.error(
            row,
            "it has {} values, but the matrix needs {}. Write - for a missing value. If the rows are links or measured pairs, put a header above them that names each column, such as \"from to rtt loss\".",
            Math.max(0, rows.width(row) - labelled),
            size);
      }
      Heap.require(8.0 * size * count(), "A delay matrix of " + size + " hosts");
      values[row - first] = new double[size];
      parse(row, values[row - first], size, parsed);
    }
    boolean guessed = header.isEmpty() && rows.reading.options.detects();
    if (guessed && size > 1 && !isDiagonal(0, labelled)) {
      throw LabelledMatrix.oddDiagonal(rows.reading, rows.line(first));
    }
    finish(values, parsed);
  }

  private void finish(double[][] values, ParsedNetwork parsed) {
    int size = values[0].length;
    List<String> columns = header.size() == size + 1 ? header.subList(1, size + 1) : header;
    if (columns.size() != size && !header.isEmpty()) {
      throw rows.error(
          first - 1, "it names {} columns, but the matrix has {}.", header.size(), size);
    }
    List<String> labels = new ArrayList<>(Collections.nCopies(values.length - count(), ""));
    rows.from(first).forEach(row -> labels.add(labelled > 0 ? rows.cell(row, 0) : ""));
    new LabelledMatrix(parsed, values, host -> rows.line(Math.min(first + host, rows.size() - 1)))
        .fill(labels, columns);
  }

  private int count() {
    return rows.size() - first;
  }
}
