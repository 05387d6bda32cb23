package org.overlaylab.topology.format.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.overlaylab.topology.format.internal.ParsedNetwork.Shape;

/**
 * Node-link graphs, tables of {@code {from: {to: rtt}}}, lists of records and arrays of rows, alone
 * or inside a wrapper. What else a wrapper holds, such as a unit, is said of the whole file.
 */
final class JsonReader {
  private static final Pattern START = Pattern.compile("(?m)^[ \t]*+(\\{(?![{:%])|\\[\\s*+[\\[{])");
  private static final String[] ABOUT = "graph meta _meta metadata info unit units".split(" ", -1);
  private static final String LABELS =
      "|labels|names|nodes|hosts|regions|cities|sites|locations|ids";

  static final Format FORMAT =
      new Format(
          "JSON",
          source ->
              source.start.matches("\\[.*|\\{(?![{:%]).*") && START.matcher(source.head).find(),
          (source, parsed) -> new JsonReader(parsed).read(source.text));

  /** A value that holds a network, and the object around it. */
  private record Found(Tree value, Tree wrapper) {}

  private final ParsedNetwork parsed;
  private final Reading reading;
  private final List<Found> found = new ArrayList<>();

  private JsonReader(ParsedNetwork parsed) {
    this.parsed = parsed;
    reading = parsed.reading;
    reading.commaExpected = true;
  }

  private void read(String text) {
    Tree root = Json.parse(text, reading);
    search(root, root);
    if (found.isEmpty() && (reading.options.detects() || root.kind() != Tree.Kind.OBJECT)) {
      throw reading.unrecognised(
          root.line(),
          "it is JSON, but holds no \"nodes\" with \"links\", list of links or places, array of rows, or {from: {to: rtt}} whose"
              + " inner names are also outer ones (for two sets of hosts, add .layout(TableLayout.MATRIX))");
    }
    prefer(value -> value.is(reading.options.delayFrom()) && !value.name().isEmpty());
    prefer(value -> Measure.of(value.name()).givesDelays());
    prefer(value -> value.items().isEmpty() || !isPlace(value.items().get(0)));
    // Any other table in a graph's file is among its attributes, as demands for traffic are.
    prefer(value -> isGraph(root) && value.equals(root));
    if (found.size() > 1) {
      throw reading.error(
          found.get(1).value().line(),
          "it holds several tables. Keep one in each file, or name the delays, as in .delayFrom({q}).",
          found.get(0).value().name());
    }
    Tree value = found.isEmpty() ? root : found.get(0).value();
    boolean asked = value.is(reading.options.delayFrom()) && !value.name().isEmpty();
    String name = asked || Measure.of(value.name()).isQuantity() ? value.name() : "values";
    if (isGraph(value)) {
      graph(value);
    } else if (isRecords(value)) {
      TableReader.read(records(value.items()), parsed);
    } else if (value.holds(Tree.Kind.ARRAY)) {
      reading.remarks.add(name);
      TableReader.read(rows(value, found.isEmpty() ? root : found.get(0).wrapper()), parsed);
    } else {
      table(value, name);
    }
    parsed.format += " in JSON";
  }

  private void search(Tree value, Tree wrapper) {
    boolean network = isGraph(value) || isTable(value) || isRecords(value) || isRows(value);
    if (network) {
      found.add(new Found(value, wrapper));
    }
    for (Tree item : value.kind() == Tree.Kind.OBJECT ? value.items() : List.<Tree>of()) {
      if (item.kind() == Tree.Kind.SCALAR && parsed.facts.map.size() < Attributes.MOST - 2) {
        boolean unit = value.is("unit", "units") || item.is("unit", "units");
        parsed.facts.put((unit ? value.name() + " " : "") + item.name(), item.text());
      } else if (!network || item.is(ABOUT)) {
        search(item, value);
      }
    }
  }

  /** Of several networks in one wrapper, keeps those that pass a test, if any does. */
  private void prefer(Predicate<Tree> better) {
    if (found.stream().map(Found::value).anyMatch(better)) {
      found.removeIf(one -> !better.test(one.value()));
    }
  }

  private static boolean isGraph(Tree value) {
    return !value.parts("links", "edges", "adjacency").stream()
        .allMatch(one -> one.kind() == Tree.Kind.OBJECT);
  }

  /** In a table, some of the hosts that are reached are also starting points. */
  private static boolean isTable(Tree value) {
    List<Tree> rows = value.items().stream().filter(JsonReader::isRow).toList();
    Set<String> hosts = rows.stream().map(Tree::name).collect(Collectors.toSet());
    return value.kind() == Tree.Kind.OBJECT
        && rows.stream().flatMap(row -> row.names().stream()).anyMatch(hosts::contains);
  }

  private static boolean isRow(Tree item) {
    return item.kind() == Tree.Kind.OBJECT && !item.is(ABOUT);
  }

  /** A list of links or places, or places under their names. */
  private boolean isRecords(Tree value) {
    if (!value.holds(Tree.Kind.OBJECT) || isTable(value)) {
      return false;
    }
    Tree first = value.items().get(0);
    return value.kind() == Tree.Kind.ARRAY
        ? isPlace(first) || ends(Json.flat(first, reading)).isPresent()
        : value.items().size() > 1 && isPlace(first) && isPlace(value.items().get(1));
  }

  private boolean isPlace(Tree record) {
    return record.kind() == Tree.Kind.OBJECT
        && record.items().size() < 100
        && Places.header(records(List.of(record))) == 0;
  }

  private static Optional<ListHeader> ends(Attributes record) {
    return ListHeader.of(0, List.copyOf(record.map.keySet()), List.of());
  }

  /** Arrays of cells. Under their hosts' names, they are a matrix's rows or lists of neighbours. */
  private static boolean isRows(Tree value) {
    if (!value.holds(Tree.Kind.ARRAY) || value.kind() == Tree.Kind.ARRAY) {
      return value.holds(Tree.Kind.ARRAY);
    }
    Tree first = value.items().get(0);
    return first.holds(Tree.Kind.SCALAR)
        && value.items().size() > 2
        && value.items().stream().noneMatch(row -> row.holds(Tree.Kind.ARRAY))
        && (first.items().size() == value.items().size()
            || value.names().containsAll(first.texts()));
  }

  private void graph(Tree graph) {
    parsed.format = "Nodes and links";
    parsed.directed(graph.get("directed").equals("true"));
    Map<String, String> ids = new HashMap<>();
    for (Tree node : items(graph, "nodes", "vertices")) {
      Attributes own = Json.flat(node, reading);
      // D3's nodes have no ids: links name them, or give their places in the list.
      String id = node.kind() == Tree.Kind.SCALAR ? node.text() : own.get("id", "key", "pub_key");
      NodeTable.Node added =
          parsed.nodes.declare(Rows.firstFilled(id, "" + parsed.nodes.size()), own);
      ids.putIfAbsent(own.get("name"), added.id);
    }
    ids.keySet().removeIf(name -> name.isEmpty() || parsed.nodes.has(name));
    boolean declared = parsed.nodes.size() > 0;
    ListHeader ends = null;
    for (Tree record : items(graph, "links", "edges")) {
      Attributes link = Json.flat(record, reading);
      if (record.kind() == Tree.Kind.ARRAY && record.items().size() <= 3) {
        link = new Attributes(reading, record.line());
        link.put(List.of("from", "to", "value"), record.texts());
        parsed.values("value");
      }
      ends = ends != null ? ends : ends(link).orElse(null);
      if (ends == null) {
        throw reading.unrecognised(record.line(), "a link has no \"source\" and \"target\"");
      }
      String from = link.take(ends.names().get(ends.from()));
      String to = link.take(ends.names().get(ends.to()));
      parsed.link(ids.getOrDefault(from, from), ids.getOrDefault(to, to), link);
    }
    // NetworkX's adjacency_data has the neighbours of each node in turn.
    List<Tree> lists = items(graph, "adjacency");
    for (int node = 0; node < Math.min(lists.size(), parsed.nodes.size()); node++) {
      for (Tree neighbour : lists.get(node).items()) {
        Attributes link = Json.flat(neighbour, reading);
        parsed.link(parsed.nodes.get(node).id, link.take("id"), link);
      }
    }
    if (declared) {
      parsed.nodes.requireAllDeclared();
    }
  }

  private static List<Tree> items(Tree graph, String... names) {
    return graph.parts(names).stream().limit(1).flatMap(list -> list.items().stream()).toList();
  }

  private void table(Tree table, String name) {
    parsed.format = "Delays by host";
    Set<String> outer = new HashSet<>(table.names());
    for (Tree row : table.items()) {
      if (!isRow(row) || reading.skipsSummary(row.name())) {
        continue;
      }
      parsed.nodes.declare(row.name(), row.line());
      for (Tree cell :
          row.items().stream().filter(one -> !reading.skipsSummary(one.name())).toList()) {
        if (!outer.contains(cell.name())) {
          LabelledMatrix.requireHost(cell.name(), reading, cell.line());
        }
        if (cell.kind() == Tree.Kind.OBJECT && parsed.positional == null) {
          parsed.link(row.name(), cell.name(), Json.flat(cell, reading));
        } else if (!cell.text().isEmpty()) {
          int link = parsed.link(row.name(), cell.name(), cell.line());
          parsed.values(name).set(link, cell.text(), cell.line());
        }
      }
    }
    // NetworkX writes a graph as {from: {to: {weight: 1}}}.
    boolean measured = parsed.columns().stream().anyMatch(one -> one.measure.isMeasured());
    boolean graph =
        parsed.mentions("weight")
            || parsed.columns().isEmpty()
            || (parsed.positional == null && parsed.mentions("delay") && !measured);
    parsed.shape = graph ? Shape.GRAPH : parsed.positional == null ? Shape.ROWS : Shape.PAIRS;
    parsed.direction = ParsedNetwork.Direction.AS_LISTED;
  }

  /** Records as rows under a header of all their keys, with their own names as labels. */
  private Rows records(List<Tree> records) {
    Attributes keys = new Attributes(reading, records.get(0).line());
    records.forEach(one -> labelled(one).keySet().forEach(key -> keys.put(key, "")));
    List<Rows.Row> rows =
        new ArrayList<>(List.of(new Rows.Row(keys.line, List.copyOf(keys.map.keySet()))));
    for (Tree record : records) {
      Map<String, String> own = labelled(record);
      reading.reserve(8L * keys.map.size());
      List<String> cells =
          keys.map.keySet().stream().map(key -> own.getOrDefault(key, "")).toList();
      rows.add(new Rows.Row(record.line(), cells));
    }
    return Rows.of(reading, rows, true);
  }

  private Map<String, String> labelled(Tree record) {
    Attributes own = Json.flat(record, reading);
    return (record.name().isEmpty() ? own : own.put("label", record.name())).map;
  }

  /** Arrays of cells as rows, with any labels that the wrapper has for them. */
  private Rows rows(Tree array, Tree wrapper) {
    int size = array.items().size();
    int width = array.items().get(0).items().size();
    boolean named = array.kind() == Tree.Kind.OBJECT;
    List<String> above = labels(wrapper, width, "columns|targets|destinations|to");
    // The index that pandas' "split" form puts beside a list holds no labels.
    boolean list = ListHeader.of(0, above, List.of()).isPresent() || Places.areNamedIn(above);
    List<String> beside =
        named ? array.names() : labels(wrapper, list ? 0 : size, "index|rows|sources|from");
    List<Rows.Row> rows = new ArrayList<>();
    if (!above.isEmpty()) {
      rows.add(new Rows.Row(array.line(), new ArrayList<>(above)));
      rows.get(0).cells().addAll(0, beside.isEmpty() ? List.of() : List.of("host"));
    }
    for (int at = 0; at < size; at++) {
      List<String> cells = new ArrayList<>(array.items().get(at).texts());
      cells.replaceAll(cell -> cell.isEmpty() ? "-" : cell);
      if (!beside.isEmpty()) {
        cells.add(0, beside.get(at) + (named && width != size ? ":" : ""));
      }
      rows.add(new Rows.Row(array.items().get(at).line(), cells));
    }
    return Rows.of(reading, rows, !above.isEmpty());
  }

  /** A list of so many names: under one of the given keys, or under a usual one. */
  private static List<String> labels(Tree wrapper, int count, String keys) {
    return wrapper.parts((keys + LABELS).split("\\|", -1)).stream()
        .filter(list -> list.holds(Tree.Kind.SCALAR) && list.items().size() == count)
        .findFirst()
        .map(Tree::texts)
        .orElse(List.of());
  }
}
