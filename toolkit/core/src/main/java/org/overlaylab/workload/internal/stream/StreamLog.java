package org.overlaylab.workload.internal.stream;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.overlaylab.overlay.Run;
import org.overlaylab.sim.Result;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * The accounts of a stream. The steady state is a set of chunks rather than a span of time, so that
 * no chunk's way through the network is cut in two.
 */
final class StreamLog {
  private static final double NEARLY_ALL = 0.999;

  final int peers;
  final int source;
  final TierTraffic[] tiers;
  long useful;
  long due;
  long played;
  long timeouts;
  long refusals;
  double delaySum;

  private final StreamPlan.Content content;
  private final int firstSteady;
  private final int[] sent;
  private final int[] gained;
  private final double[] firstJoins;
  private final double[] lastGains;
  private long wasted;
  private long steadyUseful;
  private double steadyDelaySum;

  StreamLog(Run run, StreamPlan plan, int source) {
    this.source = source;
    peers = run.size();
    content = plan.content();
    tiers = TierTraffic.of(run).toArray(TierTraffic[]::new);
    int steadyChunks = (int) Math.max(1, Math.round(plan.steady() * content.chunks()));
    firstSteady = content.isFile() ? 0 : content.chunks() - steadyChunks;
    sent = new int[peers];
    gained = new int[peers];
    firstJoins = new double[peers];
    Arrays.fill(firstJoins, Double.NaN);
    lastGains = new double[peers];
  }

  void joined(int peer, double now) {
    if (Double.isNaN(firstJoins[peer])) {
      firstJoins[peer] = now;
    }
  }

  void sent(int supplier) {
    sent[supplier]++;
  }

  int sentBy(int supplier) {
    return sent[supplier];
  }

  boolean missedMany() {
    return played < NEARLY_ALL * (double) due;
  }

  void received(int peer, int chunk, int supplier, boolean isUseful, double now) {
    boolean steady = chunk >= firstSteady;
    for (TierTraffic tier : tiers) {
      tier.count(supplier, peer, steady);
    }
    if (!isUseful) {
      wasted++;
      return;
    }
    double delay = now - (content.isFile() ? firstJoins[peer] : content.birth(chunk));
    useful++;
    gained[peer]++;
    lastGains[peer] = now;
    delaySum += delay;
    if (steady) {
      steadyUseful++;
      steadyDelaySum += delay;
    }
  }

  /** When the peer last gained a chunk. */
  double lastGain(int peer) {
    return lastGains[peer];
  }

  /** A chunk's deadline has come for the peers that have been up since it was made. */
  void play(int chunk, Attendance attendance, Buffers buffers) {
    for (int peer : attendance.stream().toArray()) {
      if (peer != source && buffers.firstChunk(peer) <= chunk) {
        due++;
        played += buffers.has(peer, chunk) ? 1 : 0;
      }
    }
  }

  void reportTo(Result.Builder result, Buffers buffers) {
    for (TierTraffic tier : tiers) {
      result.metric("traffic_" + tier.name, (double) tier.steady() / steadyUseful);
    }
    result.metric("continuity", (double) played / due);
    result.metric("delay_s", steadyDelaySum / 1000 / steadyUseful);
    for (TierTraffic tier : tiers) {
      double floor = (double) tier.floor(buffers, source, firstSteady);
      result.metric("floor_" + tier.name, floor / steadyUseful);
    }
    result.metric("chunks_sent", (double) IntStream.of(sent).asLongStream().sum());
    result.metric("chunks_useful", (double) useful);
    result.metric("chunks_wasted", (double) wasted);
    result.metric("timeouts", (double) timeouts);
    result.metric("refusals", (double) refusals);
    if (content.isFile()) {
      reportDownloads(result);
    } else if (missedMany()) {
      result.note(
          "Over 0.1% of the chunks missed their deadline (see continuity), and delay_s leaves them out.");
    }
  }

  private void reportDownloads(Result.Builder result) {
    double[] seconds =
        IntStream.range(0, peers)
            .filter(peer -> gained[peer] == content.chunks())
            .mapToDouble(peer -> (lastGains[peer] - firstJoins[peer]) / 1000)
            .toArray();
    result.metric("completed", (double) seconds.length / (peers - 1));
    result.metric("download_s", Arrays.stream(seconds).average().orElse(Double.NaN));
    if (seconds.length < peers - 1) {
      result.note(
          "Some peers did not get the whole file (see completed), and download_s leaves them out.");
    }
  }

  Table networks() {
    Table table =
        Table.create(
            StringColumn.create("tier"),
            IntColumn.create("network"),
            IntColumn.create("peers"),
            LongColumn.create("ingress"));
    List.of(tiers).forEach(tier -> tier.addRowsTo(table));
    return table;
  }

  Table peerTable(Run run) {
    return Table.create(
        IntColumn.create("peer", IntStream.range(0, peers)),
        IntColumn.create("host", IntStream.range(0, peers).map(run::host)),
        DoubleColumn.create("joined_s", Arrays.stream(firstJoins).map(ms -> ms / 1000)),
        IntColumn.create("chunks_useful", gained),
        IntColumn.create("chunks_sent", sent),
        BooleanColumn.create("source", IntStream.range(0, peers).mapToObj(peer -> peer == source)));
  }
}
