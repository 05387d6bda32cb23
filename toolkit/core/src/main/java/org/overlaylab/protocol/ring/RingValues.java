package org.overlaylab.protocol.ring;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.overlaylab.engine.Typed;
import org.overlaylab.overlay.structure.RingGeometry;
import org.overlaylab.protocol.dht.DhtNode;
import org.overlaylab.protocol.dht.Lookup;
import org.overlaylab.protocol.dht.Purpose;

/** Keeps each stored value with its key's owner. There are no replicas. */
final class RingValues {
  record Handover(Purpose type, List<Long> keys) implements Typed {}

  final Set<Long> keys = new LinkedHashSet<>();

  private final RingNode node;
  private final RingTable table;
  private int unacknowledged;

  /** A leaver that knows nobody tries so many random addresses. */
  private int strangersLeft = 30;

  RingValues(RingNode node, RingTable table) {
    this.node = node;
    this.table = table;
  }

  /** A value whose owner cannot be reached stays here, until a later {@link #recheck}. */
  void put(long key, Runnable onEnd) {
    node.lookUp(
        new Lookup(
            Purpose.INSERT,
            key,
            ended -> {
              if (ended.owner < 0 || ended.owner == node.self()) {
                store(List.of(key));
                onEnd.run();
              } else {
                hand(Purpose.INSERT, ended.owner, List.of(key), onEnd);
              }
            }));
  }

  void store(List<Long> more) {
    keys.addAll(more);
    review();
  }

  /** Passes back the keys that are its predecessor's, or all to the successor if it has left. */
  void review() {
    int heir = node.hasLeft() ? successorOrStranger() : table.predecessor;
    if (heir >= 0 && heir != node.self() && !keys.isEmpty()) {
      hand(
          Purpose.TRANSFER,
          heir,
          keys.stream().filter(k -> node.hasLeft() || isNearer(heir, k)).toList());
    }
  }

  private int successorOrStranger() {
    int heir = table.successor();
    while (heir == node.self() && !keys.isEmpty() && strangersLeft-- > 0) {
      heir = node.anyAddress();
    }
    return heir;
  }

  /** Looks up the owners of the keys that its predecessor does not show to be its own. */
  void recheck() {
    for (long key : List.copyOf(keys)) {
      if (table.predecessor >= 0 && !table.follows(table.geometry.place(key))) {
        node.lookUp(
            new Lookup(
                Purpose.TRANSFER,
                key,
                ended -> {
                  if (ended.owner >= 0 && isNearer(ended.owner, key) && keys.contains(key)) {
                    hand(Purpose.TRANSFER, ended.owner, List.of(key));
                  }
                }));
      }
    }
  }

  boolean awaitsReceipt() {
    return unacknowledged > 0;
  }

  private boolean isNearer(int peer, long key) {
    RingGeometry geometry = table.geometry;
    long place = geometry.place(key);
    return geometry.distance(place, table.placeOf(peer)) < geometry.distance(place, table.place);
  }

  /** The sender takes the values back from a peer that is silent or has left. */
  private void hand(Purpose purpose, int to, List<Long> batch) {
    hand(purpose, to, batch, () -> {});
  }

  private void hand(Purpose purpose, int to, List<Long> batch, Runnable onEnd) {
    if (!batch.isEmpty()) {
      batch.forEach(keys::remove);
      long bytes = DhtNode.MESSAGE_BYTES + (long) DhtNode.VALUE_BYTES * batch.size();
      unacknowledged++;
      Runnable takeBack =
          () -> {
            unacknowledged--;
            node.forget(to);
            table.predecessor = table.predecessor == to ? -1 : table.predecessor;
            store(batch);
            onEnd.run();
          };
      Consumer<Object> onAnswer =
          answer -> {
            if (((DhtNode.Signal) answer).type() == Purpose.LEAVE) {
              takeBack.run();
            } else {
              unacknowledged--;
              onEnd.run();
            }
          };
      node.ask(to, new Handover(purpose, batch), bytes, onAnswer, takeBack);
    }
  }
}
