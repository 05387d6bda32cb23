package org.overlaylab.workload.internal.dht;

import java.time.Duration;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Timeout;
import org.overlaylab.overlay.Ids;

/**
 * A peer of Chord as its journal paper has it (Stoica et al., IEEE/ACM Transactions on Networking,
 * 2003, §IV-E). Lookups are iterative, and only a key's predecessor names its owner.
 */
public final class ChordNode implements DhtNode {
  /** The settings, which are the same at every peer. */
  public record Rules(
      int successors,
      boolean routeBySuccessors,
      Timeout timeout,
      Duration stabilizeEvery,
      boolean copySuccessors,
      boolean announceJoins,
      int cache) {}

  /** Asks for the next step towards a key, and tells of the peers that the source found silent. */
  @SuppressWarnings("ArrayRecordComponent") // Only read, and never compared.
  record FindSuccessor(long key, int[] silent) {}

  /** The peer to ask next, and whether it is the owner. The time serves only for measuring. */
  record Step(int peer, boolean owns, double time) {}

  /** The paper's notify, which also asks for the successor's neighbours. */
  record Stabilize() {}

  /** The sender's predecessor, or -1, and its successor list. */
  @SuppressWarnings("ArrayRecordComponent") // Only read, and never compared.
  record Neighbors(int predecessor, int[] successors) {}

  record Leaving(Neighbors neighbors) {}

  /** Tells a former predecessor who has come between. */
  record Joined(int peer) {}

  enum Probe {
    PING,
    PONG
  }

  final Rules rules;

  @SuppressWarnings("NullAway.Init") // Made in start.
  RingTable table;

  private int predecessor = -1;
  private double memberSince = Double.POSITIVE_INFINITY;
  private boolean left;

  /** Which entry is refreshed next: fingers from the longest, and then the successor list. */
  private int turn;

  /** A peer that has not yet joined. */
  public ChordNode(Rules rules) {
    this.rules = rules;
  }

  @Override
  public void start(Peer me) {
    table = new RingTable(me, rules.successors(), rules.cache());
    DhtNode.super.start(me);
  }

  @Override
  public void settle(Peer me, int[] contacts) {
    IntStream.of(contacts).forEach(table::learn);
    predecessor =
        IntStream.of(contacts)
            .boxed()
            .max(Comparator.comparingLong(peer -> table.wayTo(me.id(peer))))
            .orElse(-1);
    turn = me.random().nextInt(Math.max(1, entriesInTurn()));
    becomeMember(me);
  }

  @Override
  public void join(Peer me, int through) {
    if (left) {
      return;
    }
    Lookup own =
        new Lookup(
            me.id(me.index()),
            ended -> {
              if (ended.owner < 0) {
                // A wait, since an attempt through its own address fails at once.
                me.after(rules.timeout().leastMs(), () -> joinAnywhere(me));
              } else {
                stabilize(me, ended.owner);
              }
            });
    new RingSearch(this, me, own).beginAsOutsider(through);
  }

  private void becomeMember(Peer me) {
    memberSince = me.now();
    scheduleRound(me);
  }

  private void scheduleRound(Peer me) {
    me.after(
        rules.stabilizeEvery().toMillis() * me.random().uniform(0.5, 1.5),
        () -> {
          scheduleRound(me);
          if (table.successor() != me.index() && !left) {
            stabilize(me, table.successor());
            refreshOneEntry(me);
          }
        });
  }

  /** A peer becomes the successor only by answering, so a stale predecessor misleads no one. */
  private void stabilize(Peer me, int candidate) {
    if (left) {
      return;
    }
    me.request(
        candidate,
        new Stabilize(),
        Sizes.MESSAGE,
        rules.timeout(),
        answer -> follow(me, candidate, (Neighbors) answer),
        () -> {
          boolean wasSuccessor = candidate == table.successor();
          table.forget(candidate);
          if (!isMember()) {
            joinAnywhere(me);
          } else if (wasSuccessor && table.successor() != me.index()) {
            stabilize(me, table.successor());
          }
        });
  }

  private void follow(Peer me, int successor, Neighbors its) {
    table.learn(successor);
    if (rules.copySuccessors() || !isMember()) {
      copyList(me, successor, its.successors());
    }
    if (!isMember() && !left) {
      becomeMember(me);
    }
    int other = its.predecessor();
    if (other >= 0 && table.wayTo(me.id(other)) < table.wayTo(me.id(successor))) {
      stabilize(me, other);
    } else if (predecessor < 0 && other != me.index()) {
      predecessor = other;
    }
  }

  private void copyList(Peer me, int successor, int[] list) {
    int before = successor;
    for (int i = 0; i < Math.min(list.length, rules.successors() - 1); i++) {
      if (table.wayTo(me.id(list[i])) > table.wayTo(me.id(before))) {
        table.learnOwner(me.id(before) + 1, list[i]);
        before = list[i];
      }
    }
  }

  private int entriesInTurn() {
    int listed = Math.min(table.successors().length, rules.successors() - 1);
    return table.farFingers() + (rules.copySuccessors() ? 0 : listed);
  }

  private void refreshOneEntry(Peer me) {
    if (entriesInTurn() == 0) {
      return;
    }
    turn = turn < entriesInTurn() ? turn : 0;
    long start =
        turn < table.farFingers()
            ? me.id(me.index()) + (1L << (Ids.BITS - 1 - turn))
            : me.id(table.successors()[turn - table.farFingers()]) + 1;
    turn++;
    lookUp(
        me,
        new Lookup(
            start & Ids.MAX,
            ended -> {
              if (ended.owner >= 0) {
                table.learnOwner(ended.key, ended.owner);
              }
            }));
  }

  @Override
  public void receive(Peer me, int from, Object message) {
    if (left || (!isMember() && !(message instanceof Stabilize))) {
      return;
    }
    if (message instanceof FindSuccessor find) {
      me.reply(step(me, find.key(), find.silent()), Sizes.withContacts(1));
      if (find.key() != me.id(from)) {
        // One that seeks its own id is not yet a member.
        heardFrom(from);
      }
    } else if (message instanceof Stabilize) {
      answerStabilize(me, from);
    } else if (message instanceof Joined joined) {
      stabilize(me, joined.peer());
    } else if (message instanceof Leaving leaving) {
      closeGap(me, from, leaving.neighbors());
    } else {
      me.reply(Probe.PONG, Sizes.MESSAGE);
    }
  }

  /** With a cache, the peers met in lookups become entries. */
  void heardFrom(int member) {
    if (rules.cache() > 0 && isMember()) {
      table.learn(member);
    }
  }

  /** One step of the paper's find_successor. */
  Step step(Peer me, long key, int[] silent) {
    for (int peer : silent) {
      table.forget(peer);
    }
    int closer = table.closestPreceding(key, rules.routeBySuccessors());
    return new Step(closer < 0 ? table.successor() : closer, closer < 0, me.now());
  }

  private void answerStabilize(Peer me, int from) {
    int[] list = table.successors();
    me.reply(new Neighbors(predecessor, list), Sizes.withContacts(list.length + 1));
    if (list.length == 0 && isMember()) {
      table.learn(from);
    }
    int old = predecessor;
    if (old < 0 || table.wayTo(me.id(from)) > table.wayTo(me.id(old))) {
      predecessor = from;
      if (old >= 0 && rules.announceJoins()) {
        me.send(old, new Joined(from), Sizes.withContacts(1));
      }
    } else if (from != old) {
      // The paper's check_predecessor, made when another peer claims the place.
      me.request(
          old,
          Probe.PING,
          Sizes.MESSAGE,
          rules.timeout(),
          pong -> {},
          () -> predecessor = predecessor == old ? from : predecessor);
    }
  }

  /** Tells both neighbours that it is leaving (§IV-E.4), and answers nothing afterwards. */
  void leave(Peer me) {
    if (isMember()) {
      int[] list = table.successors();
      Leaving leaving = new Leaving(new Neighbors(predecessor, list));
      IntStream.of(predecessor, table.successor())
          .filter(peer -> peer >= 0 && peer != me.index())
          .distinct()
          .forEach(peer -> me.send(peer, leaving, Sizes.withContacts(list.length + 1)));
    }
    left = true;
    memberSince = Double.POSITIVE_INFINITY;
  }

  private void closeGap(Peer me, int leaver, Neighbors its) {
    if (predecessor == leaver) {
      predecessor = its.predecessor() == me.index() ? -1 : its.predecessor();
    }
    int[] list = its.successors();
    boolean wasSuccessor = table.successor() == leaver;
    table.forget(leaver);
    if (wasSuccessor && list.length > 0) {
      table.learnOwner(me.id(leaver), list[0]);
      table.learn(list[list.length - 1]);
    }
  }

  @Override
  public void lookUp(Peer me, Lookup lookup) {
    if (predecessor >= 0 && table.wayTo(lookup.key) > table.wayTo(me.id(predecessor))) {
      lookup.end(me.index(), 0, me.now());
    } else {
      new RingSearch(this, me, lookup).begin();
    }
  }

  @Override
  public double memberSince() {
    return memberSince;
  }

  @Override
  public int[] contacts() {
    return table.all();
  }
}
