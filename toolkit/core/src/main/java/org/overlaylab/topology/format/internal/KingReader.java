package org.overlaylab.topology.format.internal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.overlaylab.sim.Cancellation;

/** p2psim's files of delays between all pairs, in which the King data set comes. */
final class KingReader {
  private static final Pattern KING_PAIR = Pattern.compile("\\s*(\\d+),(\\d+)\\s+([-+.\\w]+)\\s*");
  private static final Pattern KING_HEADER =
      Pattern.compile("\\s*topology\\s+(E2E\\w*Graph)\\s+(\\d+).*");

  static final Format FORMAT =
      new Format("p2psim", KingReader::fits, (source, parsed) -> read(source.words(), parsed));

  private KingReader() {}

  private static boolean fits(Source source) {
    Rows rows = source.words();
    return KING_HEADER.matcher(rows.text(0)).matches()
        || (rows.size() > 2
            && source.reading.options.allowsPairs()
            && rows.sample().allMatch(row -> KING_PAIR.matcher(rows.text(row)).matches()));
  }

  /** Settings, then {@code node i [name]} lines, then {@code i,j value} lines. */
  private static void read(Rows rows, ParsedNetwork parsed) {
    parsed.shape = ParsedNetwork.Shape.PAIRS;
    Column values = parsed.values("value");
    boolean started = false;
    for (int row = 0; row < rows.size(); row++) {
      Cancellation.check();
      String text = rows.text(row);
      int line = rows.line(row);
      Matcher pair = KING_PAIR.matcher(text);
      if (pair.matches()) {
        started = true;
        values.set(parsed.link(pair.group(1), pair.group(2), line), pair.group(3), line);
      } else if (rows.width(row) >= 2 && rows.cell(row, 0).equals("node")) {
        parsed.nodes.declare(rows.cell(row, 1), line).label =
            rows.cell(row, Math.min(2, rows.width(row) - 1));
      } else if (started || !Character.isLetter(text.trim().charAt(0))) {
        throw rows.unexpected(row, "i,j delay");
      }
    }
    Matcher header = KING_HEADER.matcher(rows.text(0));
    if (header.matches()) {
      rows.requireCount(0, header.group(2), parsed.nodes.size(), "nodes");
      // p2psim delays a packet by an E2EGraph's value (topologies/e2egraph.C), and by half the
      // value of its other graphs. Its clock counts ms, but some files are in microseconds.
      parsed.roundTrip = !header.group(1).equals("E2EGraph");
    }
  }
}
