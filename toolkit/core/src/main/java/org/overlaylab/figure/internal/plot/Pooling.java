package org.overlaylab.figure.internal.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.overlaylab.experiment.internal.Partition;

/** Keeps a figure from averaging over a factor that the user has not named. */
final class Pooling {
  /** No legend can tell more series apart. */
  private static final int MOST_SERIES = 24;

  private Pooling() {}

  /** The same plot with a series for each level that it would pool, or else a refusal. */
  static Spec avoided(Spec spec) {
    for (Spec.Reference reference : spec.references) {
      Plot source = reference.source();
      List<String> pooled = source == null ? List.of() : pooled(source.spec, spec.averaged);
      if (!pooled.isEmpty()) {
        throw refusal("The reference \"" + reference.label() + "\"", pooled, "");
      }
    }
    List<String> pooled = pooled(spec, spec.averaged);
    if (pooled.isEmpty()) {
      return spec;
    } else if (spec.kind == Spec.Kind.HEAT_MAP
        || Partition.of(spec.table, spec.allRows(), pooled).count() > MOST_SERIES) {
      throw refusal("The figure", pooled, "name it in panelsBy(...), ");
    }
    return spec.with(copy -> copy.by = Stream.concat(spec.by.stream(), pooled.stream()).toList());
  }

  /** The factors in which the rows of one point differ. */
  private static List<String> pooled(Spec spec, List<String> averaged) {
    List<String> point = spec.pointColumns();
    List<String> drawn = new ArrayList<>(spec.y);
    Stream.of(spec.x, spec.value).filter(Objects::nonNull).forEach(drawn::add);
    List<String> others =
        spec.factors.stream()
            .filter(name -> Stream.of(point, drawn, averaged).noneMatch(l -> l.contains(name)))
            .toList();
    if (others.isEmpty() || spec.drawsEachRow()) {
      return List.of();
    }
    Partition points = Partition.of(spec.table, spec.allRows(), point);
    List<String> pooled = new ArrayList<>();
    for (String factor : others) {
      if (points.mixes(factor)) {
        pooled.add(factor);
        points = points.by(factor);
      }
    }
    return pooled;
  }

  private static IllegalArgumentException refusal(String subject, List<String> pooled, String way) {
    return new IllegalArgumentException(
        "%s would pool the levels of %s. Filter the table to one level, %sor say averageOver(\"%s\")."
            .formatted(subject, String.join(", ", pooled), way, String.join("\", \"", pooled)));
  }
}
