package org.overlaylab.workload.internal.broadcast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Percentiles;
import org.overlaylab.workload.broadcast.Payload;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/**
 * Who got which message when. A pair of a message and a peer counts if the peer is not the author
 * and was up at the publication.
 */
public final class Deliveries {

  /** One message, with the latency at each peer: NaN until it arrives. */
  @SuppressWarnings("ArrayRecordComponent") // Filled in as copies arrive, and never compared.
  private record Publication(int author, double time, int audience, double[] latencies) {
    DoubleStream delivered() {
      return DoubleStream.of(latencies).filter(latency -> !Double.isNaN(latency));
    }
  }

  private final int peers;
  private final List<Publication> publications = new ArrayList<>();
  private long pairs;
  private long delivered;
  private long duplicates;
  private double lastCopyAt = Double.NEGATIVE_INFINITY;

  /** For so many peers. */
  public Deliveries(int peers) {
    this.peers = peers;
  }

  /** Makes the next message, while so many peers are up. */
  public Payload publish(int author, long bytes, double now, int up) {
    double[] latencies = new double[peers];
    Arrays.fill(latencies, Double.NaN);
    publications.add(new Publication(author, now, up - 1, latencies));
    pairs += up - 1;
    return new Payload(publications.size() - 1, author, bytes);
  }

  /** The messages published so far. */
  public int published() {
    return publications.size();
  }

  /** Counts a copy that has reached a peer which was up at its publication. */
  void arrive(int id, int peer, double now) {
    Publication publication = publications.get(id);
    lastCopyAt = now;
    if (peer == publication.author()) {
      return;
    }
    if (Double.isNaN(publication.latencies()[peer])) {
      publication.latencies()[peer] = now - publication.time();
      delivered++;
    } else {
      duplicates++;
    }
  }

  /** The time at which the latest copy arrived. */
  public double lastCopyAt() {
    return lastCopyAt;
  }

  /** Whether any pair was not delivered. */
  public boolean anyMissed() {
    return delivered < pairs;
  }

  /** The first copies and the further ones so far, by the metric that they move. */
  public Map<String, Long> counts() {
    return Map.of("latency_ms", delivered, "duplicates", duplicates);
  }

  /**
   * Adds the metrics and tables.
   *
   * @param endless those of the {@link #counts} that have no final value
   */
  public void reportTo(Result.Builder result, Set<String> endless) {
    boolean complete = !endless.contains("latency_ms");
    double[] all = new double[complete ? Math.toIntExact(delivered) : 0];
    PrimitiveIterator.OfInt places = IntStream.range(0, all.length).iterator();
    if (complete) {
      publications.forEach(each -> each.delivered().forEach(ms -> all[places.nextInt()] = ms));
    }
    result
        .metric("coverage", complete ? (double) delivered / pairs : Double.NaN)
        .metric("latency_ms", DoubleStream.of(all).average().orElse(Double.NaN));
    Percentiles.report(all, result);
    result
        .metric(
            "duplicates",
            complete && !endless.contains("duplicates")
                ? (double) duplicates / delivered
                : Double.NaN)
        .table("deliveries", this::byPair)
        .table("publications", this::byMessage);
  }

  private Table byPair() {
    IntColumn message = IntColumn.create("message");
    IntColumn peer = IntColumn.create("peer");
    DoubleColumn latency = DoubleColumn.create("latency_ms");
    for (int id = 0; id < publications.size(); id++) {
      double[] latencies = publications.get(id).latencies();
      for (int each = 0; each < peers; each++) {
        if (!Double.isNaN(latencies[each])) {
          message.append(id);
          peer.append(each);
          latency.append(latencies[each]);
        }
      }
    }
    return Table.create(message, peer, latency);
  }

  private Table byMessage() {
    return Table.create(
        IntColumn.create("message", IntStream.range(0, publications.size())),
        IntColumn.create("source", publications.stream().mapToInt(Publication::author)),
        DoubleColumn.create("time_ms", publications.stream().mapToDouble(Publication::time)),
        DoubleColumn.create(
            "coverage",
            publications.stream().mapToDouble(p -> (double) p.delivered().count() / p.audience())),
        DoubleColumn.create(
            "latency_ms",
            publications.stream().mapToDouble(p -> p.delivered().average().orElse(Double.NaN))));
  }
}
