package org.overlaylab.pass;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Conformance;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.OverlayFamily;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.overlay.Pass;
import org.overlaylab.proximity.Estimator;
import org.overlaylab.proximity.Estimators;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Tunable;
import org.overlaylab.testing.Catalogue;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;

/** Finds the overlays and passes by reflection, so that a new one is covered unasked. */
class CompositionTest {
  private static final Topology NET = Topologies.transitStub().nodes(200).build();
  private static final List<Pass> PASSES = Catalogue.passes();
  private static final List<OverlayFamily<?>> FAMILIES = Catalogue.families();

  private static boolean fits(Overlay overlay, Pass pass) {
    return pass.needs().stream().allMatch(overlay::has);
  }

  @Property(seed = "1", tries = 6)
  void everyPassOnEveryOverlayDeliversOrIsRefused(
      @ForAll @IntRange(min = 1, max = 120) int peers, @ForAll long seed) {
    for (OverlayFamily<?> family : FAMILIES) {
      Overlay plain = family.nodes(peers).seed(seed).on(NET);
      for (Pass pass : PASSES) {
        if (fits(plain, pass)) {
          var lookups = plain.optimize(pass).lookups(300).seed(seed);
          assertThat(lookups.run().metric("success")).as("%s", lookups).isEqualTo(1);
        } else {
          assertThatThrownBy(() -> plain.optimize(pass)).hasMessageContaining(pass + " needs");
        }
      }
    }
  }

  @Property(seed = "1", tries = 25)
  void stacksDeliverAndSurviveChurn(
      @ForAll @Size(min = 2, max = 4) List<@IntRange(max = 999) Integer> picks,
      @ForAll @IntRange(min = 2, max = 80) int peers,
      @ForAll long seed) {
    Churn churn = Churn.exponential(Duration.ofMinutes(20), Duration.ofMinutes(5));
    for (OverlayFamily<?> family : FAMILIES) {
      Overlay plain = family.nodes(peers).seed(seed).on(NET);
      List<Pass> usable = new ArrayList<>(PASSES);
      usable.add(Passes.forwardDdl().rho(0.1).lambda1(0));
      usable.removeIf(pass -> !fits(plain, pass));
      Overlay stacked =
          plain.optimize(picks.stream().map(i -> usable.get(i % usable.size())).toList());
      var lookups = stacked.lookups(300).seed(seed);
      assertThat(lookups.run().metric("success")).as("%s", lookups).isEqualTo(1);
      var churning = lookups.churn(churn).duration(Duration.ofMinutes(3)).loss(0.01).failures(0.05);
      assertThat(churning.run().metric("success")).as("%s", churning).isGreaterThan(0.6);
    }
  }

  @Property(seed = "1", tries = 4)
  void everyPairInEitherOrderDelivers(
      @ForAll @IntRange(min = 3, max = 50) int peers, @ForAll long seed) {
    for (OverlayFamily<?> family : FAMILIES) {
      Overlay plain = family.nodes(peers).seed(seed).on(NET);
      List<Pass> usable = PASSES.stream().filter(pass -> fits(plain, pass)).toList();
      for (Pass first : usable) {
        for (Pass second : usable) {
          var lookups = plain.optimize(first).optimize(second).lookups(60).seed(seed);
          assertThat(lookups.run().metric("success")).as("%s", lookups).isEqualTo(1);
        }
      }
    }
  }

  @Property(seed = "1", tries = 150)
  void pastryWithNearEntriesAndNearHopsNeverLoops(
      @ForAll @IntRange(min = 2, max = 200) int peers,
      @ForAll @IntRange(min = 1, max = 8) int leaves,
      @ForAll @IntRange(min = 1, max = 5) int digitBits,
      @ForAll @IntRange(max = 2) int hopCost,
      @ForAll long seed) {
    var lookups =
        Overlays.pastry()
            .leaves(leaves)
            .digitBits(digitBits)
            .nodes(peers)
            .seed(seed)
            .on(NET)
            .optimize(Passes.pns())
            .optimize(Passes.prs().hopCost(hopCost))
            .lookups(400);
    assertThat(lookups.run().metric("success")).as("%s", lookups).isEqualTo(1);
  }

  @Test
  void routeSelectionFollowsWhatLaterPassesChange() {
    Pass asks =
        run -> IntStream.range(0, run.size()).forEach(peer -> run.query(peer, run.id(peer) - 1));
    Overlay chord = Overlays.chord().on(NET);
    for (Pass later : List.of(Passes.deChord(), Passes.pns(), Passes.idSwap())) {
      Result early = chord.optimize(List.of(Passes.prs(), asks, later)).lookups(500).run();
      Result late = chord.optimize(List.of(later, Passes.prs())).lookups(500).run();
      assertThat(early.metric("latency_ms")).as("%s", later).isEqualTo(late.metric("latency_ms"));
    }
  }

  @Test
  void everyOverlayConforms() {
    for (OverlayFamily<?> family : FAMILIES) {
      assertThat(Conformance.check(family).faults()).as("%s", family).isEmpty();
    }
  }

  @Test
  void everyEstimatorServesEveryPassThatNeedsDistances() {
    Overlay chord = Overlays.chord().on(NET);
    double plain = chord.lookups(1000).run().metric("latency_ms");
    List<Tunable<?>> users = List.of(Passes.pns(), Passes.prs(), Passes.idSwap(), Passes.deChord());
    for (Estimator estimator : Catalogue.made(Estimators.class, Estimator.class)) {
      for (Tunable<?> user : users) {
        var result = chord.optimize((Pass) user.with("estimator", estimator)).lookups(1000).run();
        assertThat(result.metric("latency_ms")).as(result.description()).isLessThan(plain);
        assertThat(result.metric("control_messages")).isPositive();
      }
    }
  }
}
