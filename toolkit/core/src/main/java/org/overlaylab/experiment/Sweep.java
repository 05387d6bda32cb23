package org.overlaylab.experiment;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.function.Failable;
import org.jspecify.annotations.Nullable;
import org.overlaylab.experiment.Factor.Level;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Pass;
import org.overlaylab.sim.Experiment;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Tunable;
import org.overlaylab.sim.internal.Draft;
import org.overlaylab.sim.internal.Heap;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.sim.internal.Provenance;
import tech.tablesaw.api.Table;

/**
 * Runs an experiment at every combination of some factors' levels and seeds, on all cores. Each
 * chained call returns a new sweep.
 *
 * <pre>{@code
 * Table t = Sweep.over("scheme").level("Chord", chord).level("DeChord", tuned)
 *     .and("lookups", 1000, 10_000).seeds(10)
 *     .run(p -> p.get("scheme", Overlay.class).lookups(p.getInt("lookups")).reseed(p.seed()));
 * }</pre>
 *
 * <p>The table has the factors, {@code seed}, then what was measured. The first factor varies
 * slowest and the seed fastest. Each distinct note of its runs is said once on standard error, and
 * stays with the table. {@link Stats} summarises it.
 */
public final class Sweep implements Cloneable {
  private static final int BYTES_PER_RUN = 2048;
  private static final int MOST_STEPS = 1_000_000;

  private List<Factor> factors = List.of();
  private int seeds = 1;
  private int firstSeed = 1;
  private int threads = Runtime.getRuntime().availableProcessors();
  private boolean skipFailures;
  private Consumer<String> listener = Notes::say;
  private @Nullable Path store;
  private @Nullable Cluster cluster;

  private Sweep() {}

  /** A sweep over the seeds 1 to {@code count} alone. */
  public static Sweep overSeeds(int count) {
    return new Sweep().seeds(count);
  }

  /** A sweep over labelled values, such as passes or overlays; add each with {@link #level}. */
  public static Sweep over(String factor) {
    return new Sweep().and(factor);
  }

  /** A sweep over numbers. */
  public static Sweep over(String factor, double... values) {
    return new Sweep().and(factor, values);
  }

  /** A sweep over whole numbers. */
  public static Sweep over(String factor, int... values) {
    return new Sweep().and(factor, values);
  }

  /** A sweep over names. */
  public static Sweep over(String factor, String... values) {
    return new Sweep().and(factor, values);
  }

  /** A sweep over constants of an enum. */
  public static Sweep over(String factor, Enum<?>... values) {
    return new Sweep().and(factor, values);
  }

  /** A sweep over any values, each labelled as it prints. */
  public static Sweep over(String factor, List<?> values) {
    return new Sweep().and(factor, values);
  }

  /** A sweep over labelled values; see {@link #and(String, Map)} for their order. */
  public static Sweep over(String factor, Map<String, ?> values) {
    return new Sweep().and(factor, values);
  }

  /** One more factor, of labelled values; add each with {@link #level}. */
  public Sweep and(String factor) {
    return with(new Factor(factor, List.of(), true));
  }

  /** One more factor, of numbers. */
  public Sweep and(String factor, double... values) {
    return and(factor, Arrays.stream(values).boxed().toList());
  }

  /** One more factor, of whole numbers. */
  public Sweep and(String factor, int... values) {
    return and(factor, Arrays.stream(values).boxed().toList());
  }

  /** One more factor, of names. */
  public Sweep and(String factor, String... values) {
    return and(factor, List.of(values));
  }

  /** One more factor, of constants of an enum. */
  public Sweep and(String factor, Enum<?>... values) {
    return and(factor, List.of(values));
  }

  /** One more factor, of any values, each labelled as it prints. */
  public Sweep and(String factor, List<?> values) {
    return with(Factor.of(factor, values));
  }

  /**
   * One more factor, of labelled values. A linked or sorted map keeps its order. Others, such as
   * {@code Map.of}, have none that lasts, and are sorted by label.
   */
  public Sweep and(String factor, Map<String, ?> values) {
    boolean ordered = values instanceof LinkedHashMap<?, ?> || values instanceof SortedMap<?, ?>;
    Map<String, ?> levels = ordered ? values : new TreeMap<>(values);
    Sweep sweep = and(factor);
    for (Map.Entry<String, ?> level : levels.entrySet()) {
      sweep = sweep.level(level.getKey(), level.getValue());
    }
    return sweep;
  }

  /** One more value of the last factor. Tables show the label; {@link Point} gives either. */
  public Sweep level(String label, Object value) {
    int last = factors.size() - 1;
    if (last < 0 || !factors.get(last).labelled()) {
      throw new IllegalStateException(
          "level(\"" + label + "\", ...) must follow over(name) or and(name), without values.");
    }
    List<Factor> changed = new ArrayList<>(factors);
    changed.set(last, factors.get(last).with(label, value));
    return copy(sweep -> sweep.factors = List.copyOf(changed));
  }

  /**
   * Adds a description's own value to each numeric factor that is named after one of its parameters
   * and lacks that value. A panel's setting thus joins the points of a figure.
   */
  public Sweep including(Tunable<?> setting) {
    List<String> names = setting.parameters().stream().map(Parameter::name).toList();
    Predicate<Factor> shared = factor -> factor.numeric() && names.contains(factor.name());
    if (factors.stream().noneMatch(shared)) {
      throw new IllegalArgumentException(
          "No numeric factor is named after a parameter of " + setting + ". It has: " + names);
    }
    List<Factor> wider =
        factors.stream()
            .map(f -> shared.test(f) ? f.including(setting.number(f.name())) : f)
            .toList();
    return copy(sweep -> sweep.factors = wider);
  }

  /** Levels for a factor: {@code first}, {@code first + step} and so on, up to {@code last}. */
  public static double[] steps(double first, double last, double step) {
    if (!(step > 0 && first <= last && (last - first) / step < MOST_STEPS)) {
      throw new IllegalArgumentException(
          "Steps of %s from %s to %s must rise, and be under %d."
              .formatted(step, first, last, MOST_STEPS));
    }
    // In decimals, so that the third step of 0.1 is 0.3.
    return Stream.iterate(BigDecimal.valueOf(first), at -> at.add(BigDecimal.valueOf(step)))
        .mapToDouble(BigDecimal::doubleValue)
        .takeWhile(at -> at <= last)
        .toArray();
  }

  /** Sizes for a factor, ascending: {@code most} and its halves, down to {@code least}. */
  public static int[] doubling(int least, int most) {
    int floor = Math.min(positive("least", least), positive("most", most));
    return IntStream.iterate(most, size -> size >= floor, size -> size / 2).sorted().toArray();
  }

  /** Repeats each point with so many seeds: 1, 2, 3 and so on. One by default. */
  public Sweep seeds(int count) {
    return copy(sweep -> sweep.seeds = positive("seeds", count));
  }

  /** Counts the seeds from here instead of 1, to check a finding on fresh ones. */
  public Sweep firstSeed(int seed) {
    return copy(sweep -> sweep.firstSeed = positive("firstSeed", seed));
  }

  /**
   * Runs on at most so many threads; by default one for each core. The table is the same on any
   * count.
   */
  public Sweep threads(int count) {
    return copy(sweep -> sweep.threads = positive("threads", count));
  }

  /**
   * Keeps each finished run in this folder and takes from it those that it has, so that a broken
   * sweep resumes and a wider one runs only what is new. A run is reused only for the same
   * description, input files and build of the toolkit, and with your own code only if that and all
   * its values are known to be the same.
   */
  public Sweep store(Path folder) {
    return copy(sweep -> sweep.store = folder);
  }

  /** The same, with the folder as text. */
  public Sweep store(String folder) {
    return store(Path.of(folder));
  }

  /**
   * A row for each run in a store, of any sweep or version: its factors, seed and metrics, then
   * {@code description, inputs, part, version, build} and {@code setup}, which is the description
   * with its seeds blanked.
   */
  public static Table stored(Path folder) {
    return Store.table(folder);
  }

  /** The same, with the folder as text. */
  public static Table stored(String folder) {
    return stored(Path.of(folder));
  }

  /** Makes the runs on other machines. The table is the same. */
  public Sweep on(Cluster machines) {
    return copy(sweep -> sweep.cluster = machines);
  }

  /** Reports failed runs on standard error and returns the others' rows, instead of throwing. */
  public Sweep skipFailures() {
    return copy(sweep -> sweep.skipFailures = true);
  }

  /**
   * A row for each point and seed, with every metric; NaN where a run lacks one.
   *
   * @param experiment describes or makes a point's run; several threads call it at once if that is
   *     known to be safe
   * @throws SweepException after all runs have ended, if any failed
   * @throws java.util.concurrent.CancellationException if interrupted, once the workers stopped
   */
  public Table run(Function<Point, ? extends Experiment> experiment) {
    return execute(ResultPart.METRICS, experiment);
  }

  /** As {@link #run}, but with all rows of each run's main table: for time series and CDFs. */
  public Table rows(Function<Point, ? extends Experiment> experiment) {
    return execute(ResultPart.MAIN_TABLE, experiment);
  }

  /** As {@link #run}, but with all rows of each run's table of this name. */
  public Table rows(String table, Function<Point, ? extends Experiment> experiment) {
    return execute(new ResultPart(true, table), experiment);
  }

  /**
   * What a pass does to an overlay's lookups: a row each for hops, physical links and latency, with
   * the means {@code without} and {@code with} it, and the paired {@code change_pct} with its
   * interval. Start from {@link #overSeeds}.
   */
  public Table effectOf(Pass pass, Overlay overlay, int lookups) {
    if (!factors.isEmpty()) {
      throw new IllegalStateException("effectOf takes no factors. Start from Sweep.overSeeds(n).");
    }
    return Effect.of(this, pass, overlay, lookups);
  }

  /** The same sweep, whose notes go to the listener and not to standard error. */
  Sweep telling(Consumer<String> listener) {
    return copy(sweep -> sweep.listener = listener);
  }

  private Table execute(ResultPart part, Function<Point, ? extends Experiment> experiment) {
    int drafted = Draft.seeds(seeds);
    if (drafted < seeds) {
      Table draft = seeds(drafted).execute(part, experiment);
      return Provenance.of(draft)
          .noting(List.of("Draft: " + drafted + " of " + seeds + " seeds."))
          .stamp(draft);
    }
    List<Point> points = points();
    try (Batch batch = new Batch(experiment, points, part, store, cluster)) {
      batch.run(seeds, threads);
      return batch.table(this, skipFailures, listener);
    }
  }

  private List<Point> points() {
    double runs = seeds;
    for (Factor factor : factors) {
      if (factor.levels().isEmpty()) {
        throw new IllegalStateException(
            factor.name() + " has no values. Add them with .level(label, value).");
      }
      runs *= factor.levels().size();
    }
    Heap.require(runs * BYTES_PER_RUN, "A sweep of " + (long) runs + " runs");
    List<Point> points = new ArrayList<>();
    addPoints(List.of(), points);
    return points;
  }

  private void addPoints(List<Level> chosen, List<Point> points) {
    if (chosen.size() == factors.size()) {
      for (int i = 0; i < seeds; i++) {
        points.add(new Point(factors, chosen, Math.addExact(firstSeed, i)));
      }
      return;
    }
    for (Level level : factors.get(chosen.size()).levels()) {
      List<Level> longer = new ArrayList<>(chosen);
      longer.add(level);
      addPoints(longer, points);
    }
  }

  private Sweep with(Factor factor) {
    if (factors.stream().anyMatch(other -> other.name().equalsIgnoreCase(factor.name()))) {
      throw new IllegalArgumentException("This sweep already has a factor " + factor.name() + ".");
    }
    List<Factor> more = new ArrayList<>(factors);
    more.add(factor);
    return copy(sweep -> sweep.factors = List.copyOf(more));
  }

  private Sweep copy(Consumer<Sweep> change) {
    Sweep copy = (Sweep) Failable.call(this::clone);
    change.accept(copy);
    return copy;
  }

  static int positive(String name, int value) {
    if (value < 1) {
      throw new IllegalArgumentException(name + " must be at least 1, but was " + value + ".");
    }
    return value;
  }

  /** The Java that rebuilds this sweep, less the calls that cannot change its table. */
  @Override
  public String toString() {
    return source(Factor::source);
  }

  /** The name of its table. */
  String title() {
    String names = String.join(", ", factors.stream().map(Factor::name).toList());
    String over = names.isEmpty() ? "" : " over " + names;
    return "Sweep" + over + " with " + seeds + (seeds == 1 ? " seed" : " seeds");
  }

  /** As {@link #toString}, with labels in place of values, which gives the same columns. */
  String sourceOfLabels() {
    return source(Factor::sourceOfLabels);
  }

  private String source(BiFunction<Factor, String, String> factorSource) {
    StringBuilder text = new StringBuilder("Sweep");
    for (int i = 0; i < factors.size(); i++) {
      text.append(factorSource.apply(factors.get(i), i == 0 ? "over" : "and"));
    }
    text.append(JavaSource.call(factors.isEmpty() ? "overSeeds" : "seeds", seeds));
    text.append(firstSeed == 1 ? "" : JavaSource.call("firstSeed", firstSeed));
    return text.append(skipFailures ? ".skipFailures()" : "").toString();
  }
}
