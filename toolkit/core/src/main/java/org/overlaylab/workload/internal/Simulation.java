package org.overlaylab.workload.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.overlaylab.engine.internal.Wiring;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Pass;
import org.overlaylab.overlay.Route;
import org.overlaylab.overlay.Run;
import org.overlaylab.overlay.internal.PlacedEdge;
import org.overlaylab.overlay.internal.Placement;
import org.overlaylab.overlay.mesh.GraphOverlay;
import org.overlaylab.overlay.stream.StreamProtocol;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Heap;
import org.overlaylab.sim.internal.Memo;
import org.overlaylab.sim.internal.Notes;

/** The state of one run: an overlay that has been built and given to its passes. */
public final class Simulation {
  final Overlay overlay;
  final Wire wire;
  final Substrate substrate;
  final Estimates estimates;
  final List<Consumer<Route>> routeListeners = new ArrayList<>();
  final List<Runnable> repairActions = new ArrayList<>();
  final List<StreamProtocol> streamProtocols = new ArrayList<>();
  final List<Runnable> changeActions = new ArrayList<>();
  final Reports reports = new Reports();
  IntConsumer onNewcomer = peer -> {};

  /** Whether peers have just pinged their entries, and the tables are being rebuilt. */
  boolean repairing;

  Simulation(Overlay overlay, Wire wire, Substrate substrate, Estimates estimates) {
    this.overlay = overlay;
    this.wire = wire;
    this.substrate = substrate;
    this.estimates = estimates;
  }

  /** Builds the overlay and applies its passes. */
  public static Simulation start(Overlay overlay) {
    return Heap.run(Footprint.of(overlay).bytes(), overlay.toString(), () -> build(overlay));
  }

  private static Simulation build(Overlay overlay) {
    long seed = overlay.family().get(Parameter.SEED);
    int[] hosts =
        overlay.family().hostsOn(overlay.topology()).orElseGet(() -> place(overlay, seed));
    Wire wire = new Wire(overlay.topology(), hosts, new Wire.Meter());
    Simulation simulation =
        new Simulation(
            overlay, wire, Substrate.of(overlay, wire, seed), new Estimates(overlay, wire, true));
    Notes.assumptionsOf(overlay.topology().notes()).forEach(simulation.reports::note);
    if (hadHosts(overlay) && overlay.family().hostsOn(overlay.topology()).isEmpty()) {
      simulation.reports.note(
          "The graph's peers sit at random, not where they sat in its overlay, as this is another network or keepHosts is off.");
    }
    simulation.applyPasses(Rng.of(seed, "passes"));
    return simulation;
  }

  private static boolean hadHosts(Overlay overlay) {
    return overlay.family() instanceof GraphOverlay graph && graph.hadHosts();
  }

  private static int[] place(Overlay overlay, long seed) {
    // The usual stream would put such a graph's peers back where they were, if the seeds are equal.
    String stream = hadHosts(overlay) ? "other hosts" : "hosts";
    int size = overlay.size();
    return Memo.get(
        int[].class,
        () -> Placement.hosts(overlay.topology(), size, Rng.of(seed, stream)),
        kept -> 4L * size,
        Placement.class,
        overlay.topology(),
        size,
        stream,
        seed);
  }

  private void applyPasses(Rng random) {
    Map<String, Integer> uses = new HashMap<>();
    for (Pass pass : overlay.passes()) {
      // Named by kind, so that neither its parameters nor the other passes shift its stream.
      String kind = pass.getClass().isSynthetic() ? "lambda" : pass.getClass().getSimpleName();
      pass.apply(
          new PassView(this, random.fork(kind).fork(uses.merge(kind, 1, Integer::sum)), false));
      settle();
    }
  }

  /** Takes in what a pass has just changed. */
  void settle() {
    substrate.settle();
    changed();
  }

  void changed() {
    changeActions.forEach(Runnable::run);
  }

  boolean isUp(int peer) {
    return substrate.members().rank(peer) >= 0 && !wire.down.get(peer);
  }

  /** Gives the overlay's own messages, for the caller to count. The passes count theirs. */
  long repair(int... newcomers) {
    estimates.locate(newcomers.length);
    IntStream.of(newcomers).forEach(onNewcomer);
    repairing = true;
    long messages = substrate.repair(newcomers);
    repairing = false;
    changed();
    repairActions.forEach(Runnable::run);
    settle();
    return messages;
  }

  /** The hooks, for a workload that drives the overlay itself. */
  public Run view(Rng random) {
    return new PassView(this, random, true);
  }

  /** What the passes add to a stream, in their order. */
  public List<StreamProtocol> streamProtocols() {
    return List.copyOf(streamProtocols);
  }

  /** The control messages sent so far. */
  public long controlMessages() {
    return wire.meter.messages;
  }

  /** Reads what the passes report now. Add it to the result after the workload's own metrics. */
  public Consumer<Result.Builder> reports() {
    return reports.read();
  }

  /** Whether a pass waits for lookups to act on. */
  public boolean steersLookups() {
    return !routeListeners.isEmpty()
        || substrate.routing().filter(KeyRouting::isSteered).isPresent();
  }

  /** The number that each peer's machine had before any pass moved it. */
  public int[] machines() {
    return IntStream.range(0, wire.size()).map(wire::machine).toArray();
  }

  /** The links as they now are. */
  public Wiring wiring() {
    return new Wiring(wire.size(), substrate::neighbors, wire::delay, ids());
  }

  /** The id of each peer. */
  public IntToLongFunction ids() {
    return substrate.members()::id;
  }

  /** The host of each peer. */
  public int[] hosts() {
    return IntStream.range(0, wire.size()).map(wire::host).toArray();
  }

  /** An arc from each peer to each of its neighbours, weighted by delay. */
  public Graph<Integer, DefaultWeightedEdge> graph() {
    long arcs =
        IntStream.range(0, wire.size()).mapToLong(peer -> substrate.neighbors(peer).length).sum();
    Heap.require(400.0 * wire.size() + 170.0 * arcs, "A JGraphT graph of " + arcs + " links");
    PlacedEdge.Hosts hosts = new PlacedEdge.Hosts(overlay.topology(), hosts());
    Graph<Integer, DefaultWeightedEdge> graph =
        new SimpleDirectedWeightedGraph<>(null, () -> new PlacedEdge(hosts));
    for (int peer = 0; peer < wire.size(); peer++) {
      graph.addVertex(peer);
    }
    for (int peer = 0; peer < wire.size(); peer++) {
      for (int neighbor : substrate.neighbors(peer)) {
        Graphs.addEdge(graph, peer, neighbor, wire.delay(peer, neighbor));
      }
    }
    return graph;
  }
}
