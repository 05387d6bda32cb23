package org.overlaylab.workload.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.overlaylab.engine.internal.Roles;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Percentiles;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** What happened to each lookup, and the metrics over all of them. */
final class LookupLog {
  private final Queries queries;
  private final boolean countsLinks;
  final int[] owners;
  private final int[] hops;
  private final int[] links;
  private final double[] latencies;
  final double[] directs;
  final boolean[] delivered;
  private final double[] convergedMs;
  private final int[] convergedMessages;

  private long messages;
  private long timeouts;
  private double scopeSum;
  private int floods;

  LookupLog(Queries queries, boolean countsLinks, boolean iterative) {
    this.queries = queries;
    this.countsLinks = countsLinks;
    int count = queries.keys.length;
    owners = new int[count];
    hops = new int[count];
    links = new int[countsLinks ? count : 0];
    latencies = new double[count];
    Arrays.fill(latencies, Double.NaN);
    directs = new double[count];
    delivered = new boolean[count];
    convergedMs = new double[iterative ? count : 0];
    convergedMessages = new int[iterative ? count : 0];
  }

  void add(int lookup, int owner, Trace trace, Wire wire) {
    owners[lookup] = owner;
    hops[lookup] = trace.hops;
    delivered[lookup] = trace.delivered;
    latencies[lookup] = trace.delivered ? trace.clock : Double.NaN;
    directs[lookup] = wire.delay(trace.peers[0], owner);
    messages += trace.messages;
    timeouts += trace.timeouts;

    if (!Double.isNaN(trace.scope)) {
      scopeSum += trace.scope;
      floods++;
    }
    if (trace.drivenBySource) {
      convergedMs[lookup] = trace.convergedMs;
      convergedMessages[lookup] = trace.messages;
    }
    if (countsLinks) {
      links[lookup] = linksCrossed(trace, wire);
    }
  }

  private static int linksCrossed(Trace trace, Wire wire) {
    int crossed = 0;
    for (int hop = 0; hop < trace.hops; hop++) {
      int from = trace.peers[trace.drivenBySource ? 0 : hop];
      int length = wire.topology.pathLength(wire.host(from), wire.host(trace.peers[hop + 1]));
      // An iterative lookup also brings back each answer but the last.
      crossed += trace.drivenBySource && hop < trace.hops - 1 ? 2 * length : length;
    }
    return crossed;
  }

  /** Completes a lookup whose owner a convoy has logged, unless it crossed a partition. */
  void addUntroubled(int lookup, int hopCount, double latency, int linkCount) {
    if (latency < Double.POSITIVE_INFINITY) {
      hops[lookup] = hopCount;
      latencies[lookup] = latency;
      if (countsLinks) {
        links[lookup] = linkCount;
      }
      delivered[lookup] = true;
      messages += hopCount;
    }
  }

  /** Records a lookup that was due when no peer was up. */
  void addUnsent(int lookup) {
    owners[lookup] = -1;
    directs[lookup] = Double.NaN;
  }

  boolean anyTimeouts() {
    return timeouts > 0;
  }

  /** Adds the means over the lookups from some of the sources. */
  private void reportMeans(IntPredicate isSource, Result.Builder result) {
    double sent = 0;
    double arrived = 0;
    double hopSum = 0;
    double linkSum = 0;
    double latencySum = 0;
    double directSum = 0;
    for (int i = 0; i < delivered.length; i++) {
      boolean counts = isSource.test(queries.sources[i]);
      sent += counts ? 1 : 0;
      if (counts && delivered[i]) {
        arrived++;
        hopSum += hops[i];
        linkSum += countsLinks ? links[i] : 0;
        latencySum += latencies[i];
        directSum += directs[i];
      }
    }
    result
        .metric("hops", hopSum / arrived)
        .metric("latency_ms", latencySum / arrived)
        .metric("stretch", Double.isInfinite(directSum) ? Double.NaN : latencySum / directSum)
        .metric("success", arrived / sent);
    if (countsLinks) {
      result.metric("links", linkSum / arrived);
    }
  }

  void reportTo(Result.Builder result, Roles roles) {
    reportMeans(peer -> true, result);
    double arrived =
        (double) IntStream.range(0, delivered.length).filter(i -> delivered[i]).count();
    if (floods > 0) {
      result.metric("scope", scopeSum / floods);
    }
    Percentiles.report(
        arrived == latencies.length
            ? latencies
            : Arrays.stream(latencies).filter(ms -> !Double.isNaN(ms)).toArray(),
        result);
    result
        .metric("lookup_messages", (double) messages / delivered.length)
        .metric("lookup_timeouts", (double) timeouts / delivered.length)
        .metric("timeouts", (double) timeouts)
        .table("lookups", () -> roles.label(table(), "source"));
    if (convergedMs.length > 0) {
      double total =
          IntStream.range(0, delivered.length)
              .filter(i -> delivered[i])
              .mapToDouble(i -> convergedMs[i])
              .sum();
      result
          .metric("converged_ms", total / arrived)
          .metric("converged_messages", Arrays.stream(convergedMessages).average().orElse(0));
    }
    if (arrived < delivered.length) {
      result.note(
          "Some lookups were lost (see success). Hops, latency and stretch cover only those that"
              + " were delivered.");
    }
    if (IntStream.range(0, directs.length)
        .anyMatch(i -> delivered[i] && Double.isInfinite(directs[i]))) {
      result.note("Some sources have no direct route to the owner, so there is no stretch.");
    }
    roles.reportTo(result, this::reportMeans);
  }

  private Table table() {
    Table table =
        Table.create(
            IntColumn.indexColumn("lookup", hops.length, 0),
            IntColumn.create("source", queries.sources),
            LongColumn.create("key", queries.keys),
            IntColumn.create("owner", owners),
            BooleanColumn.create("delivered", delivered),
            IntColumn.create("hops", hops),
            DoubleColumn.create("latency_ms", latencies),
            DoubleColumn.create("direct_ms", directs));
    if (countsLinks) {
      table.addColumns(IntColumn.create("links", links));
    }
    if (convergedMs.length > 0) {
      table.addColumns(
          DoubleColumn.create("converged_ms", convergedMs),
          IntColumn.create("converged_messages", convergedMessages));
    }
    List<Column<?>> ofDelivered =
        Stream.of("hops", "links", "converged_ms")
            .filter(table::containsColumn)
            .<Column<?>>map(table::column)
            .toList();
    for (int row = 0; row < delivered.length; row++) {
      for (int i = 0; !delivered[row] && i < ofDelivered.size(); i++) {
        ofDelivered.get(i).setMissing(row);
      }
      if (owners[row] < 0) {
        table.intColumn("owner").setMissing(row);
      }
    }
    return table;
  }
}
