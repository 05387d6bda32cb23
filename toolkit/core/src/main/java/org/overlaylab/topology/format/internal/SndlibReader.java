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

  private static void text(Rows rows, ParsedNetwork draft) {
    Rows plain = rows.map(cells -> List.of(String.join(" ", cells).split("[ ()]+")));
    int nodes = rows.section("NODES", 0) + 1;
    plain.records(nodes, rows.section(")", nodes), "id; x, y").forEach(draft.nodes::declare);
    int links = rows.section("LINKS (", 0) + 1;
    plain
        .records(links, rows.section(")", links), "_, source, target; bandwidth")
        .forEach(draft::link);
    draft.nodes.requireAllDeclared();
    place(true, draft);
  }

  static void xml(Tree root, ParsedNetwork draft) {
    draft.format = "SNDlib's XML";
    if (root.all("networkStructure").isEmpty() || root.all("link").isEmpty()) {
      throw draft.reading.unknown(root.line(), "it is XML, but has no links as SNDlib writes them");
    }
    for (Tree node : root.all("node")) {
      Attributes own = new Attributes(draft.reading, node.line());
      node.parts("coordinates").forEach(at -> own.put(at.names(), at.texts()));
      draft.nodes.declare(node.get("id"), own);
    }
    for (Tree link : root.all("link")) {
      Attributes own = new Attributes(draft.reading, link.line());
      link.parts("preInstalledModule").forEach(one -> own.put("bandwidth", one.get("capacity")));
      draft.link(link.get("source"), link.get("target"), own);
    }
    boolean pixels =
        root.all("nodes").stream().anyMatch(all -> all.get("coordinatesType").equals("pixel"));
    place(!pixels, draft);
  }

  /** The format calls x and y longitude and latitude, but some networks have pixels there. */
  private static void place(boolean geographic, ParsedNetwork draft) {
    if (!geographic || !draft.nodes.moveToEarth()) {
      draft.reading.note("The nodes' coordinates are not places on Earth, so they give no delays.");
    } else if (!Earth.areExact(draft.nodes.places())) {
      draft.reading.assume("whole coordinates are degrees, not pixels");
    }
  }
}
