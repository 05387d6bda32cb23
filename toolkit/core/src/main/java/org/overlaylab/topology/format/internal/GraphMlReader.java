package org.overlaylab.topology.format.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * GraphML, also as yEd and Shadow write it.
 *
 * <p>JGraphT 1.5.3's importers (full, simple and event-driven) read the Topology Zoo, but are not
 * used. They load outside entities, so that a network file can copy any local file into a label,
 * and they make their own XML parser. They report a link to an undeclared node at the graph's last
 * line, or without schema validation at no line or not at all. They pass on values without their
 * lines, and drop hyperedges in silence.
 */
final class GraphMlReader {
  static final Format FORMAT =
      new Format(
          "GraphML",
          source -> source.start.startsWith("<"),
          (source, draft) -> read(source.text, draft));

  /** A declared attribute. Those that are {@code drawn} hold yEd's shapes, with a label inside. */
  private record Key(String name, String scope, String fallback, boolean drawn) {}

  private final Xml xml;
  private final Draft draft;
  private final Map<String, Key> keys = new LinkedHashMap<>();
  private int graphs;

  private GraphMlReader(Xml xml, Draft draft) {
    this.xml = xml;
    this.draft = draft;
  }

  private static void read(String text, Draft draft) {
    Xml.read(text, draft.reading, xml -> new GraphMlReader(xml, draft).document());
  }

  private void document() {
    if (xml.name().equals("shadow")) {
      while (xml.nextBelow(1)) {
        String inner = xml.name().equals("topology") ? xml.text() : "";
        if (inner.contains("<graphml") && !inner.contains("<shadow")) {
          read(inner, draft);
          return;
        }
      }
      throw xml.broken("it is a Shadow configuration. Read the topology file that it names.");
    } else if (!xml.name().equals("graphml")) {
      throw xml.name().equalsIgnoreCase("html")
          ? xml.broken("it is a saved web page. Get the raw file.")
          : draft.reading.unknown(
              xml.line(), "it is XML, but not GraphML, GEXF, SNDlib's or OverSim's");
    }
    children(draft.facts);
    withDefaults("graph").map.forEach(draft.facts.map::putIfAbsent);
    if (!draft.facts.get(NetworkWriter.MARK).isEmpty()) {
      draft.writtenByUs(draft.facts.get(NetworkWriter.MARK));
    }
    draft.nodes.requireAllDeclared();
    Shadow.applyToGraphMl(draft);
  }

  /** Reads to the end of the current element, whose data goes to {@code owner}. */
  private void children(Attributes owner) {
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "key" -> key();
        case "graph" -> graph();
        case "node" -> node();
        case "edge" -> edge();
        case "data" -> data(owner);
        case "hyperedge" ->
            throw xml.broken("hyperedges are not read. Replace each by a node with links.");
        default -> xml.text();
      }
    }
  }

  private void key() {
    String id = xml.attribute("id");
    String name = xml.attribute("attr.name");
    String scope = xml.attribute("for");
    boolean drawn = xml.attribute("yfiles.type").endsWith("graphics");
    String fallback = "";
    while (xml.nextChild()) {
      boolean isDefault = xml.name().equals("default");
      String text = xml.text();
      fallback = isDefault ? text : fallback;
    }
    keys.put(id, new Key(name.isEmpty() ? id : name, scope, fallback, drawn));
    if (keys.size() > Attributes.MOST) {
      throw xml.broken("it declares more than the limit of " + Attributes.MOST + " keys.");
    }
  }

  private void graph() {
    if (xml.depth() == 2 && ++graphs > 1) {
      throw xml.broken("a second graph starts here. Keep one graph in each file.");
    }
    draft.directed(xml.attribute("edgedefault").equals("directed"));
    children(draft.facts);
  }

  private void node() {
    NodeTable.Node node = draft.nodes.declare(xml.attribute("id"), xml.line());
    Attributes attributes = withDefaults("node");
    children(attributes);
    draft.nodes.describe(node, attributes);
  }

  private void edge() {
    if (!xml.attribute("directed").isEmpty()) {
      draft.direction = Draft.Direction.AS_LISTED;
    }
    String from = xml.attribute("source");
    String to = xml.attribute("target");
    Attributes attributes = withDefaults("edge");
    children(attributes);
    draft.link(from, to, attributes);
  }

  private Attributes withDefaults(String scope) {
    Attributes attributes = new Attributes(draft.reading, xml.line());
    for (Key key : keys.values()) {
      if (!key.fallback().isEmpty() && Set.of(scope, "all", "").contains(key.scope())) {
        attributes.put(key.name(), key.fallback());
      }
    }
    return attributes;
  }

  private void data(Attributes owner) {
    String id = xml.attribute("key");
    Key key = keys.get(id);
    if (key == null || !key.drawn()) {
      owner.put(key == null ? id : key.name(), xml.text());
      return;
    }
    int level = xml.depth();
    while (xml.nextBelow(level)) {
      if (xml.name().matches("(Node|Edge)Label") && owner.get(NodeTable.DRAWN_LABEL).isEmpty()) {
        owner.put(NodeTable.DRAWN_LABEL, xml.text());
      }
    }
  }
}
