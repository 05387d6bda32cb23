package org.overlaylab.topology;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jgrapht.Graph;
import org.jgrapht.generate.GraphGenerator;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.jgrapht.util.SupplierUtil;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.Tunable;
import org.overlaylab.sim.internal.Heap;
import org.overlaylab.sim.internal.Memo;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.sim.internal.UserCode;
import org.overlaylab.topology.internal.Links;
import org.overlaylab.topology.internal.Network;
import org.overlaylab.topology.internal.TreeRoutes;

/**
 * The description of a network. Nothing is generated or read until {@link #build()}.
 *
 * @param <T> the subclass itself
 */
public abstract class TopologyBuilder<T extends TopologyBuilder<T>> extends Tunable<T> {
  static final Parameter<Routing> ROUTING =
      Parameter.choice("routing", "How routes are chosen", Routing.LEAST_DELAY);

  TopologyBuilder(String origin, Parameter<?>... parameters) {
    super(origin, parameters);
  }

  /** The seed of all that is random in the network, ties between routes included. */
  public final T seed(long seed) {
    return with(Parameter.SEED, seed);
  }

  /** The network. An equal description gets the same one again while memory allows. */
  public final Topology build() {
    String source = this + ".build()";
    List<Input> inputs = inputs();
    Supplier<Network> work =
        () -> {
          Network.Parts parts = Heap.guard(source, () -> makeParts(inputs));
          boolean generated = !(this instanceof TopologySource);
          return (generated ? parts.generator(seed -> reseed(seed).build(), resizer()) : parts)
              .build(source, inputs);
        };
    return UserCode.isAmong(inputs)
        ? work.get()
        : Memo.get(Network.class, work, Network::bytes, source, inputs);
  }

  private @Nullable IntFunction<Topology> resizer() {
    boolean sized = parameters().stream().anyMatch(parameter -> parameter.name().equals("nodes"));
    return sized ? nodes -> with("nodes", nodes).build() : null;
  }

  /** The description with this seed, also in any network that it is built on. */
  T reseed(long seed) {
    return seed(seed);
  }

  /** Makes the network's parts from the inputs as they are now. */
  abstract Network.Parts makeParts(List<Input> inputs);

  final Rng random(String purpose) {
    return Rng.of(get(Parameter.SEED), purpose);
  }

  /** Values drawn between two parameters. */
  final double[] uniform(int count, Parameter<Double> min, Parameter<Double> max) {
    double low = get(min);
    double high = get(max);
    if (low > high) {
      throw new IllegalArgumentException(
          "%s (%s) must not exceed %s (%s). Set both."
              .formatted(min.name(), Numbers.exact(low), max.name(), Numbers.exact(high)));
    }
    Rng random = random(min.name());
    return DoubleStream.generate(() -> random.uniform(low, high)).limit(count).toArray();
  }

  final Network.Parts routed(Links links) {
    return new Network.Parts(links, new TreeRoutes(links, get(ROUTING), get(Parameter.SEED)));
  }

  /** Runs one of JGraphT's generators on the vertices 0, 1, 2, and so on. */
  static void generate(
      GraphGenerator<Integer, DefaultEdge, Integer> generator, BiConsumer<Integer, Integer> link) {
    Supplier<DefaultEdge> edges =
        () -> {
          Cancellation.check();
          return new DefaultEdge();
        };
    Graph<Integer, DefaultEdge> graph =
        new SimpleGraph<>(SupplierUtil.createIntegerSupplier(), edges, false);
    generator.generateGraph(graph);
    graph
        .edgeSet()
        .forEach(edge -> link.accept(graph.getEdgeSource(edge), graph.getEdgeTarget(edge)));
  }
}
