package org.overlaylab.topology.format.internal;

import java.util.ArrayList;
import java.util.List;

/** REPETITA's and DEFO's .graph files: nodes in order, then edges between their numbers. */
final class RepetitaReader {
  static final Format FORMAT =
      Format.marked(
          "REPETITA", "(?m)^[ \t]*+NODES([ \t]++\\d++)?+\\s++label\\s", RepetitaReader::read);

  private RepetitaReader() {}

  private static void read(Source source, Draft draft) {
    Rows rows = source.words();
    int nodes = rows.section("NODES", 0);
    int edges = nodes + 2;
    while (!rows.cells(edges, "EDGES").get(0).equals("EDGES")) {
      edges++;
    }
    requireCount(rows, nodes, edges, "nodes");
    requireCount(rows, edges, rows.size(), "edges");
    List<Attributes> places = new ArrayList<>();
    for (int row = nodes + 2; row < edges; row++) {
      places.add(rows.attributes(row, List.of("label", "x", "y")).put("id", "" + places.size()));
    }
    // The format is in microseconds, as its copies of the Topology Zoo are. DEFO's files are in ms.
    draft.nodes.declareAll(places, true);
    boolean ofZoo = draft.nodes.labels().stream().allMatch(label -> label.matches("\\d+_.*"));
    draft.oneWayIn(Unit.MICROSECONDS, ofZoo ? Draft.Trust.FIRM : Draft.Trust.USUAL);
    draft.directed(true);
    draft.facts.put("bw unit", "kbit/s");
    List<String> names = List.of("id", "src", "dest", "IGP weight", "bw", "delay");
    for (int row = edges + 2; row < rows.size(); row++) {
      rows.cells(row, "label", "src", "dest", "weight", "bw", "delay");
      Attributes link = rows.attributes(row, names);
      draft.link(link.take("src"), link.take("dest"), link);
    }
    draft.nodes.requireAllDeclared();
  }

  /** DEFO leaves the counts out. */
  private static void requireCount(Rows rows, int heading, int end, String things) {
    if (rows.cells(heading).size() > 1) {
      rows.requireCount(heading, rows.cells(heading).get(1), end - heading - 2, things);
    }
  }
}
