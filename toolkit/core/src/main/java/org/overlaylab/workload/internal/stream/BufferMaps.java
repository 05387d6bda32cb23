package org.overlaylab.workload.internal.stream;

import java.util.Arrays;
import org.overlaylab.engine.internal.Carrier;
import org.overlaylab.engine.internal.Clock;
import org.overlaylab.sim.internal.Heap;

/**
 * The buffer maps that peers send to all their neighbours once a period. They are most of the
 * messages, and need no events: each peer's last few are kept with their times, and a reader takes
 * the newest one that has reached it.
 */
final class BufferMaps {
  static final int NONE = -1;

  private final Buffers buffers;
  private final Clock clock;
  private final Carrier transport;
  private final StreamLinks links;
  private final int peers;
  private final int wordsAMap;
  private final double period;

  private final boolean faulty;

  // Map depth·p is peer p's last, and those after it are older and older.
  private int depth;
  private int mapCount;
  private double[] sentAt = {};
  private double[] busyUntil = {};
  private long[] words = {};

  BufferMaps(
      int peers,
      StreamPlan plan,
      Buffers buffers,
      StreamLinks links,
      Clock clock,
      Carrier transport) {
    this.peers = peers;
    this.links = links;
    this.buffers = buffers;
    this.clock = clock;
    this.transport = transport;
    faulty = plan.faults().any();
    period = plan.pulling().period();
    wordsAMap = Buffers.words(plan.content().chunks());
    deepen(2);
  }

  /** Keeps so many maps of each peer from now on. */
  private void deepen(int maps) {
    Heap.require(
        8.0 * (wordsAMap + 2) * maps * peers, "Buffer maps on links of " + maps + " periods");
    double[] sent = new double[maps * peers];
    Arrays.fill(sent, Double.NEGATIVE_INFINITY);
    double[] busy = new double[sent.length];
    long[] held = new long[Math.multiplyExact(wordsAMap, sent.length)];
    for (int peer = 0; peer < peers; peer++) {
      System.arraycopy(sentAt, depth * peer, sent, maps * peer, depth);
      System.arraycopy(busyUntil, depth * peer, busy, maps * peer, depth);
      for (int word = 0; word < wordsAMap; word++) {
        System.arraycopy(
            words, word * mapCount + depth * peer, held, word * sent.length + maps * peer, depth);
      }
    }
    depth = maps;
    mapCount = sent.length;
    sentAt = sent;
    busyUntil = busy;
    words = held;
  }

  /** Tells the neighbours what the peer holds, and when its queue of uploads will be empty. */
  void publish(int peer, int neighbors, double queueEnd) {
    // A map must stay until it has crossed the slowest link.
    int needed = 1 + (int) Math.ceil(links.longestDelay() / period);
    if (needed > depth) {
      deepen(needed);
    }
    int last = depth * peer;
    for (int map = last + depth - 1; map > last; map--) {
      sentAt[map] = sentAt[map - 1];
      busyUntil[map] = busyUntil[map - 1];
    }
    sentAt[last] = clock.now();
    busyUntil[last] = queueEnd;
    for (int word = buffers.oldest() >> 6; word < Buffers.words(buffers.born()); word++) {
      int at = word * mapCount + last;
      for (int map = at + depth - 1; map > at; map--) {
        words[map] = words[map - 1];
      }
      words[at] = buffers.word(peer, word);
    }
    transport.count(neighbors);
  }

  /** The newest map that the peer has from a neighbour, or {@link #NONE}. */
  int read(int peer, NeighborTables tables, int entry) {
    int sender = tables.neighbor(entry);
    double sentBy = clock.now() - tables.delayFrom(entry);
    for (int map = depth * sender; map < depth * (sender + 1); map++) {
      double sent = sentAt[map];
      boolean inTime = sent <= sentBy && sent > sentBy - 2 * period;
      if (inTime && (sent >= tables.lastLinked(peer) || sent >= tables.heard(entry))) {
        if (!faulty) {
          return map;
        } else if (transport.passed(sender, peer, sent, tables.delayFrom(entry))) {
          tables.hear(entry, sent);
          return map;
        }
      }
    }
    return NONE;
  }

  long word(int map, int word) {
    return map == NONE ? 0 : words[word * mapCount + map];
  }

  double busyUntil(int map) {
    return busyUntil[map];
  }
}
