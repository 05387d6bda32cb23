package org.overlaylab.protocol.gossip;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.overlaylab.engine.Peer;
import org.overlaylab.workload.broadcast.Payload;
import org.overlaylab.workload.broadcast.Relay;

/** Announces what it has, and fetches what it lacks from one announcer at a time. */
public class AnnounceRelay implements Relay {
  private static final long BYTES = ControlSize.of(1);

  private record Announce(int id) {}

  private record Fetch(int id) {}

  /** The peers that announced a message which this one lacks, and how many have been asked. */
  private static final class Offers {
    final List<Integer> peers = new ArrayList<>();
    int asked;
    boolean waiting;
  }

  private final double patienceMs;
  private final double validationMs;
  private final Map<Integer, Payload> held = new HashMap<>();
  private final Map<Integer, Offers> wanted = new HashMap<>();

  /** Waits so many ms for a copy before it asks another peer, and checks each for so many. */
  public AnnounceRelay(double patienceMs, double validationMs) {
    this.patienceMs = patienceMs;
    this.validationMs = validationMs;
  }

  /** Lets any relay run among these. What they announce is fetched for it. */
  public static Relay guest(Relay own, double patienceMs) {
    AnnounceRelay fetcher =
        new AnnounceRelay(patienceMs, 0) {
          @Override
          boolean passesOn(Peer me) {
            return false;
          }
        };
    return own instanceof AnnounceRelay ? own : new Guest(own, fetcher);
  }

  @Override
  public void publish(Peer me, Payload payload) {
    held.put(payload.id(), payload);
    announce(me, payload.id(), List.of());
  }

  @Override
  public void receive(Peer me, int from, Object message) {
    if (message instanceof Announce offer && !held.containsKey(offer.id())) {
      Offers offers = wanted.computeIfAbsent(offer.id(), id -> new Offers());
      offers.peers.add(from);
      askNext(me, offer.id(), offers);
    } else if (message instanceof Fetch fetch) {
      Payload payload = held.get(fetch.id());
      if (payload != null) {
        me.send(from, payload, payload.bytes());
      }
    } else if (message instanceof Payload payload && !held.containsKey(payload.id())) {
      held.put(payload.id(), payload);
      Offers offers = wanted.remove(payload.id());
      List<Integer> holders = offers == null ? List.of(from) : offers.peers;
      if (passesOn(me)) {
        me.compute(validationMs / payload.needed(), () -> announce(me, payload.id(), holders));
      }
    }
  }

  private void askNext(Peer me, int id, Offers offers) {
    if (offers.waiting || offers.asked == offers.peers.size()) {
      return;
    }
    offers.waiting = true;
    me.send(offers.peers.get(offers.asked++), new Fetch(id), BYTES);
    me.after(
        patienceMs,
        () -> {
          if (!held.containsKey(id)) {
            offers.waiting = false;
            askNext(me, id, offers);
          }
        });
  }

  private static void announce(Peer me, int id, List<Integer> holders) {
    Announce offer = new Announce(id);
    for (int other : me.neighbors()) {
      if (!holders.contains(other)) {
        me.send(other, offer, BYTES);
      }
    }
  }

  boolean passesOn(Peer me) {
    return me.passesOn();
  }

  @Override
  public boolean obeysRole() {
    return true;
  }
}
