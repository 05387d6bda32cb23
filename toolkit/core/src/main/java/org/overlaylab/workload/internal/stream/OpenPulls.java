package org.overlaylab.workload.internal.stream;

/** The requests to which each peer awaits an answer. A time-out is a time here, not an event. */
final class OpenPulls {
  private final int peers;
  private final int limit;
  private final int[] counts;

  // Every peer's first request, then every second one: most peers have one at most.
  private final int[] chunks;
  private final int[] suppliers;
  private final double[] expiries;

  OpenPulls(int peers, int limit) {
    this.peers = peers;
    this.limit = limit;
    counts = new int[peers];
    chunks = new int[peers * limit];
    suppliers = new int[peers * limit];
    expiries = new double[peers * limit];
  }

  /** How many more the peer may make. */
  int room(int peer) {
    return limit - counts[peer];
  }

  void add(int peer, int chunk, int supplier, double expiry) {
    int at = counts[peer]++ * peers + peer;
    chunks[at] = chunk;
    suppliers[at] = supplier;
    expiries[at] = expiry;
  }

  boolean contains(int peer, int chunk, double now) {
    int at = find(peer, chunk);
    return at >= 0 && expiries[at] >= now;
  }

  int countTo(int peer, int supplier) {
    int count = 0;
    for (int i = 0; i < counts[peer]; i++) {
      count += suppliers[i * peers + peer] == supplier ? 1 : 0;
    }
    return count;
  }

  void remove(int peer, int chunk) {
    int at = find(peer, chunk);
    if (at >= 0) {
      removeAt(peer, at);
    }
  }

  /** Forgets those that have timed out, and returns their number. */
  int expire(int peer, double now) {
    int before = counts[peer];
    for (int i = before - 1; i >= 0; i--) {
      if (expiries[i * peers + peer] < now) {
        removeAt(peer, i * peers + peer);
      }
    }
    return before - counts[peer];
  }

  void clear(int peer) {
    counts[peer] = 0;
  }

  private int find(int peer, int chunk) {
    for (int i = 0; i < counts[peer]; i++) {
      if (chunks[i * peers + peer] == chunk) {
        return i * peers + peer;
      }
    }
    return -1;
  }

  private void removeAt(int peer, int at) {
    int last = --counts[peer] * peers + peer;
    chunks[at] = chunks[last];
    suppliers[at] = suppliers[last];
    expiries[at] = expiries[last];
  }
}
