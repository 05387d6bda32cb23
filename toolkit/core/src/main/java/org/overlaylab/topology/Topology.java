package org.overlaylab.topology;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.overlaylab.sim.Description;
import org.overlaylab.topology.format.internal.NetworkWriter;
import org.overlaylab.topology.internal.DelayStatistics;
import tech.tablesaw.api.Table;

/**
 * A physical network: nodes numbered from 0, and the delays between them. Immutable, and safe to
 * share between threads. Make one with {@code Topologies}.
 */
public interface Topology extends Description {
  /** The number of nodes, routers included. */
  int size();

  /** The number of distinct undirected links, without self-loops; 0 if it has no paths. */
  int linkCount();

  /** The one-way delay in ms; infinite between components. */
  double delay(int from, int to);

  /** The delay there and back, in ms. */
  default double rtt(int from, int to) {
    return delay(from, to) + delay(to, from);
  }

  /** The one-way delay in ms between two peers that share a host, which may be a whole network. */
  default double localDelay(int host) {
    return 0;
  }

  /**
   * The chance, from 0 to 1, that a packet between peers on these hosts is lost on the links of its
   * route. It is 0 unless the network's file gives losses.
   */
  default double loss(int from, int to) {
    return 0;
  }

  /** The nodes on which peers may sit, in ascending order. All can reach each other. */
  int[] hosts();

  /**
   * A weight for each of the {@link #hosts}, by which it gets its share of the peers, as a new
   * array. It is empty unless the hosts are weighted.
   */
  default double[] weights() {
    return new double[0];
  }

  /** Whether routes are known. A delay matrix has delays alone. */
  boolean hasPaths();

  /**
   * The nodes of the route, both ends included; empty between components.
   *
   * @throws UnsupportedOperationException if the network has no paths
   */
  default List<Integer> path(int from, int to) {
    return Arrays.stream(pathNodes(from, to)).boxed().toList();
  }

  /** {@link #path} as an array, for hot loops. */
  int[] pathNodes(int from, int to);

  /** The number of links on the route. */
  default int pathLength(int from, int to) {
    return pathNodes(from, to).length - 1;
  }

  /**
   * A read-only JGraphT view, with delays as weights. It has no edges if there are no paths, and is
   * directed if a link's two directions differ.
   */
  Graph<Integer, DefaultWeightedEdge> graph();

  /** What was assumed or repaired in making the network. */
  List<String> notes();

  /** A network of the same kind and size from another seed. One that was not generated stays. */
  default Topology reseed(long seed) {
    return this;
  }

  /**
   * A network of the same kind and seed with so many nodes, if its generator has {@code nodes}. Any
   * other stays, so give the overlay its own size too.
   */
  default Topology resize(int nodes) {
    return this;
  }

  /** The node's name in its file, or else its number. */
  default String label(int node) {
    return Integer.toString(node);
  }

  /** Where the node is, if the network says. */
  default Optional<Position> position(int node) {
    return Optional.empty();
  }

  /** Whether the network says which domain each node is in. */
  default boolean hasTiers() {
    return false;
  }

  /** The node's network at a tier, numbered from 0; -1 for a node above that tier, or unknown. */
  default int domain(Tier tier, int node) {
    return -1;
  }

  /**
   * One row: counts of nodes, links, components and hosts; the mean, median and largest RTT between
   * hosts; and the percentage of ordered triples of hosts in which a detour beats the direct route.
   * Large networks are sampled, always alike; {@code sampled_hosts} says how many hosts were used.
   */
  default Table summary() {
    return new DelayStatistics(this).summary();
  }

  /**
   * Up to 10,000 pairs of hosts: {@code from}, {@code to}, {@code delay_ms}, {@code rtt_ms}, and
   * {@code detour_rtt_ms}, the least RTT by way of a third sampled host.
   */
  default Table delays() {
    return new DelayStatistics(this).delays();
  }

  /**
   * Writes the network in the format that the name ends in: {@code .graphml}, {@code .dot}, {@code
   * .edges}, or {@code .csv} or {@code .tsv} for a matrix of one-way delays. {@code .gz} may
   * follow.
   */
  default void write(Path file) {
    NetworkWriter.write(this, file);
  }

  /** As {@link #write(Path)}. */
  default void write(String file) {
    write(Path.of(file));
  }
}
