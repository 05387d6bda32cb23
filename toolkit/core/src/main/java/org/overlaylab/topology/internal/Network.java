package org.overlaylab.topology.internal;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.Input;
import org.overlaylab.topology.Position;
import org.overlaylab.topology.Tier;
import org.overlaylab.topology.Topology;

/** The one implementation of {@link Topology}: a model of delays, and facts about the nodes. */
public final class Network implements Topology {

  private final String source;
  private final List<Input> inputs;
  private final int size;
  private final Delays delays;
  private final @Nullable Routes routes;
  private final Links links;
  private final int[] hosts;
  private final List<String> notes;
  private final List<String> labels;
  private final IntFunction<@Nullable Position> positions;
  private final int[][] domains;
  private final double[] localDelays;
  private final double[] weights;
  private final @Nullable LongFunction<Topology> generator;
  private final @Nullable IntFunction<Topology> resizer;
  private final Map<String, String> facts;
  private final Bandwidths bandwidths;
  private final Losses losses;
  private SoftReference<@Nullable Graph<Integer, DefaultWeightedEdge>> graph =
      new SoftReference<>(null);

  private Network(Parts parts, String source, List<Input> inputs) {
    this.source = source;
    this.inputs = List.copyOf(inputs);
    links = parts.links;
    size = links.size();
    delays = parts.delays;
    routes = parts.routes;
    hosts = parts.hosts;
    notes = List.copyOf(parts.notes);
    labels = parts.labels;
    positions = parts.positions;
    domains = parts.domains;
    localDelays = parts.localDelays;
    weights = parts.weights;
    generator = parts.generator;
    resizer = parts.resizer;
    facts = parts.facts;
    bandwidths = parts.bandwidths;
    losses = parts.losses;
  }

  /** How a network was read from data, by title and in order; empty for any other. */
  public static Map<String, String> factsOf(Topology network) {
    return network instanceof Network ours ? ours.facts : Map.of();
  }

  /** The bandwidths that a network's file gave. */
  public static Bandwidths bandwidthsOf(Topology network) {
    return network instanceof Network ours ? ours.bandwidths : Bandwidths.NONE;
  }

  /** The losses that a network's file gave; {@link Losses#NONE} if it gave none. */
  public static Losses lossesOf(Topology network) {
    return network instanceof Network ours ? ours.losses : Losses.NONE;
  }

  /** The links of any implementation. */
  public static Links linksOf(Topology network) {
    if (network instanceof Network ours) {
      return ours.links;
    }
    Graph<Integer, DefaultWeightedEdge> graph = network.graph();
    Links.Builder links = new Links.Builder();
    for (DefaultWeightedEdge edge : graph.edgeSet()) {
      links.add(graph.getEdgeSource(edge), graph.getEdgeTarget(edge), graph.getEdgeWeight(edge));
    }
    return links.build(network.size());
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int linkCount() {
    return links.count();
  }

  @Override
  public double delay(int from, int to) {
    return delays.delay(checked(from), checked(to));
  }

  @Override
  public double localDelay(int host) {
    return checked(host) < localDelays.length ? localDelays[host] : 0;
  }

  @Override
  public double loss(int from, int to) {
    if (losses.equals(Losses.NONE)) {
      return 0;
    }
    int[] path =
        routes != null
            ? pathNodes(from, to)
            : IntStream.of(checked(from), checked(to)).distinct().toArray();
    return path.length == 0 ? 1 : losses.along(path);
  }

  @Override
  public int[] hosts() {
    return hosts.clone();
  }

  @Override
  public double[] weights() {
    return weights.clone();
  }

  @Override
  public boolean hasPaths() {
    return routes != null;
  }

  @Override
  public int[] pathNodes(int from, int to) {
    return routes().path(checked(from), checked(to));
  }

  @Override
  public int pathLength(int from, int to) {
    return routes().length(checked(from), checked(to));
  }

  void measure(Hops hops, int count) {
    if (routes != null) {
      routes.measure(hops, count);
    } else {
      for (int i = 0; i < count; i++) {
        hops.delays[i] = delays.delay(hops.from[i], hops.to[i]);
      }
    }
    for (int i = 0; i < count; i++) {
      if (hops.from[i] == hops.to[i]) {
        hops.delays[i] = localDelay(hops.from[i]);
      }
    }
  }

  private Routes routes() {
    if (routes == null) {
      throw new UnsupportedOperationException(
          source
              + " has delays but no paths. Use a network of links, such as"
              + " Topologies.transitStub() or a GraphML file.");
    }
    return routes;
  }

  @Override
  public synchronized Graph<Integer, DefaultWeightedEdge> graph() {
    Graph<Integer, DefaultWeightedEdge> view = graph.get();
    if (view == null) {
      view = ReadOnlyGraph.of(links);
      graph = new SoftReference<>(view);
    }
    return view;
  }

  @Override
  public List<String> notes() {
    return notes;
  }

  @Override
  public Topology reseed(long seed) {
    return generator == null ? this : generator.apply(seed);
  }

  @Override
  public Topology resize(int nodes) {
    return resizer == null || nodes == size() ? this : resizer.apply(nodes);
  }

  @Override
  public String label(int node) {
    return checked(node) < labels.size() ? labels.get(node) : Integer.toString(node);
  }

  @Override
  public Optional<Position> position(int node) {
    return Optional.ofNullable(positions.apply(checked(node)));
  }

  @Override
  public boolean hasTiers() {
    return domains.length > 0;
  }

  @Override
  public int domain(Tier tier, int node) {
    checked(node);
    return hasTiers() ? domains[level(tier)][node] : -1;
  }

  private static int level(Tier tier) {
    return switch (tier) {
      case METRO -> 0;
      case PROVINCE -> 1;
      case BACKBONE -> 2;
    };
  }

  private int checked(int node) {
    if (node < 0 || node >= size) {
      throw new IllegalArgumentException(
          "No node " + node + ": this network's nodes are 0 to " + (size - 1) + ".");
    }
    return node;
  }

  /** The same network under another description, with one more note. */
  public Network renamed(String newSource, List<Input> newInputs, String note) {
    return parts().notes(List.of(note)).build(newSource, newInputs);
  }

  /** Its parts, from which to make a variant. */
  Parts parts() {
    Parts parts = new Parts(links, delays, routes).hosts(hosts).labels(labels).positions(positions);
    parts.domains = domains;
    return parts
        .localDelays(localDelays)
        .facts(facts)
        .bandwidths(bandwidths)
        .losses(losses)
        .weights(weights)
        .notes(notes);
  }

  /** The most memory that the network will hold. */
  public long bytes() {
    return delays.bytes() + links.bytes() + bandwidths.bytes() + 32L * size + 100L * labels.size();
  }

  @Override
  public List<Input> inputs() {
    return inputs;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Network that
        && source.equals(that.source)
        && inputs.equals(that.inputs);
  }

  @Override
  public int hashCode() {
    return source.hashCode();
  }

  @Override
  public String toString() {
    return source;
  }

  /** Collects a network's parts, and takes over the arrays that it is given. */
  public static final class Parts {
    private final Links links;
    private final Delays delays;
    private final @Nullable Routes routes;
    private final List<String> notes = new ArrayList<>();
    private int[] hosts;
    private List<String> labels = List.of();
    private IntFunction<@Nullable Position> positions = node -> null;
    private int[][] domains = {};
    private double[] localDelays = {};
    private double[] weights = {};
    private @Nullable LongFunction<Topology> generator;
    private @Nullable IntFunction<Topology> resizer;
    private Map<String, String> facts = Map.of();
    private Bandwidths bandwidths = Bandwidths.NONE;
    private Losses losses = Losses.NONE;

    /** A network of links. Every node is a host until {@link #hosts} says otherwise. */
    public Parts(Links links, Routes routes) {
      this(links, routes, routes);
    }

    private Parts(Links links, Delays delays, @Nullable Routes routes) {
      this.routes = routes;
      this.links = links;
      this.delays = delays;
      hosts = IntStream.range(0, links.size()).toArray();
    }

    /** A network with delays alone. */
    public Parts(int size, Delays delays) {
      this(new Links.Builder().build(size), delays, null);
    }

    /** The nodes that may hold peers, ascending. */
    public Parts hosts(int[] nodes) {
      hosts = nodes;
      return this;
    }

    /** Adds notes. */
    public Parts notes(List<String> more) {
      notes.addAll(more);
      return this;
    }

    /** The names of the first nodes; any others go by number. */
    public Parts labels(List<String> names) {
      labels = List.copyOf(names);
      return this;
    }

    /** Each node's place, or null. */
    public Parts positions(IntFunction<@Nullable Position> places) {
      positions = places;
      return this;
    }

    /** Each node's domain at each tier, or -1. */
    public Parts tiers(int[] metro, int[] province, int[] backbone) {
      domains = new int[][] {metro, province, backbone};
      return this;
    }

    /** The delay inside each of the first nodes; none inside any others. */
    public Parts localDelays(double[] ms) {
      localDelays = ms;
      return this;
    }

    /** A weight for each host. */
    public Parts weights(double[] byHost) {
      weights = byHost;
      return this;
    }

    /** What makes the network from another seed. */
    public Parts generator(
        LongFunction<Topology> fromSeed, @Nullable IntFunction<Topology> fromSize) {
      generator = fromSeed;
      resizer = fromSize;
      return this;
    }

    /** How the network was read. */
    public Parts facts(Map<String, String> byTitle) {
      facts = Collections.unmodifiableMap(byTitle);
      return this;
    }

    /** The bandwidths of hosts and links. */
    public Parts bandwidths(Bandwidths given) {
      bandwidths = given;
      return this;
    }

    /** The chances of losing a packet. */
    public Parts losses(Losses given) {
      losses = given;
      return this;
    }

    /** The network, which prints as {@code source}. */
    public Network build(String source, List<Input> inputs) {
      return new Network(this, source, inputs);
    }
  }
}
