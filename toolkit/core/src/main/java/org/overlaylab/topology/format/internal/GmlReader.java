package org.overlaylab.topology.format.internal;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * GML (Himsolt, "GML: A portable Graph File Format"): nested lists of keys and values.
 *
 * <p>JGraphT 1.5.3's two GML importers are not used. They reject an edge whose {@code id} is a
 * string, as in the Topology Zoo's Cernet, Geant2012 and Kdl. They also merge nodes of one id, drop
 * an edge without a target and accept one to an undeclared node, all in silence; leave character
 * entities undecoded in labels; and overflow the stack on deep nesting.
 */
final class GmlReader {
  private static final Pattern ENTITY =
      Pattern.compile("&(#\\d{1,7}|#x\\p{XDigit}{1,5}|amp|lt|gt|quot|apos);");

  /** A Shadow configuration is YAML, and may hold its graph as a block of text. */
  private static final Pattern INLINE = Pattern.compile("inline: \\|-?\\s++graph\\s*+\\[");

  static final Format FORMAT =
      Format.marked(
          "GML",
          "(?im)^[ \t]*+graph\\s*+\\[|(?s:\\A\\s*+Creator\\s.*\\bgraph\\s*+\\[)",
          (source, draft) -> new GmlReader(source.text, draft).read());

  private final String text;
  private final Reading reading;
  private final Draft graph;
  private int at;
  private int line = 1;
  private int graphs;

  private GmlReader(String text, Draft graph) {
    this.text = text;
    this.graph = graph;
    reading = graph.reading;
  }

  private void read() {
    Matcher inline = INLINE.matcher(text).region(0, Math.min(text.length(), 1 << 16));
    boolean configured = inline.find();
    if (configured) {
      at = inline.end();
      line = (int) text.substring(0, at).lines().count();
      child(1, "graph", "", new Attributes(reading, line));
    } else {
      list(0, "", new Attributes(reading, 1));
    }
    graph.nodes.requireAllDeclared();
    Shadow.applyToGml(graph, configured ? text : "");
  }

  /** Reads keys and values up to the list's closing bracket, or at depth 0 to the end. */
  private void list(int depth, String name, Attributes attributes) {
    for (String key = token(); !(depth == 0 ? key.isEmpty() : key.equals("]")); key = token()) {
      if (key.isEmpty()) {
        throw reading.broken(
            attributes.line,
            "the list " + Reading.quote(name) + " is never closed. Is the file cut short?");
      }
      int keyLine = line;
      String value = token();
      if (!(Character.isLetter(key.charAt(0)) || key.charAt(0) == '_')
          || value.isEmpty()
          || value.equals("]")) {
        throw reading.broken(
            keyLine,
            "expected a key and its value, but found "
                + Reading.quote(key + " " + value)
                + ". Quote text that holds spaces.");
      } else if (value.equals("[")) {
        child(depth + 1, key.toLowerCase(Locale.ROOT), name, attributes);
      } else if (depth > 0) {
        attributes.put(
            key, value.startsWith("\"") ? unescape(value.substring(1, value.length() - 1)) : value);
      }
    }
  }

  private void child(int depth, String name, String parentName, Attributes parent) {
    if (depth > Reading.MOST_NESTING) {
      throw reading.broken(
          line, "lists nest deeper than the limit of " + Reading.MOST_NESTING + ".");
    }
    if (depth == 1 && name.equals("graph") && ++graphs > 1) {
      throw reading.broken(line, "a second graph starts here. Keep one graph in each file.");
    }
    Attributes own = new Attributes(reading, line);
    list(depth, name, own);
    if (name.equals("graph")) {
      graph.directed(own.get("directed").equals("1"));
      own.map.forEach(graph.facts::put);
    } else if (name.equals("node") && parentName.equals("graph")) {
      graph.nodes.describe(graph.nodes.declare(own.take("id"), own.line), own);
    } else if (name.equals("edge") && parentName.equals("graph")) {
      graph.link(own.take("source"), own.take("target"), own);
    } else if (name.equals("graphics") && parentName.equals("node")) {
      Stream.of("x", "y").forEach(axis -> parent.map.putIfAbsent(axis, own.get(axis)));
    } else if (name.equals("labelgraphics")) {
      parent.map.putIfAbsent(NodeTable.DRAWN_LABEL, own.get("text"));
    }
  }

  /** A bracket, a string with its quotes, or a word; empty at the end. */
  private String token() {
    skipSpace();
    int start = at;
    if (text.startsWith("\"", at)) {
      at = text.indexOf('"', start + 1) + 1;
      if (at == 0) {
        throw reading.broken(line, "a string is never closed.");
      }
    } else if (text.startsWith("[", at) || text.startsWith("]", at)) {
      at++;
    } else {
      while (at < text.length() && text.charAt(at) > ' ' && "[]\"".indexOf(text.charAt(at)) < 0) {
        at++;
      }
    }
    for (int inside = start; inside < at; inside++) {
      line += text.charAt(inside) == '\n' ? 1 : 0;
    }
    return text.substring(start, at);
  }

  private void skipSpace() {
    boolean comment = false;
    while (at < text.length() && (comment || text.charAt(at) <= ' ' || text.charAt(at) == '#')) {
      char c = text.charAt(at++);
      comment = c != '\n' && (comment || c == '#');
      line += c == '\n' ? 1 : 0;
    }
  }

  private static String unescape(String string) {
    return ENTITY
        .matcher(string)
        .replaceAll(entity -> Matcher.quoteReplacement(character(entity.group(1))));
  }

  private static String character(String entity) {
    return switch (entity) {
      case "amp" -> "&";
      case "lt" -> "<";
      case "gt" -> ">";
      case "quot" -> "\"";
      case "apos" -> "'";
      default -> {
        int code =
            entity.startsWith("#x")
                ? Integer.parseInt(entity.substring(2), 16)
                : Integer.parseInt(entity.substring(1));
        yield Character.isValidCodePoint(code) ? Character.toString(code) : "&" + entity + ";";
      }
    };
  }
}
