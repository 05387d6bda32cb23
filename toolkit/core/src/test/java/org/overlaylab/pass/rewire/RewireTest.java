package org.overlaylab.pass.rewire;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.junit.jupiter.api.Test;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.overlay.mesh.Flood;
import org.overlaylab.overlay.mesh.Mesh;
import org.overlaylab.overlay.mesh.internal.History;
import org.overlaylab.pass.Passes;
import org.overlaylab.proximity.Estimators;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import org.overlaylab.topology.Topologies;
import org.overlaylab.workload.broadcast.Broadcasts;

class RewireTest {
  private static final Overlay MESH =
      Overlays.mesh().degree(16).on(Topologies.plane().nodes(150).side(300).build());

  private static Result flood(Overlay overlay) {
    return overlay.broadcast(Broadcasts.flood()).run();
  }

  @Test
  void perigeeSpeedsUpAFloodWithAsManyLinksAndPaysForEveryBlock() {
    Result learnt = flood(MESH.optimize(Passes.perigee().rounds(10).validation(Duration.ZERO)));
    Result plain = flood(MESH);
    assertThat(learnt.metric("latency_ms")).isLessThan(0.9 * plain.metric("latency_ms"));
    assertThat(learnt.metric("degree")).isEqualTo(16);
    assertThat(learnt.metric("messages")).isEqualTo(plain.metric("messages"));
    assertThat(learnt.metric("observations")).isEqualTo(10 * 100 * (150 * 16 - 149));
    // Two links a peer and round, each with a greeting and a farewell.
    assertThat(learnt.metric("control_messages") - learnt.metric("observations"))
        .isBetween(0.95 * 10 * 150 * 2 * 4, 1.1 * 10 * 150 * 2 * 4);
    assertThat(flood(MESH.optimize(Passes.perigee().rounds(0))).notes())
        .anyMatch(note -> note.contains("changed no link"));
  }

  @Test
  void everyLinkHasOneDiallerAndAFullPeerRefusesMore() {
    MESH.optimize(
            run -> {
              Dialled dialled = new Dialled(run.mesh(), new History(run), run.random());
              var own = IntStream.range(0, 150).map(p -> dialled.of(p).length).summaryStatistics();
              assertThat(own.getSum()).isEqualTo(150 * 8);
              assertThat(own.getMin()).isGreaterThanOrEqualTo(4);
              int stranger =
                  IntStream.range(1, 150)
                      .filter(p -> !run.mesh().linked(0, p))
                      .findFirst()
                      .orElseThrow();
              int inbound = run.mesh().degree(stranger) - dialled.of(stranger).length;
              assertThat(dialled.move(0, dialled.of(0)[0], stranger, inbound)).isFalse();
              assertThat(dialled.move(0, dialled.of(0)[0], stranger, inbound + 1)).isTrue();
            })
        .hosts();
  }

  @Test
  void blocksArriveAsInTheMeshsOwnFloodWithTiesOrWithout() {
    Rng random = Rng.of(1, "links");
    int size = 120;
    double[] places = IntStream.range(0, size).mapToDouble(i -> random.uniform(0, 100)).toArray();
    List<Mesh.Delays> networks =
        List.of(
            (from, to) -> 50 + Math.abs(places[from] - 0.9 * places[to]),
            (from, to) -> Math.pow(places[from] * places[to], 2),
            (from, to) -> (from + to) % 3,
            (from, to) -> to % 7 == 0 ? Double.POSITIVE_INFINITY : places[from] + places[to]);
    for (Mesh.Delays delays : networks) {
      Mesh mesh = new Mesh(size, delays);
      int[][] outbound = new int[size][];
      for (int peer = 0; peer < size; peer++) {
        int from = peer;
        // The last peer has no link.
        outbound[peer] =
            IntStream.generate(() -> random.nextInt(size - 1))
                .limit(peer < size - 1 ? 3 : 0)
                .filter(to -> mesh.link(from, to))
                .toArray();
      }
      BlockFloods floods = new BlockFloods(outbound, delays);
      for (int source = 0; source < size; source++) {
        Flood flood = mesh.flood(source, Integer.MAX_VALUE);
        assertThat(floods.flood(source)).isEqualTo(flood.messages());
        assertThat(floods.arrivals)
            .isEqualTo(IntStream.range(0, size).mapToDouble(flood::arrival).toArray());
        assertThat(floods.senders).isEqualTo(IntStream.range(0, size).map(flood::sender).toArray());
      }
    }
  }

  @Test
  void theNeighboursThatAreKeptAreTheBestOfAllSubsets() {
    Rng random = Rng.of(1, "lags");
    for (int trial = 0; trial < 50; trial++) {
      float[][] lags = new float[8][100];
      for (float[] ofOne : lags) {
        for (int block = 0; block < 100; block++) {
          ofOne[block] = random.chance(0.3) ? Float.POSITIVE_INFINITY : random.nextInt(500);
        }
      }
      List<Double> scores = new ArrayList<>();
      for (int one = 0; one < 8; one++) {
        for (int other = 0; other < one; other++) {
          scores.add(scoreWithout(lags, one, other));
        }
      }
      int[] worst = SubsetScores.leastUseful(lags, 2);
      assertThat(scoreWithout(lags, worst[0], worst[1]))
          .isEqualTo(scores.stream().min(Double::compare).orElseThrow());
      assertThat(SubsetScores.leastUseful(lags, 5)).hasSize(5).doesNotHaveDuplicates();
    }
  }

  private static double scoreWithout(float[][] lags, int one, int other) {
    double[] soonest = new double[100];
    Arrays.setAll(
        soonest,
        block ->
            IntStream.range(0, 8)
                .filter(i -> i != one && i != other)
                .mapToDouble(i -> lags[i][block])
                .min()
                .orElseThrow());
    Arrays.sort(soonest);
    return soonest[90];
  }

  @Test
  void nearLinksShortenLinksAndKeepTheShareAskedFor() {
    Graph<Integer, DefaultWeightedEdge> before = MESH.graph();
    double last = meanDelay(before);
    for (double keep : new double[] {0.75, 0.25, 0}) {
      var after = MESH.optimize(Passes.nearLinks().keep(keep)).graph();
      assertThat(after.edgeSet()).hasSameSizeAs(before.edgeSet());
      long same =
          after.edgeSet().stream()
              .filter(e -> before.containsEdge(after.getEdgeSource(e), after.getEdgeTarget(e)))
              .count();
      // A link that happens to be near stays too.
      assertThat(same / 2400.0).isBetween(keep - 0.02, keep + 0.2);
      assertThat(meanDelay(after)).isLessThan(0.9 * last);
      last = meanDelay(after);
    }
    Result measured = flood(MESH.optimize(Passes.nearLinks().estimator(Estimators.measured())));
    assertThat(measured.metric("control_messages")).isGreaterThan(150 * 4 * 40);
  }

  private static double meanDelay(Graph<Integer, DefaultWeightedEdge> graph) {
    return graph.edgeSet().stream().mapToDouble(graph::getEdgeWeight).average().orElseThrow();
  }
}
