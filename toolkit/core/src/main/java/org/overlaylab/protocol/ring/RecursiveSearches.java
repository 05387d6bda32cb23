package org.overlaylab.protocol.ring;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Typed;
import org.overlaylab.protocol.dht.DhtNode;
import org.overlaylab.protocol.dht.Lookup;
import org.overlaylab.protocol.dht.Purpose;
import org.overlaylab.protocol.ring.RingRouter.Leg;
import org.overlaylab.protocol.ring.RingRouter.RingQuery;
import org.overlaylab.protocol.ring.RingRouter.Step;

/**
 * A peer's part in recursive lookups. Each hop is acknowledged, and the owner answers the source. A
 * lookup dies with the peer that holds it, so a source that hears nothing begins it again.
 */
final class RecursiveSearches {
  record Forwarded(RingQuery query, int source, int hops) implements Typed {
    @Override
    public Purpose type() {
      return query.type();
    }
  }

  record Arrived(Step step, int hops) implements Typed {
    @Override
    public Purpose type() {
      return step.type();
    }
  }

  private static final int REMEMBERED = 16;

  private final RingNode node;

  /** This peer's own lookups, each with its timer. */
  private final Map<Lookup, Peer.Timer> open = new HashMap<>();

  /** A lookup whose acknowledgement was lost comes again, and must not be passed on twice. */
  private final @Nullable Forwarded[] latest = new Forwarded[REMEMBERED];

  private int received;

  RecursiveSearches(RingNode node) {
    this.node = node;
  }

  /** Sends a lookup to a first peer, which may be this one, up to so many times. */
  void begin(RingQuery query, int first, int attempts, double waitMs) {
    Lookup lookup = query.lookup();
    Runnable again =
        () -> {
          lookup.timeouts++;
          if (attempts > 1) {
            begin(query, first, attempts - 1, 2 * waitMs);
          } else {
            end(lookup, null);
          }
        };
    open.put(lookup, node.me().after(waitMs, again));
    Forwarded search = new Forwarded(query, node.self(), 0);
    if (first == node.self()) {
      advance(search, -1);
    } else {
      node.ask(first, search, query.bytes(), lookup, ack -> {}, () -> end(lookup, null));
    }
  }

  @SuppressWarnings("ReferenceEquality") // A copy is the very message that was sent before.
  void receive(Forwarded search, int from) {
    for (Forwarded earlier : latest) {
      if (earlier == search) {
        return;
      }
    }
    latest[received++ % REMEMBERED] = search;
    advance(search, from);
  }

  private void advance(Forwarded search, int from) {
    Step step = node.router.step(search.query(), search.source() == node.self());
    Lookup lookup = search.query().lookup();
    if (step.peer() != node.self()) {
      if (step.peer() >= 0 && search.hops() <= node.router.mostHops()) {
        forward(search, from, step);
      }
    } else if (search.source() == node.self()) {
      end(lookup, new Arrived(step, search.hops()));
    } else {
      Arrived answer = new Arrived(step, search.hops());
      node.ask(search.source(), answer, DhtNode.bytes(1), lookup, ack -> {}, () -> {});
    }
  }

  private void forward(Forwarded search, int from, Step proposed) {
    HopPolicy policy = proposed.type() == Purpose.LOOKUP ? node.hopPolicy : null;
    RingQuery onward = proposed.query();
    int next = proposed.peer();
    if (policy != null && !onward.leg().isLast()) {
      next = policy.choose(onward.target(), next);
      boolean passesKey = node.table.wayToPeer(next) >= node.table.wayTo(onward.target());
      onward = passesKey ? onward.on(Leg.SUCCESSOR, onward.target()) : onward;
    }
    int to = next;
    boolean last = onward.leg().isLast();
    RingQuery query = search.query();
    node.ask(
        to,
        new Forwarded(onward, search.source(), search.hops() + 1),
        query.bytes(),
        query.lookup(),
        ack -> {
          if (policy != null && from >= 0 && !query.leg().isLast()) {
            policy.forwarded(from, to, last);
          }
        },
        () -> {
          query.lookup().metSilentOwner |= last;
          RingQuery around = query.avoiding(RingRouter.with(query.silent(), to), query.mute());
          advance(new Forwarded(around, search.source(), search.hops()), from);
        });
  }

  /** Ends one of this peer's lookups, with its first answer or with none. */
  void end(Lookup lookup, @Nullable Arrived answer) {
    Peer.Timer timer = open.remove(lookup);
    if (timer == null) {
      return;
    }
    timer.cancel();
    if (answer == null) {
      lookup.end(-1, 0, node.me().now());
    } else {
      lookup.found = answer.step().holds();
      lookup.end(answer.step().peer(), answer.hops(), answer.step().time());
    }
  }
}
