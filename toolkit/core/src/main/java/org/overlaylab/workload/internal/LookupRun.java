package org.overlaylab.workload.internal;

import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.internal.Clock;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Route;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Idle;
import org.overlaylab.sim.internal.Progress;
import org.overlaylab.workload.internal.churn.FaultSchedule;

/** One run of a lookup workload. */
public final class LookupRun {
  /** The memory that the log needs. */
  public static final double BYTES_A_LOOKUP = 56;

  private static final int BYTES_A_CHANGE = 8;

  private final LookupPlan plan;
  private final Simulation simulation;
  private final Wire wire;
  private final Substrate substrate;
  private final Queries queries;
  private final LookupLog log;

  /** By machine, since passes may move peers during the run. */
  private final FaultSchedule schedule;

  private final Rng standIns;
  private final Trace trace = new Trace();
  private int done;
  private int repairs;
  private int explained = -1;
  private @Nullable Route explanation;

  /** Builds the overlay and draws the queries. */
  public LookupRun(Overlay overlay, LookupPlan plan) {
    this.plan = plan;
    simulation = Simulation.start(overlay);
    wire = simulation.wire;
    wire.delivery = plan.delivery();
    wire.losses = Rng.of(plan.seed(), "loss");
    substrate = simulation.substrate;
    queries = new Queries(plan, wire, substrate.members());
    log = new LookupLog(queries, wire.topology.hasPaths(), substrate.isIterative());
    wire.load = plan.load() ? new LoadMeter(wire) : null;
    standIns = Rng.of(plan.seed(), "stand-ins");
    schedule =
        new FaultSchedule(
            plan.faults(),
            wire.size(),
            machine -> machine,
            wire::machineDelay,
            plan.durationMs(),
            BYTES_A_CHANGE);
    leaveOutThoseAway();
    // A mass failure comes as a surprise, so it follows.
    schedule.failed.stream()
        .filter(machine -> !wire.down.get(wire.peerOf(machine)))
        .forEach(this::flip);
  }

  /** Like building the overlay, this is free, but the passes pay for what they do about it. */
  private void leaveOutThoseAway() {
    if (plan.faults().churns()) {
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
    log.reportTo(result);
    result.metric("control_messages", (double) simulation.controlMessages());
    if (wire.load != null) {
      wire.load.reportTo(result);
    }
    simulation.reports().accept(result);
    if (!simulation.streamProtocols.isEmpty()) {
      result.note("A streaming pass does nothing to lookups. Measure it with .stream(duration).");
    }
    schedule.notes.forEach(result::note);
    IdleSettings.note(
        idle, simulation.overlay, plan, log.anyTimeouts(), !schedule.failed.isEmpty(), repairs > 0);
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
    if (plan.faults().churns()) {
      playUnderChurn();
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
  private void playUnderChurn() {
    Clock clock = new Clock(0);
    IntStream.range(0, wire.size())
        .filter(m -> !schedule.failed.get(m))
        .forEach(
            machine ->
                clock.each(
                    schedule.churnOf(machine),
                    schedule.startsAway(machine) ? 1 : 0,
                    change -> {
                      lookUpBefore(clock.now());
                      flip(machine);
                    }));
    long periods = (long) Math.ceil(plan.durationMs() / plan.repairMs());
    try (Progress progress = new Progress("Churn", periods)) {
      for (long period = 0; period < periods; period++, progress.advance(1)) {
        clock.runUntil(period * plan.repairMs());
        lookUpBefore(period * plan.repairMs());
        if (period > 0 && wire.down.cardinality() < wire.size()) {
          long upkeep = simulation.repair();
          wire.meter.messages += upkeep;
          repairs++;
        }
      }
      clock.runUntil(timeOf(plan.count() - 1));
      lookUpBefore(Double.POSITIVE_INFINITY);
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
        && plan.delivery().loss() == 0
        && plan.delivery().parallel() == 1
        && explained < 0;
  }

  private void lookUp(int first, int end) {
    substrate.order(queries, first, end).filter(i -> !log.delivered[i]).forEach(this::lookUp);
  }

  private void lookUp(int lookup) {
    Cancellation.check();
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
