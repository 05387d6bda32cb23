package org.overlaylab.topology.format.internal;

import java.util.ArrayList;
import java.util.List;

/**
 * A part of a JSON, XML or GML document, with its line. XML's attributes are scalars among an
 * element's items.
 *
 * @param name its key or its element's name; empty in an array
 */
record Tree(int line, Kind kind, String name, String text, List<Tree> items) {
  enum Kind {
    SCALAR,
    ARRAY,
    OBJECT
  }

  static final int MOST_DEPTH = 100;
  static final String TOO_DEEP = "it nests deeper than the limit of " + MOST_DEPTH + " levels.";

  /** The heap that one part takes. */
  static final int BYTES = 120;

  static Tree scalar(int line, String name, String text) {
    return new Tree(line, Kind.SCALAR, name, text.strip(), List.of());
  }

  boolean is(String... names) {
    for (String one : names) {
      if (name.equalsIgnoreCase(one)) {
        return true;
      }
    }
    return false;
  }

  /** The text of the first item of this name; empty if there is none. */
  String get(String wanted) {
    for (Tree item : items) {
      if (item.name.equalsIgnoreCase(wanted)) {
        return item.text;
      }
    }
    return "";
  }

  /** The items of these names that are no scalars. */
  List<Tree> parts(String... names) {
    return items.stream().filter(item -> item.kind != Kind.SCALAR && item.is(names)).toList();
  }

  /** As {@link #parts}, at any depth and in the document's order. */
  List<Tree> all(String... names) {
    List<Tree> found = new ArrayList<>();
    for (Tree item : items) {
      if (item.kind != Kind.SCALAR) {
        found.addAll(item.is(names) ? List.of(item) : List.of());
        found.addAll(item.all(names));
      }
    }
    return found;
  }

  /** Whether it has items, and all are of this kind. */
  boolean holds(Kind wanted) {
    return !items.isEmpty() && items.stream().allMatch(item -> item.kind == wanted);
  }

  List<String> names() {
    return items.stream().map(Tree::name).toList();
  }

  List<String> texts() {
    return items.stream().map(Tree::text).toList();
  }

  /** The items that are scalars. */
  Attributes scalars(Reading reading) {
    Attributes scalars = new Attributes(reading, line);
    items.stream()
        .filter(item -> item.kind == Kind.SCALAR)
        .forEach(item -> scalars.put(item.name, item.text));
    return scalars;
  }

  /** The one graph among its items. */
  Tree graph(Reading reading) {
    List<Tree> graphs = parts("graph");
    if (graphs.size() != 1) {
      throw reading.broken(
          graphs.isEmpty() ? line : graphs.get(1).line,
          "it holds {} graphs. Keep one in each file.",
          graphs.size());
    }
    return graphs.get(0);
  }
}
