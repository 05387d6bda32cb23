package org.overlaylab.experiment;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * How a set-up differs from the default.
 *
 * @param changes the label of the level, for each choice that is not at its first
 */
record Variant(Map<String, String> changes) {
  static final Variant DEFAULT = new Variant(Map.of());

  Variant {
    changes = Collections.unmodifiableMap(new LinkedHashMap<>(changes));
  }

  /** With a choice at its second level. */
  Variant with(Factor choice) {
    Map<String, String> more = new LinkedHashMap<>(changes);
    more.put(choice.name(), choice.levels().get(1).label());
    return new Variant(more);
  }

  boolean agreesWith(Variant other, Set<String> choices) {
    return choices.stream()
        .allMatch(choice -> Objects.equals(changes.get(choice), other.changes.get(choice)));
  }

  /** Whether the other makes all of these changes, and more. */
  boolean isPartOf(Variant other) {
    return changes.size() < other.changes.size() && agreesWith(other, changes.keySet());
  }

  @Override
  public String toString() {
    return changes.isEmpty()
        ? "default"
        : changes.entrySet().stream()
            .map(change -> change.getKey() + ": " + change.getValue())
            .collect(Collectors.joining(" + "));
  }
}
