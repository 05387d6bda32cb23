package org.overlaylab.workload.internal;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.engine.internal.Clock;
import org.overlaylab.engine.internal.Paths;
import org.overlaylab.engine.internal.Roles;
import org.overlaylab.engine.internal.Wiring;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Route;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Idle;
import org.overlaylab.sim.internal.Progress;
import org.overlaylab.workload.internal.churn.FaultSchedule;
import org.overlaylab.workload.internal.churn.Scenario;

/** One run of a lookup workload. */
public final class LookupRun {
  /** The memory that the log needs. */
  public static final double BYTES_A_LOOKUP = 56;

  private static final int BYTES_A_CHANGE = 8;

  private final LookupPlan plan;
  private final Scenario scenario;
  private final Simulation simulation;
  private final Wire wire;
  private final Substrate substrate;
  private final Queries queries;
  private final LookupLog log;
  private final Paths paths;

  /** By machine, since passes may move peers during the run. */
  private final FaultSchedule schedule;

  /** The machines on which a newcomer waits for a repair to take it in. */
  private final BitSet arrived = new BitSet();

  private final Rng standIns;
  private final Trace trace = new Trace();
  private boolean failed;
  private int done;
  private int repairs;
  private int explained = -1;
  private @Nullable Route explanation;

  /** Builds the overlay and draws the queries. */
  public LookupRun(Overlay overlay, LookupPlan plan) {
    this.plan = plan;
    scenario = plan.scenario();
    simulation = Simulation.start(overlay);
    wire = simulation.wire;
    wire.delivery = plan.delivery();
    substrate = simulation.substrate;
    queries = new Queries(plan, wire, substrate.members());
    log = new LookupLog(queries, wire.topology.hasPaths(), substrate.isIterative());
    wire.load = plan.load() ? new LoadMeter(wire) : null;
    standIns = Rng.of(scenario.seed(), "stand-ins");
    schedule =
        new FaultSchedule(
            scenario,
            wire.size(),
            machine -> machine,
            wire::machineDelay,
            plan.durationMs(),
            BYTES_A_CHANGE);
    Wiring unlinked = new Wiring(0, machine -> new int[0], wire::machineDelay, machine -> 0);
    paths = scenario.paths(unlinked, wire.topology, wire.machineHosts);
    wire.channel = channel();
    leaveOutThoseAway();
    if (scenario.failures().from() == 0) {
      // A mass failure comes as a surprise, so it follows.
      fail();
    }
  }

  private LookupChannel channel() {
    int size = wire.size();
    List<Bandwidth.Rates> rates =
        scenario.links().bandwidth().equals(Bandwidth.unlimited())
            ? List.of()
            : scenario.rates(wire.topology, wire.machineHosts);
    Roles roles = new Roles(scenario.roles(), size, scenario.stable(), m -> m, scenario.seed());
    return new LookupChannel(
        scenario.links(), rates, paths, schedule.cutOff, roles, scenario.seed());
  }

  private void fail() {
    arrived.andNot(schedule.failed);
    schedule.failed.stream().filter(machine -> !isDown(machine)).forEach(this::flip);
    failed = true;
  }

  private boolean isDown(int machine) {
    return wire.down.get(wire.peerOf(machine));
  }

  /** Like building the overlay, this is free, but the passes pay for what they do about it. */
  private void leaveOutThoseAway() {
    if (scenario.churns()) {
      IntStream.range(0, wire.size()).filter(schedule::startsAway).forEach(this::flip);
      if (!wire.down.isEmpty() && wire.down.cardinality() < wire.size()) {
        simulation.repair();
      }
    }
  }

  /** Makes the lookups and reports them. */
  public Result run(Idle idle) {
    Result.Builder result = idle.result();
    play();
    wire.channel.requireLightLoad(plan.durationMs());
    log.reportTo(result, wire.channel.roles.byPeer(wire::machine));
    result.metric("control_messages", (double) simulation.controlMessages());
    if (wire.load != null) {
      wire.load.reportTo(result);
    }
    paths.reportTo(result, paths.traffic(plan.durationMs()));
    simulation.reports().accept(result);
    if (!simulation.streamProtocols.isEmpty()) {
      result.note("A streaming pass does nothing to lookups. Measure it with .stream(duration).");
    }
    schedule.notes.forEach(result::note);
    schedule.noteIdle(idle, wire.channel.metCut, plan.durationMs());
    IdleSettings.note(idle, simulation.overlay, plan, log.anyTimeouts(), repairs > 0);
    return result.build();
  }

  /** Makes the lookups and keeps the route of one. */
  public Route explain(int lookup) {
    explained = lookup;
    play();
    if (explanation == null) {
      throw new IllegalArgumentException("No peer was up for lookup " + lookup + ". Try another.");
    }
    return explanation;
  }

  private void play() {
    if (scenario.changesOverTime()) {
      playOverTime();
      return;
    }
    if (!wire.down.isEmpty()) {
      int[] up = IntStream.range(0, wire.size()).filter(simulation::isUp).toArray();
      replaceAbsentSources(0, plan.count(), () -> up[standIns.nextInt(up.length)]);
    } else if (isUneventful()) {
      substrate.routeQuickly(queries, log);
    }
    lookUp(0, plan.count());
  }

  /** Lookups are evenly spaced, and each sees who is up at the moment when it begins. */
  private void playOverTime() {
    Clock clock = new Clock(0);
    if (!failed) {
      at(clock, scenario.failures().from(), this::fail);
    }
    at(clock, scenario.partition().from(), () -> wire.channel.split = !schedule.cutOff.isEmpty());
    at(clock, scenario.partition().until(), () -> wire.channel.split = false);
    for (int each = 0; each < wire.size(); each++) {
      int machine = each;
      clock.each(
          schedule.churnOf(machine),
          schedule.startsAway(machine) ? 1 : 0,
          change -> {
            if (!(failed && schedule.failed.get(machine))) {
              lookUpBefore(clock.now());
              change(machine, change % 2 == 1);
            }
          });
    }
    long periods = !scenario.churns() ? 0 : (long) Math.ceil(plan.durationMs() / plan.repairMs());
    try (Progress progress = new Progress("Churn", periods)) {
      for (long period = 0; period < periods; period++, progress.advance(1)) {
        clock.runUntil(period * plan.repairMs());
        lookUpBefore(period * plan.repairMs());
        if (period > 0) {
          repair();
        }
      }
      clock.runUntil(timeOf(plan.count() - 1));
      lookUpBefore(Double.POSITIVE_INFINITY);
    }
  }

  private void at(Clock clock, double time, Runnable action) {
    if (time < plan.durationMs()) {
      clock.at(
          time,
          nobody -> {
            lookUpBefore(time);
            action.run();
          });
    }
  }

  private void change(int machine, boolean comesUp) {
    if (scenario.newcomers() && (comesUp || arrived.get(machine))) {
      arrived.set(machine, comesUp);
    } else {
      flip(machine);
    }
  }

  /** A newcomer joins once an earlier repair has taken its number out of all tables. */
  private void repair() {
    int[] joining =
        arrived.stream()
            .filter(
                machine ->
                    substrate.members().rank(wire.peerOf(machine)) < 0 || substrate.upCount() == 0)
            .toArray();
    IntStream.of(joining).forEach(arrived::clear);
    IntStream.of(joining).forEach(this::flip);
    if (wire.down.cardinality() < wire.size()) {
      long upkeep = simulation.repair(IntStream.of(joining).map(wire::peerOf).toArray());
      wire.meter.messages += upkeep;
      repairs++;
    }
  }

  private double timeOf(int lookup) {
    return (lookup + 0.5) * (plan.durationMs() / plan.count());
  }

  private void flip(int machine) {
    wire.down.flip(wire.peerOf(machine));
    substrate.livenessChanged(wire.peerOf(machine));
  }

  private void lookUpBefore(double time) {
    int first = done;
    while (done < plan.count() && timeOf(done) < time) {
      done++;
    }
    if (done > first && substrate.upCount() == 0) {
      IntStream.range(first, done).forEach(log::addUnsent);
    } else if (done > first) {
      replaceAbsentSources(first, done, () -> wire.peerOf(standIns.nextInt(wire.size())));
      lookUp(first, done);
    }
  }

  private void replaceAbsentSources(int first, int end, IntSupplier standIn) {
    for (int i = first; i < end; i++) {
      while (!simulation.isUp(queries.sources[i])) {
        queries.sources[i] = standIn.getAsInt();
      }
    }
  }

  private boolean isUneventful() {
    return simulation.routeListeners.isEmpty()
        && wire.load == null
        && wire.channel.isPlain()
        && plan.delivery().parallel() == 1
        && explained < 0;
  }

  private void lookUp(int first, int end) {
    substrate.order(queries, first, end).filter(i -> !log.delivered[i]).forEach(this::lookUp);
  }

  private void lookUp(int lookup) {
    Cancellation.check();
    wire.channel.beginLookup();
    long key = queries.keys[lookup];
    int owner = substrate.owner(key);
    substrate.route(queries.sources[lookup], key, owner, trace);
    log.add(lookup, owner, trace, wire);
    if (lookup == explained || !simulation.routeListeners.isEmpty()) {
      Route route = new RecordedRoute(wire, key, trace);
      simulation.routeListeners.forEach(listener -> listener.accept(route));
      if (lookup == explained) {
        explanation = route;
      }
    }
  }
}
