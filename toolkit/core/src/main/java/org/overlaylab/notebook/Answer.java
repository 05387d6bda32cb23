package org.overlaylab.notebook;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.overlaylab.experiment.Claims;
import org.overlaylab.figure.Picture;
import org.overlaylab.sim.internal.Draft;
import org.overlaylab.sim.internal.Notes;

/**
 * What a panel's function gave for one setting.
 *
 * @param parts the value, or the items of a list, with {@link Verdicts} in place of claims
 * @param cuts what a draft left out; empty for the full work
 * @param notes those said during the run
 */
record Answer(
    Setting setting, Object value, List<Object> parts, List<String> cuts, List<String> notes) {
  /** Call this inside the run, since claims may be measured only when they are asked for. */
  static Answer of(Setting setting, Object returned, Draft run) {
    Object value = run.isDraft() ? returned : measured(returned);
    Function<Claims, Object> judged =
        claims -> run.isDraft() ? Verdicts.WITHHELD : Verdicts.of(claims);
    List<Object> parts =
        flat(value)
            .map(part -> part instanceof Claims claims ? judged.apply(claims) : part)
            .toList();
    List<String> cuts = run.isDraft() ? run.cuts() : List.of();
    return new Answer(setting, value, parts, cuts, Notes.distinct(run.notes()));
  }

  private static Object measured(Object value) {
    if (value instanceof List<?> list && flat(list).anyMatch(Claims.class::isInstance)) {
      return list.stream().map(Answer::measured).toList();
    }
    return value instanceof Claims claims ? claims.runDefault() : value;
  }

  private static Stream<Object> flat(Object value) {
    return value instanceof List<?> list ? list.stream().flatMap(Answer::flat) : Stream.of(value);
  }

  /** With what the run printed in front. A draft shows none of it, as it may hold verdicts. */
  Answer after(List<View> printed) {
    List<Object> all = Stream.concat(printed.stream(), parts.stream()).toList();
    return isDraft() ? this : new Answer(setting, value, all, cuts, notes);
  }

  boolean isDraft() {
    return !cuts.isEmpty();
  }

  /** What stands beside a draft. */
  String label() {
    return "Draft: " + String.join(", ", cuts) + ". Refining…";
  }

  <P> List<P> parts(Class<P> type) {
    return parts.stream().filter(type::isInstance).map(type::cast).toList();
  }

  List<Picture> pictures() {
    return parts(Picture.class);
  }
}
