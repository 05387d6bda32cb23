package org.overlaylab.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Result;
import org.overlaylab.testing.Flat;
import org.overlaylab.topology.Topologies;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

class LiveSettingsTest {
  private static final Duration MINUTE = Duration.ofMinutes(1);
  private static final Overlay CHORD =
      Overlays.chord().on(Topologies.plane().nodes(20).side(50).build());
  private static final LiveDht LIVE = CHORD.live(MINUTE).documents(20).lookups(200);

  private static String notes(LiveDht live) {
    return String.join(" ", live.run().notes());
  }

  @Test
  void aSettingWithNoEffectGetsANote() {
    assertThat(notes(LIVE)).isEmpty();
    assertThat(notes(LIVE.graceful(0.5))).startsWith("graceful had no effect");
    assertThat(notes(LIVE.churn(Churn.exponential(Duration.ofDays(900), MINUTE))))
        .startsWith("churn had no effect");
    assertThat(notes(LIVE.failures(0.01))).startsWith("failures had no effect");
    assertThat(notes(LIVE.coldStart(false).timeout(MINUTE))).startsWith("timeout had no effect");
    assertThat(notes(LIVE.stabilizeEvery(Duration.ofDays(1))))
        .startsWith("stabilizeEvery had no effect");
    assertThat(notes(CHORD.optimize(Passes.deChord().billJoins(false)).live(MINUTE)))
        .startsWith("billJoins had no effect");
  }

  @Test
  void aSlowPeerIsAskedAgainAndItsLateAnswerCounts() {
    LiveDht slow = Overlays.chord().on(Flat.network(30, 300)).live(MINUTE).coldStart(false);
    assertThat(slow.timeout(Duration.ofMillis(601)).run().metric("timeouts")).isZero();
    Result hasty = slow.timeout(Duration.ofMillis(500)).run();
    assertThat(hasty.metric("lookup_timeouts")).isGreaterThan(hasty.metric("hops"));
    assertThat(hasty.metrics()).containsEntry("success", 1.0).containsEntry("keys_in_place", 1.0);
  }

  @Test
  void theTwoWorkloadsDifferOnlyInTheirDefaults() {
    for (Overlay overlay : List.of(CHORD, Overlays.kademlia().on(CHORD.topology()))) {
      LiveDht live = overlay.live(MINUTE);
      LiveDht dht = overlay.liveDht(MINUTE);
      assertThat(dht.run().metrics().keySet()).isEqualTo(live.run().metrics().keySet());
      assertThat(dht.run().tableNames()).isEqualTo(live.run().tableNames());
      for (Parameter<?> setting : live.parameters()) {
        if (dht.parameters().stream()
            .anyMatch(
                p ->
                    p.name().equals(setting.name())
                        && !p.defaultValue().equals(setting.defaultValue()))) {
          dht = dht.with(setting.name(), setting.defaultValue());
        }
      }
      assertThat(dht.run().metrics()).isEqualTo(live.run().metrics());
    }
  }

  @Test
  void timeZeroIsTheStartOfTheDurationInEveryTable() {
    for (LiveDht dht : List.of(LIVE, CHORD.liveDht(MINUTE))) {
      Result result = dht.failures(0.5).failAt(Duration.ofSeconds(20)).run();
      for (Row row : result.table("timeline")) {
        assertThat(row.getDouble("members")).isEqualTo(row.getDouble("second") < 20 ? 20 : 10);
      }
      assertThat(result.table("samples").doubleColumn("time_ms").min()).isZero();
      assertThat(result.table("trace").doubleColumn("sent_ms").min()).isBetween(0.0, 5000.0);
      assertThat(result.table().doubleColumn("time_ms").max()).isBetween(50_000.0, 60_000.0);
    }
  }

  @Test
  void jitterAndBandwidthSlowALookup() {
    Result plain = LIVE.run();
    double hops = plain.metric("hops");
    assertThat(LIVE.jitter(Duration.ofMillis(20)).run().metric("latency_ms"))
        .isCloseTo(plain.metric("latency_ms") + 10 * hops, within(hops));
    // 100 bytes take 8 ms, and a hop shares its link with an acknowledgement and with upkeep.
    assertThat(LIVE.bandwidth(Bandwidth.mbps(0.1)).run().metric("latency_ms"))
        .isBetween(plain.metric("latency_ms") + 8 * hops, plain.metric("latency_ms") + 40 * hops);
  }

  @Test
  void aLostLookupIsNotedAndHasNoHops() {
    Result result =
        LIVE.churn(Churn.exponential(Duration.ofSeconds(5), Duration.ofSeconds(2))).run();
    Table rows = result.table("lookups");
    assertThat(result.metric("success")).isLessThan(1);
    assertThat(result.notes()).anyMatch(note -> note.contains("did not find the owner"));
    assertThat(rows.intColumn("hops").isMissing().toArray())
        .isEqualTo(rows.booleanColumn("delivered").isFalse().toArray());
    assertThat(rows.intColumn("hops").mean()).isCloseTo(result.metric("hops"), within(1e-9));
  }
}
