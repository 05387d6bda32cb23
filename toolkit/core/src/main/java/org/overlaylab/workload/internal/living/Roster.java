package org.overlaylab.workload.internal.living;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.overlay.internal.IdOrder;
import org.overlaylab.sim.Rng;
import org.overlaylab.workload.internal.churn.PeerSet;

/**
 * Who is in the ring now. The protocol uses it only to deliver messages and to get a first contact;
 * the true order of the members is for measuring.
 */
final class Roster extends PeerSet {
  final Pointers pointers;

  private final IdOrder everyone;
  private final @Nullable Node[] members;

  Roster(long[] ids) {
    super(ids.length);
    pointers = new Pointers(ids, 0, ids.length);
    everyone = IdOrder.of(ids, Rng.of(0, "unused"));
    members = new Node[ids.length];
  }

  void add(Node peer) {
    members[peer.address] = peer;
    add(peer.address);
  }

  void remove(Node peer) {
    members[peer.address] = null;
    remove(peer.address);
  }

  @Nullable Node at(int address) {
    return members[address];
  }

  /** The session of a member. */
  Node member(int address) {
    return Objects.requireNonNull(members[address]);
  }

  /** Reads the state of these peers. */
  int prefetch(int[] peers, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
      Node peer = members[peers[i]];
      sum += peer == null ? 0 : peer.prefetch();
    }
    return sum;
  }

  IdOrder order() {
    return everyone.only(this::has);
  }

  List<Node> inOrder() {
    return fromRank(0).mapToObj(this::member).toList();
  }

  /** The member that truly owns a key, of which there must be one. */
  int owner(long key) {
    return fromRank(everyone.countBelow(key)).findFirst().orElseThrow();
  }

  private IntStream fromRank(int rank) {
    return IntStream.range(rank, rank + members.length).map(everyone::peer).filter(this::has);
  }
}
