package org.overlaylab.pass.locality;

import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.overlaylab.overlay.Hooks;
import org.overlaylab.overlay.stream.Swarm;
import org.overlaylab.sim.internal.Notes;

/** The messages and timers of notice/back-off in one run. {@link Backoff} makes the decisions. */
final class Notices {
  /** Times this close are the same, whatever their rounding. */
  private static final double TIE_MS = 1e-6;

  private final NoticeBackoff pass;
  private final Hooks run;
  private final Swarm swarm;
  private final double margin;
  private final double backoffRtts;
  private final int attempts;
  private final boolean answersHave;

  /** For each peer, the first in a list of its states. */
  private final @Nullable Backoff[] states;

  private long notices;
  private long rejections;
  private long forcedPulls;
  private int mostRounds;

  Notices(NoticeBackoff pass, Hooks run, Swarm swarm) {
    this.pass = pass;
    this.run = run;
    this.swarm = swarm;
    margin = pass.get(NoticeBackoff.MARGIN_MS);
    backoffRtts = pass.get(NoticeBackoff.BACKOFF);
    attempts = pass.get(NoticeBackoff.ATTEMPTS);
    answersHave = pass.get(NoticeBackoff.ANSWER_HAVE);
    states = new Backoff[run.size()];
  }

  void start() {
    swarm.onJoin(peer -> states[peer] = null);
    swarm.preferPhysical();
    swarm.beforePull(this::negotiates);

    run.report("notices", () -> (double) notices);
    run.report("rejections", () -> (double) rejections);
    run.report("forced_pulls", this::forcedPullsInTheEnd);
  }

  private double forcedPullsInTheEnd() {
    if (mostRounds <= Math.min(attempts, NoticeBackoff.ATTEMPTS.defaultValue())) {
      Notes.idle(pass, "no peer needed more rounds for a chunk", "attempts").forEach(run::note);
    }
    return (double) forcedPulls;
  }

  /** Holds back a pull from a logical neighbour. A peer that loses tries again next period. */
  private boolean negotiates(int peer, int chunk, int supplier) {
    int physical = swarm.physicalCount(peer);
    int index = swarm.indexOf(peer, supplier);
    if (physical == 0 || index < physical) {
      return false;
    }
    Backoff backoff = stateOf(peer, chunk);
    mostRounds = Math.max(mostRounds, ++backoff.rounds);
    if (backoff.rounds > attempts) {
      forcedPulls++;
      return false;
    }
    if (backoff.state(swarm.now()) == Backoff.State.IDLE) {
      giveNotice(peer, chunk, supplier, swarm.rtt(peer, index), backoff);
    }
    return true;
  }

  private void giveNotice(int peer, int chunk, int supplier, double cost, Backoff backoff) {
    int physical = swarm.physicalCount(peer);
    double wait = swarm.longestPhysicalRtt(peer) + swarm.queueTime(peer) + margin + TIE_MS;
    backoff.giveNotice(cost, swarm.now() + wait);
    notices++;
    IntConsumer notice = other -> onNotice(other, chunk, peer, cost);
    for (int index = 0; index < physical; index++) {
      swarm.send(peer, swarm.neighbor(peer, index), notice);
    }
    swarm.after(peer, wait, waiter -> onTimer(waiter, chunk, supplier));
  }

  private void onTimer(int peer, int chunk, int supplier) {
    if (swarm.wants(peer, chunk) && stateOf(peer, chunk).waitEnds(swarm.now())) {
      swarm.pull(peer, chunk, supplier);
    }
  }

  private void onNotice(int peer, int chunk, int rival, double cost) {
    if (swarm.has(peer, chunk)) {
      if (answersHave) {
        swarm.send(peer, rival, asker -> onHave(asker, chunk, peer));
      }
    } else if (swarm.isPulling(peer, chunk)
        || stateOf(peer, chunk).rejects(rival, cost, swarm.now(), backoffLength(peer))) {
      rejections++;
      swarm.send(peer, rival, asker -> onReject(asker, chunk));
    }
  }

  private void onReject(int peer, int chunk) {
    if (swarm.wants(peer, chunk)) {
      stateOf(peer, chunk).rejected(swarm.now(), backoffLength(peer));
    }
  }

  /** A peer may pull from a physical neighbour in any state. */
  private void onHave(int peer, int chunk, int holder) {
    if (swarm.wants(peer, chunk)) {
      stateOf(peer, chunk).offered();
      swarm.pull(peer, chunk, holder);
    }
  }

  private double backoffLength(int peer) {
    return backoffRtts * swarm.longestLogicalRtt(peer);
  }

  /** A state that is spent serves for the next chunk. */
  private Backoff stateOf(int peer, int chunk) {
    for (Backoff state = states[peer]; state != null; state = state.next) {
      if (state.chunk == chunk) {
        return state;
      }
    }
    Backoff free = states[peer];
    while (free != null && !isSpent(free)) {
      free = free.next;
    }
    if (free == null) {
      free = new Backoff(peer, states[peer]);
      states[peer] = free;
    }
    free.reset(chunk);
    return free;
  }

  private boolean isSpent(Backoff backoff) {
    return backoff.state(swarm.now()) == Backoff.State.IDLE
        && (backoff.rounds == 0 || !swarm.wants(backoff.peer, backoff.chunk));
  }
}
