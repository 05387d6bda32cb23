package org.overlaylab.workload.internal.protocol;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.engine.Protocol;
import org.overlaylab.engine.Snapshot;
import org.overlaylab.engine.internal.Conditions;
import org.overlaylab.engine.internal.MessageTrace;
import org.overlaylab.engine.internal.Peers;
import org.overlaylab.engine.internal.Traffic;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.mesh.internal.Groups;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Heap;
import org.overlaylab.sim.internal.Idle;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.sim.internal.Progress;
import org.overlaylab.workload.internal.churn.Fates;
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
  private static final double BYTES_A_PEER = 400;
  private static final double BYTES_A_SAMPLE = 200;
  private static final int BYTES_A_CHANGE = 16;

  /** The peers, for a workload that gives them jobs and reads their state. */
  public final Peers<P> peers;

  private final Site site;
  private final ProtocolPlan plan;
  private final Fates fates;
  private final double slowestRate;
  private final List<Bandwidth.Rates> rates;
  private final Map<String, ToDoubleFunction<Snapshot<P>>> samplers = new LinkedHashMap<>();
  private final Table samples = Table.create();

  private boolean notesFamily = true;

  /** Builds the overlay, and draws the faults and the bandwidths. */
  public ProtocolRun(Overlay overlay, ProtocolPlan plan, Supplier<? extends P> factory) {
    Heap.require(BYTES_A_PEER * overlay.size(), "A protocol on " + overlay.size() + " peers");
    Heap.require(
        BYTES_A_SAMPLE * plan.length() / plan.watch().sampleEvery(),
        "Sampling as often as sampleEvery asks");
    this.plan = plan;
    site = Site.of(overlay);
    int[] peerOf = site.peersByMachine();
    fates =
        new Fates(
            plan.faults(),
            site.size(),
            machine -> peerOf[machine],
            site.wiring::delay,
            plan.length(),
            plan.seed(),
            BYTES_A_CHANGE);
    rates = dealRates();
    slowestRate = Conditions.Rates.slowest(rates);
    ProtocolPlan.Watch watch = plan.watch();
    MessageTrace trace = new MessageTrace(watch.trace(), watch.traceFrom(), watch.tracePeers());
    peers = new Peers<>(site.wiring, conditions(), trace, plan.seed(), factory);
    sample("up", all -> peers.clock.upCount());
    sample("messages", all -> (double) peers.transport.messages());
    sample("bytes", all -> (double) peers.traffic.bytes());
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
    return fates.conditions(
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
    Groups groups = new Groups(site.size());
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
    return fates.churnOf(peer);
  }

  /** For a protocol that is the family's own, and so does use its settings. */
  public void leaveFamilyNotesToWorkload() {
    notesFamily = false;
  }

  /** Adds a column to the samples. */
  public void sample(String name, ToDoubleFunction<Snapshot<P>> measure) {
    samplers.put(name, measure);
  }

  /** Starts the peers, and runs to the end. */
  public void play() {
    samples.addColumns(DoubleColumn.create("time_ms"));
    samplers.keySet().forEach(name -> samples.addColumns(DoubleColumn.create(name)));
    peers.start(fates::changes);
    long steps = (long) Math.ceil(plan.length() / plan.watch().sampleEvery());
    try (Progress progress = new Progress("Messages", steps)) {
      for (long step = 0; step <= steps; step++) {
        double time = Math.min(step * plan.watch().sampleEvery(), plan.length());
        peers.clock.runUntil(time);
        takeSample(peers.snapshot(time));
        progress.advance(step == 0 ? 0 : 1);
      }
    }

    peers.finish();
  }

  private void takeSample(Snapshot<P> all) {
    samples.doubleColumn("time_ms").append(all.now());
    samplers.forEach(
        (name, measure) -> {
          try {
            samples.doubleColumn(name).append(measure.applyAsDouble(all));
          } catch (CancellationException e) {
            throw e;
          } catch (RuntimeException e) {
            throw new IllegalStateException(
                "The sample " + name + " failed at " + Numbers.exact(all.now()) + " ms: " + e, e);
          }
        });
  }

  /** A sampled value at the end. */
  public double lastSample(String name) {
    return samples.doubleColumn(name).getDouble(samples.rowCount() - 1);
  }

  /** Notes each setting of the partition that had no effect. */
  public void noteIdlePartition(Idle idle) {
    fates.noteIdlePartition(idle, peers.transport, plan.length());
  }

  /** Whether any peer was drawn to fail. */
  public boolean anyFailed() {
    return !fates.failed.isEmpty();
  }

  /** Adds what every run of messages reports. Call it after the workload has added its own. */
  public void reportTo(Result.Builder result) {
    Traffic traffic = peers.traffic;
    result
        .metric("messages", (double) peers.transport.messages())
        .metric("bytes", (double) traffic.bytes())
        .metric("delivered", (double) traffic.delivered())
        .metric("timeouts", (double) traffic.timeouts())
        .metric("control_messages", (double) site.controlMessages)
        .table("messages", traffic::byType)
        .table("peers", peerTable(site.hosts, site.machines, rates, fates.cutOff, traffic))
        .table("samples", samples::copy)
        .table("trace", peers.trace::table);
    site.reports.accept(result);
    site.notes.forEach(result::note);
    if (notesFamily) {
      site.familyNotes.forEach(result::note);
    }
    fates.notes.forEach(result::note);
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
