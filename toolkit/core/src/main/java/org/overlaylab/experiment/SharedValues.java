package org.overlaylab.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.overlaylab.sim.Experiment;
import org.overlaylab.sim.internal.code.Capture;

/**
 * A sweep's function, checked for what its runs share: the variables that it sets, and changes to
 * the arrays, collections and objects that it holds.
 */
final class SharedValues implements Function<Point, Experiment> {
  private final Function<Point, ? extends Experiment> function;
  private final Consumer<String> listener;
  private final List<String> warnings = new ArrayList<>();
  private final int threads;
  private final String atFirst;
  private final AtomicInteger calls = new AtomicInteger();
  private volatile boolean changed;

  SharedValues(
      Function<Point, ? extends Experiment> function,
      int runs,
      OptionalInt asked,
      Consumer<String> listener) {
    this.function = function;
    this.listener = listener;
    int wanted = Math.min(runs, asked.orElse(Runtime.getRuntime().availableProcessors()));
    Set<String> written = wanted > 1 ? Capture.ofCode(function).written() : Set.of();
    // Runs side by side would each read what another had just set.
    threads = written.isEmpty() || asked.isPresent() ? wanted : 1;
    if (!written.isEmpty()) {
      String note =
          "Your code sets "
              + String.join(" and ", written)
              + ", which all runs share, so "
              + (threads > 1
                  ? "runs on several threads may mix their values"
                  : "the sweep uses one thread")
              + ". Hand each run its value as an argument instead.";
      listener.accept(note);
      if (threads > 1) {
        warnings.add(note);
      }
    }
    atFirst = threads > 1 ? Capture.digestOfSmallValues(function) : "";
  }

  int threads() {
    return threads;
  }

  @Override
  public Experiment apply(Point point) {
    Experiment experiment = function.apply(point);
    // Ever more rarely, as a look can cost more than a small run.
    if (Integer.bitCount(calls.incrementAndGet()) == 1) {
      look();
    }
    return experiment;
  }

  /** Takes a last look, and gives the warnings that stay with the table. Each has been said. */
  List<String> finish() {
    look();
    if (changed) {
      String note =
          "This table may be wrong: your code changes an array, a collection or an object that all runs share, and runs on several threads can mix their values. Hand each run its value as an argument, or add .threads(1).";
      listener.accept(note);
      warnings.add(note);
    }
    return warnings;
  }

  private void look() {
    if (threads > 1 && !changed && !Capture.digestOfSmallValues(function).equals(atFirst)) {
      changed = true;
    }
  }
}
