package org.overlaylab.workload.internal.living;

import org.overlaylab.overlay.Ids;

/**
 * Each peer's successor, predecessor and fingers. Most messages only pass through a peer, and then
 * read one short row here and no object.
 */
final class Pointers {
  static final int NONE = -1;
  static final int SUCCESSOR = 0;
  static final int PREDECESSOR = 1;
  static final int SLOTS = 2 + Ids.BITS;

  final long[] ids;
  private final int first;

  /** The slots that forwarding needs stand apart from the rest, so that they fit in the cache. */
  private final int busySlots;

  private final int[] busy;
  private final int[] idle;

  /** Rows for so many peers, from the first on. */
  Pointers(long[] ids, int first, int peers) {
    this.ids = ids;
    this.first = first;
    busySlots = finger(Ids.BITS - fingerFor(ids.length) - 3) + 1;
    busy = new int[peers * busySlots];
    idle = new int[Math.multiplyExact(peers, SLOTS - busySlots)];
  }

  int get(int peer, int slot) {
    int row = peer - first;
    return slot < busySlots
        ? busy[row * busySlots + slot]
        : idle[row * (SLOTS - busySlots) + slot - busySlots];
  }

  void set(int peer, int slot, int entry) {
    int row = peer - first;
    if (slot < busySlots) {
      busy[row * busySlots + slot] = entry;
    } else {
      idle[row * (SLOTS - busySlots) + slot - busySlots] = entry;
    }
  }

  /** The slot of finger i. The longest come first, as they are those in use. */
  static int finger(int i) {
    return PREDECESSOR + Ids.BITS - i;
  }

  /** The finger whose interval holds a point so far ahead; -1 for the peer's own id. */
  static int fingerFor(long way) {
    return Long.SIZE - 1 - Long.numberOfLeadingZeros(way);
  }

  int successor(int peer) {
    return get(peer, SUCCESSOR);
  }

  /** Whether the key lies in (predecessor, id], as far as the peer knows a predecessor. */
  boolean covers(int peer, long key) {
    int predecessor = get(peer, PREDECESSOR);
    long way = Ids.clockwise(ids[peer], key);
    return way == 0 || (predecessor != NONE && !reaches(peer, predecessor, way));
  }

  /** Whether the key lies in (id, successor]. */
  boolean precedes(int peer, long key) {
    return reaches(peer, successor(peer), Ids.clockwise(ids[peer], key));
  }

  /** The finger that comes closest to a key without passing it, or else the successor. */
  int closestPreceding(int peer, long key) {
    long way = Ids.clockwise(ids[peer], key);
    for (int i = fingerFor(way); i >= 0; i--) {
      int entry = get(peer, finger(i));
      if (entry != NONE && Ids.clockwise(ids[peer], ids[entry]) <= way) {
        return entry;
      }
    }
    return successor(peer);
  }

  private boolean reaches(int peer, int other, long way) {
    return way <= Ids.clockwise(ids[peer], ids[other]);
  }

  /** Reads the row that a peer forwards by. */
  int prefetch(int peer) {
    return successor(peer) + get(peer, busySlots - 1);
  }
}
