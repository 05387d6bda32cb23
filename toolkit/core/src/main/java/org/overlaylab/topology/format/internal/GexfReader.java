package org.overlaylab.topology.format.internal;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Gephi's GEXF. JGraphT's importer is passed over for the reasons that hold of its GraphML. */
final class GexfReader {
  static final Format FORMAT =
      Format.marked(
          "GEXF",
          "(?s)\\A\\s*+(?=<).{0,4000}?<gexf[\\s>]",
          (source, draft) ->
              Xml.read(source.text, source.reading, xml -> new GexfReader(xml, draft).document()));

  private final Xml xml;
  private final Draft draft;

  /** By class, "node" or "edge": the attributes' titles by id, and their defaults by title. */
  private final Map<String, Attributes> titles = new HashMap<>();

  private final Map<String, Attributes> defaults = new HashMap<>();

  private GexfReader(Xml xml, Draft draft) {
    this.xml = xml;
    this.draft = draft;
  }

  private void document() {
    while (xml.nextBelow(1)) {
      switch (xml.name()) {
        case "graph" -> draft.directed(xml.attribute("defaultedgetype").equals("directed"));
        case "attributes" -> declarations(xml.attribute("class"));
        case "node" -> node();
        case "edge" -> edge();
        default -> {}
      }
    }
    draft.nodes.requireAllDeclared();
    draft.weightsDefaultToOne();
  }

  private void declarations(String owner) {
    int level = xml.depth();
    String title = "";
    while (xml.nextBelow(level)) {
      if (xml.name().equals("attribute")) {
        title = xml.attribute(xml.attribute("title").isEmpty() ? "id" : "title");
        of(titles, owner).put(xml.attribute("id"), title);
      } else if (xml.name().equals("default")) {
        of(defaults, owner).put(title, xml.text());
      }
    }
  }

  private Attributes of(Map<String, Attributes> byClass, String owner) {
    return byClass.computeIfAbsent(
        owner.equals("node") ? owner : "edge", unused -> new Attributes(draft.reading, xml.line()));
  }

  private void node() {
    NodeTable.Node node = draft.nodes.declare(xml.attribute("id"), xml.line());
    draft.nodes.describe(node, attributes("node"));
  }

  private void edge() {
    if (!xml.attribute("type").isEmpty()) {
      draft.direction = Draft.Direction.AS_LISTED;
    }
    String from = xml.attribute("source");
    String to = xml.attribute("target");
    draft.link(from, to, attributes("edge"));
  }

  private Attributes attributes(String owner) {
    Attributes attributes = new Attributes(draft.reading, xml.line());
    of(defaults, owner).map.forEach(attributes::put);
    Stream.of("label", "weight").forEach(name -> attributes.put(name, xml.attribute(name)));
    Set<String> seen = new HashSet<>();
    int level = xml.depth();
    while (xml.nextBelow(level)) {
      switch (xml.name()) {
        case "attvalue" -> {
          String id = xml.attribute(xml.attribute("for").isEmpty() ? "id" : "for");
          if (!seen.add(id)) {
            draft.reading.assume("the last of the values that change over time");
          }
          attributes.put(of(titles, owner).map.getOrDefault(id, id), xml.attribute("value"));
        }
        case "position" -> attributes.put("x", xml.attribute("x")).put("y", xml.attribute("y"));
        case "node" -> node();
        case "edge" -> edge();
        default -> {}
      }
    }
    return attributes;
  }
}
