package org.overlaylab.pass.nearby;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.OverlayFamily;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.overlay.Run;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Result;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;

class NearbyTest {
  private static final Topology PLANE = Topologies.plane().nodes(300).build();
  private static final Overlay CHORD = Overlays.chord().on(PLANE);

  private static Run built(Overlay overlay) {
    List<Run> runs = new ArrayList<>();
    overlay.optimize(Passes.oracle(runs::add)).lookups(1).run();
    return runs.get(0);
  }

  @Test
  void withEveryCandidateSampledEachFingerIsTheNearestOfItsInterval() {
    Run run = built(CHORD.optimize(Passes.pns().samples(300)));
    for (int peer = 0; peer < run.size(); peer++) {
      for (int other = 0; other < run.size(); other++) {
        int self = peer;
        long interval = Long.highestOneBit(Ids.clockwise(run.id(peer), run.id(other)));
        double delay = run.delay(peer, other);
        assertThat(
                other == peer
                    || Arrays.stream(run.neighbors(peer))
                        .filter(
                            e ->
                                Long.highestOneBit(Ids.clockwise(run.id(self), run.id(e)))
                                    == interval)
                        .anyMatch(entry -> run.delay(self, entry) <= delay))
            .isTrue();
      }
    }
  }

  @Test
  void selectionKeepsBucketsFull() {
    Overlay kademlia = Overlays.kademlia().on(PLANE);
    int entries = kademlia.graph().edgeSet().size();
    Overlay twice = kademlia.optimize(Passes.pns().samples(2)).optimize(Passes.pns().samples(3));
    assertThat(kademlia.optimize(Passes.pns()).graph().edgeSet()).hasSize(entries);
    assertThat(twice.graph().edgeSet()).hasSize(entries);
  }

  @Test
  void aSecondSelectionStartsFromTheFirst() {
    Overlay once = CHORD.optimize(Passes.pns());
    assertThat(once.optimize(Passes.pns().samples(2)).lookups(300).run().metric("latency_ms"))
        .isEqualTo(once.lookups(300).run().metric("latency_ms"));
  }

  @Test
  void routeSelectionShortensLookupsAndProbesEachEntryAtMostOnce() {
    for (OverlayFamily<?> family :
        List.<OverlayFamily<?>>of(Overlays.chord(), Overlays.kademlia(), Overlays.can())) {
      Overlay plain = family.on(PLANE);
      Result tuned = plain.optimize(Passes.prs()).lookups(2000).run();
      assertThat(tuned.metric("latency_ms"))
          .isLessThan(plain.lookups(2000).run().metric("latency_ms"));
      assertThat(tuned.metric("control_messages"))
          .isBetween(1.0, 2.0 * plain.graph().edgeSet().size());
    }
  }

  @Test
  void swapsKeepTheShapeAndTheHostsAndShortenTheLinks() {
    Run before = built(CHORD);
    Run after = built(CHORD.optimize(Passes.idSwap()));
    assertThat(IntStream.range(0, 300).map(after::host).distinct()).hasSize(300);
    double change = 0;
    for (int peer = 0; peer < 300; peer++) {
      assertThat(after.neighbors(peer)).isEqualTo(before.neighbors(peer));
      for (int entry : after.neighbors(peer)) {
        change += after.delay(peer, entry) - before.delay(peer, entry);
      }
    }
    assertThat(change).isNegative();
  }
}
