package org.overlaylab.workload.internal;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.overlaylab.overlay.mesh.Mesh;
import org.overlaylab.topology.Topology;
import org.overlaylab.workload.internal.LookupPlan.Delivery;

/** The network as peers meet it: where they sit, who is down, and what gets lost. */
final class Wire implements Mesh.Channel {
  /** The count of control messages, which a run shares with its trials. */
  static final class Meter {
    long messages;
  }

  final Topology topology;
  final Meter meter;
  final BitSet down = new BitSet();
  Delivery delivery = Delivery.RELIABLE;
  @Nullable LoadMeter load;
  LookupChannel channel = new LookupChannel();

  // A machine is a peer as first placed. Swaps move machines between the peers' positions.
  final int[] machineHosts;
  private int @Nullable [] machineAt;
  private int @Nullable [] positionOf;

  Wire(Topology topology, int[] hosts, Meter meter) {
    this.topology = topology;
    this.machineHosts = hosts;
    this.meter = meter;
  }

  int size() {
    return machineHosts.length;
  }

  int machine(int peer) {
    return machineAt == null ? peer : machineAt[peer];
  }

  int peerOf(int machine) {
    return positionOf == null ? machine : positionOf[machine];
  }

  int host(int peer) {
    return machineHosts[machine(peer)];
  }

  double delay(int from, int to) {
    return machineDelay(machine(from), machine(to));
  }

  double machineDelay(int from, int to) {
    return from == to ? 0 : hostDelay(machineHosts[from], machineHosts[to]);
  }

  /** The delay between two distinct peers on these hosts. */
  double hostDelay(int from, int to) {
    return from == to ? topology.localDelay(from) : topology.delay(from, to);
  }

  void swap(int peer, int other) {
    if (machineAt == null || positionOf == null) {
      machineAt = new int[size()];
      Arrays.setAll(machineAt, position -> position);
      positionOf = machineAt.clone();
    }
    int machine = machineAt[peer];
    machineAt[peer] = machineAt[other];
    machineAt[other] = machine;
    positionOf[machineAt[peer]] = peer;
    positionOf[machine] = other;
    // It is the machine that is down, wherever it now sits.
    if (down.get(peer) != down.get(other)) {
      down.flip(peer);
      down.flip(other);
    }
  }

  @Override
  public boolean carries(int from, int to) {
    return carries(from, to, 0);
  }

  /** Whether one message arrives, over a path with this delay. */
  boolean carries(int from, int to, double delay) {
    if (load != null) {
      load.count(from, to);
    }
    return !down.get(to)
        && delay < Double.POSITIVE_INFINITY
        && channel.carries(machine(from), machine(to));
  }

  @Override
  public double transit(int from, int to, double delay, double now) {
    return from == to ? delay : delay + channel.extraMs(machine(from), machine(to), now);
  }

  /** How long to wait for a peer whose round trip has these delays. */
  double patience(double rtt) {
    return delivery.timeout().forRtt(rtt + channel.slackMs());
  }

  @Override
  public boolean passesOn(int peer) {
    return channel.passesOn(machine(peer));
  }
}
