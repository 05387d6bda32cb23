package org.overlaylab.topology;

import java.nio.file.Path;
import org.jgrapht.Graph;
import org.overlaylab.topology.format.internal.CopiedData;
import org.overlaylab.topology.format.internal.NetworkWriter;
import org.overlaylab.topology.internal.Weights;
import tech.tablesaw.api.Table;

/** Where every physical network starts. Each call gives a description; end it with build(). */
public final class Topologies {
  private Topologies() {}

  /** A transit-stub network in the manner of GT-ITM, of 1,024 nodes by default. */
  public static TransitStub transitStub() {
    return new TransitStub();
  }

  /** A backbone, 20 provinces and 200 metro networks. */
  public static ThreeTier threeTier() {
    return new ThreeTier();
  }

  /** Hosts in a square, with distance as delay. */
  public static Plane plane() {
    return new Plane();
  }

  /** Waxman's random graph, in which near routers are more often linked. */
  public static Waxman waxman() {
    return new Waxman();
  }

  /** A scale-free graph, grown by preferential attachment. */
  public static BarabasiAlbert barabasiAlbert() {
    return new BarabasiAlbert();
  }

  /** Routers in rows and columns. */
  public static RouterGrid grid() {
    return new RouterGrid();
  }

  /** Another network with hosts attached to it by access links. */
  public static AccessLinks attachHosts(Topology routers) {
    return new AccessLinks(routers);
  }

  /** A synthetic matrix of round-trip times that resembles measured ones. */
  public static InternetLike internetLike() {
    return new InternetLike();
  }

  /** Eight regions of the world, among which peers fall as in libp2p's tests of gossipsub. */
  public static Regions regions() {
    return new Regions();
  }

  /** The same network, whose hosts share the peers by these weights, in the order of hosts(). */
  public static Topology weighted(Topology network, double... weights) {
    return Weights.give(network, weights.clone());
  }

  /** Radios that move by random waypoints, linked when within range. */
  public static MobileAdHoc mobileAdHoc() {
    return new MobileAdHoc();
  }

  /**
   * A topology or latency file, whose format is told by its content, also when it is packed with
   * gzip, bzip2 or xz. A broken file makes {@code build()} throw an IllegalArgumentException with
   * its line and cause.
   */
  public static TopologySource read(Path file) {
    return TopologySource.of(file);
  }

  /** As {@link #read(Path)}. */
  public static TopologySource read(String file) {
    return read(Path.of(file));
  }

  /** A copy of a table: a row for each link or measured pair, or a matrix. */
  public static TopologySource from(Table table) {
    return TopologySource.of("from", "table", CopiedData.of(table));
  }

  /** A copy of a JGraphT graph, whose weights are one-way delays in ms. */
  public static <V, E> TopologySource from(Graph<V, E> graph) {
    return TopologySource.of("from", "graph", CopiedData.of(graph));
  }

  /** A copy of a square matrix, of round-trip times in ms unless the chain says otherwise. */
  public static TopologySource matrix(double[][] delays) {
    return TopologySource.of("matrix", "delays", CopiedData.of(delays));
  }

  /**
   * Writes any JGraphT graph, such as an overlay's, in the formats of {@link Topology#write(Path)}.
   * A matrix holds the edges' weights, and {@code inf} where there is no edge.
   */
  public static <V, E> void write(Graph<V, E> graph, Path file) {
    NetworkWriter.write(graph, file);
  }

  /** As {@link #write(Graph, Path)}. */
  public static <V, E> void write(Graph<V, E> graph, String file) {
    write(graph, Path.of(file));
  }
}
