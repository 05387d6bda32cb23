package org.overlaylab.figure.internal.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.overlaylab.figure.internal.export.Text;

/** The marks that fit on an axis of some length. */
final class Ticks {
  /** A mark on the axis; a minor one has no label. */
  record Tick(double value, String label) {}

  private static final int DIGITS = 14;
  private static final double LONGEST_NAME = 90;

  final List<Tick> all;

  /** Whether the labels must slant to fit. */
  boolean slanted;

  private final Text text;
  private final Scale scale;
  private final double length;
  private final boolean horizontal;
  private final double longest;

  Ticks(Text text, Scale scale, double length, boolean horizontal) {
    this(text, scale, length, horizontal, LONGEST_NAME);
  }

  /** Names that are longer than {@code longest} points wrap. */
  Ticks(Text text, Scale scale, double length, boolean horizontal, double longest) {
    this.longest = longest;
    this.text = text;
    this.scale = scale;
    this.length = length;
    this.horizontal = horizontal;
    all = scale.categories().isEmpty() ? numbers() : categories();
  }

  double widest() {
    return all.stream().mapToDouble(t -> text.width(t.label(), Text.SMALL)).max().orElse(0);
  }

  double tallest() {
    return tallest(all);
  }

  private static double tallest(List<Tick> ticks) {
    return ticks.stream().mapToDouble(t -> Text.height(t.label(), Text.SMALL)).max().orElse(0);
  }

  private List<Tick> numbers() {
    // A sweep over 256, 512, 1024 or over 8, 10, 12 reads best with those very numbers.
    List<Tick> own =
        labelled(scale.values().stream().filter(scale::shows).limit(13).toList(), scale.log());
    if (horizontal && suitsAsTicks(own) && fit(own)) {
      return own;
    }
    return scale.log() ? logarithmic() : linear();
  }

  private boolean suitsAsTicks(List<Tick> own) {
    if (own.size() < 3 || own.size() > 12 || own.stream().anyMatch(t -> t.label().length() > 6)) {
      return false;
    }
    double[] at = own.stream().mapToDouble(tick -> scale.share(tick.value())).toArray();
    boolean even =
        IntStream.range(2, at.length)
            .allMatch(i -> Math.abs(at[i] - at[i - 1] - at[1] + at[0]) < 1e-6);
    boolean round = own.stream().allMatch(tick -> isRound(tick.value()));
    return (scale.log() ? round : even) && at[at.length - 1] - at[0] > 0.75;
  }

  /** Such as 1,500, 125 and 1,024, but not 217. */
  private static boolean isRound(double value) {
    long digits = BigDecimal.valueOf(value).stripTrailingZeros().unscaledValue().longValue();
    return digits < 100 || digits % 25 == 0 || Long.bitCount(digits) == 1;
  }

  private List<Tick> linear() {
    double span = scale.max() - scale.min();
    double least = span * (horizontal ? 24 : 15) / length;
    List<Double> values = scale.values();
    if (values.size() > 1 && values.stream().allMatch(value -> value == Math.rint(value))) {
      least = Math.max(least, Math.min(1, span / 2));
    }
    List<Tick> closer = List.of();
    for (int exponent = (int) Math.floor(StrictMath.log10(least)) - 1; ; exponent++) {
      for (int mantissa : new int[] {1, 2, 5}) {
        BigDecimal step = BigDecimal.valueOf(mantissa).scaleByPowerOfTen(exponent);
        if (step.doubleValue() >= least / 2.5) {
          List<Tick> ticks = multiples(step);
          if (step.doubleValue() >= least && fit(ticks)) {
            // One number alone gives no scale, so closer ones are better if they fit at all.
            return ticks.size() < 2 && fit(closer) ? closer : ticks;
          }
          closer = ticks;
        }
      }
    }
  }

  private List<Tick> multiples(BigDecimal step) {
    long first = (long) Math.ceil(scale.min() / step.doubleValue());
    long last = (long) Math.floor(scale.max() / step.doubleValue());
    return labelled(
        LongStream.rangeClosed(first, last)
            .mapToObj(i -> step.multiply(BigDecimal.valueOf(i)).doubleValue())
            .toList(),
        false);
  }

  /** Powers of ten where three show; in a shorter span their doubles and halves too. */
  private List<Tick> logarithmic() {
    List<Tick> named = labelled(powers(1, 1, 2, 5), true);
    if (named.size() < 3) {
      return linear();
    }
    if (powers(1, 1).size() >= 3 || !fit(named)) {
      named = labelled(powers(1, 1), true);
    }
    if (named.size() < 2 && fit(labelled(powers(1, 1, 3), true))) {
      named = labelled(powers(1, 1, 3), true);
    }
    for (int decades = 2; named.size() > 8 || !fit(named); decades++) {
      named = labelled(powers(decades, 1), true);
    }
    List<Tick> ticks = new ArrayList<>(named);
    if (scale.max() / scale.min() < 1e7) {
      powers(1, 1, 2, 3, 4, 5, 6, 7, 8, 9).forEach(value -> ticks.add(new Tick(value, "")));
    }
    return ticks;
  }

  private List<Double> powers(int decades, int... mantissas) {
    List<Double> values = new ArrayList<>();
    int first = (int) Math.floor(StrictMath.log10(scale.min()));
    for (int power = first; power <= StrictMath.log10(scale.max()); power++) {
      for (int mantissa : mantissas) {
        double value = BigDecimal.valueOf(mantissa).scaleByPowerOfTen(power).doubleValue();
        if (power % decades == 0 && scale.shows(value)) {
          values.add(value);
        }
      }
    }
    return values;
  }

  private List<Tick> categories() {
    double slot = length / (scale.max() - scale.min());
    if (horizontal) {
      List<Tick> wrapped = everyNth(1, name -> text.wrap(name, Text.SMALL, slot - 4));
      if (wrapped.stream().allMatch(t -> text.width(t.label(), Text.SMALL) <= slot - 3)
          && wrapped.stream().allMatch(t -> t.label().lines().count() <= 3)) {
        return wrapped;
      }
    }
    slanted =
        horizontal && !scale.categories().stream().allMatch(name -> name.matches("[-−.\\d]+"));
    for (int stride = 1; ; stride++) {
      List<Tick> ticks = everyNth(stride, name -> text.fit(name, Text.SMALL, longest));
      if (ticks.size() < 2 || (slanted ? stride * slot >= 1.25 * tallest(ticks) : fit(ticks))) {
        return ticks;
      }
    }
  }

  private List<Tick> everyNth(int stride, UnaryOperator<String> shape) {
    return IntStream.range(0, scale.categories().size())
        .filter(i -> i % stride == 0 && scale.shows(i))
        .mapToObj(i -> new Tick(i, shape.apply(scale.categories().get(i))))
        .toList();
  }

  private static List<Tick> labelled(List<Double> values, boolean log) {
    List<String> labels = Labels.numbers(values, DIGITS, log);
    return IntStream.range(0, values.size())
        .mapToObj(i -> new Tick(values.get(i), labels.get(i)))
        .toList();
  }

  private boolean fit(List<Tick> ticks) {
    double end = Double.NEGATIVE_INFINITY;
    for (Tick tick : ticks) {
      double extent =
          horizontal
              ? text.width(tick.label(), Text.SMALL) + 6
              : Text.height(tick.label(), Text.SMALL);
      double center = scale.share(tick.value()) * length;
      if (center - extent / 2 < end) {
        return false;
      }
      end = center + extent / 2;
    }
    return true;
  }
}
