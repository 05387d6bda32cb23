package org.overlaylab.workload.internal.dht;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Percentiles;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.numbers.IntColumnType;

/** What happened to each lookup of a live DHT, and the metrics over all of them. */
final class DhtLog {
  /** One lookup. Its source is -1 if no peer was a member when it was due. */
  static final class Row {
    final int source;
    final double began;
    final Lookup lookup;
    double ended = Double.NaN;
    boolean right;
    boolean strictlyRight;
    boolean abandoned;

    Row(int source, double began, long key, Consumer<Row> onEnd) {
      this.source = source;
      this.began = began;
      lookup = new Lookup(key, unused -> onEnd.accept(this));
    }

    double latency() {
      return lookup.hops == 0 ? 0 : lookup.reached - began;
    }
  }

  private final List<Row> rows;

  DhtLog(List<Row> rows) {
    this.rows = rows;
  }

  void reportTo(Result.Builder result) {
    List<Row> counted = rows.stream().filter(row -> !row.abandoned).toList();
    List<Row> right = counted.stream().filter(row -> row.right).toList();
    result
        .metric("hops", mean(right, row -> row.lookup.hops))
        .metric("latency_ms", mean(right, Row::latency))
        .metric("success", (double) right.size() / counted.size())
        .metric("strict_success", mean(counted, row -> row.strictlyRight ? 1 : 0));
    Percentiles.report(right.stream().mapToDouble(Row::latency).toArray(), result);
    Table table = table();
    result
        .metric("converged_ms", mean(right, row -> row.ended - row.began))
        .metric("converged_messages", mean(counted, row -> row.lookup.messages))
        .metric("lookup_timeouts", mean(counted, row -> row.lookup.timeouts))
        .metric("abandoned", 1 - (double) counted.size() / rows.size())
        .table("lookups", table::copy);
    if (right.size() < counted.size()) {
      result.note(
          "Some lookups did not find the owner (see success). Hops and times cover only those that did.");
    }
    if (counted.size() < rows.size()) {
      result.note(
          "The sources of some lookups left before the end (see abandoned). No other metric covers those.");
    }
    if (rows.stream().anyMatch(row -> row.source < 0)) {
      result.note(
          "No peer was a member when some lookups were due, and those count as failures. Keep one up with stable(1).");
    }
  }

  private static double mean(List<Row> rows, ToDoubleFunction<Row> value) {
    return rows.stream().mapToDouble(value).average().orElse(Double.NaN);
  }

  private Table table() {
    int missing = IntColumnType.missingValueIndicator();
    return Table.create(
        IntColumn.indexColumn("lookup", rows.size(), 0),
        DoubleColumn.create("time_ms", rows.stream().mapToDouble(row -> row.began)),
        IntColumn.create("source", rows.stream().mapToInt(r -> r.source < 0 ? missing : r.source)),
        LongColumn.create("key", rows.stream().mapToLong(row -> row.lookup.key)),
        IntColumn.create("owner", rows.stream().mapToInt(r -> r.right ? r.lookup.owner : missing)),
        BooleanColumn.create("delivered", rows.stream().map(row -> row.right)),
        BooleanColumn.create("abandoned", rows.stream().map(row -> row.abandoned)),
        IntColumn.create("hops", rows.stream().mapToInt(r -> r.right ? r.lookup.hops : missing)),
        ifRight("latency_ms", Row::latency),
        ifRight("converged_ms", row -> row.ended - row.began),
        IntColumn.create("converged_messages", rows.stream().mapToInt(r -> r.lookup.messages)),
        IntColumn.create("timeouts", rows.stream().mapToInt(row -> row.lookup.timeouts)));
  }

  private DoubleColumn ifRight(String name, ToDoubleFunction<Row> value) {
    return DoubleColumn.create(
        name, rows.stream().mapToDouble(row -> row.right ? value.applyAsDouble(row) : Double.NaN));
  }
}
