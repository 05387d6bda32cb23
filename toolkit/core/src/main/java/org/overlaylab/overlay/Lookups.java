package org.overlaylab.overlay;

import java.time.Duration;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Idle;
import org.overlaylab.workload.Workload;
import org.overlaylab.workload.internal.Footprint;
import org.overlaylab.workload.internal.LookupPlan;
import org.overlaylab.workload.internal.LookupRun;
import org.overlaylab.workload.internal.churn.Scenario;

/**
 * Lookups of random keys from random peers. The seed alone fixes the queries and the failures, so
 * overlays that differ only in their passes get the same ones. Means cover delivered lookups.
 */
public final class Lookups extends Workload<Lookups> {
  private static final Parameter<Integer> COUNT =
      Parameter.integer("lookups", "Lookups to make", 1, 1, Integer.MAX_VALUE);
  private static final Parameter<Double> ZIPF =
      Parameter.number("zipf", "Exponent of the keys' popularity", 0, 0, 10).usually(0, 2);
  private static final Parameter<Integer> KEYS =
      Parameter.integer("keys", "Distinct keys", 10_000, 1, 100_000_000).usually(10, 100_000);
  private static final Parameter<Boolean> PEER_IDS =
      Parameter.toggle("peerIds", "Seek the ids of peers, not random keys", false);
  private static final Parameter<Integer> ATTEMPTS =
      Parameter.integer("attempts", "Sends to a silent peer before giving it up", 2, 1, 10);
  private static final Parameter<Boolean> REROUTE =
      Parameter.toggle("reroute", "Try other entries when a peer is silent", true);
  private static final Parameter<Integer> PARALLEL =
      Parameter.integer("parallel", "Routes on which the source sends at once", 1, 1, 16);
  private static final Parameter<Boolean> LOAD =
      Parameter.toggle("load", "Measure the load on peers and the stress on links", false);
  private static final Parameter<Duration> TIMEOUT =
      Parameter.time(
          "timeout",
          "Wait for a silent peer; the default doubles for a far one",
          Duration.ofMillis(500),
          1);
  private static final Parameter<Duration> DURATION =
      Parameter.time(
          "duration", "Time over which the lookups are spread", Duration.ofMinutes(10), 1);
  private static final Parameter<Duration> REPAIR_EVERY =
      Parameter.time("repairEvery", "Repair period", Duration.ofSeconds(30), 1);

  private final int count;

  Lookups(Overlay overlay, int count) {
    super(
        overlay,
        ".lookups(" + count + ")",
        ZIPF,
        KEYS,
        PEER_IDS,
        ATTEMPTS,
        REROUTE,
        PARALLEL,
        LOAD,
        TIMEOUT,
        DURATION,
        REPAIR_EVERY);
    this.count = COUNT.check(count);
  }

  @Override
  public Lookups reseed(long seed) {
    return new Lookups(overlay.reseed(seed), count).withParametersOf(this).seed(seed);
  }

  /** Draws from a fixed set of {@link #keys}, the i-th with weight i^-exponent. */
  public Lookups zipf(double exponent) {
    return with(ZIPF, exponent);
  }

  /** Draws from so many fixed keys; 10,000 under {@link #zipf} unless set. */
  public Lookups keys(int distinct) {
    return with(KEYS, distinct);
  }

  /** Seeks the ids of random peers, so that an entry can be the very target; not unless set. */
  public Lookups peerIds(boolean sought) {
    return with(PEER_IDS, sought);
  }

  /** How often a peer sends to a silent one before it gives that one up; 2 unless set. */
  public Lookups attempts(int sends) {
    return with(ATTEMPTS, sends);
  }

  /** Whether a peer then tries its other entries, as it does unless set, or drops the lookup. */
  public Lookups reroute(boolean tryOthers) {
    return with(REROUTE, tryOthers);
  }

  /** Sends each lookup to the source's best so many entries at once. The first to arrive counts. */
  public Lookups parallel(int routes) {
    Lookups changed = with(PARALLEL, routes);
    if (routes > 1 && !overlay.has(Need.ROUTES)) {
      throw new IllegalArgumentException("parallel(" + routes + ") needs " + Need.ROUTES.meaning());
    }
    return changed;
  }

  /** Adds the load on each peer and the stress on each link, as metrics and tables. */
  public Lookups load(boolean measure) {
    return with(LOAD, measure);
  }

  /**
   * How long a peer waits for an answer, also from one that is only slow. Unless set, 500 ms,
   * doubled until it covers the round trip to that peer.
   */
  public Lookups timeout(Duration wait) {
    return with(TIMEOUT, wait);
  }

  /**
   * The time over which the lookups are spread. Unless set, 10 minutes, or all of a shorter trace.
   */
  public Lookups duration(Duration length) {
    return with(DURATION, length);
  }

  /** How often peers repair their tables under churn; 30 s unless set. */
  public Lookups repairEvery(Duration period) {
    return with(REPAIR_EVERY, period);
  }

  @Override
  protected double bytes(Footprint built) {
    // A repair builds new tables beside the old ones.
    double churning =
        get(CHURN).equals(Churn.none()) ? 0 : built.peers() * (250 + 12 * built.links());
    return built.bytes() + churning + LookupRun.BYTES_A_LOOKUP * count;
  }

  @Override
  protected Result play() {
    Idle idle = new Idle(this, Result.of(this));
    return new LookupRun(overlay, plan()).run(idle);
  }

  /**
   * Runs the workload and gives the route of one lookup, hop by hop.
   *
   * @param lookup its row in the result's table, from 0
   */
  public Route explain(int lookup) {
    if (lookup < 0 || lookup >= count) {
      throw new IllegalArgumentException(
          "lookup must be from 0 to " + (count - 1) + ", but was " + lookup + ".");
    }
    return new LookupRun(overlay, plan()).explain(lookup);
  }

  private LookupPlan plan() {
    refuseOwnProtocols("lookups(n)");
    Scenario scenario = scenario();
    double duration =
        isSet(DURATION)
            ? wholeMillis(DURATION)
            : Math.min(wholeMillis(DURATION), scenario.churnLength());
    return new LookupPlan(
        count,
        new LookupPlan.Keys(isSet(ZIPF) || isSet(KEYS) ? get(KEYS) : 0, get(ZIPF), get(PEER_IDS)),
        get(LOAD),
        scenario.lasting(duration),
        duration,
        wholeMillis(REPAIR_EVERY),
        new LookupPlan.Delivery(
            timeoutOf(TIMEOUT).attempts(get(ATTEMPTS)), get(REROUTE), get(PARALLEL)));
  }
}
