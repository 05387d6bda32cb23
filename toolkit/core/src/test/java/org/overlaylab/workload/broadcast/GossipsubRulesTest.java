package org.overlaylab.workload.broadcast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.engine.Transports;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.protocol.gossip.Router;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Result;
import org.overlaylab.testing.Flat;
import org.overlaylab.topology.Topologies;
import org.overlaylab.workload.Broadcasting;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** Gossipsub's hooks, and the rules that were read from go-libp2p-pubsub's source. */
class GossipsubRulesTest {
  private static final Gossipsub GO = Broadcasts.gossipsub();
  private static final Overlay MESH =
      Overlays.mesh().degree(16).on(Topologies.plane().nodes(50).build());
  private static final Overlay TWO = Overlays.mesh().on(Flat.network(2, 10));

  private static Broadcasting blocks(Gossipsub scheme) {
    return MESH.broadcast(scheme)
        .messages(2)
        .bytes(100_000)
        .bandwidth(Bandwidth.mbps(20))
        .trace(100_000);
  }

  private static Table traced(Result result, String type) {
    Table trace = result.table("trace");
    return trace.where(trace.stringColumn("type").isEqualTo(type));
  }

  @Test
  void theRuleThatChangesNothingGivesTheSameRunButIsUsersCode() {
    Gossipsub same = GO.forward((me, block, members) -> members);
    assertThat(blocks(same).run().metrics()).isEqualTo(blocks(GO).run().metrics());
    assertThat(blocks(GO).inputs()).isEmpty();
    for (Gossipsub hooked : List.of(same, GO.mesh((me, connections) -> connections))) {
      assertThat(blocks(hooked).inputs()).anyMatch(input -> input.kind() == Input.Kind.CODE);
    }
    assertThatThrownBy(blocks(GO.mesh((me, all) -> new int[] {me.index()}))::run)
        .hasMessageContaining("Return only peers that it was given");
  }

  private static void inTurn(Router me, Payload block, int[] members, int next) {
    if (next < members.length) {
      me.transfer(members[next], block, block.bytes(), () -> inTurn(me, block, members, next + 1));
    }
  }

  @Test
  void staggeredCopiesHeedIDontWantAndAreCounted() {
    Result result =
        blocks(
                GO.forward(
                    (me, block, members) -> {
                      inTurn(me, block, members, 0);
                      return new int[0];
                    }))
            .run();
    assertThat(result.metric("coverage")).isEqualTo(1);
    assertThat(result.metric("duplicates")).isLessThan(0.7 * blocks(GO).run().metric("duplicates"));
    assertThat(traced(result, "Payload").rowCount())
        .isEqualTo(Math.round(2 * 49 * (1 + result.metric("duplicates"))));
  }

  @Test
  void aRunWaitsForWhatARuleSendsMuchLater() {
    Router.ForwardRule late =
        (me, block, members) -> {
          me.after(Duration.ofMinutes(2), () -> me.send(members[0], block, block.bytes()));
          return new int[0];
        };
    Result result =
        TWO.broadcast(
                GO.forward(
                    (me, block, members) ->
                        members.length == 0 ? members : late.choose(me, block, members)))
            .messages(1)
            .run();
    assertThat(result.metric("latency_ms")).isCloseTo(120_010, within(1e-6));
  }

  @Test
  void aMeshRuleKnowsRoundTripsAndFirstDeliveries() {
    var links = MESH.graph();
    Router.MeshRule near =
        (me, all) -> {
          for (int other : all) {
            if (Double.isFinite(me.rtt(other))) {
              assertThat(me.rtt(other))
                  .isCloseTo(
                      2 * links.getEdgeWeight(links.getEdge(me.index(), other)), within(1e-6));
            }
          }
          if (me.now() > 30_000) {
            me.record("firsts", IntStream.of(all).map(me::firstDeliveries).sum());
          }
          return IntStream.of(all).filter(other -> me.rtt(other) < 120).toArray();
        };
    Result result = MESH.broadcast(GO.mesh(near)).messages(5).drain(Duration.ofSeconds(20)).run();
    assertThat(result.metric("firsts")).isCloseTo(5 * 49 / 50.0, within(1e-9));
    assertThat(result.metric("mesh_degree")).isGreaterThan(4);
    for (Row row : result.table("mesh")) {
      assertThat(links.getEdgeWeight(links.getEdge(row.getInt("peer"), row.getInt("member"))))
          .isLessThan(60);
    }
  }

  @Test
  void aMeshRuleIsGraftedFromTheFront() {
    Router.MeshRule lowest = (me, all) -> IntStream.of(all).sorted().toArray();
    Overlay all = Overlays.mesh().degree(11).on(Flat.network(12, 0.001));
    Table mesh =
        all.broadcast(GO.d(2).dLow(2).dOut(0).mesh(lowest)).messages(1).run().table("mesh");
    assertThat(mesh.where(mesh.intColumn("peer").isGreaterThan(2)).intColumn("member").asSet())
        .containsOnly(0, 1);
  }

  @Test
  void aPublisherSendsIDontWantAndItOvertakesCopiesThatWait() {
    for (var transport : List.of(Transports.tcp(), Transports.ideal())) {
      Result result =
          TWO.broadcast(GO)
              .source(0)
              .messages(3)
              .interval(Duration.ofMillis(10))
              .bytes(100_000)
              .bandwidth(Bandwidth.mbps(1))
              .transport(transport)
              .run();
      double[] copies = traced(result, "Payload").doubleColumn("arrived_ms").asDoubleArray();
      assertThat(copies).hasSize(3);
      assertThat(traced(result, "IDontWant").doubleColumn("arrived_ms").asList())
          .hasSize(3)
          .allMatch(ms -> ms < copies[1]);
    }
  }

  @Test
  void noCopyIsSentToAPeerWhoseIDontWantHasArrived() {
    // Slow links, so that an IDONTWANT overtakes an IWANT that waits behind copies.
    Result result =
        blocks(GO.d(3).dLow(2).dHigh(5))
            .messages(1)
            .chunks(8)
            .bytes(400_000)
            .bandwidth(Bandwidth.mbps(2))
            .run();
    assertThat(traced(result, "IWant").rowCount()).isPositive();
    Map<List<Object>, Double> told = new HashMap<>();
    for (Row row : traced(result, "IDontWant")) {
      told.put(List.of(row.getInt("to"), row.getInt("from"), id(row)), row.getDouble("arrived_ms"));
    }
    for (Row row : traced(result, "Payload")) {
      Double since = told.get(List.of(row.getInt("from"), row.getInt("to"), id(row)));
      // It is forgotten at the third heartbeat.
      assertThat(since == null ? 0 : row.getDouble("sent_ms") - since)
          .matches(ms -> ms <= 0 || ms > 2000);
    }
  }

  private static String id(Row traced) {
    return traced.getString("message").replaceAll(".*id=(\\d+).*", "$1");
  }

  @Test
  void aFullQueueDropsCopies() {
    // One copy is being written, and the buffer holds two more.
    Broadcasting burst =
        TWO.broadcast(GO).source(0).messages(50).interval(Duration.ZERO).bytes(100_000);
    assertThat(burst.bandwidth(Bandwidth.mbps(100)).run().table().rowCount()).isEqualTo(32 + 3);
    assertThat(burst.run().metric("coverage")).isEqualTo(1);
  }

  @Test
  void theSpecificationGossipsToD() {
    Gossipsub spec = Broadcasts.gossipsubSpec().d(4);
    List<Double> ids =
        List.of(spec, spec.dLazy(4), spec.dLazy(6)).stream()
            .map(scheme -> MESH.broadcast(scheme).messages(1).run().metric("ihave_ids"))
            .toList();
    assertThat(ids.get(0)).isEqualTo(ids.get(1)).isLessThan(ids.get(2));
  }
}
