package org.overlaylab.protocol.ring;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.overlaylab.engine.Typed;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.structure.RingGeometry;
import org.overlaylab.protocol.dht.DhtNode;
import org.overlaylab.protocol.dht.Lookup;
import org.overlaylab.protocol.dht.Purpose;

/** One step of Chord's find_successor, which is the same in recursive and iterative lookups. */
final class RingRouter {
  /** Why a query has come to a peer. */
  enum Leg {
    /** It is on the family's own route to the key. */
    STEERED,
    /** That route has named the peer as the owner. */
    OWNER,
    /** It is going clockwise to the target's successor, which needs only right successors. */
    CLOCKWISE,
    /** The peer was named as that successor. */
    SUCCESSOR;

    boolean isLast() {
      return this == OWNER || this == SUCCESSOR;
    }
  }

  /**
   * What is sought, and what the lookup has met so far.
   *
   * @param ofKey whether the lookup's key is one of a value, and not a place whose successor is due
   * @param target the place to which it is now going
   * @param silent the peers that did not answer
   * @param mute those that answered, but named nobody
   */
  @SuppressWarnings("ArrayRecordComponent") // Only read, and never compared.
  record RingQuery(Lookup lookup, boolean ofKey, long target, Leg leg, int[] silent, int[] mute)
      implements Typed {
    @Override
    public Purpose type() {
      return lookup.purpose;
    }

    RingQuery on(Leg next, long place) {
      return new RingQuery(lookup, ofKey, place, next, silent, mute);
    }

    RingQuery avoiding(int[] nowSilent, int[] nowMute) {
      return new RingQuery(lookup, ofKey, target, leg, nowSilent, nowMute);
    }

    int bytes() {
      return DhtNode.bytes(silent.length + mute.length);
    }
  }

  /**
   * Where a query goes next. The time serves only for measuring.
   *
   * @param peer the peer itself if it is the one sought, and -1 if it names nobody
   * @param holds whether it is the one sought, and has a value under the key
   */
  record Step(int peer, RingQuery query, boolean holds, double time) implements Typed {
    @Override
    public Purpose type() {
      return query.type();
    }
  }

  private final RingNode node;
  private final RingTable table;
  private final RingGeometry geometry;

  RingRouter(RingNode node, RingTable table) {
    this.node = node;
    this.table = table;
    geometry = table.geometry;
  }

  int mostHops() {
    return 2 * node.me().size();
  }

  static int[] with(int[] peers, int peer) {
    int[] more = Arrays.copyOf(peers, peers.length + 1);
    more[peers.length] = peer;
    return more;
  }

  /**
   * The step that this peer takes or names.
   *
   * @param own whether it is the lookup's source, which no role keeps from going on
   */
  Step step(RingQuery query, boolean own) {
    for (int peer : query.silent()) {
      node.forget(peer);
    }
    Step step = route(query);
    boolean passes =
        own || step.peer() == node.self() || query.type() != Purpose.LOOKUP || node.me().passesOn();
    return passes ? step : to(-1, query);
  }

  private Step route(RingQuery query) {
    long target = query.target();
    long key = query.ofKey() ? geometry.place(query.lookup().key) : target;
    if (query.leg().isLast() && isPredecessorNearer(query)) {
      return to(table.predecessor, query);
    } else if (query.leg() == Leg.OWNER) {
      return to(node.self(), query);
    } else if (query.leg() == Leg.SUCCESSOR || table.follows(target)) {
      long next = query.ofKey() ? geometry.seekNext(key, target, table.place) : target;
      if (next == target) {
        return to(node.self(), query);
      } else if (query.leg() != Leg.STEERED) {
        return route(query.on(Leg.CLOCKWISE, next));
      }
    }
    return query.leg() == Leg.STEERED ? steer(query) : clockwise(query);
  }

  /** Whoever named this peer may not yet know of one that has joined just before it. */
  private boolean isPredecessorNearer(RingQuery query) {
    if (node.rules.journal() || table.predecessor < 0 || !mayAsk(query, table.predecessor)) {
      return false;
    }
    long before = table.placeOf(table.predecessor);
    long target = query.target();
    return query.leg() == Leg.OWNER
        ? geometry.distance(target, before) < geometry.distance(target, table.place)
        : Ids.clockwise(target, before) < Ids.clockwise(target, table.place);
  }

  private Step steer(RingQuery query) {
    int owning = geometry.owningSlot(table.place, query.target(), table::held);
    int slot = owning >= 0 ? owning : geometry.steer(table.place, query.target(), table::held);
    RingTable.Known next = slot < 0 ? null : table.in(slot);
    return next == null || !mayAsk(query, next.peer)
        ? route(query.on(Leg.CLOCKWISE, query.target()))
        : to(next.peer, owning >= 0 ? query.on(Leg.OWNER, query.target()) : query);
  }

  private Step clockwise(RingQuery query) {
    long target = query.target();
    boolean byList = node.rules.routing().bySuccessors() || query.mute().length > 0;
    int closer = table.closestPreceding(target, byList, peer -> mayAsk(query, peer));
    if (closer >= 0) {
      return to(closer, query);
    }
    int successor = table.firstFrom(target);
    boolean known = table.lists(target) && mayAsk(query, successor);
    return to(known ? successor : -1, query.on(Leg.SUCCESSOR, target));
  }

  private static boolean mayAsk(RingQuery query, int peer) {
    return query.mute().length == 0 || IntStream.of(query.mute()).noneMatch(mute -> mute == peer);
  }

  private Step to(int peer, RingQuery query) {
    boolean holds =
        peer == node.self() && query.ofKey() && node.keys().contains(query.lookup().key);
    return new Step(peer, query, holds, node.me().now());
  }
}
