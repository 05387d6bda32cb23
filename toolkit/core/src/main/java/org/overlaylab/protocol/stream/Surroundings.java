package org.overlaylab.protocol.stream;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.Peer;

/**
 * What a {@link PullMesh} meets beside its peers: a viewer who switches it on, a tracker, and a
 * network. The defaults need nothing but {@link Peer}.
 */
public interface Surroundings {
  /** The time in ms before which a peer stays silent. */
  default double joinsAt(int peer) {
    return 0;
  }

  /** Asks the tracker for so many random peers. Unless overridden, some of them may be down. */
  default void askTracker(Peer me, int wanted, IntConsumer onName) {
    me.random().toRandom().ints(wanted, 0, me.size()).forEach(onName);
  }

  /** Whether address translation stops a pass's message, which then counts as sent and lost. */
  default boolean stops(int from, NeighborTable links, int to) {
    return false;
  }

  /** Accounts for a message whose arrival changes nothing, in place of sending it; true if so. */
  default boolean settlesMessage() {
    return false;
  }

  /** Takes a pass's message to its receiver by a quicker way, after a pause; true if it did. */
  default boolean carries(double pause, int from, int to, IntConsumer onArrival) {
    return false;
  }

  /**
   * As {@link #settlesMessage}, for a probe whose answer matters only if it comes within a limit.
   */
  default boolean settlesProbe(int from, int to, double limit) {
    return false;
  }

  /** Takes a buffer map to all of a peer's neighbours by other means; true if it did. */
  default boolean spreads(int from, NeighborTable to, BufferMap map) {
    return false;
  }

  /** The newest buffer map that has come from each neighbour, if any has. */
  default @Nullable BufferMap[] newestMaps(int peer, NeighborTable from, double now) {
    @Nullable BufferMap[] maps = new BufferMap[from.count()];
    Arrays.setAll(maps, index -> from.get(index).map());
    return maps;
  }
}
