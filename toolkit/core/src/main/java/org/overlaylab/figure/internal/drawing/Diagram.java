package org.overlaylab.figure.internal.drawing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.Validate;
import org.jspecify.annotations.Nullable;
import org.overlaylab.figure.internal.page.Copyable;
import org.overlaylab.figure.internal.page.Slot;

/**
 * All that a drawing's chain has said. The calls that change it are for the copy in {@link #with}.
 */
public final class Diagram extends Copyable<Diagram> {
  /** The drawings that it consists of, if it is not one of its own. */
  public List<Slot> panels = List.of();

  public boolean edited;

  private final Scene start;
  private final @Nullable Object view;
  private List<Part> parts;

  /** The parts that the next change of looks applies to. */
  private List<Integer> selected = List.of();

  /** One that starts with a scene, and with the view that made it if later calls build on that. */
  public Diagram(Scene start, @Nullable Object view) {
    this.start = start;
    this.view = view;
    parts = start.parts();
  }

  public void add(List<Part> more) {
    Validate.validState(panels.isEmpty(), "Add to each drawing before making panels of them.");
    for (Part part : more) {
      Validate.isTrue(
          part.kind != Part.Kind.NODE || (!part.name().isEmpty() && indexOf(part.name()) < 0),
          "A new node needs a name of its own, not \"%s\". label(...) sets its text.",
          String.join("", part.names));
    }
    selected = IntStream.range(parts.size(), parts.size() + more.size()).boxed().toList();
    parts = Stream.concat(parts.stream(), more.stream()).toList();
    edited = true;
  }

  public void select(Object... names) {
    selected = Arrays.stream(names).map(name -> parts.indexOf(node(name))).toList();
  }

  public void restyle(Consumer<Part> change) {
    Validate.validState(
        !selected.isEmpty(), "Nothing to style: first add something, or select(...) it.");
    parts = new ArrayList<>(parts);
    selected.forEach(index -> parts.set(index, parts.get(index).with(change)));
    edited = true;
  }

  /** Of a line in several pieces, the middle one carries the label. */
  public void relabel(String text) {
    boolean line = !selected.isEmpty() && parts.get(selected.get(0)).isLine();
    restyle(part -> part.label = line ? "" : text);
    parts.get(selected.get(selected.size() / 2)).label = text;
  }

  private int indexOf(String name) {
    return IntStream.range(0, parts.size())
        .filter(i -> parts.get(i).kind == Part.Kind.NODE && parts.get(i).name().equals(name))
        .findFirst()
        .orElse(-1);
  }

  public Part node(Object name) {
    int index = indexOf(name.toString());
    if (index < 0) {
      List<String> known =
          parts.stream().filter(part -> part.kind == Part.Kind.NODE).map(Part::name).toList();
      String some = String.join(", ", known.subList(0, Math.min(40, known.size())));
      throw new IllegalArgumentException(
          "No node \"%s\". The drawing has: %s%s"
              .formatted(name, some, known.size() > 40 ? " and more" : ""));
    }
    return parts.get(index);
  }

  public void join(Part.Kind kind, Object... names) {
    Validate.isTrue(names.length >= 2, "A line needs two nodes or more, not %s", List.of(names));
    add(
        IntStream.range(1, names.length)
            .mapToObj(i -> Part.line(kind, node(names[i - 1]), node(names[i])))
            .toList());
  }

  /** The view, which a call needs to be of one kind. */
  public <V> V view(Class<V> kind, String call, String factory) {
    Validate.validState(
        kind.isInstance(view), "%s needs a drawing made by Drawing.%s.", call, factory);
    return kind.cast(Objects.requireNonNull(view));
  }

  /** It as one panel. */
  public Scene scene() {
    return new Scene(parts, start.remark(), start.delays(), start.notes());
  }
}
