package org.overlaylab.workload.broadcast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.junit.jupiter.api.Test;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Protocol;
import org.overlaylab.engine.Transports;
import org.overlaylab.experiment.internal.Chain;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Result;
import org.overlaylab.testing.Flat;
import org.overlaylab.topology.Tier;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import org.overlaylab.workload.Broadcasting;
import tech.tablesaw.api.Row;

class BroadcastTest {
  private static final Overlay MESH = Overlays.mesh().on(Topologies.plane().nodes(100).build());
  private static final Overlay FIVE = Overlays.mesh().degree(4).on(Flat.network(5, 10));

  /** The author sends to everyone itself. */
  private static final class Direct implements Relay {
    @Override
    public void publish(Peer me, Payload payload) {
      for (int other = 0; other < me.size(); other++) {
        me.send(other, payload, payload.bytes());
      }
    }

    @Override
    public void receive(Peer me, int from, Object message) {
      me.record("sender", from);
    }
  }

  @Test
  void aFloodTakesTheShortestPathsAndCrossesEveryLink() {
    Result result = MESH.broadcast(Broadcasts.flood()).messages(3).bytes(10).run();
    var paths = new DijkstraShortestPath<>(MESH.graph());
    var sources = result.table("publications").intColumn("source");
    assertThat(result.table().rowCount()).isEqualTo(3 * 99);
    for (Row row : result.table()) {
      double least = paths.getPathWeight(sources.getInt(row.getInt("message")), row.getInt("peer"));
      assertThat(row.getDouble("latency_ms")).isCloseTo(least, within(1e-6));
    }
    assertThat(result.metric("coverage")).isEqualTo(1);
    assertThat(result.metric("bytes")).isEqualTo(3 * 10 * (600 - 99));
    assertThat(result.metric("duplicates")).isCloseTo((600 - 2 * 99) / 99.0, within(1e-12));
    assertThat(result.notes()).isEmpty();
  }

  @Test
  void announcingTakesThreeDelaysAHopAndOneCopyAPeer() {
    Overlay flat = Flat.mesh(100, 10);
    Result flood = flat.broadcast(Broadcasts.flood()).run();
    Result fetched = flat.broadcast(Broadcasts.announce()).run();
    assertThat(fetched.metric("coverage")).isEqualTo(1);
    assertThat(fetched.metric("duplicates")).isZero();
    for (String metric : List.of("latency_ms", "latency_p95_ms")) {
      assertThat(fetched.metric(metric)).isCloseTo(3 * flood.metric(metric), within(1e-6));
    }
  }

  @Test
  void aFetchThatIsLostIsAskedOfAnotherPeer() {
    Overlay dense = Overlays.mesh().degree(16).on(MESH.topology());
    Broadcasting lossy = dense.broadcast(Broadcasts.announce()).loss(0.1);
    assertThat(lossy.run().metric("coverage")).isGreaterThan(0.99);
    // Before patience runs out, those whose fetch or copy was lost still wait: 1 − 0.9².
    assertThat(lossy.interval(Duration.ZERO).drain(Duration.ofSeconds(4)).run().metric("coverage"))
        .isCloseTo(0.81, within(0.03));
  }

  @Test
  void pushGossipReachesTheShareThatTheEpidemicFormulaGives() {
    Overlay dense = Overlays.mesh().degree(200).on(Topologies.plane().nodes(400).build());
    Result result = dense.broadcast(Broadcasts.gossip().fanout(2)).messages(50).run();
    // The root of c = 1 − exp(−2c).
    assertThat(result.metric("coverage")).isCloseTo(0.7968, within(0.015));
    assertThat(result.metric("messages")).isEqualTo(2.0 * (result.table().rowCount() + 50));
    assertThat(result.notes()).isEmpty();
  }

  @Test
  void validationDelaysEveryHopButTheFirst() {
    Overlay flat = Flat.mesh(60, 10);
    double hops = flat.broadcast(Broadcasts.flood()).run().metric("latency_ms") / 10;
    Result checked = flat.broadcast(Broadcasts.flood().validation(Duration.ofMillis(7))).run();
    assertThat(checked.metric("latency_ms")).isCloseTo(17 * hops - 7, within(1e-6));
  }

  @Test
  void ownRelaysAreMeasuredAndCopiesQueueOnTheUplink() {
    Broadcasting one =
        FIVE.broadcast(Direct::new)
            .messages(1)
            .source(3)
            .bytes(1_000_000)
            .bandwidth(Bandwidth.mbps(8))
            .transport(Transports.ideal());
    Result result = one.run();
    assertThat(result.table().doubleColumn("latency_ms").asDoubleArray())
        .containsExactly(new double[] {1010, 2010, 3010, 4010}, within(1e-6));
    assertThat(result.metric("latency_p50_ms")).isCloseTo(2510, within(1e-6));
    assertThat(result.metric("sender")).isEqualTo(3);
    Result cut = one.drain(Duration.ofMillis(2500)).run();
    assertThat(cut.metric("coverage")).isEqualTo(0.5);
    assertThat(cut.notes()).anyMatch(note -> note.contains("arrived within drain"));
  }

  /** A relay made of two actions. */
  private static Broadcasting handing(BiConsumer<Peer, Payload> publish, Protocol receive) {
    return FIVE.broadcast(
        () ->
            new Relay() {
              @Override
              public void publish(Peer me, Payload payload) {
                publish.accept(me, payload);
              }

              @Override
              public void receive(Peer me, int from, Object message) {
                receive.receive(me, from, message);
              }
            });
  }

  @Test
  void aPayloadThatAnswersARequestIsDelivered() {
    Result result =
        handing(
                (me, payload) ->
                    IntStream.of(me.neighbors()).forEach(to -> me.send(to, payload.id())),
                (me, from, message) -> {
                  if (message instanceof Integer id) {
                    me.request(
                        from,
                        new Payload[] {new Payload(id, from, 0)},
                        Duration.ofSeconds(1),
                        answer -> {},
                        () -> {});
                  } else {
                    me.reply(((Payload[]) message)[0]);
                  }
                })
            .run();
    assertThat(result.metric("coverage")).isEqualTo(1);
    assertThat(result.metric("latency_ms")).isCloseTo(30, within(1e-6));
  }

  @Test
  void copiesThatCannotBeCountedOrTimedAreRefused() {
    Protocol deaf = (me, from, message) -> {};
    assertThatThrownBy(handing((me, payload) -> me.send(1, List.of(payload)), deaf)::run)
        .hasMessageContaining("never a Payload");
    Broadcasting weightless = handing((me, payload) -> me.send(1, payload), deaf).source(0);
    assertThat(weightless.run().metric("coverage")).isEqualTo(0.25);
    assertThatThrownBy(weightless.bandwidth(Bandwidth.mbps(1))::run)
        .hasMessageContaining("payload.bytes()");
  }

  @Test
  void coverageCountsThePeersThatWereUpAtEachPublication() {
    Broadcasting direct = MESH.broadcast(Direct::new).messages(4);
    Result result = direct.failures(0.3).failAt(Duration.ofMillis(11_500)).run();
    assertThat(result.metric("coverage")).isEqualTo(1);
    assertThat(result.table().rowCount()).isEqualTo(2 * 99 + 2 * 69);
    Churn churn = Churn.exponential(Duration.ofSeconds(20), Duration.ofSeconds(20));
    // Only those that leave within one delay of about 50 ms miss a message.
    assertThat(direct.messages(50).churn(churn).run().metric("coverage")).isBetween(0.99, 0.9999);
    Result orphaned = direct.source(99).failures(0.99).stable(1).run();
    assertThat(orphaned.metric("coverage")).isNaN();
    assertThat(orphaned.metric("latency_p95_ms")).isNaN();
    assertThat(orphaned.notes()).anyMatch(note -> note.contains("never published"));
  }

  @Test
  void bytesThatCrossRegionsAreCountedByTier() {
    Topology net = Topologies.transitStub().nodes(200).build();
    Overlay mesh = Overlays.mesh().nodes(50).on(net);
    Result result = mesh.broadcast(Direct::new).messages(1).source(0).bytes(10).run();
    int[] hosts = mesh.hosts();
    int abroad = 0;
    for (int host : hosts) {
      abroad += net.domain(Tier.BACKBONE, host) == net.domain(Tier.BACKBONE, hosts[0]) ? 0 : 1;
    }
    assertThat(abroad).isBetween(1, 48);
    assertThat(result.metric("cross_backbone_bytes")).isEqualTo(10 * abroad);
    assertThat(result.metric("cross_metro_bytes")).isGreaterThan(10 * abroad);
  }

  @Test
  void aPassThatMovesPeersMeetsTheSamePublishingMachines() {
    Overlay moved = MESH.optimize(Passes.idSwap());
    assertThat(moved.hosts()).isNotEqualTo(MESH.hosts());
    assertThat(publishers(moved)).isEqualTo(publishers(MESH));
  }

  private static List<Integer> publishers(Overlay overlay) {
    int[] hosts = overlay.hosts();
    Result result = overlay.broadcast(Broadcasts.flood()).messages(5).run();
    return result.table("publications").intColumn("source").asList().stream()
        .map(peer -> hosts[peer])
        .toList();
  }

  @Test
  void printsAsTheJavaThatRebuildsItAndNotesIdlePasses() {
    Broadcasting cast =
        MESH.optimize(Passes.perigee().rounds(1))
            .broadcast(Broadcasts.gossipsubEthereum())
            .bytes(5)
            .reseed(4);
    assertThat(Chain.parse(cast.toString()).evaluate(Map.of())).isEqualTo(cast);
    Overlay chord = Overlays.chord().on(MESH.topology()).optimize(Passes.prs());
    assertThat(chord.broadcast(Broadcasts.flood()).messages(1).run().notes())
        .anyMatch(note -> note.contains("does nothing to a protocol"));
    assertThatThrownBy(() -> MESH.broadcast(Broadcasts.flood()).source(100).run())
        .hasMessageContaining("from 0 to 99");
  }
}
