package org.overlaylab.overlay.structure;

import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.Members;
import org.overlaylab.overlay.StructuredOverlay;
import org.overlaylab.overlay.structure.internal.IdSpace;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Result;

/**
 * A family that can also be studied on its own, on a space of 2^m ids and without a network.
 *
 * @param <T> the subclass itself
 */
public abstract class IdSpaceOverlay<T extends IdSpaceOverlay<T>> extends StructuredOverlay<T> {
  /** The share of live ids in the MRBD paper's sparse experiments. */
  private static final double NETWORK_OCCUPANCY = 0.4;

  private static final Parameter<LastHop> LAST_HOP =
      Parameter.choice("lastHop", "Who may hand a lookup to its target", LastHop.AT_ONCE);

  /** Declares the family's own parameters; {@code bits}, {@code occupancy} and more are added. */
  protected IdSpaceOverlay(String origin, Parameter<?>... parameters) {
    super(
        origin,
        Stream.concat(
                Stream.of(parameters),
                Stream.of(IdSpace.BITS, IdSpace.OCCUPANCY, IdSpace.SAMPLES, LAST_HOP))
            .toArray(Parameter<?>[]::new));
  }

  /** The bits in an id, m. Unless set, 16 for {@link #structure} and ample on a network. */
  public T bits(int count) {
    return with(IdSpace.BITS, count);
  }

  /**
   * The share of the ids that are live in {@link #structure}; all unless set. On a network without
   * {@link #bits}, it sizes MRBD's torus and the ring that jumps are made for; 0.4 unless set.
   */
  public final T occupancy(double share) {
    return with(IdSpace.OCCUPANCY, share);
  }

  /** The most pairs that {@link #structure} routes among sparse ids; 100,000 unless set. */
  public final T samples(int pairs) {
    return with(IdSpace.SAMPLES, pairs);
  }

  /**
   * How a lookup for a node's own id ends; {@code AT_ONCE} unless set. It applies to {@link
   * #structure}, and on a network to keys that are the ids of peers. On a Chord that routes by its
   * successor list it applies to every key.
   */
  public T lastHop(LastHop rule) {
    return with(LAST_HOP, rule);
  }

  /** How a lookup for a node's own id ends. */
  public LastHop lastHop() {
    return get(LAST_HOP);
  }

  @Override
  public int idBits() {
    return isSet(IdSpace.BITS) ? get(IdSpace.BITS) : Ids.BITS;
  }

  /** The number of ids that the rules count with on a network, whoever of its peers is up. */
  protected final long positions(Members members) {
    double occupancy = isSet(IdSpace.OCCUPANCY) ? get(IdSpace.OCCUPANCY) : NETWORK_OCCUPANCY;
    return isSet(IdSpace.BITS) ? 1L << idBits() : (long) Math.ceil(members.peerLimit() / occupancy);
  }

  /**
   * Measures lookups from each live id to each, itself included: {@code degree}, the mean number of
   * distinct entries; {@code diameter}, the most hops; and {@code hops}, their mean. A full space
   * is exact, in O(2^m · degree). A sparse one with more pairs than {@link #samples} is sampled,
   * which the metric {@code sampled} and a note say. The table is the distribution of hops.
   */
  public abstract Result structure();

  /**
   * The {@link #structure} of a ring with greedy routing.
   *
   * @param jumpsFor gives the jumps for a number of ids: ascending from 1, and below that number
   */
  protected final Result ringStructure(LongFunction<long[]> jumpsFor) {
    return IdSpace.shared(this, () -> RingStructure.of(this, jumpsFor));
  }
}
