package org.overlaylab.topology.format.internal;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rocketfuel's router maps (.cch), which give no delays, and its lists of latencies. */
final class RocketfuelReader {
  static final Format MAP =
      Format.ofWords(
          "Rocketfuel's map",
          "(?m)^[ \t]*+(\\d++[ \t]++@\\S++[^\n]{0,40}->|-\\d++[ \t]++=\\S++[ \t]++r\\d)",
          RocketfuelReader::map);
  static final Format LATENCIES =
      Format.ofWords(
          "Rocketfuel's latencies",
          "(?m)^[ \t]*+[^\\s,]++,\\+[^\\s,]++[ \t]++[^\\s,]++(,\\+[^\\s,]++)?[ \t]++\\S++[ \t]*+$",
          RocketfuelReader::latencies);

  /** {@code <12>} is a router of the same network, and {@code {-12}} one outside it. */
  private static final Pattern NEIGHBOUR = Pattern.compile("<\\d+>|\\{-\\d+}");

  /** A city, and its state or country. A router's name adds a number. */
  private static final Pattern PLACE = Pattern.compile("@?([^,\\d]{1,80}),\\+([^,\\d]{1,80})\\d*");

  private RocketfuelReader() {}

  private static void latencies(Rows rows, ParsedNetwork parsed) {
    parsed.direction = ParsedNetwork.Direction.AS_LISTED;
    parsed.oneWayIn(Unit.MILLISECONDS, ParsedNetwork.Trust.LOOSE);
    // The routing weights come in a file of the same form.
    String values = parsed.reading.name.contains("weights.intra") ? "routing weight" : "latency";
    rows.records(0, rows.size(), "source, target, " + values).forEach(parsed::link);
    for (int node = 0; node < parsed.nodes.size(); node++) {
      place(parsed.nodes.get(node), parsed.nodes.get(node).id);
    }
  }

  private static void map(Rows rows, ParsedNetwork parsed) {
    for (int row = 0; row < rows.size(); row++) {
      List<String> cells = rows.cells(row, "id", "@place");
      if (!cells.get(0).matches("-?\\d+") || !cells.get(cells.size() - 1).matches("r\\d+")) {
        throw rows.unexpected(row, "id @place (count) -> <neighbour> =name r0");
      }
      place(parsed.nodes.declare(cells.get(0), rows.line(row)), cells.get(1));
    }
    for (int row = 0; row < rows.size(); row++) {
      for (String cell : rows.cells(row).stream().filter(NEIGHBOUR.asMatchPredicate()).toList()) {
        parsed.link(rows.cell(row, 0), cell.substring(1, cell.length() - 1), rows.line(row));
      }
    }
  }

  private static void place(NodeTable.Node node, String name) {
    Matcher place = PLACE.matcher(name);
    node.domains = place.matches() ? List.of(place.group(1), place.group(2), "") : node.domains;
  }
}
