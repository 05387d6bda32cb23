package org.overlaylab.workload.internal.protocol;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.engine.Protocol;
import org.overlaylab.engine.Role;
import org.overlaylab.engine.Snapshot;
import org.overlaylab.engine.internal.Conditions;
import org.overlaylab.engine.internal.MessageTrace;
import org.overlaylab.engine.internal.Paths;
import org.overlaylab.engine.internal.Peers;
import org.overlaylab.engine.internal.Population;
import org.overlaylab.engine.internal.Roles;
import org.overlaylab.engine.internal.Traffic;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.mesh.internal.DisjointSets;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Heap;
import org.overlaylab.sim.internal.Progress;
import org.overlaylab.workload.internal.churn.FaultSchedule;
import org.overlaylab.workload.internal.churn.Scenario;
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

  public final FaultSchedule schedule;
  public final Paths paths;

  private final BuiltOverlay built;
  private final ProtocolPlan plan;
  private final double slowestRate;
  private final List<Bandwidth.Rates> rates;
  private final SampleLog<P> samples;

  private Supplier<Table> linkTraffic;
  private double time;
  private boolean lookedAhead;
  private long ownControl;
  private boolean notesFamily = true;

  /** Builds the overlay, and draws the faults and the bandwidths. */
  public ProtocolRun(Overlay overlay, ProtocolPlan plan, Function<Role, ? extends P> factory) {
    this(BuiltOverlay.of(overlay), plan, -1, factory);
  }

  /** The same on an overlay that is built, where one peer, or -1, has no limit on its uplink. */
  public ProtocolRun(
      BuiltOverlay built, ProtocolPlan plan, int server, Function<Role, ? extends P> factory) {
    this.built = built;
    this.plan = plan;
    samples =
        new SampleLog<>(
            plan.watch().sampleEvery(), plan.length() + plan.rest().after(), plan.rest().before());
    Heap.require(
        BYTES_A_SAMPLE * plan.length() / samples.period(), "Sampling as often as sampleEvery asks");
    schedule = drawFaults(plan.length());
    rates = new ArrayList<>(dealRates());
    if (server >= 0) {
      double down = ratesOf(server).down();
      rates.set(built.machines[server], new Bandwidth.Rates(Double.POSITIVE_INFINITY, down));
    }
    paths = plan.scenario().paths(built.wiring, built.overlay.topology(), built.hosts);
    linkTraffic = paths.traffic(0);
    slowestRate = Math.min(Conditions.Rates.slowest(rates), paths.slowestMbps());
    ProtocolPlan.Watch watch = plan.watch();
    MessageTrace trace =
        new MessageTrace(
            watch.trace(), plan.rest().before(), watch.traceFrom(), watch.tracePeers());
    Scenario scenario = plan.scenario();
    int[] peerOf = built.peersByMachine();
    Roles roles =
        new Roles(
            scenario.roles(),
            built.size(),
            scenario.stable(),
            machine -> peerOf[machine],
            scenario.seed());
    Population population = new Population(built.wiring, roles, plan.cores(), scenario.newcomers());
    peers = new Peers<>(population, conditions(), trace, scenario.seed(), factory);
    sample("up", all -> peers.clock.upCount());
    sample("messages", all -> (double) peers.transport.messages());
    sample("bytes", all -> (double) peers.traffic.bytes());
  }

  private FaultSchedule drawFaults(double lengthMs) {
    int[] peerOf = built.peersByMachine();
    return new FaultSchedule(
        plan.scenario(),
        built.size(),
        machine -> peerOf[machine],
        built.wiring::delay,
        lengthMs,
        BYTES_A_CHANGE);
  }

  /** By machine. */
  private List<Bandwidth.Rates> dealRates() {
    int[] hosts = new int[built.size()];
    IntStream.range(0, hosts.length)
        .forEach(peer -> hosts[built.machines[peer]] = built.hosts[peer]);
    return plan.scenario().rates(built.overlay.topology(), hosts);
  }

  private Conditions conditions() {
    return schedule.conditions(
        plan.rest().before(),
        isLimited() || paths.matter()
            ? new Conditions.Rates(
                peer -> ratesOf(peer).up(),
                peer -> ratesOf(peer).down(),
                plan.scenario().links().transport(),
                plan.scenario().links().equalSharing(),
                paths)
            : null);
  }

  /** A peer's rates up and down. */
  public Bandwidth.Rates ratesOf(int peer) {
    return rates.get(built.machines[peer]);
  }

  /** Whether any link has a limit. */
  public boolean isLimited() {
    return Double.isFinite(slowestRate());
  }

  /** The least rate of any link, in Mbit/s. */
  public double slowestRate() {
    return slowestRate;
  }

  /** The number of parts into which the overlay's links divide the peers, whoever is up. */
  public int components() {
    DisjointSets groups = new DisjointSets(built.size());
    IntStream.range(0, built.size())
        .forEach(peer -> built.wiring.neighbors(peer).forEach(other -> groups.merge(peer, other)));
    return (int) IntStream.range(0, built.size()).filter(peer -> groups.of(peer) == peer).count();
  }

  /** The node of the network on which a peer sits. */
  public int host(int peer) {
    return built.hosts[peer];
  }

  /** Each peer's id. */
  public long[] ids() {
    return IntStream.range(0, built.size()).mapToLong(built.ids).toArray();
  }

  /** For each machine, the peer that it is after the passes. */
  public int[] peersByMachine() {
    return built.peersByMachine();
  }

  /** The times, ascending, at which churn takes a peer down, brings it up and so on. Read only. */
  public double[] churnOf(int peer) {
    return schedule.churnOf(peer);
  }

  /** For a protocol that is the family's own, and so does use its settings. */
  public void leaveFamilyNotesToWorkload() {
    notesFamily = false;
  }

  /** The time after which no peer comes or goes, from the start of the planned length. */
  public double churnEnd() {
    return plan.rest().after() > 0 ? plan.length() : YEAR_MS;
  }

  /** The one-way delay in ms between two peers. */
  public double delay(int from, int to) {
    return built.wiring.delay(from, to);
  }

  /** Whether a pass waits for static lookups to act on. */
  public boolean steersLookups() {
    return built.steersLookups;
  }

  /** Adds so many of the protocol's messages to those of the passes. */
  public void countAsControl(long messages) {
    ownControl += messages;
  }

  /** The samples so far. */
  public Table samples() {
    return samples.table();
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
    begin(churnEnd());
    Scenario scenario = plan.scenario();
    double lastFault =
        DoubleStream.of(
                scenario.failures().from(),
                scenario.partition().from(),
                scenario.partition().until())
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    return new OpenEnd(this, measures, built.size()).play(plan.rest().before() + lastFault);
  }

  private void begin(double churnUntilMs) {
    peers.start(
        (peer, number) -> {
          double at = schedule.change(peer, built.machines[peer], number, churnUntilMs);
          if (number == 0 && schedule.startsAway(peer)) {
            return 0;
          }
          return plan.rest().after() > 0 && at > plan.length()
              ? Double.POSITIVE_INFINITY
              : plan.rest().before() + at;
        });
    long steps = (long) Math.ceil(plan.end() / samples.period());
    try (Progress progress = new Progress("Messages", steps)) {
      for (long step = 1; time < plan.end(); step++) {
        advanceTo(Math.min(step * samples.period(), plan.end()));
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
    Supplier<Table> ofLinks = paths.traffic(time);
    return () -> {
      time = then;
      linkTraffic = ofLinks;
      ofPeers.run();
      ofSamples.run();
    };
  }

  /** What the samplers give at this moment, apart from the time and the peers that are up. */
  List<Double> sampleNow() {
    return DoubleStream.of(samples.measure(peers.snapshot(time))).skip(2).boxed().toList();
  }

  void finish(Runnable checkpoint) {
    double reached = time;
    peers.finish(checkpoint);
    lookedAhead = time < reached;
  }

  /** Whether the peers ran on beyond the time that the accounts cover. */
  public boolean lookedAhead() {
    return lookedAhead;
  }

  /** The time in ms up to which it has run; once it has finished, its length. */
  public double time() {
    return time;
  }

  /** A sampled value at the end. */
  public double lastSample(String name) {
    return samples.last(name);
  }

  /** Whether any peer was drawn to fail. */
  public boolean anyFailed() {
    return !schedule.failed.isEmpty();
  }

  /** Adds what every run of messages reports. Call it after the workload has added its own. */
  public void reportTo(Result.Builder result) {
    Traffic traffic = peers.traffic;
    peers.trace.close();
    Roles roles = peers.roles;
    Supplier<Table> byPeer =
        peerTable(built.hosts, built.machines, rates, schedule.cutOff, traffic);
    result
        .metric("messages", (double) peers.transport.messages())
        .metric("bytes", (double) traffic.bytes())
        .metric("delivered", (double) traffic.delivered())
        .metric("timeouts", (double) traffic.timeouts())
        .metric("control_messages", (double) (built.controlMessages + ownControl))
        .table("messages", traffic::byType)
        .table("peers", () -> roles.label(byPeer.get(), "peer"))
        .table("samples", samples.table()::copy)
        .table("trace", peers.trace::table);
    paths.reportTo(result, linkTraffic);
    built.reports.accept(result);
    built.notes.forEach(result::note);
    if (notesFamily) {
      built.familyNotes.forEach(result::note);
    }
    (time > plan.end() && plan.rest().after() == 0
            ? drawFaults(time - plan.rest().before())
            : schedule)
        .notes.forEach(result::note);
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
