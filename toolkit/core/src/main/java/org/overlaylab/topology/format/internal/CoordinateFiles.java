package org.overlaylab.topology.format.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.overlaylab.topology.Position;

/** Hosts with coordinates and no links: in a space that was fitted to measured delays. */
final class CoordinateFiles {
  static final Format OVERSIM =
      Format.marked(
          "OverSim's coordinates",
          "(?s)\\A\\s*+(?=<).{0,4000}?<nodelist[\\s>]",
          (source, draft) -> Xml.read(source.text, source.reading, xml -> overSim(xml, draft)));

  private CoordinateFiles() {}

  /** OverSim's SimpleUnderlay delays a packet by the distance in ms (SimpleNodeEntry.cc). */
  private static void overSim(Xml xml, Draft draft) {
    Values values = draft.reading.values;
    String promised = xml.attribute("dimensions");
    List<double[]> points = new ArrayList<>();
    while (xml.nextChild()) {
      NodeTable.Node node = draft.nodes.declareNext(xml.line());
      DoubleStream.Builder axes = DoubleStream.builder();
      while (xml.nextChild()) {
        axes.add(values.number(xml.text(), xml.line()));
      }
      double[] point = axes.add(0).build().toArray();
      int dimensions =
          promised.isEmpty()
              ? (points.isEmpty() ? point : points.get(0)).length - 1
              : values.whole(promised, 1);
      if (dimensions == 0
          || point.length != dimensions + 1
          || Arrays.stream(point).anyMatch(Double::isNaN)) {
        throw xml.broken(
            "a node needs " + Math.max(1, dimensions) + " numbers, each in a <coord>.");
      }
      node.position = new Position(point[0], point[1], false);
      points.add(point);
    }
    draft.shape = Draft.Shape.POINTS;
    draft.cells = points.toArray(double[][]::new);
    draft.oneWayIn(Unit.MILLISECONDS, Draft.Trust.USUAL);
  }

  static boolean fits(Rows rows) {
    return isSimGrid(rows) || header(rows).containsAll(List.of("x", "y"));
  }

  private static boolean isSimGrid(Rows rows) {
    return rows.sample()
        .anyMatch(
            row ->
                rows.width(row) == 5
                    && rows.cell(row, 3).equals("h")
                    && Values.isNumber(rows.cell(row, 2)));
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
  static void read(Rows rows, Draft draft) {
    List<String> header = header(rows);
    int first = header.isEmpty() ? 0 : 1;
    while (header.isEmpty() && !Values.isNumber(rows.cell(first, 2)) && first < rows.size() / 2) {
      first++;
    }
    rows.skipTitles(header.isEmpty() ? first : 0);
    int[] columns = {
      header.indexOf("x"),
      header.indexOf("y"),
      header.indexOf("z"),
      Math.max(header.indexOf("h"), header.indexOf("height"))
    };
    draft.format = "Coordinates";
    if (isSimGrid(rows)) {
      // SimGrid adds the distance, in ms, to the latency of a route (VivaldiZone.cpp).
      draft.format = "SimGrid's coordinates";
      draft.oneWayIn(Unit.MILLISECONDS, Draft.Trust.LOOSE);
      columns = new int[] {1, 2, -1, 4};
    }
    boolean anonymous = Arrays.stream(columns).anyMatch(column -> column == 0);
    draft.shape = Draft.Shape.POINTS;
    draft.cells = new double[rows.size() - first][];
    for (int row = first; row < rows.size(); row++) {
      List<String> cells = rows.cells(row);
      int line = rows.line(row);
      double[] point =
          Arrays.stream(columns)
              .mapToDouble(
                  at -> at < 0 ? 0 : draft.reading.values.number(Rows.cell(cells, at), line))
              .toArray();
      if (Double.isNaN(point[0] + point[1] + point[2]) || !(point[3] >= 0)) {
        throw rows.broken(
            row,
            "expected x, y and a height of at least 0, but found "
                + Reading.quote(rows.text(row))
                + ".");
      }
      draft.cells[row - first] = point;
      draft.nodes.declare(anonymous ? Integer.toString(row - first) : cells.get(0), line).position =
          new Position(point[0], point[1], false);
    }
  }
}
