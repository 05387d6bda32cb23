package org.overlaylab.protocol.stream;

import org.jspecify.annotations.Nullable;

/** What a peer knows of one neighbour. Times are in ms. */
public final class Neighbor {
  /** Why two peers are linked. All but the last kind are logical. */
  public enum Kind {
    MESH,
    LASTING,
    STAND_IN,
    PHYSICAL
  }

  final int address;
  final double joinedAt;
  final double uploadTime;

  /** As it was measured when the link was made. */
  final double rtt;

  /** The earliest time at which one of its buffer maps could arrive. */
  double since;

  Kind kind;
  private @Nullable BufferMap map;
  private double mapCameAt;

  /** How long its last chunk took, from the request on. */
  double lastPull;

  Neighbor(int address, NeighborTable.Greeting greeting, double rtt, double since, Kind kind) {
    this.address = address;
    joinedAt = greeting.joinedAt();
    uploadTime = greeting.uploadTime();
    this.rtt = rtt;
    this.since = since;
    this.kind = kind;
  }

  /** The round-trip time to it. */
  public double rtt() {
    return rtt;
  }

  /** Whether it is a physical neighbour, not a logical one. */
  public boolean isPhysical() {
    return kind == Kind.PHYSICAL;
  }

  /** When it was last heard, or could have been, had a chunk not been in the way. */
  double heardAt(@Nullable BufferMap newest) {
    return (newest == null ? since : Math.max(newest.sentAt + rtt, mapCameAt)) + uploadTime;
  }

  /** Keeps a map that arrives at this time, if it is news and was sent over this link. */
  public void hear(BufferMap sent, double arrival) {
    if (sent.joinedAt == joinedAt && arrival >= since && arrival >= mapCameAt) {
      map = sent;
      mapCameAt = arrival;
    }
  }

  /** The newest buffer map that has come from it. */
  public @Nullable BufferMap map() {
    return map;
  }
}
