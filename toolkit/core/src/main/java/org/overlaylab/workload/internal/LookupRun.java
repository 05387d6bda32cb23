package org.overlaylab.workload.internal;

import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.overlay.Lookups;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Route;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Heap;
import org.overlaylab.sim.internal.Progress;

/** One run of a lookup workload. */
public final class LookupRun {
  private final LookupPlan plan;
  private final Simulation simulation;
  private final Wire wire;
  private final Substrate substrate;
  private final Queries queries;
  private final LookupLog log;
  private final Liveness liveness;
  private final Rng standIns;
  private final Trace trace = new Trace();
  private int repairs;
  private int explained = -1;
  private @Nullable Route explanation;

  /** Builds the overlay and draws the queries. */
  public LookupRun(Overlay overlay, LookupPlan plan) {
    Heap.require(LookupLog.BYTES_A_LOOKUP * plan.count(), plan.count() + " lookups");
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
    liveness = new Liveness(plan, wire, substrate);
  }

  /** Makes the lookups and reports them. */
  public Result run(Lookups description, Result.Builder result) {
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
    liveness.fates.notes.forEach(result::note);
    new IdleSettings(description, simulation.overlay, plan)
        .notes(log.anyTimeouts(), !liveness.fates.failed.isEmpty(), repairs > 0)
        .forEach(result::note);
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
    double gap = plan.durationMs() / plan.count();
    long periods = (long) Math.ceil(plan.durationMs() / plan.repairMs());
    int done = 0;
    try (Progress progress = new Progress("Churn", periods)) {
      for (long period = 0; period < periods; period++, progress.advance(1)) {
        Cancellation.check();
        liveness.advanceTo(period * plan.repairMs());
        // A trace may begin with peers absent; a mass failure, though, comes as a surprise.
        if ((period > 0 || liveness.anyAbsent()) && wire.down.cardinality() < wire.size()) {
          simulation.repair();
          repairs += period > 0 ? 1 : 0;
        }
        double nextRepair = (period + 1) * plan.repairMs();
        while (done < plan.count() && (done + 0.5) * gap < nextRepair) {
          liveness.advanceTo((done + 0.5) * gap);
          double calmUntil = Math.min(nextRepair, liveness.nextChange());
          int first = done;
          while (done < plan.count() && (done + 0.5) * gap < calmUntil) {
            done++;
          }
          lookUpAmongThoseUp(first, done);
        }
      }
    }
  }

  private void lookUpAmongThoseUp(int first, int end) {
    if (substrate.upCount() == 0) {
      IntStream.range(first, end).forEach(log::addUnsent);
      return;
    }
    replaceAbsentSources(first, end, () -> wire.peerOf(standIns.nextInt(wire.size())));
    lookUp(first, end);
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
