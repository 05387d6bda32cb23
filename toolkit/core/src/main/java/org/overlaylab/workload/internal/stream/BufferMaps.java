package org.overlaylab.workload.internal.stream;

import java.util.Arrays;
import org.overlaylab.engine.internal.Clock;
import org.overlaylab.engine.internal.Transport;

/**
 * The buffer maps that peers send to all their neighbours once a period. They are most of the
 * messages, and need no events: each peer's last two are kept with their times, and a reader takes
 * the newer one that has reached it.
 */
final class BufferMaps {
  static final int NONE = -1;

  private final Buffers buffers;
  private final Clock clock;
  private final Transport transport;
  private final int mapCount;
  private final double lifetime;
  private final boolean faulty;

  // Map 2p is peer p's last, and map 2p + 1 the one before.
  private final double[] sentAt;
  private final double[] busyUntil;
  private final long[] words;

  BufferMaps(int peers, StreamPlan plan, Buffers buffers, Clock clock, Transport transport) {
    this.buffers = buffers;
    this.clock = clock;
    this.transport = transport;
    mapCount = 2 * peers;
    faulty = plan.faults().any();
    lifetime = 2 * plan.pulling().period();
    sentAt = new double[mapCount];
    Arrays.fill(sentAt, Double.NEGATIVE_INFINITY);
    busyUntil = new double[mapCount];
    words = new long[Buffers.words(plan.content().chunks()) * mapCount];
  }

  /** Tells the neighbours what the peer holds, and when its queue of uploads will be empty. */
  void publish(int peer, int neighbors, double queueEnd) {
    int last = 2 * peer;
    sentAt[last + 1] = sentAt[last];
    sentAt[last] = clock.now();
    busyUntil[last + 1] = busyUntil[last];
    busyUntil[last] = queueEnd;
    for (int word = buffers.oldest() >> 6; word < Buffers.words(buffers.born()); word++) {
      int at = word * mapCount + last;
      words[at + 1] = words[at];
      words[at] = buffers.word(peer, word);
    }
    transport.count(neighbors);
  }

  /** The newest map that the peer has from a neighbour, or {@link #NONE}. */
  int read(int peer, NeighborTables tables, int entry) {
    int sender = tables.neighbor(entry);
    double sentBy = clock.now() - tables.delayFrom(entry);
    for (int map = 2 * sender; map <= 2 * sender + 1; map++) {
      double sent = sentAt[map];
      boolean inTime = sent <= sentBy && sent > sentBy - lifetime;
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
