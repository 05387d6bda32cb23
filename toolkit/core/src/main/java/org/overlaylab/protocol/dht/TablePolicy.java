package org.overlaylab.protocol.dht;

import org.overlaylab.sim.Description;

/** What a rule for choosing among contacts needs its peer to find out, by counted messages. */
public interface TablePolicy extends Description {
  /**
   * The candidates to seek out for each entry. With 1, it sees those that the peer meets anyway.
   */
  default int samples() {
    return 1;
  }

  /** Whether it reads {@link Contact#rttMs}, so that the peer must ping its contacts. */
  default boolean isTimed() {
    return true;
  }

  /** The peers that this one must ping before it joins, such as the landmarks of coordinates. */
  default int[] landmarks(int peer) {
    return new int[0];
  }
}
