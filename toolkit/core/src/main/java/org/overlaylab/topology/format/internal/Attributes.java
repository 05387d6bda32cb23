package org.overlaylab.topology.format.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.overlaylab.sim.Cancellation;

/** The attributes of one node, link or graph. Names keep their spelling, and match in any case. */
final class Attributes {
  static final int MOST = 1000;

  final Map<String, String> map = new LinkedHashMap<>();
  final int line;

  private final Reading reading;

  Attributes(Reading reading, int line) {
    Cancellation.check();
    this.reading = reading;
    this.line = line;
  }

  Attributes put(String name, String value) {
    map.put(name, value.strip());
    if (map.size() > MOST) {
      throw reading.error(line, "one element has more than the limit of {} attributes.", MOST);
    }
    return this;
  }

  /**
   * Pairs names with cells, as far as both go. A cell without a name, or named "_", is passed over.
   */
  Attributes put(List<String> names, List<String> cells) {
    for (int at = 0; at < Math.min(names.size(), cells.size()); at++) {
      if (!names.get(at).isEmpty() && !names.get(at).equals("_")) {
        put(names.get(at), cells.get(at));
      }
    }
    return this;
  }

  /** The first of these that has a value; empty if none has. */
  String get(String... names) {
    return map.getOrDefault(key(names), "");
  }

  /** As {@link #get}, as a number; NaN if none has a value. */
  double number(String... names) {
    String value = get(names);
    return value.isEmpty() ? Double.NaN : reading.values.number(value, line);
  }

  /** As {@link #get}, and removes it; it is an error if none has a value. */
  String take(String... names) {
    String value = map.remove(key(names));
    if (value == null) {
      throw reading.error(line, "a node or link has no \"{}\".", names[0]);
    }
    return value;
  }

  private String key(String... names) {
    for (String name : names) {
      for (Map.Entry<String, String> attribute : map.entrySet()) {
        if (attribute.getKey().equalsIgnoreCase(name) && !attribute.getValue().isEmpty()) {
          return attribute.getKey();
        }
      }
    }
    return names[0];
  }
}
