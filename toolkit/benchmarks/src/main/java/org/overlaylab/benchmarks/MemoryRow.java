package org.overlaylab.benchmarks;

import java.lang.management.ManagementFactory;

/** The memory that some work adds, from the moment that this is made. */
public final class MemoryRow {
  static final String HEAD = "| Work | Heap | Live bytes each | Seconds |\n|---|--:|--:|--:|";

  private final long before = liveBytes();
  private final long start = System.nanoTime();

  /** The heap in use after a full collection. */
  public static long liveBytes() {
    var memory = ManagementFactory.getMemoryMXBean();
    memory.gc();
    return memory.getHeapMemoryUsage().getUsed();
  }

  /** Prints the row, given the live bytes while the work held so many peers or nodes. */
  public void print(String work, double liveBytes, int count) {
    print(work, Long.toString(Math.round((liveBytes - before) / count)));
  }

  /** Prints the row of work that shows only that it fits. */
  public void print(String work) {
    print(work, "");
  }

  private void print(String work, String bytesEach) {
    String heap = System.getenv().getOrDefault("OVERLAYLAB_HEAP", "").replace("g", " GB");
    Turns.printRow("%s | %s | %s | %.1f", work, heap, bytesEach, (System.nanoTime() - start) / 1e9);
  }
}
