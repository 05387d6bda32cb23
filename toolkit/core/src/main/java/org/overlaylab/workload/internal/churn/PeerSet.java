package org.overlaylab.workload.internal.churn;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.overlaylab.sim.Rng;

/** Peers that come and go, of which a random one can be drawn at once. */
public class PeerSet {
  private final int[] peers;

  /** Counted from 1, so that 0 means absent. */
  private final int[] places;

  private int count;

  /** An empty set, for peers below a limit. */
  public PeerSet(int limit) {
    peers = new int[limit];
    places = new int[limit];
  }

  /** Adds a peer that is absent. */
  public final void add(int peer) {
    peers[count++] = peer;
    places[peer] = count;
  }

  /** Removes a peer that is present. */
  public final void remove(int peer) {
    int last = peers[--count];
    peers[places[peer] - 1] = last;
    places[last] = places[peer];
    places[peer] = 0;
  }

  /** Whether the peer is present. */
  public final boolean has(int peer) {
    return places[peer] > 0;
  }

  /** The number of peers present. */
  public final int count() {
    return count;
  }

  /** A random one, of which there must be one. */
  public final int any(Rng random) {
    return peers[random.nextInt(count)];
  }

  /** All of them, in no order. */
  public final IntStream stream() {
    return Arrays.stream(peers, 0, count);
  }
}
