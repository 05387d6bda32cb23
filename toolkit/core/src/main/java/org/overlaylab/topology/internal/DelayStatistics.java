package org.overlaylab.topology.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.sim.internal.Provenance;
import org.overlaylab.sim.internal.UserCode;
import org.overlaylab.topology.Topology;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** Statistics of the delays between a network's hosts: all of them, or a fixed sample. */
public final class DelayStatistics {
  private static final int MOST_HOSTS = 2048;

  /** Each sampled host of a large graph costs a shortest-path tree. */
  private static final int MOST_ROUTED_HOSTS = 300;

  private static final int MOST_TRIPLES = 2_100_000;
  private static final int MOST_ROWS = 10_000;

  /** A detour must be quicker by more than rounding. */
  private static final double MARGIN = 1 - 1e-9;

  private final Topology network;
  private final int[] hosts;
  private final double[][] delay;
  private final Rng random = Rng.of(1, "survey");

  /** Measures the hosts. */
  public DelayStatistics(Topology network) {
    this.network = network;
    int[] all = network.hosts();
    random.shuffle(all);
    int most = network.hasPaths() && network.size() > MOST_HOSTS ? MOST_ROUTED_HOSTS : MOST_HOSTS;
    hosts = Arrays.stream(all).limit(most).sorted().toArray();
    delay = MatrixDelays.allocate(hosts.length);
    for (int to = 0; to < hosts.length; to++) {
      Cancellation.check();
      for (int from = 0; from < hosts.length; from++) {
        delay[from][to] = network.delay(hosts[from], hosts[to]);
      }
    }
  }

  /** See {@link Topology#summary()}. */
  public Table summary() {
    double[] rtts =
        IntStream.range(0, hosts.length)
            .boxed()
            .flatMapToDouble(one -> IntStream.range(0, one).mapToDouble(other -> rtt(one, other)))
            .sorted()
            .toArray();
    int count = rtts.length;
    return table(
        "summary",
        IntColumn.create("nodes", new int[] {network.size()}),
        IntColumn.create("links", new int[] {network.linkCount()}),
        IntColumn.create("components", new int[] {components()}),
        IntColumn.create("hosts", new int[] {network.hosts().length}),
        IntColumn.create("sampled_hosts", new int[] {hosts.length}),
        number("mean_rtt_ms", Arrays.stream(rtts).average().orElse(Double.NaN)),
        number(
            "median_rtt_ms",
            count == 0 ? Double.NaN : (rtts[(count - 1) / 2] + rtts[count / 2]) / 2),
        number("max_rtt_ms", count == 0 ? Double.NaN : rtts[count - 1]),
        number("triangle_violation_pct", 100 * violations()));
  }

  /** See {@link Topology#delays()}. */
  public Table delays() {
    int pairs = hosts.length * (hosts.length - 1) / 2;
    IntColumn from = IntColumn.create("from");
    IntColumn to = IntColumn.create("to");
    DoubleColumn oneWay = DoubleColumn.create("delay_ms");
    DoubleColumn rtt = DoubleColumn.create("rtt_ms");
    DoubleColumn detour = DoubleColumn.create("detour_rtt_ms");
    for (int one = 0; one < hosts.length; one++) {
      Cancellation.check();
      for (int other = one + 1; other < hosts.length; other++) {
        // Selection sampling: Knuth, The Art of Computer Programming 2, Algorithm 3.4.2S.
        if (random.nextInt(pairs--) < MOST_ROWS - from.size()) {
          from.append(hosts[one]);
          to.append(hosts[other]);
          oneWay.append(delay[one][other]);
          rtt.append(rtt(one, other));
          detour.append(bestDetour(one, other));
        }
      }
    }
    return table("delays", from, to, oneWay, rtt, detour);
  }

  private Table table(String call, Column<?>... columns) {
    String source = JavaSource.of(network) + "." + call + "()";
    Table table = Table.create("The network's " + call, columns);
    return Provenance.of(source, UserCode.inputsOf(network), Notes.assumptionsOf(network.notes()))
        .measuring(table)
        .stamp(table);
  }

  private double bestDetour(int one, int other) {
    return IntStream.range(0, hosts.length)
        .filter(via -> via != one && via != other)
        .mapToDouble(via -> rtt(one, via) + rtt(other, via))
        .min()
        .orElse(Double.NaN);
  }

  private double rtt(int one, int other) {
    return delay[one][other] + delay[other][one];
  }

  private static DoubleColumn number(String name, double value) {
    return DoubleColumn.create(name, new double[] {value});
  }

  private int components() {
    if (network.hasPaths()) {
      return Network.linksOf(network).components().count();
    }
    List<Integer> roots = new ArrayList<>();
    for (int node = 0; node < network.size(); node++) {
      int other = node;
      if (roots.stream().noneMatch(root -> Double.isFinite(network.delay(root, other)))) {
        roots.add(node);
      }
    }
    return roots.size();
  }

  /** The share of ordered triples of distinct hosts in which the detour beats the direct route. */
  private double violations() {
    int size = hosts.length;
    long all = (long) size * size * size;
    int examined = 0;
    int violated = 0;
    for (int triple = 0; triple < Math.min(all, MOST_TRIPLES); triple++) {
      int from = all > MOST_TRIPLES ? random.nextInt(size) : triple / size / size;
      int via = all > MOST_TRIPLES ? random.nextInt(size) : triple / size % size;
      int to = all > MOST_TRIPLES ? random.nextInt(size) : triple % size;
      if (from != via && via != to && from != to) {
        examined++;
        violated += delay[from][via] + delay[via][to] < MARGIN * delay[from][to] ? 1 : 0;
      }
    }
    return (double) violated / examined;
  }
}
