package org.overlaylab.notebook;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.apache.commons.lang3.Validate;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.internal.Draft;

/** Runs a panel's function, one run at a time, and remembers what it gave in full. */
final class Answers {
  static final String KEEPS_DRAFTS =
      "The function seems to keep a draft's results and reuse them, so this may not be the full"
          + " run. Wrap what it keeps in Interact.inFull(() -> ...), and run its cells again.";

  private static final int REMEMBERED = 200;

  private record Key(Setting setting, int cell) {}

  private final PanelFunction<?> function;
  private final IntSupplier cellsRun;
  private final ReentrantLock running = new ReentrantLock();
  private final Cache<Key, Answer> remembered =
      Caffeine.newBuilder().executor(Runnable::run).softValues().maximumSize(REMEMBERED).build();
  private volatile boolean keepsDrafts;

  /**
   * Starts with nothing remembered.
   *
   * @param cellsRun changes when a cell runs, which may redefine what the function uses
   */
  Answers(PanelFunction<?> function, IntSupplier cellsRun) {
    this.function = function;
    this.cellsRun = cellsRun;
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

  /** The full answer. If there is anything to leave out, {@code drafted} first gets a draft. */
  Answer refined(Map<String, Object> values, Consumer<Answer> drafted) {
    return keepsDrafts ? full(values) : rememberedOr(values, () -> refine(values, drafted));
  }

  /**
   * The full answer with which a panel opens. A gallery saves it, so a function that could keep a
   * draft's results gets no draft here.
   */
  Answer opening(Consumer<Answer> drafted) {
    if (function.changesWhatItHolds()) {
      return full(function.opening());
    }
    Answer answer = refined(function.opening(), drafted);
    Validate.validState(!keepsDrafts, KEEPS_DRAFTS);
    return answer;
  }

  /** Whether the function was seen to store a draft's results and reuse them as full ones. */
  boolean keepsDrafts() {
    return keepsDrafts;
  }

  private Answer refine(Map<String, Object> values, Consumer<Answer> drafted) {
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
    Answer answer = function.answer(new Setting(values), run);
    // A function that swallows the interrupt may have returned half of its work.
    Cancellation.check();
    if (!answer.isDraft()) {
      remembered.put(new Key(answer.setting(), cell), answer);
    }
    return answer;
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
