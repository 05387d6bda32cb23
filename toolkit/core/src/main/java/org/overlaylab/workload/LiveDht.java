package org.overlaylab.workload;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.kademlia.Kademlia;
import org.overlaylab.protocol.kademlia.BucketPolicy;
import org.overlaylab.protocol.ring.EntryPolicy;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Times;
import org.overlaylab.workload.internal.Footprint;
import org.overlaylab.workload.internal.dht.DhtPlan;
import org.overlaylab.workload.internal.dht.DhtRun;
import org.overlaylab.workload.internal.dht.DhtSettings;
import org.overlaylab.workload.internal.protocol.ProtocolPlan;

/**
 * Kademlia or a ring, message by message. Peers join, keep up their tables, store values and make
 * lookups, and learn of a departure only by silence or from the peer that leaves. {@code live} and
 * {@code liveDht} differ only in their defaults.
 *
 * <p>The metrics {@code success}, {@code hops}, {@code latency_ms}, {@code stretch}, {@code
 * converged_ms} and {@code converged_messages} are those of static lookups, and the main table has
 * a row for each lookup. The manual's page on live DHTs has the others.
 */
public final class LiveDht extends MessageWorkload<LiveDht> {
  private final Duration length;
  private final boolean live;
  private final DhtSettings settings;

  /**
   * As {@code overlay.liveDht(length)}.
   *
   * @throws IllegalArgumentException unless the overlay is Kademlia or a ring
   */
  public LiveDht(Overlay overlay, Duration length) {
    this(overlay, length, false, new DhtSettings(overlay.family(), false));
  }

  private LiveDht(Overlay overlay, Duration length, boolean live, DhtSettings settings) {
    super(overlay, JavaSource.call(live ? "live" : "liveDht", length), settings.parameters());
    Times.millis("The duration", length, 1);
    this.length = length;
    this.live = live;
    this.settings = settings;
  }

  /** As {@code overlay.live(length)}. */
  public static LiveDht live(Overlay overlay, Duration length) {
    return new LiveDht(overlay, length, true, new DhtSettings(overlay.family(), true));
  }

  /** The lookups, spread evenly after the warm-up; 1,000 unless set. */
  public LiveDht lookups(int count) {
    return set("lookups", count);
  }

  /** Values to store, whose keys the lookups then seek in place of random ones. */
  public LiveDht documents(int count) {
    return set("documents", count);
  }

  /** Values to store, of which one is fetched beside each lookup. */
  public LiveDht values(int count) {
    return set("values", count);
  }

  /**
   * The time before the first lookup, which is part of the duration. Unless set, it is a tenth of
   * that, or nothing if the overlay has settled before time 0. Under {@link #proximity} it lasts
   * until the first refresh is over.
   */
  public LiveDht warmUp(Duration time) {
    return set("warmUp", time);
  }

  /**
   * Whether peers begin with no table and join one by one, and not with the overlay's tables. They
   * join in the first half of the {@link #warmUp}, unless there is a {@link #joinEvery}.
   */
  public LiveDht coldStart(boolean cold) {
    return set("coldStart", cold);
  }

  /**
   * Has the peers of a cold start join before time 0, so far apart. The default of {@code live}
   * grows on a network whose median round trip exceeds 500 ms.
   */
  public LiveDht joinEvery(Duration gap) {
    return set("joinEvery", gap);
  }

  /**
   * The time with only upkeep before and after the duration. Its default grows as that of {@link
   * #joinEvery}.
   */
  public LiveDht quiet(Duration rest) {
    return set("quiet", rest);
  }

  /**
   * How long a peer waits for an answer, also from one that is only slow. Unless set, 10 s on
   * Kademlia and 500 ms on a ring, doubled until it covers the round trip to that peer.
   */
  public LiveDht timeout(Duration wait) {
    return set("timeout", wait);
  }

  /**
   * The times that a request is sent before its receiver is given up; 3 on a ring and 1 on Kademlia
   * unless set.
   */
  public LiveDht attempts(int sends) {
    return set("attempts", sends);
  }

  /** Kademlia: how often a peer refreshes its buckets; every 10 minutes unless set. */
  public LiveDht refreshEvery(Duration period) {
    return set("refreshEvery", period);
  }

  /** Kademlia: how often one of a value's holders stores it again; every hour unless set. */
  public LiveDht republishEvery(Duration period) {
    return set("republishEvery", period);
  }

  /** Kademlia: whether the {@link #bucketPolicy} is {@link BucketPolicy#SLOWEST_OUT}. */
  public LiveDht proximity(boolean preferred) {
    return set("proximity", preferred);
  }

  /** Kademlia: your own rule for a full bucket. */
  public LiveDht bucketPolicy(BucketPolicy policy) {
    return set("bucketPolicy", policy);
  }

  /** Ring: your own choice between two peers for a finger. */
  public LiveDht entryPolicy(EntryPolicy policy) {
    return set("entryPolicy", policy);
  }

  /**
   * Ring: whether the source asks each peer itself. Unless set, as Chord's own setting says if that
   * is set; else {@code liveDht} does and {@code live} does not.
   */
  public LiveDht iterative(boolean asks) {
    return set("iterative", asks);
  }

  /**
   * Ring: does only what Chord's journal paper does. A request has one attempt, a named owner is
   * believed, a newcomer has no fingers, split rings stay split, and no {@link #values} are stored.
   */
  public LiveDht journalRules(boolean exact) {
    return set("journalRules", exact);
  }

  /**
   * Ring: the mean time between a peer's rounds, each of which checks its successor. Each wait is
   * from half of this to one and a half times.
   */
  public LiveDht stabilizeEvery(Duration period) {
    return set("stabilizeEvery", period);
  }

  /**
   * Ring: the mean time between a peer's repairs of all fingers. Without it, each round repairs one
   * entry.
   */
  public LiveDht repairEvery(Duration period) {
    return set("repairEvery", period);
  }

  /**
   * Ring: the share of churn's departures in which the peer tells its neighbours and hands over its
   * values; 0 unless set.
   */
  public LiveDht graceful(double share) {
    return set("graceful", share);
  }

  /**
   * Ring: whether each round copies the successor's list. If not, its entries are repaired in turn
   * with the fingers.
   */
  public LiveDht copySuccessors(boolean copied) {
    return set("copySuccessors", copied);
  }

  /** Ring: whether a newcomer's successor tells its old predecessor, as it does unless set. */
  public LiveDht announceJoins(boolean announced) {
    return set("announceJoins", announced);
  }

  /**
   * Ring: whether a newcomer tells the peers whose finger it may be. DeChord turns it on unless it
   * is set.
   */
  public LiveDht updateFingers(boolean told) {
    return set("updateFingers", told);
  }

  /**
   * Ring: lets the peers met in lookups fill gaps in the table, and keeps so many more of them;
   * none unless set.
   */
  public LiveDht cache(int entries) {
    return set("cache", entries);
  }

  private LiveDht set(String name, Object value) {
    List<String> own = Stream.of(settings.parameters()).map(Parameter::name).toList();
    if (!own.contains(name)) {
      throw new IllegalArgumentException(
          "%s(…) does not apply to %s. Its live DHT has: %s."
              .formatted(name, overlay.family(), String.join(", ", own)));
    }
    return with(name, value);
  }

  private DhtSettings.Given read() {
    return settings.new Given(this, this::isSet, overlay);
  }

  @Override
  public LiveDht reseed(long seed) {
    return new LiveDht(overlay.reseed(seed), length, live, settings)
        .withParametersOf(this)
        .seed(seed);
  }

  @Override
  protected Object protocol() {
    return read().policy();
  }

  @Override
  protected double bytes(Footprint built) {
    if (overlay.family() instanceof Kademlia family) {
      double slots = family.bucketSize() * (Math.log(built.peers()) / Math.log(2) + 2);
      return bytes(built, 36 * slots) + read().workBytes(family.bucketSize());
    }
    return bytes(built, 3000) + read().workBytes(1);
  }

  @Override
  protected Result play() {
    DhtSettings.Given values = read();
    double lengthMs = Times.millis(length);
    DhtPlan plan = values.plan(lengthMs);
    ProtocolPlan.Rest rest = new ProtocolPlan.Rest(plan.start(), values.quietMs());
    if (rest.after() > 0 && get(FAILURES) > 0 && millis(FAIL_AT) > lengthMs) {
      throw new IllegalArgumentException(
          "failAt must be within the duration, %s, but was %s."
              .formatted(Times.text(length), Times.text(get(FAIL_AT))));
    }
    DhtRun dht =
        new DhtRun(overlay, values, plan, (built, nodes) -> prepare(built, lengthMs, rest, nodes));
    Result.Builder result = Result.of(this);
    dht.play(result);
    values.noteIdle(dht, result);
    dht.run.leaveFamilyNotesToWorkload();
    return finish(dht.run, dht.run.time() - rest.before(), result);
  }
}
