package org.overlaylab.experiment;

import java.util.Arrays;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;
import org.overlaylab.sim.internal.Numbers;

/**
 * A mean with its 95% confidence interval.
 *
 * @param mean the estimate
 * @param low the interval's lower end; NaN when there are too few samples to tell
 * @param high its upper end
 * @param n the number of independent samples
 */
public record Interval(double mean, double low, double high, int n) {
  /** Checks that the ends are in order. */
  public Interval {
    if (low > high) {
      throw new IllegalArgumentException("low " + low + " must not exceed high " + high + ".");
    }
  }

  /** Student's t interval for the mean of independent samples. NaN samples are left out. */
  public static Interval of(double... samples) {
    double[] known = Arrays.stream(samples).filter(sample -> !Double.isNaN(sample)).toArray();
    int n = known.length;
    if (n < 2 || Arrays.stream(known).anyMatch(Double::isInfinite)) {
      return new Interval(Arrays.stream(known).sum() / n, Double.NaN, Double.NaN, n);
    }
    double mean = StatUtils.mean(known);
    double t = new TDistribution(n - 1).inverseCumulativeProbability(0.975);
    double margin = t * StrictMath.sqrt(StatUtils.variance(known, mean) / n);
    return new Interval(mean, mean - margin, mean + margin, n);
  }

  /** A value that no seed could change, such as a count over all pairs. */
  public static Interval exact(double value) {
    return new Interval(value, value, value, 1);
  }

  /** In another unit: {@code times(100)} gives per cent. */
  public Interval times(double factor) {
    double a = low * factor;
    double b = high * factor;
    return new Interval(mean * factor, Math.min(a, b), Math.max(a, b), n);
  }

  /** Moved by a constant: {@code plus(-1)} turns a ratio into a relative change. */
  public Interval plus(double offset) {
    return new Interval(mean + offset, low + offset, high + offset, n);
  }

  @Override
  public String toString() {
    String range = Numbers.brief(low) + " to " + Numbers.brief(high);
    return "%s (%s, n=%s)"
        .formatted(Numbers.brief(mean), Double.isNaN(low) ? "no interval" : range, n);
  }
}
