package org.overlaylab.overlay.mesh.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.overlaylab.overlay.Hooks;
import org.overlaylab.overlay.internal.Omniscient;
import org.overlaylab.overlay.mesh.Flood;
import org.overlaylab.overlay.mesh.Mesh;
import org.overlaylab.sim.Cancellation;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.Table;

/**
 * A record of how a pass rewired a mesh. Its tables replay the record when they are asked for,
 * after the run, so measuring can neither cost the pass a message nor sway it.
 */
public final class History {
  private static final int SOURCES = 16;
  private static final int[] STEPS_OF_A_DECADE = {10, 15, 20, 30, 40, 50, 70};

  private record Change(boolean links, int peer, int other, double there, double back) {}

  private record Moment(
      int changes, int round, long operations, long messages, boolean endsRound) {}

  private final Hooks.Links run;
  private final Mesh mesh;
  private final List<Change> changes = new ArrayList<>();
  private final List<Moment> moments = new ArrayList<>();
  private int round;
  private int steps;
  private long operations;
  private long messages;
  private boolean recording = true;

  /**
   * Starts from the mesh as it is. It adds the tables {@code rounds} and {@code operations}, and
   * {@code history}, which has the rows of both so that one stored run serves either axis.
   */
  public History(Hooks.Links run) {
    this.run = Omniscient.view(run);
    mesh = run.mesh();
    for (int peer = 0; peer < mesh.size(); peer++) {
      for (int neighbor : mesh.neighbors(peer)) {
        if (peer < neighbor) {
          note(true, peer, neighbor);
        }
      }
    }
    endRound();
    // Peers are placed at random, so the first are a fair sample, and the same for every pass.
    int[] sources = IntStream.range(0, Math.min(SOURCES, mesh.size())).toArray();
    run.reportTable("rounds", () -> replay(Moment::endsRound, sources));
    run.reportTable(
        "operations", () -> replay(moment -> !moment.endsRound() || moment.round() == 0, sources));
    run.reportTable("history", () -> replay(moment -> true, sources).addColumns(roundEnds()));
  }

  /** Links two peers. */
  public void link(int peer, int other) {
    if (mesh.link(peer, other)) {
      note(true, peer, other);
    }
  }

  /** Cuts a link. */
  public void unlink(int peer, int other) {
    if (mesh.unlink(peer, other)) {
      note(false, peer, other);
    }
  }

  /** Counts control messages. */
  public void send(long count) {
    run.send(count);
    messages += count;
  }

  /** Measures an RTT, as {@link Hooks#probe} does. */
  public double probe(int from, int to) {
    messages += 2;
    return run.probe(from, to);
  }

  /** The operations so far. */
  public long operations() {
    return operations;
  }

  /** Ends one operation. */
  public void endOperation() {
    operations++;
    if (recording && operations == step(steps)) {
      steps++;
      moments.add(now(false));
    }
  }

  /** Ends one round. */
  public void endRound() {
    if (recording) {
      moments.add(now(true));
      round++;
    }
  }

  /** Ends the tables here, since others will change the mesh from now on. */
  public void stopRecording() {
    recording = false;
  }

  /** The same counts in every run, so that a figure can average over seeds. */
  private static long step(int index) {
    long step = STEPS_OF_A_DECADE[index % STEPS_OF_A_DECADE.length];
    for (int decade = 0; decade < index / STEPS_OF_A_DECADE.length; decade++) {
      step *= 10;
    }
    return step;
  }

  private Moment now(boolean endsRound) {
    return new Moment(changes.size(), round, operations, messages, endsRound);
  }

  private BooleanColumn roundEnds() {
    return BooleanColumn.create("ends_round", moments.stream().map(Moment::endsRound));
  }

  private void note(boolean links, int peer, int other) {
    if (recording) {
      changes.add(new Change(links, peer, other, run.delay(peer, other), run.delay(other, peer)));
    }
  }

  private Table replay(Predicate<Moment> wanted, int[] sources) {
    IntColumn rounds = IntColumn.create("round");
    LongColumn done = LongColumn.create("operations");
    LongColumn sent = LongColumn.create("control_messages");
    DoubleColumn latency = DoubleColumn.create("latency_ms");
    DoubleColumn scope = DoubleColumn.create("scope");
    DoubleColumn degree = DoubleColumn.create("degree");
    DoubleColumn connectivity = DoubleColumn.create("connectivity");
    Replay past = new Replay();
    for (Moment moment : moments.stream().filter(wanted).toList()) {
      Mesh then = past.advanceTo(moment);
      double reached = 0;
      double sum = 0;
      for (int source : sources) {
        Cancellation.check();
        Flood flood = then.flood(source, mesh.ttl());
        reached += flood.reachedCount();
        for (int peer = 0; peer < then.size(); peer++) {
          sum += flood.reached(peer) ? flood.arrival(peer) : 0;
        }
      }
      GraphShape shape = GraphShape.of(then.size(), peer -> true, then::neighbors);
      rounds.append(moment.round());
      done.append(moment.operations());
      sent.append(moment.messages());
      latency.append(sum / reached);
      scope.append(reached / sources.length / then.size());
      degree.append(shape.degree());
      connectivity.append(shape.connectivity());
    }
    return Table.create(rounds, done, sent, latency, scope, degree, connectivity);
  }

  /** The mesh rebuilt with the recorded delays, since a later pass may have moved the peers. */
  private final class Replay {
    private final Mesh then = new Mesh(mesh.size(), (from, to) -> recordedDelay(from));
    private int next;

    Mesh advanceTo(Moment moment) {
      for (; next < moment.changes(); next++) {
        Change change = changes.get(next);
        if (change.links()) {
          then.link(change.peer(), change.other());
        } else {
          then.unlink(change.peer(), change.other());
        }
      }
      return then;
    }

    private double recordedDelay(int from) {
      Change change = changes.get(next);
      return from == change.peer() ? change.there() : change.back();
    }
  }
}
