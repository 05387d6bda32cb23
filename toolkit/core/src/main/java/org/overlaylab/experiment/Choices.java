package org.overlaylab.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.overlaylab.experiment.Factor.Level;
import org.overlaylab.sim.internal.JavaSource;

/**
 * What a paper leaves open. Each choice's first level is its default.
 *
 * @param combinations the variants that change several choices at once
 */
record Choices(List<Factor> factors, List<Variant> combinations) {
  static final Choices NONE = new Choices(List.of(), List.of());

  /** The values, or the elements of a lone array of numbers, which Java passes as one value. */
  static List<?> spread(Object[] values) {
    if (values.length == 1 && values[0] instanceof int[] numbers) {
      return Arrays.stream(numbers).boxed().toList();
    } else if (values.length == 1 && values[0] instanceof double[] numbers) {
      return Arrays.stream(numbers).boxed().toList();
    }
    return List.of(values);
  }

  Choices with(Factor choice) {
    if (factors.stream().anyMatch(other -> other.name().equals(choice.name()))) {
      throw new IllegalArgumentException("There is already a choice \"" + choice.name() + "\".");
    }
    return new Choices(Stream.concat(factors.stream(), Stream.of(choice)).toList(), combinations);
  }

  Choices withLevel(String label, Object value) {
    int last = factors.size() - 1;
    if (last < 0 || !factors.get(last).labelled()) {
      throw new IllegalStateException(
          "level(\"" + label + "\", ...) must follow choice(name), without values.");
    }
    List<Factor> changed = new ArrayList<>(factors);
    changed.set(last, factors.get(last).with(label, value));
    return new Choices(List.copyOf(changed), combinations);
  }

  Choices with(List<Variant> more) {
    return new Choices(factors, Stream.concat(combinations.stream(), more.stream()).toList());
  }

  /** The default, each other level alone, then the combinations. */
  List<Variant> variants() {
    Stream<Variant> alone = factors.stream().flatMap(choice -> crossing(choice.name()).stream());
    return Stream.of(Stream.of(Variant.DEFAULT), alone, combinations.stream())
        .flatMap(variants -> variants)
        .distinct()
        .toList();
  }

  /** Every combination of these choices' levels. */
  List<Variant> crossing(String... names) {
    List<List<Object>> all = List.of(List.of());
    for (String name : names) {
      List<List<Object>> longer = new ArrayList<>();
      for (List<Object> pairs : all) {
        for (Level level : named(name).levels()) {
          longer.add(Stream.concat(pairs.stream(), Stream.of(name, level.label())).toList());
        }
      }
      all = longer;
    }
    return all.stream().map(pairs -> variant(pairs.toArray())).toList();
  }

  /** The variant that pairs of a choice and a level describe. */
  Variant variant(Object... pairs) {
    if (pairs.length % 2 != 0) {
      throw new IllegalArgumentException(
          "Give pairs of a choice and a level, but "
              + pairs[pairs.length - 1]
              + " has no partner.");
    }
    Map<String, String> labels = new HashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      String name = pairs[i].toString();
      if (labels.put(name, level(name, pairs[i + 1]).label()) != null) {
        throw new IllegalArgumentException("\"" + name + "\" is given twice. Give it one level.");
      }
    }
    Map<String, String> changes = new LinkedHashMap<>();
    for (Factor choice : factors) {
      String label = labels.get(choice.name());
      if (label != null && !label.equals(choice.levels().get(0).label())) {
        changes.put(choice.name(), label);
      }
    }
    return new Variant(changes);
  }

  /** The same for levels that a reason rules out, none of which may be a default. */
  Variant ruledOut(String reason, Object... pairs) {
    Variant variant = variant(pairs);
    if (reason.isBlank() || pairs.length == 0 || 2 * variant.changes().size() != pairs.length) {
      throw new IllegalArgumentException(
          "ruledOut needs a reason, and then choices with the levels that the text rules out, but got %s. A choice's first level is its default, and cannot be ruled out."
              .formatted(List.of(pairs)));
    }
    return variant;
  }

  Level level(String choice, Variant variant) {
    String label = variant.changes().get(choice);
    return label == null ? named(choice).levels().get(0) : level(choice, (Object) label);
  }

  /** The level with this label or value. */
  Level level(String choice, Object wanted) {
    return find(choice, wanted)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "\"%s\" has no level \"%s\". It has: %s"
                        .formatted(choice, wanted, labels(named(choice)))));
  }

  Optional<Level> find(String choice, Object wanted) {
    List<Level> levels = named(choice).levels();
    return Stream.concat(
            levels.stream().filter(level -> level.label().equals(Factor.label(wanted))),
            levels.stream().filter(level -> same(level.value(), wanted)))
        .findFirst();
  }

  private static boolean same(Object a, Object b) {
    return (a instanceof Number x && b instanceof Number y)
        ? x.doubleValue() == y.doubleValue()
        : a.equals(b);
  }

  /** Each choice's labels, by its name. */
  Map<String, List<String>> labels() {
    Map<String, List<String>> labels = new LinkedHashMap<>();
    factors.forEach(choice -> labels.put(choice.name(), labels(choice)));
    return labels;
  }

  /** The Java of each choice's values, by its name. */
  Map<String, List<String>> values() {
    Map<String, List<String>> values = new LinkedHashMap<>();
    for (Factor choice : factors) {
      values.put(
          choice.name(), choice.levels().stream().map(l -> JavaSource.of(l.value())).toList());
    }
    return values;
  }

  private static List<String> labels(Factor choice) {
    return choice.levels().stream().map(Level::label).toList();
  }

  private Factor named(String name) {
    Factor choice =
        factors.stream()
            .filter(factor -> factor.name().equals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "No choice \"" + name + "\". There are: " + labels().keySet()));
    if (choice.levels().isEmpty()) {
      throw new IllegalStateException(name + " has no levels. Add them with .level(label, value).");
    }
    return choice;
  }
}
