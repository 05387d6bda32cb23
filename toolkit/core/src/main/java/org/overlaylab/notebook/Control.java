package org.overlaylab.notebook;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Numbers;

/**
 * One slider, choice or toggle.
 *
 * @param start its first value
 * @param opening where it stands when the panel opens
 * @param meaning its line of help; or empty
 * @param options all values of a choice or toggle; a slider's two ends
 * @param stops its values on a saved page, in order; the start is one of them
 */
record Control(
    String name,
    Object start,
    Object opening,
    String meaning,
    String widget,
    List<?> options,
    List<?> stops) {
  private static final int STOPS = 5;
  private static final String REAL = "FloatSlider";
  private static final String WHOLE = "IntSlider";
  private static final String MENU = "Dropdown";
  private static final String BOX = "Checkbox";

  static Control slider(String name, double min, double max, double start) {
    requireRange(name, min, max, start);
    List<Double> stops = spread(min, max, start, step(max - min));
    return new Control(name, start, start, "", REAL, List.of(min, max), stops);
  }

  static Control intSlider(String name, int min, int max, int start) {
    requireRange(name, min, max, start);
    List<Integer> stops = spread(min, max, start, 1).stream().map(Double::intValue).toList();
    return new Control(name, start, start, "", WHOLE, List.of(min, max), stops);
  }

  static Control choice(String name, List<?> options, int start) {
    if (options.isEmpty()) {
      throw new IllegalArgumentException("The choice \"" + name + "\" needs at least one option.");
    }
    return new Control(name, options.get(start), options.get(start), "", MENU, options, options);
  }

  static Control toggle(String name, boolean start) {
    List<Boolean> both = List.of(false, true);
    return new Control(name, start, start, "", BOX, both, both);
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

  Control explained(String text) {
    return new Control(name, start, opening, text, widget, options, stops);
  }

  /** The control moved to a value, with its start as it was. */
  Control at(Object value) {
    return new Control(name, start, allowed(value), meaning, widget, options, stops);
  }

  /** The control with these values, and its start, on a saved page. */
  Control stoppingAt(List<?> values) {
    Comparator<Object> order =
        Comparator.comparingDouble(value -> isSlider() ? real(value) : options.indexOf(value));
    Stream<Object> all = Stream.concat(Stream.of(start), values.stream().map(this::allowed));
    return new Control(
        name, start, opening, meaning, widget, options, all.distinct().sorted(order).toList());
  }

  boolean isSlider() {
    return widget.equals(REAL) || widget.equals(WHOLE);
  }

  /** The widget's attributes when the panel opens. */
  Map<String, Object> attributes() {
    Map<String, Object> all = new HashMap<>(position(opening));
    all.put("tooltip", meaning);
    if (isSlider()) {
      all.putAll(Map.of("min", options.get(0), "max", options.get(1), "step", 1));
    }
    if (widget.equals(REAL)) {
      all.put("step", step(real(options.get(1)) - real(options.get(0))));
      all.put("readout_format", ".6~g");
    } else if (widget.equals(MENU)) {
      all.put("_options_labels", options.stream().map(Control::label).toList());
    }
    return all;
  }

  /** The widget's attribute that puts it at a value. */
  Map<String, Object> position(Object value) {
    return widget.equals(MENU) ? Map.of("index", options.indexOf(value)) : Map.of("value", value);
  }

  /** The value in a change from the browser; empty if that holds no valid one. */
  Optional<Object> read(JsonNode change) {
    JsonNode value = change.path(widget.equals(MENU) ? "index" : "value");
    if (isSlider() && value.isNumber()) {
      return Optional.of(nearest(value.doubleValue()));
    } else if (widget.equals(MENU) && value.isNumber()) {
      return Optional.of(options.get(Math.max(0, Math.min(options.size() - 1, value.intValue()))));
    }
    boolean isToggled = widget.equals(BOX) && value.isBoolean();
    return isToggled ? Optional.of(value.booleanValue()) : Optional.empty();
  }

  /** The value that a slider takes for this number. */
  private Object nearest(double number) {
    double within = Math.max(real(options.get(0)), Math.min(real(options.get(1)), number));
    return widget.equals(WHOLE) ? (Object) (int) within : (Object) rounded(within);
  }

  private Object allowed(Object wanted) {
    List<?> candidates =
        !isSlider()
            ? options
            : wanted instanceof Number ? List.of(nearest(real(wanted))) : List.of();
    for (Object value : candidates) {
      if (same(value, wanted)) {
        return value;
      }
    }
    String numbers = widget.equals(WHOLE) ? "whole numbers" : "numbers";
    Object range =
        isSlider() ? numbers + " from " + options.get(0) + " to " + options.get(1) : options;
    throw new IllegalArgumentException(
        "\"" + name + "\" cannot stop at " + label(wanted) + ". It takes " + range + ".");
  }

  private static boolean same(Object one, Object other) {
    return (one instanceof Number && other instanceof Number)
        ? rounded(real(one)) == rounded(real(other))
        : one.equals(other) || label(one).equals(other);
  }

  private static double real(Object number) {
    return ((Number) number).doubleValue();
  }

  /** A power of ten that gives a slider from 50 to 500 positions. */
  private static double step(double span) {
    return rounded(StrictMath.pow(10, Math.floor(StrictMath.log10(span / 50))));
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
    return JavaSource.call("at", name, literal ? value : label(value));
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
          "The slider \"%s\" runs%s, so cannot start at %s.".formatted(name, range, label(start)));
    }
  }
}
