package org.overlaylab.topology.format.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.overlaylab.topology.Position;
import org.overlaylab.topology.format.internal.ParsedNetwork.Trust;

/** Hosts with coordinates and no links: in a space that was fitted to measured delays. */
final class CoordinateFiles {

  private CoordinateFiles() {}

  /** OverSim's SimpleUnderlay delays a packet by the distance in ms (SimpleNodeEntry.cc). */
  static void overSim(Tree root, ParsedNetwork parsed) {
    parsed.format = "OverSim's coordinates";
    parsed.oneWayIn(Unit.MILLISECONDS, Trust.USUAL);
    List<Tree> nodes = root.parts("node");
    parsed.cells = new double[nodes.size()][];
    for (Tree node : nodes) {
      List<Tree> axes = node.parts("coord");
      if (axes.size() != nodes.get(0).parts("coord").size() || axes.isEmpty()) {
        throw parsed.reading.error(node.line(), "each node needs a <coord> for each dimension.");
      }
      Stream<String> cells = Stream.concat(axes.stream().map(Tree::text), Stream.of("0"));
      add("" + parsed.nodes.size(), cells, node.line(), parsed);
    }
  }

  /** Adds a host, whose height comes last. */
  private static void add(String id, Stream<String> cells, int line, ParsedNetwork parsed) {
    double[] point = cells.mapToDouble(cell -> parsed.reading.values.number(cell, line)).toArray();
    if (Arrays.stream(point).anyMatch(Double::isNaN) || point[point.length - 1] < 0) {
      throw parsed.reading.error(line, "expected x, y and a height of at least 0.");
    }
    parsed.shape = ParsedNetwork.Shape.POINTS;
    parsed.cells[parsed.nodes.size()] = point;
    parsed.nodes.declare(id, line).position = new Position(point[0], point[1], false);
  }

  static boolean fits(Rows rows) {
    return isSimGrid(rows) || header(rows).containsAll(List.of("x", "y"));
  }

  private static boolean isSimGrid(Rows rows) {
    return rows.sample()
        .filter(row -> rows.width(row) == 5)
        .anyMatch(row -> rows.cell(row, 3).equals("h") && Values.isNumber(rows.cell(row, 2)));
  }

  /** The first row's names, if all are those of a node or of its axes. */
  private static List<String> header(Rows rows) {
    List<String> names = rows.cells(0).stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    return Set.of("", "id", "node", "host", "name", "x", "y", "z", "h", "height").containsAll(names)
            && rows.size() > 1
            && !names.contains(rows.cell(1, 0).toLowerCase(Locale.ROOT))
        ? names
        : List.of();
  }

  /** {@code id x y h height} as SimGrid has it, or columns named x, y, z and height. */
  static void read(Rows rows, ParsedNetwork parsed) {
    List<String> header = header(rows);
    int first = header.isEmpty() ? 0 : 1;
    while (header.isEmpty() && !Values.isNumber(rows.cell(first, 2)) && first < rows.size() / 2) {
      first++;
    }
    rows.skipTitles(header.isEmpty() ? first : 0);
    int height = Math.max(header.indexOf("h"), header.indexOf("height"));
    int[] columns = {header.indexOf("x"), header.indexOf("y"), header.indexOf("z"), height};
    parsed.format = "Coordinates";
    if (isSimGrid(rows)) {
      // SimGrid adds the distance, in ms, to the latency of a route (VivaldiZone.cpp).
      parsed.format = "SimGrid's coordinates";
      parsed.oneWayIn(Unit.MILLISECONDS, Trust.LOOSE);
      columns = new int[] {1, 2, -1, 4};
    }
    boolean anonymous = Arrays.stream(columns).anyMatch(column -> column == 0);
    parsed.cells = new double[rows.size() - first][];
    for (int row = first; row < rows.size(); row++) {
      List<String> cells = rows.cells(row);
      Stream<String> axes =
          Arrays.stream(columns).mapToObj(at -> at < 0 ? "0" : Rows.cell(cells, at));
      add(anonymous ? "" + (row - first) : rows.cell(row, 0), axes, rows.line(row), parsed);
    }
  }
}
