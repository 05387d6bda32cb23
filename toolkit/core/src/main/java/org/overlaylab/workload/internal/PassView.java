package org.overlaylab.workload.internal;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;
import java.util.function.IntToLongFunction;
import java.util.function.Supplier;
import org.overlaylab.overlay.EntryChoice;
import org.overlaylab.overlay.Geometry;
import org.overlaylab.overlay.HopChoice;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.Need;
import org.overlaylab.overlay.Route;
import org.overlaylab.overlay.Run;
import org.overlaylab.overlay.internal.IdOrder;
import org.overlaylab.overlay.internal.Layout;
import org.overlaylab.overlay.internal.Omniscient;
import org.overlaylab.overlay.mesh.Mesh;
import org.overlaylab.overlay.stream.StreamProtocol;
import org.overlaylab.proximity.Distances;
import org.overlaylab.proximity.Estimator;
import org.overlaylab.sim.Rng;
import org.overlaylab.topology.Topology;
import tech.tablesaw.api.Table;

/** One pass's access to a simulation. */
final class PassView implements Run, Omniscient {
  private final Simulation simulation;
  private final Wire wire;
  private final Substrate substrate;
  private final Rng random;
  private final boolean oracle;
  private final Trace trace = new Trace();

  PassView(Simulation simulation, Rng random, boolean oracle) {
    this.oracle = oracle;
    this.simulation = simulation;
    this.random = random;
    wire = simulation.wire;
    substrate = simulation.substrate;
  }

  @Override
  public Run omniscient() {
    return oracle ? this : new PassView(simulation, random, true);
  }

  @Override
  public int size() {
    return wire.size();
  }

  @Override
  public Topology topology() {
    requireOracle("topology");
    return wire.topology;
  }

  @Override
  public int host(int peer) {
    requireOracle("host");
    return wire.host(peer);
  }

  @Override
  public long id(int peer) {
    return substrate.members().id(peer);
  }

  @Override
  public boolean isUp(int peer) {
    return seesFailures() ? simulation.isUp(peer) : substrate.members().rank(peer) >= 0;
  }

  private boolean seesFailures() {
    return oracle || simulation.repairing;
  }

  @Override
  public int[] neighbors(int peer) {
    return substrate.neighbors(peer);
  }

  @Override
  public boolean has(Need need) {
    return simulation.overlay.has(need);
  }

  @Override
  public Rng random() {
    return random;
  }

  @Override
  public double delay(int from, int to) {
    send(oracle ? 0 : 2);
    return wire.delay(from, to);
  }

  @Override
  public double probe(int from, int to) {
    send(2);
    return wire.delay(from, to) + wire.delay(to, from);
  }

  @Override
  public Distances distances(Estimator estimator) {
    return simulation.estimates.of(estimator);
  }

  @Override
  public void send(long messages) {
    if (messages < 0) {
      throw new IllegalArgumentException("messages must be at least 0, but was " + messages + ".");
    }
    wire.meter.messages += messages;
  }

  @Override
  public int owner(long key) {
    return seesFailures() ? substrate.owner(key & Ids.MAX) : substrate.listedOwner(key & Ids.MAX);
  }

  @Override
  public double query(int source, long key) {
    substrate.query(source, key & Ids.MAX, substrate.owner(key & Ids.MAX), trace);
    send(trace.messages);
    return trace.delivered ? trace.clock : Double.POSITIVE_INFINITY;
  }

  @Override
  public void report(String metric, DoubleSupplier value) {
    simulation.reports.metric(metric, value);
  }

  @Override
  public void reportTable(String name, Supplier<Table> rows) {
    simulation.reports.table(name, rows);
  }

  @Override
  public void note(String note) {
    simulation.reports.note(note);
  }

  @Override
  public void chooseEntries(EntryChoice choice) {
    require(Need.ALTERNATIVES, "chooseEntries");
    routed("chooseEntries").chooseEntries(choice);
    simulation.changed();
  }

  @Override
  public void chooseHops(HopChoice choice) {
    require(Need.ROUTES, "chooseHops");
    routed("chooseHops").chooseHops(choice);
  }

  @Override
  public long remaining(int from, int via, long key) {
    Layout layout = routed("remaining").layout();
    boolean members = layout.members().rank(from) >= 0 && layout.members().rank(via) >= 0;
    return members && from != via
        ? layout.geometry().remaining(from, via, key)
        : Geometry.NO_PROGRESS;
  }

  @Override
  public double hopsLeft(int from, int via, long key) {
    return routed("hopsLeft").layout().geometry().hopsLeft(from, via, key);
  }

  @Override
  public void watchRoutes(Consumer<Route> listener) {
    require(Need.ROUTES, "watchRoutes");
    simulation.routeListeners.add(listener);
  }

  @Override
  public void afterRepair(Runnable action) {
    simulation.repairActions.add(action);
  }

  @Override
  public void onNewcomer(IntConsumer listener) {
    simulation.onNewcomer = simulation.onNewcomer.andThen(listener);
  }

  @Override
  public void afterChange(Runnable action) {
    simulation.changeActions.add(action);
  }

  @Override
  public void swap(int peer, int other) {
    wire.swap(peer, other);
    substrate.swapped(peer, other);
    simulation.changed();
  }

  @Override
  public long[] freshIds(int count) {
    return routed("freshIds").freshIds(count, random);
  }

  @Override
  public void moveIds(long[] ids) {
    requireOneIdEach(size(), ids);
    routed("moveIds").moveIds(IdOrder.of(ids.clone(), random.fork("tables")));
    simulation.changed();
  }

  @Override
  public void placeNewcomers(IntToLongFunction idOf) {
    routed("placeNewcomers").placeNewcomers(idOf);
  }

  @Override
  public int[] spares(int peer) {
    return routed("spares").layout().geometry().spares(peer, id(peer));
  }

  @Override
  public Run trial(int[] peers, long[] ids) {
    requireOneIdEach(peers.length, ids);
    KeyRouting routing = routed("trial");
    Wire trialWire =
        new Wire(wire.topology, Arrays.stream(peers).map(wire::host).toArray(), wire.meter);
    IdOrder members = IdOrder.of(ids.clone(), random.fork("tables"));
    Substrate links = routing.trial(trialWire, members);
    Estimates estimates = new Estimates(simulation.overlay, trialWire, false);
    return new PassView(
        new Simulation(simulation.overlay, trialWire, links, estimates), random, oracle);
  }

  private static void requireOneIdEach(int peers, long[] ids) {
    if (ids.length != peers) {
      throw new IllegalArgumentException(
          "Got " + ids.length + " ids for " + peers + " peers. Give one for each.");
    }
  }

  @Override
  public Mesh mesh() {
    return substrate.mesh().orElseThrow(() -> lacks("mesh", Need.MESH.meaning()));
  }

  @Override
  public void whileStreaming(StreamProtocol protocol) {
    require(Need.MESH, "whileStreaming");
    simulation.streamProtocols.add(protocol);
  }

  private KeyRouting routed(String hook) {
    return substrate.routing().orElseThrow(() -> lacks(hook, "a structured overlay"));
  }

  private void requireOracle(String hook) {
    if (!oracle) {
      throw new IllegalArgumentException(
          "run."
              + hook
              + " tells what no peer could know. Measure with run.probe or run.distances, or ask for a floor with Passes.oracle(pass).");
    }
  }

  private void require(Need need, String hook) {
    if (!has(need)) {
      throw lacks(hook, need.meaning());
    }
  }

  private IllegalArgumentException lacks(String hook, String what) {
    return new IllegalArgumentException(
        "run." + hook + " needs " + what + ", which " + simulation.overlay.family() + " lacks.");
  }
}
