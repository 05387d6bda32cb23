package org.overlaylab.topology.format.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * GraphML (also yEd's and Shadow's), Gephi's GEXF, SNDlib's XML and OverSim's coordinates.
 *
 * <p>JGraphT 1.5.3's importers are not used. They load outside entities, so that a network file can
 * copy any local file into a label. They also give faults no line, and drop hyperedges in silence.
 */
final class XmlFormats {
  static final Format FORMAT =
      new Format(
          "GraphML",
          source -> source.start.startsWith("<"),
          (source, parsed) -> read(source.text, parsed));

  private XmlFormats() {}

  private static void read(String text, ParsedNetwork parsed) {
    Reading reading = parsed.reading;
    if (text.stripLeading().matches("(?is)<(!doctype )?html.*")) {
      throw reading.error("it is a saved web page. Get the raw file.");
    }
    Tree root = Xml.parse(text, reading);
    switch (root.name()) {
      case "graphml" -> graphMl(root, parsed);
      case "gexf" -> gexf(root, parsed);
      case "network" -> SndlibReader.xml(root, parsed);
      case "nodelist" -> CoordinateFiles.overSim(root, parsed);
      case "shadow" -> {
        if (!root.get("topology").contains("<graphml")
            || root.get("topology").contains("<shadow")) {
          throw reading.error("it is a Shadow configuration. Read the topology that it names.");
        }
        read(root.get("topology"), parsed);
      }
      default ->
          throw reading.unrecognised(
              root.line(), "it is XML, but not GraphML, GEXF, SNDlib's or OverSim's");
    }
    parsed.nodes.requireAllDeclared();
  }

  private static void graphMl(Tree root, ParsedNetwork parsed) {
    Map<String, Tree> keys = new LinkedHashMap<>();
    root.parts("key").forEach(key -> keys.put(key.get("id"), key));
    Tree graph = root.graph(parsed.reading);
    parsed.directed(graph.get("edgedefault").equals("directed"));
    Stream.of(root, graph).forEach(one -> data(one, keys, parsed).map.forEach(parsed.facts::put));
    if (!parsed.facts.get(NetworkWriter.MARK).isEmpty()) {
      parsed.ownFormat(parsed.facts.get(NetworkWriter.MARK));
    }
    for (Tree one : graph.all("node", "edge", "hyperedge")) {
      if (one.is("hyperedge")) {
        throw parsed.reading.error(one.line(), "hyperedges are not read. Make each a node.");
      }
      add(one, data(one, keys, parsed), "directed", parsed);
    }
    Shadow.applyToGraphMl(parsed);
  }

  /** An element's data, with the keys' defaults and the text that yEd draws. */
  private static Attributes data(Tree owner, Map<String, Tree> keys, ParsedNetwork parsed) {
    Attributes data = new Attributes(parsed.reading, owner.line());
    for (Tree key : keys.values()) {
      if (!key.get("default").isEmpty()
          && List.of(owner.name(), "all", "").contains(key.get("for"))) {
        data.put(Rows.firstFilled(key.get("attr.name"), key.get("id")), key.get("default"));
      }
    }
    for (Tree one : owner.parts("data")) {
      String name = keys.getOrDefault(one.get("key"), one).get("attr.name");
      data.put(Rows.firstFilled(name, one.get("key")), one.text());
      for (Tree label : one.all("NodeLabel", "EdgeLabel")) {
        data.map.putIfAbsent(NodeTable.DRAWN_LABEL, label.text());
      }
    }
    return data;
  }

  /** An edge may have a direction of its own, under this name. */
  private static void add(
      Tree element, Attributes attributes, String direction, ParsedNetwork parsed) {
    if (element.is("node")) {
      parsed.nodes.declare(element.get("id"), attributes);
    } else {
      parsed.direction =
          element.get(direction).isEmpty() ? parsed.direction : ParsedNetwork.Direction.AS_LISTED;
      parsed.link(element.get("source"), element.get("target"), attributes);
    }
  }

  private static void gexf(Tree root, ParsedNetwork parsed) {
    parsed.format = "GEXF";
    Tree graph = root.graph(parsed.reading);
    parsed.directed(graph.get("defaultedgetype").equals("directed"));
    Map<String, List<Tree>> declared = new HashMap<>();
    for (Tree group : graph.parts("attributes")) {
      declared
          .computeIfAbsent(group.get("class"), unused -> new ArrayList<>())
          .addAll(group.parts("attribute"));
    }
    for (Tree one : graph.all("node", "edge")) {
      Attributes attributes = new Attributes(parsed.reading, one.line());
      Stream.of("label", "weight").forEach(name -> attributes.put(name, one.get(name)));
      one.parts("position").forEach(at -> attributes.put("x", at.get("x")).put("y", at.get("y")));
      Map<String, List<Tree>> values =
          one.parts("attvalues").stream()
              .flatMap(all -> all.items().stream())
              .collect(Collectors.groupingBy(it -> Rows.firstFilled(it.get("for"), it.get("id"))));
      for (Tree key : declared.getOrDefault(one.name(), List.of())) {
        List<Tree> own = values.getOrDefault(key.get("id"), List.of());
        if (own.size() > 1) {
          parsed.reading.assume("the last of the values that change over time");
        }
        String value = own.isEmpty() ? key.get("default") : own.get(own.size() - 1).get("value");
        attributes.put(Rows.firstFilled(key.get("title"), key.get("id")), value);
      }
      add(one, attributes, "type", parsed);
    }
    parsed.weightsDefaultToOne();
  }
}
