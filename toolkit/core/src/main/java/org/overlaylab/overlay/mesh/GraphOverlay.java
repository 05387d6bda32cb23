package org.overlaylab.overlay.mesh;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.jgrapht.Graph;
import org.jspecify.annotations.Nullable;
import org.overlaylab.overlay.Need;
import org.overlaylab.overlay.OverlayFamily;
import org.overlaylab.overlay.internal.PlacedEdge;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Parameter;
import org.overlaylab.topology.Topology;

/**
 * A mesh with the links of a graph, such as a crawl of a real network. Every edge is a two-way
 * link; loops, repeats and weights are dropped. The seed places the peers on the network's hosts,
 * unless the graph came from an overlay on that network.
 */
public final class GraphOverlay extends OverlayFamily<GraphOverlay> {
  private static final Parameter<Boolean> KEEP_HOSTS =
      Parameter.toggle("keepHosts", "An overlay's graph keeps its peers' hosts", true);

  private static final int LINKS_COMPARED = 32;

  private final int vertices;

  /** Each link once, with its lower end in the high half, ascending. */
  private final long[] links;

  private final boolean renumbered;
  private final PlacedEdge.@Nullable Hosts hosts;
  private final Input data;

  private GraphOverlay(
      int vertices, long[] links, boolean renumbered, PlacedEdge.@Nullable Hosts hosts) {
    super("Overlays.from(graph)", MeshOverlay.TTL, KEEP_HOSTS);
    this.hosts = hosts;
    this.vertices = vertices;
    this.links = links;
    this.renumbered = renumbered;
    long[] placed =
        hosts == null ? new long[0] : IntStream.of(hosts.ofPeers()).asLongStream().toArray();
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * (1 + links.length + placed.length));
    bytes.asLongBuffer().put(renumbered ? -vertices : vertices).put(links).put(placed);
    String network = hosts == null ? "" : hosts.network().toString() + hosts.network().inputs();
    MessageDigest digest = DigestUtils.getSha256Digest();
    digest.update(network.getBytes(StandardCharsets.UTF_8));
    data =
        new Input(Input.Kind.DATA, "graph", HexFormat.of().formatHex(digest.digest(bytes.array())));
  }

  /** As {@code Overlays.from(graph)}. */
  public static <V, E> GraphOverlay of(Graph<V, E> graph) {
    List<V> order = new ArrayList<>(graph.vertexSet());
    if (order.isEmpty()) {
      throw new IllegalArgumentException("The graph has no vertices. An overlay needs a peer.");
    }
    if (order.stream().allMatch(vertex -> numberOf(vertex).isPresent())) {
      Map<V, BigDecimal> numbers = new HashMap<>();
      order.forEach(vertex -> numbers.put(vertex, numberOf(vertex).orElseThrow()));
      order.sort(Comparator.comparing(numbers::get));
    }
    Map<V, Integer> peers = new HashMap<>();
    order.forEach(vertex -> peers.put(vertex, peers.size()));
    long[] links =
        graph.edgeSet().stream()
            .mapToLong(
                edge -> {
                  int one = Objects.requireNonNull(peers.get(graph.getEdgeSource(edge)));
                  int other = Objects.requireNonNull(peers.get(graph.getEdgeTarget(edge)));
                  return (long) Math.min(one, other) << 32 | Math.max(one, other);
                })
            .filter(link -> link >> 32 != (int) link)
            .sorted()
            .distinct()
            .toArray();
    boolean same =
        IntStream.range(0, order.size())
            .allMatch(
                i ->
                    numberOf(order.get(i))
                        .filter(n -> n.compareTo(BigDecimal.valueOf(i)) == 0)
                        .isPresent());
    return new GraphOverlay(order.size(), links, !same, hostsOf(graph, order)).nodes(order.size());
  }

  /** Where the vertices sat, if the graph's edges are those of one overlay's graph. */
  private static <V, E> PlacedEdge.@Nullable Hosts hostsOf(Graph<V, E> graph, List<V> order) {
    List<PlacedEdge.Hosts> named =
        graph.edgeSet().stream()
            .filter(PlacedEdge.class::isInstance)
            .map(edge -> ((PlacedEdge) edge).hosts)
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    if (named.isEmpty()) {
      return null;
    }
    int[] all = named.get(0).ofPeers();
    if (named.stream().anyMatch(other -> !Arrays.equals(all, other.ofPeers()))
        || !order.stream().allMatch(v -> v instanceof Integer i && i >= 0 && i < all.length)) {
      throw new IllegalArgumentException(
          "The graph mixes an overlay's peers with others, so not all have a host. To place all at random, copy it with addEdge(from, to).");
    }
    return new PlacedEdge.Hosts(
        named.get(0).network(), order.stream().mapToInt(v -> all[(Integer) v]).toArray());
  }

  /** A number of any type, or a text that spells one, as JGraphT's importers give. */
  private static Optional<BigDecimal> numberOf(Object vertex) {
    try {
      return Optional.of(new BigDecimal(vertex.toString().strip()));
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  /** The most hops that a lookup's flood travels; no limit unless set. */
  public GraphOverlay ttl(int hops) {
    return with(MeshOverlay.TTL, hops);
  }

  /**
   * Whether the graph of an overlay keeps that overlay's hosts on the same network, as it does
   * unless set. {@code reseed} then leaves the network as it is, too.
   */
  public GraphOverlay keepHosts(boolean kept) {
    return with(KEEP_HOSTS, kept);
  }

  @Override
  public Optional<int[]> hostsOn(Topology network) {
    return Optional.ofNullable(hosts)
        .filter(kept -> get(KEEP_HOSTS) && isAlike(kept, network))
        .map(kept -> kept.ofPeers().clone());
  }

  /** Two descriptions may build one network, so the delays of some links decide. */
  private boolean isAlike(PlacedEdge.Hosts kept, Topology network) {
    return kept.network().size() == network.size()
        && Arrays.stream(links)
            .limit(LINKS_COMPARED)
            .allMatch(
                link -> {
                  int from = kept.ofPeers()[(int) (link >> 32)];
                  int to = kept.ofPeers()[(int) link];
                  return kept.network().delay(from, to) == network.delay(from, to);
                });
  }

  /** Whether the graph came from an overlay, whose peers had hosts. */
  public boolean hadHosts() {
    return hosts != null;
  }

  /** The mean number of a peer's links. */
  public double degree() {
    return 2.0 * links.length / vertices;
  }

  /** The graph's links among so many peers, which must be as many as it has vertices. */
  public Mesh links(int peers, Mesh.Delays delays) {
    if (peers != vertices) {
      throw new IllegalArgumentException(
          "nodes was "
              + peers
              + ", but the graph has "
              + vertices
              + " vertices. Leave nodes(…) out.");
    }
    Mesh mesh = new Mesh(peers, delays, get(MeshOverlay.TTL));
    for (long link : links) {
      mesh.link((int) (link >> 32), (int) link);
    }
    return mesh;
  }

  @Override
  public List<String> idleSettings() {
    return renumbered
        ? List.of(
            "The graph's vertices are not the numbers from 0, so peers are numbered in their order: ascending for numbers, else as the graph lists them.")
        : List.of();
  }

  @Override
  public Set<Need> offers() {
    return Set.of(Need.MESH);
  }

  @Override
  public List<Input> inputs() {
    List<Input> inputs = super.inputs();
    inputs.add(data);
    return inputs;
  }
}
