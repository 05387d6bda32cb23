package org.overlaylab.sim.internal;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One run of a panel's function, which is either a draft or the full work. In a draft, sweeps run
 * one seed and sizes are small. It reaches the threads that the function starts, and no others.
 */
public final class Draft {

  private static final InheritableThreadLocal<@Nullable Draft> CURRENT =
      new InheritableThreadLocal<>();

  private final boolean cutting;
  private final Map<String, Integer> cuts = new ConcurrentHashMap<>();
  private final Set<String> notes = new ConcurrentSkipListSet<>();
  // A pool's thread that was born during the run inherits this, and outlives it.
  private volatile boolean over;

  /** A run that makes the cuts, or one that only counts those that a draft could make. */
  public Draft(boolean cutting) {
    this.cutting = cutting;
  }

  /** How many of its seeds a sweep runs now. */
  public static int seeds(int full) {
    return size("seeds", 1, full);
  }

  /** {@code small} in a draft, and otherwise {@code full}. */
  public static int size(String what, int small, int full) {
    Draft run = current();
    if (run == null || small >= full) {
      return full;
    }
    run.cuts.merge(small + " of " + full + " " + what, 1, Integer::sum);
    return run.cutting ? small : full;
  }

  /** Whether this thread works for a panel. */
  public static boolean inPanel() {
    return current() != null;
  }

  /** Gives a note to the panel that this thread works for; false if there is none. */
  public static boolean takes(String note) {
    Draft run = current();
    if (run != null) {
      run.notes.add(note);
    }
    return run != null;
  }

  /** Does the work in full, even within a draft. */
  public static <T> T inFull(Supplier<T> work) {
    Draft outer = current();
    if (outer == null) {
      return work.get();
    }
    Draft inner = new Draft(false);
    T value = inner.run(work);
    outer.notes.addAll(inner.notes);
    return value;
  }

  private static @Nullable Draft current() {
    Draft run = CURRENT.get();
    return run == null || run.over ? null : run;
  }

  /** Does the work as this run. */
  public <T> T run(Supplier<T> work) {
    Draft outer = CURRENT.get();
    CURRENT.set(this);
    try {
      return work.get();
    } finally {
      over = true;
      CURRENT.set(outer);
    }
  }

  /** The notes that were said during this run. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Whether this run has left anything out so far. */
  public boolean isDraft() {
    return cutting && !cuts.isEmpty();
  }

  /** What a draft leaves out, such as {@code "1 of 10 seeds"}; empty if it is the full work. */
  public List<String> cuts() {
    return cuts.keySet().stream().sorted().toList();
  }

  /**
   * Whether this run met every cut of a draft. If not, it took the draft's results from a cache.
   */
  public boolean repeats(Draft draft) {
    return draft.cuts.entrySet().stream()
        .allMatch(cut -> cuts.getOrDefault(cut.getKey(), 0) >= cut.getValue());
  }
}
