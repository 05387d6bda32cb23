package org.overlaylab.topology.format.internal;

import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.overlaylab.topology.format.internal.ParsedNetwork.Trust;

/** The output of the classic generators: GT-ITM, BRITE and Inet. */
final class GeneratorFiles {
  private static final Pattern GT_ITM_NAME =
      Pattern.compile("[TS]:((\\d+)\\.\\d+)(/\\d+)?(?:\\.\\d+)?");

  static final Format GT_ITM =
      Format.ofWords("GT-ITM", "(?m)^[ \t]*+GRAPH\\s++\\(#nodes", GeneratorFiles::gtItm);
  static final Format BRITE =
      Format.ofWords("BRITE", "(?m)^[ \t]*+Topology:\\s*+\\(", GeneratorFiles::brite);
  static final Format INET =
      new Format("Inet", GeneratorFiles::isInet, (source, parsed) -> inet(source.words(), parsed));

  private GeneratorFiles() {}

  /** The alternative format of GT-ITM's sgb2alt, whose header counts each edge twice. */
  private static void gtItm(Rows rows, ParsedNetwork parsed) {
    int head = rows.section("GRAPH", 0) + 1;
    int vertices = rows.section("VERTICES", head) + 1;
    int edges = rows.section("EDGES", vertices) + 1;
    long links = (long) rows.size() - edges;
    rows.requireCount(head, rows.cell(head, 0), edges - vertices - 1, "nodes");
    String ends = rows.cell(head, 1);
    rows.requireCount(head, ends, ends.equals("" + links) ? links : 2 * links, "edge ends");
    for (Attributes one : rows.records(vertices, edges - 1, "id, label; x, y").toList()) {
      NodeTable.Node node = parsed.nodes.declare(one);
      Matcher name = GT_ITM_NAME.matcher(node.label);
      if (name.matches()) {
        node.host = name.group(3) != null;
        node.domains = List.of(node.host ? name.group(3) : "", name.group(1), name.group(2));
      }
    }
    rows.records(edges, rows.size(), "source, target, value").forEach(parsed::link);
    parsed.nodes.requireAllDeclared();
    parsed.values("value");
    parsed.oneWayIn(Unit.MILLISECONDS, Trust.LOOSE);
    if (Collections.disjoint(rows.reading.options.given(), List.of("scale", "unit", "linkDelay"))) {
      rows.reading.assume("1 ms for each unit of GT-ITM's lengths");
    }
  }

  private static void brite(Rows rows, ParsedNetwork parsed) {
    int nodes = rows.section("Nodes", rows.section("Topology", 0) + 1);
    int edges = rows.section("Edges", nodes);
    rows.requireCount(nodes, rows.text(nodes).replaceAll("\\D", ""), edges - nodes - 1, "nodes");
    rows.requireCount(
        edges, rows.text(edges).replaceAll("\\D", ""), rows.size() - edges - 1, "edges");
    for (Attributes one : rows.records(nodes + 1, edges, "id, x, y; _, _, system, type").toList()) {
      boolean inSystem = !one.get("system").equals("-1") && one.get("type").startsWith("RT");
      parsed.nodes.declare(one.put("as", inSystem ? one.get("system") : ""));
    }
    parsed.oneWayIn(Unit.MILLISECONDS, Trust.LOOSE);
    parsed.facts.put("bandwidth unit", "Mbit/s");
    // BRITE gives the links between autonomous systems a delay of -1 in some of its models.
    rows.records(edges + 1, rows.size(), "_, source, target, length (km), delay; bandwidth")
        .map(link -> Values.isZeroOrMissing(link.get("delay")) ? link.put("delay", "") : link)
        .forEach(parsed::link);
    parsed.nodes.requireAllDeclared();
  }

  /** Whether the rows start as Inet's do: two counts, then nodes from 0 with their places. */
  private static boolean isInet(Source source) {
    Rows rows = untyped(source.words());
    return source.reading.options.detects()
        && rows.size() > 3
        && rows.text(0).matches("\\s*[1-9]\\d*\\s+\\d+\\s*")
        && !rows.cell(0, 1).equals("" + (rows.size() - 1))
        && Stream.of(0, 1)
            .allMatch(id -> rows.width(id + 1) == 3 && rows.cell(id + 1, 0).equals("" + id));
  }

  /** Some copies mark each node with a letter for its type, before or after its numbers. */
  private static Rows untyped(Rows rows) {
    return rows.map(
        cells -> cells.stream().filter(cell -> cell.length() > 1 || !Values.isText(cell)).toList());
  }

  private static void inet(Rows rows, ParsedNetwork parsed) {
    int nodes = rows.whole(0, 0);
    rows.requireCount(0, rows.cell(0, 1), rows.size() - 1L - nodes, "links");
    untyped(rows).records(1, nodes + 1, "id, x, y").forEach(parsed.nodes::declare);
    rows.records(nodes + 1, rows.size(), "source, target, distance").forEach(parsed::link);
    parsed.nodes.requireAllDeclared();
  }
}
