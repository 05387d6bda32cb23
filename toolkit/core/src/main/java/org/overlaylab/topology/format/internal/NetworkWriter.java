package org.overlaylab.topology.format.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleBiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.jgrapht.Graph;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.internal.AtomicFiles;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.topology.Topology;
import org.overlaylab.topology.internal.Links;

/** Writes GraphML, DOT, edge lists and matrices, each marked with its version and its unit. */
public final class NetworkWriter {
  static final int FORMAT_VERSION = 1;
  static final String MARK = "overlaylab_format";
  static final String ADJACENCY_CORNER = "weight";
  private static final Map<Class<?>, String> GRAPHML_TYPES =
      Map.of(Double.class, "double", Integer.class, "int");
  private static final double LEAST_DOT_LENGTH = 0.001;
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\x{FFFE}\\x{FFFF}]");

  private final PrintWriter out;
  private final NumberedGraph graph;

  /** What the delays assume, for the end of the first line; mostly empty. */
  private final String assumed;

  private NetworkWriter(PrintWriter out, NumberedGraph graph, String assumed) {
    this.assumed = assumed;
    this.out = out;
    this.graph = graph;
  }

  /** Writes a network's links, or as a matrix its delays between all nodes. */
  public static void write(Topology network, Path file) {
    if (!network.hasPaths() && !Set.of("csv", "tsv").contains(extension(file))) {
      throw new IllegalArgumentException(
          network + " has delays but no links. Write it as a matrix, to a .csv or .tsv file.");
    }
    write(
        NumberedGraph.of(network),
        file,
        Notes.heading("", network.notes()),
        "one-way ms",
        (from, to) -> from.equals(to) ? network.localDelay(from) : network.delay(from, to));
  }

  /** Writes a graph's edges; in a matrix, "inf" stands where there is none. */
  public static <V, E> void write(Graph<V, E> graph, Path file) {
    NumberedGraph numbered = NumberedGraph.of(graph);
    Map<Long, Double> weights = new HashMap<>();
    if (Set.of("csv", "tsv").contains(extension(file))) {
      Links.Builder links = numbered.links();
      links.forEach((from, to, ms) -> weights.merge(numbered.key(from, to), ms, Math::min));
    }
    ToDoubleBiFunction<Integer, Integer> entries =
        (from, to) -> weights.getOrDefault(numbered.key(from, to), Double.POSITIVE_INFINITY);
    write(numbered, file, "", ADJACENCY_CORNER, entries);
  }

  private static void write(
      NumberedGraph graph,
      Path file,
      String assumed,
      String corner,
      ToDoubleBiFunction<Integer, Integer> entries) {
    Consumer<NetworkWriter> format =
        switch (extension(file)) {
          case "graphml" -> NetworkWriter::graphMl;
          case "dot", "gv" -> NetworkWriter::dot;
          case "edges", "edgelist", "txt" -> NetworkWriter::edgeList;
          case "csv" -> writer -> writer.matrix(',', corner, entries);
          case "tsv" -> writer -> writer.matrix('\t', corner, entries);
          default ->
              throw new IllegalArgumentException(
                  "Cannot tell a format from the name %s. End it in .graphml, .dot, .edges, or for a matrix .csv or .tsv; .gz may follow."
                      .formatted(file));
        };
    AtomicFiles.write(
        file,
        raw -> {
          boolean packed = file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
          OutputStream bytes = packed ? new GZIPOutputStream(raw) : raw;
          PrintWriter out = new PrintWriter(bytes, false, StandardCharsets.UTF_8);
          format.accept(new NetworkWriter(out, graph, assumed));
          if (out.checkError()) {
            throw new IOException("the disk refused the data");
          }
          if (bytes instanceof GZIPOutputStream gzip) {
            gzip.finish();
          }
        });
  }

  private static String extension(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    return name.substring(name.lastIndexOf('.') + 1);
  }

  private void graphMl() {
    line(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>"
            + (assumed.isEmpty() ? "" : "<!--" + assumed + " -->"));
    line("<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">");
    key(MARK, "graph", "int");
    key("weight", "edge", "double");
    key("label", "node", "string");
    Map<String, Object> samples = new TreeMap<>();
    eachNode(node -> samples.putAll(graph.facts().apply(node)));
    samples.forEach(
        (name, one) -> key(name, "node", GRAPHML_TYPES.getOrDefault(one.getClass(), "boolean")));
    line("  <graph edgedefault=\"" + (graph.directed() ? "directed" : "undirected") + "\">");
    line("    " + data(MARK, FORMAT_VERSION));
    for (int node = 0; node < graph.labels().size(); node++) {
      String label = label(node).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
      out.print("    <node id=\"" + node + "\">" + data("label", label));
      graph.facts().apply(node).forEach((name, value) -> out.print(data(name, value)));
      line("</node>");
    }
    String edge = "    <edge source=\"%s\" target=\"%s\">%s</edge>";
    graph.links().forEach((from, to, ms) -> line(edge.formatted(from, to, data("weight", ms))));
    line("  </graph>");
    line("</graphml>");
  }

  private void key(String name, String scope, String type) {
    line(
        "  <key id=\"%s\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"/>"
            .formatted(name, scope, name, type));
  }

  private static String data(String key, Object value) {
    return "<data key=\"" + key + "\">" + text(value) + "</data>";
  }

  private void dot() {
    line("// " + MARK + " " + FORMAT_VERSION + " with delays in one-way ms" + assumed);
    line(graph.directed() ? "digraph {" : "graph {");
    for (int node = 0; node < graph.labels().size(); node++) {
      String label = label(node).replace("\\", "\\\\").replace("\"", "\\\"");
      out.print("  " + node + " [label=\"" + label + '"');
      Map<String, Object> facts = graph.facts().apply(node);
      facts.forEach((name, value) -> out.print(", " + name + "=" + dotValue(value)));
      line("];");
    }
    String edge = graph.directed() ? "  %s -> %s [%s];" : "  %s -- %s [%s];";
    graph.links().forEach((from, to, ms) -> line(edge.formatted(from, to, dotLength(ms))));
    line("}");
  }

  /**
   * Graphviz lays an edge out by its "len", which must be above 0. Its "weight" is a whole number
   * that pulls the ends together, the opposite of a delay.
   */
  private static String dotLength(double delay) {
    return Double.isInfinite(delay)
        ? "delay=inf"
        : "delay=" + dotValue(delay) + ", len=" + dotValue(Math.max(delay, LEAST_DOT_LENGTH));
  }

  /** DOT's numerals have no exponents. */
  private static String dotValue(Object value) {
    return value instanceof Double ? new BigDecimal(text(value)).toPlainString() : text(value);
  }

  private void edgeList() {
    String links = graph.directed() ? "arcs" : "edges";
    line("# " + MARK + " " + FORMAT_VERSION + " " + links + ": from to one-way-ms" + assumed);
    eachNode(node -> line("# node " + node + " " + label(node)));
    graph.links().forEach((from, to, weight) -> line(from + " " + to + " " + text(weight)));
  }

  private void matrix(char separator, String corner, ToDoubleBiFunction<Integer, Integer> entries) {
    line("# " + MARK + " " + FORMAT_VERSION + " matrix: from each row to each column" + assumed);
    out.print(quoted(corner));
    eachNode(node -> out.print(separator + spreadsheetLabel(node)));
    line("");
    for (int from = 0; from < graph.labels().size(); from++) {
      out.print(spreadsheetLabel(from));
      for (int to = 0; to < graph.labels().size(); to++) {
        out.print(separator + text(entries.applyAsDouble(from, to)));
      }
      line("");
    }
  }

  /** An apostrophe keeps a spreadsheet from running a label as a formula. */
  private String spreadsheetLabel(int node) {
    String label = label(node).strip();
    return quoted(!label.isEmpty() && "=+-@'".indexOf(label.charAt(0)) >= 0 ? "'" + label : label);
  }

  private static String quoted(String cell) {
    return '"' + printable(cell).replace("\"", "\"\"") + '"';
  }

  private String label(int node) {
    return printable(graph.labels().get(node));
  }

  private static String printable(String text) {
    return UNPRINTABLE.matcher(text).replaceAll(" ");
  }

  private static String text(Object value) {
    return value instanceof Double real
        ? (real.isInfinite() ? "inf" : Numbers.exact(real))
        : value.toString();
  }

  private void eachNode(IntConsumer action) {
    IntStream.range(0, graph.labels().size()).forEach(action);
  }

  private void line(String text) {
    Cancellation.check();
    out.print(text + '\n');
  }
}
