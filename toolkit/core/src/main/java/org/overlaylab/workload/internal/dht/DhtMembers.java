package org.overlaylab.workload.internal.dht;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.Snapshot;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.structure.RingGeometry;
import org.overlaylab.protocol.dht.DhtNode;
import org.overlaylab.sim.Rng;

/** Who is a member of a live DHT, and who should own a key. No peer knows this. */
final class DhtMembers {
  /** Null on Kademlia. */
  final @Nullable RingGeometry ring;

  private final Snapshot<DhtNode> all;
  private final List<DhtNode> made = new ArrayList<>();

  /** Each number's latest peer, by place. */
  private final NavigableMap<Long, DhtNode> byPlace = new TreeMap<>();

  private final long[] places;

  DhtMembers(Snapshot<DhtNode> all, @Nullable RingGeometry ring) {
    this.all = all;
    this.ring = ring;
    places = new long[all.size()];
    Arrays.fill(places, -1);
  }

  /** Takes note of a peer that is about to start, and so has no place yet. */
  DhtNode add(DhtNode node) {
    made.add(node);
    return node;
  }

  /**
   * Brings the places up to date, and lets go of the sessions that have been followed by others.
   */
  void update() {
    for (DhtNode node : made) {
      int peer = node.me().index();
      byPlace.remove(places[peer]);
      places[peer] = node.place();
      byPlace.put(places[peer], node);
    }
    made.clear();
  }

  int size() {
    return all.size();
  }

  /** The peer of this number, unless it is down or leaving. */
  Optional<DhtNode> present(int peer) {
    return all.state(peer).filter(node -> !node.hasLeft());
  }

  @SuppressWarnings("ReferenceEquality") // A later session is another instance.
  boolean isMember(DhtNode node) {
    return node.isMember() && all.state(node.me().index()).orElse(null) == node;
  }

  boolean isMember(int contact) {
    return present(contact % size()).filter(n -> n.isMember() && n.self() == contact).isPresent();
  }

  /** The members, in order of place. */
  List<DhtNode> members() {
    update();
    return byPlace.values().stream().filter(this::isMember).toList();
  }

  /** A random one of the present peers that pass a test. */
  Optional<DhtNode> any(Predicate<DhtNode> test, Rng random) {
    for (int tries = 0; tries < 100; tries++) {
      Optional<DhtNode> drawn = present(random.nextInt(size())).filter(test);
      if (drawn.isPresent()) {
        return drawn;
      }
    }
    List<DhtNode> fit = all.states().filter(node -> !node.hasLeft()).filter(test).toList();
    return fit.isEmpty() ? Optional.empty() : Optional.of(fit.get(random.nextInt(fit.size())));
  }

  /** The members that are nearer to a key than the peer at a place. */
  Stream<DhtNode> nearer(long key, long place) {
    update();
    long at = ring == null ? key : ring.place(key);
    long distance = distance(at, place);
    long reach = distance + (ring == null ? 0 : ring.slack());
    // Neither distance is much less than the way round the ring, in one direction or the other.
    long from = (at - reach) & Ids.MAX;
    long to = (at + reach) & Ids.MAX;
    Stream<DhtNode> near =
        reach > Ids.MAX / 2
            ? byPlace.values().stream()
            : from <= to
                ? byPlace.subMap(from, true, to, true).values().stream()
                : Stream.concat(
                    byPlace.tailMap(from).values().stream(),
                    byPlace.headMap(to, true).values().stream());
    return near.filter(node -> distance(at, node.place()) < distance && isMember(node));
  }

  private long distance(long key, long place) {
    return ring == null ? key ^ place : ring.distance(key, place);
  }
}
