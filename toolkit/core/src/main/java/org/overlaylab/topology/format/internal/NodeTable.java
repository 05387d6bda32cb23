package org.overlaylab.topology.format.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.internal.Heap;
import org.overlaylab.topology.Position;
import org.overlaylab.topology.internal.Components;
import org.overlaylab.topology.internal.Network;

/** The nodes of an input, numbered in order of first appearance, and what it says of them. */
final class NodeTable {
  /** The attribute for the text that a drawing shows, which any other label outranks. */
  static final String DRAWN_LABEL = "drawn label";

  private static final String[][] TIER_ATTRIBUTES = {
    {"metro", "city"}, {"province", "as", "asn", "domain", "region", "country"}, {"backbone"}
  };
  private static final Pattern QUALITY =
      Pattern.compile("(?i)bandwidth|bw|(up|down)(load|link)|packet_?loss");

  /** Towns of one name that lie over 100 km apart are two. */
  private static final double MOST_METRO_MS = 100 / UnitChoice.KM_PER_MS;

  /** One node. Its domains run from metro to backbone, and are empty where unknown. */
  static final class Node {
    final int number;
    final String id;
    List<String> domains = List.of("", "", "");
    String label;
    @Nullable Position position;
    boolean host = true;
    double localDelay;

    /** What tells its city from another of that name: its region and its country. */
    private String region = "";

    private final int firstLine;
    private boolean declared;

    private Node(int number, String id, int line) {
      this.number = number;
      this.id = id;
      label = id;
      firstLine = line;
    }
  }

  private final Reading reading;
  private final Map<String, Node> byId = new HashMap<>();
  private final List<Node> nodes = new ArrayList<>();

  private final Map<String, Column> qualities = new LinkedHashMap<>();

  NodeTable(Reading reading) {
    this.reading = reading;
  }

  int size() {
    return nodes.size();
  }

  Node get(int number) {
    return nodes.get(number);
  }

  boolean has(String id) {
    return byId.containsKey(id);
  }

  /** The node of this id, made at its first mention. */
  Node mention(String id, int line) {
    Node node = byId.get(id);
    if (node == null) {
      if (id.isEmpty()) {
        throw reading.error(line, "a node's name is missing.");
      }
      reading.reserve(300);
      node = new Node(size(), id, line);
      byId.put(id, node);
      nodes.add(node);
    }
    return node;
  }

  Node declare(String id, int line) {
    Node node = mention(id, line);
    if (node.declared) {
      throw reading.error(line, "node {q} is declared twice. Give each its own id.", id);
    }
    node.declared = true;
    return node;
  }

  Node declare(String id, Attributes attributes) {
    Node node = declare(id, attributes.line);
    describe(node, attributes);
    return node;
  }

  /** Declares a node whose attributes name its id. */
  Node declare(Attributes attributes) {
    return declare(attributes.take("id"), attributes);
  }

  /** Declares a node whose id is its number. */
  Node declareNext(int line) {
    return declare(Integer.toString(size()), line);
  }

  /** Declares the nodes "1" to "count". */
  void declareFromOne(int count) {
    Heap.require(600.0 * count, reading.name + ", with " + count + " nodes,");
    IntStream.rangeClosed(1, count).forEach(id -> declare(Integer.toString(id), 0));
  }

  /** Takes x and y as longitude and latitude if all of them can be, and says whether they were. */
  boolean moveToEarth() {
    List<Position> places = places();
    boolean onEarth =
        places.stream().allMatch(at -> Math.abs(at.x()) <= 180 && Math.abs(at.y()) <= 90)
            && places.stream().anyMatch(at -> at.x() != 0 || at.y() != 0);
    for (Node node : nodes) {
      Position at = node.position;
      node.position = onEarth && at != null ? new Position(at.x(), at.y(), true) : at;
    }
    return onEarth;
  }

  /** The positions of the nodes that have one. */
  List<Position> places() {
    return nodes.stream().map(node -> node.position).filter(Objects::nonNull).toList();
  }

  boolean hasPlaces() {
    return places().stream().anyMatch(Position::geographic);
  }

  /** Takes away the places that only stand for an unknown one. */
  void forgetOrigins() {
    if (Earth.areExact(places())) {
      List<Node> lost = nodes.stream().filter(node -> Earth.isOrigin(node.position)).toList();
      lost.forEach(node -> node.position = null);
      reading.note(
          "Nodes at latitude 0 and longitude 0, whose place was taken as unknown", lost.size());
    }
  }

  /** The nodes' attributes that may be bandwidths or losses. */
  Collection<Column> qualities() {
    return qualities.values();
  }

  /** Applies attributes. */
  void describe(Node node, Attributes attributes) {
    int line = attributes.line;
    node.label = Rows.firstFilled(attributes.get("label", "name", DRAWN_LABEL), node.label);
    Position at = position(attributes);
    if (at != null && at.geographic() && (Math.abs(at.y()) > 90 || Math.abs(at.x()) > 360)) {
      throw reading.error(
          line, "node {q} is not on Earth. Are its latitude and longitude swapped?", node.id);
    }
    node.position = at == null ? node.position : at;
    String host = attributes.get("host");
    node.host = !host.equalsIgnoreCase("false") && !host.equals("0");
    double local = attributes.number("local_delay_ms");
    node.localDelay = local > 0 ? local : 0;
    node.domains = Arrays.stream(TIER_ATTRIBUTES).map(attributes::get).toList();
    if (attributes.get("metro").isEmpty()) {
      String region = attributes.get("region_name", "regionName", "state", "region");
      node.region = region + "/" + attributes.get("country", "country_code", "countryCode");
    }
    for (Map.Entry<String, String> one : attributes.map.entrySet()) {
      String name = one.getKey();
      if (qualities.containsKey(name) || (qualities.size() < 10 && QUALITY.matcher(name).find())) {
        qualities
            .computeIfAbsent(name, unused -> new Column(name, reading))
            .set(node.number, one.getValue(), line);
      }
    }
  }

  /** The place that the attributes give, on Earth or else in a plane; null if they give none. */
  static @Nullable Position position(Attributes attributes) {
    double latitude = attributes.number("latitude", "lat", "geo_lat");
    double longitude = attributes.number("longitude", "lon", "lng", "long", "geo_lon", "geo_lng");
    if (!Double.isNaN(latitude + longitude)) {
      return new Position(longitude, latitude, true);
    }
    double x = Values.peek(attributes.get("x"));
    double y = Values.peek(attributes.get("y"));
    return Double.isFinite(x + y) ? new Position(x, y, false) : null;
  }

  void requireAllDeclared() {
    for (Node node : nodes) {
      if (!node.declared) {
        throw reading.error(
            node.firstLine, "a link ends at {q}, but no such node is declared.", node.id);
      }
    }
  }

  /** Where nodes are not declared, a slip in typing a name makes another node. */
  void refuseLookalikes() {
    Map<String, String> spellings = new HashMap<>();
    for (Node node : nodes) {
      String earlier = spellings.putIfAbsent(Values.spelling(node.id), node.id);
      if (earlier != null && reading.options.detects()) {
        throw reading.error(
            node.firstLine,
            "{q} and {q} may be one node. If so, spell them alike; if they are two, add .layout(TableLayout.LINKS), or for measurements .layout(TableLayout.PAIRS).",
            earlier,
            node.id);
      }
    }
  }

  List<String> labels() {
    return nodes.stream().map(node -> node.label).toList();
  }

  /** Gives a network all that is known of its nodes. */
  Network.Parts addTo(Network.Parts parts, Components components) {
    int[] marked = nodes.stream().filter(node -> node.host).mapToInt(node -> node.number).toArray();
    if (marked.length == 0) {
      marked = IntStream.range(0, size()).toArray();
    }
    reading.note(
        "Nodes that the file marks as routers, which hold no peers", size() - marked.length);
    @Nullable Position[] places = new Position[size()];
    nodes.forEach(node -> places[node.number] = node.position);
    addTiers(parts);
    int[] hosts = reading.hosts(components, size(), marked);
    String ofWhich = hosts.length == size() ? "" : ", of which " + hosts.length + " can hold peers";
    reading.fact("Nodes", size() + ofWhich);
    return parts
        .hosts(hosts)
        .labels(labels())
        .positions(node -> places[node])
        .localDelays(nodes.stream().mapToDouble(node -> node.localDelay).toArray());
  }

  private void addTiers(Network.Parts parts) {
    int[][] domains = {numbered(0), numbered(1), numbered(2)};
    int[] counts =
        Arrays.stream(domains).mapToInt(tier -> Arrays.stream(tier).max().orElse(-1) + 1).toArray();
    if (Arrays.stream(counts).allMatch(count -> count < (reading.ownFormat ? 1 : 2))) {
      return;
    }
    int[] metro = counts[0] > 0 ? domains[0] : IntStream.range(0, size()).toArray();
    parts.tiers(
        metro, counts[1] > 0 ? domains[1] : metro, counts[2] > 0 ? domains[2] : new int[size()]);
    reading.note(
        "Tiers are the file's domains: %s metros, %s provinces and %s backbones are named."
            .formatted(counts[0], counts[1], counts[2]));
  }

  /** A domain's name counts only within the domains above it, so that the tiers nest. */
  private int[] numbered(int tier) {
    Map<List<String>, List<Node>> firstNodes = new HashMap<>();
    int[] domains = new int[size()];
    int count = 0;
    for (Node node : nodes) {
      if (node.domains.get(tier).isEmpty()) {
        domains[node.number] = -1;
        continue;
      }
      List<String> name = new ArrayList<>(node.domains.subList(tier, 3));
      boolean town = tier == 0 && !node.region.isEmpty();
      name.add(town ? node.region : "");
      List<Node> namesakes = firstNodes.computeIfAbsent(name, unused -> new ArrayList<>());
      Predicate<Node> far =
          other -> town && Earth.delayMs(node.position, other.position) > MOST_METRO_MS;
      Optional<Node> first = namesakes.stream().filter(far.negate()).findFirst();
      domains[node.number] = first.isPresent() ? domains[first.get().number] : count++;
      if (first.isEmpty()) {
        namesakes.add(node);
      }
    }
    return domains;
  }
}
