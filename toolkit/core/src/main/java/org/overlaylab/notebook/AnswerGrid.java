package org.overlaylab.notebook;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.internal.Draft;
import org.overlaylab.sim.internal.Progress;

/**
 * A panel's answers for every combination of its controls' stops. Combinations that differ only in
 * controls that the function did not read share one answer.
 */
final class AnswerGrid {
  static final int MOST_SETTINGS = 1000;

  /** How many controls may leave their start together. */
  enum Moves {
    ALL_CONTROLS,
    ONE_CONTROL
  }

  /** Stands in an answer for a function that failed at its setting. */
  record Failed(RuntimeException cause) {}

  private final PanelFunction<?> function;
  private final Moves moves;
  private final List<Answer> starts = new ArrayList<>();
  private final List<Answer> answers = new ArrayList<>();

  /** Runs the start of each figure, which must work. */
  AnswerGrid(PanelFunction<?> function, Moves moves) {
    this.moves = moves;
    this.function = function;
    Control first = function.controls().get(0);
    for (Object value : function.choosesFigure(first) ? first.stops() : List.of(first.start())) {
      Map<String, Object> start = function.start();
      start.put(first.name(), value);
      starts.add(function.answer(new Setting(start)));
    }
    answers.addAll(starts);
  }

  List<Answer> starts() {
    return starts;
  }

  /** How many answers a figure has, if the function reads the same controls as at this start. */
  double expected(Answer start) {
    return function.controls().stream()
        .filter(control -> !function.choosesFigure(control))
        .filter(control -> start.setting().read().contains(control.name()))
        .mapToDouble(control -> control.stops().size())
        .reduce(1, (a, b) -> moves == Moves.ALL_CONTROLS ? a * b : a + b - 1);
  }

  double expected() {
    return starts.stream().mapToDouble(this::expected).sum();
  }

  /** Runs the rest. Each combination that the moves allow is covered by one of the answers. */
  List<Answer> all() {
    try (Progress progress = new Progress("Settings", (long) expected() - starts.size())) {
      for (Answer start : starts) {
        Set<String> fixed = function.hasFigures() ? Set.of(PanelFunction.FIGURE) : Set.of();
        explore(start.setting().values(), fixed, progress);
      }
    }
    return answers;
  }

  /** Covers all settings that agree with these values in the fixed controls. */
  private void explore(Map<String, Object> values, Set<String> fixed, Progress progress) {
    Answer answer =
        answers.stream()
            .filter(known -> known.setting().covers(values))
            .findFirst()
            .orElseGet(() -> add(values, progress));
    if (moves == Moves.ONE_CONTROL && !values.equals(function.startOf(values))) {
      return;
    }
    Set<String> settled = new HashSet<>(fixed);
    for (Control control : function.controls()) {
      if (answer.setting().read().contains(control.name()) && settled.add(control.name())) {
        for (Object stop : control.stops()) {
          Map<String, Object> moved = new LinkedHashMap<>(values);
          if (!stop.equals(moved.put(control.name(), stop))) {
            explore(moved, Set.copyOf(settled), progress);
          }
        }
      }
    }
  }

  private Answer add(Map<String, Object> values, Progress progress) {
    Cancellation.check();
    requireFew(answers.size() + 1);
    Setting setting = new Setting(values);
    Answer answer;
    try {
      answer = Progress.quietly(() -> function.answer(setting));
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      answer = Answer.of(setting, new Failed(e), new Draft(false));
    }
    answers.add(answer);
    progress.advance(1);
    return answer;
  }

  static void requireFew(double settings) {
    if (settings > MOST_SETTINGS) {
      throw new IllegalArgumentException(
          "The page needs at least %s settings, and holds at most %s. %s"
              .formatted((long) settings, MOST_SETTINGS, OfflinePage.REMEDY));
    }
  }
}
