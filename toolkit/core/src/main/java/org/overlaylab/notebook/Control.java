package org.overlaylab.notebook;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Numbers;

/**
 * One slider, choice or toggle.
 *
 * @param start its first value
 * @param model the name of its widget
 * @param attributes the widget's own attributes
 * @param reader the value in a change from the browser; empty if that holds no valid one
 * @param options all values of a choice or toggle; none for a slider
 * @param stops its values on a saved page, in order; the start is one of them
 */
record Control(
    String name,
    Object start,
    String model,
    Map<String, Object> attributes,
    Function<JsonNode, Optional<Object>> reader,
    List<?> options,
    List<?> stops) {
  private static final int STOPS = 5;

  static Control slider(String name, double min, double max, double start) {
    requireRange(name, min, max, start);
    // A power of ten that gives from 50 to 500 stops.
    double step = rounded(StrictMath.pow(10, Math.floor(StrictMath.log10((max - min) / 50))));
    return new Control(
        name,
        start,
        "FloatSlider",
        Map.of("min", min, "max", max, "step", step, "value", start, "readout_format", ".6~g"),
        change -> number(change.path("value"), min, max).map(Control::rounded),
        List.of(),
        spread(min, max, start, step));
  }

  static Control intSlider(String name, int min, int max, int start) {
    requireRange(name, min, max, start);
    return new Control(
        name,
        start,
        "IntSlider",
        Map.of("min", min, "max", max, "step", 1, "value", start),
        change -> number(change.path("value"), min, max).map(Double::intValue),
        List.of(),
        spread(min, max, start, 1).stream().map(Double::intValue).toList());
  }

  static Control choice(String name, List<?> options, int start) {
    if (options.isEmpty()) {
      throw new IllegalArgumentException("The choice \"" + name + "\" needs at least one option.");
    }
    List<String> labels = options.stream().map(Control::label).toList();
    return new Control(
        name,
        options.get(start),
        "Dropdown",
        Map.of("_options_labels", labels, "index", start),
        change ->
            number(change.path("index"), 0, options.size() - 1)
                .map(index -> options.get(index.intValue())),
        options,
        options);
  }

  static Control toggle(String name, boolean start) {
    return new Control(
        name,
        start,
        "Checkbox",
        Map.of("value", start),
        change ->
            Optional.of(change.path("value"))
                .filter(JsonNode::isBoolean)
                .map(JsonNode::booleanValue),
        List.of(false, true),
        List.of(false, true));
  }

  /** The control for a declared parameter, over its usual range widened to hold its value. */
  static Control of(Parameter<?> parameter, Object value) {
    String name = parameter.name();
    Control control =
        switch (parameter.kind()) {
          case TOGGLE -> toggle(name, (Boolean) value);
          case CHOICE -> choice(name, parameter.choices(), parameter.choices().indexOf(value));
          case NUMBER, INTEGER -> ranged(parameter, ((Number) value).doubleValue());
          case VALUE ->
              throw new IllegalArgumentException(
                  name + " has no range for a control. Offer values with Interact.choice.");
        };
    return control.explained(parameter.meaning());
  }

  Control explained(String meaning) {
    return with("tooltip", meaning);
  }

  private Control with(String attribute, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(attributes);
    more.put(attribute, value);
    return new Control(name, start, model, more, reader, options, stops);
  }

  /** What the control means; empty if nobody said. */
  String meaning() {
    return attributes.getOrDefault("tooltip", "").toString();
  }

  boolean isSlider() {
    return options.isEmpty();
  }

  /** The attribute of the widget that says where it stands. */
  String position() {
    return attributes.containsKey("index") ? "index" : "value";
  }

  /** That attribute for a value. */
  Object positionOf(Object value) {
    return attributes.containsKey("index") ? options.indexOf(value) : value;
  }

  /** Where it stands when the panel opens. */
  Object opening() {
    return attributes.get("index") instanceof Integer index
        ? options.get(index)
        : Objects.requireNonNull(attributes.get("value"));
  }

  /** The control moved to a value, with its start as it was. */
  Control at(Object value) {
    return with(position(), positionOf(allowed(value)));
  }

  /** The control with these values, and its start, on a saved page. */
  Control stoppingAt(List<?> values) {
    List<Object> chosen = new ArrayList<>(List.of(start));
    values.forEach(value -> chosen.add(allowed(value)));
    Comparator<Object> order =
        Comparator.comparingDouble(
            value -> isSlider() ? ((Number) value).doubleValue() : options.indexOf(value));
    List<?> sorted = chosen.stream().distinct().sorted(order).toList();
    return new Control(name, start, model, attributes, reader, options, sorted);
  }

  private Object allowed(Object wanted) {
    Stream<?> candidates =
        isSlider() && wanted instanceof Number number
            ? reader
                .apply(JsonNodeFactory.instance.objectNode().put("value", number.doubleValue()))
                .stream()
            : options.stream();
    Optional<?> found = candidates.filter(value -> same(value, wanted)).findFirst();
    if (found.isEmpty()) {
      String range =
          isSlider()
              ? (start instanceof Integer ? "whole numbers" : "numbers")
                  + " from "
                  + attributes.get("min")
                  + " to "
                  + attributes.get("max")
              : options.toString();
      throw new IllegalArgumentException(
          "\"" + name + "\" cannot stop at " + label(wanted) + ". It takes " + range + ".");
    }
    return found.get();
  }

  private static boolean same(Object one, Object other) {
    return (one instanceof Number a && other instanceof Number b)
        ? rounded(a.doubleValue()) == rounded(b.doubleValue())
        : one.equals(other) || label(one).equals(other);
  }

  /** Even stops, of which the start replaces the nearest unless that is an end. */
  private static List<Double> spread(double min, double max, double start, double step) {
    TreeSet<Double> stops = new TreeSet<>(List.of(min, start, max));
    double gap = (max - min) / (STOPS - 1);
    for (int i = 1; i < STOPS - 1; i++) {
      if (i != Math.round((start - min) / gap)) {
        stops.add(rounded(min + Math.round(i * gap / step) * step));
      }
    }
    return List.copyOf(stops);
  }

  /** The call that moves it to this value. An option that is no literal goes by its label. */
  String java(Object value) {
    boolean literal =
        value instanceof Double || value instanceof Integer || value instanceof Boolean;
    return ".at("
        + JavaSource.of(name)
        + ", "
        + JavaSource.of(literal ? value : label(value))
        + ")";
  }

  private static Control ranged(Parameter<?> parameter, double value) {
    Parameter.Range usual = parameter.usual();
    double start = Double.isFinite(value) ? value : usual.min();
    double reach = Math.max(10, 3 * Math.abs(start));
    double min = usual.min() <= Integer.MIN_VALUE ? start - reach : Math.min(usual.min(), start);
    double max = usual.max() >= Integer.MAX_VALUE ? start + reach : Math.max(usual.max(), start);
    return parameter.kind() == Parameter.Kind.INTEGER
        ? intSlider(parameter.name(), (int) min, (int) max, (int) start)
        : slider(parameter.name(), min, max, start);
  }

  /** A value as a person reads it. */
  static String label(Object value) {
    return value instanceof Double real ? Numbers.exact(real) : value.toString();
  }

  private static Optional<Double> number(JsonNode value, double min, double max) {
    return Optional.of(value)
        .filter(JsonNode::isNumber)
        .map(number -> Math.max(min, Math.min(max, number.doubleValue())));
  }

  /** A browser adds up steps, so that 0.3 arrives as 0.30000000000000004. */
  static double rounded(double value) {
    return !Double.isFinite(value) ? value : Double.parseDouble(Numbers.rounded(value, 12));
  }

  private static void requireRange(String name, double min, double max, double start) {
    String range = " from " + label(min) + " to " + label(max);
    if (!(min < max && Double.isFinite(max - min))) {
      throw new IllegalArgumentException(
          "The slider \"" + name + "\" needs a finite, rising range, but runs" + range + ".");
    }
    if (!(start >= min && start <= max)) {
      throw new IllegalArgumentException(
          "The slider \""
              + name
              + "\" runs"
              + range
              + ", so cannot start at "
              + label(start)
              + ".");
    }
  }
}
