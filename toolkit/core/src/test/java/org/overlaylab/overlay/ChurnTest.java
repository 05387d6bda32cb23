package org.overlaylab.overlay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;

class ChurnTest {
  private static final Duration SESSION = Duration.ofMinutes(10);
  private static final Duration ABSENCE = Duration.ofMinutes(5);
  private static final Churn CHURN = Churn.exponential(SESSION, ABSENCE);
  private static final Topology PLANE = Topologies.plane().nodes(300).build();

  @TempDir Path folder;

  @Test
  void theShareThatIsUpTendsToSessionOverCycle() {
    List<Integer> up = new ArrayList<>();
    Pass census =
        run ->
            run.afterRepair(() -> up.add((int) IntStream.range(0, 300).filter(run::isUp).count()));
    Overlays.chord()
        .on(PLANE)
        .optimize(census)
        .lookups(1)
        .churn(CHURN)
        .duration(Duration.ofHours(2))
        .run();
    assertThat(up.stream().skip(40).mapToInt(Integer::intValue).average().orElseThrow())
        .isCloseTo(200, withinPercentage(4));
  }

  @Test
  void moreRepairCostsMessagesAndSavesTimeouts() {
    Lookups lookups = Overlays.chord().on(PLANE).lookups(4000).churn(CHURN);
    Result often = lookups.repairEvery(Duration.ofSeconds(10)).run();
    Result seldom = lookups.repairEvery(Duration.ofSeconds(100)).run();
    assertThat(often.metric("control_messages"))
        .isGreaterThan(5 * seldom.metric("control_messages"));
    assertThat(often.metric("lookup_timeouts"))
        .isPositive()
        .isLessThan(seldom.metric("lookup_timeouts") / 5);
  }

  @Test
  void repairKeepsWhatAPassGained() {
    Overlay chord = Overlays.chord().on(PLANE);
    Lookups plain = chord.lookups(3000).churn(CHURN).timeout(Duration.ofMillis(1));
    Lookups tuned =
        chord.optimize(Passes.pns()).lookups(3000).churn(CHURN).timeout(Duration.ofMillis(1));
    assertThat(lateLatency(tuned)).isLessThan(0.85 * lateLatency(plain));
  }

  private static double lateLatency(Lookups lookups) {
    return lookups.run().table().last(1000).doubleColumn("latency_ms").mean();
  }

  @Test
  void theMeshKeepsItsReach() {
    Result result = Overlays.mesh().on(PLANE).lookups(500).churn(CHURN).run();
    assertThat(result.metric("scope")).isGreaterThan(0.98);
  }

  private Churn trace(String text, Charset charset) throws IOException {
    return Churn.trace(Files.writeString(folder.resolve("sessions.csv"), text, charset));
  }

  @Test
  void aTraceIsReplayedHoweverItWasSaved() throws IOException {
    Churn clean = trace("a 0 10\nb 5.5 20\na 30 40\na 35 50\n", StandardCharsets.UTF_8);
    Churn saved =
        trace(
            "Peer;Start;End\r\na;0;10\r\n\r\nb;5,5;20\r\na;30;40\r\na;35;50\r\n",
            StandardCharsets.UTF_16);
    for (Churn churn : List.of(clean, saved)) {
      Rng unused = Rng.of(1, "test");
      assertThat(churn.changes(0, 1e9, unused)).containsExactly(10_000, 30_000, 50_000);
      assertThat(churn.changes(3, 1e9, unused)).containsExactly(0, 5_500, 20_000);
    }
    assertThat(clean.inputs()).isNotEqualTo(saved.inputs());
  }

  @Test
  void lookupsFailWhileNobodyIsUp() throws IOException {
    Churn half = trace("a 0 30\na 60 70\n", StandardCharsets.UTF_8);
    for (OverlayFamily<?> family : List.<OverlayFamily<?>>of(Overlays.chord(), Overlays.mesh())) {
      Result result =
          family.on(PLANE).lookups(200).churn(half).duration(Duration.ofMinutes(1)).run();
      assertThat(result.metric("success")).isEqualTo(0.5);
    }
  }

  @Test
  void badInputNamesItsCause() {
    assertThatThrownBy(() -> trace("a 0 10\nb 9 3\n", StandardCharsets.UTF_8))
        .hasMessageContainingAll("sessions.csv, line 2", "start <= end");
    assertThatThrownBy(() -> Churn.pareto(1, SESSION, ABSENCE)).hasMessageContaining("from 1.01");
  }

  @Test
  void aHeaderGivesTheOrderOfColumns() throws IOException {
    Churn churn = trace("start_s,end_s,peer\n5,20,7\n30,40,7\n", StandardCharsets.UTF_8);
    assertThat(churn.changes(0, 1e9, Rng.of(1, "test")))
        .containsExactly(0, 5_000, 20_000, 30_000, 40_000);
  }

  @Test
  void linesThatAreNoSessionsAreRefused() {
    for (String line : List.of(",0,30", "0,30,c")) {
      assertThatThrownBy(() -> trace("a,0,10\nb,0,20\n" + line + "\n", StandardCharsets.UTF_8))
          .hasMessageContainingAll("line 3", "remove the line");
    }
  }
}
