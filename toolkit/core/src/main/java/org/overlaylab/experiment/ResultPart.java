package org.overlaylab.experiment;

import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.JavaSource;

/**
 * What a sweep takes from each result.
 *
 * @param rows whether it takes a table as well as the metrics
 * @param table that table's name; null for the main one
 */
record ResultPart(boolean rows, @Nullable String table) implements Cluster.Encoder {
  static final ResultPart METRICS = new ResultPart(false, null);
  static final ResultPart MAIN_TABLE = new ResultPart(true, null);

  Outcome of(Result result) {
    return new Outcome(
        result.metrics(),
        result.notes(),
        !rows ? null : table == null ? result.table() : result.table(table));
  }

  @Override
  public String apply(Result result) {
    return of(result).toJson().toString();
  }

  /** The sweep's last call, up to its function. */
  String call() {
    return !rows ? ".run(" : table == null ? ".rows(" : ".rows(" + JavaSource.of(table) + ", ";
  }

  /** How the store names it. */
  String label() {
    return !rows ? "metrics" : table == null ? "table" : "table:" + table;
  }
}
