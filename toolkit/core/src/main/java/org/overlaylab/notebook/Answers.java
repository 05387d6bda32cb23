package org.overlaylab.notebook;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.internal.Draft;

/** Runs a panel's function, one run at a time, and remembers what it gave in full. */
final class Answers {
  /** A function that has never taken longer than this gets no draft. */
  static final Duration QUICK = Duration.ofMillis(150);

  private static final int REMEMBERED = 200;

  private record Key(Setting setting, int cell) {}

  private final PanelFunction<?> function;
  private final IntSupplier cellsRun;
  private final Duration quick;
  private final ReentrantLock running = new ReentrantLock();
  private final Cache<Key, Answer> remembered =
      Caffeine.newBuilder().executor(Runnable::run).softValues().maximumSize(REMEMBERED).build();
  private long slowestNanos;
  private volatile boolean keepsDrafts;

  /**
   * Starts with nothing remembered.
   *
   * @param cellsRun changes when a cell runs, which may redefine what the function uses
   */
  Answers(PanelFunction<?> function, IntSupplier cellsRun, Duration quick) {
    this.function = function;
    this.cellsRun = cellsRun;
    this.quick = quick;
  }

  Optional<Answer> remembered(Map<String, Object> values) {
    int cell = cellsRun.getAsInt();
    remembered.asMap().keySet().removeIf(key -> key.cell() != cell);
    return remembered.asMap().keySet().stream()
        .filter(key -> key.setting().covers(values))
        .findAny()
        .map(remembered::getIfPresent);
  }

  void forget() {
    remembered.invalidateAll();
  }

  /** The full answer, with no draft before it. */
  Answer full(Map<String, Object> values) {
    return rememberedOr(values, () -> run(values, new Draft(false)));
  }

  /** The full answer. If that may take long, {@code drafted} first gets a draft. */
  Answer refined(Map<String, Object> values, Consumer<Answer> drafted) {
    return rememberedOr(values, () -> refine(values, drafted));
  }

  /** Whether the function was seen to store a draft's results and reuse them as full ones. */
  boolean keepsDrafts() {
    return keepsDrafts;
  }

  private Answer refine(Map<String, Object> values, Consumer<Answer> drafted) {
    // One figure's speed says nothing of another's.
    if (keepsDrafts || (!function.hasFigures() && slowestNanos < quick.toNanos())) {
      return run(values, new Draft(false));
    }
    Draft draft = new Draft(true);
    try {
      Answer answer = run(values, draft);
      if (!answer.isDraft()) {
        return answer;
      }
      drafted.accept(answer);
    } catch (RuntimeException failure) {
      // What fails with one seed may work with all.
      if (failure instanceof CancellationException || !draft.isDraft()) {
        throw failure;
      }
    }
    Draft full = new Draft(false);
    Answer answer = run(values, full);
    keepsDrafts = !full.repeats(draft);
    return answer;
  }

  private Answer run(Map<String, Object> values, Draft run) {
    Cancellation.check();
    int cell = cellsRun.getAsInt();
    long start = System.nanoTime();
    try {
      Answer answer = function.answer(new Setting(values), run);
      // A function that swallows the interrupt may have returned half of its work.
      Cancellation.check();
      if (!answer.isDraft()) {
        remembered.put(new Key(answer.setting(), cell), answer);
      }
      return answer;
    } finally {
      slowestNanos = Math.max(slowestNanos, System.nanoTime() - start);
    }
  }

  private Answer rememberedOr(Map<String, Object> values, Supplier<Answer> work) {
    try {
      running.lockInterruptibly();
    } catch (InterruptedException e) {
      throw new CancellationException("Interrupted");
    }
    try {
      return remembered(values).orElseGet(work);
    } finally {
      running.unlock();
    }
  }
}
