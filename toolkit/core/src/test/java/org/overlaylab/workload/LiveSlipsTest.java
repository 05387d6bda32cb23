package org.overlaylab.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.overlaylab.engine.Role;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.pass.Passes;
import org.overlaylab.testing.Gossip;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;

class LiveSlipsTest {
  private static final Topology NET = Topologies.transitStub().nodes(100).build();
  private static final Overlay CHORD = Overlays.chord().nodes(50).on(NET);
  private static final Duration MINUTE = Duration.ofMinutes(1);

  @Test
  void kademliaThatBuildsItselfFindsEveryDocument() {
    assertThat(Overlays.kademlia().on(NET).live(MINUTE).documents(300).run().metric("found"))
        .isOne();
  }

  @Test
  void anEntryPolicyActsOnARingWithoutFaults() {
    LiveDht plain = CHORD.liveDht(MINUTE.multipliedBy(10)).lookups(300);
    LiveDht near =
        plain.entryPolicy((me, held, rival) -> rival.rttMs() < held.rttMs() ? rival : held);
    assertThat(near.run().metric("latency_ms")).isLessThan(0.95 * plain.run().metric("latency_ms"));
  }

  @Test
  void slipsNameTheirCause() {
    assertThatThrownBy(CHORD.liveDht(MINUTE).entryPolicy((me, held, rival) -> null)::run)
        .hasMessageContaining("entryPolicy gave null");
    assertThatThrownBy(
            CHORD.optimize(Passes.pns()).live(MINUTE).entryPolicy((me, held, rival) -> held)::run)
        .hasMessageContaining("own policy");
    assertThatThrownBy(
            Overlays.mesh().on(NET).stream(MINUTE).roles(Role.of("own", Gossip::new).share(0.1))
                ::run)
        .hasMessageContaining("runs no protocol");
  }
}
