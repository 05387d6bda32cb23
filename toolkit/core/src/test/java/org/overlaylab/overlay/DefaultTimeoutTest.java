package org.overlaylab.overlay;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Experiment;
import org.overlaylab.sim.Result;
import org.overlaylab.testing.Flat;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;

/** With no faults and no setting, no peer gives up another, however far it is. */
class DefaultTimeoutTest {
  private static final Duration MINUTE = Duration.ofMinutes(1);
  private static final Topology SLOW = Topologies.plane().nodes(60).side(3000).build();

  @Test
  void noWorkloadTimesOutOrLosesALookup() {
    // On the flat network each round trip is exactly 1 s.
    for (Topology net : List.of(SLOW, Flat.network(60, 500))) {
      Overlay chord = Overlays.chord().on(net);
      Overlay kademlia = Overlays.kademlia().iterative(true).on(net);
      for (Experiment experiment :
          List.of(
              chord.lookups(200),
              chord.optimize(Passes.prs()).lookups(200),
              Overlays.chord().iterative(true).on(net).lookups(200),
              kademlia.lookups(200),
              chord.live(MINUTE),
              chord.liveDht(MINUTE),
              chord.liveDht(MINUTE).jitter(Duration.ofMillis(700)),
              kademlia.liveDht(MINUTE))) {
        Result result = experiment.run();
        assertThat(result.metrics())
            .as("%s", experiment)
            // While a ring forms, its peers also ask some that have yet to join.
            .containsEntry(
                result.description().contains(".live(") ? "lookup_timeouts" : "timeouts", 0.0)
            .containsEntry("success", 1.0);
        assertThat(result.metrics().getOrDefault("found", 1.0)).as("%s", experiment).isOne();
      }
    }
  }

  @Test
  void theWaitForASilentPeerDoublesUntilItCoversTheRoundTrip() {
    for (int[] delayAndWait : new int[][] {{10, 500}, {250, 500}, {251, 1000}, {900, 2000}}) {
      Lookups failing =
          Overlays.chord().on(Flat.network(60, delayAndWait[0])).lookups(200).failures(0.2);
      Result byDefault = failing.run();
      assertThat(byDefault.metric("timeouts")).isPositive();
      assertThat(byDefault.metrics())
          .isEqualTo(failing.timeout(Duration.ofMillis(delayAndWait[1])).run().metrics());
    }
  }

  @Test
  void aTimeOutThatIsSetHoldsForFarPeersToo() {
    Overlay chord = Overlays.chord().on(SLOW);
    Duration wait = Duration.ofMillis(500);
    assertThat(chord.lookups(200).timeout(wait).run().metric("timeouts")).isPositive();
    assertThat(chord.liveDht(MINUTE).timeout(wait).run().metric("timeouts")).isPositive();
  }

  @Test
  void bufferMapsCrossLinksOfSeveralPeriods() {
    Result result = Overlays.mesh().on(Flat.network(5, 2500)).stream(MINUTE).run();
    assertThat(result.metrics()).containsEntry("timeouts", 0.0);
    assertThat(result.metric("continuity")).isGreaterThan(0.95);
  }

  @Test
  void aRingOfOneTakesNoHops() {
    Overlay alone = Overlays.chord().on(Topologies.plane().nodes(1).build());
    for (Experiment experiment :
        List.of(alone.lookups(9), alone.live(MINUTE), alone.liveDht(MINUTE))) {
      assertThat(experiment.run().metrics())
          .containsEntry("hops", 0.0)
          .containsEntry("success", 1.0);
    }
  }
}
