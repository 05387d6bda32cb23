package org.overlaylab.overlay;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Tunable;
import org.overlaylab.topology.Topology;

/**
 * A kind of overlay with its parameters, not yet on a network. To write one, extend {@link
 * StructuredOverlay}.
 *
 * @param <T> the subclass itself
 */
public abstract class OverlayFamily<T extends OverlayFamily<T>> extends Tunable<T> {
  private static final Parameter<Integer> NODES =
      Parameter.integer(
              "nodes",
              "Peers; unless set, one on each host, or 1,000 by weights",
              1000,
              1,
              Integer.MAX_VALUE)
          .usually(100, 2000);

  /** A weighted host is a place with many peers, so one peer each would be no use. */
  private static final int PEERS_BY_WEIGHT = 1000;

  /** Declares the family's own parameters; {@code nodes} and {@code seed} are added. */
  protected OverlayFamily(String origin, Parameter<?>... parameters) {
    super(
        origin,
        Stream.concat(Stream.of(parameters), Stream.of(NODES, Parameter.SEED))
            .toArray(Parameter<?>[]::new));
  }

  /**
   * The number of peers. Each has a host to itself if there are enough, unless hosts have weights.
   * Unless set, it is the number of hosts, and at least 1,000 if they have weights.
   */
  public final T nodes(int count) {
    return with(NODES, count);
  }

  /** The seed of the placement, the ids, the links and the passes. */
  public final T seed(long seed) {
    return with(Parameter.SEED, seed);
  }

  /** Puts the overlay on a network. Nothing is built until an experiment runs. */
  public final Overlay on(Topology network) {
    int hosts = network.hosts().length;
    if (hosts == 0) {
      throw new IllegalArgumentException(network + " has no hosts to put peers on.");
    }
    int usual = network.weights().length > 0 ? Math.max(hosts, PEERS_BY_WEIGHT) : hosts;
    return new Overlay(this, network, isSet(NODES) ? get(NODES) : usual, List.of());
  }

  /** Each peer's host, if the family fixes them on this network and the seed does not. */
  public Optional<int[]> hostsOn(Topology network) {
    return Optional.empty();
  }

  /** A note for each setting that the others leave without effect on a network. */
  public List<String> idleSettings() {
    return List.of();
  }

  /** What the family gives to passes. */
  public abstract Set<Need> offers();
}
