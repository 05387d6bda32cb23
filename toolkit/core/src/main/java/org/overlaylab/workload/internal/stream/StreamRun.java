package org.overlaylab.workload.internal.stream;

import java.util.BitSet;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.overlaylab.engine.Protocol;
import org.overlaylab.engine.Role;
import org.overlaylab.engine.internal.Clock;
import org.overlaylab.engine.internal.Conditions;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Run;
import org.overlaylab.protocol.stream.ChunkSchedule;
import org.overlaylab.protocol.stream.Neighbor;
import org.overlaylab.protocol.stream.PullMesh;
import org.overlaylab.protocol.stream.StreamListener.Event;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Idle;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.workload.internal.Simulation;
import org.overlaylab.workload.internal.churn.Scenario;
import org.overlaylab.workload.internal.protocol.BuiltOverlay;
import org.overlaylab.workload.internal.protocol.ProtocolPlan;
import org.overlaylab.workload.internal.protocol.ProtocolRun;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** One run of a stream, from the first join to the last deadline. */
public final class StreamRun {
  private static final double BYTES_A_PEER = 3000;
  private static final double NEARLY_ALWAYS = 0.8;
  private static final int PROBE_BYTES = PullMesh.CONTROL_BYTES + Conditions.DATAGRAM_HEADER;

  /** A fifth of the pathfinder's default limit. */
  private static final double NOTABLE_PROBE_MS = 0.5;

  /** The peers and their conditions. */
  public final ProtocolRun<Protocol> run;

  private final StreamPlan plan;
  private final ChunkSchedule content;
  private final double length;
  private final Simulation simulation;
  private final Run network;
  private final Clock clock;
  private final StreamWorld world;
  private final StreamLog log;
  private int played;

  /**
   * Builds the overlay and its peers.
   *
   * @param mayShortCut false to send every message, even where {@link StreamWorld} need not
   */
  public StreamRun(Overlay overlay, StreamPlan plan, boolean mayShortCut) {
    this.plan = plan;
    content = plan.content();
    length = plan.span().length();
    Scenario scenario = plan.scenario();
    simulation = Simulation.start(overlay);
    network = simulation.view(Rng.of(scenario.seed(), "stream"));
    run =
        new ProtocolRun<>(
            new BuiltOverlay(overlay, simulation),
            new ProtocolPlan(
                length,
                new ProtocolPlan.Rest(0, 0),
                scenario,
                1,
                new ProtocolPlan.Watch(0, 0, 0, List.of())),
            plan.ownSourceUplink() ? PullMesh.SOURCE : -1,
            this::newPeer);
    clock = run.peers.clock;
    boolean reliable =
        !run.isLimited()
            && !run.paths.matter()
            && scenario.links().loss() + scenario.links().jitter() == 0
            && run.schedule.cutOff.isEmpty();
    log = new StreamLog(network, plan, clock);
    world = new StreamWorld(run.peers, network, plan, log, mayShortCut && reliable);
    run.peers.prefetchState(state -> ((PullMesh) state).prefetch());
    keepSourceConnected();
  }

  private Protocol newPeer(Role role) {
    return new PullMesh(plan.rules(), world, world.passes, log);
  }

  /** Another peer is cut off in its place, or the source's side would decide the result. */
  private void keepSourceConnected() {
    BitSet cutOff = run.schedule.cutOff;
    if (cutOff.get(PullMesh.SOURCE)) {
      boolean regional = plan.scenario().regional();
      IntStream.of(world.joinOrder)
          .filter(peer -> !cutOff.get(peer))
          .boxed()
          .min(Comparator.comparingDouble(p -> regional ? network.delay(PullMesh.SOURCE, p) : 0))
          .ifPresent(cutOff::set);
      cutOff.clear(PullMesh.SOURCE);
    }
  }

  /** About the most memory that a stream to so many peers holds. */
  public static double bytes(int peers, StreamPlan plan) {
    double buffers = plan.content().chunks() / 2.0;
    double rows = plan.span().length() / 1000;
    return peers * (BYTES_A_PEER + buffers + 200.0 * plan.rules().pulling().requests())
        + 200 * rows;
  }

  /** Runs the stream. */
  public void reportTo(Result.Builder result) {
    simulation.streamProtocols().forEach(protocol -> protocol.start(world.passes));
    long messagesBefore = controlMessages();
    Timeline timeline = new Timeline(log, messagesBefore);
    start();
    double peerSeconds = 0;
    IntSummaryStatistics physical = new IntSummaryStatistics();
    for (double start = 0; start < length; start += 1000) {
      double end = Math.min(start + 1000, length);
      clock.runUntil(end);
      physical = log.present().mapToInt(peer -> peer.links().physical()).summaryStatistics();
      timeline.addRow((int) physical.getCount(), physical.getAverage(), controlMessages());
      peerSeconds += (double) physical.getCount() * (end - start) / 1000;
    }
    result
        .table("seconds", timeline.table()::copy)
        .table("links", links()::copy)
        .metric("physical_neighbors", physical.getAverage())
        .metric("control_rate", (controlMessages() - messagesBefore) / peerSeconds)
        .metric("control_messages", (double) controlMessages());
    run.paths.reportTo(result, run.paths.traffic(length));
    Consumer<Result.Builder> reports = simulation.reports();
    double timeouts = log.countOf(Event.TIMEOUT);
    double refusals = log.countOf(Event.REFUSAL);

    playOut();
    log.reportTo(result);
    result.metric("timeouts", timeouts).metric("refusals", refusals);
    run.peers.roles.reportTo(result, log::reportViewing);
    addNotes(result, physical.getSum() > 0);
    reports.accept(result.table("peers", peers()::copy).table("networks", log.networks()::copy));
  }

  /** Nobody comes or goes after the end, since a trace of churn may end there. */
  private void start() {
    run.peers.allowAnyBacklog();
    run.peers.start(
        (peer, number) -> {
          double time = run.schedule.change(peer, peer, number, 0);
          return time < length ? time : Double.POSITIVE_INFINITY;
        });
    int live = content.isFile() ? 0 : plan.span().chunks();
    clock.series(content.window(), content.interval(), live, chunk -> log.play(played++));
  }

  /** The last chunks that count still have until their deadlines. */
  private void playOut() {
    int chunks = plan.span().chunks();
    for (double time = length;
        !content.isFile() && log.present().anyMatch(peer -> peer.wantsAnyBefore(chunks));
        time += 1000) {
      clock.runUntil(time + 1000);
    }
    while (played < chunks) {
      log.play(played++);
    }
  }

  private long controlMessages() {
    return simulation.controlMessages() + run.peers.transport.messages() - log.allSent;
  }

  /** A row for each link that two peers, both up, agree on. */
  private Table links() {
    IntColumn from = IntColumn.create("peer");
    IntColumn to = IntColumn.create("neighbor");
    StringColumn kind = StringColumn.create("kind");
    DoubleColumn rtt = DoubleColumn.create("rtt_ms");
    for (PullMesh peer : log.present().toList()) {
      for (int index = 0; index < peer.links().count(); index++) {
        Neighbor link = peer.links().get(index);
        int address = peer.links().address(index);
        PullMesh other = peer.index() < address ? log.present(address) : null;
        if (other != null && other.links().indexOf(peer.index()) >= 0) {
          from.append(peer.index());
          to.append(address);
          kind.append(link.isPhysical() ? "physical" : "logical");
          rtt.append(link.rtt());
        }
      }
    }
    return Table.create(from, to, kind, rtt);
  }

  private Table peers() {
    Table table = log.peerTable(network);
    if (run.isLimited()) {
      table.addColumns(
          DoubleColumn.create("up_mbps", all().mapToDouble(peer -> run.ratesOf(peer).up())),
          DoubleColumn.create("down_mbps", all().mapToDouble(peer -> run.ratesOf(peer).down())));
    }
    if (!run.schedule.cutOff.isEmpty()) {
      table.addColumns(BooleanColumn.create("cut_off", all().mapToObj(run.schedule.cutOff::get)));
    }
    return run.peers.roles.label(table, "peer");
  }

  private IntStream all() {
    return IntStream.range(0, network.size());
  }

  /** The ms that a chunk takes of a peer's uplink. */
  private double upTime(int peer) {
    return plan.rules().serving().chunkBytes() * Conditions.Rates.msAByte(run.ratesOf(peer).up());
  }

  /** Notes the settings of which only the run can tell that they had no effect. */
  public void noteIdle(Idle idle) {
    run.schedule.noteIdle(idle, run.peers.transport.stoppedAtCut() > 0, clock.now());
    idle.when(
        !content.isFile() && log.countOf(Event.URGENT) == 0,
        "no chunk on offer came that near its deadline",
        "urgent");
    idle.when(
        all().skip(1).allMatch(peer -> upTime(peer) > plan.rules().serving().uploadTime()),
        "every uplink is slower",
        "upload");
    idle.when(!world.hasStopped, "no message met another metro's address translation", "nat");
  }

  private void addNotes(Result.Builder result, boolean anyPhysical) {
    double lastJoin = (network.size() - 1) * plan.joinEvery();
    if (lastJoin >= plan.span().steadyFrom(content)) {
      result.note(
          "The last peer is due to join at "
              + Numbers.brief(lastJoin / 1000)
              + " s, too late for a steady state. Stream for longer, or lower joinEvery(…).");
    }
    if (!simulation.streamProtocols().isEmpty() && !anyPhysical) {
      result.note(
          "No peer has a physical neighbour, so a pass that needs them did nothing."
              + " Passes.pathfinder() finds them, if its limitRtt(…) suits the network.");
    }
    double probeMs = 2 * PROBE_BYTES * Conditions.Rates.msAByte(run.slowestRate());
    if (!simulation.streamProtocols().isEmpty() && probeMs > NOTABLE_PROBE_MS) {
      result.note(
          "The slowest link adds "
              + Numbers.rounded(probeMs, 2)
              + " ms to the RTT that a probe measures, so fewer peers seem near. Allow for that in limitRtt(…).");
    }
    if (run.isLimited() && 2 * log.countOf(Event.HELD_BACK) > log.countOf(Event.OFFERED)) {
      result.note(
          "In most periods a peer used up its requests and got them all answered, so that limit set the pace, not the bandwidth. Raise requests(…).");
    }
    double busy = log.sentBy(PullMesh.SOURCE) * upTime(PullMesh.SOURCE);
    if (!content.isFile() && busy > NEARLY_ALWAYS * length && log.missedMany()) {
      result.note(
          "The source's uplink was busy nearly all the time, which may be why chunks came late. Give it a limit of its own with sourceUpload(…).");
    }
    run.schedule.notes.forEach(result::note);
  }
}
