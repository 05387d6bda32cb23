package org.overlaylab.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.overlaylab.experiment.Sweep;
import org.overlaylab.experiment.Tuning;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Result;
import org.overlaylab.testing.Catalogue;
import org.overlaylab.testing.Flat;
import org.overlaylab.testing.Gossip;
import org.overlaylab.testing.Scripted;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import org.overlaylab.workload.Messaging;
import tech.tablesaw.api.Table;

class ProtocolTest {
  private static final Duration SECOND = Duration.ofSeconds(1);
  private static final Overlay PAIR = Flat.mesh(2, 50);
  private static final Topology NET = Topologies.transitStub().nodes(150).build();

  private enum Word {
    PING
  }

  private record Block(int height, byte[] body) {}

  private static Result run(Consumer<Peer> first, Protocol receive) {
    return PAIR.protocol(
            Scripted.of(
                me -> {
                  if (me.index() == 0) {
                    first.accept(me);
                  }
                },
                receive))
        .run();
  }

  static Stream<Overlay> overlays() {
    Overlay mesh = Overlays.mesh().on(NET);
    Overlay chord = Overlays.chord().nodes(200).on(NET);
    return Stream.concat(
        Catalogue.families().stream().map(family -> family.on(NET)),
        Stream.of(
            mesh.optimize(Passes.ltm()),
            mesh.optimize(Passes.idSwap()),
            chord.optimize(Passes.pns()).optimize(Passes.idSwap())));
  }

  @ParameterizedTest
  @MethodSource("overlays")
  void aFloodArrivesByTheShortestPathsOfAnyOverlay(Overlay overlay) {
    var paths = new DijkstraShortestPath<>(overlay.graph()).getPaths(0);
    Result result = overlay.protocol(Gossip::new).run();
    assertThat(result.table().rowCount()).isEqualTo(overlay.size());
    for (var row : result.table()) {
      assertThat(row.getDouble("arrival_ms"))
          .isCloseTo(paths.getWeight(row.getInt("peer")), within(1e-9));
    }
    assertThat(result.metric("control_messages"))
        .isEqualTo(overlay.lookups(1).run().metric("control_messages"));
  }

  @Test
  void theCountsOfAFloodAreThoseOfItsLinks() {
    Result result = Flat.mesh(100, 10).protocol(Gossip::new).run();
    double copies = 2 * 300 - 99;
    assertThat(result.metrics())
        .containsEntry("messages", copies)
        .containsEntry("delivered", copies)
        .containsEntry("bytes", copies * 100_000)
        .containsEntry("arrival_ms_peers", 1.0);
    assertThat(result.notes()).isEmpty();
    for (String column : List.of("sent", "received")) {
      assertThat(result.table("peers").numberColumn(column).sum()).isEqualTo(copies);
      assertThat(result.table("peers").numberColumn(column + "_bytes").sum())
          .isEqualTo(copies * 100_000);
    }
  }

  @Test
  void messagesAreCountedByTypeAndTraced() {
    Result result =
        run(
            me -> {
              me.send(1, Word.PING, 1);
              me.send(1, "hello 1", 10);
              me.send(1, "hello 2", 10);
              me.send(1, new Block(7, new byte[0]), 100);
            },
            (me, from, message) -> {});
    Table types = result.table("messages");
    assertThat(types.stringColumn("type").asList()).containsExactly("PING", "hello", "Block");
    assertThat(types.longColumn("bytes").asList()).containsExactly(1L, 20L, 100L);
    Table trace = result.table("trace");
    assertThat(trace.stringColumn("message").asList())
        .containsExactly("PING", "hello 1", "hello 2", "Block[height=7, body=…]");
    assertThat(trace.doubleColumn("arrived_ms").asList()).containsOnly(50.0);
  }

  @Test
  void aTraceHidesEvenShortAddressesSinceTheyDifferFromRunToRun() {
    String text = "[I@7 [[La.B;@1f java.lang.Object@abc A$B@2 node@12 v1.5@10";
    Result result = run(me -> me.send(1, text), (me, from, message) -> {});
    assertThat(result.table("trace").stringColumn("message").asList())
        .containsExactly("… … … … node@12 v1.5@10");
  }

  @Test
  void theTraceIsBoundedAndSaysSo() {
    Messaging<Gossip> flood = Flat.mesh(100, 10).protocol(Gossip::new);
    Result cut = flood.trace(5).traceFrom(Duration.ofMillis(1010)).run();
    assertThat(cut.table("trace").doubleColumn("sent_ms").asList()).hasSize(5).containsOnly(1010.0);
    assertThat(cut.notes()).singleElement().asString().contains("only the first 5");
    Result few = flood.tracePeers(List.of(3)).run();
    var peer = few.table("peers").row(3);
    assertThat(few.table("trace").rowCount())
        .isEqualTo(peer.getLong("sent") + peer.getLong("received"));
    assertThatThrownBy(() -> flood.tracePeers(List.of(100))).hasMessageContaining("0 to 99");
  }

  @Test
  void timersRingOnTimeUntilTheyAreCancelled() {
    Result result =
        run(
            me -> {
              Peer.Timer beat = me.every(SECOND, () -> me.record("beat", 1));
              me.after(3500, beat::cancel);
              me.after(SECOND, () -> me.record("never", 1)).cancel();
              me.after(Duration.ofNanos(250_000), () -> me.record("beat", 0));
            },
            (me, from, message) -> {});
    assertThat(Scripted.column(result, "time_ms")).containsExactly(0.25, 1000, 2000, 3000);
    assertThat(result.metrics()).containsEntry("beat", 0.75).doesNotContainKey("never");
  }

  @ParameterizedTest
  @CsvSource({
    "101, 0, answer, 100",
    "99, 0, silence, 99",
    "200, 60, answer, 160",
    "150, 60, silence, 150"
  })
  void aRequestEndsInItsAnswerOrItsTimeOut(int timeout, int pause, String outcome, double time) {
    Result result =
        run(
            me ->
                me.request(
                    1,
                    20,
                    Duration.ofMillis(timeout),
                    answer -> me.record("answer", (Integer) answer),
                    () -> me.record("silence", 21)),
            (me, from, question) -> {
              Peer.Reply reply = me.replyLater();
              me.after(pause, () -> reply.send((Integer) question + 1, 8));
            });
    assertThat(Scripted.column(result, "time_ms")).containsExactly(time);
    assertThat(result.metrics())
        .containsEntry(outcome, 21.0)
        .containsEntry("messages", 2.0)
        .containsEntry("timeouts", outcome.equals("silence") ? 1.0 : 0.0);
  }

  @Test
  void anExceptionNamesThePeerTheTimeAndTheMessage() {
    assertThatThrownBy(
            () -> run(me -> me.send(1, "block 7"), (me, from, message) -> List.of().get(3)))
        .hasMessageStartingWith("Peer 1 failed at 50 ms, receiving block 7 from peer 0: ")
        .hasCauseInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(
            () -> run(me -> me.after(SECOND, () -> me.send(-1, "x")), (me, from, message) -> {}))
        .hasMessageContainingAll("Peer 0 failed at 1000 ms, in a timer", "no peer -1");
    assertThatThrownBy(() -> run(me -> me.send(1, "x"), (me, from, message) -> me.reply("y")))
        .hasMessageContaining("no request to answer");
    assertThatThrownBy(() -> run(me -> me.record("Messages", 1), (me, from, message) -> {}))
        .hasMessageContaining("my_Messages");
    assertThatThrownBy(
            () -> run(me -> me.every(Duration.ZERO, () -> {}), (me, from, message) -> {}))
        .hasMessageContaining("above 0");
  }

  @Test
  void aLoopInWhichNoTimePassesIsStopped() {
    assertThatThrownBy(
            () -> run(me -> me.send(0, "again"), (me, from, message) -> me.send(0, message)))
        .hasMessageStartingWith("Time stands still at 0 ms");
  }

  @Test
  void aResultSaysWhatItsMeansLeaveOut() {
    Messaging<Gossip> flood = Flat.mesh(100, 100).protocol(Gossip::new);
    Result cut = flood.duration(Duration.ofMillis(1150)).run();
    assertThat(cut.metric("arrival_ms_peers"))
        .isEqualTo(cut.table().rowCount() / 100.0)
        .isLessThan(0.2);
    assertThat(flood.duration(Duration.ofMillis(999)).run().notes())
        .singleElement()
        .asString()
        .startsWith("No message was sent");
    assertThat(Overlays.chord().on(NET).optimize(Passes.prs()).protocol(Gossip::new).run().notes())
        .singleElement()
        .asString()
        .contains("does nothing to a protocol");
  }

  @Test
  void oneInstanceForAllPeersIsRefusedIfItHasState() {
    Gossip one = new Gossip();
    assertThatThrownBy(PAIR.protocol(() -> one)::run).hasMessageContaining("one instance twice");
    Protocol stateless = (me, from, message) -> {};
    assertThat(PAIR.protocol(() -> stateless).run().metric("messages")).isZero();
  }

  @Test
  void commonSlipsGetANote() {
    assertThat(PAIR.protocol(Gossip::new).bandwidth(Bandwidth.mbps(20e6)).run().notes())
        .anyMatch(note -> note.contains("bit/s?"));
  }

  @Test
  void theTraceTellsALostMessageFromOneUnderWay() {
    Result result =
        Flat.mesh(3, 50)
            .protocol(
                Scripted.recording(
                    me -> {
                      if (me.index() == 0) {
                        me.send(1, "a");
                        me.send(2, "b");
                        me.after(90, () -> me.send(1, "c"));
                      }
                    }))
            .churn((peer, horizon, random) -> peer == 2 ? new double[] {10} : new double[0])
            .duration(Duration.ofMillis(100))
            .run();
    assertThat(result.table("trace").stringColumn("fate").asList())
        .containsExactly("arrived", "lost", "under way");
  }

  @Test
  void aRunThatReachesNobodyCountsAndTuningDoesNotWinByIt() {
    Overlay mesh = Flat.mesh(50, 100);
    Table runs =
        Sweep.over("ms", 500, 5000)
            .run(p -> mesh.protocol(Gossip::new).duration(Duration.ofMillis(p.getInt("ms"))));
    assertThat(runs.doubleColumn("arrival_ms_peers").asList()).containsExactly(0.0, 1.0);
    var tuned =
        Tuning.of(mesh.protocol(Gossip::new))
            .vary("loss", 0, 0.9)
            .minimize("arrival_ms")
            .trials(8)
            .run((flood, seed) -> flood.reseed(seed));
    assertThat(tuned.trials().stringColumn("status").asList()).contains("lossy");
    assertThat(tuned.best().run().metric("arrival_ms_peers")).isGreaterThan(0.9);
  }

  @Test
  void aSampleSeesEveryPeersState() {
    Result result =
        Flat.mesh(100, 100)
            .protocol(Gossip::new)
            .duration(Duration.ofSeconds(2))
            .sample("informed", all -> all.share(peer -> peer.seen))
            .run();
    double[] arrivals = Scripted.column(result, "time_ms");
    assertThat(result.table("samples").rowCount()).isEqualTo(21);
    for (var row : result.table("samples")) {
      long informed =
          Arrays.stream(arrivals).filter(time -> time <= row.getDouble("time_ms")).count();
      assertThat(row.getDouble("informed")).isCloseTo(informed / 100.0, within(1e-12));
    }
    assertThat(result.metric("informed")).isOne();
  }

  @Test
  void aSweepGivesTheSameOnAnyThreadsAndNeverReusesUnknownCode(@TempDir Path store) {
    Messaging<Gossip> flood =
        Overlays.mesh()
            .on(NET)
            .protocol(Gossip::new)
            .bandwidth(Bandwidth.mbps(10).logNormal(1))
            .jitter(Duration.ofMillis(9));
    Sweep sweep = Sweep.over("loss", 0.0, 0.2).seeds(3).store(store);
    Table one = sweep.threads(1).run(p -> flood.loss(p.get("loss")).reseed(p.seed()));
    Table two = sweep.threads(2).run(p -> flood.loss(p.get("loss")).reseed(p.seed()));
    assertThat(one.column("arrival_ms").asList())
        .doesNotHaveDuplicates()
        .isEqualTo(two.column("arrival_ms").asList());
    Table other =
        Sweep.overSeeds(1)
            .store(store)
            .run(p -> PAIR.protocol(Scripted.recording(me -> me.send(0, 5))).seed(1));
    assertThat(other.doubleColumn("got").asList()).containsExactly(5.0);
    other =
        Sweep.overSeeds(1)
            .store(store)
            .run(p -> PAIR.protocol(Scripted.recording(me -> me.send(0, 6))).seed(1));
    assertThat(other.doubleColumn("got").asList()).containsExactly(6.0);
  }
}
