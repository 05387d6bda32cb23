package org.overlaylab.workload.internal;

import java.util.Arrays;
import org.overlaylab.engine.Timeout;
import org.overlaylab.overlay.Geometry;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.internal.Layout;
import org.overlaylab.overlay.internal.Tables;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.topology.internal.Hops;

/**
 * Routes many lookups a hop at a time, for when nothing fails and no pass has a say. One lookup
 * waits for each cache miss in turn; a short loop over many has them in flight together. The
 * results are those of {@link Forwarder}, to the last bit.
 */
final class Convoy {
  private static final int WIDTH = 256;
  private static final int SORTED = 1 << 14;
  private static final int SORTED_BITS = 8;

  /** Tables of up to a megabyte stay in the cache anyway. */
  private static final int CACHED_ENTRIES = 1 << 18;

  private final Wire wire;
  private final Geometry geometry;
  private final Tables tables;
  private final Queries queries;
  private final LookupLog log;

  // A lane for each lookup that is still on its way.
  private final int[] lookups = new int[WIDTH];
  private final int[] peers = new int[WIDTH];
  private final int[] owners = new int[WIDTH];
  private final long[] keys = new long[WIDTH];
  private final double[] latencies = new double[WIDTH];
  private final int[] links = new int[WIDTH];
  private final int[] rowStarts = new int[WIDTH];
  private final int[] rowEnds = new int[WIDTH];
  private final int[] ended = new int[WIDTH];
  private final Hops hops = new Hops(WIDTH);
  private int lanes;

  Convoy(Wire wire, Layout layout, Queries queries, LookupLog log) {
    this.wire = wire;
    this.queries = queries;
    this.log = log;
    geometry = layout.geometry();
    tables = layout.tables();
  }

  /** Routes every query. One that meets any trouble is left unlogged, for the general way. */
  void routeAll() {
    for (int first = 0; first < queries.keys.length; first += SORTED) {
      route(byKey(first, Math.min(SORTED, queries.keys.length - first)));
    }
  }

  /** Lookups for near keys end by the same peers, which then stay in the cache. */
  private int[] byKey(int first, int count) {
    int[] starts = new int[(1 << SORTED_BITS) + 1];
    for (int lookup = first; lookup < first + count; lookup++) {
      starts[leadingBits(lookup) + 1]++;
    }
    for (int bits = 1; bits < starts.length; bits++) {
      starts[bits] += starts[bits - 1];
    }
    int[] order = new int[count];
    for (int lookup = first; lookup < first + count; lookup++) {
      order[starts[leadingBits(lookup)]++] = lookup;
    }
    return order;
  }

  private int leadingBits(int lookup) {
    return (int) (queries.keys[lookup] >>> (Ids.BITS - SORTED_BITS));
  }

  private void route(int[] order) {
    for (int first = 0; first < order.length; first += WIDTH) {
      Cancellation.check();
      lanes = Math.min(WIDTH, order.length - first);
      System.arraycopy(order, first, lookups, 0, lanes);
      depart();
      dropEnded(0);
      for (int hop = 1; lanes > 0 && hop <= wire.size(); hop++) {
        chooseHops();
        travel();
        dropEnded(hop);
      }
    }
  }

  private void depart() {
    Arrays.fill(latencies, 0);
    Arrays.fill(links, 0);
    for (int lane = 0; lane < lanes; lane++) {
      peers[lane] = queries.sources[lookups[lane]];
      keys[lane] = queries.keys[lookups[lane]];
    }
    for (int lane = 0; lane < lanes; lane++) {
      owners[lane] = geometry.owner(keys[lane]);
    }
    for (int lane = 0; lane < lanes; lane++) {
      hops.from[lane] = wire.host(peers[lane]);
      hops.to[lane] = wire.host(owners[lane]);
    }
    hops.measure(wire.topology, lanes);
    for (int lane = 0; lane < lanes; lane++) {
      log.owners[lookups[lane]] = owners[lane];
      log.directs[lookups[lane]] = peers[lane] == owners[lane] ? 0 : hops.delays[lane];
    }
  }

  private void dropEnded(int hopCount) {
    int count = 0;
    for (int lane = 0; lane < lanes; lane++) {
      // Without a branch, which would often be guessed wrong: at the owner, or with no next hop.
      ended[count] = lane;
      count += (((peers[lane] ^ owners[lane]) - 1) | peers[lane]) >>> 31;
    }
    while (count > 0) {
      int lane = ended[--count];
      if (peers[lane] >= 0) {
        log.addUntroubled(lookups[lane], hopCount, latencies[lane], links[lane]);
      }
      int last = --lanes;
      lookups[lane] = lookups[last];
      peers[lane] = peers[last];
      owners[lane] = owners[last];
      keys[lane] = keys[last];
      latencies[lane] = latencies[last];
      links[lane] = links[last];
      hops.from[lane] = hops.from[last];
    }
  }

  private void chooseHops() {
    int[] entries = tables.entries;
    for (int lane = 0; lane < lanes; lane++) {
      rowStarts[lane] = tables.start[peers[lane]];
      rowEnds[lane] = tables.start[peers[lane] + 1];
    }
    if (entries.length > CACHED_ENTRIES) {
      for (int lane = 0; lane < lanes; lane++) {
        // Java has no prefetch, so read both ends of the row; travel overwrites the value.
        hops.to[lane] = entries[rowStarts[lane]] ^ entries[Math.max(0, rowEnds[lane] - 1)];
      }
    }
    for (int lane = 0; lane < lanes; lane++) {
      peers[lane] = geometry.next(peers[lane], keys[lane], entries, rowStarts[lane], rowEnds[lane]);
    }
  }

  private void travel() {
    Timeout timeout = wire.delivery.timeout();
    double timeoutMs = timeout.fixed() ? timeout.leastMs() : Double.MAX_VALUE;
    for (int lane = 0; lane < lanes; lane++) {
      hops.to[lane] = wire.host(Math.max(0, peers[lane]));
    }
    hops.measure(wire.topology, lanes);
    for (int lane = 0; lane < lanes; lane++) {
      double delay = hops.delays[lane];
      // A hop that is slow enough to time out is trouble too.
      latencies[lane] += 2 * delay <= timeoutMs ? delay : Double.POSITIVE_INFINITY;
      links[lane] += hops.lengths[lane];
    }
    System.arraycopy(hops.to, 0, hops.from, 0, lanes);
  }
}
