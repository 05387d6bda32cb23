package org.overlaylab.pass.nearby;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.overlay.Pass;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Result;
import org.overlaylab.topology.Topologies;

class LandmarkIdsTest {
  private static final Overlay PLAIN =
      Overlays.kademlia().bucketSize(1).on(Topologies.plane().nodes(150).build());

  @ParameterizedTest
  @CsvSource({"1,4", "2,1", "2,4", "3,3", "5,2"})
  void theCurveVisitsEveryCellOnceAndStepsToANeighbour(int axes, int depth) {
    int[][] inOrder = new int[1 << (axes * depth)][];
    for (int number = 0; number < inOrder.length; number++) {
      int digits = number;
      int[] cell =
          IntStream.range(0, axes).map(i -> (digits >> (i * depth)) % (1 << depth)).toArray();
      inOrder[(int) LandmarkIds.hilbert(cell, depth)] = cell;
    }
    assertThat((Object[]) inOrder).doesNotContainNull();
    for (int place = 1; place < inOrder.length; place++) {
      int[] from = inOrder[place - 1];
      int[] to = inOrder[place];
      assertThat(IntStream.range(0, axes).map(i -> Math.abs(from[i] - to[i])).sum()).isOne();
    }
  }

  @Test
  void eachHostPaysForItsProbesAndItsReport() {
    Result placed = PLAIN.optimize(Passes.landmarkIds().landmarks(5)).lookups(500).run();
    assertThat(placed.metric("control_messages")).isEqualTo(150 * (2 * 5 + 2));
    assertThat(placed.metric("stretch"))
        .isLessThan(0.7 * PLAIN.lookups(500).run().metric("stretch"));
  }

  @Test
  void aNewcomerOnTheSameHostGetsTheSamePrefixAndAnotherId() {
    List<long[]> ids = new ArrayList<>();
    Pass watch =
        run -> {
          Runnable look =
              () -> ids.add(IntStream.range(0, run.size()).mapToLong(run::id).toArray());
          look.run();
          run.afterRepair(look);
        };
    Churn churn = Churn.exponential(Duration.ofMinutes(2), Duration.ofMinutes(1)).newcomers(true);
    PLAIN.optimize(Passes.landmarkIds().prefix(6)).optimize(watch).lookups(10).churn(churn).run();
    long[] first = ids.get(0);
    long[] last = ids.get(ids.size() - 1);
    assertThat(IntStream.range(0, 150).filter(p -> first[p] != last[p]).count()).isGreaterThan(100);
    assertThat(IntStream.range(0, 150)).allMatch(p -> first[p] >> 54 == last[p] >> 54);
  }
}
