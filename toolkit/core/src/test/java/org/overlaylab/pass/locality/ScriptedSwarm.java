package org.overlaylab.pass.locality;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.overlay.Run;
import org.overlaylab.overlay.stream.Swarm;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.EventQueue;
import org.overlaylab.topology.Topologies;
import org.overlaylab.workload.internal.Simulation;

/** One chunk and a few peers, 1 ms apart, each with one logical neighbour that has the chunk. */
final class ScriptedSwarm implements Swarm {
  static final int FAR = 0;

  record Pull(int peer, int supplier) {}

  final List<Pull> pulls = new ArrayList<>();
  final List<String> messages = new ArrayList<>();
  final Set<Integer> holders = new HashSet<>();

  private final Map<Integer, List<Integer>> physical = new HashMap<>();
  private final Map<Integer, Double> costs = new HashMap<>();
  private final EventQueue queue = new EventQueue();
  private final List<Runnable> actions = new ArrayList<>();
  private @Nullable PullRule rule;

  ScriptedSwarm(NoticeBackoff pass) {
    Run run =
        Simulation.start(Overlays.mesh().nodes(20).on(Topologies.threeTier().build()))
            .view(Rng.of(1, "test"));
    new Notices(pass, run, this).start();
  }

  ScriptedSwarm link(int peer, int... others) {
    for (int other : others) {
      linkPhysical(peer, other);
    }
    return this;
  }

  /** The peer's scheduler chooses its logical neighbour, which is this RTT away. */
  ScriptedSwarm tries(int peer, double time, double cost) {
    costs.put(peer, cost);
    after(
        peer,
        time,
        unused -> {
          if (!isPulling(peer, 0) && !Objects.requireNonNull(rule).takesOver(peer, 0, FAR)) {
            pull(peer, 0, FAR);
          }
        });
    return this;
  }

  ScriptedSwarm play() {
    while (queue.next(Double.POSITIVE_INFINITY)) {
      actions.get((int) queue.event()).run();
    }
    return this;
  }

  private List<Integer> near(int peer) {
    return physical.computeIfAbsent(peer, unused -> new ArrayList<>());
  }

  @Override
  public void beforePull(PullRule added) {
    rule = added;
  }

  @Override
  public double now() {
    return queue.now();
  }

  @Override
  public void after(int peer, double delay, IntConsumer action) {
    queue.after(delay, actions.size());
    actions.add(() -> action.accept(peer));
  }

  @Override
  public void sendAfter(double pause, int from, int to, IntConsumer onArrival) {
    messages.add(from + ">" + to);
    after(to, pause + 1, onArrival);
  }

  @Override
  public int neighborCount(int peer) {
    return physicalCount(peer) + 1;
  }

  @Override
  public int physicalCount(int peer) {
    return near(peer).size();
  }

  @Override
  public int neighbor(int peer, int index) {
    return index < physicalCount(peer) ? near(peer).get(index) : FAR;
  }

  @Override
  public int indexOf(int peer, int other) {
    return other == FAR ? physicalCount(peer) : near(peer).indexOf(other);
  }

  @Override
  public double rtt(int peer, int index) {
    return index < physicalCount(peer) ? 2 : longestLogicalRtt(peer);
  }

  @Override
  public double longestLogicalRtt(int peer) {
    return costs.getOrDefault(peer, 50.0);
  }

  @Override
  public double longestPhysicalRtt(int peer) {
    return 2;
  }

  @Override
  public double queueTime(int peer) {
    return 0;
  }

  @Override
  public void linkPhysical(int peer, int other) {
    near(peer).add(other);
    near(other).add(peer);
  }

  @Override
  public boolean has(int peer, int chunk) {
    return holders.contains(peer);
  }

  @Override
  public boolean wants(int peer, int chunk) {
    return !has(peer, chunk);
  }

  @Override
  public boolean isPulling(int peer, int chunk) {
    return pulls.stream().anyMatch(pull -> pull.peer() == peer);
  }

  @Override
  public void pull(int peer, int chunk, int supplier) {
    if (!isPulling(peer, chunk)) {
      pulls.add(new Pull(peer, supplier));
    }
  }

  @Override
  public void preferPhysical() {}

  @Override
  public void onJoin(IntConsumer listener) {}

  @Override
  public void limitPhysical(int most) {}

  @Override
  public void send(int from, int to) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void onChunk(ChunkListener listener) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void probe(int from, int to, double limit, IntConsumer ifNear) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void requestLogical(int peer, int other) {
    throw new UnsupportedOperationException();
  }
}
