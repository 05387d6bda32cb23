package org.overlaylab.benchmarks;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/** The one method of timing: the sides take a fixed number of turns, and each gets its median. */
public enum Turns {
  /** The time that a user waits. */
  WALL(System::nanoTime),
  /** The calling thread's CPU time, which is steadier on a busy machine but misses a sweep's. */
  CPU(ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime);

  /** One side's turn: how long it took, and how much it did, such as its messages. */
  public record Timing(double seconds, double work) {
    /** The work of a second. */
    public double rate() {
      return work / seconds;
    }
  }

  @SuppressWarnings("ImmutableEnumChecker") // Both clocks are without state.
  private final LongSupplier nanos;

  Turns(LongSupplier nanos) {
    this.nanos = nanos;
  }

  /** Each side's median turn. The first turn, on a cold JVM, counts like any other. */
  List<Timing> take(int turns, DoubleSupplier... sides) {
    List<List<Timing>> taken = Stream.of(sides).<List<Timing>>map(s -> new ArrayList<>()).toList();
    for (int turn = 0; turn < turns; turn++) {
      for (int side = 0; side < sides.length; side++) {
        long start = nanos.getAsLong();
        double work = sides[side].getAsDouble();
        taken.get(side).add(new Timing((nanos.getAsLong() - start) / 1e9, work));
      }
    }
    taken.forEach(side -> side.sort(Comparator.comparingDouble(Timing::seconds)));
    return taken.stream().map(side -> side.get(turns / 2)).toList();
  }

  static void printRow(String format, Object... cells) {
    System.out.println("| " + String.format(Locale.ROOT, format, cells) + " |");
  }
}
