package org.overlaylab.workload.internal;

import java.util.Arrays;

/** One lookup's route while it is being made. It is reused from lookup to lookup. */
final class Trace {
  int[] peers = new int[32];
  double[] arrivals = new double[32];
  int hops;
  double clock;
  int timeouts;
  int messages;
  boolean delivered;
  boolean drivenBySource;

  /** Of a flood: the share of the peers that are up that it reached. */
  double scope = Double.NaN;

  /** Of a lookup that its source drives: when it knew the end. */
  double convergedMs;

  void start(int source) {
    peers[0] = source;
    arrivals[0] = 0;
    hops = 0;
    clock = 0;
    timeouts = 0;
    messages = 0;
    delivered = false;
    drivenBySource = false;
  }

  int last() {
    return peers[hops];
  }

  void arrive(int peer, double time) {
    if (++hops == peers.length) {
      peers = Arrays.copyOf(peers, 2 * hops);
      arrivals = Arrays.copyOf(arrivals, 2 * hops);
    }
    peers[hops] = peer;
    arrivals[hops] = time;
    clock = time;
  }

  /** Takes another trace's route, but keeps its own counts. */
  void follow(Trace other) {
    hops = 0;
    arrivals[0] = other.arrivals[0];
    clock = arrivals[0];
    for (int hop = 1; hop <= other.hops; hop++) {
      arrive(other.peers[hop], other.arrivals[hop]);
    }
    delivered = other.delivered;
  }
}
