package org.overlaylab.overlay.chord;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.overlaylab.overlay.Geometry;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.Members;
import org.overlaylab.overlay.Need;
import org.overlaylab.overlay.structure.IdSpaceOverlay;
import org.overlaylab.overlay.structure.JumpRing;
import org.overlaylab.overlay.structure.RingGeometry;
import org.overlaylab.overlay.structure.RingOverlay;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Notes;

/**
 * Chord (Stoica et al., SIGCOMM 2001). A key belongs to its successor, and a lookup takes about 1 +
 * ½·log₂ n hops. Any peer in [id + 2^i, id + 2^(i+1)) is an alternative for finger i.
 */
public final class Chord extends IdSpaceOverlay<Chord> implements RingOverlay {
  private static final Parameter<Integer> SUCCESSORS =
      Parameter.integer("successors", "Length of the successor list", 8, 1, 1000).usually(1, 32);
  private static final Parameter<Boolean> ROUTE_BY_SUCCESSORS =
      Parameter.toggle("routeBySuccessors", "The successor list is part of the table", false);
  private static final Parameter<Boolean> ITERATIVE =
      Parameter.toggle("iterative", "The source asks each peer itself", false);

  /** As {@code Overlays.chord()}. */
  public Chord() {
    super("Overlays.chord()", SUCCESSORS, ROUTE_BY_SUCCESSORS, ITERATIVE);
  }

  /** The length of the successor list, r; 8 unless set. */
  public Chord successors(int length) {
    return with(SUCCESSORS, length);
  }

  /** The length of the successor list. */
  @Override
  public int successors() {
    return get(SUCCESSORS);
  }

  /**
   * Routes by the successor list as well as the fingers, as the journal paper does (Stoica et al.,
   * IEEE/ACM Transactions on Networking, 2003, §IV-E.3). Unless set, the list is used only when
   * fingers fail. A peer whose list reaches the key names the owner at once, unless {@link
   * #lastHop} leaves that to the key's predecessor.
   */
  public Chord routeBySuccessors(boolean always) {
    return with(ROUTE_BY_SUCCESSORS, always);
  }

  /** Whether the successor list is part of the routing table. */
  public boolean routeBySuccessors() {
    return get(ROUTE_BY_SUCCESSORS);
  }

  /**
   * Whether the source asks each peer itself, and so never waits twice for the same silent one.
   * Unless set it does not, and peers forward the lookup.
   */
  public Chord iterative(boolean iterative) {
    return with(ITERATIVE, iterative);
  }

  @Override
  public Geometry geometry(Members members) {
    return new ChordGeometry(members, successors(), lastHop(), routeBySuccessors(), get(ITERATIVE));
  }

  @Override
  public RingGeometry ringGeometry(Members members) {
    return new JumpRing(jumps(Ids.MAX + 1), Ids.MAX + 1);
  }

  private static long[] jumps(long ids) {
    return LongStream.iterate(1, jump -> jump < ids, jump -> 2 * jump).toArray();
  }

  @Override
  public Set<Need> offers() {
    return get(ITERATIVE) ? Set.of(Need.ALTERNATIVES) : super.offers();
  }

  @Override
  public List<String> idleSettings() {
    List<String> notes =
        new ArrayList<>(
            Notes.idle(this, "on a network Chord's fingers do not depend on it", "occupancy"));
    if (successors() == 1) {
      notes.addAll(Notes.idle(this, "the list holds only the successor", "routeBySuccessors"));
    }
    return notes;
  }

  @Override
  public Result structure() {
    return ringStructure(Chord::jumps);
  }
}
