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
    List<Tree> found = new ArrayList<>();
    collect(names, false, found);
    return found;
  }

  /** As {@link #parts}, at any depth and in the document's order. */
  List<Tree> all(String... names) {
    List<Tree> found = new ArrayList<>();
    collect(names, true, found);
    return found;
  }

  private void collect(String[] names, boolean deep, List<Tree> found) {
    for (Tree item : items) {
      if (item.kind != Kind.SCALAR && item.is(names)) {
        found.add(item);
      }
      if (deep) {
        item.collect(names, true, found);
      }
    }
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
    for (Tree item : items) {
      if (item.kind == Kind.SCALAR) {
        scalars.put(item.name, item.text);
      }
    }
    return scalars;
  }

  /** The one graph among its items. */
  Tree graph(Reading reading) {
    List<Tree> graphs = parts("graph");
    if (graphs.size() != 1) {
      int at = graphs.isEmpty() ? line : graphs.get(1).line;
      throw reading.error(at, "it holds {} graphs. Keep one in each file.", graphs.size());
    }
    return graphs.get(0);
  }
}
