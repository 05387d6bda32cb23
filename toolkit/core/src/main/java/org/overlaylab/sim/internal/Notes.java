package org.overlaylab.sim.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.Tunable;

/** What a reader must be told about a number. */
public final class Notes {
  private static final String ASSUMED = "Assumed: ";

  private static final int MOST_ALIKE = 3;
  private static final ThreadLocal<@Nullable List<String>> COLLECTED = new ThreadLocal<>();

  private Notes() {}

  /** Does the work, and adds what this thread would have said meanwhile to a list instead. */
  public static <T> T collecting(List<String> notes, Supplier<T> work) {
    List<String> outer = COLLECTED.get();
    COLLECTED.set(notes);
    try {
      return work.get();
    } finally {
      COLLECTED.set(outer);
    }
  }

  /** Tells the user on standard error, which a notebook shows under the cell; or in the panel. */
  public static void say(String note) {
    List<String> collected = COLLECTED.get();
    if (collected != null) {
      collected.add(note);
    } else if (!Draft.takes(note)) {
      System.err.println("Note: " + note);
    }
  }

  /**
   * Each note of some runs once, with their count unless it is all. Of many notes that differ only
   * in their numbers, one stands for the rest.
   */
  public static List<String> ofRuns(List<List<String>> ofRuns) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    ofRuns.forEach(
        notes -> notes.stream().distinct().forEach(n -> counts.merge(n, 1, Integer::sum)));
    Map<String, List<String>> alike = new LinkedHashMap<>();
    for (String note : counts.keySet()) {
      alike.computeIfAbsent(note.replaceAll("[0-9][0-9.,]*", ""), k -> new ArrayList<>()).add(note);
    }
    int total = ofRuns.size();
    List<String> said = new ArrayList<>();
    for (List<String> group : alike.values()) {
      if (group.size() > MOST_ALIKE) {
        said.add(group.get(0) + " (Other runs say this with other numbers.)");
        continue;
      }
      for (String note : group) {
        int runs = counts.getOrDefault(note, 0);
        said.add(runs < total ? note + " (In " + runs + " of " + total + " runs.)" : note);
      }
    }
    return said;
  }

  /** Each note once, as {@link #ofRuns} gives it but without a count. */
  public static List<String> distinct(List<String> notes) {
    return ofRuns(List.of(notes));
  }

  /** Those of a network's notes that say what its delays rest on. They go with every result. */
  public static List<String> assumptionsOf(List<String> notes) {
    return notes.stream().filter(note -> note.startsWith(ASSUMED)).toList();
  }

  /** A heading, followed by any assumptions among these notes. */
  public static String heading(String title, List<String> notes) {
    return assumptionsOf(notes).stream()
        .map(note -> " [" + note + "]")
        .reduce(title, String::concat);
  }

  /** The note of what a network's delays rest on that its file does not say. */
  public static String assumed(String what) {
    return ASSUMED + what + ".";
  }

  /**
   * A note for each of these parameters that is declared and not at its default.
   *
   * @param reason ends the sentence "NAME had no effect: "
   */
  public static List<String> idle(Tunable<?> description, String reason, String... names) {
    return description.parameters().stream()
        .filter(parameter -> List.of(names).contains(parameter.name()))
        .filter(parameter -> !description.get(parameter).equals(parameter.defaultValue()))
        .map(parameter -> parameter.name() + " had no effect: " + reason + ".")
        .toList();
  }
}
