package org.overlaylab.topology.format.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.topology.Position;
import org.overlaylab.topology.Tier;
import org.overlaylab.topology.Topology;
import org.overlaylab.topology.internal.Links;
import org.overlaylab.topology.internal.Network;

/**
 * A graph reduced to numbered nodes and weighted links, in the order in which it lists them.
 *
 * @param links with an infinite weight for the direction in which a one-way link does not go
 * @param facts gives a node's further attributes by name
 */
record NumberedGraph(
    List<String> labels,
    Links.Builder links,
    boolean directed,
    IntFunction<Map<String, Object>> facts) {
  static <V, E> NumberedGraph of(Graph<V, E> graph) {
    List<V> vertices = new ArrayList<>(graph.vertexSet());
    int size = vertices.size();
    if (vertices.stream()
        .allMatch(vertex -> vertex instanceof Integer number && number >= 0 && number < size)) {
      vertices.sort(Comparator.comparingInt(vertex -> (Integer) vertex));
    }
    Map<V, Integer> numbers = new HashMap<>();
    vertices.forEach(vertex -> numbers.put(vertex, numbers.size()));
    Links.Builder links = new Links.Builder();
    for (E edge : graph.edgeSet()) {
      V from = graph.getEdgeSource(edge);
      V to = graph.getEdgeTarget(edge);
      double weight = graph.getEdgeWeight(edge);
      if (!(weight >= 0 && weight <= 1e15)) {
        throw new IllegalArgumentException(
            "The edge from %s to %s weighs %s, but a delay must be from 0 to 1e15."
                .formatted(from, to, Numbers.exact(weight)));
      }
      links.add(requireNonNull(numbers.get(from)), requireNonNull(numbers.get(to)), weight);
    }
    List<String> labels = vertices.stream().map(String::valueOf).toList();
    return new NumberedGraph(labels, links, graph.getType().isDirected(), node -> Map.of());
  }

  static NumberedGraph of(Topology network) {
    Links.Builder links = new Links.Builder();
    Links own = Network.linksOf(network);
    boolean directed = !own.isSymmetric();
    if (directed) {
      own.forEachArc(links::add);
    } else {
      own.forEach(links::add);
    }
    BitSet hosts = new BitSet();
    Arrays.stream(network.hosts()).forEach(hosts::set);
    List<String> labels = IntStream.range(0, network.size()).mapToObj(network::label).toList();
    return new NumberedGraph(
        labels, links, directed, node -> facts(network, node, hosts.get(node)));
  }

  /** A number for a pair of nodes, which is the same both ways unless the graph is directed. */
  long key(int from, int to) {
    return directed || from < to ? (long) from << 32 | to : (long) to << 32 | from;
  }

  private static Map<String, Object> facts(Topology network, int node, boolean host) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("host", host);
    Position place = network.position(node).orElse(null);
    if (place != null) {
      facts.put(place.geographic() ? "Longitude" : "x", place.x());
      facts.put(place.geographic() ? "Latitude" : "y", place.y());
    }
    for (Tier tier : Tier.values()) {
      if (network.domain(tier, node) >= 0) {
        facts.put(tier.name().toLowerCase(Locale.ROOT), network.domain(tier, node));
      }
    }
    if (network.localDelay(node) > 0) {
      facts.put("local_delay_ms", network.localDelay(node));
    }
    return facts;
  }
}
