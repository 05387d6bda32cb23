package org.overlaylab.experiment.internal;

import org.hipparchus.util.Precision;
import org.overlaylab.experiment.Interval;

/** Whether a measurement was repeated. Rounding may differ between machines in the last bits. */
public final class Agreement {
  private Agreement() {}

  /** Whether both have the same mean and limits. */
  public static boolean of(Interval a, Interval b) {
    return same(a.mean(), b.mean()) && same(a.low(), b.low()) && same(a.high(), b.high());
  }

  private static boolean same(double a, double b) {
    return Double.compare(a, b) == 0 || Precision.equalsWithRelativeTolerance(a, b, 1e-9);
  }
}
