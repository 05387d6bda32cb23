package org.overlaylab.workload.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.overlaylab.overlay.Geometry;
import org.overlaylab.overlay.HopChoice;
import org.overlaylab.overlay.internal.SuccessorList;
import org.overlaylab.overlay.internal.Tables;

/**
 * Recursive routing: each peer forwards to its best entry, and to the next best on silence. An
 * acknowledgement takes as long as the message did. If it is late the sender sends again, and then
 * to other entries; those copies are counted, but only the first is followed.
 */
final class Forwarder {
  // Detours round silent peers may revisit a few peers even in a tiny overlay.
  private static final int SPARE_HOPS = 32;

  private final Wire wire;
  private final Geometry geometry;
  private final Tables tables;
  private final List<HopChoice> hopChoices;
  private final Trace copy = new Trace();

  /** The time at the peer that is sending. */
  private double now;

  Forwarder(Wire wire, Geometry geometry, Tables tables, List<HopChoice> hopChoices) {
    this.wire = wire;
    this.geometry = geometry;
    this.tables = tables;
    this.hopChoices = hopChoices;
  }

  void route(long key, int owner, Trace trace) {
    int source = trace.last();
    boolean atHome = source == owner && geometry.owner(key) == owner;
    int first = atHome ? -1 : next(source, key);
    finish(key, owner, trace);
    if (wire.delivery.parallel() == 1 || atHome) {
      return;
    }
    int[] others = Arrays.stream(ranked(source, key)).filter(peer -> peer != first).toArray();
    for (int i = 0; i < Math.min(others.length, wire.delivery.parallel() - 1); i++) {
      copy.start(source);
      now = 0;
      send(source, 0, others[i], copy);
      if (copy.hops > 0) {
        finish(key, owner, copy);
      }
      trace.messages += copy.messages;
      trace.timeouts += copy.timeouts;

      if (copy.delivered && (!trace.delivered || copy.clock < trace.clock)) {
        trace.follow(copy);
      }
    }
  }

  private void finish(long key, int owner, Trace trace) {
    int limit = wire.size() + SPARE_HOPS;
    int listedOwner = wire.down.isEmpty() ? owner : geometry.owner(key);
    while (trace.last() != listedOwner) {
      boolean heir = trace.last() == owner;
      if (heir && wasHandedOver(key, trace)) {
        break;
      } else if (!heir && trace.hops > 0 && !wire.passesOn(trace.last())) {
        return;
      }
      int hops = trace.hops;
      boolean triedAll = forward(key, heir ? listedOwner : -1, trace);
      if (trace.hops == hops && heir && triedAll) {
        // Only the silence of all that seemed closer tells a peer that the key is now its own.
        trace.arrivals[hops] = now;
        trace.clock = now;
        break;
      } else if (trace.hops == hops || trace.hops > limit) {
        return;
      }
    }
    trace.delivered = true;
  }

  /** Whether the sender went past the key, as to a later successor, and so named the owner. */
  private boolean wasHandedOver(long key, Trace trace) {
    return trace.hops > 0
        && geometry.remaining(trace.peers[trace.hops - 1], trace.last(), key) <= 0;
  }

  /**
   * Sends to one entry after another until one acknowledges; false if it gave up before the last.
   *
   * @param deadOwner the listed owner, if this peer is the one to take over its keys; or -1
   */
  private boolean forward(long key, int deadOwner, Trace trace) {
    int peer = trace.last();
    int hops = trace.hops;
    now = trace.clock;
    int first = next(peer, key);
    // A peer that inherits from its own neighbour, as in CAN, does not look for a way round it.
    boolean inherits =
        deadOwner >= 0 && Arrays.stream(ranked(peer, key)).anyMatch(p -> p == deadOwner);
    if (first >= 0 && (!inherits || wire.down.get(first)) && send(peer, hops, first, trace)) {
      return true;
    } else if (!wire.delivery.reroute()) {
      return first < 0;
    }
    int[] options =
        inherits
            ? Arrays.stream(ranked(peer, key)).filter(wire.down::get).toArray()
            : options(peer, key);
    for (int option : options) {
      if (option != first && send(peer, hops, option, trace)) {
        break;
      }
    }
    return true;
  }

  /** All that a peer would try, in order. */
  int[] options(int peer, long key) {
    IntStream entries = Arrays.stream(ranked(peer, key));
    IntStream spares = Arrays.stream(geometry.spares(peer, key));
    boolean listFirst = geometry instanceof SuccessorList list && list.namesOwner(peer, key);
    return (listFirst ? IntStream.concat(spares, entries) : IntStream.concat(entries, spares))
        .distinct()
        .toArray();
  }

  int next(int peer, long key) {
    int next = geometry.next(peer, key, tables.entries, tables.start[peer], tables.start[peer + 1]);
    for (int i = 0; next >= 0 && i < hopChoices.size(); i++) {
      next = hopChoices.get(i).choose(peer, key, next);
      if (next < 0 || next >= wire.size()) {
        throw new IllegalArgumentException(
            "A pass sent a lookup to " + next + ", but peers are 0 to " + (wire.size() - 1) + ".");
      }
    }
    return next;
  }

  /** Whether the peer acknowledged in time. The first copy to arrive becomes the next hop. */
  private boolean send(int from, int hops, int to, Trace trace) {
    double path = wire.delay(from, to);
    double wait = wire.patience(2 * path);
    int waitsSinceArrival = 0;
    for (int attempt = 0; attempt < wire.delivery.timeout().attempts(); attempt++) {
      trace.messages++;
      double delay = wire.transit(from, to, path, now);
      if (wire.carries(from, to, delay) || waitsSinceArrival > 0) {
        if (trace.hops == hops) {
          trace.arrive(to, now + delay);
        }
        if (2 * delay <= ++waitsSinceArrival * wait) {
          return true;
        }
      }
      trace.timeouts++;
      now += wait;
    }
    return false;
  }

  /** The entries that make progress, best first. */
  private int[] ranked(int peer, long key) {
    return Arrays.stream(tables.distinct(peer))
        .filter(via -> geometry.remaining(peer, via, key) >= 0)
        .boxed()
        .sorted(Comparator.comparingLong(via -> geometry.remaining(peer, via, key)))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
