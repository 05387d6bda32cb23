package org.overlaylab.figure.internal.drawing;

import java.awt.geom.Point2D;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.overlaylab.figure.internal.page.Key;
import org.overlaylab.topology.Position;
import org.overlaylab.topology.Topology;

/** Which nodes of a network are drawn, and where. */
final class NetworkLayout {
  private static final int MOST_SPREAD = 250;
  private static final int MOST_SHOWN = 3000;
  private static final int MOST_MEASURED = 1200;
  private static final int SURROUNDINGS = 60;

  /** The nodes that are drawn. The other fields are indexed like this one. */
  final List<Integer> nodes;

  private final int[][] neighbors;
  private final Point2D[] points;
  private final Topology network;

  private NetworkLayout(Topology network, Set<Integer> needed, int budget, boolean byDelay) {
    this.network = network;
    boolean map = isMap(network);
    nodes = choose(needed, budget, map);
    neighbors = neighbors();
    points = map ? map() : spread(byDelay);
  }

  /** Lays out the network, or else the part of it around the nodes that must be shown. */
  static NetworkLayout around(Topology network, Set<Integer> needed) {
    int budget =
        isMap(network) || (needed.isEmpty() && network.hasPaths())
            ? MOST_SHOWN
            : needed.isEmpty() || network.size() <= MOST_SPREAD
                ? MOST_SPREAD
                : needed.size() + SURROUNDINGS;
    return new NetworkLayout(network, needed, budget, !network.hasPaths());
  }

  /** Lays out all of the network if it can be drawn, with distances that follow its delays. */
  static NetworkLayout whole(Topology network, Set<Integer> needed) {
    int budget = isMap(network) || network.hasPaths() ? MOST_SHOWN : MOST_MEASURED;
    return new NetworkLayout(network, needed, Math.max(needed.size(), budget), true);
  }

  private static boolean isMap(Topology network) {
    IntStream placed =
        IntStream.range(0, network.size()).filter(i -> network.position(i).isPresent());
    return 2 * placed.count() > network.size();
  }

  /** A caption's remarks, and then how much of the network is left out. Empty ones are skipped. */
  String remark(String... others) {
    String omission =
        nodes.size() == network.size()
            ? ""
            : nodes.size() + " of " + network.size() + " nodes shown";
    return Stream.concat(Stream.of(others), Stream.of(omission))
        .filter(words -> !words.isEmpty())
        .collect(Collectors.joining("; "));
  }

  /** A faint dot for each node, changed as its number asks. */
  List<Part> dots(ObjIntConsumer<Part> look) {
    List<Part> dots = new ArrayList<>();
    for (int i = 0; i < nodes.size(); i++) {
      Part dot = Part.dot(nodes.get(i).toString(), points[i]);
      dot.keyGroup = Key.Group.KEY;
      look.accept(dot, nodes.get(i));
      dots.add(dot);
    }
    return dots;
  }

  /** A line between two of the {@link #dots}, by their nodes. */
  Part line(Part.Kind kind, List<Part> dots, int from, int to) {
    return Part.line(kind, dots.get(indexOf(from)), dots.get(indexOf(to)));
  }

  /** The dots, and after them the physical links between them. */
  List<Part> linked(List<Part> ends, String legend) {
    List<Part> parts = new ArrayList<>(ends);
    for (int i = 0; i < ends.size(); i++) {
      for (int other : neighbors[i]) {
        if (other > i) {
          Part link = Part.line(Part.Kind.LINK, ends.get(i), ends.get(other)).faint();
          link.legend = legend;
          link.keyGroup = Key.Group.KEY;
          parts.add(link);
        }
      }
    }
    return parts;
  }

  private List<Integer> choose(Set<Integer> needed, int budget, boolean map) {
    if (network.size() <= budget) {
      return IntStream.range(0, network.size()).boxed().toList();
    }
    Set<Integer> chosen = new TreeSet<>(needed);
    if (!network.hasPaths() || (map && needed.isEmpty())) {
      int spare = budget - needed.size();
      IntStream.range(0, spare).forEach(i -> chosen.add((int) ((long) i * network.size() / spare)));
      return List.copyOf(chosen);
    }
    Graph<Integer, DefaultWeightedEdge> graph = network.graph();
    if (chosen.isEmpty()) {
      IntStream.range(0, network.size())
          .boxed()
          .max(Comparator.comparingInt(graph::degreeOf))
          .ifPresent(chosen::add);
    }
    // Each node takes one neighbour in its turn, so that no hub uses up the budget.
    Deque<Iterator<Integer>> turns = new ArrayDeque<>();
    chosen.forEach(node -> turns.add(Graphs.neighborListOf(graph, node).iterator()));
    while (!turns.isEmpty() && chosen.size() < budget) {
      Iterator<Integer> others = turns.remove();
      if (others.hasNext()) {
        int next = others.next();
        turns.add(others);
        if (chosen.add(next)) {
          turns.add(Graphs.neighborListOf(graph, next).iterator());
        }
      }
    }
    return List.copyOf(chosen);
  }

  private int[][] neighbors() {
    int[][] lists = new int[nodes.size()][0];
    if (network.hasPaths()) {
      Graph<Integer, DefaultWeightedEdge> graph = network.graph();
      Arrays.setAll(
          lists,
          i ->
              Graphs.neighborListOf(graph, nodes.get(i)).stream()
                  .mapToInt(this::indexOf)
                  .filter(index -> index >= 0)
                  .sorted()
                  .toArray());
    }
    return lists;
  }

  private int indexOf(int node) {
    return Collections.binarySearch(nodes, node);
  }

  /** A node without a position goes amid the neighbours that have one, or else in the middle. */
  private Point2D[] map() {
    List<Position> known = nodes.stream().flatMap(node -> network.position(node).stream()).toList();
    double middleX = known.stream().mapToDouble(Position::x).average().orElse(0);
    double middleY = known.stream().mapToDouble(Position::y).average().orElse(0);
    // A degree of longitude shrinks with the latitude.
    double squeeze =
        known.stream().anyMatch(Position::geographic)
            ? Math.max(0.2, StrictMath.cos(Math.toRadians(middleY)))
            : 1;
    Point2D[] places = new Point2D[nodes.size()];
    for (int i = 0; i < places.length; i++) {
      Optional<Position> own = network.position(nodes.get(i));
      List<Position> near =
          own.isPresent()
              ? List.of(own.get())
              : Arrays.stream(neighbors[i])
                  .boxed()
                  .flatMap(other -> network.position(nodes.get(other)).stream())
                  .toList();
      places[i] =
          Part.point(
              squeeze * near.stream().mapToDouble(Position::x).average().orElse(middleX),
              near.stream().mapToDouble(Position::y).average().orElse(middleY));
    }
    return places;
  }

  /** Distances on paper follow delays or link counts, unless there are too many nodes. */
  private Point2D[] spread(boolean byDelay) {
    Point2D[] radial = Layouts.radial(neighbors);
    int n = nodes.size();
    if (n > (byDelay ? MOST_MEASURED : 2 * MOST_SPREAD)) {
      return radial;
    }
    double[][] wanted = new double[n][n];
    double longest = 0;
    for (int i = 0; i < n; i++) {
      int[] hops = Layouts.hops(neighbors, i);
      for (int j = 0; j < n; j++) {
        double distance = byDelay ? network.rtt(nodes.get(i), nodes.get(j)) : hops[j];
        wanted[i][j] = Double.isFinite(distance) ? distance : -1;
        longest = Math.max(longest, wanted[i][j]);
      }
    }
    double far = longest > 0 ? longest : 1;
    for (double[] row : wanted) {
      Arrays.setAll(row, j -> row[j] < 0 ? far : Math.max(row[j], far / 40));
    }
    return Layouts.stress(wanted, radial);
  }
}
