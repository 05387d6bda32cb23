package org.overlaylab.workload.internal.protocol;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.ToDoubleFunction;
import org.overlaylab.engine.Protocol;
import org.overlaylab.engine.Snapshot;
import org.overlaylab.sim.internal.Numbers;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Measurements of all peers at once, a period apart and at the end of a run. Times are in ms. */
final class SampleLog<P extends Protocol> {
  private static final int FEWEST_ROWS = 20;

  private final Map<String, ToDoubleFunction<Snapshot<P>>> samplers = new LinkedHashMap<>();

  /** Each has the time, and then a value for each sampler. */
  private final List<double[]> rows = new ArrayList<>();

  private final double setPeriod;
  private final double plannedLength;

  /** What the clock shows at time 0 of the table. */
  private final double origin;

  private double[] latest = {-1};
  private double due;

  /** With a period of 0, it is a round one that suits the run's length. */
  SampleLog(double period, double plannedLength, double origin) {
    this.origin = origin;
    setPeriod = period;
    this.plannedLength = plannedLength;
    samplers.put("time_ms", Snapshot::now);
  }

  /** The power of ten that gives a run of this length 20 to 200 rows. */
  private static double roundPeriod(double length) {
    return StrictMath.pow(10, Math.floor(StrictMath.log10(length / FEWEST_ROWS)));
  }

  /** The next multiple of that period. */
  static double roundTimeAfter(double time) {
    double period = roundPeriod(time);
    return (Math.floor(time / period) + 1) * period;
  }

  void add(String name, ToDoubleFunction<Snapshot<P>> measure) {
    samplers.put(name, measure);
  }

  /** The period, unless the run outlasts its plan. */
  double period() {
    return setPeriod > 0 ? setPeriod : roundPeriod(plannedLength);
  }

  /** The time of the next row. */
  double due() {
    return origin + due;
  }

  /** Adds the row that is due. */
  void take(Snapshot<P> all) {
    double[] row = measure(all).clone();
    row[0] = due;
    rows.add(row);
    due = setPeriod > 0 || due < plannedLength ? rows.size() * period() : roundTimeAfter(due);
  }

  /** Gives what will make this moment the last row. */
  Runnable checkpoint(Snapshot<P> all) {
    int before = rows.size();
    double[] last = measure(all).clone();
    last[0] -= origin;
    return () -> {
      rows.subList(before, rows.size()).clear();
      double period = roundPeriod(last[0]);
      rows.removeIf(row -> setPeriod == 0 && period > period() && row[0] % period != 0);
      rows.add(last);
    };
  }

  /** Once for each moment, since a sampler may keep state. */
  double[] measure(Snapshot<P> all) {
    if (all.now() != latest[0]) {
      latest = samplers.entrySet().stream().mapToDouble(each -> valueOf(each, all)).toArray();
    }
    return latest;
  }

  private double valueOf(
      Map.Entry<String, ToDoubleFunction<Snapshot<P>>> sampler, Snapshot<P> all) {
    try {
      return sampler.getValue().applyAsDouble(all);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new IllegalStateException(
          "The sample " + sampler.getKey() + " failed at " + Numbers.exact(all.now()) + " ms: " + e,
          e);
    }
  }

  double last(String name) {
    return rows.get(rows.size() - 1)[List.copyOf(samplers.keySet()).indexOf(name)];
  }

  Table table() {
    Table table = Table.create();
    for (String name : samplers.keySet()) {
      int column = table.columnCount();
      table.addColumns(DoubleColumn.create(name, rows.stream().mapToDouble(row -> row[column])));
    }
    return table;
  }
}
