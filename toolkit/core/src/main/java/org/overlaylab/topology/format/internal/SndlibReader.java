package org.overlaylab.topology.format.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** SNDlib's networks, in its native text and in XML. They give places and capacities, no delays. */
final class SndlibReader {
  static final Format NATIVE =
      Format.marked(
          "SNDlib",
          "(?m)^[ \t]*+(\\?SNDlib native[^\n]{0,30}network|NODES \\(\\s*+$)",
          SndlibReader::text);
  static final Format XML =
      Format.marked(
          "SNDlib's XML",
          "(?s)\\A\\s*+(?=<).*?<networkStructure[\\s>]",
          (source, draft) -> Xml.read(source.text, source.reading, xml -> xml(xml, draft)));

  private static final List<String> OF_LINKS =
      List.of(
          "id", "source", "target", "bandwidth", "capacity price", "routing cost", "setup cost");

  private SndlibReader() {}

  private static void text(Source source, Draft draft) {
    Rows rows = source.words();
    List<Attributes> nodes = new ArrayList<>();
    for (int row = rows.section("NODES", 0) + 1; !isEnd(rows, row); row++) {
      nodes.add(attributes(rows, row, List.of("id", "x", "y")));
    }
    declare(nodes, true, draft);
    for (int row = rows.section("LINKS (", 0) + 1; !isEnd(rows, row); row++) {
      Attributes link = attributes(rows, row, OF_LINKS);
      link.map.remove("capacity price");
      draft.link(link.take("source"), link.take("target"), link);
    }
    draft.nodes.requireAllDeclared();
  }

  private static boolean isEnd(Rows rows, int row) {
    return rows.cells(row, ")").get(0).equals(")");
  }

  private static Attributes attributes(Rows rows, int row, List<String> names) {
    String plain = rows.text(row).replace('(', ' ').replace(')', ' ');
    return new Attributes(rows.reading, rows.line(row))
        .put(names, List.of(plain.strip().split("\\s+")));
  }

  private static void xml(Xml xml, Draft draft) {
    List<Attributes> nodes = new ArrayList<>();
    boolean geographic = true;
    while (xml.nextBelow(1)) {
      if (xml.name().equals("nodes")) {
        geographic = !xml.attribute("coordinatesType").equals("pixel");
      } else if (xml.name().equals("node")) {
        nodes.add(element(xml, draft, Set.of("x", "y")));
      } else if (xml.name().equals("links")) {
        declare(nodes, geographic, draft);
        nodes.clear();
      } else if (xml.name().equals("link")) {
        Attributes link =
            element(xml, draft, Set.of("source", "target", "capacity", "routingCost"));
        draft.link(link.take("source"), link.take("target"), link);
      }
    }
    if (draft.links.count() == 0) {
      throw draft.reading.broken("it has no links. If it holds demands, read the network's file.");
    }
    draft.nodes.requireAllDeclared();
  }

  private static Attributes element(Xml xml, Draft draft, Set<String> wanted) {
    Attributes attributes =
        new Attributes(draft.reading, xml.line()).put("id", xml.attribute("id"));
    int level = xml.depth();
    while (xml.nextBelow(level)) {
      if (wanted.contains(xml.name())) {
        attributes.put(xml.name().replace("capacity", "bandwidth"), xml.text());
      } else if (xml.name().equals("additionalModules")) {
        // These are capacities that could be bought, not ones that the link has.
        xml.text();
      }
    }
    return attributes;
  }

  /**
   * The native format calls x and y longitude and latitude, but some networks have pixels there.
   */
  private static void declare(List<Attributes> nodes, boolean geographic, Draft draft) {
    if (!draft.nodes.declareAll(nodes, geographic)) {
      draft.reading.note("The nodes' coordinates are not places on Earth, so they give no delays.");
    } else if (nodes.stream()
        .allMatch(
            node ->
                Values.id(node.get("x")).matches("\\d+")
                    && Values.id(node.get("y")).matches("\\d+"))) {
      draft.reading.assume("whole coordinates are degrees, not pixels");
    }
  }
}
