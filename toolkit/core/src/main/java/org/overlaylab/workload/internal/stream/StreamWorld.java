package org.overlaylab.workload.internal.stream;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Protocol;
import org.overlaylab.engine.internal.Peers;
import org.overlaylab.overlay.Run;
import org.overlaylab.protocol.stream.BufferMap;
import org.overlaylab.protocol.stream.NeighborTable;
import org.overlaylab.protocol.stream.PassHooks;
import org.overlaylab.protocol.stream.PullMesh;
import org.overlaylab.protocol.stream.Surroundings;
import org.overlaylab.sim.Rng;
import org.overlaylab.topology.Tier;

/**
 * The joins, the tracker and the metros' address translation, and a shortcut for speed.
 *
 * <p>Most messages are buffer maps, or probes that find nobody near. Where nothing can lose or hold
 * up a message, those need no events, and the passes' others need no envelope. Each peer's last few
 * maps are kept, and a reader takes the newest that has had the time to reach it.
 */
final class StreamWorld implements Surroundings {
  /** The source, and then the viewers in the order of their joins. */
  final int[] joinOrder;

  final PassHooks passes = new PassHooks();
  boolean hasStopped;

  private final Peers<Protocol> peers;
  private final Run network;
  private final StreamPlan plan;
  private final boolean shortcut;
  private final boolean allStay;
  private final StreamLog log;

  private final double[] joinTimes;
  private final Rng tracker;

  /** Each peer's metro, or -1 if its address is public; empty if all are. */
  private final int[] metros;

  /** Each peer's last map, then each one's last but one, and so on. */
  private @Nullable BufferMap[][] maps;

  StreamWorld(
      Peers<Protocol> peers, Run network, StreamPlan plan, StreamLog log, boolean shortcut) {
    this.log = log;
    allStay = !plan.scenario().any();
    this.peers = peers;
    this.network = network;
    this.plan = plan;
    this.shortcut = shortcut;
    int size = network.size();
    long seed = plan.scenario().seed();
    IntStream viewers =
        IntStream.of(Rng.of(seed, "joins").permutation(size)).filter(p -> p != PullMesh.SOURCE);
    joinOrder = IntStream.concat(IntStream.of(PullMesh.SOURCE), viewers).toArray();
    joinTimes = new double[size];
    for (int rank = 0; rank < size; rank++) {
      joinTimes[joinOrder[rank]] = rank * plan.joinEvery();
    }
    tracker = Rng.of(seed, "tracker");
    metros = plan.nat() ? TierTraffic.networks(network, Tier.METRO) : new int[0];
    maps = new BufferMap[1][size];
  }

  @Override
  public double joinsAt(int peer) {
    return joinTimes[peer];
  }

  /** The tracker knows who is up, and answers at once. */
  @Override
  public void askTracker(Peer me, int wanted, IntConsumer onName) {
    boolean asked = peers.transport.survives();
    peers.transport.count(asked ? 2 : 1);
    if (asked && peers.transport.survives()) {
      double due = plan.joinEvery() == 0 ? joinOrder.length : me.now() / plan.joinEvery() + 1;
      IntStream.generate(() -> joinOrder[tracker.nextInt((int) Math.min(joinOrder.length, due))])
          .filter(peers.clock::isUp)
          .limit(wanted)
          .forEach(onName);
    }
  }

  @Override
  public boolean stops(int from, NeighborTable links, int to) {
    boolean foreign = metros.length > 0 && metros[to] >= 0 && metros[to] != metros[from];
    if (!foreign || links.indexOf(to) >= 0) {
      return false;
    }
    peers.transport.count(1);
    hasStopped = true;
    return true;
  }

  @Override
  public boolean settlesMessage() {
    peers.transport.count(shortcut ? 1 : 0);
    return shortcut;
  }

  @Override
  public boolean carries(double pause, int from, int to, IntConsumer onArrival) {
    if (shortcut && allStay) {
      IntConsumer delivery =
          receiver -> {
            PullMesh peer = log.present(receiver);
            if (peer != null) {
              passes.run(peer, onArrival);
            }
          };
      peers.transport.send(from, to, pause + network.delay(from, to), 0, delivery);
    }
    return shortcut && allStay;
  }

  @Override
  public boolean settlesProbe(int from, int to, double limit) {
    boolean far = shortcut && network.delay(from, to) + network.delay(to, from) > limit;
    peers.transport.count(far ? (peers.clock.isUp(to) ? 2 : 1) : 0);
    return far;
  }

  @Override
  public boolean spreads(int from, NeighborTable to, BufferMap map) {
    if (shortcut) {
      // A map must stay until it has crossed the slowest link; a leaver's last, until it is read.
      double longest = Math.max(to.longestRtt(true), to.longestRtt(false));
      while (maps.length < (allStay ? 1 : 2) + longest / plan.rules().pulling().period()) {
        maps = Arrays.copyOf(maps, maps.length + 1);
        maps[maps.length - 1] = new BufferMap[joinOrder.length];
      }
      for (int age = maps.length - 1; age > 0; age--) {
        maps[age][from] = maps[age - 1][from];
      }
      maps[0][from] = map;
      peers.transport.count(to.count());
    }
    return shortcut;
  }

  @Override
  public @Nullable BufferMap[] newestMaps(int peer, NeighborTable from, double now) {
    if (!shortcut) {
      return Surroundings.super.newestMaps(peer, from, now);
    }
    @Nullable BufferMap[] newest = new BufferMap[from.count()];
    double arrivedIfSentBy = now - Math.max(from.longestRtt(true), from.longestRtt(false));
    double linked = allStay ? from.settledAt() : Double.POSITIVE_INFINITY;
    for (int index = 0; index < newest.length; index++) {
      BufferMap map = maps[0][from.address(index)];
      boolean sure = map != null && map.sentAt() < arrivedIfSentBy && map.sentAt() >= linked;
      newest[index] = sure ? map : null;
    }
    for (int index = 0; index < newest.length; index++) {
      newest[index] = newest[index] == null ? newestMap(peer, from, index, now) : newest[index];
    }
    return newest;
  }

  private @Nullable BufferMap newestMap(int peer, NeighborTable from, int index, double now) {
    double delay = network.delay(from.address(index), peer);
    for (int age = maps.length - 1; age >= 0; age--) {
      BufferMap map = maps[age][from.address(index)];
      if (map != null && map.sentAt() + delay <= now) {
        from.get(index).hear(map, map.sentAt() + delay);
      }
    }
    return from.get(index).map();
  }
}
