package org.overlaylab.engine.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Heap;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** The values that peers record, in order of time. */
public final class Records {
  /** The columns and metrics that a result has of its own. */
  private static final List<String> TAKEN =
      List.of(
          "peer",
          "time_ms",
          "seed",
          "up",
          "messages",
          "bytes",
          "delivered",
          "timeouts",
          "control_messages");

  private static final int MOST_NAMES = 200;
  private static final int BYTES_A_ROW = 120;

  /** All values of one name. */
  private static final class Series {
    final String name;
    final int number;
    long count;
    double lastAt = Double.POSITIVE_INFINITY;
    double renewedAt;

    Series(String name, int number) {
      this.name = name;
      this.number = number;
    }
  }

  private final Map<String, Series> series = new LinkedHashMap<>();
  private int[] peers = new int[64];
  private int[] names = new int[64];
  private double[] times = new double[64];
  private double[] values = new double[64];
  private int rows;

  /**
   * Returns if a user's value may have this name.
   *
   * @param others the names that the user has given already. Tables ignore case.
   */
  public static void requireFree(String name, Collection<String> others) {
    if (name.isBlank()
        || Stream.concat(TAKEN.stream(), others.stream()).anyMatch(name::equalsIgnoreCase)) {
      throw new IllegalArgumentException(
          "The name \""
              + name
              + "\" is blank, or the result has it already. Choose another, such as \"my_"
              + name.strip()
              + "\".");
    }
  }

  void add(int peer, double upSince, double time, String name, double value) {
    Series ofName = series.get(name);
    if (ofName == null) {
      ofName = begin(name);
    }
    if (Double.isNaN(value)) {
      throw new IllegalArgumentException("The value of " + name + " is NaN. Record only numbers.");
    }
    if (rows == peers.length) {
      grow();
    }
    ofName.count++;
    ofName.renewedAt = upSince > ofName.lastAt ? upSince : ofName.renewedAt;
    ofName.lastAt = time;
    peers[rows] = peer;
    names[rows] = ofName.number;
    times[rows] = time;
    values[rows++] = value;
  }

  /** The number of values. */
  public int size() {
    return rows;
  }

  /** The number of values of each name. */
  public Map<String, Long> counts() {
    return series.values().stream().collect(Collectors.toMap(s -> s.name, s -> s.count));
  }

  /** The last time that a peer came up and then was the next to record this name; or 0. */
  public double renewedAt(String name) {
    Series ofName = series.get(name);
    return ofName == null ? 0 : ofName.renewedAt;
  }

  /** Gives what will drop the values that come after this moment. */
  Runnable checkpoint() {
    int then = rows;
    return () -> rows = then;
  }

  private Series begin(String name) {
    requireFree(name, series.keySet());
    if (series.size() == MOST_NAMES) {
      throw new IllegalArgumentException(
          "A run may record "
              + MOST_NAMES
              + " names, and \""
              + name
              + "\" is one more. Each row has its peer and time, so leave those out of the name.");
    }
    Series begun = new Series(name, series.size());
    series.put(name, begun);
    return begun;
  }

  private void grow() {
    Heap.require((double) BYTES_A_ROW * rows, "A table of over " + rows + " recorded values");
    peers = Arrays.copyOf(peers, 2 * rows);
    names = Arrays.copyOf(names, 2 * rows);
    times = Arrays.copyOf(times, 2 * rows);
    values = Arrays.copyOf(values, 2 * rows);
  }

  /**
   * Adds each name's mean, and the share of so many peers that recorded it.
   *
   * @param endless the names that have no final value
   */
  public void reportTo(Result.Builder result, int size, Set<String> endless) {
    reportTo(result, size, endless, peer -> true);
  }

  /** The same, for those of the peers that pass a test. */
  public void reportTo(Result.Builder result, int size, Set<String> endless, IntPredicate counted) {
    long population = IntStream.range(0, size).filter(counted).count();
    double[] sums = new double[series.size()];
    int[] counts = new int[series.size()];
    BitSet[] recorders = Stream.generate(BitSet::new).limit(sums.length).toArray(BitSet[]::new);
    for (int row = 0; row < rows; row++) {
      if (counted.test(peers[row])) {
        sums[names[row]] += values[row];
        counts[names[row]]++;
        recorders[names[row]].set(peers[row]);
      }
    }
    for (Series ofName : series.values()) {
      String share = ofName.name + "_peers";
      requireFree(share, series.keySet());
      int i = ofName.number;
      boolean known = !endless.contains(ofName.name);
      result
          .metric(ofName.name, known ? sums[i] / counts[i] : Double.NaN)
          .metric(share, known ? (double) recorders[i].cardinality() / population : Double.NaN);
    }
  }

  /** A row for each value, with a column for each name. */
  public Table table() {
    Table table =
        Table.create(
            IntColumn.create("peer", Arrays.copyOf(peers, rows)),
            DoubleColumn.create("time_ms", Arrays.copyOf(times, rows)));
    for (Series ofName : series.values()) {
      table.addColumns(
          DoubleColumn.create(
              ofName.name,
              IntStream.range(0, rows)
                  .mapToDouble(row -> names[row] == ofName.number ? values[row] : Double.NaN)));
    }
    return table;
  }
}
