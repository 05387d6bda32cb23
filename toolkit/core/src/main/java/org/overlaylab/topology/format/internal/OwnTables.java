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

  private static void read(Source source, ParsedNetwork draft) {
    Matcher mark = MARK.matcher(source.head);
    boolean matrix = mark.find() && mark.group(2).equals("matrix");
    draft.format = matrix ? "Matrix" : "Edge list";
    draft.writtenByUs(mark.group(1));
    if (matrix) {
      matrix(source, draft);
      return;
    }
    draft.directed(mark.group(2).equals("arcs"));
    NODE.matcher(source.text)
        .results()
        .forEach(node -> draft.nodes.mention(node.group(1), 1).label = node.group(2).strip());
    if (source.text.lines().anyMatch(line -> !line.isBlank() && !line.startsWith("#"))) {
      Rows rows = source.words();
      rows.records(0, rows.size(), "source, target, delay").forEach(draft::link);
    }
  }

  /** A spreadsheet may have saved it again with another separator. */
  private static void matrix(Source source, ParsedNetwork draft) {
    Rows rows = source.lines().table();
    int size = rows.size() - 1;
    Column values = draft.values(rows.cell(0, 0));
    draft.matrix(PairNetwork.empty(size));
    for (int row = 0; row <= size; row++) {
      rows.requireCount(row, Integer.toString(size), rows.width(row) - 1L, "values in each row");
      for (int to = 0; row > 0 && to < size; to++) {
        draft.cells[row - 1][to] = values.parse(rows.cell(row, to + 1), rows.line(row));
      }
    }
    for (String label : rows.cells(0).subList(1, size + 1)) {
      draft.nodes.declareNext(0).label = label.replaceFirst("^'", "");
    }
    if (values.name().equals(NetworkWriter.ADJACENCY_CORNER)) {
      LabelledMatrix.asLinks(draft, values, weight -> true);
    }
  }
}
