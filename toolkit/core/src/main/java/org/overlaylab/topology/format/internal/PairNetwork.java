package org.overlaylab.topology.format.internal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.topology.Routing;
import org.overlaylab.topology.format.internal.ParsedNetwork.Shape;
import org.overlaylab.topology.internal.Components;
import org.overlaylab.topology.internal.Delays;
import org.overlaylab.topology.internal.DirectRoutes;
import org.overlaylab.topology.internal.Links;
import org.overlaylab.topology.internal.MatrixDelays;
import org.overlaylab.topology.internal.Network;
import org.overlaylab.topology.internal.TreeRoutes;

/** Turns measurements between hosts into delays between all of them. Only gaps are filled. */
final class PairNetwork {
  private static final int MOST_SAMPLED_ROWS = 300;

  /** Filling the gaps of a square takes cubic time, so beyond this they are filled on demand. */
  private static final int MOST_SPARSE_HOSTS = 2000;

  private final ParsedNetwork parsed;
  private final Reading reading;
  private final int size;
  private @Nullable Delays chains;

  PairNetwork(ParsedNetwork parsed) {
    this.parsed = parsed;
    reading = parsed.reading;
    size = parsed.nodes.size();
    reading.used("keepZeros");
  }

  static double[][] empty(int size) {
    double[][] rows = MatrixDelays.allocate(size);
    Arrays.stream(rows).forEach(row -> Arrays.fill(row, Double.NaN));
    return rows;
  }

  Network.Parts parts(DelayChoice choice) {
    if (choice.column == null) {
      throw reading.error(
          "it holds no delays between hosts. Read it as links, or name them with .delayFrom.");
    }
    return parsed.shape == Shape.MATRIX ? ofMatrix(choice) : ofList(choice, choice.column);
  }

  private Network.Parts ofMatrix(DelayChoice choice) {
    double[][] rows = parsed.cells;
    double median = Reading.median(sample(rows));
    refuseMarks(() -> cells(rows), median);
    double factor = choice.units().factor(median);
    reading.fact("Delays from", "the matrix's cells");
    for (int from = 0; from < size; from++) {
      for (int to = 0; to < size; to++) {
        rows[from][to] = measurement(from, to, rows[from][to] * factor);
      }
    }
    return filled(rows);
  }

  /** Of repeated measurements the least is kept: queues only ever add to a delay. */
  private Network.Parts ofList(DelayChoice choice, Column column) {
    refuseMarks(
        () -> IntStream.range(0, parsed.links.count()).mapToDouble(column::get), column.median());
    double[] listed = choice.listedMs();
    Links.Builder pairs = parsed.links;
    Arrays.setAll(listed, pair -> measurement(pairs.from(pair), pairs.to(pair), listed[pair]));
    if (size > MOST_SPARSE_HOSTS && 4L * listed.length < (long) size * size) {
      parsed.direction = ParsedNetwork.Direction.AS_LISTED;
      Links measured = parsed.linksOf(link -> listed[link]).bothWays();
      reading.describe(listed, true);
      Delays delays = new DirectRoutes(measured, new TreeRoutes(measured, Routing.LEAST_DELAY, 1));
      return finish(delays, measured.components(), size * (size - 1L) / 2 - measured.count());
    }
    double[][] rows = empty(size);
    long repeats = 0;
    for (int pair = 0; pair < listed.length; pair++) {
      double earlier = rows[pairs.from(pair)][pairs.to(pair)];
      repeats += Double.isNaN(earlier + listed[pair]) ? 0 : 1;
      if (Double.isNaN(earlier) || listed[pair] < earlier) {
        rows[pairs.from(pair)][pairs.to(pair)] = listed[pair];
      }
    }
    reading.note("Repeated measurements, of which the least was kept", repeats);
    return filled(rows);
  }

  /** The delay between two hosts, or NaN for a gap. One from a host to itself goes to its node. */
  private double measurement(int from, int to, double ms) {
    if (from == to && ms > 0 && Double.isFinite(ms)) {
      NodeTable.Node node = parsed.nodes.get(from);
      node.localDelay = node.localDelay > 0 ? Math.min(node.localDelay, ms) : ms;
      reading.note("A host's delay to itself is that between two peers on it.");
    } else if (from != to && ms == 0 && !reading.ownFormat && !reading.options.keepZeros()) {
      reading.note("Zeros between hosts were taken as gaps; else add .keepZeros(true).");
      return Double.NaN;
    }
    return from != to && ms >= 0 && Double.isFinite(ms) ? ms : Double.NaN;
  }

  /** Programs write 9999 or the like for a gap. It stands far above all that was measured. */
  private void refuseMarks(Supplier<DoubleStream> values, double median) {
    double most = values.get().filter(Double::isFinite).max().orElse(0);
    if (most > 10 * median
        && !reading.ownFormat
        && Numbers.exact(most).matches("9{3,}(\\.9+)?|65535|2147483647|4294967295")
        && values.get().noneMatch(value -> value < most && value > most / 2)) {
      throw reading.error(
          "the value {} seems to mark a gap, and to be no delay. Write - instead.",
          Numbers.exact(most));
    }
  }

  private static DoubleStream cells(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream);
  }

  /** The values between two hosts in a few hundred rows. */
  private DoubleStream sample(double[][] rows) {
    return IntStream.range(0, size)
        .filter(row -> row % (1 + size / MOST_SAMPLED_ROWS) == 0)
        .mapToObj(row -> ArrayUtils.remove(rows[row], row))
        .flatMapToDouble(Arrays::stream);
  }

  private Network.Parts filled(double[][] rows) {
    // The sample may lack the extremes; one from each end leaves the median about where it was.
    DoubleSummaryStatistics all = cells(rows).filter(ms -> ms > 0).summaryStatistics();
    DoubleStream extremes = DoubleStream.of(all.getMin(), all.getMax());
    reading.describe(DoubleStream.concat(sample(rows), extremes).toArray(), true);
    Components components = mirror(rows);
    long gaps = 0;
    for (int from = 0; from < size; from++) {
      gaps += fill(rows, from, components);
    }
    for (double[] row : rows) {
      Arrays.setAll(
          row, to -> Double.isNaN(row[to]) ? Double.POSITIVE_INFINITY : Math.abs(row[to]));
    }
    return finish(new MatrixDelays(rows), components, gaps / 2);
  }

  private Network.Parts finish(Delays delays, Components components, long gaps) {
    if (size > 1 && components.count() == size) {
      throw reading.error("it holds no delay above zero between two hosts.");
    }
    reading.note("Pairs missing both ways, filled with the quickest measured detour", gaps);
    long percent = 200 * gaps / Math.max(1, size * (size - 1L));
    if (percent >= 10) {
      reading.assume("detours for the " + percent + "% of pairs that were not measured");
    }
    return parsed.nodes.addTo(new Network.Parts(size, delays), components);
  }

  private Components mirror(double[][] rows) {
    Components components = new Components(size);
    long mirrored = 0;
    for (int one = 0; one < size; one++) {
      Cancellation.check();
      rows[one][one] = 0;
      for (int other = 0; other < one; other++) {
        double there = rows[one][other];
        double back = rows[other][one];
        if (Double.isNaN(there) != Double.isNaN(back)) {
          rows[one][other] = Double.isNaN(there) ? back : there;
          rows[other][one] = rows[one][other];
          mirrored++;
        }
        if (components.count() > 1 && !Double.isNaN(rows[one][other])) {
          components.join(one, other);
        }
      }
    }
    reading.note("Pairs given one way only, which were mirrored", mirrored);
    return components;
  }

  /**
   * Fills one row's gaps and counts them. They are stored negated, so that only measurements serve
   * to fill others.
   */
  private int fill(double[][] rows, int from, Components components) {
    Cancellation.check();
    double[] row = rows[from];
    int home = components.of(from);
    int[] gaps =
        IntStream.range(0, size)
            .filter(to -> Double.isNaN(row[to]) && components.of(to) == home)
            .toArray();
    double[] best = new double[gaps.length];
    Arrays.fill(best, Double.POSITIVE_INFINITY);
    for (int via = 0; via < size && gaps.length > 0; via++) {
      for (int at = 0; at < gaps.length && row[via] >= 0; at++) {
        double onward = rows[via][gaps[at]];
        best[at] = onward >= 0 ? Math.min(best[at], row[via] + onward) : best[at];
      }
    }
    for (int at = 0; at < gaps.length; at++) {
      row[gaps[at]] = -(Double.isFinite(best[at]) ? best[at] : chains(rows).delay(from, gaps[at]));
    }
    return gaps.length;
  }

  /** The quickest chains of measurements, for gaps that no one host bridges. */
  private Delays chains(double[][] rows) {
    if (chains == null) {
      Links.Builder measured = new Links.Builder();
      for (int from = 0; from < size; from++) {
        for (int to = 0; to < size; to++) {
          if (rows[from][to] >= 0) {
            measured.add(from, to, rows[from][to]);
          }
        }
      }
      chains = new TreeRoutes(measured.buildDirected(size), Routing.LEAST_DELAY, 1);
    }
    return chains;
  }
}
