package org.overlaylab.workload.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.overlaylab.overlay.internal.Iterative;
import org.overlaylab.overlay.internal.Tables;

/**
 * Kademlia's own lookup: the source keeps α requests in flight to the nearest peers that it has
 * heard of, and ends when the k nearest that were not silent have all answered. The trace is the
 * chain of referrals that led to the owner, with what had been sent when the owner was asked.
 */
final class IterativeLookup {
  /** A peer that the source has heard of, and how the request to it went. */
  private static final class Contact {
    final int peer;
    final long distance;
    @Nullable Contact referrer;
    boolean asked;
    boolean answersInTime;
    boolean answered;
    double arrival;
    double end;

    Contact(int peer, long distance, @Nullable Contact referrer) {
      this.peer = peer;
      this.distance = distance;
      this.referrer = referrer;
    }
  }

  private final Iterative rules;
  private final Tables tables;
  private final long key;
  private final int source;
  private final int owner;
  private final Trace trace;
  private final Asker asker;

  /** How far down the shortlist the source asks. */
  private final int reach;

  /** Nearest first. Distances by XOR are distinct, so they also tell who has been heard of. */
  private final List<Contact> shortlist = new ArrayList<>(64);

  private final List<Contact> inFlight = new ArrayList<>();
  private final List<Contact> silent = new ArrayList<>();
  private int fruitless;

  IterativeLookup(Wire wire, Iterative rules, Tables tables, long key, int owner, Trace trace) {
    this.rules = rules;
    this.tables = tables;
    this.key = key;
    this.owner = owner;
    this.trace = trace;
    source = trace.last();
    asker = new Asker(wire, trace);
    reach = Math.max(rules.answerSize(), rules.alpha());
  }

  void run() {
    trace.delivered = source == owner;
    learnFrom(source, reach, null);
    double now = 0;
    while (!hasConverged()) {
      askMore(now);
      Contact ended = takeFirstToEnd();
      now = ended.end;
      if (ended.answersInTime) {
        ended.answered = true;
        int nearest = shortlist.get(0).peer;
        if (asker.isHelpedBy(ended.peer)) {
          learnFrom(ended.peer, rules.answerSize(), ended);
        }
        fruitless = shortlist.get(0).peer == nearest ? fruitless + 1 : 0;
      } else {
        giveUp(ended);
      }
    }
    trace.convergedMs = now;
  }

  private boolean hasConverged() {
    for (int i = 0; i < Math.min(rules.answerSize(), shortlist.size()); i++) {
      if (!shortlist.get(i).answered) {
        return false;
      }
    }
    return true;
  }

  /** Keeps α requests in flight, until a round of α brings no one nearer: then all k are asked. */
  private void askMore(double now) {
    boolean stalled = shortlist.get(0).answered && fruitless >= rules.alpha();
    int width = stalled ? Integer.MAX_VALUE : rules.alpha();
    for (int i = 0; i < Math.min(reach, shortlist.size()) && inFlight.size() < width; i++) {
      if (!shortlist.get(i).asked) {
        ask(shortlist.get(i), now);
      }
    }
  }

  private void ask(Contact contact, double now) {
    boolean wasDelivered = trace.delivered;
    contact.asked = true;
    contact.answersInTime = asker.ask(contact.peer, now, contact.peer == owner);
    contact.arrival = asker.arrival;
    contact.end = asker.end;
    inFlight.add(contact);
    if (trace.delivered && !wasDelivered) {
      record(contact, asker.delivery);
    }
  }

  private Contact takeFirstToEnd() {
    int first = 0;
    for (int i = 1; i < inFlight.size(); i++) {
      Contact one = inFlight.get(i);
      Contact best = inFlight.get(first);
      if (one.end < best.end || (one.end == best.end && one.distance < best.distance)) {
        first = i;
      }
    }
    return inFlight.remove(first);
  }

  /** The rest of the source's own table can come within reach only once a peer has been silent. */
  private void giveUp(Contact contact) {
    if (silent.isEmpty()) {
      learnFrom(source, Integer.MAX_VALUE, null);
    }
    shortlist.remove(contact);
    silent.add(contact);
  }

  /**
   * Takes in a peer's entries that are nearest to the key. Those that differ from the peer at an
   * earlier bit than the key does are farther than all that follow them, so few need be read.
   */
  private void learnFrom(int peer, int count, @Nullable Contact referrer) {
    long own = rules.distance(peer, key);
    int rowStart = tables.start[peer];
    int rowEnd = tables.start[peer + 1];
    long bit = Long.highestOneBit(own);
    int first = firstBelow(2 * bit, own, rowStart, rowEnd);
    int end = firstBelow(bit, own, first, rowEnd);
    if (end - first < count) {
      end = rowEnd;
      if (end - first < count && first > rowStart) {
        bit = Long.highestOneBit(distanceAt(Math.max(rowStart, end - count)) ^ own);
        first = firstBelow(2 * bit, own, rowStart, first);
      }
    }
    long farthest = end - first > count ? kthLeast(first, end, count) : Long.MAX_VALUE;
    for (int slot = first; slot < end; slot++) {
      long distance = distanceAt(slot);
      if (distance <= farthest && tables.entries[slot] != source) {
        hear(tables.entries[slot], distance, referrer);
      }
    }
  }

  private long distanceAt(int slot) {
    return rules.distance(tables.entries[slot], key);
  }

  /** The first slot whose entry is nearer to the table's holder than a power of two. */
  private int firstBelow(long limit, long own, int from, int to) {
    int low = from;
    for (int high = to; low < high; ) {
      int middle = (low + high) >>> 1;
      if ((distanceAt(middle) ^ own) < limit) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  private long kthLeast(int first, int end, int k) {
    long[] distances = new long[end - first];
    Arrays.setAll(distances, i -> distanceAt(first + i));
    Arrays.sort(distances);
    return distances[k - 1];
  }

  private void hear(int peer, long distance, @Nullable Contact referrer) {
    int place = 0;
    for (int high = shortlist.size(); place < high; ) {
      int middle = (place + high) >>> 1;
      if (shortlist.get(middle).distance < distance) {
        place = middle + 1;
      } else {
        high = middle;
      }
    }
    if (place < shortlist.size() && shortlist.get(place).peer == peer) {
      if (referrer == null) {
        // The source knew this one all along.
        shortlist.get(place).referrer = null;
      }
    } else if (silent.isEmpty() || silent.stream().noneMatch(gone -> gone.peer == peer)) {
      shortlist.add(place, new Contact(peer, distance, referrer));
    }
  }

  private void record(Contact contact, double arrival) {
    if (contact.referrer != null) {
      record(contact.referrer, contact.referrer.arrival);
    }
    trace.arrive(contact.peer, arrival);
  }
}
