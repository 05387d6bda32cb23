package org.overlaylab.protocol.stream;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Timeout;
import org.overlaylab.protocol.stream.PullMesh.Chunk;
import org.overlaylab.protocol.stream.PullMesh.Pull;
import org.overlaylab.protocol.stream.StreamListener.Event;

/**
 * Decides what one peer pulls, and from whom: the rarest chunks first, each from the holder that
 * would send it soonest. A period costs O(neighbours · (words in the window + chunks on offer)).
 */
final class Pulls {
  /** What a new TCP connection may send in its first round trip (RFC 6928). */
  private static final double FIRST_WINDOW_BYTES = 14_600;

  /** A request that awaits its chunk, in a list of them. */
  private static final class Open {
    int chunk;
    int supplier;
    Peer.Timer request = () -> {};
    @Nullable Open next;
  }

  private final PullMesh peer;
  private @Nullable Open first;
  int open;
  double downTime;

  /** The round trips that a chunk may take, if its connection starts slowly. */
  private double roundTrips;

  Pulls(PullMesh peer) {
    this.peer = peer;
  }

  void open() {
    downTime = peer.chunkTime(peer.me().rates().down());
    double windows = peer.rules.serving().chunkBytes() / FIRST_WINDOW_BYTES;
    boolean limited = downTime + peer.uploads.lineTime > 0;
    roundTrips = limited ? 2 + Integer.SIZE - Integer.numberOfLeadingZeros((int) windows) : 1;
  }

  /** Pulls what the neighbours' maps offer; true if they offered anything that the peer wants. */
  boolean schedule(@Nullable BufferMap[] maps, double now) {
    long[] offers = rankOffers(maps, now);
    int most = peer.rules.pulling().requests();
    int room = most - open;
    boolean idle = open == 0;
    for (int i = 0; i < offers.length && room > 0; i++) {
      int chunk = (int) offers[i];
      int index =
          isPulling(chunk) || !canReceive(chunk, now) ? -1 : chooseSupplier(maps, chunk, now);
      if (index >= 0) {
        room--;
        int supplier = peer.links.address(index);
        if (!peer.passes.takesOver(peer, chunk, supplier)) {
          pull(chunk, supplier);
        }
      }
    }
    if (offers.length > 0) {
      peer.listener.count(Event.OFFERED);
    }
    if (idle && room == 0 && offers.length > most) {
      peer.listener.count(Event.HELD_BACK);
    }
    return offers.length > 0;
  }

  /** The wanted chunks that some neighbour holds, each below its priority, in that order. */
  private long[] rankOffers(@Nullable BufferMap[] maps, double now) {
    long[] offers = {};
    int from = peer.content.oldest(now);
    int until = peer.content.made(now);
    for (int word = from >> 6; word <= until >> 6; word++) {
      long wanted = peer.wanted(word, from, until);
      long offered = 0;
      for (int index = 0; wanted != 0 && index < maps.length; index++) {
        BufferMap map = maps[index];
        offered |= map == null ? 0 : wanted & map.word(word);
      }
      int count = offers.length;
      offers = offered == 0 ? offers : Arrays.copyOf(offers, count + Long.bitCount(offered));
      for (; offered != 0; offered &= offered - 1) {
        offers[count++] = 64L * word + Long.numberOfTrailingZeros(offered);
      }
    }
    if (offers.length > 1) {
      for (int i = 0; i < offers.length; i++) {
        offers[i] |= priority(maps, (int) offers[i], until, now) << 32;
      }
      Arrays.sort(offers);
    }
    return offers;
  }

  /**
   * Lower goes first. Among equally rare chunks the newest does, since the oldest would leave all
   * neighbours with the same chunks and nothing to trade. In a file a random one does.
   */
  private long priority(@Nullable BufferMap[] maps, int chunk, int made, double now) {
    if (peer.content.deadline(chunk) - now < peer.rules.pulling().urgent()) {
      peer.listener.count(Event.URGENT);
      return 0;
    }
    long holders = 0;
    for (BufferMap map : maps) {
      holders += map != null && map.holds(chunk) ? 1 : 0;
    }
    int tie = peer.content.isFile() ? peer.me().random().nextInt(1 << 16) : made - chunk;
    return Math.min(holders, 0x7FFF) << 16 | Math.min(tie, 0xFFFF);
  }

  /** A random one of the holders with the least expected wait, or -1 if none is in time. */
  private int chooseSupplier(@Nullable BufferMap[] maps, int chunk, double now) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    int ties = 0;
    for (int index = 0; index < maps.length; index++) {
      if (index == peer.links.physical() && best >= 0 && peer.passes.prefersPhysical) {
        break;
      }
      BufferMap map = maps[index];
      if (map != null && map.holds(chunk)) {
        double uploadTime = peer.links.anySlow ? peer.links.get(index).uploadTime : 0;
        double wait = uploadTime == 0 ? 0 : expectedWait(peer.links.get(index), map, now);
        if (wait <= least && isInTime(chunk, wait, uploadTime, now)) {
          ties = wait < least ? 1 : ties + 1;
          least = wait;
          best = ties == 1 || peer.me().random().nextInt(ties) == 0 ? index : best;
        }
      }
    }
    return best;
  }

  /** The queue that the neighbour's map told of, plus what this peer has asked of it. */
  private double expectedWait(Neighbor holder, BufferMap map, double now) {
    double wait = Math.max(0, map.busyUntil - now);
    for (Open pull = first; pull != null; pull = pull.next) {
      wait += pull.supplier == holder.address ? holder.uploadTime : 0;
    }
    return wait;
  }

  /** Whether an upload that must wait so long would beat the time-out and the deadline. */
  boolean isInTime(int chunk, double wait, double uploadTime, double now) {
    return wait < peer.rules.pulling().timeout()
        && now + wait + uploadTime < peer.content.deadline(chunk);
  }

  /** The peer's downlink is one more queue, which it keeps as short as a supplier does its own. */
  private boolean canReceive(int chunk, double now) {
    StreamRules.Pulling rules = peer.rules.pulling();
    return (open - 1) * downTime < rules.period() + rules.timeout()
        && now + (open + 1) * downTime < peer.content.deadline(chunk);
  }

  /** The ms that the chunks which it awaits will take of its downlink. */
  double downlinkQueue() {
    return open * downTime;
  }

  boolean isPulling(int chunk) {
    Open pull = first;
    while (pull != null && pull.chunk != chunk) {
      pull = pull.next;
    }
    return pull != null;
  }

  void pull(int chunk, int supplier) {
    if (open >= peer.rules.pulling().requests() || !peer.wants(chunk) || isPulling(chunk)) {
      return;
    }
    Open pull = new Open();
    pull.chunk = chunk;
    pull.supplier = supplier;
    pull.next = first;
    first = pull;
    open++;
    pull.request =
        peer.me()
            .request(
                supplier,
                new Pull(chunk, peer.now()),
                PullMesh.CONTROL_BYTES,
                timeout(supplier),
                refusal -> fail(chunk, Event.REFUSAL),
                () -> fail(chunk, Event.TIMEOUT));
  }

  /**
   * A peer does not blame the supplier for a wait on its own links. Of a path that is slower than
   * both ends, it learns from the last chunk that came over it.
   */
  private Timeout timeout(int supplier) {
    double wait = peer.rules.pulling().timeout() + 2 * downlinkQueue() + peer.uploads.uploadTime;
    int index = peer.links.indexOf(supplier);
    if (index < 0) {
      return new Timeout(wait, false, 1);
    }
    Neighbor other = peer.links.get(index);
    double expected = roundTrips * other.rtt + other.uploadTime;
    return new Timeout(wait + Math.max(expected, other.lastPull), true, 1);
  }

  private void fail(int chunk, Event cause) {
    peer.listener.count(cause);
    close(chunk);
  }

  void arrived(Chunk chunk, int supplier) {
    close(chunk.chunk());
    double took = peer.now() - chunk.askedAt();
    boolean slow = roundTrips > 1 || took > peer.rules.pulling().timeout() / 2;
    int index = slow ? peer.links.indexOf(supplier) : -1;
    if (index >= 0) {
      peer.links.get(index).lastPull = took;
    }
  }

  private void close(int chunk) {
    for (Open pull = first, before = null; pull != null; before = pull, pull = pull.next) {
      if (pull.chunk == chunk) {
        pull.request.cancel();
        open--;
        if (before == null) {
          first = pull.next;
        } else {
          before.next = pull.next;
        }
      }
    }
  }
}
