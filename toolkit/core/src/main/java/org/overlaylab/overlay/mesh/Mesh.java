package org.overlaylab.overlay.mesh;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntConsumer;

/** The two-way links among a mesh's peers. It changes within one run, and is not thread-safe. */
public final class Mesh {
  /** One-way delays between peers. */
  @FunctionalInterface
  public interface Delays {
    /** The delay in ms. */
    double delay(int from, int to);
  }

  /** Decides the fate of each message of a flood. */
  @FunctionalInterface
  public interface Channel {
    /** Whether the message arrives. */
    boolean carries(int from, int to);

    /** The ms that a message takes, if it is sent at this time over a link of this delay. */
    default double transit(int from, int to, double delay, double now) {
      return delay;
    }

    /** Whether a peer other than the source passes the query on. */
    default boolean passesOn(int peer) {
      return true;
    }
  }

  final int[][] neighbors;
  final double[][] linkDelays;
  final int[] degrees;
  final boolean[] leaves;
  private final Delays delays;
  private final int ttl;
  private int linkCount;
  private IntConsumer onFlood = messages -> {};

  /** Peers without links. */
  public Mesh(int peers, Delays delays) {
    this(peers, delays, Integer.MAX_VALUE);
  }

  Mesh(int peers, Delays delays, int ttl) {
    if (peers < 0) {
      throw new IllegalArgumentException("peers must be at least 0, but was " + peers + ".");
    }
    this.delays = delays;
    this.ttl = ttl;
    leaves = new boolean[peers];
    neighbors = new int[peers][4];
    linkDelays = new double[peers][4];
    degrees = new int[peers];
  }

  /** The number of peers. */
  public int size() {
    return degrees.length;
  }

  /** The TTL of its overlay's lookups; {@link Integer#MAX_VALUE} if they have no limit. */
  public int ttl() {
    return ttl;
  }

  /** The number of links. */
  public int linkCount() {
    return linkCount;
  }

  /** The number of a peer's links. */
  public int degree(int peer) {
    return degrees[peer];
  }

  /** One of a peer's neighbours, for an index from 0 to {@code degree(peer) - 1}. */
  public int neighbor(int peer, int index) {
    return neighbors[peer][Objects.checkIndex(index, degrees[peer])];
  }

  /** A copy of a peer's neighbours. */
  public int[] neighbors(int peer) {
    return Arrays.copyOf(neighbors[peer], degrees[peer]);
  }

  /** Whether two peers are neighbours. */
  public boolean linked(int peer, int other) {
    return indexOf(peer, other) >= 0;
  }

  /** Links two peers, unless they are the same or linked already; true if it did. */
  public boolean link(int peer, int other) {
    requirePeer(peer);
    requirePeer(other);
    if (peer == other || linked(peer, other)) {
      return false;
    }
    append(peer, other);
    append(other, peer);
    linkCount++;
    return true;
  }

  /** Cuts a link if it is there; true if it was. */
  public boolean unlink(int peer, int other) {
    if (!linked(peer, other)) {
      return false;
    }
    remove(peer, other);
    remove(other, peer);
    linkCount--;
    return true;
  }

  /** Cuts all of a peer's links. */
  public void isolate(int peer) {
    while (degrees[peer] > 0) {
      unlink(peer, neighbors[peer][0]);
    }
  }

  /** Makes a peer a leaf, which sends and hears queries but forwards none. */
  public void makeLeaf(int peer) {
    requirePeer(peer);
    leaves[peer] = true;
  }

  /** Tells a listener, beside any earlier ones, of the messages of each flood. */
  public void onFlood(IntConsumer listener) {
    onFlood = onFlood.andThen(listener);
  }

  /** Floods from a peer without loss. On a run's mesh, each copy counts as a control message. */
  public Flood flood(int source, int ttl) {
    return flood(source, ttl, (from, to) -> true);
  }

  /** Floods from a peer through a channel that may lose messages. */
  public Flood flood(int source, int ttl, Channel channel) {
    requirePeer(source);
    if (ttl < 0) {
      throw new IllegalArgumentException("ttl must be at least 0, but was " + ttl + ".");
    }
    Flood flood = new Flood(this, source, ttl, channel);
    onFlood.accept(flood.messages());
    return flood;
  }

  private void requirePeer(int peer) {
    if (peer < 0 || peer >= size()) {
      throw new IllegalArgumentException(
          "peer must be from 0 to " + (size() - 1) + ", but was " + peer + ".");
    }
  }

  private int indexOf(int peer, int other) {
    for (int i = 0; i < degrees[peer]; i++) {
      if (neighbors[peer][i] == other) {
        return i;
      }
    }
    return -1;
  }

  private void append(int peer, int other) {
    int index = degrees[peer]++;
    if (index == neighbors[peer].length) {
      neighbors[peer] = Arrays.copyOf(neighbors[peer], 2 * index);
      linkDelays[peer] = Arrays.copyOf(linkDelays[peer], 2 * index);
    }
    neighbors[peer][index] = other;
    linkDelays[peer][index] = delays.delay(peer, other);
  }

  private void remove(int peer, int other) {
    int index = indexOf(peer, other);
    int last = --degrees[peer];
    neighbors[peer][index] = neighbors[peer][last];
    linkDelays[peer][index] = linkDelays[peer][last];
  }
}
