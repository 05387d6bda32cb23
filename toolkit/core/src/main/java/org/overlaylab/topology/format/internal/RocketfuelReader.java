package org.overlaylab.topology.format.internal;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rocketfuel's router maps (.cch), which give no delays, and its lists of latencies. */
final class RocketfuelReader {
  static final Format FORMAT =
      Format.marked(
          "Rocketfuel map",
          "(?m)^[ \t]*+(\\d++[ \t]++@\\S++[^\n]{0,40}->|-\\d++[ \t]++=\\S++[ \t]++r\\d)",
          RocketfuelReader::read);

  static final Format LATENCIES =
      Format.marked(
          "Rocketfuel's latencies",
          "(?m)^[ \t]*+[^\\s,]++,\\+[^\\s,]++[ \t]++[^\\s,]++(,\\+[^\\s,]++)?[ \t]++\\S++[ \t]*+$",
          RocketfuelReader::latencies);

  /** A router is named by its city, its state or country, and a number. */
  private static final Pattern ROUTER = Pattern.compile("([^,\\d]{1,80}),\\+([^,\\d]{1,80})\\d+");

  /** {@code <12>} is a router of the same network, and {@code {-12}} one outside it. */
  private static final Pattern NEIGHBOUR = Pattern.compile("<(\\d+)>|\\{(-\\d+)}");

  private static final Pattern PLACE = Pattern.compile("@([^,]+),\\+(.+)");

  private RocketfuelReader() {}

  private static void latencies(Source source, Draft draft) {
    Rows rows = source.words();
    draft.direction = Draft.Direction.AS_LISTED;
    draft.oneWayIn(Unit.MILLISECONDS, Draft.Trust.LOOSE);
    // The routing weights come in a file of the same form.
    Column values =
        draft.column(draft.reading.name.contains("weights.intra") ? "routing weight" : "latency");
    for (int row = 0; row < rows.size(); row++) {
      List<String> cells = rows.cells(row, "from", "to", "delay");
      values.set(
          draft.link(cells.get(0), cells.get(1), rows.line(row)), cells.get(2), rows.line(row));
    }
    for (int number = 0; number < draft.nodes.size(); number++) {
      NodeTable.Node node = draft.nodes.get(number);
      Matcher name = ROUTER.matcher(node.id);
      if (name.matches()) {
        node.domains[0] = name.group(1);
        node.domains[1] = name.group(2);
      }
    }
  }

  private static void read(Source source, Draft draft) {
    Rows rows = source.words();
    for (int row = 0; row < rows.size(); row++) {
      List<String> cells = rows.cells(row, "id", "@place");
      if (!cells.get(0).matches("-?\\d+") || !cells.get(cells.size() - 1).matches("r\\d+")) {
        throw rows.unexpected(row, "id @place (count) -> <neighbour> =name r0");
      }
      NodeTable.Node node = draft.nodes.declare(cells.get(0), rows.line(row));
      Matcher place = PLACE.matcher(cells.get(1));
      if (place.matches()) {
        node.domains[0] = place.group(1);
        node.domains[1] = place.group(2);
      }
    }
    for (int row = 0; row < rows.size(); row++) {
      List<String> cells = rows.cells(row);
      for (String cell : cells) {
        Matcher other = NEIGHBOUR.matcher(cell);
        if (other.matches()) {
          draft.link(cells.get(0), other.group(other.group(1) == null ? 2 : 1), rows.line(row));
        }
      }
    }
  }
}
