package org.overlaylab.workload.internal.protocol;

import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.engine.Protocol;
import org.overlaylab.engine.Snapshot;
import org.overlaylab.engine.internal.Conditions;
import org.overlaylab.engine.internal.MessageTrace;
import org.overlaylab.engine.internal.Peers;
import org.overlaylab.engine.internal.Traffic;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.mesh.internal.DisjointSets;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Heap;
import org.overlaylab.sim.internal.Idle;
import org.overlaylab.sim.internal.Progress;
import org.overlaylab.workload.internal.churn.FaultSchedule;
import org.overlaylab.workload.internal.churn.Faults;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/**
 * One run of a protocol on an overlay.
 *
 * @param <P> the protocol
 */
public final class ProtocolRun<P extends Protocol> {
  private static final double BYTES_A_SAMPLE = 200;
  private static final int BYTES_A_CHANGE = 16;

  /** In a run with an open end, a peer with no change in a year is taken to have none. */
  private static final double YEAR_MS = 365 * 86_400_000.0;

  /** The peers, for a workload that gives them jobs and reads their state. */
  public final Peers<P> peers;

  private final BuiltOverlay site;
  private final ProtocolPlan plan;
  private final FaultSchedule schedule;
  private final double slowestRate;
  private final List<Bandwidth.Rates> rates;
  private final SampleLog<P> samples;

  private double time;
  private boolean notesFamily = true;

  /** Builds the overlay, and draws the faults and the bandwidths. */
  public ProtocolRun(Overlay overlay, ProtocolPlan plan, Supplier<? extends P> factory) {
    this.plan = plan;
    samples = new SampleLog<>(plan.watch().sampleEvery(), plan.length());
    Heap.require(
        BYTES_A_SAMPLE * plan.length() / samples.period(), "Sampling as often as sampleEvery asks");
    site = BuiltOverlay.of(overlay);
    schedule = drawFaults(plan.length());
    rates = dealRates();
    slowestRate = Conditions.Rates.slowest(rates);
    ProtocolPlan.Watch watch = plan.watch();
    MessageTrace trace = new MessageTrace(watch.trace(), watch.traceFrom(), watch.tracePeers());
    peers = new Peers<>(site.wiring, conditions(), trace, plan.seed(), factory);
    sample("up", all -> peers.clock.upCount());
    sample("messages", all -> (double) peers.transport.messages());
    sample("bytes", all -> (double) peers.traffic.bytes());
  }

  private FaultSchedule drawFaults(double lengthMs) {
    int[] peerOf = site.peersByMachine();
    return new FaultSchedule(
        plan.faults(),
        site.size(),
        machine -> peerOf[machine],
        site.wiring::delay,
        lengthMs,
        plan.seed(),
        BYTES_A_CHANGE);
  }

  /** By machine. */
  private List<Bandwidth.Rates> dealRates() {
    int[] hosts = new int[site.size()];
    IntStream.range(0, hosts.length).forEach(peer -> hosts[site.machines[peer]] = site.hosts[peer]);
    return plan.links()
        .bandwidth()
        .deal(site.overlay.topology(), hosts, Rng.of(plan.seed(), "bandwidth"));
  }

  private Conditions conditions() {
    ProtocolPlan.Links links = plan.links();
    return schedule.conditions(
        0,
        links.jitter(),
        isLimited()
            ? new Conditions.Rates(
                peer -> rates.get(site.machines[peer]).up(),
                peer -> rates.get(site.machines[peer]).down(),
                links.equalSharing())
            : null);
  }

  /** Whether any peer's link has a limit. */
  public boolean isLimited() {
    return Double.isFinite(slowestRate());
  }

  /** The least rate of any link, in Mbit/s. */
  public double slowestRate() {
    return slowestRate;
  }

  /** The number of parts into which the overlay's links divide the peers, whoever is up. */
  public int components() {
    DisjointSets groups = new DisjointSets(site.size());
    IntStream.range(0, site.size())
        .forEach(peer -> site.wiring.neighbors(peer).forEach(other -> groups.merge(peer, other)));
    return (int) IntStream.range(0, site.size()).filter(peer -> groups.of(peer) == peer).count();
  }

  /** The node of the network on which a peer sits. */
  public int host(int peer) {
    return site.hosts[peer];
  }

  /** Each peer's id. */
  public long[] ids() {
    return IntStream.range(0, site.size()).mapToLong(site.ids).toArray();
  }

  /** For each machine, the peer that it is after the passes. */
  public int[] peersByMachine() {
    return site.peersByMachine();
  }

  /** The times, ascending, at which churn takes a peer down, brings it up and so on. Read only. */
  public double[] churnOf(int peer) {
    return schedule.churnOf(peer);
  }

  /** For a protocol that is the family's own, and so does use its settings. */
  public void leaveFamilyNotesToWorkload() {
    notesFamily = false;
  }

  /** Adds a column to the samples. */
  public void sample(String name, ToDoubleFunction<Snapshot<P>> measure) {
    samples.add(name, measure);
  }

  /** Starts the peers, and runs for the planned length. */
  public void play() {
    begin(plan.length());
    finish(checkpoint());
  }

  /** Starts the peers, and runs for the planned length and on, as {@link OpenEnd} describes. */
  public OpenEnd.Outcome playOut(OpenEnd.Measures measures) {
    begin(YEAR_MS);
    Faults faults = plan.faults();
    double lastFault =
        DoubleStream.of(
                faults.failures().from(), faults.partition().from(), faults.partition().until())
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    return new OpenEnd(this, measures, site.size()).play(lastFault);
  }

  private void begin(double churnUntilMs) {
    peers.start((peer, number) -> schedule.change(peer, site.machines[peer], number, churnUntilMs));
    long steps = (long) Math.ceil(plan.length() / samples.period());
    try (Progress progress = new Progress("Messages", steps)) {
      for (long step = 1; time < plan.length(); step++) {
        advanceTo(Math.min(step * samples.period(), plan.length()));
        progress.advance(1);
      }
    }
  }

  /** Runs on to a time, and says how many samples it took on the way. */
  int advanceTo(double timeMs) {
    int taken = 0;
    for (; samples.due() < timeMs; taken++) {
      peers.clock.runUntil(samples.due());
      samples.take(peers.snapshot(samples.due()));
    }
    peers.clock.runUntil(timeMs);
    time = timeMs;
    return taken;
  }

  /** Gives what will put all accounts back to this moment. */
  Runnable checkpoint() {
    double then = time;
    Runnable ofPeers = peers.checkpoint(time);
    Runnable ofSamples = samples.checkpoint(peers.snapshot(time));
    return () -> {
      time = then;
      ofPeers.run();
      ofSamples.run();
    };
  }

  /** What the samplers give at this moment, apart from the time and the peers that are up. */
  List<Double> sampleNow() {
    return DoubleStream.of(samples.measure(peers.snapshot(time))).skip(2).boxed().toList();
  }

  void finish(Runnable checkpoint) {
    peers.finish(checkpoint);
  }

  /** The time in ms up to which it has run; once it has finished, its length. */
  public double time() {
    return time;
  }

  /** A sampled value at the end. */
  public double lastSample(String name) {
    return samples.last(name);
  }

  /** Notes each setting of the partition that had no effect. */
  public void noteIdlePartition(Idle idle) {
    schedule.noteIdlePartition(idle, peers.transport, time);
  }

  /** Whether any peer was drawn to fail. */
  public boolean anyFailed() {
    return !schedule.failed.isEmpty();
  }

  /** Adds what every run of messages reports. Call it after the workload has added its own. */
  public void reportTo(Result.Builder result) {
    Traffic traffic = peers.traffic;
    peers.trace.close();
    result
        .metric("messages", (double) peers.transport.messages())
        .metric("bytes", (double) traffic.bytes())
        .metric("delivered", (double) traffic.delivered())
        .metric("timeouts", (double) traffic.timeouts())
        .metric("control_messages", (double) site.controlMessages)
        .table("messages", traffic::byType)
        .table("peers", peerTable(site.hosts, site.machines, rates, schedule.cutOff, traffic))
        .table("samples", samples.table()::copy)
        .table("trace", peers.trace::table);
    site.reports.accept(result);
    site.notes.forEach(result::note);
    if (notesFamily) {
      site.familyNotes.forEach(result::note);
    }
    (time > plan.length() ? drawFaults(time) : schedule).notes.forEach(result::note);
  }

  /** Static, so that a result does not keep the peers' state alive. */
  private static Supplier<Table> peerTable(
      int[] hosts, int[] machines, List<Bandwidth.Rates> rates, BitSet cutOff, Traffic traffic) {
    return () ->
        Table.create(
                IntColumn.indexColumn("peer", hosts.length, 0), IntColumn.create("host", hosts))
            .addColumns(traffic.byPeer())
            .addColumns(
                DoubleColumn.create(
                    "up_mbps",
                    IntStream.of(machines).mapToDouble(machine -> rates.get(machine).up())),
                DoubleColumn.create(
                    "down_mbps",
                    IntStream.of(machines).mapToDouble(machine -> rates.get(machine).down())),
                BooleanColumn.create(
                    "cut_off", IntStream.range(0, hosts.length).mapToObj(cutOff::get)));
  }
}
