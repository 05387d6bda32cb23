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
import java.util.function.Supplier;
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
  private static final int FAILURES_SHOWN = 5;

  /** The runs' rows, and the table into which they are copied, which grows by halves. */
  private static final double COPIES_OF_ROWS = 2.6;

  /** A run for the cluster: what it is, what is sent, and its key if a store may reuse it. */
  private record Remote(Job job, Job serialized, @Nullable Job key) {}

  private final Function<Point, ? extends Experiment> function;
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
    this.function = UserCode.current(function);
    ownCode = new OwnCode(this.function, points.get(0).factors());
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
    if (ownCode.doubtOfThreads.isEmpty()) {
      Workers.run(
          order.length,
          threads,
          turn -> describe(order[turn]).ifPresent(run -> make(run, cluster)));
    } else {
      boolean isSlower = cluster != null || Math.min(threads, points.size()) > 1;
      Workers.run(order.length, threads, turn -> takeTurn(isSlower));
    }
    if (cluster != null && !remote.isEmpty()) {
      send(cluster, Arrays.stream(order).filter(remote::containsKey).toArray());
    }
  }

  /**
   * Runs the user's code as a plain loop would. A run that has none cannot tell when it is made.
   */
  private void takeTurn(boolean isSlower) {
    Optional<Run> later;
    inTurn.lock();
    try {
      Cancellation.check();
      later = describe(nextInTurn++);
      if (later.isPresent() && later.get().isUsers()) {
        Run run = later.get();
        later = Optional.empty();
        boolean canLeave = cluster != null && OwnCode.isSelfContained(run.experiment());
        if (isSlower && !canLeave) {
          warn(
              "The runs go one at a time, on this machine, since your code "
                  + ownCode.doubtOfThreads.orElseThrow());
        }
        make(run, canLeave ? cluster : null);
      }
    } finally {
      inTurn.unlock();
    }
    later.ifPresent(run -> make(run, cluster));
  }

  /** A point's run, as the function has described it. */
  private record Run(int index, Experiment experiment, Job job) {
    boolean isUsers() {
      return usesCode(job) || experiment instanceof Result;
    }
  }

  private Optional<Run> describe(int index) {
    return attempt(
        index,
        () -> {
          Experiment experiment =
              Objects.requireNonNull(
                  function.apply(points.get(index)),
                  "The function returned null instead of an experiment.");
          return new Run(index, experiment, job(experiment));
        });
  }

  private void make(Run run, @Nullable Cluster target) {
    if (cluster != null && run.experiment() instanceof Result) {
      throw new IllegalArgumentException(
          "The run at "
              + points.get(run.index())
              + " cannot go to the cluster: the function returns a finished Result. Return the Experiment without .run(), or drop .on(...).");
    }
    Job key = key(run.experiment(), run.job()).orElse(null);
    Optional<Outcome> kept = store != null && key != null ? store.find(key) : Optional.empty();
    if (kept.isPresent()) {
      finish(run.index(), run.job(), kept.get());
    } else if (target == null || !pack(run, key)) {
      attempt(run.index(), () -> made(run.experiment(), run.job()))
          .ifPresent(
              made -> {
                boolean sound = key != null && made.sound() && isUnchanged(run, key);
                keep(run.index(), made.job(), made.outcome(), sound ? key : null);
              });
    }
  }

  private boolean pack(Run run, @Nullable Job key) {
    try {
      remote.put(
          run.index(), new Remote(run.job(), ownCode.serialized(run.experiment(), run.job()), key));
      return true;
    } catch (Unreadable e) {
      warn("Runs stay on this machine, since your code " + e.getMessage());
      return false;
    }
  }

  /** Code that leaves something behind, such as a list that it fills, is run for that as well. */
  private boolean isUnchanged(Run run, Job key) {
    boolean same =
        !usesCode(run.job())
            || ownCode.doubtOfThreads.isEmpty()
            || ownCode.key(run.experiment(), run.job()).job().equals(key);
    if (!same) {
      warn(RUN_AGAIN + "changes a value that it holds, or a variable");
    }
    return same;
  }

  /**
   * A run under the name that its result gives, and whether it read the files that its key names.
   */
  private record Made(Job job, Outcome outcome, boolean sound) {}

  private Made made(Experiment experiment, Job job) {
    Supplier<Made> work =
        () -> {
          Result result = experiment.run();
          // A lambda prints only its address, but its result says what it ran.
          Job named = usesCode(job) ? new Job(result.description(), job.inputs()) : job;
          boolean sound =
              result.inputs().stream()
                  .filter(input -> input.kind() == Input.Kind.FILE)
                  .allMatch(job.inputs()::contains);
          return new Made(named, part.of(result), sound);
        };
    // A panel asks for the same baselines at every move.
    return Draft.inPanel() && !(experiment instanceof Result)
        ? Memo.get(Made.class, work, made -> made.outcome().bytes(), experiment, part)
        : work.get();
  }

  private void send(Cluster target, int[] indexes) {
    List<Remote> runs = Arrays.stream(indexes).mapToObj(remote::get).toList();
    target.run(
        runs.stream().map(Remote::serialized).toList(),
        part,
        new Cluster.Listener() {
          @Override
          public void finished(int job, String encoded) {
            Outcome outcome = Outcome.fromJson(Outcome.parse(encoded));
            keep(
                indexes[job],
                runs.get(job).job(),
                outcome,
                buildIsKnown() ? runs.get(job).key() : null);
          }

          @Override
          public void failed(int job, Throwable cause) {
            fail(indexes[job], cause);
          }
        });
  }

  private static Job job(Experiment experiment) {
    String text =
        experiment instanceof Result done ? done.description() : JavaSource.of(experiment);
    return new Job(text, List.copyOf(UserCode.inputsOf(experiment)));
  }

  private static boolean usesCode(Job job) {
    return UserCode.isAmong(job.inputs());
  }

  /** What a store may find the run by, if there is a store and anything determines the result. */
  private Optional<Job> key(Experiment experiment, Job job) {
    if (store == null || !buildIsKnown()) {
      return Optional.empty();
    } else if (experiment instanceof Result) {
      warn(
          RUN_AGAIN + "returns a finished Result. To resume, return the Experiment without .run()");
      return Optional.empty();
    } else if (!usesCode(job)) {
      return Optional.of(job);
    }
    OwnCode.Key key = ownCode.key(experiment, job);
    if (!key.doubt().isEmpty()) {
      warn(RUN_AGAIN + key.doubt());
    }
    return Optional.of(key.job()).filter(known -> key.doubt().isEmpty());
  }

  private boolean buildIsKnown() {
    if (store != null && Build.current().replacedWhileRunning()) {
      warn("The toolkit was rebuilt after this JVM started. Restart it to reuse stored runs");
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

  private void warn(String message) {
    if (warnings.add(message)) {
      Notes.say(message + ". See \"Your own code\" in docs/sweeps.md.");
    }
  }

  Table table(Sweep sweep, boolean skipFailures, Consumer<String> listener) {
    List<Finished> runs = List.copyOf(finished.values());
    String first = runs.stream().findFirst().map(run -> run.job().description()).orElse("?");
    String name = sweep + part.call() + "p -> " + FIRST_POINT + first + ")";
    List<String> factors = points.get(0).factors().stream().map(Factor::name).toList();
    Table cells =
        Heap.guard(
            "The table of " + runs.size() + " runs",
            () ->
                Columns.stack(
                    sweep.title(),
                    runs.stream()
                        .map(r -> Columns.beside(r.point(), r.outcome().rows()))
                        .toList()));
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
