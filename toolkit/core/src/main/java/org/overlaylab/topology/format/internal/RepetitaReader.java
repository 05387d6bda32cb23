package org.overlaylab.topology.format.internal;

import org.overlaylab.topology.format.internal.ParsedNetwork.Trust;

/** REPETITA's and DEFO's .graph files: nodes in order, then edges between their numbers. */
final class RepetitaReader {
  static final Format FORMAT =
      Format.ofWords(
          "REPETITA", "(?m)^[ \t]*+NODES([ \t]++\\d++)?+\\s++label\\s", RepetitaReader::read);

  private RepetitaReader() {}

  private static void read(Rows rows, ParsedNetwork parsed) {
    int nodes = rows.section("NODES", 0);
    int edges = rows.section("label src", nodes + 2) - 1;
    if (rows.width(nodes) > 1) {
      rows.requireCount(nodes, rows.cell(nodes, 1), edges - nodes - 2, "nodes");
      rows.requireCount(edges, rows.cell(edges, 1), rows.size() - edges - 2, "edges");
    }
    rows.records(nodes + 2, edges, "label; x, y")
        .forEach(one -> parsed.nodes.declare("" + parsed.nodes.size(), one));
    parsed.nodes.moveToEarth();
    // The format is in microseconds, as its copies of the Topology Zoo are. DEFO's files are in ms.
    boolean ofZoo = parsed.nodes.labels().stream().allMatch(label -> label.matches("\\d+_.*"));
    parsed.oneWayIn(Unit.MICROSECONDS, ofZoo ? Trust.FIRM : Trust.USUAL);
    parsed.directed(true);
    parsed.facts.put("bw unit", "kbit/s");
    rows.records(edges + 2, rows.size(), "_, source, target, IGP weight, bw, delay")
        .forEach(parsed::link);
    parsed.nodes.requireAllDeclared();
  }
}
