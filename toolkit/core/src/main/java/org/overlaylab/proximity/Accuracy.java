package org.overlaylab.proximity;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.rank.Percentile;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.Experiment;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.Tunable;
import org.overlaylab.sim.internal.Heap;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.sim.internal.UserCode;
import org.overlaylab.topology.Topology;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/**
 * An estimator's relative error, |estimate − RTT| / RTT, over random pairs of a network's hosts.
 * The metrics are {@code error_median}, {@code error_p90} and {@code probes}, those of the fit. The
 * main table has a row for each pair; the table {@code cdf} gives the share of pairs within each
 * error from 0 to 1, on a fixed grid so that seeds can be averaged.
 */
public final class Accuracy extends Tunable<Accuracy> implements Experiment {
  private static final Parameter<Integer> NODES =
      Parameter.integer("nodes", "Hosts to use; all unless set", 1000, 2, Integer.MAX_VALUE)
          .usually(100, 2000);
  private static final Parameter<Integer> PAIRS =
      Parameter.integer("pairs", "Pairs to compare", 10_000, 1, 100_000_000).usually(1000, 100_000);
  private static final int CDF_STEPS = 50;

  private final Estimator estimator;
  private final Topology network;

  Accuracy(Estimator estimator, Topology network) {
    super(
        "Estimators.accuracy("
            + (estimator.getClass().isSynthetic()
                ? "(peers, probes, random) -> probes /* your code */"
                : JavaSource.of(estimator))
            + ", "
            + JavaSource.of(network)
            + ")",
        NODES,
        PAIRS,
        Parameter.SEED);
    this.estimator = estimator;
    this.network = network;
    if (network.hosts().length < 2) {
      throw new IllegalArgumentException(network + " needs two hosts to have a distance.");
    }
  }

  /** Uses so many random hosts instead of all. */
  public Accuracy nodes(int count) {
    return with(NODES, count);
  }

  /** The pairs to compare, drawn with replacement; 10,000 unless set. */
  public Accuracy pairs(int count) {
    return with(PAIRS, count);
  }

  /** The seed of the hosts, the pairs and the estimator's own choices. */
  public Accuracy seed(long seed) {
    return with(Parameter.SEED, seed);
  }

  @Override
  public Accuracy reseed(long seed) {
    return new Accuracy(estimator, network.reseed(seed)).withParametersOf(this).seed(seed);
  }

  @Override
  public Result run() {
    return UserCode.run(this, this::measure);
  }

  private Result measure() {
    int count = get(PAIRS);
    Heap.require(48.0 * count, count + " pairs");
    int[] hosts = hosts();
    AtomicLong probes = new AtomicLong();
    Distances counted =
        (from, to) -> {
          probes.incrementAndGet();
          return network.rtt(hosts[from], hosts[to]);
        };
    Distances fitted = estimator.fit(hosts.length, counted, random("estimator"));
    long fitProbes = probes.get();
    Pairs pairs = new Pairs(count);
    Rng random = random("pairs");
    for (int pair = 0; pair < count; pair++) {
      Cancellation.check();
      int from = random.nextInt(hosts.length);
      int to = (from + 1 + random.nextInt(hosts.length - 1)) % hosts.length;
      pairs.from[pair] = hosts[from];
      pairs.to[pair] = hosts[to];
      pairs.rtts[pair] = network.rtt(hosts[from], hosts[to]);
      pairs.estimates[pair] = fitted.between(from, to);
    }
    double[] errors = Arrays.stream(pairs.errors()).filter(error -> !Double.isNaN(error)).toArray();
    Result.Builder result =
        Result.of(this)
            .metric("error_median", new Percentile().evaluate(errors, 50))
            .metric("error_p90", new Percentile().evaluate(errors, 90))
            .metric("probes", (double) fitProbes)
            .table("pairs", pairs::table)
            .table("cdf", () -> cdf(errors));
    Notes.assumptionsOf(network.notes()).forEach(result::note);
    if (errors.length < count) {
      result.note((count - errors.length) + " pairs have an RTT of 0 and so no relative error.");
    }
    return result.build();
  }

  @Override
  public List<Input> inputs() {
    List<Input> inputs = UserCode.inputsOf(estimator);
    inputs.addAll(UserCode.inputsOf(network));
    return inputs;
  }

  private Rng random(String purpose) {
    return Rng.of(get(Parameter.SEED), purpose);
  }

  private int[] hosts() {
    int[] hosts = network.hosts().clone();
    int wanted = isSet(NODES) ? get(NODES) : hosts.length;
    if (wanted > hosts.length) {
      throw new IllegalArgumentException(
          "nodes must be at most the network's "
              + hosts.length
              + " hosts, but was "
              + wanted
              + ".");
    }
    random("hosts").shuffle(hosts);
    return Arrays.copyOf(hosts, wanted);
  }

  private static Table cdf(double[] errors) {
    double[] grid =
        IntStream.rangeClosed(0, CDF_STEPS).mapToDouble(i -> (double) i / CDF_STEPS).toArray();
    double[] shares =
        Arrays.stream(grid)
            .map(limit -> (double) Arrays.stream(errors).filter(error -> error <= limit).count())
            .map(within -> within / errors.length)
            .toArray();
    return Table.create(DoubleColumn.create("error", grid), DoubleColumn.create("share", shares));
  }

  /** The sampled pairs of hosts. */
  private static final class Pairs {
    final int[] from;
    final int[] to;
    final double[] rtts;
    final double[] estimates;

    Pairs(int count) {
      from = new int[count];
      to = new int[count];
      rtts = new double[count];
      estimates = new double[count];
    }

    double[] errors() {
      return IntStream.range(0, rtts.length)
          .mapToDouble(i -> rtts[i] > 0 ? Math.abs(estimates[i] - rtts[i]) / rtts[i] : Double.NaN)
          .toArray();
    }

    Table table() {
      return Table.create(
          IntColumn.create("from", from),
          IntColumn.create("to", to),
          DoubleColumn.create("rtt_ms", rtts),
          DoubleColumn.create("estimate_ms", estimates),
          DoubleColumn.create("error", errors()));
    }
  }
}
