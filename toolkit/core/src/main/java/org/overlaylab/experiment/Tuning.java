package org.overlaylab.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.function.Failable;
import org.hipparchus.stat.StatUtils;
import org.overlaylab.experiment.Goal.Trial;
import org.overlaylab.sim.Experiment;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Tunable;
import org.overlaylab.sim.internal.JavaSource;
import tech.tablesaw.api.Table;

/**
 * Searches declared parameters for the best value of one metric under a limit on another. Each
 * chained call returns a new tuning, and the same tuning always makes the same trials.
 *
 * <pre>{@code
 * var tuned = Tuning.of(Passes.backwardDdl()).vary("overlap", "epsilon")
 *     .minimize("latency_ms").atMost("control_messages", 5000)
 *     .run((pass, seed) -> chord.optimize(pass).lookups(10_000).reseed(seed));
 * }</pre>
 *
 * @param <T> what is tuned, such as a pass
 */
public final class Tuning<T extends Tunable<T>> implements Cloneable {
  private static final String SETTING = "setting";
  private static final Parameter<Double> LOSS =
      Parameter.number("allowLosing", "Share of lookups or chunks that may be lost", 0, 0, 1);

  /** With few seeds the noise is itself a rough guess, and must not excuse a real loss. */
  private static final double MOST_NOISE = 0.01;

  private final T start;
  private List<Axis> axes = List.of();
  private Goal goal = new Goal("", 1, "", 1, Double.POSITIVE_INFINITY);
  private int trials = 40;
  private int seeds = 3;
  private int freshSeeds = 10;
  private double mayLose = Double.NaN;

  /** Holds the threads, the store and the cluster for every sweep of the search. */
  private Sweep sweeps = Sweep.over(SETTING);

  private Tuning(T start) {
    this.start = start;
  }

  /** Tunes this value; the parameters that are not varied stay as it has them. */
  public static <T extends Tunable<T>> Tuning<T> of(T start) {
    return new Tuning<>(start);
  }

  /** Varies these parameters over their usual ranges. Without any such call, all that have one. */
  public Tuning<T> vary(String... parameters) {
    Tuning<T> tuning = this;
    for (String name : parameters) {
      tuning = tuning.with(Axis.usual(parameter(name)));
    }
    return tuning;
  }

  /** Varies a numeric parameter over this range. */
  public Tuning<T> vary(String parameter, double min, double max) {
    Parameter<?> declared = parameter(parameter);
    declared.check(min);
    declared.check(max);
    if (min >= max) {
      throw new IllegalArgumentException(
          parameter + " needs a min below its max, but they were " + min + " and " + max + ".");
    }
    return with(new Axis(declared, min, max));
  }

  /** Looks for the least mean of this metric. */
  public Tuning<T> minimize(String metric) {
    return aim(metric, 1);
  }

  /** Looks for the greatest mean of this metric. */
  public Tuning<T> maximize(String metric) {
    return aim(metric, -1);
  }

  /** Accepts only settings whose mean of this metric is at most the limit. */
  public Tuning<T> atMost(String metric, double limit) {
    return limit(metric, 1, limit);
  }

  /** Accepts only settings whose mean of this metric is at least the limit. */
  public Tuning<T> atLeast(String metric, double limit) {
    return limit(metric, -1, limit);
  }

  /**
   * Accepts settings that lose up to this share of lookups or chunks. Unless it is set, or the goal
   * or limit is on {@code success}, a setting may lose no more than the trial that loses least.
   */
  public Tuning<T> allowLosing(double share) {
    double checked = LOSS.check(share);
    return copy(changed -> changed.mayLose = checked);
  }

  /** Tries at most so many settings; 40 by default. */
  public Tuning<T> trials(int count) {
    return copy(changed -> changed.trials = Sweep.positive("trials", count));
  }

  /** Runs every trial on the seeds 1 to {@code count}; 3 by default. */
  public Tuning<T> seeds(int count) {
    return copy(changed -> changed.seeds = Sweep.positive("seeds", count));
  }

  /** Confirms the winner on so many seeds that the search never saw; 10 by default. */
  public Tuning<T> freshSeeds(int count) {
    return copy(changed -> changed.freshSeeds = Sweep.positive("freshSeeds", count));
  }

  /** As {@link Sweep#threads}. */
  public Tuning<T> threads(int count) {
    return copy(changed -> changed.sweeps = sweeps.threads(count));
  }

  /** As {@link Sweep#store}. */
  public Tuning<T> store(Path folder) {
    return copy(changed -> changed.sweeps = sweeps.store(folder));
  }

  /** As {@link Sweep#on}. */
  public Tuning<T> on(Cluster cluster) {
    return copy(changed -> changed.sweeps = sweeps.on(cluster));
  }

  /**
   * Searches, then confirms the winner. A setting whose runs fail is reported and passed over.
   *
   * @param experiment describes the run of a setting with a seed
   * @throws SweepException if the first setting or the confirmation fails
   */
  public Tuned<T> run(BiFunction<T, Integer, ? extends Experiment> experiment) {
    if (goal.metric().isEmpty()) {
      throw new IllegalStateException(
          "Say what to tune for: .minimize(metric) or .maximize(metric).");
    }
    List<String> failures = new ArrayList<>();
    Search<T> search = new Search<>(start, axes(), goal, mayLose);
    // Alone, so that a wrong metric or experiment fails before the search has cost anything.
    List<T> given = List.of(search.first());
    Sweep quiet = sweeps.seeds(seeds).telling(note -> {});
    Table first = sweep(quiet, given, experiment);
    Columns.numeric(first, goal.metric());
    Columns.numeric(first, goal.limited());
    Function<List<T>, List<Trial<T>>> measure =
        settings -> {
          try {
            return trialsOf(settings, sweep(quiet, settings, experiment));
          } catch (SweepException e) {
            failures.add(String.valueOf(e.getCause()));
            return trialsOf(settings, e.table());
          }
        };
    List<Trial<T>> all = search.run(trialsOf(given, first), trials, measure);
    Sweep fresh = sweeps.seeds(freshSeeds).firstSeed(seeds + 1);
    String java = this + ".run((setting, seed) -> ...)";
    return new Tuned<>(
        java, axes(), goal, all, failures, best -> sweep(fresh, List.of(best), experiment));
  }

  private Table sweep(
      Sweep empty, List<T> settings, BiFunction<T, Integer, ? extends Experiment> experiment) {
    Sweep sweep = empty;
    List<String> labels = settings.stream().map(this::label).toList();
    for (String label : labels) {
      sweep = sweep.level(label, label);
    }
    return sweep.run(
        p -> experiment.apply(settings.get(labels.indexOf(p.getString(SETTING))), p.seed()));
  }

  private List<Trial<T>> trialsOf(List<T> settings, Table runs) {
    return settings.stream().map(setting -> trial(setting, runs)).toList();
  }

  private String label(T setting) {
    return axes().stream()
        .map(axis -> axis.name() + " " + Factor.label(setting.get(axis.parameter())))
        .collect(Collectors.joining(", "));
  }

  private Trial<T> trial(T setting, Table runs) {

    double[] delivered =
        Stream.concat(Goal.DELIVERY.stream(), Stream.of(goal.metric() + "_peers"))
            .filter(runs::containsColumn)
            .findFirst()
            .map(metric -> values(runs, setting, metric))
            .orElse(new double[] {1});
    double noise = 2 * Math.sqrt(StatUtils.variance(delivered) / delivered.length);
    return new Trial<>(
        setting,
        mean(values(runs, setting, goal.metric())),
        mean(values(runs, setting, goal.limited())),
        Interval.of(delivered).mean(),
        Math.min(MOST_NOISE, noise),
        false);
  }

  private double[] values(Table runs, T setting, String metric) {
    return !runs.containsColumn(metric)
        ? new double[0]
        : runs.where(runs.stringColumn(SETTING).isEqualTo(label(setting)))
            .numberColumn(metric)
            .asDoubleArray();
  }

  /** NaN unless every seed gave a value: a mean over the lucky ones would flatter the setting. */
  private double mean(double[] values) {
    Interval mean = Interval.of(values);
    return mean.n() == seeds ? mean.mean() : Double.NaN;
  }

  private List<Axis> axes() {
    Stream<Axis> usual = start.parameters().stream().map(Axis::usual).filter(Axis::searchable);
    List<Axis> searched = axes.isEmpty() ? usual.toList() : axes;
    if (searched.isEmpty()) {
      throw new IllegalArgumentException(
          start + " has no parameter with a range to search. Give one: .vary(name, min, max).");
    }
    return searched;
  }

  private Parameter<?> parameter(String name) {
    List<String> names = start.parameters().stream().map(Parameter::name).toList();
    if (!names.contains(name)) {
      throw new IllegalArgumentException(
          start + " has no parameter \"" + name + "\". It has: " + String.join(", ", names));
    }
    return start.parameters().get(names.indexOf(name));
  }

  private Tuning<T> with(Axis axis) {
    if (!axis.searchable()) {
      String remedy = axis.numeric() ? "Give one: .vary(name, min, max)." : "Sweep it instead.";
      throw new IllegalArgumentException(axis.name() + " has no range to search. " + remedy);
    }
    Stream<Axis> others = axes.stream().filter(other -> !other.name().equals(axis.name()));
    return copy(changed -> changed.axes = Stream.concat(others, Stream.of(axis)).toList());
  }

  private Tuning<T> aim(String metric, int sign) {
    String limited = goal.hasLimit() ? goal.limited() : metric;
    int limitSign = goal.hasLimit() ? goal.limitSign() : sign;
    return copy(changed -> changed.goal = new Goal(metric, sign, limited, limitSign, goal.limit()));
  }

  private Tuning<T> limit(String metric, int sign, double limit) {

    if (!Double.isFinite(limit)) {
      throw new IllegalArgumentException("The limit on " + metric + " cannot be " + limit + ".");
    } else if (goal.hasLimit() && !(goal.limited().equals(metric) && goal.limitSign() == sign)) {
      throw new IllegalStateException("A tuning takes one limit, and has " + goal.limitInWords());
    }
    return copy(
        changed -> changed.goal = new Goal(goal.metric(), goal.sign(), metric, sign, limit));
  }

  @SuppressWarnings("unchecked") // A clone has the same type.
  private Tuning<T> copy(Consumer<Tuning<T>> change) {
    Tuning<T> copy = (Tuning<T>) Failable.call(this::clone);
    change.accept(copy);
    return copy;
  }

  /** The Java that rebuilds this tuning, less the calls that cannot change its result. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("Tuning").append(JavaSource.call("of", start));
    for (Axis axis : axes) {
      text.append(
          axis.numeric()
              ? JavaSource.call("vary", axis.name(), axis.min(), axis.max())
              : JavaSource.call("vary", axis.name()));
    }
    return text.append(goal.source())
        .append(Double.isNaN(mayLose) ? "" : JavaSource.call("allowLosing", mayLose))
        .append(JavaSource.call("trials", trials))
        .append(JavaSource.call("seeds", seeds))
        .append(JavaSource.call("freshSeeds", freshSeeds))
        .toString();
  }
}
