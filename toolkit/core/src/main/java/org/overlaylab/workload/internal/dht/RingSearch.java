package org.overlaylab.workload.internal.dht;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Consumer;
import org.overlaylab.engine.Peer;
import org.overlaylab.workload.internal.dht.ChordNode.FindSuccessor;
import org.overlaylab.workload.internal.dht.ChordNode.Step;

/**
 * Chord's iterative lookup at its source. When a peer is silent, the source goes back to the one
 * that named it, which drops that entry and names its next best.
 */
final class RingSearch {
  private final ChordNode node;
  private final Peer me;
  private final Lookup lookup;

  /** The peers that led here, the latest first. */
  private final Deque<Integer> path = new ArrayDeque<>();

  private int[] silent = {};

  RingSearch(ChordNode node, Peer me, Lookup lookup) {
    this.node = node;
    this.me = me;
    this.lookup = lookup;
  }

  void begin() {
    path.push(me.index());
    askLatest();
  }

  /** Others may still list this peer from an earlier session, and must not name it. */
  void beginAsOutsider(int through) {
    silent = new int[] {me.index()};
    if (through != me.index()) {
      path.push(through);
    }
    askLatest();
  }

  private void askLatest() {
    if (path.isEmpty()) {
      lookup.end(-1, 0, me.now());
    } else {
      ask(
          path.element(),
          this::take,
          () -> {
            path.pop();
            askLatest();
          });
    }
  }

  private void take(Step step) {
    if (step.owns()) {
      ask(
          step.peer(),
          last -> lookup.end(step.peer(), hopsTo(step.peer()), last.time()),
          () -> {
            lookup.metSilentOwner = true;
            askLatest();
          });
    } else {
      path.push(step.peer());
      askLatest();
    }
  }

  /** A peer that knows no other names itself, which is no further hop. */
  private int hopsTo(int owner) {
    return path.size() - (owner == path.element() ? 1 : 0);
  }

  private void ask(int peer, Consumer<Step> onAnswer, Runnable onSilence) {
    if (peer == me.index()) {
      onAnswer.accept(node.step(me, lookup.key, silent));
      return;
    }
    lookup.messages++;
    me.request(
        peer,
        new FindSuccessor(lookup.key, silent),
        Sizes.withContacts(silent.length),
        node.rules.timeout(),
        answer -> {
          lookup.messages++;
          node.heardFrom(peer);
          onAnswer.accept((Step) answer);
        },
        () -> {
          lookup.timeouts++;
          node.table.forget(peer);
          silent = Arrays.copyOf(silent, silent.length + 1);
          silent[silent.length - 1] = peer;
          onSilence.run();
        });
  }
}
