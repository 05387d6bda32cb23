package org.overlaylab.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.experiment.Cluster.Job;
import org.overlaylab.experiment.internal.Build;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.Experiment;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Draft;
import org.overlaylab.sim.internal.Heap;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Memo;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.sim.internal.Progress;
import org.overlaylab.sim.internal.Provenance;
import org.overlaylab.sim.internal.UserCode;
import org.overlaylab.sim.internal.code.Unreadable;
import tech.tablesaw.api.Table;

/** One execution of a sweep: each point's run comes from the store, a thread or a cluster. */
final class Batch implements AutoCloseable {
  static final String FIRST_POINT = "/* at the first point */ ";
  private static final String RUN_AGAIN = "Runs are stored but always made again, since your code ";
  private static final String ONE_AT_A_TIME =
      "The runs go one at a time, on this machine, since your code ";
  private static final String OWN_CODE = "Your own code";
  private static final String STORES = "Keeping results";
  private static final int FAILURES_SHOWN = 5;

  /** The runs' rows, and the table into which they are copied, which grows by halves. */
  private static final double COPIES_OF_ROWS = 2.6;

  /** A run for the cluster: what it is, what is sent, and its key if a store may reuse it. */
  private record Remote(Run run, Job serialized, @Nullable Job key) {}

  private final OwnCode ownCode;
  private final List<Point> points;
  private final ResultPart part;
  private final @Nullable Store store;
  private final @Nullable Cluster cluster;
  private final Progress progress;
  private final Map<Integer, Finished> finished = new ConcurrentSkipListMap<>();
  private final Map<Integer, Throwable> failed = new ConcurrentSkipListMap<>();
  private final Map<Integer, Remote> remote = new ConcurrentSkipListMap<>();
  private final AtomicLong bytesHeld = new AtomicLong();
  private final Set<String> warnings = ConcurrentHashMap.newKeySet();

  /** Held while the user's code runs, unless that is known to be safe side by side. */
  private final Lock inTurn = new ReentrantLock();

  private int nextInTurn;

  Batch(
      Function<Point, ? extends Experiment> function,
      List<Point> points,
      ResultPart part,
      @Nullable Path folder,
      @Nullable Cluster cluster) {
    ownCode = new OwnCode(function, points.get(0).factors());
    this.points = points;
    this.part = part;
    this.cluster = cluster;
    store = folder == null ? null : new Store(folder, Build.current().digest(), part);
    progress = new Progress("Sweep", points.size());
  }

  void run(int seeds, int threads) {
    int grid = points.size() / seeds;
    // Seed by seed, since the runs of one seed tend to share a network.
    int[] order = new int[points.size()];
    Arrays.setAll(order, turn -> turn % grid * seeds + turn / grid);
    boolean isSlower = cluster != null || Math.min(threads, points.size()) > 1;
    IntFunction<Optional<Run>> next =
        turn -> ownCode.doubtOfThreads.isEmpty() ? describe(order[turn]) : takeTurn(isSlower);
    Workers.run(
        order.length, threads, turn -> next.apply(turn).ifPresent(run -> make(run, cluster)));
    if (cluster != null && !remote.isEmpty()) {
      send(
          cluster, Arrays.stream(order).filter(remote::containsKey).mapToObj(remote::get).toList());
    }
  }

  /**
   * Runs the user's code as a plain loop would. It returns a run that has none, which cannot tell
   * when it is made.
   */
  private Optional<Run> takeTurn(boolean isSlower) {
    inTurn.lock();
    try {
      Cancellation.check();
      Optional<Run> run = describe(nextInTurn++);
      if (run.isEmpty() || !run.get().isUsers()) {
        return run;
      }
      boolean canLeave = cluster != null && OwnCode.isSelfContained(run.get().experiment());
      if (isSlower && !canLeave) {
        warn(ONE_AT_A_TIME + ownCode.doubtOfThreads.orElseThrow(), OWN_CODE);
      }
      make(run.get(), canLeave ? cluster : null);
      return Optional.empty();
    } finally {
      inTurn.unlock();
    }
  }

  /** A point's run, as the function has described it. */
  private record Run(int index, Experiment experiment, Job job) {
    boolean usesCode() {
      return UserCode.isAmong(job.inputs());
    }

    boolean isUsers() {
      return usesCode() || experiment instanceof Result;
    }
  }

  private Optional<Run> describe(int index) {
    return attempt(
        index,
        () -> {
          Experiment experiment = ownCode.function.apply(points.get(index));
          Objects.requireNonNull(
              experiment, "The function returned null instead of an experiment.");
          String text =
              experiment instanceof Result done ? done.description() : JavaSource.of(experiment);
          return new Run(
              index, experiment, new Job(text, List.copyOf(UserCode.inputsOf(experiment))));
        });
  }

  private void make(Run run, @Nullable Cluster target) {
    if (cluster != null && run.experiment() instanceof Result) {
      throw new IllegalArgumentException(
          "The run at "
              + points.get(run.index())
              + " cannot go to the cluster: the function returns a finished Result. Return the Experiment without .run(), or drop .on(...).");
    }
    Job key = key(run);
    Optional<Outcome> kept = store != null && key != null ? store.find(key) : Optional.empty();
    if (kept.isPresent()) {
      finish(run.index(), run.job(), kept.get());
    } else if (target == null || !pack(run, key)) {
      Made made = attempt(run.index(), () -> made(run)).orElse(null);
      if (made != null) {
        boolean sound = key != null && made.sound() && isUnchanged(run, key);
        keep(run.index(), made.job(), made.outcome(), sound ? key : null);
      }
    }
  }

  private boolean pack(Run run, @Nullable Job key) {
    try {
      remote.put(
          run.index(), new Remote(run, ownCode.serialized(run.experiment(), run.job()), key));
      return true;
    } catch (Unreadable e) {
      warn("Runs stay on this machine, since your code " + e.getMessage(), OWN_CODE);
      return false;
    }
  }

  /** Code that leaves something behind, such as a list that it fills, is run for that as well. */
  private boolean isUnchanged(Run run, Job key) {
    boolean same = !run.usesCode() || ownCode.doubtOfThreads.isEmpty() || key.equals(key(run));
    if (!same) {
      warn(RUN_AGAIN + "changes a value that it holds, or a variable", OWN_CODE);
    }
    return same;
  }

  /**
   * A run under the name that its result gives, and whether it read the files that its key names.
   */
  private record Made(Job job, Outcome outcome, boolean sound) {}

  private Made made(Run run) {
    // A panel asks for the same baselines at every move.
    return Draft.inPanel() && !(run.experiment() instanceof Result)
        ? Memo.get(Made.class, () -> execute(run), m -> m.outcome().bytes(), run.experiment(), part)
        : execute(run);
  }

  private Made execute(Run run) {
    Result result = run.experiment().run();
    List<Input> declared = run.job().inputs();
    // A lambda prints only its address, but its result says what it ran.
    Job named = run.usesCode() ? new Job(result.description(), declared) : run.job();
    boolean sound =
        result.inputs().stream()
            .allMatch(input -> input.kind() != Input.Kind.FILE || declared.contains(input));
    return new Made(named, part.of(result), sound);
  }

  private void send(Cluster target, List<Remote> runs) {
    target.run(
        runs.stream().map(Remote::serialized).toList(),
        part,
        new Cluster.Listener() {
          @Override
          public void finished(int job, String encoded) {
            Run run = runs.get(job).run();
            Job key = buildIsKnown() ? runs.get(job).key() : null;
            keep(run.index(), run.job(), Outcome.fromJson(Outcome.parse(encoded)), key);
          }

          @Override
          public void failed(int job, Throwable cause) {
            fail(runs.get(job).run().index(), cause);
          }
        });
  }

  /** What a store may find the run by, if there is a store and anything determines the result. */
  private @Nullable Job key(Run run) {
    if (store == null || !buildIsKnown()) {
      return null;
    } else if (run.experiment() instanceof Result) {
      String remedy = "To resume, return the Experiment without .run()";
      warn(RUN_AGAIN + "returns a finished Result. " + remedy, STORES);
      return null;
    }
    try {
      return run.usesCode() ? ownCode.key(run.experiment(), run.job()) : run.job();
    } catch (Unreadable e) {
      warn(RUN_AGAIN + e.getMessage(), OWN_CODE);
      return null;
    }
  }

  private boolean buildIsKnown() {
    if (store != null && Build.current().replacedWhileRunning()) {
      warn(
          "The toolkit was rebuilt after this JVM started. Restart it to reuse stored runs",
          STORES);
      return false;
    }
    return true;
  }

  /** The step's value, or nothing if it failed; that fails this point alone. */
  private <T> Optional<T> attempt(int index, Supplier<T> step) {
    try {
      return Optional.of(step.get());
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | Error e) {
      fail(index, e);
      return Optional.empty();
    }
  }

  private void keep(int index, Job job, Outcome outcome, @Nullable Job key) {
    if (store != null) {
      Heap.require(
          bytesHeld.get() + (double) outcome.jsonBytes(),
          "Storing the rows of " + points.get(index));
      store.keep(key == null ? job : key, points.get(index), outcome, key != null);
    }
    finish(index, job, outcome);
  }

  private void finish(int index, Job job, Outcome outcome) {
    finished.put(index, new Finished(points.get(index), job, outcome));
    long beside = 8L * (points.get(index).factors().size() + 1) * outcome.rows().rowCount();
    double held = COPIES_OF_ROWS * bytesHeld.addAndGet(outcome.bytes() + beside);
    // Runs may differ in size, so only what is certain refuses; the message tells of all.
    if (!Heap.fits(held)) {
      Heap.require(
          held / finished.size() * points.size(), "The table of " + points.size() + " runs");
    }
    progress.advance(1);
  }

  private void fail(int index, Throwable cause) {
    failed.put(index, cause);
    progress.advance(1);
  }

  private void warn(String message, String section) {
    if (warnings.add(message)) {
      Notes.say(message + ". See \"" + section + "\" in docs/sweeps.md.");
    }
  }

  Table table(Sweep sweep, boolean skipFailures, Consumer<String> listener) {
    List<Finished> runs = List.copyOf(finished.values());
    String first = runs.stream().findFirst().map(run -> run.job().description()).orElse("?");
    String name = sweep + part.call() + "p -> " + FIRST_POINT + first + ")";
    List<String> factors = points.get(0).factors().stream().map(Factor::name).toList();
    Stream<Table> parts = runs.stream().map(r -> Columns.beside(r.point(), r.outcome().rows()));
    Table cells =
        Heap.guard(
            "The table of " + runs.size() + " runs",
            () -> Columns.stack(sweep.title(), parts.toList()));
    Variation variation = new Variation(runs.stream().map(Variation.Sample::of).toList());
    List<String> notes =
        new ArrayList<>(Notes.ofRuns(runs.stream().map(run -> run.outcome().notes()).toList()));
    notes.addAll(variation.warnings());
    notes.addAll(Variation.idleFactors(runs));
    notes.forEach(listener);
    if (!failed.isEmpty()) {
      notes.add(failed.size() + " of " + points.size() + " runs failed, and are left out.");
    }
    Optional<String> function = new SweepSource(points.get(0).factors(), runs).function();
    String java =
        function
            .map(body -> sweep.sourceOfLabels() + part.call() + "p -> " + body + ")")
            .orElse(name);
    Table table =
        variation
            .describe(
                Provenance.of(java).blocked(obstacle(runs, function.isPresent())).noting(notes))
            .varying(part.rows() ? Provenance.Rows.PARTS_OF_RUNS : Provenance.Rows.RUNS, factors)
            .measuring(cells)
            .stamp(cells);
    if (failed.isEmpty()) {
      return table;
    } else if (skipFailures && !finished.isEmpty()) {
      System.err.println(report());
      return table;
    }
    String remedy =
        finished.isEmpty()
            ? ""
            : "\nThe others are in this exception's table(); .skipFailures() returns them instead.";
    throw new SweepException(report() + remedy, failed.values().iterator().next(), table);
  }

  private String obstacle(List<Finished> runs, boolean written) {
    return runs.stream()
        .map(run -> Provenance.obstacleAmong(run.job().inputs(), run.job().description()))
        .filter(reason -> !reason.isEmpty())
        .findFirst()
        .orElse(
            !failed.isEmpty()
                ? "some of its runs failed"
                : written ? "" : "its runs differ in too many ways to list");
  }

  private String report() {
    // Where no run works, the first tells why.
    int shown = finished.isEmpty() ? 1 : FAILURES_SHOWN;
    List<String> lines = new ArrayList<>();
    lines.add(failed.size() + " of " + points.size() + " runs failed:");
    failed.entrySet().stream()
        .limit(shown)
        .forEach(entry -> lines.add("  " + points.get(entry.getKey()) + ": " + entry.getValue()));
    if (failed.size() > shown) {
      lines.add("  and " + (failed.size() - shown) + " more");
    }
    return String.join("\n", lines);
  }

  @Override
  public void close() {
    progress.close();
  }
}
