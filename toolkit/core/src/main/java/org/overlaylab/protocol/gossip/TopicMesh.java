package org.overlaylab.protocol.gossip;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.overlaylab.engine.Peer;
import org.overlaylab.protocol.gossip.Subscribers.Link;

/** The subscribers to which a gossipsub router pushes messages, and how it chooses them. */
final class TopicMesh {
  private static final int LEFT_OUT = Integer.MAX_VALUE;

  private enum Control implements Subscribers.Upkeep {
    GRAFT,
    PRUNE
  }

  final List<Link> members = new ArrayList<>();
  final Subscribers subscribers;

  private final Peer me;
  private final GossipsubRules rules;
  private final boolean ranked;

  /** No neighbour is known to subscribe yet, so it is a heartbeat that first fills the mesh. */
  TopicMesh(Peer me, GossipsubRules rules) {
    this.me = me;
    this.rules = rules;
    ranked = !rules.mesh().equals(Router.MeshRule.RANDOM);
    subscribers = new Subscribers(me, rules.silence(), this::leave);
  }

  void receive(int from, Object message) {
    if (message == Control.GRAFT) {
      subscribers.to(from).ifPresent(this::onGraft);
    } else if (message == Control.PRUNE) {
      subscribers.to(from).ifPresent(this::backOff);
    }
  }

  private void onGraft(Link link) {
    if (link.inMesh) {
      return;
    }
    boolean full = members.size() >= rules.dHigh() && !link.outbound;
    if (me.now() < link.backoffUntil || full || link.rank == LEFT_OUT) {
      prune(link);
    } else {
      join(link);
    }
  }

  void heartbeat(Router router) {
    if (ranked) {
      rank(router);
    }
    if (members.size() < rules.dLow()) {
      graft(rules.d() - members.size(), link -> true);
    }
    if (members.size() >= rules.pruneFrom()) {
      pruneToD();
    }
    int lacking = rules.dOut() - outbound(members);
    if (members.size() >= rules.dLow() && lacking > 0) {
      graft(lacking, link -> link.outbound);
    }
  }

  /** Asks the user's rule, and prunes the members that it leaves out. */
  private void rank(Router router) {
    List<Link> all = subscribers.where(link -> true);
    int[] best = rules.mesh().rank(router, Subscribers.peers(draw(all, all.size())));
    Objects.requireNonNull(best, "The rule of mesh(…) gave null. Return an array of peers.");
    all.forEach(link -> link.rank = LEFT_OUT);
    for (int place = best.length - 1; place >= 0; place--) {
      int peer = best[place];
      subscribers.to(peer).orElseThrow(() -> notConnected(peer)).rank = place;
    }
    all.stream().filter(link -> link.inMesh && link.rank == LEFT_OUT).forEach(this::prune);
  }

  private static IllegalArgumentException notConnected(int peer) {
    return new IllegalArgumentException(
        "The rule of mesh(…) chose peer " + peer + ". Return only peers that it was given.");
  }

  private void graft(int count, Predicate<Link> fit) {
    // The other peer's back-off began a delay later, so the specification asks for some slack.
    double slackMs = 2.0 * rules.heartbeat().toMillis();
    Predicate<Link> free =
        link -> !link.inMesh && (link.backoffUntil == 0 || me.now() > link.backoffUntil + slackMs);
    for (Link link : best(subscribers.where(free.and(fit).and(l -> l.rank != LEFT_OUT)), count)) {
      join(link);
      subscribers.control(link, Control.GRAFT, 0);
    }
  }

  /** Keeps the best D members, but for trading inbound ones away to fill the outbound quota. */
  private void pruneToD() {
    List<Link> order = new ArrayList<>(best(members, members.size()));
    List<Link> kept = order.subList(0, rules.d());
    int inbound = rules.d() - 1;
    for (int i = rules.d(); i < order.size() && outbound(kept) < rules.dOut(); i++) {
      if (order.get(i).outbound) {
        while (order.get(inbound).outbound) {
          inbound--;
        }
        Collections.swap(order, inbound, i);
      }
    }
    order.subList(rules.d(), order.size()).forEach(this::prune);
  }

  private void prune(Link link) {
    backOff(link);
    subscribers.control(link, Control.PRUNE, 0);
  }

  private void backOff(Link link) {
    leave(link);
    link.backoffUntil = me.now() + rules.backoffMs();
  }

  private void join(Link link) {
    link.inMesh = true;
    members.add(link);
  }

  private void leave(Link link) {
    link.inMesh = false;
    members.remove(link);
  }

  private List<Link> best(List<Link> links, int count) {
    return ranked
        ? links.stream().sorted(Comparator.comparingInt(link -> link.rank)).limit(count).toList()
        : draw(links, count);
  }

  /** Moves up to so many links, drawn at random, to the front of the list, and gives those. */
  List<Link> draw(List<Link> links, int count) {
    int drawn = Math.min(count, links.size());
    for (int i = 0; i < drawn; i++) {
      Collections.swap(links, i, i + me.random().nextInt(links.size() - i));
    }
    return links.subList(0, drawn);
  }

  private static int outbound(List<Link> links) {
    int count = 0;
    for (Link link : links) {
      count += link.outbound ? 1 : 0;
    }
    return count;
  }
}
