package org.overlaylab.pass.ltm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.shortestpath.FloydWarshallShortestPaths;
import org.jgrapht.alg.spanning.KruskalMinimumSpanningTree;
import org.junit.jupiter.api.Test;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.overlay.Run;
import org.overlaylab.overlay.internal.Omniscient;
import org.overlaylab.overlay.mesh.internal.History;
import org.overlaylab.pass.Passes;
import org.overlaylab.pass.ltm.Ltm.Rules;
import org.overlaylab.sim.Result;
import org.overlaylab.topology.Topologies;
import tech.tablesaw.api.Table;

class LtmTest {
  private static Overlay mesh(int peers, long seed) {
    return Overlays.mesh().seed(seed).on(Topologies.plane().nodes(peers).seed(seed).build());
  }

  /** Applies the rules to a small mesh with just these links, and checks what they did. */
  private static Result afterDetector(
      int peers, long seed, Rules rules, boolean paired, int[][] links, Check check) {
    return mesh(peers, seed)
        .optimize(
            run -> {
              IntStream.range(0, peers).forEach(run.mesh()::isolate);
              for (int[] link : links) {
                run.mesh().link(link[0], link[1]);
              }
              rules(run, rules, paired).detect(0);
              check.on(Omniscient.view(run));
            })
        .lookups(1)
        .run();
  }

  private static Matching rules(Run run, Rules rules, boolean paired) {
    return rules == Rules.ORIGINAL
        ? new OriginalMatching(run, new History(run), paired, 1)
        : new GreedyMatching(run, new History(run), paired, 1);
  }

  private interface Check {
    void on(Run run);
  }

  private static int[] slowest(Run run, int[][] links) {
    int[] slowest = links[0];
    for (int[] link : links) {
      slowest = run.delay(link[0], link[1]) > run.delay(slowest[0], slowest[1]) ? link : slowest;
    }
    return slowest;
  }

  @Property(seed = "1", tries = 30)
  void aTriangleLosesItsSlowestLink(@ForAll long seed, @ForAll Rules rules) {
    int[][] links = {{0, 1}, {1, 2}, {0, 2}};
    Result result =
        afterDetector(
            3,
            seed,
            rules,
            false,
            links,
            run -> {
              for (int[] link : links) {
                assertThat(run.mesh().linked(link[0], link[1]))
                    .isEqualTo(link != slowest(run, links));
              }
            });
    // Two copies in each hop, and the cut.
    assertThat(result.metric("control_messages")).isEqualTo(5);
  }

  @Property(seed = "1", tries = 30)
  void inASquareTheReceiverCutsOnlyItsOwnLinks(@ForAll long seed, @ForAll Rules rules) {
    int[][] links = {{0, 1}, {0, 2}, {1, 3}, {2, 3}};
    afterDetector(
        4,
        seed,
        rules,
        false,
        links,
        run -> {
          for (int[] link : links) {
            boolean cut = link == slowest(run, links) && link[1] == 3;
            assertThat(run.mesh().linked(link[0], link[1])).isEqualTo(!cut);
          }
        });
  }

  @Property(seed = "1", tries = 40)
  void aLoneCopyLeadsToALinkUnlessThatIsSlowest(
      @ForAll long seed, @ForAll Rules rules, @ForAll boolean paired) {
    int[][] triangle = {{0, 1}, {1, 2}, {0, 2}};
    afterDetector(
        3,
        seed,
        rules,
        paired,
        new int[][] {triangle[0], triangle[1]},
        run -> {
          for (int[] link : triangle) {
            boolean absent = link == slowest(run, triangle) && (paired || link == triangle[2]);
            assertThat(run.mesh().linked(link[0], link[1])).isEqualTo(!absent);
          }
        });
  }

  @Property(seed = "1", tries = 40)
  void itKeepsTheMeshConnectedAndItsSpanningTreeNoLonger(
      @ForAll @IntRange(min = 1, max = 50) int peers,
      @ForAll Rules rules,
      @ForAll boolean paired,
      @ForAll long seed) {
    Overlay plain = mesh(peers, seed);
    Overlay matched = plain.optimize(Passes.ltm().rounds(4).rules(rules).keepDegree(paired));
    var before = plain.graph();
    var after = matched.graph();
    assertThat(new ConnectivityInspector<>(after).isConnected()).isTrue();
    assertThat(new KruskalMinimumSpanningTree<>(after).getSpanningTree().getWeight())
        .isLessThanOrEqualTo(
            new KruskalMinimumSpanningTree<>(before).getSpanningTree().getWeight() + 1e-9);
    if (paired) {
      assertThat(after.edgeSet()).hasSameSizeAs(before.edgeSet());
    }
    Result result = matched.lookups(1).run();
    assertThat(result.metric("connectivity")).isEqualTo(1);
    assertThat(result.metric("degree")).isEqualTo((double) after.edgeSet().size() / peers);
  }

  @Property(seed = "1", tries = 30)
  void byTheOriginalRulesOneDetectorCostsAPeerAtMostOneLink(@ForAll long seed) {
    // Peer 1 gets five copies.
    int[][] links =
        IntStream.range(0, 10).mapToObj(i -> new int[] {i % 2, 2 + i / 2}).toArray(int[][]::new);
    afterDetector(
        7,
        seed,
        Rules.ORIGINAL,
        false,
        links,
        run -> assertThat(run.mesh().degree(1)).isBetween(4, 5));
  }

  @Test
  void aCutterNeverLinksAgainAndTheOtherEndOnlyAfterFiftySeconds() {
    mesh(3, 1)
        .optimize(
            run -> {
              int[] far = slowest(run, new int[][] {{0, 1}, {1, 2}, {0, 2}});
              int cutter = 3 - far[0] - far[1];
              int other = far[0];
              int[] vias = {far[1]};
              Matching matching = rules(run, Rules.ORIGINAL, false);
              matching.cut(cutter, other);
              // Three peers send a detector every 10 s between them.
              for (int second = 0; second <= 70; second += 10) {
                run.mesh().link(cutter, far[1]);
                run.mesh().link(other, far[1]);
                matching.receive(cutter, other, vias);
                assertThat(run.mesh().linked(cutter, other)).isFalse();
                matching.receive(other, cutter, vias);
                assertThat(run.mesh().linked(cutter, other)).isEqualTo(second >= 50);
                IntStream.range(0, 3).forEach(run.mesh()::isolate);
                matching.detect(0);
              }
            })
        .graph();
  }

  /** LTM's authors report about 62% less response time on power-law networks. */
  @Test
  void theOriginalRulesGainAboutWhatTheirAuthorsReport() {
    Table rounds =
        Overlays.mesh()
            .nodes(300)
            .on(Topologies.barabasiAlbert().nodes(800).build())
            .optimize(Passes.ltm().rules(Rules.ORIGINAL).keepDegree(false).rounds(3))
            .lookups(1)
            .run()
            .table("rounds");
    var latency = rounds.doubleColumn("latency_ms");
    assertThat(1 - latency.getDouble(3) / latency.getDouble(0)).isCloseTo(0.62, within(0.1));
  }

  @Test
  void theHistoryHasTheRowsOfBothTablesInOrder() {
    Result result = mesh(40, 1).optimize(Passes.ltm().rounds(3)).lookups(1).run();
    Table history = result.table("history");
    var endsRound = history.booleanColumn("ends_round");
    assertThat(history.longColumn("operations").asList()).isSorted();
    assertThat(
            history.where(endsRound.isTrue()).rejectColumns("ends_round").write().toString("csv"))
        .isEqualTo(result.table("rounds").write().toString("csv"));
    assertThat(
            history.where(endsRound.isFalse()).rejectColumns("ends_round").write().toString("csv"))
        .isEqualTo(result.table("operations").dropRows(0).write().toString("csv"));
  }

  @Test
  void noCutLeavesAPeerBelowTheLeastDegree() {
    var before = mesh(100, 1).graph();
    var after = mesh(100, 1).optimize(Passes.ltm().minDegree(4)).graph();
    for (int peer : after.vertexSet()) {
      assertThat(after.outDegreeOf(peer))
          .isGreaterThanOrEqualTo(Math.min(4, before.outDegreeOf(peer)));
    }
  }

  @Test
  void eachRowOfTheHistoryIsTheMeshOfThatRound() {
    Result result =
        mesh(16, 2).optimize(Passes.ltm().rounds(3)).optimize(Passes.idSwap()).lookups(1).run();
    Table rounds = result.table("rounds");
    for (int round = 0; round <= 3; round++) {
      Overlay then = mesh(16, 2).optimize(Passes.ltm().rounds(round));
      var paths = new FloydWarshallShortestPaths<>(then.graph());
      double mean =
          IntStream.range(0, 256).mapToDouble(i -> paths.getPathWeight(i / 16, i % 16)).sum() / 256;
      assertThat(rounds.doubleColumn("latency_ms").getDouble(round)).isCloseTo(mean, within(1e-9));
      assertThat(rounds.longColumn("control_messages").getDouble(round))
          .isEqualTo(then.lookups(1).run().metric("control_messages"));
    }
    assertThat(result.table("operations").longColumn("operations").asList())
        .startsWith(0L, 10L, 15L, 20L);
  }

  @Test
  void itHalvesTheLatencyOnAPlane() {
    double plain = mesh(300, 1).lookups(300).run().metric("latency_ms");
    assertThat(mesh(300, 1).optimize(Passes.ltm()).lookups(300).run().metric("latency_ms"))
        .isLessThan(0.55 * plain);
  }

  @Test
  void underChurnItGoesOnAndLinksToNoAbsentPeer() {
    List<Integer> linksOfTheAbsent = new ArrayList<>();
    Overlay watched =
        mesh(100, 1)
            .optimize(Passes.ltm())
            .optimize(
                run ->
                    run.afterRepair(
                        () ->
                            IntStream.range(0, 100)
                                .filter(peer -> !run.isUp(peer))
                                .forEach(peer -> linksOfTheAbsent.add(run.mesh().degree(peer)))));
    Result churned =
        watched
            .lookups(50)
            .churn(Churn.exponential(Duration.ofMinutes(5), Duration.ofMinutes(2)))
            .run();
    assertThat(linksOfTheAbsent).isNotEmpty().containsOnly(0);
    assertThat(churned.metric("operations"))
        .isGreaterThan(watched.lookups(50).run().metric("operations"));
  }

  @Test
  void itNeedsAMesh() {
    Overlay chord = Overlays.chord().on(Topologies.plane().nodes(5).build());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> chord.optimize(Passes.ltm()))
        .withMessageContaining("mesh links");
  }
}
