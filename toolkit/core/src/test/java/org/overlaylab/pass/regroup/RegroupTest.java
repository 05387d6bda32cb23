package org.overlaylab.pass.regroup;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.overlaylab.overlay.Candidates;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.EntryChoice;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.overlay.Pass;
import org.overlaylab.overlay.Run;
import org.overlaylab.overlay.internal.Omniscient;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Result;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;

class RegroupTest {
  private static final Topology PLANE = Topologies.plane().nodes(200).build();
  private static final Overlay CHORD = Overlays.chord().on(PLANE);
  private static final Regroup IDS_ONLY = Passes.regroup().rounds(0);
  private static final Churn CHURN =
      Churn.exponential(Duration.ofMinutes(5), Duration.ofMinutes(1));

  private static Run built(Overlay overlay) {
    List<Run> runs = new ArrayList<>();
    overlay.optimize(Passes.oracle(runs::add)).lookups(1).run();
    return runs.get(0);
  }

  private static double metric(Overlay overlay, String name) {
    return overlay.lookups(1000).run().metric(name);
  }

  private static int[] hosts(Run run) {
    return IntStream.range(0, run.size()).map(run::host).toArray();
  }

  private static Topology matrix(int size, ToDoubleBiFunction<Integer, Integer> rtt) {
    double[][] rtts = new double[size][size];
    for (int row = 0; row < size; row++) {
      int from = row;
      Arrays.setAll(rtts[row], to -> from == to ? 0 : rtt.applyAsDouble(from, to));
    }
    return Topologies.matrix(rtts).build();
  }

  @Property(seed = "1", tries = 20)
  void onlyTheHostsChangePlacesAndNoMoreThanMay(
      @ForAll @IntRange(min = 1, max = 200) int peers,
      @ForAll @IntRange(min = 2, max = 12) int pivots,
      @ForAll @DoubleRange(max = 1) double movers,
      @ForAll long seed) {
    Overlay plain = Overlays.chord().nodes(peers).seed(seed).on(PLANE);
    Overlay regrouped = plain.optimize(IDS_ONLY.pivots(pivots).movers(movers));
    Run before = built(plain);
    Run after = built(regrouped);
    assertThat(hosts(after)).containsExactlyInAnyOrder(hosts(before));
    for (int peer = 0; peer < peers; peer++) {
      assertThat(after.id(peer)).isEqualTo(before.id(peer));
      assertThat(after.neighbors(peer)).isEqualTo(before.neighbors(peer));
    }
    long moved = IntStream.range(0, peers).filter(p -> before.host(p) != after.host(p)).count();
    assertThat(metric(regrouped, "moves")).isEqualTo((double) moved);
    assertThat(moved).isLessThanOrEqualTo(Math.round(movers * peers));
  }

  /** The shortest tour of points in convex position follows their hull. */
  @Property(seed = "1", tries = 10)
  void hostsOnACircleTakeIdsInItsOrder(@ForAll long seed) {
    int size = 24;
    Topology circle = matrix(size, (a, b) -> 100 * Math.sin(Math.PI * Math.abs(a - b) / size));
    int[] hosts =
        hosts(built(Overlays.chord().seed(seed).on(circle).optimize(IDS_ONLY.pivots(size))));
    for (int peer = 0; peer < size; peer++) {
      assertThat(Math.floorMod(hosts[peer] - hosts[(peer + 1) % size], size)).isIn(1, size - 1);
    }
  }

  @Property(seed = "1", tries = 10)
  void eachOfTwoContinentsGetsOneArcOfTheRing(@ForAll long seed) {
    Topology two = matrix(120, (a, b) -> (a % 2 == b % 2 ? 10 : 200) + Math.abs(a - b) / 100.0);
    int[] hosts = hosts(built(Overlays.chord().seed(seed).on(two).optimize(IDS_ONLY.pivots(12))));
    assertThat(IntStream.range(0, 120).filter(p -> hosts[p] % 2 != hosts[(p + 1) % 120] % 2))
        .hasSize(2);
  }

  @Test
  void oneGroupPaysForItsLookupsReportsProbesAndMoves() {
    int size = 10;
    Overlay plain = Overlays.chord().nodes(size).on(PLANE);
    Overlay regrouped = plain.optimize(IDS_ONLY.pivots(size));
    Run before = built(plain);
    Run after = built(regrouped);
    Pass findLeader = run -> IntStream.range(0, size).forEach(peer -> run.query(peer, 0));
    long questions =
        IntStream.range(0, size)
            .flatMap(
                p ->
                    IntStream.concat(
                        IntStream.of(p),
                        IntStream.concat(
                                Arrays.stream(before.neighbors(p)),
                                IntStream.rangeClosed(1, 8).map(i -> (p + i) % size))
                            .distinct()))
            .filter(peer -> before.host(peer) != after.host(peer))
            .count();
    assertThat(metric(regrouped, "control_messages"))
        .isEqualTo(
            metric(plain.optimize(findLeader), "control_messages")
                + 3 * size
                + size * (size - 1)
                + 2 * questions);
  }

  @Test
  void costStaysLogarithmicWhereDelaysHaveNoStructure() {
    int size = 1000;
    Topology star = matrix(size, (a, b) -> 1 + (a + b) / 7.0);
    Overlay crowded = Overlays.chord().nodes(size).on(matrix(2, (a, b) -> 50));
    // At most 20 levels of 4 probes and 2 messages, and then a lookup and a table of about 11.
    for (Overlay plain : List.of(Overlays.chord().on(star), crowded)) {
      assertThat(metric(plain.optimize(IDS_ONLY.pivots(4)), "control_messages") / size)
          .isLessThan(20 * 10 + 50);
    }
  }

  @Test
  void aFurtherRoundNeverLengthensAFingerAndShortensSome() {
    Run fewer = built(CHORD.optimize(Passes.regroup().rounds(1)));
    Run more = built(CHORD.optimize(Passes.regroup().rounds(2)));
    int shortened = 0;
    for (int peer = 0; peer < fewer.size(); peer++) {
      for (int entry : fewer.neighbors(peer)) {
        assertThat(finger(more, peer, entry)).isLessThanOrEqualTo(finger(fewer, peer, entry));
        shortened += finger(more, peer, entry) < finger(fewer, peer, entry) ? 1 : 0;
      }
    }
    assertThat(shortened).isGreaterThan(fewer.size() / 2);
  }

  /** The delay to the peer's nearest entry in the interval in which the other lies. */
  private static double finger(Run run, int peer, int other) {
    long interval = Long.highestOneBit(Ids.clockwise(run.id(peer), run.id(other)));
    return Arrays.stream(run.neighbors(peer))
        .filter(entry -> Long.highestOneBit(Ids.clockwise(run.id(peer), run.id(entry))) == interval)
        .mapToDouble(entry -> run.delay(peer, entry))
        .min()
        .orElseThrow();
  }

  @Test
  void itSeesNoFreeDelayNoNetworkAndNoListOfCandidates() {
    Pass blindfolded = run -> Passes.regroup().apply(blindfold(run));
    Result result = CHORD.optimize(blindfolded).lookups(500).churn(CHURN.newcomers(true)).run();
    assertThat(result.metric("success")).isGreaterThan(0.95);
    assertThat(result.metric("moves")).isPositive();
  }

  private static Run blindfold(Run run) {
    return (Run)
        Proxy.newProxyInstance(
            Run.class.getClassLoader(),
            new Class<?>[] {Run.class, Omniscient.class},
            (proxy, method, arguments) -> {
              if (method.getName().equals("omniscient")) {
                return blindfold(Omniscient.view(run));
              }
              assertThat(method.getName()).isNotIn("delay", "topology");
              if (arguments != null && arguments[0] instanceof EntryChoice choice) {
                arguments[0] = (EntryChoice) (peer, all) -> choice.choose(peer, new FirstOnly(all));
              }
              return method.invoke(run, arguments);
            });
  }

  private record FirstOnly(Candidates all) implements Candidates {
    @Override
    public int size() {
      throw new AssertionError("A peer cannot count the candidates.");
    }

    @Override
    public int get(int index) {
      assertThat(index).isZero();
      return all.get(0);
    }

    @Override
    public boolean contains(int peer) {
      return all.contains(peer);
    }
  }

  @Test
  void newcomersThatFindTheirPlaceKeepMuchOfTheGain() {
    Overlay regrouped = CHORD.optimize(IDS_ONLY);
    Pass unplaced = run -> run.placeNewcomers(peer -> run.random().nextLong());
    assertThat(gapToSuccessor(regrouped))
        .isLessThan(0.6 * gapToSuccessor(regrouped.optimize(unplaced)));
  }

  /** The mean delay from a peer to its successor, after two sessions' turnover. */
  private static double gapToSuccessor(Overlay overlay) {
    Pass gauge =
        run ->
            run.report(
                "gap",
                () ->
                    IntStream.range(0, run.size())
                        .filter(run::isUp)
                        .mapToDouble(peer -> run.delay(peer, run.owner(run.id(peer) + 1)))
                        .average()
                        .orElseThrow());
    return overlay
        .optimize(Passes.oracle(gauge))
        .lookups(10)
        .churn(CHURN.newcomers(true))
        .run()
        .metric("gap");
  }

  @Test
  void everyDistanceThatItUsesIsPaidFor() {
    long[] asked = {0};
    Regroup free =
        Passes.regroup()
            .estimator(
                (peers, probes, random) -> {
                  Run plain = built(CHORD);
                  return (a, b) -> {
                    asked[0]++;
                    return plain.delay(a, b) + plain.delay(b, a);
                  };
                });
    Result unpaid = CHORD.optimize(free).lookups(500).churn(CHURN).run();
    Result paid = CHORD.optimize(Passes.regroup()).lookups(500).churn(CHURN).run();
    assertThat(paid.metric("latency_ms")).isEqualTo(unpaid.metric("latency_ms"));
    assertThat(paid.metric("control_messages") - unpaid.metric("control_messages"))
        .isPositive()
        .isEqualTo(2.0 * asked[0]);
  }

  @Test
  void bucketsStayFull() {
    Overlay kademlia = Overlays.kademlia().bucketSize(3).on(PLANE);
    assertThat(kademlia.optimize(Passes.regroup()).graph().edgeSet())
        .hasSameSizeAs(kademlia.graph().edgeSet());
  }

  @Test
  void eachStepHelpsAndBothBeatTheBestChoiceOfEntries() {
    double plain = metric(CHORD, "stretch");
    double both = metric(CHORD.optimize(Passes.regroup()), "stretch");
    assertThat(metric(CHORD.optimize(IDS_ONLY), "stretch")).isStrictlyBetween(both, plain);
    assertThat(metric(CHORD.optimize(Passes.regroup().movers(0)), "stretch"))
        .isStrictlyBetween(both, plain);
    assertThat(metric(CHORD.optimize(Passes.pns().samples(200)), "stretch")).isGreaterThan(both);
  }
}
