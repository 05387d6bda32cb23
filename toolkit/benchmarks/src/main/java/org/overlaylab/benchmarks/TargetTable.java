package org.overlaylab.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.overlaylab.benchmarks.Turns.Timing;

/** Prints work beside its baseline from the same turns, and their ratio beside its target. */
public record TargetTable(Turns turns) {
  static final String HEAD =
      "| Work | Measured | Baseline | Ratio | Target | Met |\n|---|--:|--:|--:|--:|---|";
  private static final int TURNS = 5;

  /** A bound on a ratio or an amount. */
  public record Target(double bound, boolean isUpper) {
    /** This or more. */
    public static Target atLeast(double bound) {
      return new Target(bound, false);
    }

    /** This or less. */
    public static Target atMost(double bound) {
      return new Target(bound, true);
    }

    private String cells(double value, String unit) {
      boolean met = isUpper ? value <= bound : value >= bound;
      String number = String.valueOf(bound).replaceFirst("\\.0$", "");
      return (isUpper ? "≤ " : "≥ ") + number + unit + " | " + (met ? "yes" : "no");
    }
  }

  /** Times some sides, each of which returns how much it did. */
  public List<Timing> time(DoubleSupplier... sides) {
    return turns.take(TURNS, sides);
  }

  /** A side that does short work so many times in a turn. The work is told which time it is. */
  public static DoubleSupplier repeated(int times, IntToDoubleFunction work) {
    return () -> IntStream.range(0, times).mapToDouble(work).sum();
  }

  /** A row that compares work done in a second. */
  public void rates(String name, Timing work, Timing baseline, Target target) {
    ratio(name, "%.2f M/s", work.rate() / 1e6, baseline.rate() / 1e6, target);
  }

  /** A row that compares times. */
  public void times(String name, Timing work, Timing baseline, Target target) {
    ratio(name, "%.3f s", work.seconds(), baseline.seconds(), target);
  }

  /** A row whose target is no ratio. */
  public void amount(String name, double value, String unit, Target target) {
    Turns.printRow("%s | %.2f %s | | | %s", name, value, unit, target.cells(value, " " + unit));
  }

  private static void ratio(
      String name, String format, double value, double baseline, Target target) {
    String both = String.format(Locale.ROOT, format + " | " + format, value, baseline);
    double ratio = value / baseline;
    Turns.printRow("%s | %s | %.2f× | %s", name, both, ratio, target.cells(ratio, "×"));
  }
}
