package org.overlaylab.sim.internal;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Shares the heap among jobs, and refuses one that cannot fit before it starts. */
public final class Heap {
  private record Job(Thread thread, double bytes) {}

  private static final double GIGABYTE = 1 << 30;
  private static final double LIMIT = Runtime.getRuntime().maxMemory();

  /** Room for an estimate's error, for arrays while they double, and for the collector. */
  private static final double SLACK = 1.6;

  private static final int SHARES = 1000;
  private static final Semaphore FREE = new Semaphore(SHARES);

  /** Inherited, so that a job's own threads do not wait for the shares that it holds. */
  private static final ThreadLocal<@Nullable Job> RUNNING = new InheritableThreadLocal<>();

  private Heap() {}

  /**
   * Returns if so many bytes could fit in the heap.
   *
   * @param job what needs them, such as {@code "An overlay of 50000000 peers"}
   * @throws IllegalArgumentException with the size needed and how to raise the limit
   */
  public static void require(double bytes, String job) {
    if (!fits(bytes)) {
      Job whole = RUNNING.get();
      throw refusal(job, about(bytes), bytes + (whole == null ? 0 : whole.bytes()), null);
    }
  }

  /** Whether so many bytes could fit in the heap. */
  public static boolean fits(double bytes) {
    return bytes <= 0.9 * LIMIT;
  }

  /** As {@link #run}, for work whose size is not known beforehand. */
  public static <T> T guard(String job, Supplier<T> work) {
    return run(0, job, work);
  }

  /**
   * Does work of about so many bytes, as soon as the jobs on other threads leave room for it. If
   * the heap runs out beside them, the work is done again alone.
   *
   * @throws IllegalArgumentException if it does not fit even alone, with the size that would do
   */
  public static <T> T run(double bytes, String job, Supplier<T> work) {
    Job outer = RUNNING.get();
    if (outer != null && outer.thread().equals(Thread.currentThread())) {
      require(bytes, job);
      return work.get();
    }
    int wanted = (int) Math.min(SHARES, 1 + SLACK * bytes / LIMIT * SHARES);
    int shares = outer != null ? 0 : wanted > SHARES / 2 ? SHARES : wanted;
    while (true) {
      acquire(shares);
      boolean shared = FREE.availablePermits() + shares < SHARES;
      try {
        if (wanted > SHARES / 2) {
          requireBesideHeld(bytes, job);
        }
        RUNNING.set(new Job(Thread.currentThread(), bytes));
        return work.get();
      } catch (OutOfMemoryError e) {
        shared |= FREE.availablePermits() + shares < SHARES;
        if (!shared || outer != null) {
          throw refusal(job, "more memory than is free", 2 * LIMIT, e);
        }
      } finally {
        RUNNING.set(outer);
        FREE.release(shares);
      }
      shares = SHARES;
    }
  }

  private static void acquire(int shares) {
    try {
      FREE.acquire(shares);
    } catch (InterruptedException e) {
      throw new CancellationException("Interrupted");
    }
  }

  /** Networks and earlier results take room too. Only a collection tells them from garbage. */
  private static void requireBesideHeld(double bytes, String job) {
    if (!fits(bytes + used())) {
      Memo.clear();
      System.gc();
      double all = bytes + used();
      if (!fits(all)) {
        throw refusal(job, about(all), all, null);
      }
    }
  }

  private static double used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  private static String about(double bytes) {
    return "about " + Numbers.rounded(bytes / GIGABYTE, 2) + " GB";
  }

  private static IllegalArgumentException refusal(
      String job, String need, double bytes, @Nullable Throwable cause) {
    String heap = (long) Math.ceil(SLACK * bytes / GIGABYTE) + "g";
    String limit = Numbers.rounded(LIMIT / GIGABYTE, 2);
    return new IllegalArgumentException(
        "%s needs %s, but the Java heap is limited to %s GB.".formatted(job, need, limit)
            + " Make the job smaller, or restart with OVERLAYLAB_HEAP=%s (in your own JVM: -Xmx%s)."
                .formatted(heap, heap),
        cause);
  }
}
