package org.overlaylab.workload;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.overlaylab.engine.Timeout;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.OverlayFamily;
import org.overlaylab.overlay.chord.Chord;
import org.overlaylab.overlay.kademlia.Kademlia;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Idle;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.sim.internal.Times;
import org.overlaylab.workload.internal.Footprint;
import org.overlaylab.workload.internal.dht.ChordNode;
import org.overlaylab.workload.internal.dht.DhtPlan;
import org.overlaylab.workload.internal.dht.DhtRun;
import org.overlaylab.workload.internal.dht.Farewells;
import org.overlaylab.workload.internal.dht.KademliaNode;
import org.overlaylab.workload.internal.dht.StoredValues;
import org.overlaylab.workload.internal.protocol.ProtocolRun;

/**
 * Kademlia (Maymounkov and Mazières, IPTPS 2002) or Chord (Stoica et al., IEEE/ACM Transactions on
 * Networking, 2003), message by message. Peers join, keep up their tables and make iterative
 * lookups, and learn of a departure only by silence or from the peer that leaves.
 *
 * <p>The metrics {@code success}, {@code hops}, {@code latency_ms}, {@code converged_ms} and {@code
 * converged_messages} are those of static lookups. {@code strict_success} also counts against a
 * lookup a change of owner on its way, and on Chord a named owner that was silent. {@code
 * lookup_timeouts} is the mean for a lookup, and {@code abandoned} the share whose source left. At
 * the end there are so many {@code members}, and a share of their contacts is {@code stale}.
 * Kademlia adds {@code found}, {@code fetch_ms}, {@code copies} and {@code values_lost}. The main
 * table has a row for each lookup.
 */
public final class LiveDht extends MessageWorkload<LiveDht> {
  private static final Parameter<Integer> LOOKUPS =
      Parameter.integer("lookups", "Lookups to make", 1000, 1, Integer.MAX_VALUE)
          .usually(100, 10_000);
  private static final Parameter<Duration> WARM_UP =
      Parameter.time(
          "warmUp",
          "Time before the first lookup; a tenth of the run unless set",
          Duration.ZERO,
          0);
  private static final Parameter<Boolean> COLD_START =
      Parameter.toggle("coldStart", "Peers begin with no table, and join in turn", false);

  private static final Parameter<Duration> TIMEOUT =
      Parameter.time(
          "timeout",
          "Wait for a silent peer; the default doubles for a far one",
          Duration.ofSeconds(10),
          1);
  private static final Parameter<Duration> REFRESH_EVERY =
      Parameter.time("refreshEvery", "Period of the buckets' refresh", Duration.ofMinutes(10), 1);
  private static final Parameter<Integer> VALUES =
      Parameter.integer("values", "Values to store", 100, 0, Integer.MAX_VALUE).usually(0, 1000);
  private static final Parameter<Duration> REPUBLISH_EVERY =
      Parameter.time(
          "republishEvery", "Period of storing each value again", Duration.ofHours(1), 1);
  private static final Parameter<Boolean> PROXIMITY =
      Parameter.toggle("proximity", "A full bucket prefers peers that answer sooner", false);

  private static final Parameter<Duration> RING_TIMEOUT =
      Parameter.time(
          "timeout",
          "Wait for a silent peer; the default doubles for a far one",
          Duration.ofMillis(500),
          1);
  private static final Parameter<Duration> STABILIZE_EVERY =
      Parameter.time(
          "stabilizeEvery",
          "Mean time between a peer's rounds of upkeep",
          Duration.ofSeconds(30),
          1);
  private static final Parameter<Double> GRACEFUL =
      Parameter.number("graceful", "Share of churn's departures that are announced", 0, 0, 1);
  private static final Parameter<Boolean> COPY_SUCCESSORS =
      Parameter.toggle("copySuccessors", "Each round copies the successor's list", false);
  private static final Parameter<Boolean> ANNOUNCE_JOINS =
      Parameter.toggle("announceJoins", "A newcomer's predecessor is told at once", true);

  private static final Parameter<Integer> CACHE =
      Parameter.integer("cache", "Further entries, for peers met in lookups", 0, 0, 1000)
          .usually(0, 50);

  /** The most ms that are left at the end for the last lookups, which usually suffices. */
  private static final double LONGEST_TAIL = 120_000;

  private final Duration length;

  /**
   * As {@code overlay.liveDht(length)}.
   *
   * @throws IllegalArgumentException unless the overlay is Kademlia or Chord
   */
  public LiveDht(Overlay overlay, Duration length) {
    super(overlay, JavaSource.call("liveDht", length), parametersOf(overlay.family()));
    Times.millis("The duration", length, 1);
    this.length = length;
  }

  private static Parameter<?>[] parametersOf(OverlayFamily<?> family) {
    if (!(family instanceof Kademlia || family instanceof Chord)) {
      throw new IllegalArgumentException(
          "liveDht(…) runs Kademlia or Chord, not "
              + family
              + ". For any overlay use .lookups(n).churn(…).");
    }
    return Stream.<Parameter<?>>concat(
            Stream.of(LOOKUPS, WARM_UP, COLD_START),
            family instanceof Kademlia
                ? Stream.of(TIMEOUT, REFRESH_EVERY, VALUES, REPUBLISH_EVERY, PROXIMITY)
                : Stream.of(
                    RING_TIMEOUT,
                    STABILIZE_EVERY,
                    GRACEFUL,
                    COPY_SUCCESSORS,
                    ANNOUNCE_JOINS,
                    CACHE))
        .toArray(Parameter<?>[]::new);
  }

  /** The lookups of random keys, spread evenly after the warm-up; 1,000 unless set. */
  public LiveDht lookups(int count) {
    return with(LOOKUPS, count);
  }

  /**
   * The time before the first lookup. It is part of the run. Unless set, it is a tenth of it, and
   * under {@link #proximity} at least one {@link #refreshEvery}.
   */
  public LiveDht warmUp(Duration time) {
    return with(WARM_UP, time);
  }

  /**
   * Whether peers begin with no table, and join one by one in the first half of the {@link
   * #warmUp}. Unless set they begin with the overlay's tables.
   */
  public LiveDht coldStart(boolean cold) {
    return with(COLD_START, cold);
  }

  /**
   * How long a peer waits for an answer, also from one that is only slow. It asks only once. Unless
   * set, 10 s on Kademlia and 500 ms on Chord, doubled until it covers the round trip to that peer.
   */
  public LiveDht timeout(Duration wait) {
    return with(TIMEOUT, wait);
  }

  /** Kademlia: how often a peer refreshes its buckets; every 10 minutes unless set. */
  public LiveDht refreshEvery(Duration period) {
    return only(REFRESH_EVERY).with(REFRESH_EVERY, period);
  }

  /** Kademlia: the values to store, of which one is fetched for each lookup; 100 unless set. */
  public LiveDht values(int count) {
    return only(VALUES).with(VALUES, count);
  }

  /** Kademlia: how often one of a value's holders stores it again; every hour unless set. */
  public LiveDht republishEvery(Duration period) {
    return only(REPUBLISH_EVERY).with(REPUBLISH_EVERY, period);
  }

  /**
   * Kademlia: whether a full bucket gives up its slowest contact for a peer that has just answered
   * sooner. A peer times its own requests, and at each refresh pings those that it has not timed.
   */
  public LiveDht proximity(boolean preferred) {
    return only(PROXIMITY).with(PROXIMITY, preferred);
  }

  /**
   * Chord: the mean time between a peer's rounds, each of which checks its successor and one other
   * entry; 30 s unless set. Each wait is from half of this to one and a half times.
   */
  public LiveDht stabilizeEvery(Duration period) {
    return only(STABILIZE_EVERY).with(STABILIZE_EVERY, period);
  }

  /**
   * Chord: the share of churn's departures in which the peer tells its neighbours; 0 unless set.
   */
  public LiveDht graceful(double share) {
    return only(GRACEFUL).with(GRACEFUL, share);
  }

  /**
   * Chord: whether each round copies the successor's list, so that its one other entry is always a
   * finger. Unless set, the entries of the list take turns with the fingers.
   */
  public LiveDht copySuccessors(boolean copied) {
    return only(COPY_SUCCESSORS).with(COPY_SUCCESSORS, copied);
  }

  /** Chord: whether a newcomer's successor tells its old predecessor, as it does unless set. */
  public LiveDht announceJoins(boolean announced) {
    return only(ANNOUNCE_JOINS).with(ANNOUNCE_JOINS, announced);
  }

  /**
   * Chord: lets the peers met in lookups fill gaps in the table, and keeps so many more of them,
   * the latest; none unless set.
   */
  public LiveDht cache(int entries) {
    return only(CACHE).with(CACHE, entries);
  }

  private LiveDht only(Parameter<?> setting) {
    if (!parameters().contains(setting)) {
      List<String> own = Stream.of(parametersOf(overlay.family())).map(Parameter::name).toList();
      throw new IllegalArgumentException(
          setting.name()
              + "(…) does not apply to "
              + overlay.family()
              + ". Its live DHT has: "
              + String.join(", ", own)
              + ".");
    }
    return this;
  }

  @Override
  public LiveDht reseed(long seed) {
    return new LiveDht(overlay.reseed(seed), length).withParametersOf(this).seed(seed);
  }

  @Override
  protected double bytes(Footprint built) {
    double lookups = 200.0 * get(LOOKUPS);
    if (overlay.family() instanceof Kademlia family) {
      double slots = family.bucketSize() * (Math.log(built.peers()) / Math.log(2) + 2);
      return bytes(built, 36 * slots) + lookups + 200.0 * family.bucketSize() * get(VALUES);
    }
    return bytes(built, 2000) + lookups;
  }

  @Override
  protected Result play() {
    return overlay.family() instanceof Kademlia kademlia
        ? play(kademlia, plan())
        : play((Chord) overlay.family(), plan());
  }

  private DhtPlan plan() {
    double end = Times.millis(length);
    // Buckets prefer near peers only once a refresh has timed them.
    double settling = get(PROXIMITY) ? millis(REFRESH_EVERY) : 0;
    double warmUp = isSet(WARM_UP) ? millis(WARM_UP) : Math.max(end / 10, settling);
    double lastLookup = end - Math.min(end / 10, LONGEST_TAIL);
    if (warmUp >= lastLookup) {
      throw new IllegalArgumentException(
          "warmUp must be under "
              + Numbers.brief(lastLookup / 1000)
              + " s, when the last lookup begins, but was "
              + (isSet(WARM_UP)
                  ? Times.text(get(WARM_UP))
                  : Times.text(get(REFRESH_EVERY)) + ", the refreshEvery that proximity needs")
              + ". It is part of the run, so make the run longer.");
    }
    return new DhtPlan(get(Parameter.SEED), warmUp, lastLookup, get(LOOKUPS), get(COLD_START));
  }

  private Result play(Kademlia family, DhtPlan plan) {
    int k = family.bucketSize();
    Timeout timeout = timeoutOf(TIMEOUT);
    KademliaNode.Rules rules =
        new KademliaNode.Rules(
            k, family.alpha(), timeout, get(REFRESH_EVERY), get(REPUBLISH_EVERY), get(PROXIMITY));
    ProtocolRun<KademliaNode> run = prepare(Times.millis(length), role -> new KademliaNode(rules));
    DhtRun<KademliaNode> dht = new DhtRun<>(run, plan, family, (key, id) -> key ^ id, 0);
    StoredValues values = new StoredValues(dht, get(VALUES), k);
    dht.play(values::anyOpen);

    Result.Builder result = Result.of(this);
    dht.reportTo(result);
    values.reportTo(result);
    boolean due = values.mayRepublish(get(REPUBLISH_EVERY), Times.millis(length));
    new Idle(this, result).when(!due, "no value was held for that long", "republishEvery");
    return conclude(run, result);
  }

  private Result play(Chord family, DhtPlan plan) {
    Timeout timeout = timeoutOf(RING_TIMEOUT);
    ChordNode.Rules rules =
        new ChordNode.Rules(
            family.successors(),
            family.routeBySuccessors(),
            timeout,
            get(STABILIZE_EVERY),
            get(COPY_SUCCESSORS),
            get(ANNOUNCE_JOINS),
            get(CACHE));
    ProtocolRun<ChordNode> run = prepare(Times.millis(length), role -> new ChordNode(rules));
    DhtRun<ChordNode> dht = new DhtRun<>(run, plan, family, Ids::clockwise, family.successors());
    boolean anyLeft = Farewells.schedule(run, overlay.size(), get(GRACEFUL), plan);
    dht.play(() -> false);

    Result.Builder result = Result.of(this);
    dht.reportTo(result);
    Idle idle = new Idle(this, result);
    idle.when(!anyLeft, "no peer left under churn", "graceful");
    idle.when(!dht.anyJoined(), "no peer joined", "announceJoins");
    idle.when(family.successors() == 1, "the list holds only the successor", "copySuccessors");
    family.idleSettings().forEach(result::note);
    Notes.idle(family, "it applies only to structure()", "samples").forEach(result::note);
    if (!family.routeBySuccessors()) {
      Notes.idle(family, "a live ring always ends at the predecessor", "lastHop")
          .forEach(result::note);
    }
    return conclude(run, result);
  }

  private Result conclude(ProtocolRun<?> run, Result.Builder result) {
    run.leaveFamilyNotesToWorkload();
    new Idle(this, result).when(run.peers.traffic.timeouts() == 0, "no peer was silent", "timeout");
    if (overlay.family().equals(overlay.family().with("iterative", false))) {
      result.note("iterative(false) had no effect: a live DHT's lookups are always iterative.");
    }
    if (!overlay.passes().isEmpty()) {
      result.note(
          get(COLD_START)
              ? "Under coldStart the peers fill their own tables, so a pass's choice of entries had no effect."
              : "A pass acts once, before a live DHT starts. The peers then replace entries by their own rules.");
    }
    return finish(run, run.time(), result);
  }
}
