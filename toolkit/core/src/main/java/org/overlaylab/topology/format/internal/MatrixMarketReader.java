package org.overlaylab.topology.format.internal;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Matrix Market: a banner, a line of sizes, then entries by coordinates or column by column. */
final class MatrixMarketReader {
  private static final Pattern BANNER =
      Pattern.compile(
          "(?im)^[ \t]*+%{1,2}+MatrixMarket[ \t]++(?:matrix|vector)[ \t]++(\\w+)[ \t]++(\\w+)[ \t]*+(\\S*)");

  static final Format FORMAT =
      Format.marked("Matrix Market", BANNER.pattern(), MatrixMarketReader::read);

  private MatrixMarketReader() {}

  private static void read(Source source, ParsedNetwork parsed) {
    Matcher banner = BANNER.matcher(source.head.toLowerCase(Locale.ROOT));
    if (!banner.find() || banner.group().matches(".*(vector|complex|skew).*")) {
      throw parsed.reading.error(
          "a vector, or a complex or skew-symmetric matrix, holds no delays.");
    }
    Rows rows = source.words();
    int size = parsed.reading.values.whole(rows.cells(0, "rows", "columns").get(0), rows.line(0));
    if (size != rows.whole(0, 1)) {
      throw rows.error(
          0, "the matrix is not square, so its rows and columns are not one set of nodes.");
    }
    boolean symmetric = banner.group(3).equals("symmetric");
    if (banner.group(1).equals("array")) {
      array(rows, size, symmetric, parsed);
      return;
    }
    rows.requireCount(
        0, rows.cells(0, "rows", "columns", "entries").get(2), rows.size() - 1, "entries");
    parsed.nodes.declareFromOne(size);
    parsed.shape = ParsedNetwork.Shape.ROWS;

    String names = banner.group(2).equals("pattern") ? "source, target" : "source, target, value";
    rows.records(1, rows.size(), names).forEach(parsed::link);
    parsed.values("value");
    parsed.nodes.requireAllDeclared();
  }

  private static void array(Rows rows, int size, boolean symmetric, ParsedNetwork parsed) {
    long entries = symmetric ? size * (size + 1L) / 2 : (long) size * size;
    rows.requireCount(0, Long.toString(entries), rows.size() - 1, "entries");
    parsed.nodes.declareFromOne(size);
    parsed.matrix(PairNetwork.empty(size));
    Column values = parsed.values("values");
    int row = 1;
    for (int to = 0; to < size; to++) {
      for (int from = symmetric ? to : 0; from < size; from++, row++) {
        parsed.cells[from][to] = values.parse(rows.text(row).strip(), rows.line(row));
        parsed.cells[to][from] = symmetric ? parsed.cells[from][to] : parsed.cells[to][from];
      }
    }
  }
}
