package org.overlaylab.workload.internal.living;

import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.overlaylab.overlay.Hooks;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.living.FingerRule;
import org.overlaylab.proximity.Distances;

/** Sets up, updates and repairs fingers, by Chord's rule or by a pass's. */
final class Fingers {
  private record Nearness(FingerRule rule, Distances distances) {}

  private final Post post;
  private final Requests requests;
  private final Roster roster;
  private final @Nullable Nearness nearness;

  Fingers(Post post, Requests requests, Roster roster, Hooks network, @Nullable FingerRule rule) {
    this.post = post;
    this.requests = requests;
    this.roster = roster;
    nearness = rule == null ? null : new Nearness(rule, network.distances(rule.estimator()));
  }

  /** Fig. 3 and line 11 of Fig. 5: looks up the start of each finger, from the shortest on. */
  void refresh(Node peer, Kind kind) {
    refreshFrom(peer, kind, 0, peer.successor());
  }

  /** One answer serves all the fingers that start at or before it. */
  private void refreshFrom(Node peer, Kind kind, int first, int found) {
    int end = found == peer.address ? Ids.BITS : Pointers.fingerFor(peer.wayTo(found)) + 1;
    // On a ring in flux an answer may lie before the start that was asked for, or past the peer.
    int next = Math.max(end, first + 1);
    for (int i = first; i < end; i++) {
      renew(peer, i, found == peer.address ? Node.NONE : found);
    }
    if (next < Ids.BITS && peer.isMember()) {
      IntConsumer answer =
          owner -> post.answer(kind, owner, peer, home -> refreshFrom(peer, kind, next, owner));
      requests.search(kind, peer.address, peer.id + (1L << next), answer);
    }
  }

  /** Chord takes the answer. Under a rule it must beat a finger that is valid and still there. */
  private void renew(Node peer, int i, int found) {
    int held = peer.finger(i);
    if (nearness == null || held == found || !fits(peer, i, held)) {
      peer.setFinger(i, found);
    } else if (fits(peer, i, found) && beats(peer, i, found)) {
      peer.setFinger(i, found);
    } else {
      requests.deliver(Kind.PING, peer, held, alive -> {}, () -> renew(peer, i, found));
    }
  }

  /**
   * Fig. 4: for each finger, finds the last peer that the newcomer could serve, from which the
   * update is passed back along the ring.
   */
  void announce(Node newcomer) {
    long gap =
        newcomer.predecessor() == Node.NONE
            ? newcomer.wayTo(newcomer.successor())
            : -newcomer.wayTo(newcomer.predecessor()) & Ids.MAX;
    for (int i = Pointers.fingerFor(gap); i < Ids.BITS; i++) {
      int finger = i;
      IntConsumer update = owner -> passBack(roster.member(owner), newcomer.address, finger, 0);
      requests.search(Kind.UPDATE, newcomer.address, newcomer.id - (1L << i) + 1, update);
    }
  }

  /** Ends where the newcomer falls outside the finger's interval or the way stops growing. */
  private void passBack(Node from, int newcomer, int i, long wayBefore) {
    if (from.predecessor() == Node.NONE) {
      return;
    }
    long way = (from.wayTo(newcomer) - from.wayTo(from.predecessor())) & Ids.MAX;
    if (way > wayBefore && Pointers.fingerFor(way) <= i) {
      post.tell(
          Kind.UPDATE,
          from,
          from.predecessor(),
          holder -> {
            if (Pointers.fingerFor(way) < i || update(holder, i, newcomer)) {
              passBack(holder, newcomer, i, way);
            }
          });
    }
  }

  /** Offers a newcomer for finger i, and says whether the update goes on. */
  private boolean update(Node holder, int i, int newcomer) {
    int held = holder.finger(i);
    boolean vacant = !fits(holder, i, held);
    boolean goesOn = vacant || held == newcomer || admits(holder, i, newcomer);
    if (vacant || beats(holder, i, newcomer)) {
      holder.setFinger(i, newcomer);
    }
    // The fingers of empty intervals just below point at the next peer, which may now be this one.
    for (int below = i - 1; below >= 0 && !fits(holder, below, holder.finger(below)); below--) {
      if (holder.finger(below) == Node.NONE || holder.isBefore(newcomer, holder.finger(below))) {
        holder.setFinger(below, newcomer);
      }
    }
    return goesOn;
  }

  private boolean admits(Node holder, int i, int rival) {
    boolean earlier = holder.isBefore(rival, holder.finger(i));
    return nearness == null ? earlier : nearness.rule().admits(earlier);
  }

  /** The finger rule: the rival is admitted, and under a pass it is also nearer. */
  private boolean beats(Node holder, int i, int rival) {
    return admits(holder, i, rival)
        && (nearness == null
            || nearness.distances().between(holder.address, rival)
                < nearness.distances().between(holder.address, holder.finger(i)));
  }

  /** Whether another peer lies in [id + 2^i, id + 2^(i+1)). */
  static boolean fits(Node holder, int i, int other) {
    return other != Node.NONE && Pointers.fingerFor(holder.wayTo(other)) == i;
  }
}
