package org.overlaylab.overlay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Result;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;

/** A pass pays for what it learns of the network, unless it is an oracle by name. */
class OracleTest {
  private static final Topology NET = Topologies.plane().nodes(100).build();
  private static final Overlay CHORD = Overlays.chord().on(NET);

  private static Result run(Pass pass) {
    return CHORD.optimize(pass).lookups(200).run();
  }

  private static Pass nearerOfTwo(boolean byProbe) {
    return run ->
        run.chooseEntries(
            (peer, candidates) -> {
              int one = candidates.get(0);
              int other = candidates.get(1);
              boolean first =
                  byProbe
                      ? run.probe(peer, one) <= run.probe(peer, other)
                      : run.delay(peer, one) <= run.delay(peer, other);
              return first ? one : other;
            });
  }

  @Test
  void aDelayCostsWhatAProbeDoes() {
    assertThat(run(nearerOfTwo(false)).metrics()).isEqualTo(run(nearerOfTwo(true)).metrics());
    Pass inATrial = run -> run.trial(new int[] {0, 1}, run.freshIds(2)).delay(0, 1);
    assertThat(run(inATrial).metric("control_messages")).isEqualTo(2);
  }

  @Test
  void anOracleIsFreeAndSaysWhatItIs() {
    Pass oracle = Passes.oracle(nearerOfTwo(false));
    Result floor = run(oracle);
    assertThat(floor.metric("control_messages")).isZero();
    assertThat(floor.metric("stretch")).isEqualTo(run(nearerOfTwo(true)).metric("stretch"));
    assertThat(floor.toString()).contains("Passes.oracle(", "this is a floor");
    assertThat(oracle.inputs()).isNotEmpty();
  }

  @Test
  void onlyAnOracleSeesTheNetwork() {
    for (Pass peeking : List.<Pass>of(Run::topology, run -> run.host(0))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> run(peeking))
          .withMessageContaining("Passes.oracle(pass)");
      assertThat(run(Passes.oracle(peeking)).metric("success")).isOne();
    }
  }

  @Test
  void onlyAnOracleHearsOfAFailureBeforeTheRepair() {
    Pass census =
        run -> run.report("up", () -> (double) IntStream.range(0, 100).filter(run::isUp).count());
    assertThat(CHORD.optimize(census).lookups(1).failures(0.3).run().metric("up")).isEqualTo(100);
    assertThat(CHORD.optimize(Passes.oracle(census)).lookups(1).failures(0.3).run().metric("up"))
        .isEqualTo(70);
  }

  @Test
  void aPassThatChoosesEntriesInARepairKnowsWhoWasSilent() {
    List<Boolean> seen = new ArrayList<>();
    Churn firstLeaves = (peer, horizon, random) -> peer == 0 ? new double[] {1} : new double[0];
    Pass watching =
        run ->
            run.chooseEntries(
                (peer, candidates) -> {
                  seen.add(run.isUp(0));
                  return candidates.get(0);
                });
    CHORD.optimize(watching).lookups(1).churn(firstLeaves).duration(Duration.ofSeconds(40)).run();
    assertThat(seen).startsWith(true).endsWith(false);
  }

  @Test
  void aFloodOfThePassCountsButNotThoseOfTheWorkload() {
    Overlay mesh = Overlays.mesh().on(NET);
    Pass timing = run -> run.mesh().flood(0, 1);
    assertThat(mesh.optimize(timing).lookups(20).run().metric("control_messages"))
        .isEqualTo(mesh.graph().outDegreeOf(0));
  }
}
