package org.overlaylab.figure.internal.export;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.overlaylab.sim.internal.Numbers;

/** A column of numbers as TeX, with no more digits than their intervals can bear. */
public final class Digits {
  /** The cell of a value that is missing. */
  public static final String NONE = "--";

  private static final int PLAIN_DIGITS = 3;
  private static final int MOST_DECIMALS = 7;

  /** The whole, as a share and in per cent. */
  private static final double[] WHOLES = {1, 100};

  /** Values that differ by less than this share of their size differ only by rounding. */
  private static final double NOISE = 1e-12;

  private Digits() {}

  /**
   * Means with their intervals, whose ends are NaN where there is none. The column has the decimals
   * that give its median half-interval two digits, or else its median value three; a row takes more
   * if its own half-interval would round to nothing, or its value to one digit. Different values
   * with no interval never print alike, and a share short of the whole never prints as 1.
   */
  public static List<String> of(double[] means, double[] lows, double[] highs) {
    double[] halves =
        IntStream.range(0, means.length)
            .mapToDouble(i -> half(means[i], lows[i], highs[i]))
            .toArray();
    boolean whole =
        Arrays.stream(means).allMatch(mean -> Double.isNaN(mean) || mean == Math.rint(mean));
    int shared =
        median(halves) > 0
            ? decimals(median(halves), 2)
            : whole ? 0 : decimals(median(means), PLAIN_DIGITS);
    double[] bare =
        IntStream.range(0, means.length)
            .filter(i -> !(halves[i] > 0))
            .mapToDouble(i -> means[i])
            .toArray();
    int apart = decimalsApart(bare, shared);
    List<String> cells = new ArrayList<>();
    for (int i = 0; i < means.length; i++) {
      boolean exact = means[i] == Math.rint(means[i]);
      int own =
          halves[i] > 0 ? decimals(halves[i], 1) : exact ? 0 : decimals(means[i], PLAIN_DIGITS - 1);
      int decimals = Math.max(halves[i] > 0 ? shared : apart, own);
      for (double all : WHOLES) {
        if (means[i] < all) {
          decimals = decimalsApart(new double[] {means[i], all}, decimals);
        }
      }
      cells.add(cell(means[i], lows[i], highs[i], decimals));
    }
    return cells;
  }

  /** A value that was set, such as a factor's level, with all its digits. */
  public static String level(double value) {
    return Double.isFinite(value)
        ? "$"
            + (value == Math.rint(value) ? Numbers.exact(value) : Numbers.rounded(value, 15))
                .replaceFirst("E\\+?(.*)", "\\\\times10^{$1}")
            + "$"
        : cell(value, Double.NaN, Double.NaN, 0);
  }

  private static String cell(double mean, double low, double high, int decimals) {
    if (!Double.isFinite(mean)) {
      return Double.isNaN(mean) ? NONE : mean > 0 ? "$\\infty$" : "$-\\infty$";
    } else if (!Double.isFinite(high - low)) {
      return "$" + number(mean, decimals) + "$";
    }
    boolean even = Math.abs(low + high - 2 * mean) <= 1e-3 * (high - low) + NOISE * Math.abs(mean);
    return "$"
        + number(mean, decimals)
        + (even
            ? " \\pm " + number(half(mean, low, high), decimals)
            : "\\;[" + number(low, decimals) + ", " + number(high, decimals) + "]")
        + "$";
  }

  /** An interval that is only the rounding of doubles has no width. */
  private static double half(double mean, double low, double high) {
    double half = (high - low) / 2;
    return half <= NOISE * Math.abs(mean) ? 0 : half;
  }

  private static String number(double value, int decimals) {
    BigDecimal rounded = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
    if (decimals <= MOST_DECIMALS || rounded.signum() == 0) {
      return rounded.signum() == 0 && decimals > MOST_DECIMALS ? "0" : rounded.toPlainString();
    }
    int exponent = rounded.precision() - decimals - 1;
    return rounded.movePointLeft(exponent).toPlainString()
        + (exponent == 0 ? "" : "\\times10^{" + exponent + "}");
  }

  /** The fewest decimals, from some least number, at which no two of the values print alike. */
  private static int decimalsApart(double[] values, int least) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    return IntStream.iterate(least, decimals -> decimals + 1)
        .filter(
            decimals ->
                IntStream.range(1, sorted.length)
                    .noneMatch(i -> collide(sorted[i - 1], sorted[i], decimals)))
        .findFirst()
        .orElseThrow();
  }

  private static boolean collide(double less, double more, int decimals) {
    return more - less > NOISE * Math.max(1, Math.abs(more))
        && number(less, decimals).equals(number(more, decimals));
  }

  /** The decimals that give a value so many significant digits; never fewer than none. */
  private static int decimals(double value, int digits) {
    if (value == 0 || !Double.isFinite(value)) {
      return 0;
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
    return Math.max(0, digits - rounded.precision() + rounded.scale());
  }

  /** Of the sizes that are finite and not 0; 0 if there is none. */
  private static double median(double[] values) {
    double[] sizes =
        Arrays.stream(values)
            .map(Math::abs)
            .filter(size -> size > 0 && Double.isFinite(size))
            .sorted()
            .toArray();
    return sizes.length == 0 ? 0 : sizes[(sizes.length - 1) / 2];
  }
}
