package org.overlaylab.overlay.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.overlay.Pass;
import org.overlaylab.overlay.mesh.Mesh;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Result;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

class StreamingTest {
  private static final Topology NET = Topologies.threeTier().provinces(5).metros(20).build();
  private static final Overlay MESH = Overlays.mesh().nodes(200).on(NET);
  private static final Overlay LOCAL =
      MESH.optimize(Passes.pathfinder()).optimize(Passes.noticeBackoff());
  private static final Duration LENGTH = Duration.ofSeconds(120);

  @Test
  void hasARowForEachSecondAndStaggeredJoins() {
    Result result = MESH.stream(LENGTH).joinEvery(Duration.ofMillis(100)).run();
    Table seconds = result.table();
    assertThat(seconds.rowCount()).isEqualTo(120);
    assertThat(seconds.intColumn("peers").getInt(4)).isEqualTo(51);
    assertThat(seconds.intColumn("peers").getInt(119)).isEqualTo(200);
    assertThat(seconds.doubleColumn("control_messages").sum())
        .isEqualTo(result.metric("control_messages"));
    assertThat(result.metric("continuity")).isGreaterThan(0.999);
  }

  @Test
  void aSeedFixesTheResult() {
    Streaming stream = LOCAL.stream(Duration.ofSeconds(70)).loss(0.05).seed(3);
    assertThat(stream.run().metrics())
        .isEqualTo(stream.run().metrics())
        .isNotEqualTo(stream.seed(4).run().metrics());
  }

  @Test
  void aSteadySecondCostsAMapALinkEndAndARequestAChunk() {
    Result result = MESH.stream(LENGTH).run();
    Table last = result.table().last(20);
    double maps = 2.0 * result.table("links").rowCount();
    assertThat(last.doubleColumn("control_messages").mean())
        .isCloseTo(maps + last.doubleColumn("chunks_useful").mean(), within(1.0));
  }

  @Test
  void peersKeepPlayingThroughLoss() {
    for (Overlay overlay : List.of(MESH, LOCAL)) {
      Result result = overlay.stream(LENGTH).loss(0.2).run();
      assertThat(result.metric("continuity")).isGreaterThan(0.98);
      assertThat(result.metric("timeouts")).isPositive();
      assertThat(result.metric("chunks_useful") / result.metric("chunks_sent"))
          .isCloseTo(0.8, within(0.02));
    }
    assertThat(MESH.stream(LENGTH).loss(1).run().metric("continuity")).isZero();
  }

  @Test
  void peersKeepPlayingThroughChurn() {
    Churn churn = Churn.exponential(Duration.ofSeconds(60), Duration.ofSeconds(20));
    for (Overlay overlay : List.of(MESH, LOCAL)) {
      Result result = overlay.stream(LENGTH).churn(churn).run();
      assertThat(result.table().last(60).intColumn("peers").mean()).isCloseTo(150, within(12.0));
      assertThat(result.metric("continuity")).isGreaterThan(0.98);
    }
  }

  @Test
  void peersKeepPlayingAfterAMassFailure() {
    for (Overlay overlay : List.of(MESH, LOCAL)) {
      Result result = overlay.stream(LENGTH).failures(0.7).failAt(Duration.ofSeconds(40)).run();
      Table seconds = result.table();
      assertThat(seconds.intColumn("peers").getInt(38)).isEqualTo(200);
      assertThat(seconds.intColumn("peers").getInt(40)).isEqualTo(60);
      assertThat(result.metric("continuity")).isGreaterThan(0.98);
      assertThat(seconds.last(20).doubleColumn("continuity").min()).isEqualTo(1);
    }
  }

  @Test
  void islandsFindTheirWayBack() {
    Pass islands =
        run -> {
          Mesh mesh = run.mesh();
          for (int peer = 0; peer < run.size(); peer++) {
            mesh.isolate(peer);
          }
          for (int peer = 0; peer < run.size(); peer += 2) {
            mesh.link(peer, peer + 1);
          }
        };
    Result result = MESH.optimize(islands).stream(LENGTH).minNeighbors(0).run();
    assertThat(result.table().doubleColumn("chunks_useful").getDouble(9)).isEqualTo(1);
    assertThat(result.table().last(10).doubleColumn("continuity").min()).isGreaterThan(0.95);
  }

  @Test
  void theLinksThatAPassLeavesAreTheStreams() {
    Set<List<Integer>> expected = new HashSet<>();
    Pass star =
        run -> {
          for (int peer = 1; peer < run.size(); peer++) {
            run.mesh().isolate(peer);
          }
          for (int peer = 1; peer < run.size(); peer++) {
            run.mesh().link(0, peer);
            expected.add(List.of(0, peer));
          }
        };
    Result result = MESH.optimize(star).stream(LENGTH).minNeighbors(0).run();
    Set<List<Integer>> links = new HashSet<>();
    for (Row link : result.table("links")) {
      links.add(List.of(link.getInt("peer"), link.getInt("neighbor")));
    }
    assertThat(links).hasSize(199).isEqualTo(expected);
  }

  @Test
  void topologyMatchingCutsAStreamsTraffic() {
    Overlay mesh = Overlays.mesh().nodes(200).on(Topologies.transitStub().nodes(400).build());
    Result matched = mesh.optimize(Passes.ltm()).stream(LENGTH).run();
    assertThat(matched.metric("traffic_metro"))
        .isLessThan(0.9 * mesh.stream(LENGTH).run().metric("traffic_metro"));
    assertThat(matched.metric("continuity")).isGreaterThan(0.99);
  }

  @Test
  void uploadLimitsBindAndDecideContinuity() {
    Result ample = MESH.stream(LENGTH).upload(1.5).sourceUpload(4).run();
    assertThat(ample.metric("continuity")).isGreaterThan(0.98);
    assertThat(ample.metric("delay_s")).isGreaterThan(MESH.stream(LENGTH).run().metric("delay_s"));

    Result scarce = MESH.stream(LENGTH).upload(0.5).sourceUpload(0.5).run();
    assertThat(scarce.table("peers").intColumn("chunks_sent").max()).isLessThanOrEqualTo(75);
    assertThat(scarce.metric("continuity")).isLessThan(0.52);
    assertThat(scarce.metric("refusals")).isPositive();
  }

  @Test
  void aTightDeadlineIsMissed() {
    Result result = MESH.stream(LENGTH).window(Duration.ofSeconds(3)).run();
    assertThat(result.metric("continuity")).isBetween(0.01, 0.9);
    assertThat(result.metric("delay_s")).isLessThan(3);
  }

  @Test
  void aFastStreamSpansSeveralWords() {
    Result result = MESH.stream(Duration.ofSeconds(20)).chunkRate(25).run();
    assertThat(result.metric("continuity")).isGreaterThan(0.99);
  }

  @Test
  void aDownloadGivesEveryPeerEveryChunkOnce() {
    Result result = MESH.stream(LENGTH).download(130).run();
    assertThat(result.metric("chunks_sent")).isEqualTo(199 * 130);
    assertThat(result.metric("completed")).isEqualTo(1);
    assertThat(result.metric("download_s")).isBetween(130 / 8.0, 40.0);
    assertThat(MESH.stream(Duration.ofSeconds(5)).download(130).run().metric("completed")).isZero();
  }

  @Test
  void aChunkIsPulledOnlyAfterAMapCouldHaveToldOfIt() {
    List<Double> waits = new ArrayList<>();
    Pass watcher =
        run ->
            run.whileStreaming(
                swarm -> {
                  double[][] gainedAt = new double[run.size()][50];
                  swarm.onChunk(
                      (peer, chunk, supplier) -> {
                        gainedAt[peer][chunk] = swarm.now();
                        double mapRequestAndChunk = 3 * run.delay(supplier, peer);
                        waits.add(swarm.now() - gainedAt[supplier][chunk] - mapRequestAndChunk);
                      });
                });
    MESH.optimize(watcher).stream(Duration.ofSeconds(20)).run();
    assertThat(waits).hasSizeGreaterThan(3000).allMatch(wait -> wait >= 0);
  }

  @Test
  void aNetworkWithoutTiersHasNoTrafficMetrics() {
    Result result = Overlays.mesh().nodes(50).on(Topologies.plane().build()).stream(LENGTH).run();
    assertThat(result.metrics().keySet()).noneMatch(name -> name.startsWith("traffic_"));
    assertThat(result.notes()).isEmpty();
    assertThat(result.metric("continuity")).isEqualTo(1);
  }

  @Test
  void aFileThatNamesItsDomainsHasTraffic(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("net.gml");
    Files.writeString(
        file,
        """
        graph [
          node [ id 0 metro "a" province "west" ] node [ id 1 metro "b" province "west" ]
          node [ id 2 metro "c" province "east" ] node [ id 3 metro "d" province "east" ]
          edge [ source 0 target 1 delay 2 ] edge [ source 1 target 2 delay 9 ]
          edge [ source 2 target 3 delay 2 ]
        ]
        """);
    Result result =
        Overlays.mesh().nodes(200).on(Topologies.read(file).build()).stream(LENGTH).run();
    assertThat(result.metric("traffic_metro")).isCloseTo(0.75, within(0.05));
    assertThat(result.metric("traffic_province")).isCloseTo(0.5, within(0.05));

    Files.writeString(file, Files.readString(file).replaceAll("metro \"[bd]\"", ""));
    Result partly =
        Overlays.mesh().nodes(200).on(Topologies.read(file).build()).stream(LENGTH).run();
    assertThat(partly.metric("traffic_metro")).isCloseTo(0.75, within(0.05));
    assertThat(partly.table().last(10).doubleColumn("traffic_metro").mean())
        .isCloseTo(0.75, within(0.05));
    assertThat(partly.notes()).anyMatch(note -> note.startsWith("traffic_metro covers only"));
  }

  @Test
  void slowLinksLengthenProbes() {
    Streaming brief = LOCAL.stream(Duration.ofSeconds(2));
    assertThat(brief.bandwidth(Bandwidth.mbps(0.5)).run().notes())
        .anyMatch(note -> note.startsWith("The slowest link adds 3 ms"));
  }

  @Test
  void tinySwarmsAndShortStreamsRun() {
    Result alone = Overlays.mesh().nodes(1).on(NET).stream(LENGTH).run();
    assertThat(alone.metric("continuity")).isNaN();
    assertThat(Overlays.mesh().nodes(2).on(NET).stream(LENGTH).run().metric("continuity"))
        .isEqualTo(1);
    Result brief = LOCAL.stream(Duration.ofMillis(1500)).run();
    assertThat(brief.table().rowCount()).isEqualTo(2);
    assertThat(brief.table("peers").doubleColumn("joined_s").max()).isBetween(0.7, 0.75);
    assertThat(LOCAL.stream(Duration.ofMillis(1500)).joinEvery(Duration.ofMillis(10)).run().notes())
        .anyMatch(note -> note.contains("joinEvery"));
  }

  @Test
  void badInputIsRefusedWithItsValue() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Overlays.chord().on(NET).stream(LENGTH))
        .withMessageContaining("Overlays.mesh()");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MESH.stream(Duration.ZERO))
        .withMessageContaining("but was 0 ms");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MESH.stream(LENGTH).period(Duration.ofSeconds(-1)))
        .withMessageContaining("period must be");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> MESH.stream(LENGTH).minNeighbors(20).run())
        .withMessageContaining("maxNeighbors");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Overlays.mesh().nodes(2_000_000_000).on(NET).stream(LENGTH).run())
        .withMessageContaining("OVERLAYLAB_HEAP");
  }

  @Test
  void anInterruptStopsIt() {
    Pass interrupter =
        run ->
            run.whileStreaming(swarm -> swarm.onJoin(peer -> Thread.currentThread().interrupt()));
    assertThatThrownBy(() -> MESH.optimize(interrupter).stream(LENGTH).run())
        .isInstanceOf(CancellationException.class);
  }
}
