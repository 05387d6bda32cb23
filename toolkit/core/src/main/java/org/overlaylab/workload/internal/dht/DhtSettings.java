package org.overlaylab.workload.internal.dht;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Timeout;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.OverlayFamily;
import org.overlaylab.overlay.chord.Chord;
import org.overlaylab.overlay.kademlia.Kademlia;
import org.overlaylab.overlay.mrbd.Mrbd;
import org.overlaylab.overlay.structure.RingGeometry;
import org.overlaylab.overlay.structure.RingOverlay;
import org.overlaylab.protocol.dht.Contact;
import org.overlaylab.protocol.kademlia.BucketPolicy;
import org.overlaylab.protocol.kademlia.KademliaNode;
import org.overlaylab.protocol.ring.EntryPolicy;
import org.overlaylab.protocol.ring.RingRules;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.Tunable;
import org.overlaylab.sim.internal.Idle;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.sim.internal.Times;
import org.overlaylab.topology.Topology;

/** The settings of a live DHT, with the defaults of {@code live} or {@code liveDht}. */
public final class DhtSettings {
  /** The protocols' own rules, which they apply without asking a policy. */
  private enum Usual implements EntryPolicy, BucketPolicy {
    RULE;

    @Override
    public Contact choose(Peer me, Contact held, Contact rival) {
      long own = me.id(me.index());
      return Ids.clockwise(own, rival.id()) < Ids.clockwise(own, held.id()) ? rival : held;
    }

    @Override
    public Contact leaveOut(Peer me, List<Contact> bucket, Contact stranger) {
      return stranger;
    }

    /** No call sets it. */
    @Override
    public String toString() {
      return "";
    }
  }

  /** The most ms that are left at the end for the last lookups, which usually suffices. */
  private static final double LONGEST_TAIL = 120_000;

  private static final int SAMPLED_PAIRS = 101;

  private static final Parameter<Integer> LOOKUPS = count("lookups", "Lookups to make", 1000, 1);
  private static final Parameter<Duration> WARM_UP =
      time("warmUp", "Time before the first lookup; it suits the run unless set", 0, 0);
  private static final Parameter<Duration> REFRESH_EVERY =
      time("refreshEvery", "Period of the buckets' refresh", 600_000, 1);
  private static final Parameter<Duration> REPUBLISH_EVERY =
      time("republishEvery", "Period of storing each value again", 3_600_000, 1);
  private static final Parameter<Boolean> PROXIMITY =
      Parameter.toggle("proximity", "A full bucket prefers peers that answer sooner", false);
  private static final Parameter<BucketPolicy> BUCKET_POLICY =
      Parameter.value(
          "bucketPolicy",
          "Whom a full bucket leaves out; the stranger unless set",
          BucketPolicy.class,
          Usual.RULE);
  private static final Parameter<EntryPolicy> ENTRY_POLICY =
      Parameter.value(
          "entryPolicy",
          "Which of two peers is a finger; the earlier unless set",
          EntryPolicy.class,
          Usual.RULE);
  private static final Parameter<Boolean> JOURNAL_RULES =
      Parameter.toggle("journalRules", "Do only what Chord's journal paper does", false);
  private static final Parameter<Double> GRACEFUL =
      Parameter.number("graceful", "Share of churn's departures that are announced", 0, 0, 1);
  private static final Parameter<Boolean> ANNOUNCE_JOINS =
      Parameter.toggle("announceJoins", "A newcomer's predecessor is told at once", true);
  private static final Parameter<Integer> CACHE =
      Parameter.integer("cache", "Further entries, for peers met in lookups", 0, 0, 1000)
          .usually(0, 50);

  private final Parameter<Integer> documents;
  private final Parameter<Integer> values;
  private final Parameter<Boolean> coldStart;
  private final Parameter<Duration> joinEvery;
  private final Parameter<Duration> quiet;
  private final Parameter<Duration> timeout;
  private final Parameter<Integer> attempts;
  private final Parameter<Boolean> iterative;
  private final Parameter<Duration> stabilizeEvery;
  private final Parameter<Duration> repairEvery;
  private final Parameter<Boolean> copySuccessors;
  private final Parameter<Boolean> updateFingers;
  private final boolean isRing;

  /**
   * Declares them for a family.
   *
   * @param live whether the defaults are those of {@code live}
   */
  public DhtSettings(OverlayFamily<?> family, boolean live) {
    isRing = family instanceof RingOverlay;
    if (!isRing && !(family instanceof Kademlia)) {
      throw new IllegalArgumentException(
          "A live DHT is Kademlia or Chord, F-Chord, Xu's Chord or MRBD, not "
              + family
              + ". For any overlay use .lookups(n).churn(…).");
    }
    String unset = live ? "" : "; none unless set";
    documents = count("documents", "Stored values whose keys the lookups seek", live ? 1000 : 0, 0);
    values =
        count("values", "Stored values that are fetched beside the lookups", live ? 0 : 100, 0);
    coldStart = Parameter.toggle("coldStart", "Peers begin with no table, and join in turn", live);
    joinEvery = time("joinEvery", "Time between joins before time 0" + unset, live ? 200 : 0, 1);
    quiet = time("quiet", "Rest before and after the duration", live ? 60_000 : 0, 0);
    timeout =
        time(
            "timeout",
            "Wait for a silent peer; the default doubles for a far one",
            isRing ? 500 : 10_000,
            1);
    attempts =
        Parameter.integer("attempts", "Times that a request is sent", isRing ? 3 : 1, 1, 20)
            .usually(1, 5);
    boolean asks = family.parameters().stream().anyMatch(p -> p.name().equals("iterative"));
    boolean said = asks && family.equals(family.with("iterative", live));
    iterative = Parameter.toggle("iterative", "The source asks each peer itself", said == live);
    stabilizeEvery =
        time("stabilizeEvery", "Mean time between a peer's rounds", live ? 10_000 : 30_000, 1);
    repairEvery =
        time(
            "repairEvery",
            "Mean time between repairs of all fingers" + unset,
            live ? 30_000 : 0,
            1);
    copySuccessors =
        Parameter.toggle("copySuccessors", "Each round copies the successor's list", live);
    updateFingers =
        Parameter.toggle("updateFingers", "A newcomer tells those whose finger it may be", live);
  }

  private static Parameter<Integer> count(String name, String meaning, int usual, int least) {
    return Parameter.integer(name, meaning, usual, least, Integer.MAX_VALUE)
        .usually(100 * least, 10_000);
  }

  private static Parameter<Duration> time(String name, String meaning, int usualMs, int leastMs) {
    return Parameter.time(name, meaning, Duration.ofMillis(usualMs), leastMs);
  }

  /** Those that the family's protocol has. */
  public Parameter<?>[] parameters() {
    return Stream.<Parameter<?>>concat(
            Stream.of(
                LOOKUPS, documents, values, WARM_UP, coldStart, joinEvery, quiet, timeout,
                attempts),
            isRing
                ? Stream.of(
                    iterative,
                    JOURNAL_RULES,
                    stabilizeEvery,
                    repairEvery,
                    GRACEFUL,
                    copySuccessors,
                    ANNOUNCE_JOINS,
                    updateFingers,
                    CACHE,
                    ENTRY_POLICY)
                : Stream.of(REFRESH_EVERY, REPUBLISH_EVERY, PROXIMITY, BUCKET_POLICY))
        .toArray(Parameter<?>[]::new);
  }

  /** The values that one workload gives them. */
  public final class Given {
    private final Tunable<?> of;
    private final Predicate<Parameter<?>> isSet;
    private final Overlay overlay;

    /** Reads them from a workload on an overlay. */
    public Given(Tunable<?> of, Predicate<Parameter<?>> isSet, Overlay overlay) {
      this.of = of;
      this.isSet = isSet;
      this.overlay = overlay;
    }

    private double ms(Parameter<Duration> time) {
      return Times.millis(of.get(time));
    }

    /** Joining and settling take round trips, so their defaults grow as the time-out's does. */
    private double stretched(Parameter<Duration> time) {
      return ms(time) * (isSet.test(time) ? 1 : slowness());
    }

    private double slowness() {
      Topology net = overlay.topology();
      int[] hosts = net.hosts();
      Rng pairs = Rng.of(0, "pairs");
      double[] rtts = new double[SAMPLED_PAIRS];
      Arrays.setAll(
          rtts,
          i -> net.rtt(hosts[pairs.nextInt(hosts.length)], hosts[pairs.nextInt(hosts.length)]));
      Arrays.sort(rtts);
      return new Timeout(500, false, 1).forRtt(rtts[SAMPLED_PAIRS / 2]) / 500;
    }

    /** The ms of rest before and after the duration. */
    public double quietMs() {
      return stretched(quiet);
    }

    /** Whether the peers fill their own tables from the first. */
    public boolean isCold() {
      return of.get(coldStart) || (isSet.test(joinEvery) && !isSet.test(coldStart));
    }

    /** About the memory of the lookups and the values, each of which has so many copies. */
    public double workBytes(int copies) {
      return 400.0 * of.get(LOOKUPS)
          + 200.0 * copies * ((double) of.get(values) + of.get(documents));
    }

    /** The phases and the work of a run whose duration has so many ms. */
    public DhtPlan plan(double length) {
      double gap = isCold() ? stretched(joinEvery) : 0;
      double rest = quietMs();
      double start = gap * overlay.size() + rest;
      double warmUp = warmUp(start > 0 && (gap > 0 || !isCold()) ? 0 : length / 10, start);
      double last = length - (rest > 0 ? 0 : Math.min(length / 10, LONGEST_TAIL));
      if (warmUp >= last) {
        throw new IllegalArgumentException(
            "warmUp must be under %s s, when the last lookup begins, but was %s. It is part of the run, so make the run longer."
                .formatted(
                    Numbers.brief(last / 1000),
                    isSet.test(WARM_UP)
                        ? Times.text(of.get(WARM_UP))
                        : Times.text(of.get(REFRESH_EVERY))
                            + ", the refreshEvery that proximity needs"));
      }
      double ready = start + warmUp;
      boolean journal = of.get(JOURNAL_RULES);
      DhtPlan.Load load =
          new DhtPlan.Load(
              of.get(LOOKUPS),
              of.get(documents),
              journal && !isSet.test(values) ? 0 : of.get(values),
              storing(gap, start, ready),
              new DhtPlan.Span(ready, start + last));
      // A leaver with values stays long enough to try a second heir.
      double notice =
          load.documents() + load.values() == 0
              ? 100
              : 2 * timeout().attempts() * stretched(timeout);
      return new DhtPlan(
          of.get(Parameter.SEED),
          isCold(),
          gap,
          start,
          load,
          of.get(GRACEFUL),
          notice,
          journal ? ms(stabilizeEvery) : 0);
    }

    /**
     * A ring hands values on as peers join. Kademlia may miss one until it republishes, so it
     * waits.
     */
    private DhtPlan.Span storing(double gap, double start, double ready) {
      double joined = start - quietMs();
      if (gap == 0) {
        return new DhtPlan.Span(ready / 2, ready * 3 / 4);
      }
      return isRing || ready == joined
          ? new DhtPlan.Span(gap, joined)
          : new DhtPlan.Span((joined + ready) / 2, (joined + 3 * ready) / 4);
    }

    /** Buckets prefer near peers only once a refresh has timed them. */
    private double warmUp(double usual, double start) {
      double settling = of.get(PROXIMITY) ? ms(REFRESH_EVERY) - start : 0;
      return isSet.test(WARM_UP) ? ms(WARM_UP) : Math.max(usual, settling);
    }

    private Timeout timeout() {
      boolean once = of.get(JOURNAL_RULES) && !isSet.test(attempts);
      return new Timeout(ms(timeout), isSet.test(timeout), once ? 1 : of.get(attempts));
    }

    /** The hooks, with the user's own policy in them. */
    public DhtHooks hooks() {
      if (of.get(PROXIMITY) && isSet.test(BUCKET_POLICY)) {
        throw new IllegalArgumentException(
            "proximity(true) is a bucket policy, so give only one of the two.");
      }
      DhtHooks hooks = new DhtHooks(overlay, isRing && !of.get(iterative));
      hooks.entryPolicy = isSet.test(ENTRY_POLICY) ? of.get(ENTRY_POLICY) : null;
      BucketPolicy builtIn = of.get(PROXIMITY) ? BucketPolicy.SLOWEST_OUT : null;
      hooks.bucketPolicy = isSet.test(BUCKET_POLICY) ? of.get(BUCKET_POLICY) : builtIn;
      return hooks;
    }

    /** The user's policy, if there is one. */
    public Object policy() {
      return isRing ? of.get(ENTRY_POLICY) : of.get(BUCKET_POLICY);
    }

    KademliaNode.Rules rules(Kademlia family, DhtHooks hooks) {
      return new KademliaNode.Rules(
          family.bucketSize(),
          family.alpha(),
          timeout(),
          of.get(REFRESH_EVERY),
          of.get(REPUBLISH_EVERY),
          hooks.bucketPolicy);
    }

    RingRules rules(RingOverlay family, RingGeometry geometry, DhtHooks hooks) {
      RingRules.Forwarding routing =
          new RingRules.Forwarding(
              of.get(iterative),
              family instanceof Chord chord && chord.routeBySuccessors(),
              20 * Math.max(ms(timeout), 500 * slowness()),
              hooks.entryPolicy,
              hooks.hopPolicy);
      RingRules.Upkeep upkeep =
          new RingRules.Upkeep(
              family.successors(),
              of.get(CACHE),
              ms(stabilizeEvery),
              ms(repairEvery),
              of.get(copySuccessors) || ms(repairEvery) > 0,
              of.get(ANNOUNCE_JOINS),
              of.get(updateFingers) || (hooks.needsUpdates && !isSet.test(updateFingers)));
      return new RingRules(geometry, timeout(), routing, upkeep, of.get(JOURNAL_RULES));
    }

    /** Notes the settings, and those of the family, that had no effect on a run. */
    public void noteIdle(DhtRun dht, Result.Builder result) {
      Idle idle = new Idle(of, result);
      OverlayFamily<?> family = overlay.family();
      double end = dht.run.time();
      idle.when(dht.run.peers.traffic.timeouts() == 0, "no peer was silent", "timeout", "attempts");
      idle.when(!isCold(), "the peers began with the overlay's tables", "joinEvery");
      if (family instanceof RingOverlay ring) {
        idle.when(!dht.anyLeft(), "no peer left under churn", "graceful");
        idle.when(!dht.anyJoined(), "no peer joined", "announceJoins", "updateFingers");
        idle.when(family instanceof Mrbd, "only repairs change MRBD's fingers", "updateFingers");
        idle.when(ring.successors() == 1, "the list holds only the successor", "copySuccessors");
        idle.when(ms(stabilizeEvery) / 2 > end, "the run ended before any round", "stabilizeEvery");
        idle.when(ms(repairEvery) > 0, "under repairEvery it is always on", "copySuccessors");
        family.idleSettings().forEach(result::note);
        Idle ofFamily = new Idle(family, result);
        ofFamily.when(true, "it applies only to structure()", "samples");
        ofFamily.when(isSet.test(iterative), "the workload has its own", "iterative");
        ofFamily.when(
            !(family instanceof Chord chord && chord.routeBySuccessors())
                && !(family instanceof Mrbd),
            "a live ring always ends at the predecessor",
            "lastHop");
      } else {
        double earliest =
            dht.plan.load().storing().from()
                + KademliaNode.EARLIEST_REPUBLISH * ms(REPUBLISH_EVERY);
        idle.when(
            !dht.anyStored() || earliest >= end,
            "no value was held for that long",
            "republishEvery");
        if (family.equals(family.with("iterative", false))) {
          result.note("iterative(false) had no effect: live Kademlia is always iterative.");
        }
      }
    }
  }
}
