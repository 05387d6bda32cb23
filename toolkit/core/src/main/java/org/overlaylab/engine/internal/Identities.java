package org.overlaylab.engine.internal;

import java.util.function.IntToLongFunction;
import org.overlaylab.sim.Rng;

/**
 * The peers' ids and contacts. A newcomer takes over the number of a peer that has left, so a
 * contact also holds the generation: it is {@code peer + size · (generation + 1)}. Without
 * newcomers a contact is just the number.
 */
final class Identities {
  private static final int ID_BITS = 60;

  private final int size;
  private final IntToLongFunction firstIds;
  private final Rng random;

  /** For each number, the newcomers that have had it; empty if churn brings none. */
  private final int[] generations;

  Identities(int size, IntToLongFunction firstIds, boolean newcomers, long seed) {
    this.size = size;
    this.firstIds = firstIds;
    random = Rng.of(seed, "newcomers");
    generations = new int[newcomers ? size : 0];
  }

  boolean bringsNewcomers() {
    return generations.length > 0;
  }

  /** Gives the number to a newcomer. */
  void replace(int peer) {
    generations[peer]++;
  }

  int contact(int peer) {
    return bringsNewcomers() && peer < size
        ? Math.toIntExact(peer + size * (generations[peer] + 1L))
        : peer;
  }

  /** The peer's number, for a number or a contact. */
  int peerOf(int contact) {
    if (contact >= 0 && contact < size) {
      return contact;
    } else if (contact < 0 || !bringsNewcomers() || contact > contact(contact % size)) {
      throw new IllegalArgumentException(
          "There is no peer " + contact + ": peers are 0 to " + (size - 1) + ".");
    }
    return contact % size;
  }

  /** Whether a newcomer has since taken the place of this contact. */
  boolean isReplaced(int contact) {
    return contact >= size && contact != contact(contact % size);
  }

  long id(int contact) {
    int peer = peerOf(contact);
    int generation = bringsNewcomers() ? contact(contact) / size - 1 : 0;
    return generation == 0
        ? firstIds.applyAsLong(peer)
        : random.fork(peer).fork(generation).nextLong() >>> (Long.SIZE - ID_BITS);
  }
}
