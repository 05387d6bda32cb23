package org.overlaylab.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.overlaylab.experiment.Goal.Trial;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.Tunable;

/**
 * Spends half its trials on a Latin hypercube (McKay, Beckman and Conover, Technometrics 1979),
 * which maps the trade-off, and the rest on rounds of random steps around the best so far, each
 * round's shorter than the last. It needs no gradient and takes integers and choices as they are.
 */
final class Search<T extends Tunable<T>> {
  private static final int ROUNDS = 5;
  private static final double FIRST_STEP = 0.2;
  private static final double SHRINK = 0.65;
  private static final double SWITCH_CHANCE = 0.25;
  private static final int DRAWS_PER_TRIAL = 50;

  private final T start;
  private final List<Axis> axes;
  private final Goal goal;
  private final double mayLose;

  private final Rng rng = Rng.of(1, "tuning");
  private final Set<List<Object>> seen = new HashSet<>();
  private final List<Trial<T>> trials = new ArrayList<>();

  Search(T start, List<Axis> axes, Goal goal, double mayLose) {
    this.start = start;
    this.axes = axes;
    this.goal = goal;
    this.mayLose = mayLose;
  }

  /**
   * Goes on from the trial of the {@link #first} setting, to at most so many trials; fewer if the
   * parameters have fewer settings.
   */
  List<Trial<T>> run(List<Trial<T>> first, int budget, Function<List<T>, List<Trial<T>>> measure) {
    trials.addAll(first);
    first.forEach(trial -> seen.add(valuesOf(trial.setting())));
    Consumer<List<T>> add = more -> trials.addAll(more.isEmpty() ? List.of() : measure.apply(more));
    add.accept(hypercube(budget / 2));
    for (int round = 0; round < ROUNDS; round++) {
      int count = (budget - trials.size()) / (ROUNDS - round);
      add.accept(neighbours(count, FIRST_STEP * StrictMath.pow(SHRINK, round)));
    }
    return goal.judged(trials, mayLose);
  }

  /** The setting that was given, moved into the ranges. */
  T first() {
    T inRange = start;
    for (Axis axis : axes) {
      Object value = start.get(axis.parameter());
      if (value instanceof Number number) {
        value = Math.max(axis.min(), Math.min(axis.max(), number.doubleValue()));
      }
      inRange = inRange.with(axis.name(), value);
    }
    return inRange;
  }

  private List<T> hypercube(int count) {
    List<int[]> strata = axes.stream().map(axis -> rng.permutation(count)).toList();
    List<T> settings = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      T setting = start;
      for (int d = 0; d < axes.size(); d++) {
        double position = (strata.get(d)[i] + rng.nextDouble()) / count;
        setting = setting.with(axes.get(d).name(), axes.get(d).valueAt(position));
      }
      offer(setting, settings);
    }
    return settings;
  }

  private List<T> neighbours(int count, double step) {
    T best = Collections.min(goal.judged(trials, mayLose), goal.ranking()).setting();
    List<T> settings = new ArrayList<>();
    for (int draw = 0; settings.size() < count && draw < count * DRAWS_PER_TRIAL; draw++) {
      // Steps lengthen when the near settings have all been tried, as whole numbers soon are.
      double reach = step + (double) Math.max(0, draw - count) / (count * DRAWS_PER_TRIAL);
      T setting = best;
      for (Axis axis : axes) {
        if (axis.numeric()) {
          double position = axis.positionOf(best.get(axis.parameter())) + reach * rng.gaussian();
          setting = setting.with(axis.name(), axis.valueAt(Math.max(0, Math.min(1, position))));
        } else if (rng.chance(SWITCH_CHANCE)) {
          setting = setting.with(axis.name(), axis.valueAt(rng.nextDouble()));
        }
      }
      offer(setting, settings);
    }
    return settings;
  }

  private void offer(T setting, List<T> settings) {
    if (seen.add(valuesOf(setting))) {
      settings.add(setting);
    }
  }

  private List<Object> valuesOf(T setting) {
    return axes.stream().<Object>map(axis -> setting.get(axis.parameter())).toList();
  }
}
