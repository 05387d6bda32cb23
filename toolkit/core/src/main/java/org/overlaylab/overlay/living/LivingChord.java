package org.overlaylab.overlay.living;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.Timeout;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Pass;
import org.overlaylab.overlay.chord.Chord;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.Tunable;
import org.overlaylab.sim.internal.Idle;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Times;
import org.overlaylab.workload.Workload;
import org.overlaylab.workload.internal.Footprint;
import org.overlaylab.workload.internal.living.LiveRun;
import org.overlaylab.workload.internal.living.Plan;

/**
 * Chord's protocol, message by message (Stoica et al., SIGCOMM 2001; Wang and Wang, §4). A run has
 * four phases: peers join in random order while documents are inserted; a {@link #quiet} time;
 * lookups of those documents under churn, for the given duration; and the quiet time again. Peers
 * stabilise and repair their fingers throughout. Documents have no replicas, so a failure loses
 * those that its peer held.
 *
 * <p>Beside the usual metrics of lookups there are {@code found}, the share that met their
 * document; {@code right_successors}, {@code right_fingers} and {@code keys_in_place}, shares at
 * the end; {@code keys_lost}; and {@code messages_KIND}, which include answers and
 * acknowledgements. The tables are {@code lookups}, {@code timeline}, {@code messages}, and the
 * final {@code ring} and {@code fingers}. A run takes a step for each message: about n·log² n for
 * each repair period.
 */
public final class LivingChord extends Workload<LivingChord> {
  private static final Parameter<Integer> DOCUMENTS =
      Parameter.integer("documents", "Documents to insert", 1000, 1, Integer.MAX_VALUE)
          .usually(100, 10_000);
  private static final Parameter<Integer> LOOKUPS =
      Parameter.integer("lookups", "Lookups to make", 1000, 1, Integer.MAX_VALUE)
          .usually(100, 10_000);
  private static final Parameter<Double> GRACEFUL =
      Parameter.number("graceful", "Share of churn's departures that are announced", 0, 0, 1);
  private static final Parameter<Duration> JOIN_EVERY =
      Parameter.time("joinEvery", "Time between the first joins", Duration.ofMillis(200), 1);
  private static final Parameter<Duration> QUIET =
      Parameter.time("quiet", "Rest before and after the lookups", Duration.ofMinutes(1), 0);
  private static final Parameter<Duration> STABILIZE_EVERY =
      Parameter.time("stabilizeEvery", "Period of successor checks", Duration.ofSeconds(10), 1);
  private static final Parameter<Duration> REPAIR_EVERY =
      Parameter.time("repairEvery", "Period of finger repair", Duration.ofSeconds(30), 1);
  private static final Parameter<Duration> TIMEOUT =
      Parameter.time(
          "timeout",
          "Wait for a silent peer; the default doubles for a far one",
          Duration.ofMillis(500),
          1);

  private static final int SAMPLED_PAIRS = 101;

  private final Chord chord;
  private final @Nullable FingerRule rule;
  private final Duration length;

  /**
   * As {@code overlay.live(length)}.
   *
   * @throws IllegalArgumentException unless the overlay is Chord, with at most one {@link
   *     FingerRule} as its pass
   */
  public LivingChord(Overlay overlay, Duration length) {
    super(
        overlay,
        JavaSource.call("live", length),
        DOCUMENTS,
        LOOKUPS,
        GRACEFUL,
        JOIN_EVERY,
        QUIET,
        STABILIZE_EVERY,
        REPAIR_EVERY,
        TIMEOUT);
    if (!(overlay.family() instanceof Chord family)) {
      throw unsupported("is Chord's own protocol, and cannot run " + overlay.family());
    }
    chord = family;
    rule = ruleAmong(overlay.passes());
    Times.millis("The duration", length, 1);
    this.length = length;
  }

  /** The documents to insert while peers join; 1,000 unless set. */
  public LivingChord documents(int count) {
    return with(DOCUMENTS, count);
  }

  /** The lookups of random documents, spread evenly over the duration; 1,000 unless set. */
  public LivingChord lookups(int count) {
    return with(LOOKUPS, count);
  }

  /** The share of churn's departures in which the peer hands over its keys; none unless set. */
  public LivingChord graceful(double share) {
    return with(GRACEFUL, share);
  }

  /**
   * The time from one of the first joins to the next. Unless set, 200 ms, or more on a network
   * whose median round trip exceeds 500 ms.
   */
  public LivingChord joinEvery(Duration gap) {
    return with(JOIN_EVERY, gap);
  }

  /**
   * The time with only maintenance, both before and after the lookups. Unless set, a minute, or
   * more as for {@link #joinEvery}.
   */
  public LivingChord quiet(Duration rest) {
    return with(QUIET, rest);
  }

  /** How often a peer checks its successor and predecessor; every 10 s unless set. */
  public LivingChord stabilizeEvery(Duration period) {
    return with(STABILIZE_EVERY, period);
  }

  /** How often a peer looks up all its fingers again; every 30 s unless set. */
  public LivingChord repairEvery(Duration period) {
    return with(REPAIR_EVERY, period);
  }

  /**
   * How long a peer waits for an answer. A slower peer is given up too, until its late answer shows
   * how long to wait for it. Unless set, 500 ms, doubled until it covers the round trip to that
   * peer.
   */
  public LivingChord timeout(Duration wait) {
    return with(TIMEOUT, wait);
  }

  @Override
  public LivingChord reseed(long seed) {
    return new LivingChord(overlay.reseed(seed), length).withParametersOf(this).seed(seed);
  }

  @Override
  protected double bytes(Footprint built) {
    return built.bytes() + 1800.0 * built.peers() + 120.0 * get(DOCUMENTS) + 200.0 * get(LOOKUPS);
  }

  @Override
  protected Result play() {
    double slowness = slowness();
    Plan plan =
        new Plan(
            get(Parameter.SEED),
            new Plan.Phases(
                wholeMillis(JOIN_EVERY) * (isSet(JOIN_EVERY) ? 1 : slowness),
                wholeMillis(QUIET) * (isSet(QUIET) ? 1 : slowness),
                (double) length.toMillis()),
            new Plan.Load(
                get(DOCUMENTS),
                get(LOOKUPS),
                scenario().lasting(Times.millis(length)),
                get(GRACEFUL)),
            new Plan.Upkeep(
                chord.successors(),
                wholeMillis(STABILIZE_EVERY),
                wholeMillis(REPAIR_EVERY),
                timeoutOf(TIMEOUT)));
    Result.Builder result = Result.of(this);
    Idle ofChord = new Idle(chord, result);
    ofChord.when(true, "live(…) does not use it", "occupancy", "samples", "lastHop");
    ofChord.when(true, "it needs liveDht(…), not live(…)", "routeBySuccessors", "iterative");
    if (rule instanceof Tunable<?> pass) {
      new Idle(pass, result).when(true, "live(…) counts every message, by kind", "billJoins");
    }
    return new LiveRun(chord.on(overlay.topology()), rule, plan).run(this, chord, result);
  }

  /** Joining and settling take round trips, so their defaults grow as the time-out's does. */
  private double slowness() {
    int[] hosts = overlay.topology().hosts();
    Rng pairs = Rng.of(0, "pairs");
    double[] rtts = new double[SAMPLED_PAIRS];
    Arrays.setAll(
        rtts,
        i ->
            overlay
                .topology()
                .rtt(hosts[pairs.nextInt(hosts.length)], hosts[pairs.nextInt(hosts.length)]));
    Arrays.sort(rtts);
    double usual = Times.millis(TIMEOUT.defaultValue());
    return new Timeout(usual, false, 1).forRtt(rtts[SAMPLED_PAIRS / 2]) / usual;
  }

  private static @Nullable FingerRule ruleAmong(List<Pass> passes) {
    if (passes.isEmpty()) {
      return null;
    }
    if (passes.size() == 1 && passes.get(0) instanceof FingerRule only) {
      return only;
    }
    throw unsupported(
        "follows at most one pass, a FingerRule such as Passes.deChord(), but got "
            + passes.stream().map(p -> p.getClass().isSynthetic() ? "a lambda" : p).toList());
  }

  private static IllegalArgumentException unsupported(String reason) {
    return new IllegalArgumentException(
        "live(…) "
            + reason
            + ". For Kademlia use .liveDht(…), and for any overlay and passes .lookups(n).churn(…).");
  }
}
