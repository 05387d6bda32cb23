package org.overlaylab.workload.internal.dht;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.internal.Roles;
import org.overlaylab.protocol.dht.DhtNode;
import org.overlaylab.protocol.dht.Lookup;
import org.overlaylab.protocol.dht.Purpose;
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
  /** One lookup or fetch. Its source is -1 if no peer was up when it was due. */
  static final class Row {
    final int source;
    final double began;
    final Lookup lookup;

    /** The source, while the lookup is open. */
    @Nullable DhtNode waiting;

    double ended = Double.NaN;
    double direct;
    int owner;
    boolean right;
    boolean strictlyRight;

    Row(int source, double began, long key, Consumer<Row> onEnd) {
      this.source = source;
      this.began = began;
      lookup = new Lookup(Purpose.LOOKUP, key, unused -> onEnd.accept(this));
    }

    double latency() {
      return lookup.hops == 0 ? 0 : lookup.reached - began;
    }

    boolean isAbandoned() {
      return Double.isNaN(ended);
    }
  }

  final List<Row> lookups = new ArrayList<>();

  /** Those that seek a stored value, among them the lookups of documents. */
  final List<Row> fetches = new ArrayList<>();

  /**
   * Adds the metrics, also for each role, and the table.
   *
   * @param start the time on the clock that the table calls 0
   */
  void reportTo(Roles roles, double start, Result.Builder result) {
    measure(row -> true, result);
    roles.reportTo(
        result, (has, own) -> measure(row -> row.source >= 0 && has.test(row.source), own));
    Table table = roles.label(table(start), "source");
    if (!fetches.equals(lookups)) {
      // These lookups are for random keys, and fetches of their own seek the values.
      table.removeColumns("found");
    }
    result.table("lookups", table::copy);
    if (lookups.stream().anyMatch(row -> !row.isAbandoned() && !row.right)) {
      result.note(
          "Some lookups did not find the owner (see success). Hops and times cover only those that did.");
    }
    if (lookups.stream().anyMatch(Row::isAbandoned)) {
      result.note(
          "The sources of some lookups left before the end (see abandoned). No other metric covers those.");
    }
    if (lookups.stream().anyMatch(row -> row.source < 0)) {
      result.note(
          "No peer was up when some lookups were due, and those count as failures. Keep one up with stable(1).");
    }
    if (fetches.stream().anyMatch(row -> !row.isAbandoned() && !row.lookup.found)) {
      result.note("Some values were not found (see found). fetch_ms covers only those that were.");
    }
  }

  private void measure(Predicate<Row> wanted, Result.Builder result) {
    List<Row> rows = lookups.stream().filter(wanted).toList();
    List<Row> counted = rows.stream().filter(row -> !row.isAbandoned()).toList();
    List<Row> right = counted.stream().filter(row -> row.right).toList();
    result
        .metric("hops", mean(right, row -> row.lookup.hops))
        .metric("latency_ms", mean(right, Row::latency))
        .metric("stretch", mean(right, Row::latency) / mean(right, row -> row.direct))
        .metric("success", (double) right.size() / counted.size())
        .metric("strict_success", mean(counted, row -> row.strictlyRight ? 1 : 0));
    Percentiles.report(right.stream().mapToDouble(Row::latency).toArray(), result);
    result
        .metric("converged_ms", mean(right, row -> row.ended - row.began))
        .metric("converged_messages", mean(counted, row -> row.lookup.messages))
        .metric("lookup_timeouts", mean(counted, row -> row.lookup.timeouts))
        .metric("abandoned", 1 - (double) counted.size() / rows.size());
    if (!fetches.isEmpty()) {
      List<Row> ended = fetches.stream().filter(wanted).filter(row -> !row.isAbandoned()).toList();
      List<Row> found = ended.stream().filter(row -> row.lookup.found).toList();
      result
          .metric("found", (double) found.size() / ended.size())
          .metric("fetch_ms", mean(found, row -> row.ended - row.began));
    }
  }

  private static double mean(List<Row> rows, ToDoubleFunction<Row> value) {
    return rows.stream().mapToDouble(value).average().orElse(Double.NaN);
  }

  private Table table(double start) {
    List<Row> rows = lookups;
    int missing = IntColumnType.missingValueIndicator();
    return Table.create(
        IntColumn.indexColumn("lookup", rows.size(), 0),
        DoubleColumn.create("time_ms", rows.stream().mapToDouble(row -> row.began - start)),
        DoubleColumn.create("second", rows.stream().mapToDouble(row -> (row.began - start) / 1000)),
        IntColumn.create("source", rows.stream().mapToInt(r -> r.source < 0 ? missing : r.source)),
        LongColumn.create("key", rows.stream().mapToLong(row -> row.lookup.key)),
        IntColumn.create("owner", rows.stream().mapToInt(r -> r.right ? r.owner : missing)),
        BooleanColumn.create("delivered", rows.stream().map(row -> row.right)),
        BooleanColumn.create("found", rows.stream().map(row -> row.lookup.found)),
        BooleanColumn.create("abandoned", rows.stream().map(Row::isAbandoned)),
        IntColumn.create("hops", rows.stream().mapToInt(r -> r.right ? r.lookup.hops : missing)),
        ifRight("latency_ms", Row::latency),
        ifRight("direct_ms", row -> row.direct),
        ifRight("converged_ms", row -> row.ended - row.began),
        IntColumn.create("converged_messages", rows.stream().mapToInt(r -> r.lookup.messages)),
        IntColumn.create("timeouts", rows.stream().mapToInt(row -> row.lookup.timeouts)));
  }

  private DoubleColumn ifRight(String name, ToDoubleFunction<Row> value) {
    return DoubleColumn.create(
        name,
        lookups.stream().mapToDouble(row -> row.right ? value.applyAsDouble(row) : Double.NaN));
  }
}
