package org.overlaylab.pass.vns;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.overlaylab.overlay.Need;
import org.overlaylab.overlay.Pass;
import org.overlaylab.overlay.Run;
import org.overlaylab.overlay.mesh.internal.GraphShape;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Tunable;
import org.overlaylab.sim.internal.Notes;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/**
 * Virtual node switching (Yuan, Li and Chen, "Enhance overlay's performance with VNS"). Each host
 * runs a secondary node at a random position beside its primary one. Both time the queries that
 * they see, and the secondary takes over if it does better. It suits the mesh and every structured
 * overlay, and ends before the workload begins. A round costs {@link #queries} floods on a mesh,
 * and twice that many lookups for each host elsewhere. All of them count as control messages.
 *
 * <p>It reports {@code operations} (switches), {@code degree}, {@code connectivity}, {@code
 * awaited_queries}, {@code lost_queries}, {@code lost_keys}, {@code handover_ms} and the table
 * {@code switches}. On a mesh it also splits its cost into {@code query_messages}, which users
 * would send anyway, {@code duplicate_messages}, {@code upkeep_messages} and {@code
 * switch_messages}; and the tables {@code rounds}, {@code operations} and {@code history} follow
 * the latency and scope of 16 floods, which are not counted.
 */
public final class Vns extends Tunable<Vns> implements Pass {
  private static final Parameter<Integer> ROUNDS =
      Parameter.integer("rounds", "Periods of collection", 10, 0, 100_000).usually(0, 40);
  private static final Parameter<Double> MIN_DIFF =
      Parameter.number("minDiff", "Lead that a secondary needs, MIN_DIFF, ms", 0, 0, 1e9)
          .usually(0, 50);
  private static final Parameter<Integer> QUERIES =
      Parameter.integer("queries", "Queries that a node sees in a round", 32, 1, 1_000_000)
          .usually(8, 64);
  private static final Parameter<Duration> PERIOD =
      Parameter.time("period", "Length of a round", Duration.ofSeconds(10), 1);
  private static final Parameter<Integer> KEYS =
      Parameter.integer("keys", "Keys that each host publishes", 2, 0, 10_000).usually(0, 20);
  private static final Parameter<Boolean> RELAY =
      Parameter.toggle("relay", "Secondaries forward floods too", true);
  private static final Parameter<Boolean> SUMMED =
      Parameter.toggle("summed", "ARTT is the LLT's sum, as printed", false);
  private static final Parameter<Boolean> IMPLICIT_WEIGHT =
      Parameter.toggle("implicitWeight", "The weight u rests on the new VAL, as printed", false);
  private static final Parameter<Boolean> STILL =
      Parameter.toggle("still", "Nobody moves, and the queries repeat", false);

  private static final int LOOKUPS_A_ROUND = 16;
  private static final double BYTES_A_HOST = 1200;
  private static final double BYTES_A_LINK = 120;
  private static final double BYTES_A_KEY = 64;

  /** As {@code Passes.vns()}. */
  public Vns() {
    super(
        "Passes.vns()",
        ROUNDS,
        MIN_DIFF,
        QUERIES,
        PERIOD,
        KEYS,
        RELAY,
        SUMMED,
        IMPLICIT_WEIGHT,
        STILL);
  }

  /** The periods of collection; 10 unless set. */
  public Vns rounds(int count) {
    return with(ROUNDS, count);
  }

  /** The lead in ms that a secondary needs, MIN_DIFF. The paper gives no value; 0 unless set. */
  public Vns minDiff(double ms) {
    return with(MIN_DIFF, ms);
  }

  /**
   * The floods of a round in a whole mesh, 32 unless set; or each host's lookups, 16 unless set. A
   * host collects for further rounds until both its nodes have seen more than they have neighbours.
   */
  public Vns queries(int count) {
    return with(QUERIES, count);
  }

  /** The time over which a round's queries are sent; 10 s unless set. It sets how many are open. */
  public Vns period(Duration length) {
    return with(PERIOD, length);
  }

  /** The keys that each host publishes, and must publish again in a switch; 2 unless set. */
  public Vns keys(int count) {
    return with(KEYS, count);
  }

  /** Whether secondaries in a mesh forward floods, as they do unless set, or only listen. */
  public Vns relay(boolean forward) {
    return with(RELAY, forward);
  }

  /** Takes ARTT as the sum of the latencies, as the paper prints it, and not as their mean. */
  public Vns summed(boolean asPrinted) {
    return with(SUMMED, asPrinted);
  }

  /** Solves u = ARTT / (ARTT + VAL) with the new VAL, as the paper prints it, not the old one. */
  public Vns implicitWeight(boolean asPrinted) {
    return with(IMPLICIT_WEIGHT, asPrinted);
  }

  /**
   * The setting of the paper's theorem, for a mesh: each host keeps the best position that it has
   * seen but never moves there, secondaries only listen, and every round has the same queries. With
   * as many {@link #queries} as hosts, the measurements are exact.
   */
  public Vns still(boolean frozen) {
    return with(STILL, frozen);
  }

  @Override
  public Set<Need> needs() {
    return get(STILL) ? Set.of(Need.MESH) : Set.of();
  }

  @Override
  public double bytesAPeer(int peers, double links) {
    return BYTES_A_HOST + BYTES_A_KEY * get(KEYS) + BYTES_A_LINK * links;
  }

  @Override
  public void apply(Run run) {
    apply(run, EnumSet.allOf(Handover.Step.class));
  }

  /** With only some steps of the hand-over, so that tests can show what each one saves. */
  void apply(Run run, Set<Handover.Step> steps) {
    int hosts = run.size();
    Handover handover = new Handover(hosts, get(KEYS), (double) get(PERIOD).toMillis(), steps);
    Positions positions =
        run.has(Need.MESH)
            ? new MeshPositions(run, handover, get(QUERIES), get(RELAY) && !get(STILL), get(STILL))
            : new IdPositions(run, handover, isSet(QUERIES) ? get(QUERIES) : LOOKUPS_A_ROUND);
    Latencies latencies = new Latencies(hosts, get(SUMMED), get(IMPLICIT_WEIGHT), get(STILL));
    int[] judged = new int[get(ROUNDS)];
    int[] switched = new int[get(ROUNDS)];
    boolean formulasMattered = false;
    int[] due = IntStream.range(0, hosts).toArray();
    for (int round = 0; round < get(ROUNDS); round++) {
      positions.drawSecondaries(due);
      positions.collect(latencies);
      due =
          IntStream.of(run.random().permutation(hosts))
              .filter(host -> latencies.areComplete(host, positions::neighborCount))
              .toArray();
      formulasMattered |=
          IntStream.of(due)
              .anyMatch(
                  host -> isBetter(latencies.diff(host)) != isBetter(latencies.defaultDiff(host)));
      int[] switching = decide(due, latencies);
      positions.switchOver(switching);
      judged[round] = due.length;
      switched[round] = switching.length;
    }
    run.report("operations", () -> get(STILL) ? 0 : IntStream.of(switched).asDoubleStream().sum());
    GraphShape.report(run);
    handover.report(run);
    run.reportTable("switches", () -> switches(judged, switched));
    idleSettings(run, IntStream.of(switched).anyMatch(count -> count > 0), formulasMattered)
        .forEach(run::note);
    if (judged.length > 0 && IntStream.of(judged).allMatch(count -> count == 0)) {
      run.note(
          "No host timed more queries than it has neighbours. Give VNS more queries or rounds.");
    }
    run.afterRepair(
        () -> run.note("VNS ended before the lookups began, and did not answer churn."));
  }

  private List<String> idleSettings(Run run, boolean anySwitched, boolean formulasMattered) {
    if (get(ROUNDS) == 0) {
      String[] others =
          parameters().stream()
              .filter(p -> !p.equals(ROUNDS))
              .map(Parameter::name)
              .toArray(String[]::new);
      return Notes.idle(this, "VNS ran for no rounds", others);
    }
    List<String> notes = new ArrayList<>();
    if (!run.has(Need.MESH)) {
      notes.addAll(Notes.idle(this, "only a mesh has floods to relay", RELAY.name()));
    }
    if (get(STILL)) {
      notes.addAll(Notes.idle(this, "in a still network secondaries only listen", RELAY.name()));
    }
    if (!formulasMattered) {
      notes.addAll(
          Notes.idle(this, "it changed no decision", SUMMED.name(), IMPLICIT_WEIGHT.name()));
    }
    if (get(STILL) || !anySwitched) {
      notes.addAll(Notes.idle(this, "no host switched", PERIOD.name(), KEYS.name()));
    }
    return notes;
  }

  /** The paper's rule: a host switches if VAL(primary) − VAL(secondary) > MIN_DIFF. */
  private boolean isBetter(double diff) {
    return diff > get(MIN_DIFF);
  }

  private int[] decide(int[] hosts, Latencies latencies) {
    IntStream.Builder switching = IntStream.builder();
    for (int host : hosts) {
      boolean better = isBetter(latencies.diff(host));
      latencies.startPeriod(host, better);
      if (better) {
        switching.add(host);
      }
    }
    return switching.build().toArray();
  }

  private static Table switches(int[] judged, int[] switched) {
    return Table.create(
        IntColumn.indexColumn("round", judged.length, 1),
        IntColumn.create("judged", judged),
        IntColumn.create("switched", switched),
        DoubleColumn.create(
            "switch_share",
            IntStream.range(0, judged.length).mapToDouble(i -> (double) switched[i] / judged[i])));
  }
}
