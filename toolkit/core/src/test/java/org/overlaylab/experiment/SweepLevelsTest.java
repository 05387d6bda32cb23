package org.overlaylab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.pass.Passes;
import org.overlaylab.topology.Topologies;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

class SweepLevelsTest {
  @Test
  void stepsAreTheNumbersThatOneWouldType() {
    assertThat(Sweep.steps(0, 0.7, 0.1)).containsExactly(0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7);
    assertThat(Sweep.steps(4, 9, 2)).containsExactly(4, 6, 8);
    assertThatThrownBy(() -> Sweep.steps(0, 1, 0)).hasMessageContaining("must rise");
    assertThatThrownBy(() -> Sweep.steps(2, 1, 1)).hasMessageContaining("must rise");
  }

  @Test
  void doublingSizesAlwaysEndAtTheLargest() {
    assertThat(Sweep.doubling(50, 1740)).containsExactly(54, 108, 217, 435, 870, 1740);
    assertThat(Sweep.doubling(50, 33)).containsExactly(33);
    assertThatThrownBy(() -> Sweep.doubling(0, 8)).hasMessageContaining("least must be");
  }

  @Test
  void aSettingJoinsOnlyTheFactorsThatLackIt() {
    Sweep grid = Sweep.over("overlap", 0.2, 0.8).and("epsilon", 0.2).and("peers", 9);
    assertThat(grid.including(Passes.backwardDdl().overlap(0.8).epsilon(0.35)))
        .hasToString(
            Sweep.over("overlap", 0.2, 0.8).and("epsilon", 0.2, 0.35).and("peers", 9).toString());
    assertThatThrownBy(() -> grid.including(Passes.pns())).hasMessageContaining("samples");
    assertThatThrownBy(() -> Passes.backwardDdl().number("loose"))
        .hasMessageContaining("not a number");
  }

  @Test
  void theEffectOfAPassIsThatOfPairedRuns() {
    Overlay plain = Overlays.chord().on(Topologies.plane().nodes(64).build());
    double[] ratios = new double[3];
    double before = 0;
    for (int seed = 1; seed <= 3; seed++) {
      double without = plain.lookups(200).reseed(seed).run().metric("latency_ms");
      double with =
          plain.optimize(Passes.pns()).lookups(200).reseed(seed).run().metric("latency_ms");
      ratios[seed - 1] = 100 * (with / without - 1);
      before += without / 3;
    }
    Table effect = Sweep.overSeeds(3).effectOf(Passes.pns(), plain, 200);
    assertThat(effect.stringColumn("metric").asList()).containsExactly("hops", "latency_ms");
    Row latency = effect.row(1);
    assertThat(latency.getDouble("without")).isCloseTo(before, within(1e-9));
    assertThat(latency.getDouble("change_pct")).isCloseTo(Interval.of(ratios).mean(), within(1e-9));
    assertThat(latency.getDouble("change_pct_low"))
        .isCloseTo(Interval.of(ratios).low(), within(1e-9));
  }
}
