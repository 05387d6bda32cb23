package org.overlaylab.figure.internal.plot;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One axis: its range and the ticks that fit on it.
 *
 * @param categories the names of positions 0, 1, 2 and so on; empty on a numeric axis
 * @param values the distinct values that the data take, ascending
 */
record Scale(double min, double max, boolean log, List<String> categories, List<Double> values) {
  /** How far along the axis a value is, from 0 to 1; far below 0 if a log axis cannot show it. */
  double share(double value) {
    if (!log) {
      return (value - min) / (max - min);
    }
    return value <= 0 ? -1 : StrictMath.log(value / min) / StrictMath.log(max / min);
  }

  double valueAt(double share) {
    return log ? min * StrictMath.pow(max / min, share) : min + share * (max - min);
  }

  /** With the ends that are given, and on a log scale or not. */
  Scale changed(@Nullable Double low, @Nullable Double high, boolean logarithmic) {
    return new Scale(
        low == null ? min : low, high == null ? max : high, logarithmic, categories, values);
  }

  boolean shows(double value) {
    return value >= min && value <= max;
  }

  /** Whether both axes put every value at the same place. */
  boolean sameAs(Scale other) {
    return min == other.min
        && max == other.max
        && log == other.log
        && categories.equals(other.categories);
  }
}
