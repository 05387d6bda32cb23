package org.overlaylab.engine.internal;

import java.util.Arrays;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;

/** One direction of a link that flows share. Rates are in bytes a ms. */
final class Link {
  /** A crowded link is shared anew only when its load is this far off, not for each flow. */
  private static final double CROWDED_SLACK = 0.005;

  private static final FairShares.Flow[] NONE = {};
  private static final int CROWD = 100;
  private static final double ROUNDING = 1e-9;

  final double capacity;
  FairShares.Flow[] flows = NONE;
  int count;

  /** When the last packet that had it to itself will have left. */
  double freeAt;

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

  void add(FairShares.Flow flow) {
    flows = count < flows.length ? flows : Arrays.copyOf(flows, 4 + 2 * count);
    flows[count++] = flow;
  }

  void remove(FairShares.Flow flow) {
    flows[ArrayUtils.indexOf(flows, flow)] = flows[--count];
  }

  /** Rates are max-min fair when no link is overloaded, and none that limits a flow has room. */
  boolean isUnfair() {
    return load > capacity * (1 + slack()) || (share < Double.POSITIVE_INFINITY && hasRoom());
  }

  boolean hasRoom() {
    return load < capacity * (1 - slack());
  }

  private double slack() {
    return count > CROWD ? CROWDED_SLACK : ROUNDING;
  }

  /** The bytes that it has carried by a time up to which the clock has run. */
  double bytes(double time) {
    return carried + Arrays.stream(flows, 0, count).mapToDouble(flow -> flow.sentBy(time)).sum();
  }
}
