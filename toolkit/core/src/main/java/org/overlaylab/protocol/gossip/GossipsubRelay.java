package org.overlaylab.protocol.gossip;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.overlaylab.engine.Peer;
import org.overlaylab.protocol.gossip.Subscribers.Link;
import org.overlaylab.workload.broadcast.Payload;
import org.overlaylab.workload.broadcast.Relay;

/** One gossipsub router. The names of its messages and steps are the specification's. */
@SuppressWarnings("NullAway.Init") // start sets the fields that need a Peer.
public final class GossipsubRelay implements Relay {
  /** The timers that a router always has: its heartbeat, and that of its keep-alives. */
  public static final int STANDING_TIMERS = 2;

  /** The heartbeats for which an IDONTWANT is remembered, as in Go. */
  private static final int UNWANTED_BEATS = 3;

  /** What a connection has taken out of the send queue before it leaves; a figure of ours. */
  private static final long BUFFER_BYTES = 256 * 1024;

  /** A message that names others. */
  private abstract static class Listing {
    final int[] ids;

    Listing(int[] ids) {
      this.ids = ids;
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

  private final GossipsubRules rules;
  private final BitSet seen = new BitSet();

  private final MessageCache cache = new MessageCache();

  private final Unwanted unwanted = new Unwanted();
  private Peer me;
  private Router router;
  private TopicMesh mesh;
  private Subscribers subscribers;
  private boolean hasSlowUplink;
  private int beat;
  private int validating;

  /** As {@code Broadcasts.gossipsub().relay()}. */
  public GossipsubRelay(GossipsubRules rules) {
    this.rules = rules;
  }

  /** Lets any relay run among routers. They send it every message, as Go's do a floodsub peer. */
  public static Relay guest(Relay own) {
    return own instanceof GossipsubRelay ? own : new Guest(own, Subscribers::answerAsGuest);
  }

  @Override
  public void start(Peer me) {
    this.me = me;
    hasSlowUplink = Double.isFinite(me.rates().up());
    mesh = new TopicMesh(me, rules);
    subscribers = mesh.subscribers;
    router = new Router(me, this, subscribers);
    Subscribers.everyAtRandomPhase(me, rules.heartbeat(), this::heartbeat);
  }

  @Override
  public void publish(Peer me, Payload payload) {
    admit(payload, me.index());
    forward(
        payload, me.index(), rules.floodPublish() ? subscribers.where(link -> true) : mesh.members);
  }

  @Override
  public void receive(Peer me, int from, Object message) {
    subscribers.hear(from, message);
    if (message instanceof Payload payload) {
      if (!seen.get(payload.id())) {
        onPayload(from, payload);
      }
    } else if (message instanceof IDontWant notice) {
      unwanted.add(notice.id(), from, beat);
    } else if (message instanceof IHave offer) {
      onIHave(from, offer);
    } else if (message instanceof IWant wish) {
      subscribers.to(from).ifPresent(link -> onIWant(link, wish));
    } else {
      mesh.receive(from, message);
    }
  }

  private void onPayload(int from, Payload payload) {
    admit(payload, from);
    if (rules.hasHooks()) {
      subscribers.to(from).ifPresent(link -> link.firstDeliveries++);
    }
    if (validating >= rules.validationQueue() || !me.passesOn()) {
      return;
    }
    if (rules.validationMs() == 0) {
      forward(payload, from, mesh.members);
    } else {
      validating++;
      me.compute(
          rules.validationMs() / payload.needed(),
          () -> {
            validating--;
            forward(payload, from, mesh.members);
          });
    }
  }

  /** Tells the mesh of a large message before it is checked, even if it is this peer's own. */
  private void admit(Payload payload, int from) {
    seen.set(payload.id());
    if (payload.bytes() >= rules.iDontWantFrom()) {
      IDontWant notice = new IDontWant(payload.id());
      for (Link member : mesh.members) {
        if (member.peer != from) {
          subscribers.control(member, notice, 1);
        }
      }
    }
  }

  private void forward(Payload payload, int from, List<Link> members) {
    cache.add(payload, beat);
    // On a slow uplink the order matters, and no member may always be last.
    List<Link> receivers = subscribers.withGuests(mesh.draw(members, members.size()));
    if (rules.hasHooks()) {
      int[] due =
          IntStream.of(Subscribers.peers(receivers))
              .filter(peer -> peer != from && wants(peer, payload))
              .toArray();
      int[] chosen = rules.forward().choose(router, payload, due);
      Objects.requireNonNull(chosen, "The rule of forward(…) gave null. Return an array of peers.");
      IntStream.of(chosen).forEach(peer -> router.send(peer, payload, payload.bytes()));
    } else {
      for (Link link : receivers) {
        if (link.peer != from && wants(link.peer, payload)) {
          send(link, payload);
        }
      }
    }
  }

  boolean wants(int peer, Payload payload) {
    return peer != payload.author() && !unwanted.has(payload.id(), peer);
  }

  /** As in Go, a copy is dropped if the queue is full, and no IDONTWANT calls a queued one back. */
  private void send(Link link, Payload payload) {
    if (!hasSlowUplink) {
      me.send(link.contact, payload, payload.bytes());
    } else if (hasRoom(link, payload.bytes())) {
      link.queued++;
      me.transfer(link.contact, payload, payload.bytes(), link.onSent);
    }
  }

  /** The copies that are being written, or that fill the buffer, have left the queue. */
  boolean hasRoom(Link link, long bytes) {
    return link.queued - BUFFER_BYTES / Math.max(1, bytes) <= rules.sendQueue();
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
      IWant wish = new IWant(Arrays.copyOf(lacking, count));
      subscribers.to(from).ifPresent(link -> gossip(link, wish));
    }
  }

  private void onIWant(Link link, IWant wish) {
    BitSet asked = new BitSet();
    IntStream.of(wish.ids).forEach(asked::set);
    for (int i = 0; i < cache.size(); i++) {
      if (asked.get(cache.get(i).id()) && wants(link.peer, cache.get(i))) {
        send(link, cache.get(i));
      }
    }
  }

  private void heartbeat() {
    mesh.heartbeat(router);
    int[] ids = cache.idsAfter(beat - rules.gossipWindows());
    if (ids.length > 0) {
      List<Link> others = subscribers.where(link -> !link.inMesh);
      IHave offer = new IHave(ids);
      int count = Math.max(rules.dLazy(), (int) (rules.gossipFactor() * others.size()));
      mesh.draw(others, count).forEach(link -> gossip(link, offer));
    }
    beat++;
    cache.dropUpTo(beat - rules.cacheWindows());
    unwanted.dropUpTo(beat - UNWANTED_BEATS);
  }

  /** It waits behind the copies for this receiver, but not behind those for others alone. */
  private void gossip(Link link, Listing listing) {
    if (link.queued == 0) {
      subscribers.control(link, listing, listing.ids.length);
    } else {
      me.send(link.contact, listing, ControlSize.of(listing.ids.length));
    }
  }

  @Override
  public boolean obeysRole() {
    return true;
  }

  /** Whether it has a message that it has yet to gossip about. */
  public boolean hasNews() {
    return cache.idsAfter(beat - rules.gossipWindows()).length > 0;
  }

  /** Whether a message only keeps up connections and meshes, and can bring no payload about. */
  public static boolean isUpkeep(Object message) {
    return message instanceof Subscribers.Upkeep || message instanceof IDontWant;
  }

  /** The peers in its mesh. */
  public int[] mesh() {
    return Subscribers.peers(mesh.members);
  }

  /** Its peer's number. */
  public int index() {
    return me.index();
  }
}
