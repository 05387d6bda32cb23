package org.overlaylab.overlay.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.overlaylab.engine.Role;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.overlay.Pass;
import org.overlaylab.pass.Passes;
import org.overlaylab.protocol.stream.ChunkSchedule;
import org.overlaylab.protocol.stream.PullMesh;
import org.overlaylab.protocol.stream.StreamRules;
import org.overlaylab.sim.Result;
import org.overlaylab.topology.Topologies;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** The stream as a plain protocol, under the conditions of every workload. */
class StreamConditionsTest {
  private static final Overlay MESH =
      Overlays.mesh().nodes(60).on(Topologies.threeTier().provinces(3).metros(9).build());
  private static final Overlay LOCAL =
      MESH.optimize(Passes.pathfinder()).optimize(Passes.noticeBackoff());
  private static final Duration LENGTH = Duration.ofSeconds(40);
  private static final Churn CHURN =
      Churn.exponential(Duration.ofSeconds(30), Duration.ofSeconds(3));

  @Test
  void theShortcutDeliversWhatMessagesDo() {
    List<List<Number>> log = new ArrayList<>();
    Pass watch =
        run ->
            run.whileStreaming(
                swarm ->
                    swarm.onChunk(
                        (peer, chunk, from) ->
                            log.add(List.of(peer, chunk, from, Math.round(swarm.now())))));
    Overlay watched = LOCAL.optimize(watch);
    Streaming usual = watched.stream(Duration.ofSeconds(20));
    for (Streaming stream :
        List.of(
            usual,
            usual.churn(CHURN).nat(true),
            usual.churn(CHURN.newcomers(true)).download(30).upload(3),
            watched.stream(Duration.ofSeconds(2)).chunkRate(10).period(Duration.ofMillis(15)))) {
      log.clear();
      double counted = stream.play(true).metric("control_messages");
      List<List<Number>> quick = List.copyOf(log);
      log.clear();
      // The shortcut counts an answer with its question, even if that is under way at the end.
      assertThat(stream.play(false).metric("control_messages"))
          .isCloseTo(counted, withinPercentage(0.5));
      assertThat(quick).hasSizeGreaterThan(500).isEqualTo(log);
    }
  }

  @Test
  void itRunsWithoutItsWorkload() {
    StreamRules rules =
        new StreamRules(
            new ChunkSchedule(true, 20, 1000, 30_000),
            new StreamRules.Pulling(1000, 8, 2000, 0),
            new StreamRules.Serving(1000, 0, 0),
            new StreamRules.Linking(4, 12, 5000));
    Table types = MESH.protocol(() -> new PullMesh(rules)).duration(LENGTH).run().table("messages");
    assertThat(types.where(types.stringColumn("type").isEqualTo("Chunk")).longColumn("delivered"))
        .containsExactly(59L * 20);
  }

  @Test
  void silentPeersWatchAndSupplyNothing() {
    Result result = LOCAL.stream(LENGTH).roles(Role.silent().share(0.3)).run();
    assertThat(result.metric("chunks_sent_silent")).isZero();
    assertThat(result.metric("chunks_sent_normal")).isEqualTo(result.metric("chunks_sent"));
    assertThat(result.metric("continuity_silent")).isGreaterThan(0.98);
    assertThat(result.table("peers").stringColumn("role").countOccurrences("silent")).isEqualTo(18);
  }

  @Test
  void aNewcomerHasNothingOfItsPredecessor() {
    List<Integer> inherited = new ArrayList<>();
    Pass watch =
        run ->
            run.whileStreaming(
                swarm ->
                    swarm.onJoin(
                        peer ->
                            inherited.add(
                                swarm.neighborCount(peer) + (swarm.has(peer, 0) ? 1 : 0))));
    LOCAL.optimize(watch).stream(LENGTH).download(5).churn(CHURN.newcomers(true)).run();
    assertThat(inherited).hasSizeGreaterThan(90).containsOnly(0);
  }

  @Test
  void stablePeersStayAndJitterSlowsTheLinks() {
    Table seconds = MESH.stream(LENGTH).failures(0.9).stable(20).run().table();
    assertThat(seconds.intColumn("peers").getInt(39)).isEqualTo(20);
    Table links = MESH.stream(LENGTH).jitter(Duration.ofSeconds(1)).run().table("links");
    assertThat(links.doubleColumn("rtt_ms").mean()).isBetween(900.0, 1400.0);
  }

  @Test
  void addressTranslationKeepsStrangersFromOtherMetrosOut() {
    Streaming stream =
        MESH.optimize(Passes.pathfinder().limitRtt(1000)).stream(LENGTH).minNeighbors(0);
    assertThat(linksAcrossMetros(stream.nat(true).run()))
        .isEqualTo(linksAcrossMetros(MESH.stream(LENGTH).minNeighbors(0).run()))
        .isLessThan(linksAcrossMetros(stream.run()));
  }

  private static int linksAcrossMetros(Result result) {
    int[] hosts = result.table("peers").intColumn("host").asIntArray();
    int across = 0;
    for (Row link : result.table("links")) {
      across += hosts[link.getInt("peer")] == hosts[link.getInt("neighbor")] ? 0 : 1;
    }
    return across;
  }

  @Test
  void aPassCannotReadAnotherPeersBuffer() {
    Pass spy =
        run ->
            run.whileStreaming(swarm -> swarm.onChunk((peer, chunk, from) -> swarm.has(from, 0)));
    assertThatThrownBy(() -> MESH.optimize(spy).stream(LENGTH).run())
        .hasMessageContaining("Ask it with swarm.send");
  }
}
