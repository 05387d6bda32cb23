package org.overlaylab.sim.internal;

import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reports how far a long job is, and the time left. Quick jobs show nothing. Safe to advance from
 * any thread.
 */
public final class Progress implements AutoCloseable {
  /** Where one job's progress is shown. */
  public interface Bar {
    /**
     * Shows the job's state, with the time left in its label; called at most a few times a second.
     */
    void show(String label, long done, long total);

    /** Removes the bar; called once, and only if it was shown. */
    default void clear() {}
  }

  private static final long QUIET_NANOS = 500_000_000;
  private static final long PERIOD_NANOS = 200_000_000;
  private static volatile Supplier<Bar> bars = TerminalBar::new;

  private static final Bar SILENT = (label, done, total) -> {};
  private static final ThreadLocal<@Nullable Bar> DIVERTED = new ThreadLocal<>();

  private final String label;
  private final long total;
  private final Bar bar = barOfThisThread();
  private final long start = System.nanoTime();
  private final TimeLeft left;
  private long done;
  private long nextShow = start + QUIET_NANOS;
  private boolean shown;
  private boolean closed;

  /** Starts a job of {@code total} steps. */
  public Progress(String label, long total) {
    this.label = label;
    this.total = total;
    left = new TimeLeft(total);
  }

  /** Sends later jobs to another display. The supplier runs on the thread that starts a job. */
  public static void displayWith(Supplier<Bar> display) {
    bars = display;
  }

  /** Does the work with the progress of the jobs that this thread starts shown on another bar. */
  public static <T> T divertedTo(Bar bar, Supplier<T> work) {
    Bar outer = DIVERTED.get();
    DIVERTED.set(bar);
    try {
      return work.get();
    } finally {
      DIVERTED.set(outer);
    }
  }

  /** Does a step of a larger job, without showing the progress of its own jobs. */
  public static <T> T quietly(Supplier<T> work) {
    return divertedTo(SILENT, work);
  }

  private static Bar barOfThisThread() {
    Bar diverted = DIVERTED.get();
    // The workers of a panel's sweep belong to no cell, and their sweep has a bar already.
    return diverted != null ? diverted : Draft.inPanel() ? SILENT : bars.get();
  }

  /** Counts finished steps. */
  public synchronized void advance(long steps) {
    done += steps;
    long now = System.nanoTime();
    left.reached((now - start) / 1e9, done);
    if (!closed && now - nextShow >= 0) {
      bar.show(label + left.text(), done, total);
      shown = true;
      nextShow = System.nanoTime() + PERIOD_NANOS;
    }
  }

  @Override
  public synchronized void close() {
    if (shown && !closed) {
      bar.clear();
    }
    closed = true;
  }

  /** One line on standard error, redrawn in place; nothing when output is redirected. */
  private static final class TerminalBar implements Bar {
    private static final int WIDTH = 30;
    private int length;

    @Override
    @SuppressWarnings("SystemConsoleNull") // It is null on Java 17 without a terminal.
    public void show(String label, long done, long total) {
      if (System.console() == null) {
        return;
      }
      int filled = (int) Math.min(WIDTH, WIDTH * done / Math.max(1, total));
      String line =
          String.format(Locale.ROOT, "%s [%-30s] %d/%d", label, "#".repeat(filled), done, total);
      length = Math.max(length, line.length());
      System.err.print("\r" + line + " ".repeat(length - line.length()));
    }

    @Override
    public void clear() {
      if (length > 0) {
        System.err.print("\r" + " ".repeat(length) + "\r");
      }
    }
  }
}
