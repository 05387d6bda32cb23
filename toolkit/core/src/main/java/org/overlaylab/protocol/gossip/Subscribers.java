package org.overlaylab.protocol.gossip;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.overlaylab.engine.Peer;
import org.overlaylab.sim.Rng;

/**
 * The layer under gossipsub: which neighbours have subscribed and still answer. A link that only
 * one of its ends has in the overlay becomes a two-way connection, which that end dialled.
 */
final class Subscribers {
  /** A message that keeps up connections or meshes. */
  interface Upkeep {}

  /** What a peer knows of one neighbour. */
  static final class Link {
    final int peer;

    /** Its address, which does not reach a newcomer that takes its number. */
    final int contact;

    boolean outbound;
    boolean inMesh;
    double backoffUntil;
    int rank;
    int firstDeliveries;

    /** The copies for it that have not wholly left. */
    int queued;

    final Runnable onSent = () -> queued--;

    /** Whether the overlay gives this peer the link, so that it dials when the link is closed. */
    private boolean own;

    private boolean open;
    private boolean isBeingTimed;
    private double heardAt;
    private double rtt = Double.POSITIVE_INFINITY;

    /** When each end last began afresh. It tells a repeated greeting from a new connection. */
    private double since;

    private double theirSince = -1;

    Link(int peer, int contact, double now) {
      since = now;
      this.peer = peer;
      this.contact = contact;
    }
  }

  /** A greeting, or the answer to one. Both hold the time at which the greeting was sent. */
  private record Subscribe(boolean ownLink, double since, boolean isAnswer, double greetedAt)
      implements Upkeep {}

  private enum Ping implements Upkeep {
    KEEP_ALIVE,
    NOT_GOSSIPSUB
  }

  private final Peer me;
  private final double silenceMs;
  private final Consumer<Link> onClose;
  private final List<Link> links = new ArrayList<>();

  /** The neighbours that have answered a greeting, but do not run gossipsub. */
  private final List<Link> guests = new ArrayList<>();

  /** The peers of the links, ascending. */
  private int[] peers = {};

  /** The overlay's links, when they were last read. */
  private int[] neighbors = {};

  private boolean anyOverdue;

  /** Dials the peer's neighbours. */
  Subscribers(Peer me, Duration silence, Consumer<Link> onClose) {
    this.me = me;
    this.onClose = onClose;
    silenceMs = silence.toMillis();
    keepAlive();
    everyAtRandomPhase(me, silence.dividedBy(2), this::keepAlive);
  }

  /** Peers that start together would otherwise act in step for ever. */
  static void everyAtRandomPhase(Peer me, Duration period, Runnable action) {
    me.after(
        me.random().uniform(0, (double) period.toMillis()),
        () -> {
          me.every(period, action);
          action.run();
        });
  }

  /** What a peer that runs another protocol says to a greeting. */
  static void answerAsGuest(Peer me, int from, Object message) {
    if (message instanceof Subscribe hello && !hello.isAnswer()) {
      me.sendFirst(from, Ping.NOT_GOSSIPSUB, ControlSize.of(0));
    }
  }

  private void keepAlive() {
    followOverlay();
    guests.removeIf(link -> me.now() - link.heardAt > silenceMs);
    anyOverdue = false;
    for (Link link : links) {
      link.isBeingTimed = false;
      if (link.open && me.now() - link.heardAt > silenceMs) {
        link.open = false;
        link.since = me.now();
        onClose.accept(link);
      }
      if (link.open) {
        anyOverdue |= me.now() - link.heardAt > silenceMs / 2;
        control(link, Ping.KEEP_ALIVE, 0);
      } else if (link.own) {
        greet(link);
      }
    }
  }

  /** The overlay's links change as newcomers replace peers. */
  private void followOverlay() {
    int[] now = me.neighbors();
    if (!Arrays.equals(now, neighbors)) {
      neighbors = now;
      links.forEach(link -> link.own = false);
      for (int peer : now) {
        linkTo(peer).own = true;
      }
    }
  }

  /** The link to whoever has this number now, which is made if need be. */
  private Link linkTo(int peer) {
    int place = Arrays.binarySearch(peers, peer);
    if (place < 0) {
      place = -place - 1;
      links.add(place, new Link(peer, me.contact(peer), me.now()));
      peers = Arrays.copyOf(peers, peers.length + 1);
      System.arraycopy(peers, place, peers, place + 1, peers.length - 1 - place);
      peers[place] = peer;
    } else if (links.get(place).contact != me.contact(peer)) {
      Link old = links.set(place, new Link(peer, me.contact(peer), me.now()));
      guests.remove(old);
      onClose.accept(old);
    }
    return links.get(place);
  }

  /**
   * Takes in any message. Finding the link of each is dear, so one that is not this layer's counts
   * as a sign of life only while a keep-alive is overdue, as on a congested link.
   */
  void hear(int from, Object message) {
    if (message instanceof Subscribe hello) {
      open(linkTo(from), hello);
    } else if (message == Ping.NOT_GOSSIPSUB) {
      Link link = linkTo(from);
      link.heardAt = me.now();
      if (!link.open && !guests.contains(link)) {
        guests.add(link);
      }
    } else if (anyOverdue || message == Ping.KEEP_ALIVE) {
      to(from).ifPresent(link -> link.heardAt = me.now());
    }
  }

  /** The link to a peer, if it is open. */
  Optional<Link> to(int peer) {
    int place = Arrays.binarySearch(peers, peer);
    return place < 0 ? Optional.empty() : Optional.of(links.get(place)).filter(link -> link.open);
  }

  private void open(Link link, Subscribe hello) {
    if (hello.since() != link.theirSince) {
      link.theirSince = hello.since();
      onClose.accept(link);
    }
    if (hello.isAnswer()) {
      link.rtt = me.now() - hello.greetedAt();
    } else {
      control(link, new Subscribe(link.own, link.since, true, hello.greetedAt()), 0);
    }
    guests.remove(link);
    link.open = true;
    link.heardAt = me.now();
    link.outbound = link.own && (!hello.ownLink() || winsToss(link.peer));
  }

  private void greet(Link link) {
    link.isBeingTimed = true;
    control(link, new Subscribe(link.own, link.since, false, me.now()), 0);
  }

  /** The round trip of its last greeting. One that the other end dialled is timed on demand. */
  double rtt(Link link) {
    if (link.rtt == Double.POSITIVE_INFINITY && !link.isBeingTimed) {
      greet(link);
    }
    return link.rtt;
  }

  /** Sends a control message with so many ids, ahead of any copies that wait. */
  void control(Link link, Object message, int ids) {
    me.sendFirst(link.contact, message, ControlSize.of(ids));
  }

  /** Where both ends have the link, they agree on its dialler by a coin made from their ids. */
  private boolean winsToss(int other) {
    return Rng.of(me.id(me.index()) ^ me.id(other), "dial").chance(0.5) == (me.index() < other);
  }

  /** The open links that pass a test, as a new list. */
  List<Link> where(Predicate<Link> test) {
    List<Link> found = new ArrayList<>(links.size());
    for (Link link : links) {
      if (link.open && test.test(link)) {
        found.add(link);
      }
    }
    return found;
  }

  List<Link> withGuests(List<Link> others) {
    return guests.isEmpty() ? others : Stream.concat(others.stream(), guests.stream()).toList();
  }

  static int[] peers(List<Link> links) {
    return links.stream().mapToInt(link -> link.peer).toArray();
  }
}
