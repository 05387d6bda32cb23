package org.overlaylab.protocol.ring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.structure.RingGeometry;

/**
 * The peers that one knows, in clockwise order. The first r are its successor list. One further on
 * is kept while it fills a slot. A cache keeps so many others, the most recently learnt.
 */
final class RingTable {
  /** A known peer. */
  static final class Known {
    final int peer;
    final long place;
    final long way;
    double learnt;
    double rtt;

    /** When it was last heard of as a newcomer, or chosen. */
    private double vouched = Double.NEGATIVE_INFINITY;

    /** The number of slots that it fills. */
    private int uses;

    private Known(int peer, long place, long way) {
      this.peer = peer;
      this.place = place;
      this.way = way;
    }
  }

  final long place;
  final RingGeometry geometry;

  /** A contact, or -1. */
  int predecessor = -1;

  private final RingNode node;
  private final int listLength;
  private final List<Known> known = new ArrayList<>();
  private final @Nullable Known[] slots;

  RingTable(RingNode node) {
    this.node = node;
    geometry = node.rules.geometry();
    listLength = node.rules.upkeep().successors();
    slots = new Known[geometry.slots()];
    place = placeOf(node.self());
  }

  long placeOf(int contact) {
    return geometry.place(contact % node.me().size(), node.me().id(contact));
  }

  /** The way clockwise from this peer. Its own place is a whole turn away. */
  long wayTo(long other) {
    return Ids.clockwise(place + 1, other) + 1;
  }

  long wayToPeer(int contact) {
    return wayTo(placeOf(contact));
  }

  /** Whether it is the first peer at or after a place, by its predecessor or for lack of others. */
  boolean follows(long other) {
    return known.isEmpty() || (predecessor >= 0 && wayTo(other) > wayToPeer(predecessor));
  }

  /** The first entry, or this peer if it knows of no other. */
  int successor() {
    return known.isEmpty() ? node.self() : known.get(0).peer;
  }

  int[] successors() {
    return first(Math.min(listLength, known.size()));
  }

  int[] all() {
    return first(known.size());
  }

  private int[] first(int count) {
    int[] peers = new int[count];
    Arrays.setAll(peers, i -> known.get(i).peer);
    return peers;
  }

  @Nullable Known in(int slot) {
    return slots[slot];
  }

  /** The place of a slot's entry. */
  long held(int slot) {
    Known entry = slots[slot];
    return entry == null ? RingGeometry.VACANT : entry.place;
  }

  int nextSlot(int slot) {
    return geometry.nextSlot(place, slot, held(slot));
  }

  /** Whether the successor list reaches as far as a place. */
  boolean lists(long other) {
    return known.isEmpty() || wayTo(other) <= known.get(Math.min(listLength, known.size()) - 1).way;
  }

  /** The first known peer at or after a place; this one if there is none. */
  int firstFrom(long other) {
    int index = countBefore(wayTo(other));
    return index < known.size() ? known.get(index).peer : node.self();
  }

  /** Of the entries that pass a test, the one that most closely precedes a place; or -1. */
  int closestPreceding(long other, boolean byList, IntPredicate usable) {
    for (int index = countBefore(wayTo(other)) - 1; index >= 0; index--) {
      Known entry = known.get(index);
      boolean routes = byList || index == 0 || index >= listLength || entry.uses > 0;
      if (routes && usable.test(entry.peer)) {
        return entry.peer;
      }
    }
    return -1;
  }

  private int countBefore(long way) {
    int low = 0;
    for (int high = known.size(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (known.get(middle).way < way) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Takes in a member. It fills vacant slots, and those in which no policy may prefer a later. */
  void learn(int peer) {
    if (peer != node.self()) {
      int before = known.size();
      Known entry = add(peer);
      if (known.size() > before) {
        fit(entry);
        trim();
      }
    }
  }

  /** Puts a policy's choice in a slot. */
  void choose(int slot, int peer, double rtt) {
    Known entry = add(peer);
    entry.rtt = rtt;
    entry.vouched = entry.learnt;
    fit(entry);
    fill(slot, entry);
    trim();
  }

  /** Takes in a newcomer, of which others' successor lists may not yet know. */
  void learnNewcomer(int peer) {
    add(peer).vouched = node.me().now();
    refit(peer);
  }

  private Known add(int peer) {
    long its = placeOf(peer);
    int index = countBefore(wayTo(its));
    if (index == known.size() || known.get(index).peer != peer) {
      known.add(index, new Known(peer, its, wayTo(its)));
    }
    known.get(index).learnt = node.me().now();
    return known.get(index);
  }

  private void fit(Known entry) {
    boolean chosen = node.rules.routing().entryPolicy() != null;
    for (int slot = 0; slot < slots.length; ) {
      if (slots[slot] == null || !(chosen && geometry.hasAlternatives(slot))) {
        fillIfEarlier(slot, entry);
      }
      for (int next = nextSlot(slot++); slot < next; slot++) {
        fill(slot, null);
      }
    }
  }

  private void fillIfEarlier(int slot, Known entry) {
    long rank = geometry.rank(place, slot, entry.place);
    if (rank >= 0
        && (slots[slot] == null || rank < geometry.rank(/* self= */ place, slot, held(slot)))) {
      fill(slot, entry);
    }
  }

  private void fill(int slot, @Nullable Known entry) {
    Known old = slots[slot];
    if (old != null) {
      old.uses--;
    }
    if (entry != null) {
      entry.uses++;
    }
    slots[slot] = entry;
  }

  /** Gives a vacant slot to the first known peer that can fill it. */
  private void refill(int slot) {
    if (slots[slot] == null) {
      known.forEach(entry -> fillIfEarlier(slot, entry));
    }
  }

  /** Offers a known peer to the slots again, as some may have come into use since it was learnt. */
  void refit(int peer) {
    fit(add(peer));
    trim();
  }

  private void trim() {
    int spares = 0;
    int oldest = -1;
    for (int index = listLength; index < known.size(); index++) {
      if (known.get(index).uses == 0) {
        spares++;
        oldest = oldest < 0 || known.get(index).learnt < known.get(oldest).learnt ? index : oldest;
      }
    }
    if (spares > node.rules.upkeep().cache()) {
      known.remove(oldest);
      trim();
    }
  }

  void forget(int peer) {
    int index = countBefore(wayToPeer(peer));
    if (index < known.size() && known.get(index).peer == peer) {
      remove(index);
    }
  }

  /** Learns a place's successor, and so that any entry from that place up to it has gone. */
  void learnSuccessor(long of, int successor) {
    learnSuccessor(of, successor, 0);
  }

  /** The same from news of this age in ms, which says nothing of entries vouched for since. */
  private void learnSuccessor(long of, int successor, double ageMs) {
    int first = countBefore(wayTo(of));
    for (int index = countBefore(wayToPeer(successor)) - 1; index >= first; index--) {
      if (known.get(index).vouched <= node.me().now() - ageMs) {
        remove(index);
      }
    }
    learn(successor);
  }

  /** Takes over the successor's list. */
  void copyList(int successor, int[] list) {
    int before = successor;
    for (int i = 0; i < Math.min(list.length, node.rules.upkeep().successors() - 1); i++) {
      if (wayToPeer(list[i]) > wayToPeer(before)) {
        // News of a join moves back one place in each round.
        double age = 1.5 * (i + 1) * node.rules.upkeep().stabilizeMs();
        learnSuccessor(placeOf(before) + 1, list[i], age);
        before = list[i];
      }
    }
  }

  /** Acts on a neighbour's goodbye. */
  void closeGap(int leaver, RingNode.Neighbors its) {
    if (predecessor == leaver) {
      predecessor = its.predecessor() == node.self() ? -1 : its.predecessor();
    }
    int[] list = its.successors();
    boolean wasSuccessor = successor() == leaver;
    node.forget(leaver);
    if (wasSuccessor && list.length > 0) {
      learnSuccessor(placeOf(leaver), list[0]);
      learn(list[list.length - 1]);
    }
  }

  /** With a cache, the members met in lookups become entries. */
  void met(int member) {
    if (node.rules.upkeep().cache() > 0 && node.isMember()) {
      learn(member);
    }
  }

  private void remove(int index) {
    Known gone = known.remove(index);
    for (int slot = 0; gone.uses > 0 && slot < slots.length; slot++) {
      if (held(slot) == gone.place) {
        fill(slot, null);
        refill(slot);
      }
    }
  }
}
