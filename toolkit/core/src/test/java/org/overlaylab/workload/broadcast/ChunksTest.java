package org.overlaylab.workload.broadcast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.junit.jupiter.api.Test;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Transports;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Result;
import org.overlaylab.testing.Flat;
import org.overlaylab.topology.Topologies;
import org.overlaylab.workload.Broadcasting;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** Chunks, hops and validation. */
class ChunksTest {
  private static final Overlay TWO = Overlays.mesh().on(Flat.network(2, 10));
  private static final Overlay MESH =
      Overlays.mesh().degree(8).on(Topologies.plane().nodes(40).build());
  private static final List<Relaying<?>> SCHEMES =
      List.of(
          Broadcasts.flood(),
          Broadcasts.gossip().fanout(39),
          Broadcasts.announce(),
          Broadcasts.gossipsub());

  /** One message of 800 kB, on links that take a ms for each kB. */
  private static Broadcasting slow(Overlay overlay, Broadcast scheme) {
    return overlay
        .broadcast(scheme)
        .messages(1)
        .source(0)
        .bytes(800_000)
        .bandwidth(Bandwidth.mbps(8))
        .transport(Transports.ideal());
  }

  @Test
  void aMessageIsDeliveredByItsLastNeededChunk() {
    Result plain = slow(TWO, Broadcasts.flood()).chunks(8).run();
    assertThat(plain.metric("latency_ms")).isCloseTo(810, within(1e-6));
    assertThat(plain.metric("duplicates")).isZero();
    Result coded = slow(TWO, Broadcasts.flood()).chunks(12).needed(8).run();
    assertThat(coded.metric("latency_ms")).isCloseTo(810, within(1e-6));
    assertThat(coded.metric("bytes")).isEqualTo(1_200_000);
    assertThat(coded.metric("duplicates")).isEqualTo(0.5);
    assertThatThrownBy(TWO.broadcast(Broadcasts.flood()).needed(2)::run)
        .hasMessageContaining("chunks(1)");
  }

  @Test
  void coverageUnderLossIsBinomial() {
    Broadcasting lossy = TWO.broadcast(Broadcasts.flood()).messages(3000).loss(0.2).chunks(4);
    assertThat(lossy.run().metric("coverage")).isCloseTo(0.4096, within(0.03));
    assertThat(lossy.needed(3).run().metric("coverage")).isCloseTo(0.8192, within(0.03));
  }

  @Test
  void chunksChangeNothingWhereOnlyDelaysCount() {
    for (Broadcast scheme : SCHEMES) {
      Broadcasting whole = MESH.broadcast(scheme).messages(1).bytes(800);
      Result one = whole.run();
      Result four = whole.chunks(4).run();
      for (String metric : List.of("coverage", "latency_ms", "duplicates", "hops")) {
        assertThat(four.metric(metric))
            .as(scheme + " " + metric)
            .isCloseTo(one.metric(metric), within(1e-6));
      }
    }
  }

  @Test
  void hopsAndParentsAreThoseOfTheFirstCopy() {
    Overlay flat = Flat.mesh(60, 10);
    Result result = flat.broadcast(Broadcasts.flood()).messages(1).source(0).run();
    var graph = flat.graph();
    var paths = new BFSShortestPath<>(graph).getPaths(0);
    for (Row row : result.table()) {
      assertThat((double) row.getInt("hops"))
          .isEqualTo(paths.getWeight(row.getInt("peer")))
          .isEqualTo(paths.getWeight(row.getInt("parent")) + 1);
      assertThat(graph.containsEdge(row.getInt("parent"), row.getInt("peer"))).isTrue();
    }
    assertThat(result.metric("hops")).isCloseTo(result.metric("latency_ms") / 10, within(1e-9));
  }

  /** Floods pieces of its own cutting, which it tells apart as objects. */
  private static class Cutter implements Relay {
    final Set<Payload> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    final int made;

    Cutter(int made) {
      this.made = made;
    }

    @Override
    public void publish(Peer me, Payload block) {
      for (int i = 0; i < made; i++) {
        receive(me, -1, new Payload(block.id(), block.author(), block.bytes() / 7));
      }
    }

    @Override
    public void receive(Peer me, int from, Object message) {
      if (message instanceof Payload piece && seen.add(piece)) {
        if (seen.size() == 7 && from >= 0) {
          me.record("whole_ms", me.now() - 10_000);
        }
        IntStream.of(me.neighbors()).filter(to -> to != from).forEach(to -> pass(me, to, piece));
      }
    }

    void pass(Peer me, int to, Payload piece) {
      me.send(to, piece, piece.bytes());
    }
  }

  @Test
  void aRelaysOwnPiecesAddUpButCopiesOfOneDoNot() {
    for (int made : new int[] {7, 10}) {
      Result result = slow(MESH, () -> new Cutter(made)).run();
      assertThat(result.metric("coverage")).isEqualTo(1);
      assertThat(result.metric("latency_ms")).isCloseTo(result.metric("whole_ms"), within(1e-6));
    }
    assertThat(slow(MESH, () -> new Cutter(6)).run().metric("coverage")).isZero();
    Broadcast rewrapping =
        () ->
            new Cutter(1) {
              @Override
              void pass(Peer me, int to, Payload piece) {
                super.pass(me, to, new Payload(piece.id(), piece.author(), piece.bytes()));
              }
            };
    assertThatThrownBy(slow(MESH, rewrapping)::run).hasMessageContaining("use chunks(…)");
  }

  @Test
  void validationQueuesForTheCores() {
    Table path = Table.create(IntColumn.create("from", 0, 1), IntColumn.create("to", 1, 2));
    Overlay line =
        Overlays.from(Topologies.from(path).linkDelay(1).build().graph()).on(Flat.network(3, 10));
    for (Relaying<?> scheme : SCHEMES) {
      double hop = scheme instanceof Announcing ? 30 : 10;
      Broadcasting burst =
          line.broadcast(scheme.validation(Duration.ofMillis(50)))
              .source(0)
              .messages(20)
              .interval(Duration.ofMillis(1));
      for (int cores : new int[] {1, 4}) {
        Table all = burst.cores(cores).run().table();
        for (Row row : all.where(all.intColumn("peer").isEqualTo(2))) {
          // The middle peer's cores are never idle, and each round of jobs was published so much
          // later.
          int round = row.getInt("message") / cores;
          assertThat(row.getDouble("latency_ms"))
              .as("%s", scheme)
              .isCloseTo(2 * hop + 50 + round * (50 - cores), within(1e-6));
        }
        assertThat(all.rowCount()).isEqualTo(40);
      }
      assertThat(burst.messages(1).chunks(5).run().table().doubleColumn("latency_ms").max())
          .isCloseTo(2 * hop + 50, within(1e-6));
    }
    Gossipsub bounded = Broadcasts.gossipsub().validation(Duration.ofMillis(50)).validationQueue(3);
    assertThat(
            line.broadcast(bounded)
                .source(0)
                .messages(20)
                .interval(Duration.ZERO)
                .run()
                .table()
                .rowCount())
        .isEqualTo(20 + 3);
  }

  @Test
  void perigeeLearnsWithTheBroadcastsValidationUnlessItHasItsOwn() {
    Duration time = Duration.ofMillis(400);
    var perigee = Passes.perigee().rounds(2).blocks(20);
    var flood = Broadcasts.flood().validation(time);
    List<Double> latencies =
        List.of(perigee, perigee.validation(time), perigee.validation(Duration.ZERO)).stream()
            .map(pass -> MESH.optimize(pass).broadcast(flood).run().metric("latency_ms"))
            .toList();
    assertThat(latencies.get(0)).isEqualTo(latencies.get(1)).isNotEqualTo(latencies.get(2));
  }
}
