package org.overlaylab.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.overlaylab.engine.Role;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.OverlayFamily;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.overlay.kademlia.Kademlia;
import org.overlaylab.overlay.mrbd.Mrbd;
import org.overlaylab.pass.Passes;
import org.overlaylab.pass.ddl.Ddl;
import org.overlaylab.protocol.dht.Contact;
import org.overlaylab.protocol.kademlia.BucketPolicy;
import org.overlaylab.protocol.ring.EntryPolicy;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Result;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** Each family, pass, policy and role inside a live DHT. */
class LivePassesTest {
  private static final Topology NET = Topologies.transitStub().nodes(200).build();
  private static final Overlay CHORD = Overlays.chord().nodes(80).on(NET);
  private static final Overlay KADEMLIA = Overlays.kademlia().bucketSize(3).nodes(80).on(NET);
  private static final Duration MINUTE = Duration.ofMinutes(1);
  private static final Churn NEWCOMERS =
      Churn.exponential(MINUTE.multipliedBy(4), Duration.ofSeconds(20)).newcomers(true);

  static Stream<OverlayFamily<?>> rings() {
    return Stream.of(
        Overlays.chord(),
        Overlays.fChord().alpha(0.6),
        Overlays.xuChord(),
        Overlays.mrbd(),
        Overlays.mrbd().rings(4).extras(Mrbd.Extras.HEADS));
  }

  @ParameterizedTest
  @MethodSource("rings")
  void aRingThatBuiltItselfMakesTheStaticLookups(OverlayFamily<?> family) {
    Overlay overlay = family.nodes(50).on(NET);
    Table fixed = overlay.lookups(300).run().table();
    Result live = overlay.live(Duration.ofSeconds(10)).documents(0).lookups(300).run();
    assertThat(live.metrics()).containsEntry("success", 1.0).containsEntry("right_fingers", 1.0);
    for (Row row : live.table()) {
      Row same = fixed.row(row.getRowNumber());
      assertThat(row.getInt("owner")).isEqualTo(same.getInt("owner"));
      // The first peer of a row of MRBD cannot tell that it owns the keys after the last.
      if (same.getInt("hops") > 0 || !(family instanceof Mrbd)) {
        assertThat(row.getInt("hops")).isEqualTo(same.getInt("hops"));
        assertThat(row.getDouble("latency_ms"))
            .isCloseTo(same.getDouble("latency_ms"), within(1e-6));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("rings")
  void newcomersTakeOverKeysAndTheRingComesRight(OverlayFamily<?> family) {
    LiveDht live =
        family.nodes(30).on(NET).live(MINUTE.multipliedBy(2)).documents(100).lookups(100);
    Result result = live.churn(NEWCOMERS).graceful(1).quiet(MINUTE.multipliedBy(2)).run();
    assertThat(result.metrics())
        .containsEntry("right_successors", 1.0)
        .containsEntry("right_fingers", 1.0)
        .containsEntry("keys_in_place", 1.0);
    assertThat(result.table("ring").doubleColumn("joined_s").max()).isPositive();
  }

  /** The median, once nearly all the first peers have gone. */
  private static double lateMedian(Overlay overlay) {
    LiveDht dht =
        overlay.liveDht(MINUTE.multipliedBy(14)).warmUp(MINUTE.multipliedBy(10)).values(0);
    LiveDht kept =
        overlay.family() instanceof Kademlia
            ? dht.timeout(Duration.ofMillis(500)).refreshEvery(MINUTE)
            : dht.iterative(false).repairEvery(MINUTE);
    return kept.churn(NEWCOMERS).lookups(600).run().metric("latency_p50_ms");
  }

  @Test
  void theGainOfPnsAndDeChordOutlastsThePeersThatBeganWithIt() {
    double chord = lateMedian(CHORD);
    assertThat(lateMedian(CHORD.optimize(Passes.pns()))).isLessThan(0.8 * chord);
    assertThat(lateMedian(CHORD.optimize(Passes.deChord()))).isLessThan(0.85 * chord);
    assertThat(lateMedian(KADEMLIA.optimize(Passes.pns()))).isLessThan(0.85 * lateMedian(KADEMLIA));
  }

  @Test
  void ddlFindsTheStaticRedirectsAndPaysForEachProbe() {
    for (Ddl<?> ddl : List.of(Passes.backwardDdl(), Passes.forwardDdl())) {
      Overlay counting = CHORD.optimize(ddl.learning(false));
      Result fixed = counting.lookups(1000).run();
      Result live = counting.liveDht(MINUTE).iterative(false).values(0).run();
      for (String metric : List.of("triples", "redirects", "probes", "link_gain")) {
        assertThat(live.metric(metric)).isCloseTo(fixed.metric(metric), within(1e-9));
      }
      assertThat(live.metric("messages_update")).isEqualTo(live.metric("redirects")).isPositive();
      assertThat(live.metric("messages_probe"))
          .isCloseTo(2 * live.metric("probes") * live.metric("triples"), within(1e-6));
      Result learning = CHORD.optimize(ddl).liveDht(MINUTE).iterative(false).values(0).run();
      assertThat(learning.metric("hops")).isLessThan(live.metric("hops"));
      assertThat(learning.metric("success")).isOne();
      assertThatIllegalArgumentException()
          .isThrownBy(counting.liveDht(MINUTE)::run)
          .withMessageContaining("iterative(false)");
    }
  }

  private static EntryPolicy nearerBy(double ms) {
    return (me, held, rival) -> rival.rttMs() + ms < held.rttMs() ? rival : held;
  }

  @Test
  void aUsersPolicyActsAndIsPartOfTheDescription() {
    LiveDht ring = CHORD.live(MINUTE).documents(0);
    assertThat(ring.entryPolicy(nearerBy(0)).run().metric("latency_ms"))
        .isLessThan(ring.entryPolicy(nearerBy(1e9)).run().metric("latency_ms"));
    assertThat(ring.entryPolicy(nearerBy(0)).inputs()).anyMatch(in -> in.kind() == Input.Kind.CODE);
    LiveDht dht =
        KADEMLIA.liveDht(MINUTE).refreshEvery(Duration.ofSeconds(10)).warmUp(MINUTE.dividedBy(2));
    BucketPolicy own =
        (me, bucket, stranger) ->
            Stream.concat(Stream.of(stranger), bucket.stream())
                .max(Comparator.comparingDouble(Contact::rttMs))
                .orElseThrow();
    assertThat(dht.bucketPolicy(own).run().metrics())
        .isEqualTo(dht.proximity(true).run().metrics());
  }

  @Test
  void aRecursiveLookupDiesAtASilentPeerAndAnIterativeOneGoesRoundIt() {
    LiveDht ring = CHORD.liveDht(MINUTE).values(0);
    Role silent = Role.silent().share(0.2);
    double expected =
        ring.run().table().intColumn("hops").asList().stream()
            .mapToDouble(hops -> Math.pow(0.8, Math.max(0, hops - 1)))
            .average()
            .orElseThrow();
    Result forwarded = ring.iterative(false).roles(silent).run();
    assertThat(forwarded.metric("success")).isCloseTo(expected, within(0.12));
    assertThat(forwarded.metrics())
        .containsEntry("right_successors", 1.0)
        .containsEntry("stale", 0.0);
    Table rows = forwarded.table();
    Table own = rows.where(rows.stringColumn("role").isEqualTo("silent"));
    assertThat(forwarded.metric("success_silent"))
        .isEqualTo(own.booleanColumn("delivered").proportionTrue());
    assertThat(ring.roles(silent).run().metric("success")).isOne();
    LiveDht kademlia = KADEMLIA.liveDht(MINUTE);
    assertThat(kademlia.roles(Role.silent().share(0.6)).run().metric("success"))
        .isLessThan(kademlia.run().metric("success"));
  }
}
