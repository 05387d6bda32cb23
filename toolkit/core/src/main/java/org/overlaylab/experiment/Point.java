package org.overlaylab.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.overlaylab.experiment.Factor.Level;

/** One run of a {@link Sweep}: a level of each factor, and a seed. */
public final class Point {
  private final List<Factor> factors;
  private final List<Level> levels;
  private final int seed;
  private transient volatile boolean seedWasRead;

  Point(List<Factor> factors, List<Level> levels, int seed) {
    this.factors = factors;
    this.levels = levels;
    this.seed = seed;
  }

  /** A numeric factor's value. */
  public double get(String factor) {
    return get(factor, Number.class).doubleValue();
  }

  /** A factor's value as the given type, such as an enum, {@code Pass} or {@code Overlay}. */
  public <T> T get(String factor, Class<T> type) {
    Level level = level(factor);
    if (!type.isInstance(level.value())) {
      String actual = level.value().getClass().getSimpleName();
      throw new IllegalArgumentException(
          "%s is %s, of type %s and not %s. Use getString(name) for its label or get(name, type) for its value."
              .formatted(factor, level.label(), actual, type.getSimpleName()));
    }
    return type.cast(level.value());
  }

  /** A numeric factor's value, which must be whole. */
  public int getInt(String factor) {
    double value = get(factor);
    if (value != (int) value) {
      throw new IllegalArgumentException(
          factor + " is " + getString(factor) + ", which is not an int. Use get(name).");
    }
    return (int) value;
  }

  /** A factor's level as the table shows it: the string itself, or the value's label. */
  public String getString(String factor) {
    return level(factor).label();
  }

  /** The seed of this run. Give it to the experiment's {@code reseed}. */
  public int seed() {
    seedWasRead = true;
    return seed;
  }

  /** The seed, for the sweep's own use. */
  int seedNumber() {
    return seed;
  }

  boolean seedWasRead() {
    return seedWasRead;
  }

  /** The same point, in a sweep of nothing else. */
  Point alone() {
    List<Factor> own = new ArrayList<>();
    for (int i = 0; i < levels.size(); i++) {
      own.add(new Factor(factors.get(i).name(), List.of(levels.get(i)), factors.get(i).labelled()));
    }
    return new Point(own, new ArrayList<>(levels), seed);
  }

  /** The levels without the seed. */
  String setting() {
    return factors.stream()
        .map(factor -> factor.name() + "=" + getString(factor.name()))
        .collect(Collectors.joining(", "));
  }

  private Level level(String factor) {
    List<String> names = factors.stream().map(Factor::name).toList();
    if (!names.contains(factor)) {
      throw new IllegalArgumentException("No factor \"" + factor + "\". This sweep has: " + names);
    }
    return levels.get(names.indexOf(factor));
  }

  List<Factor> factors() {
    return factors;
  }

  @Override
  public String toString() {
    return (factors.isEmpty() ? "" : setting() + ", ") + "seed=" + seed;
  }
}
