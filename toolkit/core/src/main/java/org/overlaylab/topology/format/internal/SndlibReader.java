package org.overlaylab.topology.format.internal;

import java.util.List;

/** SNDlib's networks, in its native text and in XML. They give places and capacities, no delays. */
final class SndlibReader {
  static final Format NATIVE =
      Format.ofWords(
          "SNDlib",
          "(?m)^[ \t]*+(\\?SNDlib native[^\n]{0,30}network|NODES \\(\\s*+$)",
          SndlibReader::text);

  private SndlibReader() {}

  private static void text(Rows rows, ParsedNetwork parsed) {
    Rows plain = rows.map(cells -> List.of(String.join(" ", cells).split("[ ()]+")));
    int nodes = rows.section("NODES", 0) + 1;
    plain.records(nodes, rows.section(")", nodes), "id; x, y").forEach(parsed.nodes::declare);
    int links = rows.section("LINKS (", 0) + 1;
    plain
        .records(links, rows.section(")", links), "_, source, target; bandwidth")
        .forEach(parsed::link);
    parsed.nodes.requireAllDeclared();
    place(true, parsed);
  }

  static void xml(Tree root, ParsedNetwork parsed) {
    parsed.format = "SNDlib's XML";
    if (root.all("networkStructure").isEmpty() || root.all("link").isEmpty()) {
      throw parsed.reading.unrecognised(
          root.line(), "it is XML, but has no links as SNDlib writes them");
    }
    for (Tree node : root.all("node")) {
      Attributes own = new Attributes(parsed.reading, node.line());
      node.parts("coordinates").forEach(at -> own.put(at.names(), at.texts()));
      parsed.nodes.declare(node.get("id"), own);
    }
    for (Tree link : root.all("link")) {
      Attributes own = new Attributes(parsed.reading, link.line());
      link.parts("preInstalledModule").forEach(one -> own.put("bandwidth", one.get("capacity")));
      parsed.link(link.get("source"), link.get("target"), own);
    }
    boolean pixels =
        root.all("nodes").stream().anyMatch(all -> all.get("coordinatesType").equals("pixel"));
    place(!pixels, parsed);
  }

  /** The format calls x and y longitude and latitude, but some networks have pixels there. */
  private static void place(boolean geographic, ParsedNetwork parsed) {
    if (!geographic || !parsed.nodes.moveToEarth()) {
      parsed.reading.note(
          "The nodes' coordinates are not places on Earth, so they give no delays.");
    } else if (!Earth.areExact(parsed.nodes.places())) {
      parsed.reading.assume("whole coordinates are degrees, not pixels");
    }
  }
}
