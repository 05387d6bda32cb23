package org.overlaylab.overlay;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.Protocol;
import org.overlaylab.overlay.stream.Streaming;
import org.overlaylab.sim.Description;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.UserCode;
import org.overlaylab.topology.Topology;
import org.overlaylab.workload.Broadcasting;
import org.overlaylab.workload.LiveDht;
import org.overlaylab.workload.Messaging;
import org.overlaylab.workload.broadcast.Broadcast;
import org.overlaylab.workload.internal.Simulation;

/** An overlay on a network, with its passes. It is a description: nothing has been built. */
public final class Overlay implements Description {
  private final OverlayFamily<?> family;
  private final Topology topology;
  private final int size;
  private final List<Pass> passes;

  Overlay(OverlayFamily<?> family, Topology topology, int size, List<Pass> passes) {
    this.family = family;
    this.topology = topology;
    this.size = size;
    this.passes = List.copyOf(passes);
  }

  /**
   * Adds a pass after those that are there.
   *
   * @throws IllegalArgumentException if the overlay or network lacks what the pass needs
   */
  public Overlay optimize(Pass pass) {
    for (Need need : Need.values()) {
      if (pass.needs().contains(need) && !has(need)) {
        Object lacking = need == Need.PATHS ? topology : family;
        throw new IllegalArgumentException(
            JavaSource.of(pass) + " needs " + need.meaning() + ", which " + lacking + " lacks.");
      }
    }
    List<Pass> more = new ArrayList<>(passes);
    more.add(pass);
    return new Overlay(family, topology, size, more);
  }

  /** Adds several passes in order; none leaves the overlay as it is. */
  public Overlay optimize(List<? extends Pass> stack) {
    Overlay overlay = this;
    for (Pass pass : stack) {
      overlay = overlay.optimize(pass);
    }
    return overlay;
  }

  /**
   * The same overlay and passes from another seed, on a network from that seed if it was generated.
   */
  public Overlay reseed(long seed) {
    Topology network = family.hostsOn(topology).isPresent() ? topology : topology.reseed(seed);
    return family.seed(seed).on(network).optimize(passes);
  }

  /** Whether the overlay and its network have this. */
  public boolean has(Need need) {
    return need == Need.PATHS ? topology.hasPaths() : family.offers().contains(need);
  }

  /** Lookups of random keys from random peers. On a mesh each is a flood. */
  public Lookups lookups(int count) {
    return new Lookups(this, count);
  }

  /** A live stream through a mesh. */
  public Streaming stream(Duration length) {
    return new Streaming(this, length);
  }

  /** A ring or Kademlia, message by message, whose peers first join and store documents. */
  public LiveDht live(Duration length) {
    return LiveDht.live(this, length);
  }

  /** As {@link #live}, but by default from finished tables, and with iterative lookups. */
  public LiveDht liveDht(Duration length) {
    return new LiveDht(this, length);
  }

  /**
   * Your own protocol on every peer, as in {@code protocol(Gossip::new)}.
   *
   * @param factory makes a new instance for each peer and session
   */
  public <P extends Protocol> Messaging<P> protocol(Supplier<? extends P> factory) {
    return new Messaging<>(this, factory);
  }

  /** Messages from random peers to all others, as in {@code broadcast(Broadcasts.gossipsub())}. */
  public Broadcasting broadcast(Broadcast scheme) {
    return new Broadcasting(this, scheme);
  }

  /**
   * Builds the overlay and gives its links as a directed graph of peers, weighted by delay. {@code
   * Overlays.from} keeps its hosts.
   */
  public Graph<Integer, DefaultWeightedEdge> graph() {
    return UserCode.run(this, () -> Simulation.start(this).graph());
  }

  /** Builds the overlay and gives the node of the network on which each peer then sits. */
  public int[] hosts() {
    return UserCode.run(this, () -> Simulation.start(this).hosts());
  }

  /** The number of peers. */
  public int size() {
    return size;
  }

  /** The kind of overlay, with its parameters. */
  public OverlayFamily<?> family() {
    return family;
  }

  /** The physical network. */
  public Topology topology() {
    return topology;
  }

  /** The passes, in order. */
  public List<Pass> passes() {
    return passes;
  }

  @Override
  public List<Input> inputs() {
    List<Input> inputs = UserCode.inputsOf(family);
    inputs.addAll(UserCode.inputsOf(topology));
    passes.forEach(pass -> inputs.addAll(UserCode.inputsOf(pass)));
    return inputs;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(family + JavaSource.call("on", topology));
    for (Pass pass : passes) {
      text.append(JavaSource.call("optimize", pass));
    }
    return text.toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Overlay that
        && toString().equals(that.toString())
        && inputs().equals(that.inputs());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }
}
