package org.overlaylab.experiment;

import java.util.Comparator;
import java.util.List;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Numbers;

/**
 * What tuning looks for. A sign of 1 means that less is better, and -1 that more is.
 *
 * @param metric what to optimise
 * @param limited what to keep within the limit; the metric itself when there is no limit
 */
record Goal(String metric, int sign, String limited, int limitSign, double limit) {
  /** The metrics that say which share of the work was done. Means cover only that share. */
  static final List<String> DELIVERY = List.of("success", "continuity", "coverage");

  /**
   * The means of one setting of the parameters over the search's seeds; NaN if a run failed.
   *
   * @param delivered its share of the work done; 1 if the runs report none
   * @param noise how far that share may be off by chance
   * @param lossy whether it loses more than it may
   */
  record Trial<T>(
      T setting, double value, double cost, double delivered, double noise, boolean lossy) {
    Trial<T> against(double leastDelivered) {
      return new Trial<>(setting, value, cost, delivered, noise, delivered < leastDelivered);
    }

    boolean measured() {
      return !Double.isNaN(value) && !Double.isNaN(cost);
    }
  }

  boolean hasLimit() {
    return Double.isFinite(limit);
  }

  boolean allows(Trial<?> trial) {
    return !trial.lossy() && excess(trial) == 0;
  }

  /**
   * Marks the trials that lose more than they may.
   *
   * @param mayLose the share allowed; NaN for no more than the trial that loses least
   */
  <T> List<Trial<T>> judged(List<Trial<T>> trials, double mayLose) {
    double least = Double.isNaN(mayLose) ? mostDelivered(trials) : 1 - mayLose;
    return trials.stream().map(trial -> trial.against(least)).toList();
  }

  /** Less its noise; 0 if the goal or the limit is itself on delivery. */
  private double mostDelivered(List<? extends Trial<?>> trials) {
    if (DELIVERY.contains(metric)
        || DELIVERY.contains(limited)
        || limited.equals(metric + "_peers")) {
      return 0;
    }
    return trials.stream()
        .filter(Trial::measured)
        .max(Comparator.comparingDouble(Trial::delivered))
        .map(best -> best.delivered() - best.noise())
        .orElse(0.0);
  }

  /**
   * Best first: by what a lossy trial loses, by how far a trial is over the limit, then by its
   * value, then by its cost.
   */
  Comparator<Trial<?>> ranking() {
    return Comparator.<Trial<?>>comparingDouble(
            trial -> !trial.measured() ? 2 : trial.lossy() ? 1 - trial.delivered() : 0)
        .thenComparingDouble(this::excess)
        .thenComparingDouble(trial -> sign * trial.value())
        .thenComparingDouble(trial -> limitSign * trial.cost());
  }

  /** Whether one trial is no worse than another in both metrics, and better in one. */
  boolean dominates(Trial<?> one, Trial<?> other) {
    return sign * one.value() <= sign * other.value()
        && limitSign * one.cost() <= limitSign * other.cost()
        && (one.value() != other.value() || one.cost() != other.cost());
  }

  private double excess(Trial<?> trial) {
    if (!trial.measured()) {
      return Double.NaN;
    }
    return hasLimit() ? Math.max(0, limitSign * (trial.cost() - limit)) : 0;
  }

  /** The verdict of {@link Claims} on the limit. */
  String verdict(Interval cost) {
    Claims claims = Claims.of("tuning");
    claims =
        limitSign > 0
            ? claims.atMost(limited, limit, cost, 0)
            : claims.atLeast(limited, limit, cost, 0);
    return claims.table().getString(0, "verdict");
  }

  String limitInWords() {
    return limited + (limitSign > 0 ? " at most " : " at least ") + Numbers.exact(limit);
  }

  String source() {
    return JavaSource.call(sign > 0 ? "minimize" : "maximize", metric)
        + (hasLimit() ? JavaSource.call(limitSign > 0 ? "atMost" : "atLeast", limited, limit) : "");
  }
}
