package org.overlaylab.overlay.mesh;

import java.util.Arrays;

/**
 * One query's spread. A peer forwards the first copy that it gets to all its other neighbours while
 * the TTL lasts, and drops later copies. Of two that come at once, the one with fewer hops is
 * first. It costs O(links · log peers).
 */
public final class Flood {
  private final int source;
  private final double[] arrivals;
  private final int[] senders;
  private final int[] hops;
  private int reached = 1;
  private int messages;

  Flood(Mesh mesh, int source, int ttl, Mesh.Channel channel) {
    this.source = source;
    arrivals = new double[mesh.size()];
    senders = new int[mesh.size()];
    hops = new int[mesh.size()];
    Arrays.fill(arrivals, Double.POSITIVE_INFINITY);
    arrivals[source] = 0;
    senders[source] = -1;
    Front front = new Front(hops);
    front.offer(source, 0);
    while (!front.isEmpty()) {
      int peer = front.poll();
      if (hops[peer] < ttl && (peer == source || channel.passesOn(peer))) {
        forward(mesh, peer, channel, front);
      }
    }
  }

  private void forward(Mesh mesh, int peer, Mesh.Channel channel, Front front) {
    int[] neighbors = mesh.neighbors[peer];
    double[] delays = mesh.linkDelays[peer];
    int degree = mesh.degrees[peer];
    int sender = senders[peer];
    int hop = hops[peer] + 1;
    double now = arrivals[peer];
    messages += peer == source ? degree : degree - 1;
    for (int i = 0; i < degree; i++) {
      int next = neighbors[i];
      if (next == sender) {
        continue;
      }
      double time = now + channel.transit(peer, next, delays[i], now);
      if (!channel.carries(peer, next)) {
        continue;
      }
      double known = arrivals[next];
      if (time < known || (time == known && hop < hops[next])) {
        reached += known == Double.POSITIVE_INFINITY ? 1 : 0;
        arrivals[next] = time;
        senders[next] = peer;
        hops[next] = hop;
        if (!mesh.leaves[next]) {
          front.offer(next, time);
        }
      }
    }
  }

  /** The peer that began it. */
  public int source() {
    return source;
  }

  /** Whether a copy got to the peer. */
  public boolean reached(int peer) {
    return arrivals[peer] < Double.POSITIVE_INFINITY;
  }

  /** The number of peers reached, the source included. */
  public int reachedCount() {
    return reached;
  }

  /** The time in ms of the peer's first copy; infinite if none came. */
  public double arrival(int peer) {
    return arrivals[peer];
  }

  /** The neighbour that sent the peer's first copy; -1 for the source, and if none came. */
  public int sender(int peer) {
    return reached(peer) ? senders[peer] : -1;
  }

  /** All copies sent, duplicates included. */
  public int messages() {
    return messages;
  }

  /** The peers through which the first copy came, both ends included; empty if none came. */
  public int[] pathTo(int peer) {
    int[] path = new int[reached(peer) ? hops[peer] + 1 : 0];
    int at = peer;
    for (int hop = path.length - 1; hop >= 0; hop--) {
      path[hop] = at;
      at = senders[at];
    }
    return path;
  }
}
