package org.overlaylab.workload.internal;

import java.util.HashSet;
import java.util.Set;
import org.overlaylab.overlay.Geometry;

/**
 * Chord's iterative lookup. Each peer answers with all that it would try, and the source asks the
 * first of those that it has not found silent. It ends with the answer of a peer named as owner.
 */
final class RingLookup {
  private final Geometry geometry;
  private final Forwarder tables;
  private final long key;
  private final int owner;
  private final Trace trace;
  private final Asker asker;
  private final Set<Integer> silent = new HashSet<>();

  /** The last peer that answered. The trace stops at the owner, even if its answer is lost. */
  private int at;

  private double now;
  private boolean ended;

  RingLookup(Wire wire, Geometry geometry, Forwarder tables, long key, int owner, Trace trace) {
    this.geometry = geometry;
    this.tables = tables;
    this.key = key;
    this.owner = owner;
    this.trace = trace;
    asker = new Asker(wire, trace);
    at = trace.last();
  }

  void run() {
    ended = at == geometry.owner(key);
    trace.delivered = ended;
    while (!ended) {
      if (!answers(at, tables.next(at, key)) && !anyOtherAnswers(at)) {
        break;
      }
    }
    trace.convergedMs = now;
  }

  private boolean anyOtherAnswers(int peer) {
    for (int option : tables.options(peer, key)) {
      if (answers(peer, option)) {
        return true;
      }
    }
    return false;
  }

  private boolean answers(int referrer, int peer) {
    if (peer < 0 || silent.contains(peer)) {
      return false;
    }
    boolean namedAsOwner = geometry.remaining(referrer, peer, key) <= 0;
    boolean wasDelivered = trace.delivered;
    boolean answered =
        asker.ask(peer, now, namedAsOwner && peer == owner)
            && (namedAsOwner || asker.isHelpedBy(peer));
    now = asker.end;
    if (!wasDelivered && (answered || trace.delivered)) {
      trace.arrive(peer, trace.delivered ? asker.delivery : asker.arrival);
    }
    if (answered) {
      at = peer;
    } else {
      silent.add(peer);
    }
    ended = answered && namedAsOwner;
    return answered;
  }
}
