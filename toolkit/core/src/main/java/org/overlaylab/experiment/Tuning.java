package org.overlaylab.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.overlaylab.experiment.Goal.Trial;
import org.overlaylab.sim.Experiment;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Tunable;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Notes;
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
public final class Tuning<T extends Tunable<T>> {
  private static final String SETTING = "setting";
  private static final Parameter<Double> LOSS =
      Parameter.number("allowLosing", "Share of lookups or chunks that may be lost", 0, 0, 1);

  /** With few seeds the noise is itself a rough guess, and must not excuse a real loss. */
  private static final double MOST_NOISE = 0.01;

  /** Changed only between a copy and its first use. */
  private static final class Options {
    List<Axis> axes = List.of();
    Goal goal = new Goal("", 1, "", 1, Double.POSITIVE_INFINITY);
    int trials = 40;
    int seeds = 3;
    int freshSeeds = 10;
    double mayLose = Double.NaN;
    Function<Sweep, Sweep> where = sweep -> sweep;
  }

  private final T start;
  private final Options options;

  private Tuning(T start, Options options) {
    this.start = start;
    this.options = options;
  }

  /** Tunes this value; the parameters that are not varied stay as it has them. */
  public static <T extends Tunable<T>> Tuning<T> of(T start) {
    return new Tuning<>(start, new Options());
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
    Sweep.positive("threads", count);
    return copy(changed -> changed.where = options.where.andThen(sweep -> sweep.threads(count)));
  }

  /** As {@link Sweep#store}. */
  public Tuning<T> store(Path folder) {
    return copy(changed -> changed.where = options.where.andThen(sweep -> sweep.store(folder)));
  }

  /** As {@link Sweep#on}. */
  public Tuning<T> on(Cluster cluster) {
    return copy(changed -> changed.where = options.where.andThen(sweep -> sweep.on(cluster)));
  }

  /**
   * Searches, then confirms the winner. A setting whose runs fail is reported and passed over.
   *
   * @param experiment describes the run of a setting with a seed
   * @throws SweepException if the first setting or the confirmation fails
   */
  public Tuned<T> run(BiFunction<T, Integer, ? extends Experiment> experiment) {
    if (options.goal.metric().isEmpty()) {
      throw new IllegalStateException(
          "Say what to tune for: .minimize(metric) or .maximize(metric).");
    }
    List<Axis> axes = axes();
    List<String> failures = new ArrayList<>();
    AtomicBoolean first = new AtomicBoolean(true);
    Function<List<T>, List<Trial<T>>> measure =
        settings -> {
          Table runs;
          try {
            runs = sweep(settings, options.seeds, 1, experiment, note -> {});
          } catch (SweepException e) {
            if (first.get()) {
              throw e;
            }
            failures.add(String.valueOf(e.getCause()));
            runs = e.table();
          }
          if (first.getAndSet(false)) {
            Columns.numeric(runs, options.goal.metric());
            Columns.numeric(runs, options.goal.limited());
          }
          Table measured = runs;
          return settings.stream().map(setting -> trial(setting, measured)).toList();
        };
    List<Trial<T>> trials =
        new Search<>(start, axes, options.goal, options.mayLose, measure).run(options.trials);
    return new Tuned<>(
        this + ".run((setting, seed) -> ...)",
        axes,
        options.goal,
        trials,
        failures,
        best ->
            sweep(List.of(best), options.freshSeeds, options.seeds + 1, experiment, Notes::say));
  }

  private Table sweep(
      List<T> settings,
      int seeds,
      int firstSeed,
      BiFunction<T, Integer, ? extends Experiment> experiment,
      Consumer<String> listener) {
    Sweep sweep = Sweep.over(SETTING).telling(listener);
    List<String> labels = settings.stream().map(this::label).toList();
    for (String label : labels) {
      sweep = sweep.level(label, label);
    }
    return options
        .where
        .apply(sweep.seeds(seeds).firstSeed(firstSeed))
        .run(p -> experiment.apply(settings.get(labels.indexOf(p.getString(SETTING))), p.seed()));
  }

  private String label(T setting) {
    return axes().stream()
        .map(axis -> axis.name() + " " + Factor.label(setting.get(axis.parameter())))
        .collect(Collectors.joining(", "));
  }

  private Trial<T> trial(T setting, Table runs) {
    Goal goal = options.goal;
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
    return mean.n() == options.seeds ? mean.mean() : Double.NaN;
  }

  private List<Axis> axes() {
    List<Axis> axes =
        options.axes.isEmpty()
            ? start.parameters().stream().map(Axis::usual).filter(Axis::searchable).toList()
            : options.axes;
    if (axes.isEmpty()) {
      throw new IllegalArgumentException(
          start + " has no parameter with a range to search. Give one: .vary(name, min, max).");
    }
    return axes;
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
    List<Axis> axes = new ArrayList<>(options.axes);
    axes.removeIf(other -> other.name().equals(axis.name()));
    axes.add(axis);
    return copy(changed -> changed.axes = List.copyOf(axes));
  }

  private Tuning<T> aim(String metric, int sign) {
    Goal old = options.goal;
    Goal goal =
        old.hasLimit()
            ? new Goal(metric, sign, old.limited(), old.limitSign(), old.limit())
            : new Goal(metric, sign, metric, sign, old.limit());
    return copy(changed -> changed.goal = goal);
  }

  private Tuning<T> limit(String metric, int sign, double limit) {
    Goal old = options.goal;
    if (!Double.isFinite(limit)) {
      throw new IllegalArgumentException("The limit on " + metric + " cannot be " + limit + ".");
    } else if (old.hasLimit() && !(old.limited().equals(metric) && old.limitSign() == sign)) {
      throw new IllegalStateException("A tuning takes one limit, and has " + old.limitInWords());
    }
    return copy(changed -> changed.goal = new Goal(old.metric(), old.sign(), metric, sign, limit));
  }

  private Tuning<T> copy(Consumer<Options> change) {
    Options copy = new Options();
    copy.axes = options.axes;
    copy.goal = options.goal;
    copy.trials = options.trials;
    copy.seeds = options.seeds;
    copy.freshSeeds = options.freshSeeds;
    copy.mayLose = options.mayLose;
    copy.where = options.where;
    change.accept(copy);
    return new Tuning<>(start, copy);
  }

  /** The Java that rebuilds this tuning, less the calls that cannot change its result. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("Tuning").append(JavaSource.call("of", start));
    for (Axis axis : options.axes) {
      text.append(
          axis.numeric()
              ? JavaSource.call("vary", axis.name(), axis.min(), axis.max())
              : JavaSource.call("vary", axis.name()));
    }
    return text.append(options.goal.source())
        .append(
            Double.isNaN(options.mayLose) ? "" : JavaSource.call("allowLosing", options.mayLose))
        .append(JavaSource.call("trials", options.trials))
        .append(JavaSource.call("seeds", options.seeds))
        .append(JavaSource.call("freshSeeds", options.freshSeeds))
        .toString();
  }
}
