package org.overlaylab.workload.internal.stream;

import org.overlaylab.engine.internal.Carrier;
import org.overlaylab.engine.internal.Clock;
import org.overlaylab.overlay.mesh.Mesh;
import org.overlaylab.sim.Rng;

/**
 * Keeps each peer's logical neighbours. They are its links in the mesh, as the passes left it.
 * While too few of those are up, a tracker names random peers to stand in.
 */
final class Membership {
  private final StreamPlan.Joining plan;
  private final Mesh mesh;
  private final Clock clock;
  private final Carrier transport;
  private final StreamLinks links;
  private final NeighborTables tables;
  private final Attendance attendance;
  private final Buffers buffers;
  private final Rng random;
  private final boolean faulty;
  private final double period;
  private final boolean[] mayHaveStandIns;

  Membership(
      StreamPlan plan,
      Mesh mesh,
      Clock clock,
      Carrier transport,
      StreamLinks links,
      Attendance attendance,
      Buffers buffers) {
    this.plan = plan.joining();
    this.mesh = mesh;
    this.clock = clock;
    this.transport = transport;
    this.links = links;
    tables = links.tables;
    this.attendance = attendance;
    this.buffers = buffers;
    random = Rng.of(plan.seed(), "tracker");
    faulty = plan.faults().any();
    period = plan.pulling().period();
    mayHaveStandIns = new boolean[mesh.size()];
  }

  void join(int peer) {
    while (tables.count(peer) > 0) {
      links.cut(peer, tables.first(peer));
    }
    for (int other : mesh.neighbors(peer)) {
      if (clock.isUp(other)) {
        request(peer, other, false);
      }
    }
  }

  /** Once a period: drops the silent, and takes or releases stand-ins. */
  void maintain(int peer) {
    if (faulty) {
      dropSilent(peer);
    }
    int missing = Math.min(plan.minNeighbors(), attendance.count() - 1) - tables.count(peer);
    if (missing > 0) {
      askTracker(peer, missing, true);
    } else if (mayHaveStandIns[peer] && tables.logical(peer) > plan.minNeighbors()) {
      releaseStandIn(peer);
    }
  }

  private void dropSilent(int peer) {
    double heardBy = clock.now() - plan.silence();
    int first = tables.first(peer);
    for (int entry = tables.end(peer) - 1; entry >= first; entry--) {
      // Maps bear the time at which they were sent, and a slow link holds several.
      double underWay = period * Math.floor(tables.delayFrom(entry) / period);
      if (tables.heard(entry) + underWay < heardBy) {
        links.cut(peer, entry);
      }
    }
  }

  /** Gives a new neighbour to a peer whose own offer nothing, as on an island. */
  void rescue(int peer) {
    if (!hasRoom(peer)) {
      transport.count(1);
      links.cut(peer, tables.firstLogical(peer) + random.nextInt(tables.logical(peer)));
    }
    askTracker(peer, 1, false);
  }

  void request(int peer, int other, boolean standIn) {
    transport.send(peer, other, links.delay(peer, other), 0, asked -> answer(peer, asked, standIn));
  }

  private void answer(int peer, int other, boolean standIn) {
    transport.count(1);
    boolean inMesh = mesh.linked(peer, other);
    boolean accepted = inMesh || (hasRoom(other) && hasRoom(peer));
    if (accepted && transport.passes(other, peer, 0) && clock.isUp(peer)) {
      if (links.link(peer, other, clock.now()) && standIn && !inMesh) {
        tables.markStandIn(tables.find(peer, other));
        mayHaveStandIns[peer] = true;
      }
    }
  }

  private boolean hasRoom(int peer) {
    return tables.logical(peer) < Math.max(plan.maxNeighbors(), mesh.degree(peer));
  }

  private void askTracker(int peer, int wanted, boolean standIn) {
    transport.count(1);
    if (transport.survives()) {
      transport.send(peer, peer, 0, 0, asker -> requestRandom(asker, wanted, standIn));
    }
  }

  private void requestRandom(int peer, int wanted, boolean standIn) {
    for (int i = 0; i < wanted; i++) {
      int other = attendance.any(random);
      if (other != peer && tables.find(peer, other) < 0) {
        request(peer, other, standIn);
      }
    }
  }

  private void releaseStandIn(int peer) {
    mayHaveStandIns[peer] = false;
    for (int entry = tables.firstLogical(peer); entry < tables.end(peer); entry++) {
      if (tables.isStandIn(entry)) {
        mayHaveStandIns[peer] = true;
        if (hasSpare(tables.neighbor(entry)) && hasSpare(peer)) {
          transport.count(1);
          links.cut(peer, entry);
          return;
        }
      }
    }
  }

  /** A newcomer does not count, since it will never hold the older chunks of the window. */
  private boolean hasSpare(int peer) {
    if (tables.logical(peer) <= plan.minNeighbors()) {
      return false;
    }
    int settled = 0;
    for (int entry = tables.firstLogical(peer); entry < tables.end(peer); entry++) {
      settled += buffers.firstChunk(tables.neighbor(entry)) <= buffers.oldest() ? 1 : 0;
    }
    return settled > plan.minNeighbors();
  }
}
