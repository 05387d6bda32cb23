package org.overlaylab.overlay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.overlaylab.sim.Experiment;
import org.overlaylab.sim.Rng;
import org.overlaylab.testing.Gossip;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import org.overlaylab.workload.LiveDht;
import org.overlaylab.workload.broadcast.Broadcasts;

/** Time 0 of a run under churn is like any later time. */
class SteadyChurnTest {
  private static final Duration STAY = Duration.ofMinutes(10);
  private static final Duration AWAY = Duration.ofMinutes(5);
  private static final double MEAN = 600_000;
  private static final int PEERS = 20_000;
  private static final Topology PLANE = Topologies.plane().nodes(200).build();
  private static final Overlay CHORD = Overlays.chord().on(PLANE);
  private static final Churn ODD_AWAY =
      (peer, horizon, random) -> peer % 2 == 1 ? new double[] {0} : new double[0];

  private static List<double[]> draw(Churn churn, double horizon) {
    Rng random = Rng.of(1, "test");
    return IntStream.range(0, PEERS)
        .mapToObj(peer -> churn.changes(peer, horizon, random))
        .toList();
  }

  private static double share(Stream<double[]> peers) {
    return (double) peers.count() / PEERS;
  }

  /** The survival functions take a time in mean sessions. */
  private static void assertLifetimes(
      Churn churn, DoubleUnaryOperator whole, DoubleUnaryOperator residual) {
    List<double[]> peers = draw(churn, 30 * MEAN);
    for (double x : new double[] {0.2, 1, 3}) {
      assertThat(share(peers.stream().filter(times -> times.length == 0 || times[0] > x * MEAN)))
          .isCloseTo(2 / 3.0 * residual.applyAsDouble(x), within(0.012));
      List<double[]> away =
          peers.stream().filter(times -> times.length > 0 && times[0] == 0).toList();
      assertThat(share(away.stream().filter(times -> times[1] > x * MEAN)))
          .isCloseTo(Math.exp(-2 * x) / 3, within(0.012));
      assertThat(
              share(
                  away.stream()
                      .filter(times -> times.length == 2 || times[2] - times[1] > x * MEAN)))
          .isCloseTo(whole.applyAsDouble(x) / 3, within(0.012));
    }
  }

  @Test
  void firstAndLaterLifetimesFollowTheirClosedForms() {
    assertLifetimes(Churn.exponential(STAY, AWAY), x -> Math.exp(-x), x -> Math.exp(-x));
    // With shape 1/2 the scale is half the mean; with shape 3 a Lomax scale is twice the mean.
    assertLifetimes(
        Churn.weibull(0.5, STAY, AWAY),
        x -> Math.exp(-Math.sqrt(2 * x)),
        x -> (1 + Math.sqrt(2 * x)) * Math.exp(-Math.sqrt(2 * x)));
    assertLifetimes(
        Churn.pareto(3, STAY, AWAY), x -> Math.pow(1 + x / 2, -3), x -> Math.pow(1 + x / 2, -2));
  }

  @Test
  void everyShapeHasItsLongRunRateOfDeparturesFromTheStart() {
    for (Churn churn :
        List.of(
            Churn.weibull(0.3, STAY, AWAY),
            Churn.weibull(100, STAY, AWAY),
            Churn.pareto(1.1, STAY, AWAY),
            Churn.pareto(1.5, STAY, AWAY))) {
      long departures =
          draw(churn, MEAN).stream()
              .mapToLong(
                  times ->
                      IntStream.range(0, times.length)
                          .filter(i -> i % 2 == 0 && times[i] > 0)
                          .count())
              .sum();
      assertThat((double) departures / PEERS)
          .as("%s", churn)
          .isCloseTo(2 / 3.0, withinPercentage(4));
    }
  }

  @Test
  void thoseAwayAtTheStartAreInNobodysTable() {
    Duration minute = Duration.ofMinutes(1);
    for (Experiment experiment :
        List.of(
            CHORD.lookups(300).churn(ODD_AWAY),
            Overlays.mesh().on(PLANE).lookups(50).churn(ODD_AWAY),
            CHORD.live(minute).churn(ODD_AWAY),
            CHORD.liveDht(minute).churn(ODD_AWAY))) {
      // A live ring also asks random addresses, in case it has been split.
      assertThat(experiment.run().metrics())
          .containsEntry(experiment instanceof LiveDht ? "lookup_timeouts" : "timeouts", 0.0)
          .containsEntry("success", 1.0);
    }
    assertThat(CHORD.live(minute).churn(ODD_AWAY).run().metrics())
        .containsEntry("members", 100.0)
        .containsEntry("found", 1.0);
  }

  @Test
  void leavingThemOutIsFreeAndDoesNotHideAMassFailure() {
    Lookups brief = CHORD.lookups(300).churn(ODD_AWAY).duration(Duration.ofSeconds(10));
    assertThat(brief.run().metric("control_messages")).isZero();
    assertThat(brief.failures(0.3).run().metric("lookup_timeouts")).isGreaterThan(1);
  }

  @Test
  void aUsersModelMayBeginBeforeTimeZero() {
    Churn early =
        (peer, horizon, random) ->
            peer % 2 == 1 ? new double[] {-9, -5, -1} : new double[] {-9, -5};
    assertThat(CHORD.lookups(300).churn(early).run().metrics())
        .isEqualTo(CHORD.lookups(300).churn(ODD_AWAY).run().metrics());
    assertThat(CHORD.liveDht(AWAY).churn(early).run().metrics())
        .isEqualTo(CHORD.liveDht(AWAY).churn(ODD_AWAY).run().metrics());
  }

  @Test
  void noRunOutlastsItsTrace(@TempDir Path folder) throws IOException {
    Churn trace = Churn.trace(Files.writeString(folder.resolve("trace.txt"), "a 0 60\nb 0 90\n"));
    Lookups lookups = CHORD.lookups(50).churn(trace);
    assertThat(lookups.run().metrics())
        .isEqualTo(lookups.duration(Duration.ofSeconds(90)).run().metrics());
    for (Experiment tooLong :
        List.of(
            lookups.duration(AWAY),
            CHORD.live(AWAY).churn(trace),
            CHORD.protocol(Gossip::new).duration(AWAY).churn(trace),
            CHORD.broadcast(Broadcasts.flood()).drain(AWAY).churn(trace),
            CHORD.liveDht(AWAY).churn(trace),
            Overlays.mesh().on(PLANE).stream(AWAY).churn(trace))) {
      assertThatIllegalArgumentException()
          .isThrownBy(tooLong::run)
          .withMessageContaining("ends after 90 s");
    }
  }
}
