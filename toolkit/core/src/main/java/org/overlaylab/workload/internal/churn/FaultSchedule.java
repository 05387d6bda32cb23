package org.overlaylab.workload.internal.churn;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.internal.Conditions;
import org.overlaylab.engine.internal.Wiring;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Heap;
import org.overlaylab.sim.internal.Idle;
import org.overlaylab.sim.internal.Numbers;

/** Which peers fail or are cut off, when each is down, and what a reader should know of that. */
public final class FaultSchedule {
  private static final int SAMPLED_PEERS = 32;
  private static final double[] NONE = {};

  public final BitSet failed;
  public final BitSet cutOff;
  public final List<String> notes = new ArrayList<>();

  private final Scenario scenario;
  private final double[][] churn;
  private final Rng random;

  /** For each peer under churn, the time up to which its changes have been drawn. */
  private final double[] drawnUntil;

  /**
   * Draws them, unless they cannot fit in memory. They go with machines, so that a pass which moves
   * peers is compared fairly.
   *
   * @param peerOf the peer that a machine is after the passes
   * @param bytesAChange the memory that the workload needs for each departure or return
   */
  public FaultSchedule(
      Scenario scenario,
      int peers,
      IntUnaryOperator peerOf,
      Wiring.Delays delays,
      double horizonMs,
      int bytesAChange) {
    long seed = scenario.seed();
    this.scenario = scenario;
    BiFunction<Scenario.Outage, String, IntStream> order =
        (outage, name) -> {
          int[] machines = outage.share() > 0 ? Rng.of(seed, name).permutation(peers) : new int[0];
          int[] drawn = IntStream.of(machines).map(peerOf).toArray();
          return scenario.regional() ? nearestFirst(drawn, delays) : IntStream.of(drawn);
        };
    IntStream mortal =
        order.apply(scenario.failures(), "failures").filter(p -> p >= scenario.stable());
    failed = first(scenario.failures().share(), peers, mortal);
    cutOff =
        first(scenario.partition().share(), peers, order.apply(scenario.partition(), "partition"));
    churn = new double[scenario.churns() ? peers : 0][];
    random = Rng.of(seed, "churn");
    drawnUntil = new double[churn.length];
    Arrays.fill(drawnUntil, horizonMs);
    if (scenario.churns()) {
      drawChurn(peerOf, horizonMs, bytesAChange);
    }
  }

  /** One peer always remains. */
  private static BitSet first(double share, int peers, IntStream order) {
    BitSet struck = new BitSet();
    order.limit(Math.min(peers - 1, Math.round(share * peers))).forEach(struck::set);
    return struck;
  }

  private static IntStream nearestFirst(int[] order, Wiring.Delays delays) {
    double[] away = new double[order.length];
    Arrays.setAll(away, peer -> delays.between(order[0], peer));
    return IntStream.of(order)
        .boxed()
        .sorted(Comparator.comparingDouble(peer -> away[peer]))
        .mapToInt(Integer::intValue);
  }

  private void drawChurn(IntUnaryOperator peerOf, double horizonMs, int bytesAChange) {
    int peers = churn.length;
    long count = 0;
    boolean anyInTime = false;
    for (int machine = 0; machine < peers; machine++) {
      Cancellation.check();
      double[] times =
          fromStart(scenario.churn().changes(machine, horizonMs, random.fork(machine)));
      churn[peerOf.applyAsInt(machine)] = times;
      anyInTime |= churnOf(peerOf.applyAsInt(machine)).length > 0 && times[0] < horizonMs;
      count += times.length;
      double bytes = (double) bytesAChange * count;
      if (machine + 1 == SAMPLED_PEERS || !Heap.fits(2 * bytes)) {
        Heap.require(
            1.2 * bytes / (machine + 1) * peers,
            "Churn of " + peers + " peers over " + seconds(horizonMs));
      }
    }
    if (!anyInTime) {
      notes.add("churn had no effect: no peer left within " + seconds(horizonMs) + ".");
    }
    scenario.trace().ifPresent(trace -> notes.addAll(trace.notes()));
  }

  /** In order, and with what is past reduced to a departure at time 0, or to nothing. */
  private static double[] fromStart(double[] changes) {
    double[] times = changes.clone();
    Arrays.sort(times);
    if (times.length > 0 && Double.isNaN(times[times.length - 1])) {
      throw new IllegalArgumentException("A Churn's times must be numbers, but one was NaN.");
    }
    int past = 0;
    for (; past < times.length && times[past] <= 0; past++) {
      times[past] = 0;
    }
    return past < 2 ? times : Arrays.copyOfRange(times, past - past % 2, times.length);
  }

  /** Whether churn has a peer away at time 0, so that the others know nothing of it. */
  public boolean startsAway(int peer) {
    return churnOf(peer).length > 0 && churnOf(peer)[0] == 0;
  }

  private static String seconds(double ms) {
    return Numbers.brief(ms / 1000) + " s";
  }

  /** The times, ascending, at which churn takes a peer down, brings it up and so on. Read only. */
  public double[] churnOf(int peer) {
    return peer < churn.length && peer >= scenario.stable() ? churn[peer] : NONE;
  }

  /** As {@link #churnOf}, but ending with the peer's failure if it has one. */
  public double[] changes(int peer) {
    if (!failed.get(peer)) {
      return churnOf(peer);
    }
    double failAt = scenario.failures().from();
    double[] before = DoubleStream.of(churnOf(peer)).filter(time -> time < failAt).toArray();
    boolean upUntilThen = before.length % 2 == 0;
    return upUntilThen
        ? DoubleStream.concat(DoubleStream.of(before), DoubleStream.of(failAt)).toArray()
        : before;
  }

  /**
   * The time of one of the {@link #changes}, or infinity. For a run whose end is not known, it
   * draws the churn of the peer's machine further, as far as {@code limitMs}.
   */
  public double change(int peer, int machine, int number, double limitMs) {
    while (scenario.churns()
        && peer >= scenario.stable()
        && number >= churn[peer].length
        && drawnUntil[peer] < limitMs) {
      double[] known = churn[peer];
      double from = Math.max(drawnUntil[peer], known.length == 0 ? 0 : known[known.length - 1]);
      drawnUntil[peer] *= 2;
      DoubleStream longer =
          DoubleStream.of(
              fromStart(scenario.churn().changes(machine, drawnUntil[peer], random.fork(machine))));
      DoubleStream added = longer.skip(known.length).filter(time -> time >= from);
      churn[peer] = DoubleStream.concat(DoubleStream.of(known), added).toArray();
    }
    double[] times = churnOf(peer);
    double time = number < times.length ? times[number] : Double.POSITIVE_INFINITY;
    double failAt = scenario.failures().from();
    if (!failed.get(peer) || time < failAt) {
      return time;
    }
    boolean upUntilThen =
        number % 2 == 0 && (number == 0 || (number <= times.length && times[number - 1] < failAt));
    return upUntilThen ? failAt : Double.POSITIVE_INFINITY;
  }

  /**
   * What the faults, and these links, do to messages.
   *
   * @param originMs what the clock shows when the faults' times are 0
   */
  public Conditions conditions(double originMs, Conditions.@Nullable Rates rates) {
    Scenario.Outage cut = scenario.partition();
    double until = cutOff.isEmpty() ? 0 : originMs + cut.until();
    return new Conditions(
        scenario.links().loss(),
        scenario.links().jitter(),
        new Conditions.Partition(cutOff, originMs + cut.from(), until),
        rates);
  }

  /**
   * Notes each of these conditions that had no effect on a run of this length.
   *
   * @param met whether the partition stopped any message
   */
  public void noteIdle(Idle idle, boolean met, double lengthMs) {
    boolean anyFailed = !failed.isEmpty() && scenario.failures().from() <= lengthMs;
    idle.when(!anyFailed, "no peer failed during the run", "failures", "failAt");
    idle.when(!anyFailed && !met, "it applies only to failures and a partition", "regional");
    idle.when(
        !anyFailed && !scenario.churns() && scenario.roles().roles().isEmpty(),
        "no peer goes down",
        "stable");
    String missed =
        scenario.partition().from() >= lengthMs
            ? "the run ended before the cut"
            : "no message met the cut";
    String reason = cutOff.isEmpty() ? "the share in partition(…) is less than one peer" : missed;
    idle.when(!met, reason, "partition", "partitionAt", "healAt");
    idle.when(met && scenario.partition().until() > lengthMs, "the run ended first", "healAt");
  }
}
