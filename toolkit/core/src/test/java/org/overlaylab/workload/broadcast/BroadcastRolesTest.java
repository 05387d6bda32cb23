package org.overlaylab.workload.broadcast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Role;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.sim.Result;
import org.overlaylab.testing.Flat;
import org.overlaylab.workload.Broadcasting;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

class BroadcastRolesTest {
  private static final Overlay MESH = Overlays.mesh().degree(12).on(Flat.network(50, 10));
  private static final Role SILENT = Role.silent().share(0.2);
  private static final List<Broadcast> SCHEMES =
      List.of(
          Broadcasts.flood(),
          Broadcasts.gossip().fanout(8),
          Broadcasts.announce(),
          Broadcasts.gossipsub());

  /** A flood that knows nothing of roles. */
  private static final class Own implements Relay {
    private final BitSet seen = new BitSet();

    @Override
    public void publish(Peer me, Payload block) {
      receive(me, me.index(), block);
    }

    @Override
    public void receive(Peer me, int from, Object message) {
      if (message instanceof Payload block && !seen.get(block.id())) {
        seen.set(block.id());
        IntStream.of(me.neighbors()).forEach(to -> me.send(to, block, block.bytes()));
      }
    }
  }

  /** Offers what it has, and gives it as the answer to a request. */
  private static final class Puller implements Relay {
    private final Map<Object, Payload> held = new HashMap<>();

    @Override
    public void publish(Peer me, Payload block) {
      if (held.putIfAbsent(block.id(), block) == null) {
        IntStream.of(me.neighbors()).forEach(to -> me.send(to, block.id()));
      }
    }

    @Override
    public void receive(Peer me, int from, Object message) {
      if (message instanceof Long id) {
        me.reply(held.get(id.intValue()));
      } else if (!held.containsKey(message)) {
        me.request(
            from,
            (long) (Integer) message,
            Duration.ofSeconds(1),
            got -> publish(me, (Payload) got),
            () -> {});
      }
    }
  }

  private static List<Integer> silent(Result result) {
    Table peers = result.table("peers");
    return peers.where(peers.stringColumn("role").isEqualTo("silent")).intColumn("peer").asList();
  }

  @Test
  void silentPeersReceiveButSendNeitherCopiesNorOffers() {
    Broadcast hooked = Broadcasts.gossipsub().forward((me, block, members) -> me.neighbors());
    for (Broadcast scheme :
        Stream.concat(SCHEMES.stream(), Stream.of(hooked, Own::new, Puller::new)).toList()) {
      Result result =
          MESH.broadcast(scheme).roles(SILENT).stable(1).source(0).messages(2).trace(100_000).run();
      Table trace = result.table("trace");
      List<Integer> silent = silent(result);
      assertThat(silent).hasSize(10);
      for (Row row : trace.where(trace.stringColumn("type").isIn("Payload", "IHave", "Announce"))) {
        assertThat(row.getInt("from")).as("%s", scheme).isNotIn(silent);
      }
      assertThat(result.metric("coverage_silent")).isEqualTo(1);
      Table rows = result.table();
      assertThat(result.metric("latency_ms_silent"))
          .isCloseTo(
              rows.where(rows.stringColumn("role").isEqualTo("silent"))
                  .doubleColumn("latency_ms")
                  .mean(),
              within(1e-6));
      assertThat(10 * result.metric("duplicates_silent") + 39 * result.metric("duplicates_normal"))
          .isCloseTo(49 * result.metric("duplicates"), within(1e-6));
    }
  }

  @Test
  void silentPeersKeepTheirMeshesAndPublishTheirOwn() {
    Broadcasting cast = MESH.broadcast(Broadcasts.gossipsub()).messages(1);
    Result result = cast.roles(Role.silent().share(1)).run();
    assertThat(result.metric("mesh_degree")).isGreaterThan(5);
    assertThat(result.table().intColumn("hops").asSet()).containsExactly(1);
  }

  @Test
  void aBuiltInDrawsOnceForEachMessage() {
    Overlay all = Overlays.mesh().degree(9).on(Flat.network(10, 10));
    Result result =
        all.broadcast(Broadcasts.flood())
            .messages(200)
            .roles(Role.of("lazy").forwards(0.5).share(1))
            .run();
    assertThat(result.metric("duplicates")).isCloseTo(8 * 0.5, within(0.3));
  }

  @Test
  void aRoleWithItsOwnRelayIsServedByEveryBuiltIn() {
    for (Broadcast scheme : SCHEMES) {
      Result result =
          MESH.broadcast(scheme).messages(5).roles(Role.of("own", Own::new).share(0.04)).run();
      assertThat(result.metric("coverage_own")).as("%s", scheme).isEqualTo(1);
      assertThat(result.metric("coverage_normal")).isEqualTo(1);
    }
  }

  @Test
  void newcomersJoinMeshesAndOldLinksAreForgotten() {
    Churn churn =
        Churn.exponential(Duration.ofSeconds(100), Duration.ofSeconds(10)).newcomers(true);
    Result result =
        MESH.broadcast(Broadcasts.gossipsub())
            .churn(churn)
            .warmUp(Duration.ofMinutes(10))
            .drain(Duration.ofSeconds(5))
            .run();
    assertThat(result.metric("coverage")).isGreaterThan(0.98);
    Table sent = result.table("messages");
    // A keep-alive every 15 s on each of about 12 links, at most half of them stale or one-way.
    assertThat(
            sent.where(sent.stringColumn("type").isEqualTo("KEEP_ALIVE"))
                    .longColumn("messages")
                    .sum()
                / (50 * 624 / 15.0))
        .isBetween(6.0, 18.0);
  }
}
