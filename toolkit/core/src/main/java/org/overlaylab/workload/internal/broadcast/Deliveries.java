package org.overlaylab.workload.internal.broadcast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.overlaylab.engine.internal.Roles;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Percentiles;
import org.overlaylab.workload.broadcast.Payload;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/**
 * Who got which message when. A pair of a message and a peer counts if the peer is not the author
 * and was up at the publication. It is delivered when the message is whole.
 */
public final class Deliveries {
  private final int chunks;
  private final int needed;
  private final long chunkBytes;
  private final Pieces pieces;
  private final List<Publication> publications = new ArrayList<>();

  /** By peer. */
  private final int[] pairs;

  /** By peer: all that has arrived of its pairs, in chunks. */
  private final double[] received;

  private long delivered;
  private long copies;
  private double lastCopyAt = Double.NEGATIVE_INFINITY;

  /** For so many peers, and messages of this size in chunks, of which so many are needed. */
  public Deliveries(int peers, long bytes, int chunks, int needed) {
    this.chunks = chunks;
    this.needed = needed;
    chunkBytes = (bytes + needed - 1) / needed;
    pieces = new Pieces(chunkBytes);
    pairs = new int[peers];
    received = new double[peers];
  }

  /** Makes the chunks of the next message, while these peers are up. */
  public List<Payload> publish(int author, double now, int[] up) {
    int first = Math.multiplyExact(published(), chunks);
    publications.add(new Publication(author, now, up.length - 1, pairs.length, chunks, needed));
    for (int peer : up) {
      pairs[peer] += peer == author ? 0 : 1;
    }
    return IntStream.range(first, first + chunks)
        .mapToObj(id -> new Payload(id, author, chunkBytes, chunks, needed))
        .toList();
  }

  /** The messages published so far. */
  public int published() {
    return publications.size();
  }

  /**
   * Counts a copy.
   *
   * @param firstMessage the first that was published while the peer was up
   */
  void arrive(Payload payload, int from, int peer, double now, int firstMessage) {
    int number = payload.id() / chunks;
    int chunk = payload.id() % chunks;
    if (payload.id() < 0 || number >= published()) {
      throw new IllegalStateException(
          "No Payload with the id "
              + payload.id()
              + " was published. Keep the id that it came with, and use chunks(…) to split messages.");
    }
    Publication message = publications.get(number);
    boolean wasWhole = message.isWhole(peer);
    boolean isPiece = pieces.isPiece(payload);
    if (isPiece) {
      int hops = pieces.add(payload, from, peer, message, chunk);
      if (hops > 0) {
        message.add(peer, chunk, from, hops);
      }
    } else if (!wasWhole || chunks > 1) {
      message.add(peer, chunk, from, 1 + message.hops(from, chunk));
    }
    if (number >= firstMessage) {
      lastCopyAt = now;
    }
    if (number >= firstMessage && peer != message.author) {
      copies++;
      received[peer] += isPiece ? (double) payload.bytes() / chunkBytes : 1;
      if (!wasWhole && message.isWhole(peer)) {
        message.latencies[peer] = now - message.time;
        delivered++;
      }
    }
  }

  /** The time at which the latest copy arrived. */
  public double lastCopyAt() {
    return lastCopyAt;
  }

  /** Whether any pair was not delivered. */
  public boolean anyMissed() {
    return delivered < IntStream.of(pairs).asLongStream().sum();
  }

  /** The copies so far that made a message whole, and the others, by the metric that they move. */
  public Map<String, Long> counts() {
    return Map.of("latency_ms", delivered, "duplicates", copies - delivered);
  }

  /**
   * Adds the metrics, also for each role, and the tables.
   *
   * @param endless those of the {@link #counts} that have no final value
   */
  public void reportTo(Result.Builder result, Set<String> endless, Roles roles, boolean withHops) {
    measure(peer -> true, result, endless, withHops);
    roles.reportTo(result, (among, own) -> measure(among, own, endless, withHops));
    result
        .table("deliveries", () -> roles.label(byPair(), "peer"))
        .table("publications", this::byMessage);
  }

  private void measure(
      IntPredicate among, Result.Builder result, Set<String> endless, boolean withHops) {
    boolean complete = !endless.contains("latency_ms");
    int[] peers = IntStream.range(0, complete ? pairs.length : 0).filter(among).toArray();
    double[] all = new double[Math.toIntExact(delivered)];
    int count = 0;
    double hops = 0;
    for (Publication message : publications) {
      for (int peer : peers) {
        if (!Double.isNaN(message.latencies[peer])) {
          all[count++] = message.latencies[peer];
          hops += message.hops(peer);
        }
      }
    }
    all = count == all.length ? all : Arrays.copyOf(all, count);
    result
        .metric("coverage", count / IntStream.of(peers).mapToDouble(peer -> pairs[peer]).sum())
        .metric("latency_ms", DoubleStream.of(all).average().orElse(Double.NaN));
    Percentiles.report(all, result);
    double messages = IntStream.of(peers).mapToDouble(peer -> received[peer]).sum() / needed;
    boolean known = count > 0 && !endless.contains("duplicates");
    result.metric("duplicates", known ? Math.max(0, messages - count) / count : Double.NaN);
    if (withHops) {
      result.metric("hops", hops / count);
    }
  }

  private Table byPair() {
    IntColumn number = IntColumn.create("message");
    IntColumn peer = IntColumn.create("peer");
    DoubleColumn latency = DoubleColumn.create("latency_ms");
    IntColumn hops = IntColumn.create("hops");
    IntColumn parent = IntColumn.create("parent");
    for (int id = 0; id < publications.size(); id++) {
      Publication message = publications.get(id);
      for (int each : message.delivered().toArray()) {
        number.append(id);
        peer.append(each);
        latency.append(message.latencies[each]);
        hops.append(message.hops(each));
        parent.append(message.parent(each));
      }
    }
    return Table.create(number, peer, latency, hops, parent);
  }

  private Table byMessage() {
    return Table.create(
        IntColumn.create("message", IntStream.range(0, publications.size())),
        IntColumn.create("source", publications.stream().mapToInt(p -> p.author)),
        DoubleColumn.create("time_ms", publications.stream().mapToDouble(p -> p.time)),
        DoubleColumn.create(
            "coverage",
            publications.stream().mapToDouble(p -> (double) p.delivered().count() / p.audience)),
        DoubleColumn.create(
            "latency_ms",
            publications.stream()
                .mapToDouble(
                    p ->
                        p.delivered()
                            .mapToDouble(peer -> p.latencies[peer])
                            .average()
                            .orElse(Double.NaN))));
  }
}
