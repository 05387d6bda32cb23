package org.overlaylab.workload.internal;

import java.util.Arrays;
import java.util.List;
import org.overlaylab.overlay.Route;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.topology.Topology;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** A lasting copy of a trace. */
final class RecordedRoute implements Route {
  private final Topology topology;
  private final long key;
  private final int[] peers;
  private final int[] hosts;
  private final double[] arrivals;
  private final boolean delivered;

  RecordedRoute(Wire wire, long key, Trace trace) {
    this.key = key;
    topology = wire.topology;
    peers = Arrays.copyOf(trace.peers, trace.hops + 1);
    hosts = new int[peers.length];
    Arrays.setAll(hosts, hop -> wire.host(peers[hop]));
    arrivals = Arrays.copyOf(trace.arrivals, peers.length);
    delivered = trace.delivered;
  }

  @Override
  public long key() {
    return key;
  }

  @Override
  public int hops() {
    return peers.length - 1;
  }

  @Override
  public int peer(int hop) {
    return peers[hop];
  }

  @Override
  public List<Integer> hosts() {
    return Arrays.stream(hosts).boxed().toList();
  }

  @Override
  public boolean delivered() {
    return delivered;
  }

  @Override
  public double latency() {
    return arrivals[hops()];
  }

  @Override
  public double arrival(int hop) {
    return arrivals[hop];
  }

  @Override
  public Table table() {
    StringColumn labels = StringColumn.create("host");
    DoubleColumn delays = DoubleColumn.create("hop_ms");
    IntColumn links = IntColumn.create("links");
    for (int hop = 0; hop < peers.length; hop++) {
      int before = Math.max(0, hop - 1);
      labels.append(topology.label(hosts[hop]));
      delays.append(arrivals[hop] - arrivals[before]);
      if (topology.hasPaths()) {
        links.append(topology.pathLength(hosts[before], hosts[hop]));
      }
    }
    Table table =
        Table.create(
            toString(),
            IntColumn.indexColumn("hop", peers.length, 0),
            IntColumn.create("peer", peers),
            labels,
            delays,
            DoubleColumn.create("elapsed_ms", arrivals));
    return topology.hasPaths() ? table.addColumns(links) : table;
  }

  @Override
  public String toString() {
    return (delivered ? "Delivered in " : "Lost after ")
        + hops()
        + " hops and "
        + Numbers.brief(latency())
        + " ms, through hosts "
        + hosts();
  }
}
