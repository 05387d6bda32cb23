package org.overlaylab.workload.internal.living;

import java.util.List;
import org.overlaylab.sim.Rng;

/** Keeps each stored key with its owner (§4.2.3). A batch of keys travels as one message. */
final class Keys {
  /** A leaver that can reach nobody must give up, or the run would never end. */
  private static final int MOST_STRANGERS = 1000;

  private final Requests requests;
  private final Roster roster;
  private final Rng contacts;

  Keys(Requests requests, Roster roster, Rng contacts) {
    this.requests = requests;
    this.roster = roster;
    this.contacts = contacts;
  }

  /** Stores the keys that are the peer's own, and passes the others back to its predecessor. */
  void store(Node peer, List<Long> keys) {
    if (!peer.isMember()) {
      bequeath(peer, keys);
      return;
    }
    List<Long> foreign =
        keys.stream()
            .filter(
                key ->
                    peer.predecessor() != Node.NONE && !roster.pointers.covers(peer.address, key))
            .toList();
    peer.keys.addAll(keys);
    foreign.forEach(peer.keys::remove);
    transfer(peer, peer.predecessor(), foreign);
  }

  /** Finds the place of all a peer's keys again, after it has left or got a new predecessor. */
  void review(Node peer) {
    List<Long> held = List.copyOf(peer.keys);
    peer.keys.clear();
    store(peer, held);
  }

  private void bequeath(Node leaver, List<Long> keys) {
    if (leaver.successor() != leaver.address) {
      transfer(leaver, leaver.successor(), keys);
    } else if (roster.count() > 0 && leaver.strangersTried++ < MOST_STRANGERS) {
      transfer(leaver, roster.any(contacts), keys);
    }
  }

  /** The sender answers for the keys until they are acknowledged. */
  private void transfer(Node from, int to, List<Long> keys) {
    if (!keys.isEmpty()) {
      requests.deliver(
          Kind.TRANSFER,
          from,
          to,
          receiver -> store(roster.member(to), keys),
          () -> store(from, keys));
    }
  }
}
