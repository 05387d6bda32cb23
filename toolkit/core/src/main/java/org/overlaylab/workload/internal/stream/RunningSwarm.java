package org.overlaylab.workload.internal.stream;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.overlaylab.engine.internal.Carrier;
import org.overlaylab.engine.internal.Clock;
import org.overlaylab.overlay.Run;
import org.overlaylab.overlay.stream.Swarm;
import org.overlaylab.sim.Rng;

/** The peers of one stream: their parts, wired together, and their round of each period. */
final class RunningSwarm implements Swarm {
  final Clock clock;
  final Carrier transport;
  final Attendance attendance;
  final Lines lines;
  final StreamLinks links;
  final Buffers buffers;
  final StreamLog ledger;
  final Transfers transfers;
  final Scheduler scheduler;

  private final StreamPlan plan;
  private final BufferMaps maps;
  private final Membership membership;
  private final NeighborTables tables;

  /** When each peer last lacked nothing, or was offered something. */
  private final double[] contentAt;

  private final List<IntConsumer> joinListeners = new ArrayList<>();

  RunningSwarm(Run run, StreamPlan plan) {
    this.plan = plan;
    clock = new Clock(run.size());
    attendance = new Attendance(run.size(), plan, clock);
    transport =
        new Carrier(clock, run.size(), attendance.schedule.conditions(0, null), plan.seed());
    lines = new Lines(run, plan, attendance, clock, transport);
    links = new StreamLinks(run);
    buffers = new Buffers(run.size(), plan.content().chunks());
    ledger = new StreamLog(run, plan, attendance.source());
    transfers = new Transfers(plan, clock, transport, lines, links, buffers, ledger);
    maps = new BufferMaps(run.size(), plan, buffers, links, clock, transport);
    scheduler = new Scheduler(plan, buffers, maps, transfers);
    membership = new Membership(plan, run.mesh(), clock, transport, links, attendance, buffers);
    tables = links.tables;
    contentAt = new double[run.size()];
  }

  /** Schedules the joins, the departures and the peers' turns. */
  void start() {
    attendance.schedule(this::join);
    Rng phases = Rng.of(plan.seed(), "phases");
    new Rounds(ledger.peers, plan.pulling().period(), phases, clock, this::turn).scheduleNext();
  }

  /** A viewer starts with the next chunk that is made, and a downloader with the first. */
  private void join(int peer) {
    buffers.startAt(peer, plan.content().isFile() ? 0 : buffers.born());
    transfers.reset(peer);
    lines.open(peer);
    ledger.joined(peer, now());
    contentAt[peer] = now();
    membership.join(peer);
    joinListeners.forEach(listener -> listener.accept(peer));
  }

  /** What a peer does once a period. */
  private void turn(int peer) {
    double now = now();
    maps.publish(peer, tables.count(peer), transfers.busyUntil(peer));
    if (scheduler.schedule(peer, tables, now) || !buffers.wantsAny(peer)) {
      contentAt[peer] = now;
    } else if (now - Math.max(contentAt[peer], ledger.lastGain(peer))
        > plan.content().window() / 2) {
      contentAt[peer] = now;
      membership.rescue(peer);
    }
    membership.maintain(peer);
  }

  @Override
  public void onJoin(IntConsumer listener) {
    joinListeners.add(listener);
  }

  @Override
  public void onChunk(ChunkListener listener) {
    transfers.listeners.add(listener);
  }

  @Override
  public void beforePull(PullRule rule) {
    scheduler.rules.add(rule);
  }

  @Override
  public void preferPhysical() {
    scheduler.prefersPhysical = true;
  }

  @Override
  public double now() {
    return clock.now();
  }

  @Override
  public void after(int peer, double delay, IntConsumer action) {
    clock.after(peer, delay, action);
  }

  @Override
  public void sendAfter(double pause, int from, int to, IntConsumer onArrival) {
    if (!(pause >= 0)) {
      throw new IllegalArgumentException("pause must be at least 0, but was " + pause + ".");
    }
    transport.send(from, to, pause + links.delay(from, to), 0, onArrival);
  }

  @Override
  public void probe(int from, int to, double limit, IntConsumer ifNear) {
    double rtt = links.rtt(from, to);
    boolean answered = clock.isUp(to) && transport.passes(from, to, rtt / 2);
    transport.count(answered ? 2 : 1);
    if (answered && rtt < limit) {
      transport.carry(to, from, rtt, 0, ifNear);
    }
  }

  @Override
  public int neighborCount(int peer) {
    return tables.count(peer);
  }

  @Override
  public int physicalCount(int peer) {
    return tables.physical(peer);
  }

  @Override
  public int neighbor(int peer, int index) {
    return tables.neighbor(entry(peer, index));
  }

  @Override
  public int indexOf(int peer, int other) {
    int entry = tables.find(peer, other);
    return entry < 0 ? -1 : entry - tables.first(peer);
  }

  @Override
  public double rtt(int peer, int index) {
    return tables.rtt(entry(peer, index));
  }

  @Override
  public double longestLogicalRtt(int peer) {
    return links.longestLogicalRtt(peer);
  }

  private int entry(int peer, int index) {
    return tables.first(peer) + Objects.checkIndex(index, tables.count(peer));
  }

  @Override
  public void requestLogical(int peer, int other) {
    membership.request(peer, other, false);
  }

  @Override
  public void linkPhysical(int peer, int other) {
    links.linkPhysical(peer, other, now());
  }

  @Override
  public boolean has(int peer, int chunk) {
    return buffers.has(peer, chunk);
  }

  @Override
  public boolean wants(int peer, int chunk) {
    return buffers.wants(peer, chunk);
  }

  @Override
  public boolean isPulling(int peer, int chunk) {
    return transfers.requests.contains(peer, chunk, now());
  }

  @Override
  public void pull(int peer, int chunk, int supplier) {
    transfers.pull(peer, chunk, supplier);
  }
}
