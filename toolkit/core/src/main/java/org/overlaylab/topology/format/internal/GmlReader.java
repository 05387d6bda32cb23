package org.overlaylab.topology.format.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * GML (Himsolt, "GML: A portable Graph File Format"): nested lists of keys and values.
 *
 * <p>JGraphT 1.5.3's importers are not used. They reject an edge whose {@code id} is a string, as
 * in the Topology Zoo's Cernet, and they merge nodes of one id and drop edges in silence.
 */
final class GmlReader {
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\G\\s*+(?:#[^\n]*+\\s*+)*+([^ \t\n\r\f\013\\[\\]\"]++|[\\[\\]]|\"[^\"]*+\"?)");
  private static final Pattern ENTITY =
      Pattern.compile("&(?:#(\\d{1,6}|x\\p{XDigit}{1,5})|(amp|lt|gt|quot|apos));");
  private static final Map<String, String> NAMED =
      Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'");

  /** A Shadow configuration is YAML, and may hold its graph as a block of text. */
  private static final Pattern INLINE = Pattern.compile("inline: \\|-?\\s++graph\\s*+\\[");

  static final Format FORMAT =
      Format.marked(
          "GML",
          "(?im)^[ \t]*+graph\\s*+\\[|(?s:\\A\\s*+Creator\\s.*\\bgraph\\s*+\\[)",
          GmlReader::read);

  private final Reading reading;
  private final Tokens tokens;

  private GmlReader(Source source, int start) {
    reading = source.reading;
    tokens = new Tokens(source.text, TOKEN, start);
  }

  private static void read(Source source, ParsedNetwork parsed) {
    Matcher inline = INLINE.matcher(source.head);
    boolean configured = inline.find();
    Tree graph =
        configured
            ? new GmlReader(source, inline.end()).list("graph", 1)
            : new GmlReader(source, 0).list("", 0).graph(parsed.reading);
    graph.scalars(parsed.reading).map.forEach(parsed.facts::put);
    parsed.directed(graph.get("directed").equals("1"));
    for (Tree one : graph.parts("node", "edge")) {
      Attributes own = one.scalars(parsed.reading);
      for (Tree label : one.parts("LabelGraphics")) {
        own.put(NodeTable.DRAWN_LABEL, label.get("text"));
      }
      if (one.is("node")) {
        for (Tree at : one.parts("graphics")) {
          Stream.of("x", "y").forEach(axis -> own.map.putIfAbsent(axis, at.get(axis)));
        }
        parsed.nodes.declare(own);
      } else {
        parsed.link(own);
      }
    }
    parsed.nodes.requireAllDeclared();
    Shadow.applyToGml(parsed, configured ? source.text : "");
  }

  /** Reads keys and values up to the list's closing bracket, or at depth 0 to the end. */
  private Tree list(String name, int depth) {
    int start = tokens.line();
    if (depth > Tree.MOST_DEPTH) {
      throw reading.error(start, Tree.TOO_DEEP);
    }
    List<Tree> items = new ArrayList<>();
    for (String key = tokens.next(); !key.equals(depth == 0 ? "" : "]"); key = tokens.next()) {
      int line = tokens.line();
      String value = tokens.next();
      boolean quoted = value.startsWith("\"");
      if (value.isEmpty() || (quoted && !value.substring(1).endsWith("\""))) {
        throw reading.error(start, "the list {q} is never closed. Is the file cut short?", name);
      } else if (!(Character.isLetter(key.charAt(0)) || key.startsWith("_")) || value.equals("]")) {
        throw reading.error(
            line,
            "expected a key and its value, but found {q}. Quote text that holds spaces.",
            key + " " + value);
      }
      reading.reserve(Tree.BYTES);
      String text = quoted ? unquoted(value) : value;
      items.add(value.equals("[") ? list(key, depth + 1) : Tree.scalar(line, key, text));
    }
    return new Tree(start, Tree.Kind.OBJECT, name, "", items);
  }

  private static String unquoted(String value) {
    return ENTITY.matcher(value.substring(1, value.length() - 1)).replaceAll(GmlReader::character);
  }

  private static String character(MatchResult entity) {
    String code = entity.group(1);
    if (code == null) {
      return NAMED.getOrDefault(entity.group(2), "");
    }
    int point = code.startsWith("x") ? Integer.decode("0" + code) : Integer.valueOf(code);
    return Matcher.quoteReplacement(Character.toString(point));
  }
}
