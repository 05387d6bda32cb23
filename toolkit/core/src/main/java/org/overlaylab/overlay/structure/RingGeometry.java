package org.overlaylab.overlay.structure;

import java.util.List;
import java.util.function.IntToLongFunction;
import org.overlaylab.overlay.Ids;

/**
 * A family's rules for a peer that knows only its own table. Peers and keys have <i>places</i> on
 * the ring of ids. A table has <i>slots</i>, and each is for the first peer in some arcs of that
 * ring. The defaults are Chord's.
 */
public interface RingGeometry {
  /** As the place of a slot's entry: it has none. */
  long VACANT = -1;

  /** So many places, clockwise from the first. */
  record Arc(long first, long length) {
    /** Whether it holds a place. */
    public boolean holds(long place) {
      return Ids.clockwise(first, place) < length;
    }
  }

  /** The number of slots. */
  int slots();

  /** The arcs whose peers may fill a slot of the peer at {@code self}, the best first. */
  List<Arc> arcs(long self, int slot);

  /** How far into those arcs a place lies; -1 if it is in none. */
  long rank(long self, int slot, long place);

  /** The next slot in use, once this one holds the peer at a place, or is {@link #VACANT}. */
  default int nextSlot(long self, int slot, long held) {
    return slot + 1;
  }

  /** Whether any peer in the slot's arcs serves, and not only the first. */
  default boolean hasAlternatives(int slot) {
    return true;
  }

  /** The place of the peer with this number and id. */
  default long place(int peer, long id) {
    return id;
  }

  /** The place of a key. */
  default long place(long key) {
    return key;
  }

  /** How far a peer is from owning the key at a place. The nearest owns it. */
  default long distance(long key, long place) {
    return Ids.clockwise(key, place);
  }

  /** The most by which a peer's way from a key, round the ring, exceeds its {@link #distance}. */
  default long slack() {
    return 0;
  }

  /**
   * The place whose successor to seek next for a key, now that the successor of {@code sought} is
   * known to be at {@code found}. It is {@code sought} itself if that peer owns the key.
   */
  default long seekNext(long key, long sought, long found) {
    return sought;
  }

  /** The slot whose entry is known to own a key; -1 if there is none. */
  default int owningSlot(long self, long key, IntToLongFunction held) {
    return -1;
  }

  /** The slot by which the family forwards a lookup; -1 to go clockwise, as Chord does. */
  default int steer(long self, long key, IntToLongFunction held) {
    return -1;
  }
}
