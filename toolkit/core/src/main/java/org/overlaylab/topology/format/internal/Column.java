package org.overlaylab.topology.format.internal;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The values of one attribute, in one unit. A cell that is no number is a fault only once the
 * column is used.
 */
final class Column {
  /** Network engineers write 10M for 10 Mbit/s. */
  private static final Pattern PREFIXED = Pattern.compile("[\\d.,]++ ?[kKMGT]");

  final Measure measure;
  final boolean isLoss;

  /** The units that stand in the values. The first is the one that they are held in. */
  final Set<Unit> written = new LinkedHashSet<>();

  private final boolean isBandwidth;
  private final Reading reading;
  private final Values values;
  private double[] cells = {};
  private int numbers;
  private int texts;
  private int negativeLine;
  private @Nullable IllegalArgumentException fault;

  /** The first line with a value other than 0 that has no unit; -1 if there is none. */
  private int bareLine = -1;

  Column(String name, Reading reading) {
    measure = Measure.of(name);
    isLoss = measure.says("loss", "packetloss");
    isBandwidth = measure.says("bandwidth", "bw") && measure.unit() == null;
    this.reading = reading;
    values = new Values(reading);
  }

  String name() {
    return measure.name();
  }

  /** What the values' own units say, unless the name rules that out. */
  Quantity kind() {
    boolean ruledOut = measure.kind() == Quantity.OTHER || measure.kind() == Quantity.TAG;
    return written.isEmpty() || ruledOut ? measure.kind() : written.iterator().next().kind();
  }

  int rank() {
    if (kind() == measure.kind()) {
      return measure.rank();
    }
    return switch (kind()) {
      case DELAY -> Measure.WEAK_RANK;
      case LENGTH -> Measure.NO_RANK - 1;
      default -> Measure.NO_RANK;
    };
  }

  /** The unit of the values as they are held; null if neither they nor the name has one. */
  @Nullable Unit unit() {
    Unit named = measure.unit();
    if (written.isEmpty()) {
      return named;
    }
    Unit first = written.iterator().next();
    return named != null && named.kind() == first.kind() ? named : first;
  }

  boolean isEmpty() {
    return numbers + texts == 0;
  }

  boolean hasNumbers() {
    return numbers > 0;
  }

  /** The first line with a value below 0; 0 if there is none. */
  int negativeLine() {
    return negativeLine;
  }

  /** The median of the values above zero; NaN if there are none. */
  double median() {
    return Reading.median(Arrays.stream(cells));
  }

  boolean isAllOnes() {
    return fault == null
        && Arrays.stream(cells).allMatch(value -> value == 1 || Double.isNaN(value));
  }

  boolean isNumeric() {
    return numbers > texts;
  }

  /** The cell's value: infinite for "inf", and NaN if it is missing or negative. */
  double parse(String cell, int line) {
    if (Values.isInfinite(cell)) {
      return Double.POSITIVE_INFINITY;
    }
    String plain = withoutPercent(cell);
    double value = values.number(plain, line);
    Unit own = plain.equals(cell) ? Values.unitOf(cell) : Unit.PERCENT;
    if (own == null) {
      bareLine = bareLine < 0 && value > 0 ? line : bareLine;
    } else {
      written.add(own);
      Unit held = Objects.requireNonNull(unit());
      if (held.kind() != own.kind()) {
        throw reading.error(line, "{q} is not of a kind with the values before it. Mend it.", cell);
      }
      value = own.size() == held.size() ? value : value * own.size() / held.size();
    }
    negativeLine = negativeLine == 0 && value < 0 ? line : negativeLine;
    return value < 0 ? Double.NaN : value;
  }

  private String withoutPercent(String cell) {
    return isLoss && cell.endsWith("%") ? cell.substring(0, cell.length() - 1).strip() : cell;
  }

  void set(int index, String text, int line) {
    String cell = isBandwidth && PREFIXED.matcher(text).matches() ? text + "bit/s" : text;
    boolean number = Values.isNumber(withoutPercent(cell)) || Values.isInfinite(cell);
    if (!number && Values.isMissing(cell)) {
      return;
    }
    numbers += number ? 1 : 0;
    texts += number ? 0 : 1;
    if (fault == null) {
      try {
        store(index, parse(cell, line));
      } catch (IllegalArgumentException e) {
        fault = e;
      }
    } else if (number && written.isEmpty()) {
      // The unit still tells what kind of value the column holds.
      Optional.ofNullable(Values.unitOf(cell)).ifPresent(written::add);
    }
  }

  void set(int index, double value) {
    numbers++;
    store(index, value);
  }

  private void store(int index, double value) {
    if (index >= cells.length) {
      int old = cells.length;
      reading.reserve(8L * (2 * index + 16 - old));
      cells = Arrays.copyOf(cells, 2 * index + 16);
      Arrays.fill(cells, old, cells.length, Double.NaN);
    }
    cells[index] = value;
  }

  /** NaN where there is no value. */
  double get(int index) {
    return index < cells.length ? cells[index] : Double.NaN;
  }

  /** Why its values cannot all be trusted, with the file and the line; empty if they can. */
  Optional<String> doubt() {
    try {
      requireSound();
      return Optional.empty();
    } catch (IllegalArgumentException e) {
      return Optional.ofNullable(e.getMessage());
    }
  }

  /** Refuses a column whose values cannot all be trusted. */
  void requireSound() {
    if (fault != null) {
      throw fault;
    }
    values.finish();
    if (bareLine >= 0 && !written.isEmpty() && measure.unit() == null) {
      throw reading.error(bareLine, "a value has no unit, but others have. Give each its unit.");
    }
  }
}
