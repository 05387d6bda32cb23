package org.overlaylab.engine.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the rates of flows max-min fair (Bertsekas and Gallager, Data Networks, §6.5). A link that
 * a change has left unfair is shared anew, given what the other links allow each of its flows. That
 * may leave one of those unfair in turn, so the work spreads only as far as rates change.
 */
final class FairShares {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** Bursts that end this close together end at once. */
  private static final double TIE_MS = 1e-9;

  private final Clock clock;
  private final Deque<Link> unfair = new ArrayDeque<>();
  private final Deque<Runnable> admissions = new ArrayDeque<>();
  private double[] demands = new double[16];

  FairShares(Clock clock) {
    this.clock = clock;
  }

  /** Sends bursts of bytes along a route, one at a time. */
  abstract class Flow extends Action {
    final int sender;
    final Link[] route;

    /** The rate of the slowest link. */
    final double fastest;

    boolean sending;
    private double size;
    private double cap;
    private double rate;
    private double left;
    private double leftAt;
    private double wake = NEVER;

    Flow(int sender, Link[] route) {
      this.sender = sender;
      this.route = route;
      double least = NEVER;
      for (Link link : route) {
        least = Math.min(least, link.capacity);
      }
      fastest = least;
    }

    /** The burst has left, or else the wait is over. */
    abstract void resume(boolean sent);

    /** Begins a burst, which goes no faster than a rate. */
    final void start(double bytes, double mostRate) {
      sending = true;
      size = bytes;
      left = bytes;
      leftAt = clock.now();
      cap = Math.min(mostRate, fastest);
      for (Link link : route) {
        link.add(this);
      }
      // No event is set for a rate that may not last until the links are fair.
      wake = -1;
      setRate(demand(null));
      rebalance();
      wake = NEVER;
      wakeBy(end());
    }

    final void stop() {
      double sent = end() <= clock.now() + TIE_MS ? size : sentBy(clock.now());
      sending = false;
      for (Link link : route) {
        link.remove(this);
        link.carried += sent;
      }
      setRate(0);
    }

    final double sentBy(double time) {
      return size - leftBy(time);
    }

    private double leftBy(double time) {
      return time > leftAt ? Math.max(0, left - rate * (time - leftAt)) : left;
    }

    private double end() {
      return leftAt + left / rate;
    }

    /** The rate that it could have, were it not for one of its links. */
    private double demand(@Nullable Link apartFrom) {
      double least = cap;
      for (Link link : route) {
        least = link.share < least && !link.equals(apartFrom) ? link.share : least;
      }
      return least;
    }

    private void setRate(double next) {
      left = leftBy(clock.now());
      leftAt = clock.now();
      for (Link link : route) {
        if (link.capacity < NEVER) {
          link.load = link.count == 0 ? 0 : link.load + (next - rate);
          if (!link.listed && link.isUnfair()) {
            link.listed = true;
            unfair.add(link);
          }
          if (next < rate && link.onRoom != null) {
            admissions.add(link.onRoom);
          }
        }
      }
      rate = next;
      if (sending) {
        wakeBy(end());
      }
    }

    /** An event that proves too early sets another, so a flow that slows down costs none. */
    final void wakeBy(double time) {
      if (time < wake) {
        wake = time;
        clock.at(sender, time, this);
      }
    }

    @Override
    public final void accept(int peer) {
      if (clock.now() != wake) {
        return;
      }
      wake = NEVER;
      if (!sending) {
        resume(false);
      } else if (end() > clock.now() + TIE_MS) {
        wakeBy(end());
      } else {
        stop();
        resume(true);
      }
    }
  }

  /** Makes all links fair, and lets waiting flows onto those that have room. */
  void settle() {
    rebalance();
    while (!admissions.isEmpty()) {
      admissions.remove().run();
    }
  }

  void rebalance() {
    while (!unfair.isEmpty()) {
      Link link = unfair.remove();
      if (link.isUnfair()) {
        divide(link);
      }
      link.listed = false;
    }
  }

  /** Flows that want less than an equal share get what they want, and the others the rest. */
  private void divide(Link link) {
    Flow[] flows = link.flows;
    int count = link.count;
    demands = demands.length < count ? new double[2 * count] : demands;
    for (int i = 0; i < count; i++) {
      demands[i] = flows[i].demand(link);
    }
    double share = 0;
    for (int content = 0, before = -1; content > before && share < NEVER; ) {
      before = share == 0 ? -1 : content;
      content = 0;
      double rest = link.capacity;
      for (int i = 0; i < count; i++) {
        content += demands[i] <= share ? 1 : 0;
        rest -= demands[i] <= share ? demands[i] : 0;
      }
      share = content == count ? NEVER : Math.max(share, rest / (count - content));
    }
    link.share = share;
    double load = 0;
    for (int i = 0; i < count; i++) {
      double rate = Math.min(demands[i], share);
      load += rate;
      if (rate != flows[i].rate) {
        flows[i].setRate(rate);
      }
    }
    link.load = load;
  }
}
