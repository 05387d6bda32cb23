package org.overlaylab.workload.internal.stream;

import java.util.BitSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.overlaylab.engine.internal.Clock;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Run;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Idle;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.workload.internal.Simulation;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.Table;

/** One run of a stream, from the first join to the last deadline. */
public final class StreamRun {
  private static final double BYTES_A_PEER = 1500;

  private final StreamPlan plan;
  private final StreamPlan.Content content;
  private final Simulation simulation;
  private final Run run;
  private final RunningSwarm swarm;

  /** Builds the overlay and its swarm. */
  public StreamRun(Overlay overlay, StreamPlan plan) {
    requireRoom(overlay.size(), plan);
    this.plan = plan;
    content = plan.content();
    simulation = Simulation.start(overlay);
    run = simulation.view(Rng.of(plan.seed(), "stream"));
    swarm = new RunningSwarm(run, plan);
  }

  /** About the most memory that a stream to so many peers holds. */
  public static double bytes(int peers, StreamPlan plan) {
    double buffers = 24.0 * Buffers.words(plan.content().chunks());
    double rows = plan.content().length() / 1000;
    return peers * (BYTES_A_PEER + buffers + 16.0 * plan.pulling().requests()) + 200 * rows;
  }

  private static void requireRoom(int peers, StreamPlan plan) {
    String job = "A stream of " + plan.content().chunks() + " chunks to " + peers + " peers";
    double words = Buffers.words(plan.content().chunks());
    double requests = plan.pulling().requests();
    if (peers > Clock.MOST_PEERS || peers * Math.max(2 * words, requests) > 2e9) {
      throw new IllegalArgumentException(job + " is too large. Use fewer peers or chunks.");
    }
  }

  /** Runs the stream. */
  public void reportTo(Result.Builder result) {
    simulation.streamProtocols().forEach(protocol -> protocol.start(swarm));
    swarm.start();
    swarm.clock.at(0, nobody -> produce());
    long messagesBefore = controlMessages();
    Timeline timeline = new Timeline(swarm.ledger, messagesBefore);
    double peerSeconds = 0;
    for (double start = 0; start < content.length(); start += 1000) {
      double end = Math.min(start + 1000, content.length());
      swarm.clock.runUntil(end);
      timeline.addRow(swarm.attendance.count(), physicalNeighbors(), controlMessages());
      peerSeconds += swarm.attendance.count() * (end - start) / 1000;
    }
    result.table("seconds", timeline.table()::copy);
    result.table("links", swarm.links.table(swarm.clock)::copy);
    result.metric("physical_neighbors", physicalNeighbors());
    result.metric("control_rate", (controlMessages() - messagesBefore) / peerSeconds);
    result.metric("control_messages", (double) controlMessages());
    Consumer<Result.Builder> reports = simulation.reports();
    addNotes(result);

    playOut();
    swarm.ledger.reportTo(result, swarm.buffers);
    Table peers = swarm.ledger.peerTable(run);
    swarm.lines.addRatesTo(peers);
    swarm.lines.noteBottlenecks(swarm.ledger, swarm.scheduler.heldBackShare(), result);
    BitSet cutOff = swarm.attendance.schedule.cutOff;
    if (!cutOff.isEmpty()) {
      peers.addColumns(
          BooleanColumn.create("cut_off", IntStream.range(0, run.size()).mapToObj(cutOff::get)));
    }
    Table networks = swarm.ledger.networks();
    reports.accept(result.table("peers", peers::copy).table("networks", networks::copy));
  }

  private long controlMessages() {
    return simulation.controlMessages() + swarm.transport.messages();
  }

  /** How near its deadline a chunk came while it competed with another for a peer's request. */
  public double leastTimeToDeadline() {
    return swarm.scheduler.leastTimeToDeadline;
  }

  /** The least rate of any peer's link, in Mbit/s. */
  public double slowestRate() {
    return swarm.lines.slowestMbps;
  }

  /** Whether no viewer's uplink is fast enough to reach the limit in chunks a second. */
  public boolean linesHideUploadLimit() {
    return IntStream.range(0, run.size())
        .allMatch(
            peer ->
                peer == swarm.ledger.source
                    || swarm.lines.upTime(peer) > plan.pulling().uploadTime());
  }

  /** Notes each setting of the partition that had no effect. */
  public void noteIdlePartition(Idle idle) {
    swarm.attendance.schedule.noteIdle(idle, swarm.transport.stoppedAtCut() > 0, swarm.clock.now());
  }

  private void produce() {
    Buffers buffers = swarm.buffers;
    do {
      if (!content.isFile()) {
        swarm.clock.at(content.deadline(buffers.born()), nobody -> playOldest());
      }
      swarm.transfers.produce();
    } while (content.isFile() && buffers.born() < content.chunks());
    if (buffers.born() < content.chunks()) {
      swarm.clock.at(content.birth(buffers.born()), nobody -> produce());
    }
  }

  private void playOldest() {
    swarm.ledger.play(swarm.buffers.oldest(), swarm.attendance, swarm.buffers);
    swarm.buffers.expireOldest();
  }

  /** The source has stopped, but its last chunks still have until their deadlines. */
  private void playOut() {
    for (double time = content.length(); !content.isFile() && anyWanted(); time += 1000) {
      swarm.clock.runUntil(time + 1000);
    }
    while (swarm.buffers.oldest() < swarm.buffers.born()) {
      playOldest();
    }
  }

  private boolean anyWanted() {
    return swarm.attendance.stream().anyMatch(swarm.buffers::wantsAny);
  }

  private double physicalNeighbors() {
    return swarm.attendance.stream().map(swarm::physicalCount).average().orElse(Double.NaN);
  }

  private void addNotes(Result.Builder result) {
    double lastJoin = (run.size() - 1) * plan.joining().interval();
    if (lastJoin >= content.steadyFrom(plan.steady())) {
      result.note(
          "The last peer is due to join at "
              + Numbers.brief(lastJoin / 1000)
              + " s, too late for a steady state. Stream for longer, or lower joinEvery(…).");
    }
    if (!simulation.streamProtocols().isEmpty() && physicalNeighbors() == 0) {
      result.note(
          "No peer has a physical neighbour, so a pass that needs them did nothing."
              + " Passes.pathfinder() finds them, if its limitRtt(…) suits the network.");
    }
    swarm.attendance.schedule.notes.forEach(result::note);
  }
}
