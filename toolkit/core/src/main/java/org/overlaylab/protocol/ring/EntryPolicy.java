package org.overlaylab.protocol.ring;

import org.overlaylab.engine.Peer;
import org.overlaylab.protocol.dht.Contact;
import org.overlaylab.protocol.dht.TablePolicy;

/**
 * Chooses between two peers that could both be one finger. Chord itself takes the earlier on the
 * ring. A vacant finger takes the first peer that is known, without asking.
 */
@FunctionalInterface
public interface EntryPolicy extends TablePolicy {
  /** The one to keep: {@code held} or {@code rival}. */
  Contact choose(Peer me, Contact held, Contact rival);

  /** The first eight peers that could be the finger, as a ring meets few others by itself. */
  @Override
  default int samples() {
    return 8;
  }

  /**
   * Whether the news of a join goes on to the next holder of a finger.
   *
   * @param earlier whether the newcomer comes before this holder's finger
   */
  default boolean passesUpdateOn(boolean earlier) {
    return false;
  }
}
