package org.overlaylab.topology.format.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.overlaylab.sim.internal.Heap;

/**
 * Graphviz's DOT, without ports and HTML labels. JGraphT's importer is not used: it fails on some
 * quoted labels, and holds the whole parse tree.
 */
final class DotReader {
  private static final Pattern MARK = Pattern.compile("^// " + NetworkWriter.MARK + " (\\S+)");
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\G(?s)(?:\\s++|(?://|#)[^\n]*+|/\\*.*?\\*/)*+(\"(?:[^\"\\\\]++|\\\\.)*+\"|--|->|-?+[\\w.\\P{ASCII}]++|.)");
  private static final Pattern ESCAPE = Pattern.compile("\\\\([\"\\\\])");

  static final Format FORMAT =
      Format.marked(
          "DOT",
          "(?im)^[ \t]*+(strict\\s++)?(di)?graph\\b[^\\[{\n]{0,200}+\\s*+\\{",
          (source, parsed) -> new DotReader(source.text, parsed).read());

  private final String text;
  private final Reading reading;
  private final ParsedNetwork graph;
  private final Tokens tokens;

  /** A node's attributes may come in several statements. */
  private final Map<String, Attributes> nodes = new LinkedHashMap<>();

  private String token = "";

  private int line = 1;

  private DotReader(String text, ParsedNetwork graph) {
    this.text = text;
    this.graph = graph;
    reading = graph.reading;
    tokens = new Tokens(text, TOKEN, 0);
  }

  private void read() {
    Matcher mark = MARK.matcher(text);
    if (mark.find()) {
      graph.ownFormat(mark.group(1));
    }
    advance();
    accept("strict");
    if (accept("digraph")) {
      graph.directed(true);
    } else {
      expect("graph");
    }
    block(1, Map.of());
    if (!token.isEmpty()) {
      throw reading.error(line, "more follows the first graph. Keep one graph in each file.");
    }
    nodes.forEach((id, own) -> graph.nodes.describe(graph.nodes.mention(id, own.line), own));
  }

  /** A graph's or subgraph's name and body. It returns the nodes that the body mentions. */
  private Set<String> block(int depth, Map<String, String> inherited) {
    if (depth > Tree.MOST_DEPTH) {
      throw reading.error(line, Tree.TOO_DEEP);
    }
    if (!token.equals("{")) {
      id();
    }
    expect("{");
    Attributes linkDefaults = new Attributes(reading, line);
    inherited.forEach(linkDefaults::put);
    Set<String> mentioned = new LinkedHashSet<>();
    while (!accept("}")) {
      if (accept("edge")) {
        attributes(linkDefaults);
      } else if (accept("graph")) {
        attributes(graph.facts);
      } else if (accept("node")) {
        attributes(new Attributes(reading, line));
      } else if (!accept(";")) {
        statement(depth, linkDefaults.map, mentioned);
      }
    }
    return mentioned;
  }

  /** A setting, a node, or a chain of links. */
  private void statement(int depth, Map<String, String> linkDefaults, Set<String> mentioned) {
    Attributes link = new Attributes(reading, line);
    List<Set<String>> chain = new ArrayList<>();
    do {
      boolean nested = accept("subgraph") || token.equals("{");
      Set<String> ends = nested ? block(depth + 1, linkDefaults) : Set.of(id());
      if (!nested && accept("=")) {
        graph.facts.put(ends.iterator().next(), id());
        return;
      }
      ends.forEach(id -> graph.nodes.mention(id, link.line));
      mentioned.addAll(ends);
      chain.add(ends);
      Heap.require(100.0 * chain.size(), "Reading " + reading.name);
    } while (accept("--") || accept("->"));
    if (chain.size() == 1 && token.equals("[") && !chain.get(0).isEmpty()) {
      attributes(nodes.computeIfAbsent(chain.get(0).iterator().next(), id -> link));
      return;
    }
    linkDefaults.forEach(link::put);
    attributes(link);
    for (int step = 1; step < chain.size(); step++) {
      for (String from : chain.get(step - 1)) {
        chain.get(step).forEach(to -> graph.link(from, to, link));
      }
    }
  }

  private void attributes(Attributes attributes) {
    while (accept("[")) {
      while (!accept("]")) {
        if (!accept(",") && !accept(";")) {
          String name = id();
          expect("=");
          attributes.put(name, id());
        }
      }
    }
  }

  private String id() {
    String id = token;
    if (id.startsWith("\"") && id.length() > 1) {
      advance();
      return ESCAPE.matcher(id.substring(1, id.length() - 1)).replaceAll("$1");
    }
    if (!id.chars().anyMatch(Character::isLetterOrDigit)) {
      throw unexpected("a name or a value");
    }
    advance();
    return id;
  }

  private void expect(String wanted) {
    if (!accept(wanted)) {
      throw unexpected(Reading.quote(wanted));
    }
  }

  private IllegalArgumentException unexpected(String wanted) {
    String found = token.isEmpty() ? "the end of the file" : Reading.quote(token);
    return reading.error(line, "it is not valid DOT: expected {}, but found {}.", wanted, found);
  }

  private boolean accept(String wanted) {
    boolean found = token.equalsIgnoreCase(wanted);
    if (found) {
      advance();
    }
    return found;
  }

  private void advance() {
    token = tokens.next();
    line = tokens.line();
  }
}
