package org.overlaylab.protocol.ring;

import java.util.ArrayDeque;
import java.util.Deque;
import org.overlaylab.protocol.dht.Lookup;
import org.overlaylab.protocol.ring.RingRouter.RingQuery;
import org.overlaylab.protocol.ring.RingRouter.Step;

/**
 * An iterative lookup at its source. When a peer is silent or names nobody, the source goes back to
 * the one that named it, which names its next best.
 */
final class IterativeSearch {
  private final RingNode node;
  private final Lookup lookup;

  /** The steps that led here, the latest first. */
  private final Deque<Step> path = new ArrayDeque<>();

  private int[] silent;
  private int[] mute = {};

  IterativeSearch(RingNode node, RingQuery query) {
    this.node = node;
    lookup = query.lookup();
    silent = query.silent();
  }

  /** Goes on at a peer. A longer path than all peers make can come only of tables in flux. */
  void visit(Step step) {
    if (path.size() > node.router.mostHops()) {
      path.clear();
    } else {
      path.push(step);
    }
    askLatest();
  }

  private void askLatest() {
    if (path.isEmpty()) {
      lookup.end(-1, 0, node.me().now());
      return;
    }
    int peer = path.element().peer();
    RingQuery query = path.element().query().avoiding(silent, mute);
    if (peer == node.self()) {
      take(peer, node.router.step(query, true));
      return;
    }
    node.ask(
        peer,
        query,
        query.bytes(),
        lookup,
        answer -> {
          node.table.met(peer);
          take(peer, (Step) answer);
        },
        () -> {
          silent = RingRouter.with(silent, peer);
          lookup.metSilentOwner |= query.leg().isLast();
          path.pop();
          askLatest();
        });
  }

  private void take(int asked, Step step) {
    if (step.peer() == asked) {
      lookup.found = step.holds();
      lookup.end(asked, path.size() - 1, step.time());
    } else if (step.peer() >= 0) {
      visit(step);
    } else {
      mute = RingRouter.with(mute, asked);
      path.pop();
      askLatest();
    }
  }
}
