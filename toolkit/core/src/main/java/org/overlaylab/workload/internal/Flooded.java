package org.overlaylab.workload.internal;

import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.internal.IdOrder;
import org.overlaylab.overlay.mesh.Flood;
import org.overlaylab.overlay.mesh.Mesh;
import org.overlaylab.sim.Rng;

/** A running mesh, on which a lookup is a flood. */
final class Flooded implements Substrate {
  private final Mesh mesh;
  private final Wire wire;
  private final int ttl;
  private final IdOrder everyone;
  private final int[] wantedDegree;
  private final Rng random;
  private IdOrder members;
  private int @Nullable [] holders;
  private @Nullable Flood lastFlood;

  Flooded(Mesh mesh, Wire wire, IdOrder everyone, Rng random) {
    this.wire = wire;
    this.everyone = everyone;
    this.random = random;
    this.mesh = mesh;
    mesh.onFlood(copies -> wire.meter.messages += copies);
    ttl = mesh.ttl();
    members = everyone;
    wantedDegree = IntStream.range(0, wire.size()).map(mesh::degree).toArray();
  }

  @Override
  public Optional<Mesh> mesh() {
    return Optional.of(mesh);
  }

  @Override
  public void settle() {
    lastFlood = null;
  }

  @Override
  public void query(int source, long key, int owner, Trace trace) {
    settle();
    route(source, key, owner, trace);
  }

  /** Lookups from one source share a flood if they come together. */
  @Override
  public IntStream order(Queries queries, int first, int end) {
    return IntStream.range(first, end)
        .mapToLong(lookup -> (long) queries.sources[lookup] << 32 | lookup)
        .sorted()
        .mapToInt(packed -> (int) packed);
  }

  @Override
  public IdOrder members() {
    return members;
  }

  @Override
  public int[] neighbors(int peer) {
    return mesh.neighbors(peer);
  }

  /** A mesh has no rule of ownership, so keys are spread evenly over the peers that are up. */
  @Override
  public int owner(long key) {
    return holders()[(int) Math.multiplyHigh(key << (63 - Ids.BITS), 2L * upCount())];
  }

  @Override
  public void route(int source, long key, int owner, Trace trace) {
    Flood flood = lastFlood;
    boolean repeatable = wire.channel.isPlain() && wire.load == null;
    if (flood == null || flood.source() != source || !repeatable) {
      flood =
          repeatable && wire.down.isEmpty()
              ? mesh.flood(source, ttl)
              : mesh.flood(source, ttl, wire);
      // It is a lookup, whose caller counts it, and not a flood of a pass.
      wire.meter.messages -= flood.messages();
      lastFlood = flood;
    }
    trace.start(source);
    trace.messages = flood.messages();
    trace.scope = (double) flood.reachedCount() / upCount();
    trace.delivered = flood.reached(owner);
    if (trace.delivered) {
      int[] way = flood.pathTo(owner);
      for (int hop = 1; hop < way.length; hop++) {
        trace.arrive(way[hop], flood.arrival(way[hop]));
      }
    }
  }

  @Override
  public void livenessChanged(int peer) {
    holders = null;
    settle();
  }

  @Override
  public int upCount() {
    return holders().length;
  }

  private int[] holders() {
    if (holders == null) {
      holders = IntStream.range(0, wire.size()).filter(this::isUp).toArray();
    }
    return holders;
  }

  private boolean isUp(int peer) {
    return members.rank(peer) >= 0 && !wire.down.get(peer);
  }

  @Override
  public void swapped(int peer, int other) {
    for (int moved : new int[] {peer, other}) {
      livenessChanged(moved);
      for (int neighbor : mesh.neighbors(moved)) {
        // Linking anew reads the delay anew.
        mesh.unlink(moved, neighbor);
        mesh.link(moved, neighbor);
      }
    }
  }

  /** Peers ping their neighbours, drop the silent, and link at random until the mean is back. */
  @Override
  public long repair(int[] newcomers) {
    long messages = 0;
    members = everyone.only(peer -> !wire.down.get(peer));
    holders = null;
    settle();
    for (int peer : holders()) {
      for (int neighbor : mesh.neighbors(peer)) {
        messages += isUp(neighbor) ? 2 : 1;
      }
    }
    wire.down.stream().forEach(mesh::isolate);
    int[] wanting = IntStream.of(holders()).filter(this::wantsLinks).toArray();
    for (int peer : wanting) {
      for (int tries = 0; wantsLinks(peer) && tries < 4 * wantedDegree[peer]; tries++) {
        int other = wanting[random.nextInt(wanting.length)];
        if (other != peer && wantsLinks(other) && mesh.link(peer, other)) {
          messages += 2;
        }
      }
      if (mesh.degree(peer) == 0 && mesh.link(peer, holders()[random.nextInt(upCount())])) {
        messages += 2;
      }
    }
    return messages;
  }

  private boolean wantsLinks(int peer) {
    return mesh.degree(peer) < wantedDegree[peer];
  }
}
