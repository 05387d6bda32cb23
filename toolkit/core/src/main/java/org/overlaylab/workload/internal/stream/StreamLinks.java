package org.overlaylab.workload.internal.stream;

import java.util.Arrays;
import org.overlaylab.engine.internal.Clock;
import org.overlaylab.overlay.Run;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The links of a stream. Like a connection, a link opens and closes at both ends at once. */
final class StreamLinks {
  final NeighborTables tables;

  private final Run run;
  private final int[] hosts;
  private final double[] longestLogicalRtts;
  private double longestDelay;

  StreamLinks(Run run) {
    this.run = run;
    tables = new NeighborTables(run.size());
    hosts = new int[run.size()];
    Arrays.setAll(hosts, run::host);
    longestLogicalRtts = new double[run.size()];
  }

  /** The one-way delay. A link remembers its own, which a large network is slow to give. */
  double delay(int from, int to) {
    int entry = hosts[from] == hosts[to] ? -1 : tables.find(from, to);
    return entry >= 0 ? tables.delayTo(entry) : networkDelay(from, to);
  }

  double rtt(int from, int to) {
    int entry = hosts[from] == hosts[to] ? -1 : tables.find(from, to);
    return entry >= 0
        ? tables.rtt(entry)
        : (double) networkDelay(from, to) + networkDelay(to, from);
  }

  private float networkDelay(int from, int to) {
    return (float) run.delay(from, to);
  }

  double longestLogicalRtt(int peer) {
    return longestLogicalRtts[peer];
  }

  /** The longest one-way delay of any link so far. */
  double longestDelay() {
    return longestDelay;
  }

  /** Makes a logical link, unless the peers are the same or linked already; true if it did. */
  boolean link(int peer, int other, double now) {
    if (peer == other || tables.find(peer, other) >= 0) {
      return false;
    }
    float there = networkDelay(peer, other);
    float back = networkDelay(other, peer);
    tables.addLogical(peer, other, there, back, now);
    tables.addLogical(other, peer, back, there, now);
    longestDelay = Math.max(longestDelay, Math.max(there, back));
    changed(peer);
    changed(other);
    return true;
  }

  void linkPhysical(int peer, int other, double now) {
    if (peer != other) {
      link(peer, other, now);
      tables.makePhysical(peer, tables.find(peer, other));
      tables.makePhysical(other, tables.find(other, peer));
      changed(peer);
      changed(other);
    }
  }

  void cut(int peer, int entry) {
    int other = tables.neighbor(entry);
    tables.remove(other, tables.find(other, peer));
    tables.remove(peer, entry);
    changed(peer);
    changed(other);
  }

  private void changed(int peer) {
    double longest = 0;
    for (int entry = tables.firstLogical(peer); entry < tables.end(peer); entry++) {
      longest = Math.max(longest, tables.rtt(entry));
    }
    longestLogicalRtts[peer] = longest;
  }

  /** A row for each link between two peers that are up. */
  Table table(Clock clock) {
    IntColumn from = IntColumn.create("peer");
    IntColumn to = IntColumn.create("neighbor");
    StringColumn kind = StringColumn.create("kind");
    DoubleColumn rtt = DoubleColumn.create("rtt_ms");
    for (int peer = 0; peer < hosts.length; peer++) {
      for (int entry = tables.first(peer); entry < tables.end(peer); entry++) {
        int other = tables.neighbor(entry);
        if (peer < other && clock.isUp(peer) && clock.isUp(other)) {
          from.append(peer);
          to.append(other);
          kind.append(entry < tables.firstLogical(peer) ? "physical" : "logical");
          rtt.append(tables.rtt(entry));
        }
      }
    }
    return Table.create(from, to, kind, rtt);
  }
}
