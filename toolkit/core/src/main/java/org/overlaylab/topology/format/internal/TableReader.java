package org.overlaylab.topology.format.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.overlaylab.topology.TableLayout;

/**
 * Tells what rows of cells hold, by their header and their shape, and has the right reader take
 * them.
 */
final class TableReader {
  private TableReader() {}

  static void read(Rows given, ParsedNetwork parsed) {
    Rows rows = withLabelsFirst(withoutMargin(given));
    TableLayout layout = parsed.reading.options.layout();
    boolean hosts = parsed.reading.options.allowsPairs();
    Optional<ListHeader> header =
        layout == TableLayout.MATRIX ? Optional.empty() : ListHeader.find(rows);
    MatrixReader matrix = new MatrixReader(rows);
    if (header.isPresent()) {
      rows.skipTitles(Math.max(0, header.get().first() - 1));
      new ListReader(rows, header.get(), parsed).read();
    } else if (hosts && CoordinateFiles.fits(rows)) {
      CoordinateFiles.read(rows, parsed);
    } else if (hosts && Places.header(rows) >= 0) {
      Places.read(rows, parsed);
    } else if (layout != TableLayout.MATRIX && AdjacencyLists.fits(rows, matrix)) {
      AdjacencyLists.read(rows, parsed);
    } else if (layout == TableLayout.MATRIX || matrix.fits()) {
      matrix.read(parsed);
    } else {
      new PlainList(rows).read(parsed);
    }
  }

  /**
   * Drops empty columns on the left, as of a sheet whose table does not start at A1, and pandas'
   * index.
   */
  static Rows withoutMargin(Rows rows) {
    IntStream top = rows.from(0).limit(Rows.MOST_TITLES).filter(row -> rows.width(row) > 1);
    int margin =
        IntStream.concat(top, rows.sample()).map(row -> blanks(rows.padded(row))).min().orElse(0);
    Rows inside =
        margin == 0
            ? rows
            : rows.map(cells -> cells.subList(Math.min(margin, blanks(cells)), cells.size()));
    return hasIndex(inside)
        ? inside.map(cells -> cells.subList(Math.min(1, cells.size()), cells.size()))
        : inside;
  }

  /** Moves a column whose cells are the names in the header to the front, as a matrix's labels. */
  private static Rows withLabelsFirst(Rows rows) {
    Set<String> header = new HashSet<>(rows.cells(0));
    boolean square =
        rows.size() > 2
            && header.size() == rows.size()
            && header.stream().noneMatch(Values::isNumber);
    int labels = square ? Rows.find(rows.size(), at -> rows.mostly(at, header::contains)) : -1;
    if (labels <= 0 || rows.mostly(0, Values::isText)) {
      return rows;
    }
    return rows.map(
        cells -> {
          List<String> moved = new ArrayList<>(cells);
          Collections.rotate(moved.subList(0, Math.min(labels + 1, moved.size())), 1);
          return moved;
        });
  }

  private static int blanks(List<String> cells) {
    return (int) cells.stream().takeWhile(String::isEmpty).count();
  }

  /** Whether a nameless first column numbers the rows, and stands before a column of names. */
  private static boolean hasIndex(Rows rows) {
    return rows.size() > 2
        && rows.mostly(0, cell -> Values.isWhole(Values.id(cell)))
        && rows.mostly(1, MatrixReader::isWord)
        && IntStream.range(0, Math.min(Rows.MOST_TITLES, rows.size() / 2))
            .anyMatch(
                row -> rows.width(row) > 2 && rows.cell(row, 0).matches("(?i)|index|Unnamed: 0"));
  }
}
