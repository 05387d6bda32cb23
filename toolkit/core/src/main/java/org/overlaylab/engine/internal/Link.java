package org.overlaylab.engine.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One direction of a link that flows share. Rates are in bytes a ms. */
final class Link {
  /** A crowded link is shared anew only when its load is this far off, not for each flow. */
  private static final double CROWDED_SLACK = 0.005;

  private static final int CROWD = 100;
  private static final double ROUNDING = 1e-9;

  final double capacity;
  final List<FairShares.Flow> flows = new ArrayList<>(0);

  /** The most that it gives one flow; infinite unless it is some flow's bottleneck. */
  double share = Double.POSITIVE_INFINITY;

  double load;

  /** The bytes of the bursts that have left it. */
  double carried;

  /** Whether it is listed to be looked at. */
  boolean listed;

  /** Run when its load has fallen, if flows wait for it. */
  @Nullable Runnable onRoom;

  Link(double mbps) {
    capacity = 1 / Conditions.Rates.msAByte(mbps);
  }

  /** Rates are max-min fair when no link is overloaded, and none that limits a flow has room. */
  boolean isUnfair() {
    return load > capacity * (1 + slack()) || (share < Double.POSITIVE_INFINITY && hasRoom());
  }

  boolean hasRoom() {
    return load < capacity * (1 - slack());
  }

  private double slack() {
    return flows.size() > CROWD ? CROWDED_SLACK : ROUNDING;
  }

  /** The bytes that it has carried by a time up to which the clock has run. */
  double bytes(double time) {
    return carried + flows.stream().mapToDouble(flow -> flow.sentBy(time)).sum();
  }
}
