package org.overlaylab.pass.ddl;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.overlaylab.engine.Typed;
import org.overlaylab.overlay.Geometry;
import org.overlaylab.overlay.Ids;
import org.overlaylab.protocol.dht.DhtNode;
import org.overlaylab.protocol.dht.Purpose;
import org.overlaylab.protocol.ring.HopPolicy;
import org.overlaylab.protocol.ring.RingNode;

/**
 * DDL at one peer of a live ring. A probe is a request on the way to D, and a triple with a probe
 * that goes unanswered gives no redirect.
 */
final class LiveDdl implements HopPolicy {
  /** Tells S to go straight to the target, and whether N took that for the key's owner. */
  record Bypass(Purpose type, int target, boolean last) implements Typed {}

  private final RingNode node;
  private final Detector detector;
  private final IntUnaryOperator host;
  private final int capacity;

  /** Pairs of a bypassed peer and its successor, which owns the keys between them. */
  private final Set<List<Integer>> lastHops = new HashSet<>();

  private int[] pairs = {};

  /** With a capacity of 0 it follows no redirect. */
  LiveDdl(RingNode node, Detector detector, IntUnaryOperator host, int capacity) {
    this.node = node;
    this.detector = detector;
    this.host = host;
    this.capacity = capacity;
  }

  int shortcuts() {
    return pairs.length / 2;
  }

  @Override
  public int choose(long key, int proposed) {
    return Shortcuts.follow(pairs, node.self(), proposed, (from, via) -> remaining(from, via, key));
  }

  private long remaining(int from, int via, long key) {
    long way = Ids.clockwise(node.me().id(from), key);
    long step = Ids.clockwise(node.me().id(from), node.me().id(via));
    return step < way
        ? way - step
        : lastHops.contains(List.of(from, via)) ? 0 : Geometry.NO_PROGRESS;
  }

  @Override
  public void forwarded(int from, int to, boolean last) {
    int source = host.applyAsInt(from);
    int via = host.applyAsInt(node.self());
    int target = host.applyAsInt(to);
    Finding finding = detector.examine(source, via, target);
    if (finding == null) {
      return;
    }
    node.probeAll(
        IntStream.generate(() -> to).limit(finding.probes()).toArray(),
        answered -> {
          if (answered && finding.redirect()) {
            detector.record(source, via, target, finding);
            node.me().send(from, new Bypass(Purpose.UPDATE, to, last), DhtNode.bytes(1));
          }
        });
  }

  @Override
  public void receive(int from, Object message) {
    if (message instanceof Bypass bypass && capacity > 0) {
      pairs = Shortcuts.with(pairs, capacity, from, bypass.target());
      if (bypass.last()) {
        lastHops.add(List.of(from, bypass.target()));
      }
    }
  }

  @Override
  public void forget(int contact) {
    pairs = Shortcuts.without(pairs, contact);
  }
}
