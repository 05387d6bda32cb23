package org.overlaylab.workload.broadcast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.overlaylab.engine.Peer;
import org.overlaylab.workload.broadcast.Connections.Link;

/** One gossipsub router. The names of its messages and steps are the specification's. */
@SuppressWarnings("NullAway.Init") // start sets me and connections.
final class GossipsubRelay implements Relay {
  /** The heartbeats for which an IDONTWANT is remembered, as in Go. */
  private static final int UNWANTED_BEATS = 3;

  private enum Control {
    GRAFT,
    PRUNE
  }

  /** A message that names others. */
  private abstract static class Listing {
    final int[] ids;

    Listing(int[] ids) {
      this.ids = ids;
    }

    final boolean names(int id) {
      for (int each : ids) {
        if (each == id) {
          return true;
        }
      }
      return false;
    }

    @Override
    public final String toString() {
      return getClass().getSimpleName() + "[ids=" + Arrays.toString(ids) + "]";
    }
  }

  private static final class IHave extends Listing {
    IHave(int[] ids) {
      super(ids);
    }
  }

  private static final class IWant extends Listing {
    IWant(int[] ids) {
      super(ids);
    }
  }

  private record IDontWant(int id) {}

  private record Unwanted(int id, int peer, int beat) {}

  private final Gossipsub.Rules rules;
  private final BitSet seen = new BitSet();
  private final List<Link> mesh = new ArrayList<>();
  private final MessageCache cache = new MessageCache();
  private final List<Unwanted> unwanted = new ArrayList<>();
  private Peer me;
  private Connections connections;
  private int beat;
  private int validating;

  GossipsubRelay(Gossipsub.Rules rules) {
    this.rules = rules;
  }

  /** No neighbour is known to subscribe yet, so it is a heartbeat that first fills the mesh. */
  @Override
  public void start(Peer me) {
    this.me = me;
    connections = new Connections(me, rules.silence(), this::leave);
    Connections.everyAtRandomPhase(me, rules.heartbeat(), this::heartbeat);
  }

  @Override
  public void publish(Peer me, Payload payload) {
    seen.set(payload.id());
    forward(payload, me.index(), rules.floodPublish() ? connections.where(link -> true) : mesh);
  }

  @Override
  public void receive(Peer me, int from, Object message) {
    connections.hear(from, message);
    if (message instanceof Payload payload) {
      onPayload(from, payload);
    } else if (message instanceof IDontWant notice) {
      // It matters only until the message has been passed on.
      if (!seen.get(notice.id()) || validating > 0) {
        unwanted.add(new Unwanted(notice.id(), from, beat));
      }
    } else if (message instanceof IHave offer) {
      onIHave(from, offer);
    } else if (message instanceof IWant wish) {
      onIWant(from, wish);
    } else if (message == Control.GRAFT) {
      connections.to(from).ifPresent(this::onGraft);
    } else if (message == Control.PRUNE) {
      connections.to(from).ifPresent(this::backOff);
    }
  }

  private void onPayload(int from, Payload payload) {
    if (seen.get(payload.id())) {
      return;
    }
    seen.set(payload.id());
    if (payload.bytes() >= rules.iDontWantFrom()) {
      IDontWant notice = new IDontWant(payload.id());
      for (Link member : mesh) {
        if (member.peer != from) {
          sendControl(member.peer, notice, 1);
        }
      }
    }
    if (rules.validationMs() == 0) {
      forward(payload, from, mesh);
    } else {
      validating++;
      me.after(
          rules.validationMs(),
          () -> {
            validating--;
            forward(payload, from, mesh);
          });
    }
  }

  private void forward(Payload payload, int from, List<Link> receivers) {
    int id = payload.id();
    // On a slow uplink the order matters, and no member may always be last.
    for (Link link : draw(receivers, receivers.size())) {
      if (link.peer != from && link.peer != payload.author() && !isUnwanted(id, link.peer)) {
        me.send(link.peer, payload, payload.bytes());
      }
    }
    unwanted.removeIf(entry -> entry.id() == id);
    cache.add(payload, beat);
  }

  private boolean isUnwanted(int id, int peer) {
    for (Unwanted entry : unwanted) {
      if (entry.id() == id && entry.peer() == peer) {
        return true;
      }
    }
    return false;
  }

  /** As in Go, a peer asks everyone who offers a message until it has a copy. */
  private void onIHave(int from, IHave offer) {
    int[] lacking = new int[offer.ids.length];
    int count = 0;
    for (int id : offer.ids) {
      if (!seen.get(id)) {
        lacking[count++] = id;
      }
    }
    if (count > 0) {
      sendControl(from, new IWant(Arrays.copyOf(lacking, count)), count);
    }
  }

  private void onIWant(int from, IWant wish) {
    for (int i = 0; i < cache.size(); i++) {
      if (wish.names(cache.get(i).id())) {
        me.send(from, cache.get(i), cache.get(i).bytes());
      }
    }
  }

  private void onGraft(Link link) {
    if (link.inMesh) {
      return;
    }
    if (me.now() < link.backoffUntil || (mesh.size() >= rules.dHigh() && !link.outbound)) {
      prune(link);
    } else {
      join(link);
    }
  }

  private void heartbeat() {
    if (mesh.size() < rules.dLow()) {
      graft(rules.d() - mesh.size(), link -> true);
    }
    if (mesh.size() >= rules.pruneFrom()) {
      pruneToD();
    }
    int lacking = rules.dOut() - outbound(mesh);
    if (mesh.size() >= rules.dLow() && lacking > 0) {
      graft(lacking, link -> link.outbound);
    }
    emitGossip();
    beat++;
    cache.dropUpTo(beat - rules.cacheWindows());
    unwanted.removeIf(entry -> beat - entry.beat() >= UNWANTED_BEATS);
  }

  private void graft(int count, Predicate<Link> fit) {
    // The other peer's back-off began a delay later, so the specification asks for some slack.
    double slackMs = 2.0 * rules.heartbeat().toMillis();
    Predicate<Link> free =
        link -> !link.inMesh && (link.backoffUntil == 0 || me.now() > link.backoffUntil + slackMs);
    for (Link link : draw(connections.where(free.and(fit)), count)) {
      join(link);
      sendControl(link.peer, Control.GRAFT, 0);
    }
  }

  /** Keeps D members at random, but for trading inbound ones away to fill the outbound quota. */
  private void pruneToD() {
    List<Link> order = new ArrayList<>(draw(mesh, mesh.size()));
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

  private void emitGossip() {
    int[] ids = cache.idsAfter(beat - rules.gossipWindows());
    if (ids.length > 0) {
      List<Link> others = connections.where(link -> !link.inMesh);
      IHave offer = new IHave(ids);
      int count = Math.max(rules.dLazy(), (int) (rules.gossipFactor() * others.size()));
      for (Link link : draw(others, count)) {
        sendControl(link.peer, offer, ids.length);
      }
    }
  }

  private void prune(Link link) {
    backOff(link);
    sendControl(link.peer, Control.PRUNE, 0);
  }

  private void backOff(Link link) {
    leave(link);
    link.backoffUntil = me.now() + rules.backoffMs();
  }

  private void join(Link link) {
    link.inMesh = true;
    mesh.add(link);
  }

  private void leave(Link link) {
    link.inMesh = false;
    mesh.remove(link);
  }

  private void sendControl(int to, Object message, int ids) {
    me.send(to, message, Relaying.CONTROL_BYTES + (long) Relaying.ID_BYTES * ids);
  }

  /** Moves up to so many links, drawn at random, to the front of the list, and gives those. */
  private List<Link> draw(List<Link> links, int count) {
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

  /** Whether it has a message that it has yet to pass on, or to gossip about. */
  boolean hasNews() {
    return validating > 0 || cache.idsAfter(beat - rules.gossipWindows()).length > 0;
  }

  static boolean isGossip(Object message) {
    return message instanceof Listing;
  }

  /** The peers in its mesh. */
  int[] mesh() {
    return mesh.stream().mapToInt(link -> link.peer).toArray();
  }

  int index() {
    return me.index();
  }
}
