package org.overlaylab.topology.format.internal;

import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.overlaylab.topology.Position;
import org.overlaylab.topology.TableLayout;

/** The output of the classic generators: GT-ITM, BRITE and Inet. */
final class GeneratorFiles {
  private static final Pattern GT_ITM_NAME =
      Pattern.compile("[TS]:((\\d+)\\.\\d+)(/\\d+)?(?:\\.\\d+)?");
  private static final Pattern COUNT = Pattern.compile("\\d+");

  static final Format GT_ITM =
      Format.marked(
          "GT-ITM",
          "(?m)^[ \t]*+GRAPH\\s++\\(#nodes",
          (source, draft) -> new GeneratorFiles(source.words(), draft).gtItm());
  static final Format GT_ITM_OTHER =
      Format.refused(
          "(?m)^(avgdeg [\\d.]+\\s+diam-|(ts|geo|hier) \\d+( \\d+)? *\n\\d|\\* GraphBase graph)",
          "it is one of GT-ITM's parameter, evaluation or .gb files. Read the .alt file that sgb2alt makes.");
  static final Format BRITE =
      Format.marked(
          "BRITE",
          "(?m)^[ \t]*+Topology:\\s*+\\(",
          (source, draft) -> new GeneratorFiles(source.words(), draft).brite());
  static final Format INET =
      new Format(
          "Inet",
          source -> source.layout() == TableLayout.DETECT && isInet(source.words()),
          (source, draft) -> new GeneratorFiles(source.words(), draft).inet());

  private final Rows rows;
  private final Draft graph;

  private GeneratorFiles(Rows rows, Draft graph) {
    this.rows = rows;
    this.graph = graph;
  }

  /** The alternative format of GT-ITM's sgb2alt, whose header counts each edge twice. */
  private void gtItm() {
    int head = rows.section("GRAPH", 0);
    List<String> counts = rows.cells(head + 1, "nodes", "edges");
    int vertices = rows.section("VERTICES", head);
    int edges = rows.section("EDGES", vertices);
    rows.requireCount(head + 1, counts.get(0), edges - vertices - 1, "nodes");
    if (rows.reading.values.whole(counts.get(1), rows.line(head + 1)) != rows.size() - edges - 1) {
      rows.requireCount(head + 1, counts.get(1), 2L * (rows.size() - edges - 1), "edge ends");
    }
    for (int row = vertices + 1; row < edges; row++) {
      List<String> cells = rows.cells(row, "index", "name");
      NodeTable.Node node = node(row, cells, 2);
      node.label = cells.get(1);
      Matcher name = GT_ITM_NAME.matcher(node.label);
      if (name.matches()) {
        node.host = name.group(3) != null;
        node.domains[0] = node.host ? name.group(3) : "";
        node.domains[1] = name.group(1);
        node.domains[2] = name.group(2);
      }
    }
    links(edges + 1, "from", "to", "value");
    graph.values("value");
    graph.oneWayIn(Unit.MILLISECONDS, Draft.Trust.LOOSE);
    if (Collections.disjoint(rows.reading.options.given(), List.of("scale", "unit", "linkDelay"))) {
      rows.reading.assume("1 ms for each unit of GT-ITM's lengths");
    }
  }

  private void brite() {
    int head = rows.section("Topology", 0);
    int nodes = rows.section("Nodes", head + 1);
    int edges = rows.section("Edges", nodes);
    rows.requireCount(nodes, firstNumber(nodes), edges - nodes - 1, "nodes");
    rows.requireCount(edges, firstNumber(edges), rows.size() - edges - 1, "edges");
    for (int row = nodes + 1; row < edges; row++) {
      List<String> cells = rows.cells(row, "id", "x", "y");
      String system = Rows.cell(cells, 5);
      boolean routerInSystem = !system.equals("-1") && Rows.cell(cells, 6).startsWith("RT");
      node(row, cells, 1).domains[1] = routerInSystem ? system : "";
    }
    graph.oneWayIn(Unit.MILLISECONDS, Draft.Trust.LOOSE);
    graph.facts.put("bandwidth unit", "Mbit/s");
    links(edges + 1, "id", "from", "to", "length (km)", "delay", "bandwidth");
  }

  /** Whether the rows start as Inet's do: two counts, then nodes from 0 with their places. */
  private static boolean isInet(Rows rows) {
    List<String> counts = rows.cells(0);
    return rows.size() > 3
        && counts.size() == 2
        && counts.stream().allMatch(count -> COUNT.matcher(count).matches())
        && !counts.get(1).equals(Integer.toString(rows.size() - 1))
        && !counts.get(0).equals("0")
        && IntStream.of(0, 1)
            .allMatch(
                node ->
                    untyped(rows, node + 1).size() == 3
                        && untyped(rows, node + 1).get(0).equals(Integer.toString(node)));
  }

  /** Some copies mark each node with a letter for its type, before or after its numbers. */
  private static List<String> untyped(Rows rows, int row) {
    return rows.cells(row).stream().filter(cell -> !cell.matches("\\p{Alpha}")).toList();
  }

  private void inet() {
    List<String> counts = rows.cells(0);
    int nodes = rows.reading.values.whole(counts.get(0), rows.line(0));
    rows.requireCount(0, counts.get(1), Math.max(-1, rows.size() - 1L - nodes), "links");
    for (int row = 1; row <= nodes; row++) {
      List<String> cells = untyped(rows, row);
      if (cells.size() < 3) {
        throw rows.unexpected(row, "id x y");
      }
      node(row, cells, 1);
    }
    links(nodes + 1, "from", "to", "distance");
  }

  private NodeTable.Node node(int row, List<String> cells, int xColumn) {
    NodeTable.Node node = graph.nodes.declare(cells.get(0), rows.line(row));
    double x = rows.reading.values.number(Rows.cell(cells, xColumn), rows.line(row));
    double y = rows.reading.values.number(Rows.cell(cells, xColumn + 1), rows.line(row));
    node.position = Double.isNaN(x + y) ? null : new Position(x, y, false);
    return node;
  }

  /** The rows to the end are links. A last column of bandwidths may be absent. */
  private void links(int firstRow, String... columns) {
    List<String> names = List.of(columns);
    String[] required =
        names.stream().filter(name -> !name.equals("bandwidth")).toArray(String[]::new);
    for (int row = firstRow; row < rows.size(); row++) {
      Attributes link =
          new Attributes(rows.reading, rows.line(row)).put(names, rows.cells(row, required));
      link.map.remove("id");
      // BRITE gives the links between autonomous systems a delay of -1 in some of its models.
      link.map.computeIfPresent(
          "delay", (name, value) -> Values.isZeroOrMissing(value) ? "" : value);
      graph.link(link.take("from"), link.take("to"), link);
    }
    graph.nodes.requireAllDeclared();
  }

  private String firstNumber(int row) {
    Matcher number = COUNT.matcher(rows.text(row));
    return number.find() ? number.group() : "";
  }
}
