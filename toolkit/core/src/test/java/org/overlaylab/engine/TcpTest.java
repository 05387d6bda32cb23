package org.overlaylab.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.sim.Result;
import org.overlaylab.testing.Flat;
import org.overlaylab.testing.RealData;
import org.overlaylab.testing.Scripted;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import org.overlaylab.workload.Messaging;

class TcpTest {
  /** So fast that only round trips count. */
  private static final Bandwidth FAST = Bandwidth.mbps(50_000);

  private static final Overlay PAIR = Flat.mesh(2, 50);

  @TempDir Path folder;

  private static Messaging<Protocol> fromFirst(Overlay overlay, Consumer<Peer> start) {
    return overlay
        .protocol(
            Scripted.recording(me -> IntStream.range(me.index(), 1).forEach(i -> start.accept(me))))
        .bandwidth(FAST);
  }

  private static void assertTimes(Messaging<?> run, double... ms) {
    assertThat(Scripted.column(run.run(), "time_ms")).containsExactly(ms, within(0.2));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/tcp/expected.tsv", delimiter = '\t', numLinesToSkip = 1)
  void theMeanArrivalLiesNearThatOfNs3(String name, int messages, double fqCodel, double fifo)
      throws IOException {
    assertNear(name, messages, fqCodel, fifo, name.equals("out-8x1MB") ? 0.12 : 0.05);
  }

  /** Several connections that fill one queue do worse than their fair shares. */
  @ParameterizedTest
  @CsvFileSource(resources = "/tcp/more/expected.tsv", delimiter = '\t', numLinesToSkip = 1)
  void soItDoesInFurtherCases(String name, int messages, double fqCodel, double fifo)
      throws IOException {
    assertNear(
        "more/" + name, messages, fqCodel, fifo, name.matches("(in|out|core)-.*") ? 0.15 : 0.05);
  }

  private void assertNear(String name, int messages, double fqCodel, double fifo, double off)
      throws IOException {
    Path file = RealData.root().resolve("toolkit/core/src/test/resources/tcp/" + name + ".txt");
    Result result = TcpCase.read(file, folder).run();
    assertThat(result.table().rowCount()).isEqualTo(messages);
    assertThat(result.metric("ms"))
        .isBetween((1 - off) * Math.min(fqCodel, fifo), (1 + off) * Math.max(fqCodel, fifo));
  }

  @ParameterizedTest
  @CsvSource({"14480, 50", "14481, 150", "43440, 150", "43441, 250", "101360, 250"})
  void theWindowDoublesFromTenSegments(long bytes, double ms) {
    assertTimes(fromFirst(PAIR, me -> me.send(1, "x", bytes)), ms);
  }

  @ParameterizedTest
  @CsvSource({"false, 450, 50", "false, 550, 250", "true, 550, 50"})
  void anIdleConnectionStartsSlowlyAgain(boolean keep, double at, double ms) {
    Consumer<Peer> twice =
        me -> {
          me.send(1, "x", 100_000);
          me.after(at, () -> me.send(1, "x", 100_000));
        };
    assertTimes(fromFirst(PAIR, twice).transport(Transports.tcp().keepWindow(keep)), 250, at + ms);
  }

  @Test
  void aStrangerCostsOneHandshakeForBothWaysButADatagramNone() {
    Overlay sparse = Overlays.mesh().degree(2).on(Flat.network(12, 50));
    int stranger =
        IntStream.range(1, 12).filter(p -> !sparse.graph().containsEdge(0, p)).min().orElseThrow();
    Consumer<Peer> start =
        me -> {
          if (me.index() == 0) {
            me.request(stranger, "ask", 100, Duration.ofSeconds(1), answer -> {}, () -> {});
            me.send(stranger, "first", 100);
            me.after(1000, () -> me.send(stranger, "second", 100));
          } else if (me.index() == stranger) {
            me.after(2000, () -> me.send(0, "back", 100));
          }
        };
    assertTimes(sparse.protocol(Scripted.recording(start)).bandwidth(FAST), 50, 150, 1050, 2050);
  }

  @Test
  void aPeerThatReturnsConnectsAnew() {
    Churn away = (peer, horizon, random) -> peer == 1 ? new double[] {500, 600} : new double[0];
    Consumer<Peer> twice =
        me -> {
          me.send(1, "x", 100);
          me.after(1000, () -> me.send(1, "x", 100));
        };
    assertTimes(fromFirst(PAIR, twice).churn(away), 50, 1150);
  }

  @Test
  void aSenderThatLeavesFreesTheDownlink() {
    Churn leaves = (peer, horizon, random) -> peer == 1 ? new double[] {1000} : new double[0];
    Consumer<Peer> toLast =
        me -> IntStream.range(me.index(), 2).limit(1).forEach(i -> me.send(2, "x", 1_448_000));
    Result result =
        Flat.mesh(3, 0.1)
            .protocol(Scripted.recording(toLast))
            .bandwidth(Bandwidth.mbps(8))
            .churn(leaves)
            .run();
    assertThat(Scripted.column(result, "time_ms"))
        .containsExactly(new double[] {2002}, within(4.0));
  }

  @Test
  void inTurnCopiesLeaveOneAfterAnotherButNotWhileOneAwaitsItsWindow() {
    Consumer<Peer> fanOut = me -> IntStream.range(1, 4).forEach(to -> me.send(to, "x", 14_480));
    assertThat(
            Scripted.column(
                fromFirst(Flat.mesh(4, 50), fanOut)
                    .bandwidth(Bandwidth.mbps(8, 50_000))
                    .equalSharing(false)
                    .run(),
                "time_ms"))
        .containsExactly(new double[] {65.02, 80.04, 95.06}, within(0.01));
    Consumer<Peer> large = me -> IntStream.range(1, 4).forEach(to -> me.send(to, "x", 100_000));
    assertTimes(fromFirst(Flat.mesh(4, 50), large).equalSharing(false), 250, 250, 250);
  }

  @ParameterizedTest
  @CsvSource({"100, 100", "1448, 1448", "100, 1449", "100, 300000", "300000, 100", "20000, 20000"})
  void aTimeoutThatSuitsTheDistanceNeverFiresOnFreeLinks(long question, long answer) {
    Timeout timeout = Timeout.atLeast(Duration.ofMillis(1));
    class Asker {
      void ask(Peer me, int to) {
        if (to < me.size()) {
          me.request(to, "q", question, timeout, got -> ask(me, to + 1), () -> {});
        }
      }
    }
    Result result =
        Overlays.mesh()
            .nodes(30)
            .on(Topologies.transitStub().nodes(120).build())
            .protocol(
                Scripted.of(
                    me -> new Asker().ask(me, me.index() == 0 ? 1 : me.size()),
                    (me, from, message) -> me.reply("a", answer)))
            .bandwidth(Bandwidth.mbps(5).logNormal(1).links(1))
            .jitter(Duration.ofMillis(10))
            .run();
    assertThat(result.metrics()).containsEntry("timeouts", 0.0).containsEntry("delivered", 58.0);
  }

  private Topology lossy(double chance) throws IOException {
    String text = "from,to,delay_ms,loss_ratio\na,b,50," + chance + "\n";
    return Topologies.read(Files.writeString(folder.resolve("lossy.csv"), text)).build();
  }

  @Test
  void aFilesLossSlowsAConnectionAsMathisSays() throws IOException {
    Messaging<Protocol> run =
        fromFirst(Overlays.mesh().on(lossy(0.015)), me -> me.send(1, "x", 14_480_000));
    // Ten segments a round trip.
    assertThat(Scripted.column(run.run(), "time_ms")[0]).isCloseTo(100_050, withinPercentage(0.2));
    assertThat(run.run().title()).doesNotContain("losses");
    assertThat(run.transport(Transports.ideal()).run().title())
        .contains("none of the file's losses");
    assertThat(run.bandwidth(Bandwidth.unlimited()).run().title())
        .contains("none of the file's losses");
  }

  @Test
  void aFilesLossDropsDatagrams() throws IOException {
    Consumer<Peer> ask =
        me ->
            IntStream.range(0, 2000)
                .forEach(i -> me.request(1, "q", 50, Duration.ofSeconds(1), a -> {}, () -> {}));
    assertThat(fromFirst(Overlays.mesh().on(lossy(0.2)), ask).run().metric("delivered"))
        .isCloseTo(1600, within(60.0));
    var lookups = Overlays.chord().on(lossy(0.2)).lookups(200);
    assertThat(lookups.run().title()).contains("none of the file's losses");
    assertThat(lookups.bandwidth(FAST).run().metric("latency_ms"))
        .isNotCloseTo(lookups.run().metric("latency_ms"), withinPercentage(1));
  }

  @Test
  void theIdealTransportHasNoWindowToKeep() {
    assertThatThrownBy(() -> Transports.ideal().keepWindow(true))
        .hasMessageContainingAll("Transports.ideal()", "keepWindow");
  }
}
