package org.overlaylab.cli;

import java.time.Duration;
import java.util.Locale;
import org.overlaylab.sim.internal.Progress;

/** One job's progress as a line every few seconds, which suits a log and jobs within jobs. */
final class ProgressLines implements Progress.Bar {
  private static final Duration PERIOD = Duration.ofSeconds(10);

  private final long start = System.nanoTime();
  private long lastShown = start;

  @Override
  public void show(String label, long done, long total) {
    long now = System.nanoTime();
    if (now - lastShown >= PERIOD.toNanos()) {
      lastShown = now;
      long seconds = Duration.ofNanos(now - start).toSeconds();
      System.err.printf(Locale.ROOT, "%s: %d of %d in %d s%n", label, done, total, seconds);
    }
  }
}
