package org.overlaylab.pass.ltm;

import org.overlaylab.overlay.Hooks;
import org.overlaylab.overlay.mesh.internal.History;

/** {@link Ltm.Rules#GREEDY}. */
final class GreedyMatching extends Matching {
  private final KnownPeers known;

  GreedyMatching(Hooks.Links run, History history, boolean keepDegree, int minDegree) {
    super(run, history, keepDegree, minDegree);
    known = new KnownPeers(run.size());
    run.onNewcomer(known::forget);
  }

  @Override
  void round() {
    known.expectNewStrangers();
    super.round();
  }

  @Override
  void detect(int source) {
    known.turnTo(source);
    super.detect(source);
  }

  @Override
  void receive(int peer, int source, int[] vias) {
    int earlierVia = -1;
    for (int via : vias) {
      if (!stands(source, via, peer)) {
        continue;
      }
      if (mesh.linked(source, peer)) {
        cutSlowest(peer, source, via, cost(source, via));
      } else if (earlierVia >= 0 && stands(source, earlierVia, peer)) {
        cutSlowest(peer, earlierVia, via, Math.max(cost(source, earlierVia), cost(source, via)));
      } else if (vias.length == 1) {
        probeSource(peer, via, source);
      }
      earlierVia = isStillLinked(via, peer) ? via : earlierVia;
    }
  }

  private void cutSlowest(int peer, int one, int other, double slowestElsewhere) {
    int far = slowestOfCycle(peer, one, other, slowestElsewhere);
    if (far < 0) {
      return;
    }
    if (keepDegree) {
      int nearer = nearestStranger(peer, cost(peer, far));
      if (nearer < 0) {
        return;
      }
      connect(peer, nearer);
    } else if (!canSpare(peer)) {
      return;
    }
    cut(peer, far);
    history.endOperation();
  }

  private void probeSource(int peer, int via, int source) {
    if (Double.isNaN(known.costToSource(peer))) {
      known.remember(peer, source, history.probe(peer, source) / 2);
    }
    linkUnlessSlowest(peer, via, source, known.costToSource(peer));
  }

  private int nearestStranger(int peer, double limit) {
    while (true) {
      int nearest = known.nearest(peer, limit, other -> !mesh.linked(peer, other));
      if (nearest < 0 || run.isUp(nearest)) {
        return nearest;
      }
      // The request goes unanswered.
      history.send(1);
      known.forget(peer, nearest);
    }
  }

  @Override
  void cut(int cutter, int other) {
    known.remember(cutter, other, cost(cutter, other));
    known.remember(other, cutter, cost(cutter, other));
    disconnect(cutter, other);
  }
}
