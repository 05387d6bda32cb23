package org.overlaylab.workload.internal.living;

import java.util.function.IntConsumer;
import org.overlaylab.engine.internal.Clock;
import org.overlaylab.sim.Rng;

/** Joins, departures and stabilisation: all that keeps successors and predecessors right. */
final class Ring {
  private final Clock clock;
  private final Post post;
  private final Requests requests;
  private final Roster roster;
  private final Fingers fingers;
  private final Keys keys;
  private final Rng contacts;

  Ring(
      Clock clock,
      Post post,
      Requests requests,
      Roster roster,
      Fingers fingers,
      Keys keys,
      Rng contacts) {
    this.clock = clock;
    this.post = post;
    this.requests = requests;
    this.roster = roster;
    this.fingers = fingers;
    this.keys = keys;
    this.contacts = contacts;
  }

  /** §4.2: a member finds the newcomer's successor. The first peer starts the ring. */
  void join(Node newcomer) {
    if (roster.count() == 0) {
      admit(newcomer);
      return;
    }
    askContact(Kind.JOIN, newcomer, newcomer.id, owner -> welcome(roster.member(owner), newcomer));
  }

  private void askContact(Kind kind, Node peer, long key, IntConsumer atOwner) {
    post.tell(
        kind,
        peer,
        roster.any(contacts),
        contact -> requests.search(kind, contact.address, key, atOwner));
  }

  private void welcome(Node successor, Node newcomer) {
    int predecessor =
        successor.successors().length == 0 ? successor.address : successor.predecessor();
    int[] successors = successor.successors();
    post.answer(
        Kind.JOIN,
        successor.address,
        newcomer,
        home -> {
          // A join that was slow has been tried again, and so may be answered twice.
          if (newcomer.isMember() || successor.address == newcomer.address) {
            return;
          }
          newcomer.follow(successor.address, successors);
          if (predecessor != newcomer.address
              && !newcomer.isBefore(predecessor, successor.address)) {
            newcomer.setPredecessor(predecessor);
          }
          admit(newcomer);
          notifySuccessor(newcomer);
          fingers.refresh(newcomer, Kind.JOIN);
          fingers.announce(newcomer);
        });
  }

  private void admit(Node peer) {
    peer.state = Node.State.MEMBER;
    peer.joinedAt = clock.now();
    roster.add(peer);
  }

  /** Introduces the peer's two neighbours to each other, and hands its keys to the successor. */
  void leave(Node peer) {
    end(peer, Node.State.LEFT);
    int predecessor = peer.predecessor();
    if (peer.successor() != peer.address) {
      post.tell(
          Kind.LEAVE,
          peer,
          peer.successor(),
          successor -> {
            successor.forget(peer.address);
            if (predecessor != Node.NONE && predecessor != successor.address) {
              notified(successor, predecessor);
            }
          });
    }
    if (predecessor != Node.NONE) {
      int successor = peer.successor();
      post.tell(
          Kind.LEAVE,
          peer,
          predecessor,
          before -> {
            before.forget(peer.address);
            consider(before, successor);
          });
    }
    keys.review(peer);
  }

  void fail(Node peer) {
    end(peer, Node.State.FAILED);
  }

  private void end(Node peer, Node.State state) {
    if (peer.isMember()) {
      roster.remove(peer);
    }
    peer.end(state);
    clock.toggle(peer.address);
  }

  /** The periodic check of both neighbours. A peer that is still outside tries again. */
  void check(Node peer) {
    if (!peer.isMember()) {
      join(peer);
      return;
    }
    stabilize(peer);
    if (peer.predecessor() != Node.NONE) {
      requests.deliver(Kind.PING, peer, peer.predecessor(), alive -> {}, () -> {});
    }
  }

  /** The periodic repair of the fingers. */
  void repair(Node peer) {
    if (peer.isMember()) {
      fingers.refresh(peer, Kind.REPAIR);
      seekSuccessor(peer);
    }
  }

  /**
   * Asks an outside contact who follows the peer. Neither paper does so, but stabilising alone
   * cannot mend a ring that failures have split or wound round twice.
   */
  private void seekSuccessor(Node peer) {
    askContact(
        Kind.REPAIR,
        peer,
        peer.id + 1,
        owner -> post.answer(Kind.REPAIR, owner, peer, home -> considerNew(peer, owner)));
  }

  private void considerNew(Node peer, int candidate) {
    if (candidate != peer.successor()) {
      consider(peer, candidate);
    }
  }

  private void stabilize(Node peer) {
    consider(peer, peer.successor());
  }

  /** Fig. 5, lines 3 to 7: asks a possible successor for its predecessor and successor list. */
  private void consider(Node peer, int candidate) {
    if (!peer.isMember() || !couldFollow(peer, candidate)) {
      return;
    }
    boolean wasSuccessor = candidate == peer.successor();
    requests.ask(
        Kind.STABILIZE,
        peer,
        candidate,
        asked -> {
          int itsPredecessor = asked.predecessor();
          int[] itsSuccessors = asked.successors();
          return home -> {
            if (couldFollow(peer, candidate)) {
              peer.follow(candidate, itsSuccessors);
            }
            if (peer.isBefore(itsPredecessor, peer.successor())) {
              consider(peer, itsPredecessor);
            } else if (candidate == peer.successor()) {
              notifySuccessor(peer);
            }
          };
        },
        () -> {
          if (wasSuccessor) {
            stabilize(peer);
          }
        });
  }

  private static boolean couldFollow(Node peer, int candidate) {
    return candidate != peer.address
        && (candidate == peer.successor() || peer.isBefore(candidate, peer.successor()));
  }

  private void notifySuccessor(Node peer) {
    post.tell(Kind.NOTIFY, peer, peer.successor(), successor -> notified(successor, peer.address));
  }

  /** Fig. 5, lines 8 to 10. Of two claimants the loser is told at once, so joins may overlap. */
  private void notified(Node peer, int claimant) {
    int old = peer.predecessor();
    if (old == Node.NONE || peer.isBefore(old, claimant)) {
      peer.setPredecessor(claimant);
      keys.review(peer);
      if (old != Node.NONE) {
        post.tell(Kind.NOTIFY, peer, old, before -> consider(before, claimant));
      }
    } else if (old != claimant) {
      post.tell(Kind.NOTIFY, peer, claimant, before -> consider(before, old));
    }
    if (peer.successors().length == 0) {
      peer.setSuccessors(claimant);
      stabilize(peer);
    }
  }
}
