package org.overlaylab.topology.format.internal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The edge lists and matrices that {@link NetworkWriter} writes. Nothing in them is guessed. */
final class OwnTables {
  private static final Pattern MARK =
      Pattern.compile("^\"?# " + NetworkWriter.MARK + " (\\w+) (\\S+):");
  private static final Pattern NODE = Pattern.compile("(?m)^# node (\\S+) (.*)$");

  static final Format FORMAT = Format.marked("", MARK.pattern(), OwnTables::read);

  private OwnTables() {}

  private static void read(Source source, ParsedNetwork parsed) {
    Matcher mark = MARK.matcher(source.head);
    boolean matrix = mark.find() && mark.group(2).equals("matrix");
    parsed.format = matrix ? "Matrix" : "Edge list";
    parsed.ownFormat(mark.group(1));
    if (matrix) {
      matrix(source, parsed);
      return;
    }
    parsed.directed(mark.group(2).equals("arcs"));
    NODE.matcher(source.text)
        .results()
        .forEach(node -> parsed.nodes.mention(node.group(1), 1).label = node.group(2).strip());
    if (source.text.lines().anyMatch(line -> !line.isBlank() && !line.startsWith("#"))) {
      Rows rows = source.words();
      rows.records(0, rows.size(), "source, target, delay").forEach(parsed::link);
    }
  }

  /** A spreadsheet may have saved it again with another separator. */
  private static void matrix(Source source, ParsedNetwork parsed) {
    Rows rows = source.lines().table();
    int size = rows.size() - 1;
    Column values = parsed.values(rows.cell(0, 0));
    parsed.matrix(PairNetwork.empty(size));
    for (int row = 0; row <= size; row++) {
      rows.requireCount(row, Integer.toString(size), rows.width(row) - 1L, "values in each row");
      for (int to = 0; row > 0 && to < size; to++) {
        parsed.cells[row - 1][to] = values.parse(rows.cell(row, to + 1), rows.line(row));
      }
    }
    for (String label : rows.cells(0).subList(1, size + 1)) {
      parsed.nodes.declareNext(0).label = label.replaceFirst("^'", "");
    }
    if (values.name().equals(NetworkWriter.ADJACENCY_CORNER)) {
      LabelledMatrix.asLinks(parsed, values, weight -> true);
    }
  }
}
