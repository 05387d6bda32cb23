package org.overlaylab.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Result;
import org.overlaylab.testing.Flat;
import org.overlaylab.testing.Gossip;
import org.overlaylab.testing.Scripted;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import org.overlaylab.workload.Messaging;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class FaultsTest {
  private static final Duration SECOND = Duration.ofSeconds(1);
  private static final Overlay PAIR = Flat.mesh(2, 50);

  private static Churn second(double... changes) {
    return (peer, horizon, random) -> peer == 1 ? changes : new double[0];
  }

  /** Peer 0 sends the time to peer 1 every 100 ms. */
  private static Messaging<Protocol> ticks() {
    return PAIR.protocol(
            Scripted.recording(
                me -> {
                  if (me.index() == 0) {
                    me.every(Duration.ofMillis(100), () -> me.send(1, me.now()));
                  }
                }))
        .duration(SECOND);
  }

  @Test
  void aMessageReachesOnlyTheSessionThatItWasSentTo() {
    assertThat(Scripted.column(ticks().churn(second(220, 430, 610, 620)).run(), "got"))
        .containsExactly(100, 500, 700, 800, 900);
  }

  @Test
  void aPeerReturnsAsANewInstanceWithoutItsTimers() {
    Result result =
        PAIR.protocol(
                Scripted.recording(
                    me -> {
                      if (me.index() == 1) {
                        me.record("draw", me.random().nextDouble());
                        me.after(300, () -> me.record("draw", -1));
                      }
                    }))
            .churn(second(0, 100, 200, 250))
            .run();
    assertThat(Scripted.column(result, "time_ms")).containsExactly(100, 250, 550);
    assertThat(Scripted.column(result, "draw")).doesNotHaveDuplicates();
  }

  @Test
  void aLongTimerDoesNotWakeInAMuchLaterSession() {
    double[] changes = IntStream.rangeClosed(1, 4096).asDoubleStream().toArray();
    Result result =
        PAIR.protocol(Scripted.recording(me -> me.after(5000, () -> me.record("rang", me.index()))))
            .churn(second(changes))
            .run();
    assertThat(Scripted.column(result, "time_ms")).containsExactly(5000, 9096);
  }

  @Test
  void theShareThatIsUpFollowsTheClosedForm() {
    Result result =
        Overlays.mesh()
            .nodes(4000)
            .on(Flat.network(2, 1))
            .protocol(Scripted.recording(me -> {}))
            .churn(Churn.exponential(Duration.ofSeconds(30), Duration.ofSeconds(10)))
            .run();
    for (var row : result.table("samples")) {

      assertThat(row.getDouble("up") / 4000).isCloseTo(0.75, within(0.025));
    }
  }

  @Test
  void failuresComeAtTheirTimeAndSpareTheStable() {
    Result result =
        Flat.mesh(50, 10)
            .protocol(
                Scripted.recording(me -> me.after(2000, () -> me.record("alive", me.index()))))
            .failures(0.9)
            .failAt(SECOND)
            .stable(2)
            .duration(Duration.ofSeconds(3))
            .sampleEvery(Duration.ofMillis(999))
            .run();
    assertThat(result.table("samples").doubleColumn("up").asDoubleArray())
        .containsExactly(50, 50, 5, 5, 5);
    assertThat(Scripted.column(result, "alive")).hasSize(5).contains(0, 1);
  }

  @Test
  void churnThatSparesEveryPeerIsNoted() {
    Churn churn = Churn.exponential(SECOND, SECOND);
    var run = Flat.mesh(9, 10).protocol(Gossip::new).churn(churn);
    assertThat(run.stable(9).run().notes())
        .anyMatch(note -> note.startsWith("churn had no effect"));
    assertThat(run.stable(8).run().notes()).noneMatch(note -> note.startsWith("churn had no"));
  }

  @Test
  void theSameMachinesFailWhereverAPassMovesThem() {
    Overlay chord = Overlays.chord().on(Topologies.transitStub().nodes(100).build());
    Function<Overlay, List<String>> survivors =
        overlay -> {
          Result result =
              overlay
                  .protocol(Scripted.recording(me -> me.record("alive", 1)))
                  .failures(0.5)
                  .bandwidth(Bandwidth.mbps(5).logNormal(1))
                  .run();
          Table peers = result.table("peers").rows(result.table().intColumn("peer").asIntArray());
          return peers.stream()
              .map(row -> row.getInt("host") + " " + row.getDouble("up_mbps"))
              .toList();
        };
    assertThat(survivors.apply(chord.optimize(Passes.idSwap())))
        .isNotEqualTo(survivors.apply(chord))
        .hasSameElementsAs(survivors.apply(chord));
  }

  @Test
  void aPartitionStopsWhatIsOnItsWayUntilItHeals() {
    Messaging<Protocol> cut = ticks().partition(0.5).partitionAt(Duration.ofMillis(320));
    assertThat(Scripted.column(cut.healAt(Duration.ofMillis(610)).run(), "got"))
        .containsExactly(100, 200, 700, 800, 900);
    assertThat(Scripted.column(cut.run(), "got")).containsExactly(100, 200);
    assertThatThrownBy(cut.healAt(Duration.ofMillis(300))::run)
        .hasMessageContaining("healAt must be after partitionAt");
  }

  @Test
  void aRegionalFaultStrikesPeersThatAreNearEachOther() {
    Topology net = Topologies.plane().nodes(300).build();
    ToDoubleFunction<Boolean> spread =
        regional -> {
          Table peers =
              Overlays.mesh()
                  .on(net)
                  .protocol(Gossip::new)
                  .partition(0.1)
                  .regional(regional)
                  .run()
                  .table("peers");
          int[] hosts =
              peers.where(peers.booleanColumn("cut_off").isTrue()).intColumn("host").asIntArray();
          assertThat(hosts).hasSize(30);
          return IntStream.of(hosts)
              .mapToDouble(a -> IntStream.of(hosts).mapToDouble(b -> net.delay(a, b)).sum())
              .sum();
        };
    assertThat(spread.applyAsDouble(true)).isLessThan(0.5 * spread.applyAsDouble(false));
  }

  @Test
  void lossAndJitterHaveTheirMeans() {
    Result result =
        ticks().loss(0.25).jitter(Duration.ofMillis(20)).duration(Duration.ofMinutes(20)).run();
    assertThat(result.metric("delivered") / result.metric("messages"))
        .isCloseTo(0.75, within(0.012));
    DoubleColumn extra =
        result
            .table()
            .doubleColumn("time_ms")
            .subtract(result.table().doubleColumn("got"))
            .subtract(50);
    assertThat(extra.mean()).isCloseTo(10, within(0.2));
    assertThat(extra.asList()).allMatch(ms -> ms >= 0 && ms <= 20);
  }
}
