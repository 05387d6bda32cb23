package org.overlaylab.workload.internal.protocol;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.Protocol;
import org.overlaylab.engine.Snapshot;
import org.overlaylab.overlay.mesh.internal.GraphShape;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/**
 * The links among the peers that are up at one moment, with the measures of Jelasity et al. (ACM
 * TOCS 25(3), 2007). Clustering and paths take each link as two-way, as they do.
 */
public final class LinkGraph {
  /** Paths are measured from all peers, or from so many that are evenly spread. */
  private static final int MOST_SOURCES = 512;

  private final int[] up;
  private final int[][] twoWay;
  private final int[] inDegrees;
  private final GraphShape shape;

  private final double time;

  private LinkGraph(Snapshot<?> all) {
    time = all.now();
    BitSet isUp = new BitSet();
    int[][] out = new int[all.size()][];
    IntStream.range(0, all.size()).forEach(peer -> isUp.set(peer, all.state(peer).isPresent()));
    Arrays.setAll(out, peer -> IntStream.of(all.neighbors(peer)).filter(isUp::get).toArray());
    up = isUp.stream().toArray();
    shape = GraphShape.of(out.length, isUp::get, peer -> out[peer]);
    inDegrees = new int[out.length];
    Arrays.stream(out).flatMapToInt(IntStream::of).forEach(peer -> inDegrees[peer]++);
    twoWay = new int[out.length][];
    Arrays.setAll(twoWay, peer -> Arrays.copyOf(out[peer], out[peer].length + inDegrees[peer]));
    int[] unfilled = inDegrees.clone();
    for (int peer : up) {
      for (int other : out[peer]) {
        twoWay[other][out[other].length + --unfilled[other]] = peer;
      }
    }
    Arrays.setAll(twoWay, peer -> IntStream.of(twoWay[peer]).sorted().distinct().toArray());
  }

  /** The measures by name, for one run. Those of one moment share one reading of the links. */
  public static Map<String, ToDoubleFunction<Snapshot<Protocol>>> measures() {
    AtomicReference<@Nullable LinkGraph> latest = new AtomicReference<>();
    Function<Snapshot<Protocol>, LinkGraph> read =
        all -> {
          LinkGraph known = latest.get();
          LinkGraph graph = known != null && known.time == all.now() ? known : new LinkGraph(all);
          latest.set(graph);
          return graph;
        };
    Map<String, ToDoubleFunction<Snapshot<Protocol>>> measures = new LinkedHashMap<>();
    measures.put("degree", all -> read.apply(all).shape.degree());
    measures.put("in_degree_max", all -> read.apply(all).inDegreeMax());
    measures.put("clustering", all -> read.apply(all).clustering());
    measures.put("path_length", all -> read.apply(all).pathLength());
    measures.put("connectivity", all -> read.apply(all).shape.connectivity());
    return measures;
  }

  /** A row for each of the peers' links. */
  public static Table table(int[][] links) {
    return Table.create(
        IntColumn.create(
            "peer",
            IntStream.range(0, links.length)
                .flatMap(peer -> IntStream.of(links[peer]).map(other -> peer))),
        IntColumn.create("neighbor", Arrays.stream(links).flatMapToInt(IntStream::of)));
  }

  private double inDegreeMax() {
    return IntStream.of(inDegrees).max().orElse(0);
  }

  /** The mean share of the pairs of a peer's neighbours that are linked; 0 for one with no pair. */
  private double clustering() {
    int[] markedBy = new int[twoWay.length];
    double sum = 0;
    for (int peer : up) {
      long ends = 0;
      for (int other : twoWay[peer]) {
        markedBy[other] = peer + 1;
      }
      for (int other : twoWay[peer]) {
        for (int third : twoWay[other]) {
          ends += markedBy[third] == peer + 1 ? 1 : 0;
        }
      }
      double degree = twoWay[peer].length;
      sum += degree < 2 ? 0 : ends / (degree * (degree - 1));
    }
    return sum / up.length;
  }

  /** The mean hops between two peers that have a path. It searches from 64 at once, a bit each. */
  private double pathLength() {
    int sources = Math.min(MOST_SOURCES, up.length);
    double pairs = 0;
    double hopSum = 0;
    for (int first = 0; first < sources; first += Long.SIZE) {
      long[] reached = new long[twoWay.length];
      for (int i = first; i < Math.min(sources, first + Long.SIZE); i++) {
        reached[up[(int) ((long) i * up.length / sources)]] = 1L << (i - first);
      }
      for (long hops = 1, found = 1; found > 0; hops++) {
        found = spread(reached);
        pairs += (double) found;
        hopSum += (double) (hops * found);
      }
    }
    return hopSum / pairs;
  }

  /** Takes each search one hop further, and counts the peers that are new to them. */
  private long spread(long[] reached) {
    long[] before = reached.clone();
    long found = 0;
    for (int peer : up) {
      for (int other : twoWay[peer]) {
        reached[peer] |= before[other];
      }
      found += Long.bitCount(reached[peer] & ~before[peer]);
    }
    return found;
  }
}
