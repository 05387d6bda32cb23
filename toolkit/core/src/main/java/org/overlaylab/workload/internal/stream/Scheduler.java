package org.overlaylab.workload.internal.stream;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.overlaylab.overlay.stream.Swarm.PullRule;
import org.overlaylab.sim.Rng;

/**
 * Decides what a peer pulls, and from whom, after CoolStreaming (Zhang, Liu, Li and Yum, INFOCOM
 * 2005): the rarest chunks first, each from the holder that would send it soonest. That chunks near
 * their deadline go before those is our rule. A period costs O(neighbours · (words in the window +
 * chunks on offer)).
 */
final class Scheduler {
  private static final int NOBODY = -1;

  final List<PullRule> rules = new ArrayList<>();
  boolean prefersPhysical;
  double leastTimeToDeadline = Double.POSITIVE_INFINITY;

  private long turnsWithOffers;
  private long turnsHeldBack;

  private final StreamPlan plan;
  private final Buffers buffers;
  private final BufferMaps maps;
  private final Transfers transfers;
  private final Rng random;

  // Scratch space for the peer whose turn it is, by the index of the neighbour.
  private int[] peers = new int[0];
  private int[] mapOf = new int[0];
  private int[] best = new int[0];
  private int neighborCount;
  private int physicalCount;
  private long[] offers = new long[64];

  Scheduler(StreamPlan plan, Buffers buffers, BufferMaps maps, Transfers transfers) {
    this.plan = plan;
    this.buffers = buffers;
    this.maps = maps;
    this.transfers = transfers;
    random = Rng.of(plan.seed(), "scheduler");
  }

  /** Reads the neighbours' maps and pulls; true if they offered anything that the peer wants. */
  boolean schedule(int peer, NeighborTables tables, double now) {
    transfers.expireRequests(peer);
    readMaps(peer, tables);
    int count = rankOffers(peer, now);
    int room = transfers.requests.room(peer);
    boolean idle = room == plan.pulling().requests();
    for (int i = 0; i < count && room > 0; i++) {
      int chunk = (int) offers[i];
      if (!transfers.requests.contains(peer, chunk, now) && transfers.canReceive(peer, chunk)) {
        int supplier = chooseSupplier(peer, chunk, now);
        if (supplier != NOBODY) {
          room--;
          pull(peer, chunk, supplier);
        }
      }
    }
    turnsWithOffers += count > 0 ? 1 : 0;
    turnsHeldBack += idle && room == 0 && count > plan.pulling().requests() ? 1 : 0;
    return count > 0;
  }

  /** Of the turns with offers, the share that began with no open request and ended with no room. */
  double heldBackShare() {
    return (double) turnsHeldBack / turnsWithOffers;
  }

  private void readMaps(int peer, NeighborTables tables) {
    neighborCount = tables.count(peer);
    physicalCount = tables.physical(peer);
    if (neighborCount > peers.length) {
      peers = new int[2 * neighborCount];
      mapOf = new int[2 * neighborCount];
      best = new int[2 * neighborCount];
    }
    int first = tables.first(peer);
    for (int index = 0; index < neighborCount; index++) {
      peers[index] = tables.neighbor(first + index);
      mapOf[index] = maps.read(peer, tables, first + index);
    }
  }

  /**
   * Fills {@code offers} with the wanted chunks that some neighbour holds, in order of priority.
   */
  private int rankOffers(int peer, double now) {
    int count = 0;
    for (int word = buffers.oldest() >> 6; word < Buffers.words(buffers.born()); word++) {
      long wanted = buffers.wanted(peer, word);
      long offered = 0;
      for (int index = 0; wanted != 0 && index < neighborCount; index++) {
        offered |= maps.word(mapOf[index], word);
      }
      if (count + 64 > offers.length) {
        offers = Arrays.copyOf(offers, 2 * offers.length);
      }
      for (long bits = wanted & offered; bits != 0; bits &= bits - 1) {
        offers[count++] = 64L * word + Long.numberOfTrailingZeros(bits);
      }
    }
    if (count > 1) {
      for (int i = 0; i < count; i++) {
        offers[i] |= priority((int) offers[i], now) << 32;
      }
      Arrays.sort(offers, 0, count);
    }
    return count;
  }

  /**
   * Lower goes first. Among equally rare chunks the newest does, since the oldest would leave all
   * neighbours with the same chunks and nothing to trade. In a file a random one does.
   */
  private long priority(int chunk, double now) {
    double timeToDeadline = plan.content().deadline(chunk) - now;
    leastTimeToDeadline = Math.min(leastTimeToDeadline, timeToDeadline);
    if (timeToDeadline <= plan.pulling().urgent()) {
      return 0;
    }
    long holders = 0;
    for (int index = 0; index < neighborCount; index++) {
      holders += holds(index, chunk);
    }
    int tie = plan.content().isFile() ? random.nextInt(1 << 16) : buffers.born() - chunk;
    return Math.min(holders, 0x7FFF) << 16 | Math.min(tie, 0xFFFF);
  }

  private int holds(int index, int chunk) {
    return (int) (maps.word(mapOf[index], chunk >> 6) >>> chunk) & 1;
  }

  /** A random one of the holders with the least expected wait, if any could send it in time. */
  private int chooseSupplier(int peer, int chunk, double now) {
    int holders = 0;
    for (int index = 0; index < neighborCount; index++) {
      best[holders] = index;
      holders += holds(index, chunk);
    }
    double least = Double.POSITIVE_INFINITY;
    int ties = 0;
    for (int i = 0; i < holders; i++) {
      int index = best[i];
      if (prefersPhysical && index >= physicalCount && ties > 0 && best[0] < physicalCount) {
        break;
      }
      double wait = expectedWait(peer, index, now);
      if (wait <= least && transfers.canServe(peers[index], chunk, wait)) {
        ties = wait < least ? 0 : ties;
        least = wait;
        best[ties++] = index;
      }
    }
    return ties == 0 ? NOBODY : peers[best[random.nextInt(ties)]];
  }

  /** The queue that the neighbour's map told of, plus what this peer has asked of it. */
  private double expectedWait(int peer, int index, double now) {
    double uploadTime = transfers.uploadTime(peers[index]);
    return uploadTime == 0
        ? 0
        : Math.max(0, maps.busyUntil(mapOf[index]) - now)
            + uploadTime * transfers.requests.countTo(peer, peers[index]);
  }

  private void pull(int peer, int chunk, int supplier) {
    for (int i = 0; i < rules.size(); i++) {
      if (rules.get(i).takesOver(peer, chunk, supplier)) {
        return;
      }
    }
    transfers.pull(peer, chunk, supplier);
  }
}
