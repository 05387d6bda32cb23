package org.overlaylab.experiment;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Numbers;

/**
 * One thing that a sweep varies.
 *
 * @param labelled whether the user named the levels, so that their values stay out of the table
 */
record Factor(String name, List<Level> levels, boolean labelled) {
  /** A value, and how tables and messages show it. */
  record Level(String label, Object value) {}

  Factor {
    if (name.isBlank() || name.equalsIgnoreCase(Columns.SEED)) {
      throw new IllegalArgumentException(
          "A factor cannot be named \"" + name + "\". For seeds, call .seeds(n).");
    }
    levels = List.copyOf(levels);
    Set<String> labels = new HashSet<>();
    for (Level level : levels) {
      if (level.label().isEmpty()) {
        throw new IllegalArgumentException(name + " has an empty label. Name each level.");
      }
      if (!labels.add(level.label())) {
        throw new IllegalArgumentException(
            name + " lists " + level.label() + " twice. Give each level once.");
      }
    }
  }

  static Factor of(String name, List<?> values) {
    if (values.isEmpty()) {
      throw new IllegalArgumentException(name + " has no values. Give at least one.");
    }
    List<Level> levels = new ArrayList<>();
    for (Object value : values) {
      if (value instanceof Number number && Double.isNaN(number.doubleValue())) {
        throw new IllegalArgumentException(name + " cannot be NaN.");
      }
      levels.add(new Level(label(value), value));
    }
    return new Factor(name, levels, false);
  }

  /** Equal numbers get one label, whatever their types. */
  static String label(Object value) {
    return value instanceof Number number ? Numbers.exact(number.doubleValue()) : value.toString();
  }

  Factor with(String label, Object value) {
    List<Level> more = new ArrayList<>(levels);
    more.add(new Level(label, value));
    return new Factor(name, more, true);
  }

  /** The same numeric factor, with this number too. */
  Factor including(double value) {
    return levels.stream().anyMatch(level -> level.label().equals(label(value)))
        ? this
        : of(name, Stream.concat(levels.stream().map(Level::value), Stream.of(value)).toList());
  }

  boolean numeric() {
    return !labelled && levels.stream().allMatch(level -> level.value() instanceof Number);
  }

  /** The Java that declares this factor by a call of the given name. */
  String source(String method) {
    if (labelled) {
      return JavaSource.call(method, name)
          + levels.stream()
              .map(level -> JavaSource.call("level", level.label(), shown(level.value())))
              .collect(Collectors.joining());
    }
    List<Object> values = levels.stream().map(level -> shown(level.value())).toList();
    boolean varargs =
        numeric()
            || values.stream().allMatch(String.class::isInstance)
            || values.stream().allMatch(Enum.class::isInstance);
    List<Object> arguments = new ArrayList<>(List.of(name));
    arguments.addAll(varargs ? values : List.of(values));
    return JavaSource.call(method, arguments.toArray());
  }

  /** The same with only what the table shows, so that it compiles whatever the values are. */
  String sourceOfLabels(String method) {
    return numeric()
        ? source(method)
        : of(name, levels.stream().map(Level::label).toList()).source(method);
  }

  /** Lambdas and arrays print an address that differs from run to run; provenance must not. */
  private static Object shown(Object value) {
    if (value instanceof Double real && real == real.intValue()) {
      return real.intValue();
    }
    String address = value.getClass().getName() + "@" + Integer.toHexString(value.hashCode());
    return value.toString().equals(address) ? "?" : value;
  }
}
