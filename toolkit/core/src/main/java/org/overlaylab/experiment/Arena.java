package org.overlaylab.experiment;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.Validate;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Lookups;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.overlay.Pass;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.sim.internal.Provenance;
import org.overlaylab.topology.Topology;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Runs your schemes and the built-in ones on the same networks, peers and lookups, each at several
 * settings of its effort. Each chained call returns a new arena.
 *
 * <pre>{@code Arena.on(net).enter("Mine", mine(2), mine(8)).seeds(5).run().winners(100);}</pre>
 */
public final class Arena implements Cloneable {
  private static final int MOST_PEERS = 300;
  private static final int LOOKUPS_A_PEER = 10;
  private static final double[] USUAL_REPAIRS = {60, 30, 15};

  /** A lost lookup counts as an average one and this, the wait for one silent peer. */
  private static final double LOST_MS = 1000;

  private static final List<String> COLUMNS =
      List.of(
          "setting repair_s seed stretch control_messages success entries key_load lookup_messages hops latency_ms"
              .split(" "));

  private final Topology network;
  private String chain;
  private List<ArenaEntry> rivals = ArenaEntry.rivals();
  private List<ArenaEntry> entered = List.of();
  private int peers;
  private Churn churn = Churn.none();
  private Duration duration = Duration.ZERO;
  private double[] repairs = USUAL_REPAIRS;
  private Sweep sweep = Sweep.overSeeds(3);

  private Arena(Topology network) {
    this.network = network;
    chain = "Arena" + JavaSource.call("on", network);
    peers = Math.min(MOST_PEERS, Overlays.chord().on(network).size());
  }

  /** The built-in schemes on a network. If it is generated, each seed draws it anew. */
  public static Arena on(Topology network) {
    return new Arena(network);
  }

  /** Enters a scheme on Chord, with a pass for each setting. */
  public Arena enter(String scheme, Pass... settings) {
    Overlay chord = Overlays.chord().on(network);
    return enter(scheme, Stream.of(settings).map(chord::optimize).toArray(Overlay[]::new));
  }

  /**
   * Enters overlays with their passes, one for each setting. They get the arena's network and
   * peers.
   */
  public Arena enter(String scheme, Overlay... settings) {
    Validate.isTrue(settings.length > 0, "\"%s\" needs at least one pass or overlay.", scheme);
    Validate.isTrue(
        !scheme.isBlank() && !schemes(ArenaEntry.rivals()).contains(scheme),
        "\"%s\" is blank or names a built-in scheme. Give yours another name.",
        scheme);
    Arena next = copy("enter", Stream.concat(Stream.of(scheme), Stream.of(settings)).toArray());
    next.entered = new ArrayList<>(entered);
    for (Overlay setting : settings) {
      setting.family().on(network).optimize(setting.passes());
      next.entered.add(new ArenaEntry(scheme, setting.family(), setting.passes()));
    }
    return next;
  }

  /** Keeps only these built-in schemes, and plain Chord and Kademlia, which set the limits. */
  public Arena against(String... schemes) {
    List<String> known = schemes(ArenaEntry.rivals());
    for (String scheme : schemes) {
      Validate.isTrue(known.contains(scheme), "No scheme \"%s\". There are: %s", scheme, known);
    }
    Arena next = copy("against", (Object[]) schemes);
    List<String> kept = Stream.concat(Standings.PLAIN.stream(), Stream.of(schemes)).toList();
    next.rivals = ArenaEntry.rivals().stream().filter(e -> kept.contains(e.scheme())).toList();
    return next;
  }

  /** The number of peers, which make 10 lookups each. Unless set, one on each host, up to 300. */
  public Arena peers(int count) {
    Validate.isTrue(count > 1, "peers must be at least 2, but was %d.", count);
    Arena next = copy("peers", count);
    next.peers = count;
    return next;
  }

  /** Lets peers come and go. All who arrive are new. */
  public Arena churn(Churn model) {
    Arena next = copy("churn", model);
    next.churn = model.newcomers(true);
    return next;
  }

  /** How long the churn lasts; 10 minutes unless set. */
  public Arena duration(Duration length) {
    Validate.isTrue(length.toMillis() > 0, "duration must be above 0, but was %s.", length);
    Arena next = copy("duration", length);
    next.duration = length;
    return next;
  }

  /**
   * The periods of repair under churn; 60, 30 and 15 s unless set. Every setting runs at each, so
   * that it can spend the rest of a budget on quicker repair.
   */
  public Arena repairEvery(Duration... periods) {
    Arena next = copy("repairEvery", (Object[]) periods);
    next.repairs = Stream.of(periods).mapToDouble(period -> period.toMillis() / 1e3).toArray();
    return next;
  }

  /** The number of seeds; 3 unless set. */
  public Arena seeds(int count) {
    Arena next = copy("seeds", count);
    next.sweep = sweep.seeds(count);
    return next;
  }

  /** As {@link Sweep#firstSeed}. */
  public Arena firstSeed(int seed) {
    Arena next = copy("firstSeed", seed);
    next.sweep = sweep.firstSeed(seed);
    return next;
  }

  /** As {@link Sweep#store}. */
  public Arena store(Path folder) {
    Arena next = copy("store", folder);
    next.sweep = sweep.store(folder);
    next.chain = chain;
    return next;
  }

  /**
   * Runs every setting. A built-in scheme that cannot run here is left out, and a note names it.
   */
  public Standings run() {
    boolean churns = !churn.equals(Churn.none());
    Validate.isTrue(
        churns || (duration.isZero() && Arrays.equals(repairs, USUAL_REPAIRS)),
        "duration(…) and repairEvery(…) need churn(…).");
    List<ArenaEntry> unfit = rivals.stream().filter(entry -> !entry.runsOn(network)).toList();
    Map<String, String> schemeOf = new LinkedHashMap<>();
    Sweep all = sweep.and("setting");
    for (ArenaEntry entry : Stream.concat(entered.stream(), rivals.stream()).toList()) {
      if (!unfit.contains(entry)) {
        // Two lambdas may print alike.
        String label = entry.label();
        for (int twin = 2; schemeOf.putIfAbsent(label, entry.scheme()) != null; twin++) {
          label = entry.label() + " #" + twin;
        }
        all = all.level(label, lookups(entry));
      }
    }
    Table runs =
        churns
            ? all.and("repair_s", repairs).run(Arena::repaired)
            : all.run(p -> p.get("setting", Lookups.class).reseed(p.seed()));
    List<String> notes =
        schemes(unfit).stream()
            .map(scheme -> scheme + " is left out, since this network has no physical paths.")
            .toList();
    notes.forEach(Notes::say);
    Stream<String> schemes = runs.stringColumn("setting").asList().stream().map(schemeOf::get);
    Table rows = columns(runs).insertColumn(0, StringColumn.create("scheme", schemes));
    Provenance origin = Provenance.of(runs).noting(notes).madeBy(chain + ".run().table()");
    List<String> factors = rows.columnNames().subList(0, rows.columnIndex("seed"));
    return Standings.of(
        origin
            .varying(origin.rows(), factors)
            .measuring(List.of(Standings.COST, Standings.SCORE))
            .stamp(rows));
  }

  private Table columns(Table runs) {
    Table rows = Table.create("The arena");
    COLUMNS.stream().filter(runs::containsColumn).map(runs::column).forEach(rows::addColumns);
    DoubleColumn lost = runs.doubleColumn("success").multiply(-1).add(1);
    DoubleColumn longer = lost.multiply(LOST_MS).divide(runs.doubleColumn("latency_ms")).add(1);
    return rows.addColumns(
        runs.doubleColumn("control_messages").divide(peers).setName(Standings.COST),
        runs.doubleColumn("stretch").multiply(longer).setName(Standings.SCORE));
  }

  private Lookups lookups(ArenaEntry entry) {
    Lookups lookups =
        entry
            .family()
            .nodes(peers)
            .on(network)
            .optimize(entry.passes())
            .optimize(new ArenaCensus())
            .lookups(Math.multiplyExact(LOOKUPS_A_PEER, peers))
            .churn(churn);
    return duration.isZero() ? lookups : lookups.duration(duration);
  }

  private static Lookups repaired(Point point) {
    Duration period = Duration.ofMillis(Math.round(1e3 * point.get("repair_s")));
    return point.get("setting", Lookups.class).repairEvery(period).reseed(point.seed());
  }

  private static List<String> schemes(List<ArenaEntry> entries) {
    return entries.stream().map(ArenaEntry::scheme).distinct().toList();
  }

  private Arena copy(String call, Object... arguments) {
    try {
      Arena copy = (Arena) clone();
      copy.chain = chain + JavaSource.call(call, arguments);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** The Java that rebuilds it. */
  @Override
  public String toString() {
    return chain;
  }
}
