package org.overlaylab.notebook;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/**
 * Where a panel's controls stand, and which of them one run of its function has read. What the run
 * gave holds for every setting that agrees in those.
 */
final class Setting {
  private final Map<String, Object> values;
  private final transient Set<String> read = ConcurrentHashMap.newKeySet();

  Setting(Map<String, Object> values) {
    this.values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  /** A control's value, which then counts as read. */
  Object get(String name) {
    Object value = values.get(name);
    if (value == null) {
      throw new IllegalArgumentException(
          "No control \"" + name + "\". There are: " + String.join(", ", values.keySet()));
    }
    read.add(name);
    return value;
  }

  Map<String, Object> values() {
    return values;
  }

  Set<String> read() {
    return Collections.unmodifiableSet(read);
  }

  /** Whether the other values are these, as far as they were read. */
  boolean covers(Map<String, Object> other) {
    return read.stream().allMatch(name -> get(name).equals(other.get(name)));
  }

  /** Those of the values that were read. */
  Map<String, Object> used() {
    Map<String, Object> used = new LinkedHashMap<>(values);
    used.keySet().retainAll(read);
    return used;
  }

  /** Such as {@code overlap = 0.8, loose = false}. */
  static String text(Map<String, Object> values) {
    return values.entrySet().stream()
        .map(entry -> entry.getKey() + " = " + Control.label(entry.getValue()))
        .collect(Collectors.joining(", "));
  }
}
