package org.overlaylab.protocol.stream;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Timeout;
import org.overlaylab.overlay.stream.Swarm;

/**
 * The rules that passes add to the peers of one stream. A pass's code runs at one peer at a time,
 * and reaches that peer alone.
 */
public final class PassHooks implements Swarm {
  /** A pass's message, which runs at its receiver. */
  record Action(IntConsumer action) {}

  boolean prefersPhysical;
  int mostPhysical = Integer.MAX_VALUE;

  private final List<IntConsumer> joinListeners = new ArrayList<>();
  private final List<ChunkListener> chunkListeners = new ArrayList<>();
  private final List<PullRule> rules = new ArrayList<>();
  private @Nullable PullMesh acting;

  void joined(PullMesh peer) {
    joinListeners.forEach(listener -> run(peer, listener));
  }

  /** Runs a pass's code at a peer. */
  public void run(PullMesh peer, IntConsumer action) {
    acting = peer;
    action.accept(peer.index);
  }

  void gained(PullMesh peer, int chunk, int supplier) {
    for (int i = 0; i < chunkListeners.size(); i++) {
      acting = peer;
      chunkListeners.get(i).gained(peer.index, chunk, supplier);
    }
  }

  boolean takesOver(PullMesh peer, int chunk, int supplier) {
    for (int i = 0; i < rules.size(); i++) {
      acting = peer;
      if (rules.get(i).takesOver(peer.index, chunk, supplier)) {
        return true;
      }
    }
    return false;
  }

  private PullMesh own(int peer) {
    if (acting == null || acting.index != peer) {
      throw new IllegalArgumentException(
          "A pass can see and act only at the peer that its listener or action was given, which peer "
              + peer
              + " is not. Ask it with swarm.send, or measure the way to it with swarm.probe.");
    }
    return acting;
  }

  private static boolean reaches(PullMesh from, int to) {
    return !from.world.stops(from.index, from.links, to);
  }

  @Override
  public void onJoin(IntConsumer listener) {
    joinListeners.add(listener);
  }

  @Override
  public void onChunk(ChunkListener listener) {
    chunkListeners.add(listener);
  }

  @Override
  public void beforePull(PullRule rule) {
    rules.add(rule);
  }

  @Override
  public void preferPhysical() {
    prefersPhysical = true;
  }

  @Override
  public void limitPhysical(int most) {
    mostPhysical = most;
  }

  @Override
  public double now() {
    return acting == null ? 0 : acting.now();
  }

  @Override
  public void after(int peer, double delay, IntConsumer action) {
    PullMesh own = own(peer);
    own.me().after(delay, () -> run(own, action));
  }

  @Override
  public void sendAfter(double pause, int from, int to, IntConsumer onArrival) {
    if (!(pause >= 0)) {
      throw new IllegalArgumentException("pause must be at least 0, but was " + pause + ".");
    }
    PullMesh own = own(from);
    if (!reaches(own, to) || own.world.carries(pause, from, to, onArrival)) {
      return;
    }
    Action message = new Action(onArrival);
    if (pause == 0) {
      own.me().send(to, message, PullMesh.CONTROL_BYTES);
    } else {
      own.me().after(pause, () -> own.me().send(to, message, PullMesh.CONTROL_BYTES));
    }
  }

  @Override
  public void send(int from, int to) {
    if (!own(from).world.settlesMessage()) {
      send(from, to, receiver -> {});
    }
  }

  @Override
  public void probe(int from, int to, double limit, IntConsumer ifNear) {
    PullMesh own = own(from);
    if (reaches(own, to) && !own.world.settlesProbe(from, to, limit)) {
      Peer me = own.me();
      Timeout wait = new Timeout(Math.max(limit, Double.MIN_NORMAL), true, 1);
      me.request(
          to,
          NeighborTable.Signal.PING,
          PullMesh.CONTROL_BYTES,
          wait,
          pong -> run(own, ifNear),
          () -> {});
    }
  }

  @Override
  public int neighborCount(int peer) {
    return own(peer).links.count();
  }

  @Override
  public int physicalCount(int peer) {
    return own(peer).links.physical();
  }

  @Override
  public int neighbor(int peer, int index) {
    return own(peer).links.address(Objects.checkIndex(index, neighborCount(peer)));
  }

  @Override
  public int indexOf(int peer, int other) {
    return own(peer).links.indexOf(other);
  }

  @Override
  public double rtt(int peer, int index) {
    return own(peer).links.get(Objects.checkIndex(index, neighborCount(peer))).rtt;
  }

  @Override
  public double longestLogicalRtt(int peer) {
    return own(peer).links.longestRtt(false);
  }

  @Override
  public double longestPhysicalRtt(int peer) {
    return own(peer).links.longestRtt(true);
  }

  /** A message takes about twice its size with its headers, and a buffer map may be ahead of it. */
  @Override
  public double queueTime(int peer) {
    PullMesh own = own(peer);
    double chunks =
        4.0 * PullMesh.CONTROL_BYTES * own.links.count() / own.rules.serving().chunkBytes();
    return chunks * (own.uploads.lineTime + own.pulls.downTime);
  }

  @Override
  public void requestLogical(int peer, int other) {
    if (reaches(own(peer), other)) {
      own(peer).links.connect(other, Neighbor.Kind.LASTING);
    }
  }

  @Override
  public void linkPhysical(int peer, int other) {
    if (reaches(own(peer), other)) {
      own(peer).links.connect(other, Neighbor.Kind.PHYSICAL);
    }
  }

  @Override
  public boolean has(int peer, int chunk) {
    return own(peer).has(chunk);
  }

  @Override
  public boolean wants(int peer, int chunk) {
    return own(peer).wants(chunk);
  }

  @Override
  public boolean isPulling(int peer, int chunk) {
    return own(peer).pulls.isPulling(chunk);
  }

  @Override
  public void pull(int peer, int chunk, int supplier) {
    if (reaches(own(peer), supplier)) {
      own(peer).pulls.pull(chunk, supplier);
    }
  }
}
