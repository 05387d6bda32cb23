package org.overlaylab.topology.internal;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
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
  private final Parts parts;

  // Copied from the parts, since every message reads them.
  private final int size;
  private final Delays delays;
  private final @Nullable Routes routes;
  private SoftReference<@Nullable Graph<Integer, DefaultWeightedEdge>> graph =
      new SoftReference<>(null);

  private Network(Parts parts, String source, List<Input> inputs) {
    this.source = source;
    this.inputs = List.copyOf(inputs);
    this.parts = parts;
    size = parts.links.size();
    delays = parts.delays;
    routes = parts.routes;
  }

  /** How a network was read from data, by title and in order; empty for any other. */
  public static Map<String, String> factsOf(Topology network) {
    return network instanceof Network ours ? ours.parts.facts : Map.of();
  }

  /** The bandwidths that a network's file gave. */
  public static Bandwidths bandwidthsOf(Topology network) {
    return network instanceof Network ours ? ours.parts.bandwidths : Bandwidths.NONE;
  }

  /** The losses that a network's file gave; {@link Losses#NONE} if it gave none. */
  public static Losses lossesOf(Topology network) {
    return network instanceof Network ours ? ours.parts.losses : Losses.NONE;
  }

  /** The links of any implementation. */
  public static Links linksOf(Topology network) {
    if (network instanceof Network ours) {
      return ours.parts.links;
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
    return parts.links.count();
  }

  @Override
  public double delay(int from, int to) {
    return delays.delay(checked(from), checked(to));
  }

  @Override
  public double localDelay(int host) {
    return checked(host) < parts.localDelays.length ? parts.localDelays[host] : 0;
  }

  @Override
  public double loss(int from, int to) {
    if (parts.losses.equals(Losses.NONE)) {
      return 0;
    }
    int[] path =
        routes != null
            ? pathNodes(from, to)
            : IntStream.of(checked(from), checked(to)).distinct().toArray();
    return path.length == 0 ? 1 : parts.losses.along(path);
  }

  @Override
  public int[] hosts() {
    return parts.hosts.clone();
  }

  @Override
  public double[] weights() {
    return parts.weights.clone();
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
          "%s has delays but no paths. Use a network of links, such as Topologies.transitStub() or a GraphML file."
              .formatted(source));
    }
    return routes;
  }

  @Override
  public synchronized Graph<Integer, DefaultWeightedEdge> graph() {
    Graph<Integer, DefaultWeightedEdge> view = graph.get();
    if (view == null) {
      view = ReadOnlyGraph.of(parts.links);
      graph = new SoftReference<>(view);
    }
    return view;
  }

  @Override
  public List<String> notes() {
    return List.copyOf(parts.notes);
  }

  @Override
  public Topology reseed(long seed) {
    return parts.generator == null ? this : parts.generator.apply(seed);
  }

  @Override
  public Topology resize(int nodes) {
    return parts.resizer == null || nodes == size() ? this : parts.resizer.apply(nodes);
  }

  @Override
  public String label(int node) {
    return checked(node) < parts.labels.size() ? parts.labels.get(node) : Integer.toString(node);
  }

  @Override
  public Optional<Position> position(int node) {
    return Optional.ofNullable(parts.positions.apply(checked(node)));
  }

  @Override
  public boolean hasTiers() {
    return !parts.domains.isEmpty();
  }

  @Override
  public int domain(Tier tier, int node) {
    checked(node);
    int[] domains = parts.domains.get(tier);
    return domains == null ? -1 : domains[node];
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
    return copyOfParts().note(note).build(newSource, newInputs);
  }

  /** Its parts without the generator, from which to make a variant. */
  Parts copyOfParts() {
    Parts copy = new Parts(parts.links, delays, routes);
    copy.domains.putAll(parts.domains);
    return copy.hosts(parts.hosts)
        .labels(parts.labels)
        .positions(parts.positions)
        .localDelays(parts.localDelays)
        .facts(parts.facts)
        .bandwidths(parts.bandwidths)
        .losses(parts.losses)
        .weights(parts.weights)
        .notes(parts.notes);
  }

  /** The most memory that the network will hold. */
  public long bytes() {
    long ofNodes = 32L * size + 100L * parts.labels.size();
    return ofNodes + delays.bytes() + parts.links.bytes() + parts.bandwidths.bytes();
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
    private final Map<Tier, int[]> domains = new EnumMap<>(Tier.class);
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

    /** Adds a note. */
    public Parts note(String note) {
      return notes(List.of(note));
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
      domains.putAll(Map.of(Tier.METRO, metro, Tier.PROVINCE, province, Tier.BACKBONE, backbone));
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

    /** The network, which prints as {@code source}. It takes over these parts. */
    public Network build(String source, List<Input> inputs) {
      return new Network(this, source, inputs);
    }
  }
}
