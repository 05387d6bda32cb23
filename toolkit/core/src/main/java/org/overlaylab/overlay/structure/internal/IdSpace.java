package org.overlaylab.overlay.structure.internal;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import java.util.function.Supplier;
import org.overlaylab.overlay.Ids;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.Tunable;
import org.overlaylab.sim.internal.Draft;
import org.overlaylab.sim.internal.Heap;
import org.overlaylab.sim.internal.Memo;
import org.overlaylab.sim.internal.Notes;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** The 2^m ids on which a family's structure is measured, and the counting of hops among them. */
public final class IdSpace {
  /** The bits in an id. */
  public static final Parameter<Integer> BITS =
      Parameter.integer("bits", "Bits in an id, m", 16, 1, Ids.BITS).usually(4, 20);

  /** The share of live ids. */
  public static final Parameter<Double> OCCUPANCY =
      Parameter.number("occupancy", "Share of the ids that are live", 1, 1e-6, 1).usually(0.1, 1);

  /** The most pairs that are routed on a sparse space. */
  public static final Parameter<Integer> SAMPLES =
      Parameter.integer(
              "samples", "Most pairs routed among sparse ids", 100_000, 1, Integer.MAX_VALUE)
          .usually(1000, 200_000);

  /** The most bits of a space that is held in arrays. */
  public static final int MOST_BITS = 28;

  private static final int MOST_KEPT_TABLES = 1 << 20;
  private static final int RESULT_BYTES = 4096;

  /** A family's rules among some live ids. */
  public interface Router {
    /** A node's distinct entries, in any form that {@link #next} understands. */
    int[] table(int id);

    /** The id to which a node forwards a lookup for another live id. */
    int next(int id, int[] table, int target);
  }

  private final Tunable<?> family;
  private final int bits;

  /** The space that a family's parameters describe. */
  public IdSpace(Tunable<?> family) {
    this.family = family;
    bits = family.get(BITS);
    if (bits > MOST_BITS) {
      throw new IllegalArgumentException(
          "structure() visits every id, so bits must be at most "
              + MOST_BITS
              + ", not "
              + bits
              + ".");
    }
    Heap.require((isFull() ? 4.0 : 0.2 + 4 * family.get(OCCUPANCY)) * size(), "2^" + bits + " ids");
  }

  /** The family's structure. Panels that draw other metrics of it get the same result. */
  public static Result shared(Tunable<?> family, Supplier<Result> structure) {
    // A full space's result may hold the hops to each id.
    long bytes = RESULT_BYTES + (family.get(OCCUPANCY) == 1 ? 2L << family.get(BITS) : 0);
    return Draft.inPanel()
        ? Memo.get(Result.class, structure, result -> bytes, family)
        : structure.get();
  }

  /** The number of ids. */
  public int size() {
    return 1 << bits;
  }

  /** Whether every id is live. */
  public boolean isFull() {
    return family.get(OCCUPANCY) == 1;
  }

  /**
   * Reports a full space, where every node sees the same, so that one source stands for all.
   *
   * @param hops the hops from id 0 to each id
   */
  public Result.Builder full(int degree, char[] hops) {
    long[] counts = new long[Character.MAX_VALUE + 1];
    for (char count : hops) {
      counts[count]++;
    }
    Result.Builder result = report(degree, counts, false);
    Notes.idle(family, "with every id live, all pairs are counted", "samples", "seed")
        .forEach(result::note);
    return result;
  }

  /** Draws the live ids and routes among them: every ordered pair, or else random ones. */
  public Result.Builder sparse(Function<BitSet, Router> rules) {
    Rng random = Rng.of(family.get(Parameter.SEED), "structure");
    BitSet live = live();
    int[] ids = live.stream().toArray();
    Router router = rules.apply(live);
    int[][] kept = new int[size() <= MOST_KEPT_TABLES ? size() : 0][];
    long all = (long) ids.length * ids.length;
    long pairs = Math.min(all, family.get(SAMPLES));
    boolean sampled = pairs < all;
    long[] counts = new long[Character.MAX_VALUE + 1];
    long entries = 0;
    for (long pair = 0; pair < pairs; pair++) {
      Cancellation.check();
      int at = ids[sampled ? random.nextInt(ids.length) : (int) (pair / ids.length)];
      int target = ids[sampled ? random.nextInt(ids.length) : (int) (pair % ids.length)];
      entries += table(router, kept, at).length;
      int hops = 0;
      for (; at != target; hops++) {
        at = router.next(at, table(router, kept, at), target);
      }
      counts[hops]++;
    }
    Result.Builder result = report((double) entries / (double) pairs, counts, sampled);
    return sampled
        ? result.note(
            "Sampled: "
                + pairs
                + " random ordered pairs of "
                + ids.length
                + " live ids. The diameter is a lower bound.")
        : result;
  }

  /**
   * The live ids, by Knuth's selection sampling. Families with one seed get the same ids, which
   * pairs them.
   */
  public BitSet live() {
    Rng random = Rng.of(family.get(Parameter.SEED), "live ids");
    BitSet live = new BitSet(size());
    long wanted = Math.max(1, Math.round(family.get(OCCUPANCY) * size()));
    for (int id = 0; wanted > 0; id++) {
      if (random.nextInt(size() - id) < wanted) {
        live.set(id);
        wanted--;
      }
    }
    return live;
  }

  private static int[] table(Router router, int[][] kept, int id) {
    if (kept.length == 0) {
      return router.table(id);
    }
    if (kept[id] == null) {
      kept[id] = router.table(id);
    }
    return kept[id];
  }

  private Result.Builder report(double degree, long[] counts, boolean sampled) {
    int diameter = 0;
    long total = 0;
    for (int hops = 0; hops < counts.length; hops++) {
      diameter = counts[hops] > 0 ? hops : diameter;
      total += hops * counts[hops];
    }
    long[] seen = Arrays.copyOf(counts, diameter + 1);
    double pairs = (double) Arrays.stream(seen).sum();
    Result.Builder result = Result.of(family, ".structure()");
    Notes.idle(
            family,
            "it applies only on a network",
            "nodes",
            "successors",
            "routeBySuccessors",
            "iterative")
        .forEach(result::note);
    return result
        .metric("degree", degree)
        .metric("diameter", diameter)
        .metric("hops", (double) total / pairs)
        .metric("sampled", sampled ? 1 : 0)
        .table(
            "hops",
            () ->
                Table.create(
                    IntColumn.indexColumn("hops", seen.length, 0),
                    DoubleColumn.create(
                        "share", Arrays.stream(seen).mapToDouble(n -> (double) n / pairs))));
  }
}
