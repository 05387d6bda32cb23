package org.overlaylab.workload.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.StructuredOverlay;
import org.overlaylab.overlay.internal.IdOrder;
import org.overlaylab.overlay.internal.Layout;
import org.overlaylab.overlay.internal.Placement;
import org.overlaylab.overlay.mesh.GraphOverlay;
import org.overlaylab.overlay.mesh.Mesh;
import org.overlaylab.overlay.mesh.MeshOverlay;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Memo;

/** The links of a running overlay, structured or mesh, and the way that lookups cross them. */
interface Substrate {
  /** Builds the links of a plain overlay. Only here does a workload ask what kind a family is. */
  static Substrate of(Overlay overlay, Wire wire, long seed) {
    int size = overlay.size();
    if (overlay.family() instanceof StructuredOverlay<?> family) {
      Supplier<Layout> plain =
          () -> Layout.of(family, drawIds(size, family.idBits(), seed), List.of(), null);
      return new Routed(family, wire, Memo.get(Layout.class, plain, Layout::bytes, family, size));
    }
    Rng random = Rng.of(seed, "links");
    if (overlay.family() instanceof MeshOverlay family) {
      return new Flooded(
          family.links(size, wire::delay, random), wire, drawIds(size, Ids.BITS, seed), random);
    } else if (overlay.family() instanceof GraphOverlay family) {
      return new Flooded(
          family.links(size, wire::delay), wire, drawIds(size, Ids.BITS, seed), random);
    }
    throw new IllegalArgumentException(overlay.family() + " must extend StructuredOverlay.");
  }

  static IdOrder drawIds(int size, int bits, long seed) {
    return IdOrder.of(Placement.ids(size, bits, Rng.of(seed, "ids")), Rng.of(seed, "tables"));
  }

  /** Its routing by key, if it has that. */
  default Optional<KeyRouting> routing() {
    return Optional.empty();
  }

  /** Its links, if peers are free to choose them. */
  default Optional<Mesh> mesh() {
    return Optional.empty();
  }

  /** The peers that were up at the last repair. */
  IdOrder members();

  int[] neighbors(int peer);

  /** The member that owns the key among those that are up now. */
  int owner(long key);

  /** The owner as peers know it. In a mesh they know nothing of owners, so it is the true one. */
  default int listedOwner(long key) {
    return routing().map(by -> by.layout().geometry().owner(key)).orElseGet(() -> owner(key));
  }

  /** Sends a lookup, which ends when the owner has it or it can go no further. */
  void route(int source, long key, int owner, Trace trace);

  /** As {@link #route}, for a pass, which may have changed the links since the last lookup. */
  default void query(int source, long key, int owner, Trace trace) {
    route(source, key, owner, trace);
  }

  /** Logs those lookups that it has a faster way for. It is called only if nothing can fail. */
  default void routeQuickly(Queries queries, LookupLog log) {}

  /** The lookups from {@code first} to {@code end - 1}, in the order that is cheapest to make. */
  default IntStream order(Queries queries, int first, int end) {
    return IntStream.range(first, end);
  }

  /** Whether a lookup's source asks each peer itself. */
  default boolean isIterative() {
    return false;
  }

  /** Takes in what a pass has just changed. */
  void settle();

  /** Notes that a peer went down or came up, which the others have yet to find out. */
  void livenessChanged(int peer);

  /** How many members are up now. */
  int upCount();

  /** Notes that two peers traded hosts. */
  void swapped(int peer, int other);

  /**
   * Brings the links up to date with who is up, and gives the messages that it took.
   *
   * @param newcomers those among the peers that join now which need fresh ids
   */
  long repair(int[] newcomers);
}
