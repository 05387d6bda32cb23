package org.overlaylab.workload.internal.living;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.overlaylab.sim.Result;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.numbers.IntColumnType;

/** What happened to each lookup. Means cover those that reached the true owner. */
final class LookupRecords {
  /** One lookup. It counts as failed until it arrives. */
  static final class Row {
    final double second;
    final int source;
    final long key;
    final Requests.Request search;
    boolean delivered;
    boolean found;
    double latency = Double.NaN;
    double direct = Double.NaN;

    Row(double second, int source, long key, Function<Row, Requests.Request> start) {
      this.second = second;
      this.source = source;
      this.key = key;
      search = start.apply(this);
    }
  }

  final List<Row> rows = new ArrayList<>();

  private final int planned;

  /** A lookup that finds nobody to start it has no row, but counts as failed. */
  LookupRecords(int planned) {
    this.planned = planned;
  }

  void reportTo(Result.Builder result) {
    result
        .metric("hops", mean(row -> row.search.hops))
        .metric("latency_ms", mean(row -> row.latency))
        .metric("stretch", mean(row -> row.latency) / mean(row -> row.direct))
        .metric("success", share(row -> row.delivered))
        .metric("found", share(row -> row.found))
        .metric("timeouts", rows.stream().mapToDouble(row -> row.search.timeouts).sum() / planned)
        .table("lookups", this::table);
    if (share(row -> row.delivered) < 1) {
      result.note(
          "Some lookups were lost (see success). Hops, latency and stretch cover only those that were delivered.");
    }
  }

  private double mean(ToDoubleFunction<Row> field) {
    double sum = 0;
    int count = 0;
    for (Row row : rows) {
      if (row.delivered) {
        sum += field.applyAsDouble(row);
        count++;
      }
    }
    return sum / count;
  }

  private double share(Predicate<Row> test) {
    return (double) rows.stream().filter(test).count() / planned;
  }

  private Table table() {
    return Table.create(
        IntColumn.indexColumn("lookup", rows.size(), 0),
        DoubleColumn.create("second", rows.stream().mapToDouble(row -> row.second)),
        IntColumn.create("source", rows.stream().mapToInt(row -> row.source)),
        LongColumn.create("key", rows.stream().mapToLong(row -> row.key)),
        BooleanColumn.create("delivered", rows.stream().map(row -> row.delivered)),
        BooleanColumn.create("found", rows.stream().map(row -> row.found)),
        IntColumn.create(
            "hops",
            rows.stream()
                .mapToInt(
                    row ->
                        row.delivered ? row.search.hops : IntColumnType.missingValueIndicator())),
        IntColumn.create("timeouts", rows.stream().mapToInt(row -> row.search.timeouts)),
        DoubleColumn.create("latency_ms", rows.stream().mapToDouble(row -> row.latency)),
        DoubleColumn.create("direct_ms", rows.stream().mapToDouble(row -> row.direct)));
  }
}
