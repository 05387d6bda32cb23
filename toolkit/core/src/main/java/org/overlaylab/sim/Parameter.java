package org.overlaylab.sim;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.sim.internal.Times;

/**
 * A declared setting: its name, meaning, default and allowed values. Validation, sliders, tuning
 * and printing all read this one declaration.
 *
 * @param <V> the type of its values
 */
public final class Parameter<V> {
  /** What a control for the parameter looks like. */
  public enum Kind {
    /** A real number in a range. */
    NUMBER,
    /** A whole number in a range. */
    INTEGER,
    /** On or off. */
    TOGGLE,
    /** One constant of an enum. */
    CHOICE,
    /** Anything else, such as a seed or an estimator. It gets no control and is not tuned. */
    VALUE
  }

  /**
   * A closed interval.
   *
   * @param min its lower end
   * @param max its upper end
   */
  public record Range(double min, double max) {}

  /** The seed of a description that draws random numbers; 1 unless set. */
  public static final Parameter<Long> SEED = value("seed", "Seed", Long.class, 1L);

  private final String name;
  private final String meaning;
  private final Kind kind;
  private final Class<V> type;
  private final V defaultValue;
  private final Range allowed;
  private final Range usual;

  private Parameter(
      String name,
      String meaning,
      Kind kind,
      Class<V> type,
      V defaultValue,
      Range allowed,
      Range usual) {
    this.name = name;
    this.meaning = meaning;
    this.kind = kind;
    this.type = type;
    this.defaultValue = defaultValue;
    this.allowed = allowed;
    this.usual = usual;
  }

  /** A real number from {@code min} to {@code max}, both included. */
  public static Parameter<Double> number(
      String name, String meaning, double defaultValue, double min, double max) {
    Range range = new Range(min, max);
    return new Parameter<>(name, meaning, Kind.NUMBER, Double.class, defaultValue, range, range);
  }

  /** A whole number from {@code min} to {@code max}, both included. */
  public static Parameter<Integer> integer(
      String name, String meaning, int defaultValue, int min, int max) {
    Range range = new Range(min, max);
    return new Parameter<>(name, meaning, Kind.INTEGER, Integer.class, defaultValue, range, range);
  }

  /** A switch. */
  public static Parameter<Boolean> toggle(String name, String meaning, boolean defaultValue) {
    return unranged(name, meaning, Kind.TOGGLE, Boolean.class, defaultValue);
  }

  /** One constant of the default's enum. */
  public static <E extends Enum<E>> Parameter<E> choice(
      String name, String meaning, E defaultValue) {
    return unranged(name, meaning, Kind.CHOICE, defaultValue.getDeclaringClass(), defaultValue);
  }

  /** A length of time, which is from {@code leastMs} to 100 years once it is set. */
  public static Parameter<Duration> time(
      String name, String meaning, Duration defaultValue, int leastMs) {
    Range range = new Range(leastMs, Double.POSITIVE_INFINITY);
    return new Parameter<>(name, meaning, Kind.VALUE, Duration.class, defaultValue, range, range);
  }

  /** Any immutable value that prints as Java: a long, string, duration, list or description. */
  public static <V> Parameter<V> value(String name, String meaning, Class<V> type, V defaultValue) {
    return unranged(name, meaning, Kind.VALUE, type, defaultValue);
  }

  private static <V> Parameter<V> unranged(
      String name, String meaning, Kind kind, Class<V> type, V defaultValue) {
    Range none = new Range(Double.NaN, Double.NaN);
    return new Parameter<>(name, meaning, kind, type, defaultValue, none, none);
  }

  /** The same parameter with a narrower range for sliders and tuning. */
  public Parameter<V> usually(double min, double max) {
    return new Parameter<>(name, meaning, kind, type, defaultValue, allowed, new Range(min, max));
  }

  /** The name, which is also that of the chained call that sets it. */
  public String name() {
    return name;
  }

  /** A short phrase that says what it does, with its unit. */
  public String meaning() {
    return meaning;
  }

  /** The kind of value. */
  public Kind kind() {
    return kind;
  }

  /** The value when none is set. */
  public V defaultValue() {
    return defaultValue;
  }

  /** The numbers that are accepted. */
  public Range allowed() {
    return allowed;
  }

  /** The numbers that a slider spans and tuning searches. */
  public Range usual() {
    return usual;
  }

  /** The constants of a choice; empty for other kinds. */
  public List<V> choices() {
    return kind == Kind.CHOICE ? Arrays.asList(type.getEnumConstants()) : List.of();
  }

  /**
   * Converts and checks a value. Whole doubles serve as integers, and names as enum constants.
   *
   * @throws IllegalArgumentException naming the value and what is allowed
   */
  public V check(Object value) {
    Object converted = convert(Objects.requireNonNull(value, name + " must not be null"));
    if (!type.isInstance(converted)) {
      String shown = value instanceof Double real ? Numbers.exact(real) : value.toString();
      throw new IllegalArgumentException(
          name + " must be " + requirement() + ", but was " + shown + ". (" + meaning + ")");
    }
    return type.cast(converted);
  }

  private Object convert(Object value) {
    if (value instanceof Duration time && type == Duration.class) {
      Times.millis(name, time, (int) allowed.min());
    }
    if (value instanceof Number number && (kind == Kind.NUMBER || kind == Kind.INTEGER)) {
      double real = number.doubleValue();
      if (!(real >= allowed.min() && real <= allowed.max())) {
        return "out of range";
      }
      return kind == Kind.INTEGER && real == Math.rint(real) ? (Object) (int) real : (Object) real;
    }
    if (value instanceof Integer whole && type == Long.class) {
      return whole.longValue();
    }
    for (V choice : choices()) {
      if (value instanceof String text && text.equalsIgnoreCase(String.valueOf(choice))) {
        return choice;
      }
    }
    return value;
  }

  private String requirement() {
    return switch (kind) {
      case NUMBER -> "a number " + span();
      case INTEGER -> "a whole number " + span();
      case TOGGLE -> "true or false";
      case CHOICE -> "one of " + choices();
      case VALUE ->
          (type.getSimpleName().matches("[AEIOU].*") ? "an " : "a ") + type.getSimpleName();
    };
  }

  private String span() {
    return allowed.max() >= Integer.MAX_VALUE
        ? "of at least " + Numbers.exact(allowed.min())
        : "from " + Numbers.exact(allowed.min()) + " to " + Numbers.exact(allowed.max());
  }

  @Override
  public String toString() {
    return name + ": " + meaning + "; " + requirement() + "; " + defaultValue + " by default";
  }
}
