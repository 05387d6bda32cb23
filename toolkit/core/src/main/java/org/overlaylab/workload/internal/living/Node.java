package org.overlaylab.workload.internal.living;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.overlaylab.overlay.Ids;

/** What one peer knows during one session. It names others by address, their number in the run. */
final class Node {
  static final int NONE = Pointers.NONE;

  enum State {
    JOINING,
    MEMBER,
    LEFT,
    FAILED
  }

  final int address;
  final long id;

  final Set<Long> keys = new HashSet<>();
  State state = State.JOINING;
  double joinedAt;
  int strangersTried;
  // Replaced, never changed, so that a message can carry it as it was.
  private int[] successors = {};

  /** The round trips to peers whose answers came too late. */
  private Map<Integer, Double> slow = Map.of();

  private final int listLength;
  private Pointers pointers;

  Node(int address, Pointers pointers, int listLength) {
    this.address = address;
    this.pointers = pointers;
    this.listLength = listLength;
    id = pointers.ids[address];
    for (int slot = 0; slot < Pointers.SLOTS; slot++) {
      pointers.set(address, slot, slot == Pointers.SUCCESSOR ? address : NONE);
    }
  }

  /** Ends the session, which takes its pointers along and leaves the row to the next one. */
  void end(State how) {
    state = how;
    Pointers shared = pointers;
    pointers = new Pointers(shared.ids, address, 1);
    for (int slot = 0; slot < Pointers.SLOTS; slot++) {
      pointers.set(address, slot, shared.get(address, slot));
    }
  }

  /** Reads both ends of the object, and what it points to. */
  int prefetch() {
    return pointers.prefetch(address) + successors.length;
  }

  /** The peer for the interval that starts 2^i ahead, or {@link #NONE}. */
  int finger(int i) {
    return pointers.get(address, Pointers.finger(i));
  }

  void setFinger(int i, int peer) {
    pointers.set(address, Pointers.finger(i), peer);
  }

  int predecessor() {
    return pointers.get(address, Pointers.PREDECESSOR);
  }

  void setPredecessor(int peer) {
    pointers.set(address, Pointers.PREDECESSOR, peer);
  }

  boolean isMember() {
    return state == State.MEMBER;
  }

  boolean isRunning() {
    return state == State.MEMBER || state == State.JOINING;
  }

  /** How long to wait for a peer: the time-out, or the round trip that a late answer has shown. */
  double patience(int other, double timeout) {
    return slow.getOrDefault(other, timeout);
  }

  void noteSlow(int other, double rtt) {
    slow = slow.isEmpty() ? new HashMap<>() : slow;
    slow.put(other, rtt);
  }

  /** The next peer on the ring; itself when it knows no other. */
  int successor() {
    return pointers.get(address, Pointers.SUCCESSOR);
  }

  int[] successors() {
    return successors;
  }

  void setSuccessors(int... list) {
    successors = list;
    pointers.set(address, Pointers.SUCCESSOR, list.length == 0 ? address : list[0]);
  }

  /** How far clockwise another peer is. */
  long wayTo(int other) {
    return Ids.clockwise(id, pointers.ids[other]);
  }

  /** Whether another peer lies strictly between this one and a third, which may be itself. */
  boolean isBefore(int other, int third) {
    return other != NONE && other != address && (third == address || wayTo(other) < wayTo(third));
  }

  /** Takes a successor, followed by that one's own list up to where it comes round. */
  void follow(int next, int[] itsSuccessors) {
    int[] list = new int[Math.min(listLength, itsSuccessors.length + 1)];
    list[0] = next;
    int size = 1;
    while (size < list.length && wayTo(itsSuccessors[size - 1]) > wayTo(list[size - 1])) {
      list[size] = itsSuccessors[size - 1];
      size++;
    }
    setSuccessors(Arrays.copyOf(list, size));
  }

  /** Drops a peer that is gone. If the successor list runs out, the nearest finger stands in. */
  void forget(int gone) {
    int nearest = NONE;
    for (int slot = Pointers.PREDECESSOR; slot < Pointers.SLOTS; slot++) {
      int entry = pointers.get(address, slot);
      pointers.set(address, slot, entry == gone ? NONE : entry);
      nearest = entry == NONE || entry == gone ? nearest : entry;
    }
    setSuccessors(Arrays.stream(successors).filter(other -> other != gone).toArray());
    if (successors.length == 0 && nearest != NONE) {
      setSuccessors(nearest);
    }
  }
}
