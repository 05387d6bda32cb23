package org.overlaylab.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import org.apache.commons.lang3.function.Failable;
import org.apache.commons.lang3.function.FailableConsumer;
import org.apache.commons.lang3.function.FailableFunction;
import org.overlaylab.benchmarks.Turns.Timing;
import org.overlaylab.sim.internal.Memo;

/** Times each feature at its usual size and at ten times that. The two sizes take turns. */
public final class FeatureTable {
  private static final int TURNS = 3;

  private final Turns turns;
  private final Path kernelTimes;
  private final boolean inKernel;
  private int rows;

  /**
   * An empty table.
   *
   * @param kernelTimes the folder in which a notebook leaves its cells for the script to print
   */
  public FeatureTable(Turns turns, String kernelTimes, boolean inKernel) {
    this.turns = turns;
    this.kernelTimes = Path.of(kernelTimes);
    this.inKernel = inKernel;
  }

  static String head(boolean withKernel) {
    return "| Feature | Usual size | ms | At ten times, ms | Growth |"
        + (withKernel ? " In a notebook, ms | At ten times, ms |" : "")
        + "\n|---|---|--:|--:|--:|"
        + (withKernel ? "--:|--:|" : "");
  }

  /** A row whose work starts from nothing but its size. */
  public void row(String name, int size, String unit, FailableConsumer<Integer, IOException> work)
      throws IOException {
    row(name, size, unit, same -> same, work);
  }

  /** A row whose input is made beforehand, and not timed. */
  public <T> void row(
      String name,
      int size,
      String unit,
      FailableFunction<Integer, T, IOException> input,
      FailableConsumer<T, IOException> work)
      throws IOException {
    List<Timing> times =
        turns.take(TURNS, side(input.apply(size), work), side(input.apply(10 * size), work));
    double usual = 1000 * times.get(0).seconds();
    double large = 1000 * times.get(1).seconds();
    String cells = millis(usual) + " | " + millis(large);
    Path left = kernelTimes.resolve(rows++ + ".txt");
    if (inKernel) {
      Files.writeString(left, " | " + cells);
    } else {
      String kernel = Files.exists(left) ? Files.readString(left) : "";
      Turns.printRow("%s | %,d %s | %s | %.1f×%s", name, size, unit, cells, large / usual, kernel);
    }
  }

  private static <T> DoubleSupplier side(T input, FailableConsumer<T, IOException> work) {
    return () -> {
      // Or a later turn would find the network and the tables that the first one built.
      Memo.clear();
      Failable.accept(work, input);
      return 1;
    };
  }

  private static String millis(double ms) {
    return String.format(Locale.ROOT, ms < 10 ? "%.1f" : "%,.0f", ms);
  }
}
