package org.overlaylab.topology.format.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Node-link graphs, tables of {@code {from: {to: rtt}}}, lists of records and arrays of rows, alone
 * or inside a wrapper. What else a wrapper holds, such as a unit, is said of the whole file.
 */
final class JsonReader {
  private static final Pattern ARRAY = Pattern.compile("(?m)^[ \t]*+(\\{|\\[\\s*+[\\[{])");

  static final Format FORMAT =
      new Format(
          "JSON",
          source ->
              (source.start.startsWith("{") && !source.start.matches("\\{[{:%].*"))
                  || (source.start.startsWith("[") && ARRAY.matcher(source.head).find()),
          (source, draft) -> new JsonReader(draft).read(Json.parse(source.text, source.reading)));

  /** A value that holds a network, with its name in the wrapper and that wrapper. */
  private record Found(String name, Json value, Json wrapper) {}

  private final Draft draft;
  private final Reading reading;
  private final Map<String, String> idsByName = new HashMap<>();
  private final Map<List<String>, ListHeader> headers = new HashMap<>();
  private final List<Found> found = new ArrayList<>();

  private JsonReader(Draft draft) {
    this.draft = draft;
    reading = draft.reading;
    reading.commaExpected = true;
  }

  private void read(Json root) {
    search("", root, root);
    if (found.isEmpty() && root.array("nodes").isPresent()) {
      throw reading.unknown(root.line(), "it has \"nodes\", but no \"links\" or \"edges\"");
    } else if (found.isEmpty()
        && root.kind() == Json.Kind.OBJECT
        && root.holds(Json.Kind.OBJECT)
        && !reading.options.detects()) {
      found.add(new Found("", root, root));
    } else if (found.isEmpty()) {
      throw reading.unknown(
          root.line(),
          "it is JSON, but holds no \"nodes\" and \"links\", list of records, array of rows, or {from: {to: rtt}} whose"
              + " inner names are also outer ones"
              + (root.holds(Json.Kind.OBJECT)
                  ? " (if they are two sets of hosts, add .layout(TableLayout.MATRIX))"
                  : ""));
    }
    Found network = choose();
    Json value = network.value();
    boolean asked =
        !network.name().isEmpty() && network.name().equalsIgnoreCase(reading.options.delayFrom());
    String name = asked || Measure.of(network.name()).isQuantity() ? network.name() : "values";
    if (isGraph(value)) {
      graph(value);
    } else if (isNamedPlaces(value) || isRecords(value)) {
      records(value);
    } else if (value.kind() == Json.Kind.OBJECT && !isNamedRows(value)) {
      table(value, name);
    } else {
      rows(value, name, network.wrapper());
    }
    draft.format += draft.format.contains("JSON") ? "" : " in JSON";
  }

  private static boolean isGraph(Json value) {
    return value.array("links", "edges", "adjacency").isPresent();
  }

  /** Lists of neighbours, or a matrix's rows, under their hosts' names. */
  private static boolean isNamedRows(Json value) {
    return value.names().size() > 2
        && value.holds(Json.Kind.ARRAY)
        && value.items().stream()
            .allMatch(row -> row.items().isEmpty() || row.holds(Json.Kind.SCALAR))
        && (value.items().stream().allMatch(row -> row.items().size() == value.names().size())
            || Set.copyOf(value.names()).containsAll(value.items().get(0).texts()));
  }

  private void search(String name, Json value, Json wrapper) {
    boolean graph = isGraph(value);
    if (graph || isTable(value) || isList(value) || isNamedRows(value) || isNamedPlaces(value)) {
      found.add(new Found(name, value, wrapper));
      if (!graph && !isTable(value)) {
        return;
      }
    }
    boolean isNetwork = graph || isTable(value);
    for (int at = 0; at < value.names().size(); at++) {
      String key = value.names().get(at);
      Json item = value.items().get(at);
      if (item.kind() == Json.Kind.SCALAR && draft.facts.map.size() < Attributes.MOST - 2) {
        draft.facts.put(
            name.matches("(?i)units?") || key.matches("(?i)units?") ? name + " " + key : key,
            item.text());
      } else if (!isNetwork || isAbout(key)) {
        search(key, item, value);
      }
    }
  }

  private static boolean isAbout(String key) {
    return key.matches("(?i)_?(graph|meta|metadata|info|units?)");
  }

  /** In a table, some of the hosts that are reached are also starting points. */
  private static boolean isTable(Json value) {
    Set<String> hosts = new HashSet<>();
    List<Json> rows = new ArrayList<>();
    for (int at = 0; at < value.names().size(); at++) {
      if (value.items().get(at).kind() == Json.Kind.OBJECT && !isAbout(value.names().get(at))) {
        hosts.add(value.names().get(at));
        rows.add(value.items().get(at));
      }
    }
    return rows.stream().flatMap(row -> row.names().stream()).anyMatch(hosts::contains);
  }

  private boolean isList(Json value) {
    if (value.kind() != Json.Kind.ARRAY || value.items().isEmpty()) {
      return false;
    }
    Json first = value.items().get(0);
    return first.kind() == Json.Kind.ARRAY
        || (first.kind() == Json.Kind.OBJECT && (isLink(first) || isPlace(first)));
  }

  private boolean isLink(Json record) {
    return ListHeader.of(0, List.copyOf(record.attributes(reading).map.keySet()), List.of())
        .isPresent();
  }

  private boolean isPlace(Json record) {
    return Places.header(rowsOf(List.of(record), List.of())) == 0;
  }

  private boolean isNamedPlaces(Json value) {
    return value.kind() == Json.Kind.OBJECT
        && value.items().size() > 1
        && value.holds(Json.Kind.OBJECT)
        && !isTable(value)
        && value.items().stream().limit(2).allMatch(this::isPlace);
  }

  /** Of several networks in one wrapper, the one that the user or its own name marks as delays. */
  private Found choose() {
    List<Found> fitting = found;
    for (Predicate<Found> better :
        List.<Predicate<Found>>of(
            one -> one.name().equalsIgnoreCase(reading.options.delayFrom()),
            one -> Measure.of(one.name()).givesDelays(),
            one ->
                !isNamedPlaces(one.value())
                    && (!isRecords(one.value()) || isLink(one.value().items().get(0))))) {
      fitting =
          fitting.stream().anyMatch(better) ? fitting.stream().filter(better).toList() : fitting;
    }
    if (fitting.size() > 1) {
      Found first = fitting.get(0);
      boolean named = !isRecords(first.value()) && !isGraph(first.value());
      throw reading.broken(
          fitting.get(1).value().line(),
          "it holds several tables, such as "
              + Reading.quote(first.name())
              + " and "
              + Reading.quote(fitting.get(1).name())
              + ". Keep one in each file"
              + (named
                  ? ", or name the delays, as in .delayFrom(" + Reading.quote(first.name()) + ")."
                  : "."));
    }
    return fitting.get(0);
  }

  private static boolean isRecords(Json value) {
    return value.kind() == Json.Kind.ARRAY && value.holds(Json.Kind.OBJECT);
  }

  private void graph(Json graph) {
    draft.format = "Node-link JSON";
    draft.directed(draft.facts.get("directed").equals("true"));
    for (Json node : graph.array("nodes", "vertices").map(Json::items).orElse(List.of())) {
      if (node.kind() == Json.Kind.SCALAR) {
        draft.nodes.declare(node.text(), node.line());
        continue;
      }
      Attributes attributes = node.attributes(reading);
      // D3's nodes have no ids: links give their names, their first values or their places in the
      // list.
      String own = attributes.get("id", "key");
      String id = own.isEmpty() ? Integer.toString(draft.nodes.size()) : own;
      attributes.map.values().stream()
          .limit(own.isEmpty() ? 1 : 0)
          .forEach(first -> idsByName.putIfAbsent(first, id));
      idsByName.put(attributes.get("name"), id);
      draft.nodes.describe(draft.nodes.declare(id, node.line()), attributes);
    }
    boolean declared = draft.nodes.size() > 0;
    graph.array("links", "edges").ifPresent(links -> links.items().forEach(this::link));
    // NetworkX's adjacency_data has the neighbours of each node in turn.
    List<Json> lists = graph.array("adjacency").map(Json::items).orElse(List.of());
    for (int node = 0; node < Math.min(lists.size(), draft.nodes.size()); node++) {
      for (Json neighbour : lists.get(node).items()) {
        Attributes link = neighbour.attributes(reading);
        draft.link(draft.nodes.get(node).id, link.take("id"), link);
      }
    }
    if (declared) {
      draft.nodes.requireAllDeclared();
    }
  }

  private void link(Json record) {
    Attributes link;
    if (record.kind() == Json.Kind.ARRAY
        && record.holds(Json.Kind.SCALAR)
        && record.items().size() <= 3) {
      link =
          new Attributes(reading, record.line())
              .put(List.of("source", "target", "value"), record.texts());
      draft.values("value");
    } else {
      link = record.attributes(reading);
    }
    List<String> names = List.copyOf(link.map.keySet());
    ListHeader ends =
        headers.computeIfAbsent(
            names,
            unused ->
                ListHeader.of(0, names, List.of())
                    .orElseThrow(
                        () ->
                            reading.unknown(
                                record.line(), "a link has no \"source\" and \"target\"")));
    draft.link(id(link.take(names.get(ends.from()))), id(link.take(names.get(ends.to()))), link);
  }

  private String id(String end) {
    return draft.nodes.has(end) || end.isEmpty() ? end : idsByName.getOrDefault(end, end);
  }

  private void records(Json all) {
    TableReader.read(rowsOf(all.items(), all.names()), draft);
  }

  /** Records as rows under a header of all their keys, and with their own names as labels. */
  private Rows rowsOf(List<Json> records, List<String> labels) {
    Attributes keys = new Attributes(reading, records.get(0).line());
    records.forEach(
        record -> record.attributes(reading).map.keySet().forEach(key -> keys.put(key, "")));
    List<String> header =
        Stream.concat(keys.map.keySet().stream(), labels.stream().limit(1).map(unused -> "label"))
            .toList();
    int[] lines =
        IntStream.rangeClosed(0, records.size())
            .map(row -> records.get(Math.max(0, row - 1)).line())
            .toArray();
    return Rows.of(
        reading,
        lines,
        row -> {
          if (row == 0) {
            return header;
          }
          Map<String, String> own = records.get(row - 1).attributes(reading).map;
          return Stream.concat(
                  keys.map.keySet().stream().map(key -> own.getOrDefault(key, "")),
                  labels.isEmpty() ? Stream.of() : Stream.of(labels.get(row - 1)))
              .toList();
        },
        true);
  }

  private void table(Json table, String name) {
    draft.format = "JSON table";
    Set<String> outer = new HashSet<>(table.names());
    Json.Kind cells = null;
    for (int row = 0; row < table.items().size(); row++) {
      String from = table.names().get(row);
      Json reached = table.items().get(row);
      if (reached.kind() != Json.Kind.OBJECT
          || (isAbout(from) && !draft.nodes.has(from))
          || reading.skipsSummary(from)) {
        continue;
      }
      draft.nodes.declare(from, reached.line());
      for (int at = 0; at < reached.items().size(); at++) {
        Json cell = reached.items().get(at);
        String to = reached.names().get(at);
        if (reading.skipsSummary(to)) {
          continue;
        } else if (!outer.contains(to)) {
          LabelledMatrix.requireHost(to, reading, cell.line());
        }
        cells = cells == null && !Values.isMissing(cell.text()) ? cell.kind() : cells;
        if (cells == Json.Kind.OBJECT && cell.kind() == cells) {
          draft.link(from, to, cell.attributes(reading));
        } else {
          draft.values(name).set(draft.link(from, to, cell.line()), cell.text(), cell.line());
        }
      }
    }
    // NetworkX writes a graph as {from: {to: {weight: 1}}}.
    boolean graph =
        cells == Json.Kind.OBJECT && (draft.mentions("weight") || draft.columns().isEmpty());
    draft.shape = graph ? Draft.Shape.GRAPH : Draft.Shape.PAIRS;
    draft.direction = Draft.Direction.AS_LISTED;
  }

  /** Arrays of cells, as a text table with any labels that stand beside them. */
  private void rows(Json array, String name, Json wrapper) {
    List<Json> rows = array.items();
    int width = rows.get(0).items().size();
    List<String> beside =
        array.names().isEmpty()
            ? labels(wrapper, rows.size(), "index", "rows", "sources", "from")
            : array.names();
    List<String> above = labels(wrapper, width, "columns", "targets", "destinations", "to");
    // A column of ids that pandas' "split" form puts beside a list is no label.
    boolean list = ListHeader.of(0, above, List.of()).isPresent() || Places.areNamedIn(above);
    int headed = above.isEmpty() ? 0 : 1;
    boolean labelled = !list && !beside.isEmpty();
    int[] lines =
        IntStream.range(-headed, rows.size())
            .map(row -> rows.get(Math.max(0, row)).line())
            .toArray();
    String mark = !array.names().isEmpty() && width != rows.size() ? ":" : "";
    reading.remarks.add(name);
    TableReader.read(
        Rows.of(
            reading,
            lines,
            row -> {
              String label = row < headed ? "host" : Rows.cell(beside, row - headed) + mark;
              Stream<String> cells =
                  row < headed
                      ? above.stream()
                      : rows.get(row - headed).texts().stream()
                          .map(cell -> cell.isEmpty() ? "-" : cell);
              return Stream.concat(labelled ? Stream.of(label) : Stream.of(), cells).toList();
            },
            headed == 1),
        draft);
  }

  /** A list of so many names beside the matrix: one of the given keys, or else of a usual one. */
  private static List<String> labels(Json wrapper, int count, String... keys) {
    return wrapper
        .array(keys)
        .or(
            () ->
                wrapper.array(
                    "labels",
                    "names",
                    "nodes",
                    "hosts",
                    "regions",
                    "cities",
                    "sites",
                    "locations",
                    "ids"))
        .filter(list -> list.holds(Json.Kind.SCALAR) && list.items().size() == count)
        .map(Json::texts)
        .orElse(List.of());
  }
}
