package org.overlaylab.workload.internal.living;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.internal.Carrier;
import org.overlaylab.engine.internal.Clock;
import org.overlaylab.overlay.Hooks;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.living.FingerRule;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.Tunable;
import org.overlaylab.sim.internal.Idle;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.sim.internal.Progress;
import org.overlaylab.workload.internal.Simulation;
import org.overlaylab.workload.internal.churn.FaultSchedule;
import org.overlaylab.workload.internal.churn.Scenario;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** One run of the living protocol: it schedules the phases and collects the result. */
public final class LiveRun {
  private static final int SAMPLES = 60;
  private static final double MOSTLY = 0.8;
  private static final int BYTES_A_CHANGE = 80;

  private final Plan plan;
  private final Simulation simulation;
  private final Hooks network;
  private final long[] ids;
  private final @Nullable Node[] sessions;
  private final Clock clock;
  private final Carrier transport;
  private final Roster roster;
  private final Post post;
  private final Requests requests;
  private final Keys keys;
  private final Ring ring;
  private final Census census;
  private final LookupRecords lookups;
  private final FaultSchedule schedule;
  private final BitSet away = new BitSet();
  private final Rng timers;
  private final Rng catalogue;
  private final double lookupsStart;
  private final double end;
  private boolean churned;
  private boolean stabilized;
  private boolean repaired;

  /** Takes the hosts and ids of the plain overlay, so that both are the same ring. */
  public LiveRun(Overlay plain, @Nullable FingerRule rule, Plan plan) {
    int size = plain.size();
    this.plan = plan;
    simulation = Simulation.start(plain);
    network = simulation.view(random("network"));
    ids = new long[size];
    Arrays.setAll(ids, network::id);
    sessions = new Node[size];
    clock = new Clock(size);
    roster = new Roster(ids);
    clock.prefetchPeers(roster::prefetch);
    Scenario faults = plan.load().faults();
    schedule =
        new FaultSchedule(
            faults, size, peer -> peer, network::delay, plan.phases().lookups(), BYTES_A_CHANGE);
    IntStream.range(0, size).filter(schedule::startsAway).forEach(away::set);
    if (away.cardinality() == size) {
      // Somebody must take the documents. They all leave as the lookups begin.
      away.clear();
    }
    lookupsStart = size * plan.phases().joinEvery() + plan.phases().quiet();
    transport = new Carrier(clock, size, schedule.conditions(lookupsStart, null), plan.seed());
    post = new Post(clock, transport, roster, network, faults);
    requests = new Requests(clock, post, roster, plan.upkeep().timeout());
    keys = new Keys(requests, roster, random("heirs"));
    Fingers fingers = new Fingers(post, requests, roster, network, rule);
    ring = new Ring(clock, post, requests, roster, fingers, keys, random("contacts"));
    lookups = new LookupRecords(plan.load().lookups());
    timers = random("timers");
    catalogue = random("documents");
    end = lookupsStart + plan.phases().lookups() + plan.phases().quiet();
    census =
        new Census(roster, schedule.cutOff, rule != null, plan.load().documents(), lookupsStart);
  }

  /** Runs it, and notes those of the description's and Chord's settings that had no effect. */
  public Result run(Tunable<?> description, Tunable<?> chord, Result.Builder result) {
    scheduleJoinsAndInserts();
    scheduleDepartures();
    scheduleLookups();
    double step = 1000 * Math.ceil(end / SAMPLES / 1000);
    // Aligned so that one sample falls on the start of the lookups.
    int before = (int) (lookupsStart / step);
    int count = before + 1 + (int) ((end - lookupsStart) / step);
    try (Progress progress = new Progress("Living Chord", count)) {
      clock.series(
          lookupsStart - before * step,
          step,
          count,
          sample -> {
            census.sample((sample - before) * step / 1000);
            progress.advance(1);
          });
      clock.runUntil(Double.POSITIVE_INFINITY);
    }
    lookups.reportTo(result);
    census.reportTo(result);
    reportMessages(result);
    addNotes(description, chord, result);
    return result.build();
  }

  private void addNotes(Tunable<?> description, Tunable<?> chord, Result.Builder result) {
    Idle idle = new Idle(description, result);
    Notes.assumptionsOf(network.topology().notes()).forEach(result::note);
    schedule.notes.forEach(result::note);
    schedule.noteIdle(idle, transport.stoppedAtCut() > 0, end - lookupsStart);
    if (plan.load().faults().links().loss() > 0) {
      result.note(
          "The living ring sends nothing twice: one lost message makes a peer give up a live one until it is found again. For peers that try again, use lookups(n).loss(…).");
    }
    boolean anyLost =
        churned
            || !schedule.failed.isEmpty()
            || plan.load().faults().links().loss() > 0
            || transport.stoppedAtCut() > 0;
    idle.when(!churned, "no peer left by churn", "graceful");
    if (roster.count() < MOSTLY * clock.upCount()) {
      result.note(
          "At the end over a fifth of the peers that were up had not managed to join (see members). The other metrics cover only the members, and a small ring scores well.");
    }
    if (!stabilized) {
      result.note("No peer stabilised, as the run ended first. Shorten stabilizeEvery.");
    }
    if (!repaired) {
      result.note("No peer repaired its fingers, as the run ended first. Shorten repairEvery.");
    }
    idle.when(!requests.metSilence, "every request was answered", "timeout");
    new Idle(chord, result).when(!anyLost, "no successor departed", "successors");
  }

  private void scheduleJoinsAndInserts() {
    int[] order = random("joins").permutation(ids.length);
    double gap = plan.phases().joinEvery();
    int[] founders = IntStream.of(order).filter(peer -> !away.get(peer)).toArray();
    clock.series(0, gap, founders.length, turn -> start(founders[turn]));
    int documents = plan.load().documents();
    double insertGap = gap * order.length / documents;
    Rng sources = random("inserts");
    clock.series(
        insertGap / 2,
        insertGap,
        documents,
        document -> insert(key(document), roster.any(sources)));
  }

  private void insert(long key, int source) {
    requests.search(
        Kind.INSERT, source, key, owner -> keys.store(roster.member(owner), List.of(key)));
  }

  /** The same peers fail, and at the same times, as in {@code lookups(…)} with this seed. */
  private void scheduleDepartures() {
    Rng manners = random("graceful");
    double length = plan.phases().lookups();
    for (int peer = 0; peer < ids.length; peer++) {
      int address = peer;
      boolean churns = !schedule.failed.get(peer);
      double[] times = schedule.changes(peer);
      // One that is away at the start has not joined, and so has no need to leave.
      for (int i = away.get(peer) ? 1 : 0; i < times.length; i++) {
        double time = times[i];
        boolean graceful = churns && manners.chance(plan.load().graceful());
        if (time <= length) {
          churned |= churns;
          clock.at(lookupsStart + time, nobody -> toggle(address, graceful));
        }
      }
    }
  }

  private void scheduleLookups() {
    int count = plan.load().lookups();
    double gap = plan.phases().lookups() / count;
    Rng queries = random("queries");
    clock.series(lookupsStart + gap / 2, gap, count, lookup -> lookUp(queries.fork(lookup)));
  }

  private void lookUp(Rng random) {
    if (roster.count() == 0) {
      return;
    }
    long key = key(random.nextInt(plan.load().documents()));
    // By address, not by the order of arrival, so that a pass leaves the sources as they were.
    int drawn = random.nextInt(ids.length);
    Node source = roster.member(roster.has(drawn) ? drawn : roster.any(random));
    double sent = clock.now();
    lookups.rows.add(
        new LookupRecords.Row(
            (sent - lookupsStart) / 1000,
            source.address,
            key,
            row ->
                requests.search(
                    Kind.LOOKUP, source.address, key, at -> reach(row, source, sent, at))));
  }

  private void reach(LookupRecords.Row row, Node source, double sent, int peer) {
    row.delivered = roster.owner(row.key) == peer;
    row.found = roster.member(peer).keys.contains(row.key);
    if (row.delivered) {
      row.latency = clock.now() - sent;
      row.direct = network.delay(source.address, peer);
    }
    post.answer(Kind.LOOKUP, peer, source, home -> {});
  }

  private void toggle(int address, boolean graceful) {
    Node peer = sessions[address];
    if (peer == null || !peer.isRunning()) {
      start(address);
    } else if (graceful) {
      ring.leave(peer);
    } else {
      ring.fail(peer);
    }
  }

  private void start(int address) {
    Node peer = new Node(address, roster.pointers, plan.upkeep().successors());
    sessions[address] = peer;
    clock.toggle(address);
    ring.join(peer);
    double stabilize = plan.upkeep().stabilizeEvery();
    double repair = plan.upkeep().repairEvery();
    repeat(
        peer,
        timers.uniform(0.5, 1.5) * stabilize,
        stabilize,
        member -> {
          stabilized = true;
          ring.check(member);
        });
    repeat(
        peer,
        timers.uniform(0.5, 1.5) * repair,
        repair,
        member -> {
          repaired = true;
          ring.repair(member);
        });
  }

  /** Timers stop at the end, after which the messages in flight drain away. */
  private void repeat(Node peer, double wait, double period, Consumer<Node> action) {
    if (clock.now() + wait <= end) {
      clock.after(
          peer.address,
          wait,
          address -> {
            action.accept(peer);
            repeat(peer, period, period, action);
          });
    }
  }

  private void reportMessages(Result.Builder result) {
    post.add(Kind.PROBE, simulation.controlMessages());
    long[] sent = Stream.of(Kind.values()).mapToLong(post::sent).toArray();
    long control = Stream.of(Kind.values()).filter(Kind::isControl).mapToLong(post::sent).sum();
    result.metric("control_messages", (double) control);
    for (Kind kind : Kind.values()) {
      result.metric("messages_" + kind.label(), (double) post.sent(kind));
    }
    result.table(
        "messages",
        () ->
            Table.create(
                StringColumn.create("kind", Stream.of(Kind.values()).map(Kind::label)),
                LongColumn.create("messages", sent)));
  }

  private long key(int document) {
    return catalogue.fork(document).nextLong() & Ids.MAX;
  }

  private Rng random(String purpose) {
    return Rng.of(plan.seed(), purpose);
  }
}
