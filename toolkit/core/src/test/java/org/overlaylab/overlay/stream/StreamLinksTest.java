package org.overlaylab.overlay.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.BitSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.engine.Transport;
import org.overlaylab.engine.Transports;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.overlay.Pass;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Result;
import org.overlaylab.testing.Flat;
import org.overlaylab.topology.Topologies;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** Streams under bandwidth and partitions. A chunk of 125,000 bytes is one megabit. */
class StreamLinksTest {
  private static final int MEGABIT = 125_000;
  private static final double UNLIMITED = Double.POSITIVE_INFINITY;
  private static final Overlay PAIR = Flat.mesh(2, 10);
  private static final Overlay MESH =
      Overlays.mesh().nodes(80).on(Topologies.threeTier().provinces(2).metros(6).build());

  private static Streaming stream(Overlay overlay, int seconds, Bandwidth rates) {
    return overlay.stream(Duration.ofSeconds(seconds))
        .chunkBytes(MEGABIT)
        .bandwidth(rates)
        .transport(Transports.ideal());
  }

  @Test
  void aFileTakesItsSizeAtTheLesserRate() {
    for (Bandwidth rates : new Bandwidth[] {Bandwidth.mbps(0.5, 9), Bandwidth.mbps(9, 0.5)}) {
      Result result = stream(PAIR, 200, rates).download(50).timeout(Duration.ofMillis(3100)).run();
      // The first buffer map and the first pull each wait for a turn.
      assertThat(result.metric("download_s")).isBetween(100.0, 102.1);
      assertThat(result.metric("timeouts") + result.metric("chunks_wasted")).isZero();
    }
  }

  @Test
  void aRunSaysWhatSetItsPace() {
    Streaming fast = stream(MESH, 100, Bandwidth.mbps(100)).download(300);
    assertThat(fast.run().notes()).anyMatch(note -> note.contains("Raise requests"));
    assertThat(fast.requests(300).run().notes()).noneMatch(note -> note.contains("Raise requests"));
    assertThat(fast.bandwidth(Bandwidth.mbps(2)).run().notes())
        .noneMatch(note -> note.contains("Raise requests"));

    Streaming tight = stream(MESH, 100, Bandwidth.mbps(1.05));
    assertThat(tight.run().notes()).anyMatch(note -> note.contains("source's uplink"));
    assertThat(tight.sourceUpload(20).run().notes())
        .noneMatch(note -> note.contains("source's uplink"));
    assertThat(tight.upload(100).run().notes())
        .anyMatch(note -> note.startsWith("upload had no effect"));
    assertThat(stream(MESH, 60, Bandwidth.mbps(20)).upload(5).run().notes())
        .noneMatch(note -> note.contains("uplink"));
  }

  @Test
  void aViewerPlaysTheShareThatItsDownlinkCarriesHoweverShortTheStream() {
    for (int seconds : new int[] {60, 1000}) {
      for (double share : new double[] {0.4, 0.8}) {
        assertThat(stream(PAIR, seconds, Bandwidth.mbps(9, share)).run().metric("continuity"))
            .isCloseTo(share, within(0.02 + 4.0 / seconds));
      }
    }
  }

  @Test
  void ampleBandwidthPlaysWellUnderEachTransport() {
    Overlay far = Overlays.mesh().nodes(30).on(Topologies.regions().build());
    for (Transport transport : new Transport[] {Transports.tcp(), Transports.ideal()}) {
      Result result =
          stream(far, 30, Bandwidth.mbps(20)).chunkBytes(1_000_000 / 2).transport(transport).run();
      assertThat(result.metric("continuity")).isEqualTo(1);
      assertThat(result.metric("timeouts") + result.metric("chunks_wasted")).isZero();
    }
  }

  @Test
  void noticesStillWorkWhenTheyTakeTimeToSend() {
    Streaming local =
        MESH.optimize(Passes.pathfinder()).optimize(Passes.noticeBackoff()).stream(
            Duration.ofSeconds(40));
    assertThat(local.bandwidth(Bandwidth.mbps(100)).run().metric("traffic_metro"))
        .isLessThan(1.5 * local.run().metric("traffic_metro"));
  }

  @Test
  void anUplinkActsAsTheSameLimitInChunks() {
    // Where uploads share the link, small messages hardly wait behind them.
    Result inBits =
        stream(MESH, 100, Bandwidth.mbps(1.6, UNLIMITED)).equalSharing(true).sourceUpload(4).run();
    Result inChunks = MESH.stream(Duration.ofSeconds(100)).upload(1.6).sourceUpload(4).run();
    assertThat(inBits.metric("delay_s")).isCloseTo(inChunks.metric("delay_s"), withinPercentage(3));
    assertThat(inBits.metric("delay_s"))
        .isGreaterThan(1.5 * MESH.stream(Duration.ofSeconds(100)).run().metric("delay_s"));
  }

  @Property(seed = "1", tries = 8)
  void noPeerMovesMoreThanItsRatesAllow(@ForAll long seed) {
    Result result =
        stream(MESH, 60, Bandwidth.mbps(1, 1).logNormal(1))
            .download(500)
            .churn(Churn.exponential(Duration.ofSeconds(100), Duration.ofSeconds(5)))
            .seed(seed)
            .run();
    assertThat(result.metric("chunks_useful")).isPositive();
    for (Row peer : result.table("peers")) {
      assertThat((double) peer.getInt("chunks_sent"))
          .isLessThan(60 * peer.getDouble("up_mbps") + 5);
      assertThat((double) peer.getInt("chunks_useful"))
          .isLessThan(60 * peer.getDouble("down_mbps"));
    }
  }

  @Test
  void aChunkIsLostIfItsSupplierLeavesBeforeItIsSent() {
    BitSet suppliers = new BitSet();
    Pass watch =
        run -> run.whileStreaming(swarm -> swarm.onChunk((to, chunk, from) -> suppliers.set(from)));
    // Odd peers stay for 5 s at a time, and a chunk takes 10 s to send.
    Churn odd =
        (peer, horizon, random) ->
            IntStream.range(0, peer % 2 * 40).mapToDouble(i -> 5000.0 * (i + 1)).toArray();
    Table peers =
        stream(MESH.optimize(watch), 200, Bandwidth.mbps(0.1, UNLIMITED))
            .sourceUpload(UNLIMITED)
            .download(20)
            .churn(odd)
            .run()
            .table("peers");
    int source = peers.doubleColumn("up_mbps").indexOf(UNLIMITED);
    assertThat(suppliers.stream().filter(peer -> peer != source))
        .isNotEmpty()
        .allMatch(peer -> peer % 2 == 0);
    assertThat(IntStream.range(0, 80).filter(peer -> peer % 2 == 1 && peer != source))
        .anyMatch(peer -> peers.intColumn("chunks_sent").getInt(peer) > 0);
  }

  @Property(seed = "1", tries = 6)
  void nothingCrossesAPartitionUntilItHeals(@ForAll long seed, @ForAll boolean local) {
    Overlay mesh =
        local ? MESH.optimize(Passes.pathfinder()).optimize(Passes.noticeBackoff()) : MESH;
    Streaming split = mesh.stream(Duration.ofSeconds(200)).partition(0.5).seed(seed);
    Result lasting = split.run();
    Table peers = lasting.table("peers");
    assertThat(peers.booleanColumn("cut_off").countTrue()).isEqualTo(40);
    for (Row peer : peers) {
      if (peer.getBoolean("cut_off")) {
        assertThat(peer.getBoolean("source")).isFalse();
        assertThat(peer.getInt("chunks_useful")).isZero();
      }
    }
    assertThat(lasting.metric("continuity")).isCloseTo(39.0 / 79, within(0.03));

    Table seconds =
        split.partitionAt(Duration.ofSeconds(20)).healAt(Duration.ofSeconds(100)).run().table();
    assertThat(seconds.doubleColumn("continuity").getDouble(90)).isCloseTo(0.5, within(0.05));
    assertThat(seconds.last(30).doubleColumn("continuity").mean()).isGreaterThan(0.99);
  }
}
