package org.overlaylab.overlay.living;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Result;
import org.overlaylab.testing.Flat;
import org.overlaylab.topology.Topologies;
import tech.tablesaw.api.Table;

class LivingNotesTest {
  private static final Duration MINUTE = Duration.ofMinutes(1);
  private static final Overlay CHORD =
      Overlays.chord().on(Topologies.plane().nodes(20).side(50).build());
  private static final LivingChord LIVE = CHORD.live(MINUTE).documents(20).lookups(200);

  private static String notes(LivingChord live) {
    return String.join(" ", live.run().notes());
  }

  @Test
  void aSettingWithNoEffectGetsANote() {
    assertThat(notes(LIVE)).isEmpty();
    assertThat(notes(LIVE.graceful(0.5))).startsWith("graceful had no effect");
    assertThat(notes(LIVE.churn(Churn.exponential(Duration.ofDays(900), MINUTE))))
        .startsWith("churn had no effect");
    assertThat(notes(LIVE.failures(0.01))).startsWith("failures had no effect");
    assertThat(notes(LIVE.timeout(MINUTE))).startsWith("timeout had no effect");
    assertThat(notes(LIVE.repairEvery(Duration.ofDays(1)))).contains("Shorten repairEvery");
    assertThat(notes(LIVE.stabilizeEvery(Duration.ofDays(1)))).contains("Shorten stabilizeEvery");
    assertThat(notes(CHORD.optimize(Passes.deChord().billJoins(false)).live(MINUTE)))
        .startsWith("billJoins had no effect");
  }

  @Test
  void aSlowPeerIsGivenUpUntilItsLateAnswerTeachesPatience() {
    LivingChord slow =
        Overlays.chord().on(Flat.network(30, 300)).live(MINUTE).quiet(MINUTE.multipliedBy(5));
    Result patient = slow.timeout(Duration.ofMillis(601)).run();
    Result hasty = slow.timeout(Duration.ofMillis(500)).run();
    assertThat(patient.metric("timeouts")).isZero();
    assertThat(hasty.metric("control_messages")).isNotEqualTo(patient.metric("control_messages"));

    assertThat(hasty.metrics())
        .containsEntry("right_successors", 1.0)
        .containsEntry("keys_lost", 0.0)
        .containsEntry("keys_in_place", 1.0);
    assertThat(notes(LIVE.failures(0.3).timeout(Duration.ofMillis(1)))).doesNotContain("no effect");
  }

  @Test
  void aLostLookupIsNotedAndHasNoHops() {
    Result result =
        LIVE.churn(Churn.exponential(Duration.ofSeconds(5), Duration.ofSeconds(2))).run();
    Table rows = result.table("lookups");
    assertThat(result.metric("success")).isLessThan(1);
    assertThat(result.notes()).anyMatch(note -> note.contains("were lost"));
    assertThat(rows.intColumn("hops").isMissing().toArray())
        .isEqualTo(rows.booleanColumn("delivered").isFalse().toArray());
    assertThat(rows.intColumn("hops").mean()).isCloseTo(result.metric("hops"), within(1e-9));
  }
}
