package org.overlaylab.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Duration;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.sim.Result;
import org.overlaylab.testing.Flat;
import org.overlaylab.testing.Gossip;
import org.overlaylab.testing.Scripted;

class PeersThatDifferTest {
  private static final Overlay MESH = Flat.mesh(100, 10);
  private static final Duration MINUTE = Duration.ofMinutes(1);

  @Test
  void silentPeersReceiveAndSendNothing() {
    Result result = MESH.protocol(Gossip::new).roles(Role.silent().share(0.2)).stable(1).run();
    var peers = result.table("peers");
    var silent = peers.where(peers.stringColumn("role").isEqualTo("silent"));
    assertThat(silent.rowCount()).isEqualTo(20);
    assertThat(silent.longColumn("sent").sum()).isZero();
    assertThat(result.metric("arrival_ms_peers_silent")).isGreaterThan(0.9);
    assertThat(result.metric("arrival_ms_peers"))
        .isCloseTo(
            0.2 * result.metric("arrival_ms_peers_silent")
                + 0.8 * result.metric("arrival_ms_peers_normal"),
            within(1e-9));
  }

  @Test
  void aProtocolThatAsksItsRoleIsNotThinnedTwice() {
    var asking =
        Scripted.recording(
            me ->
                me.every(
                    Duration.ofSeconds(1),
                    () -> {
                      if (me.passesOn()) {
                        me.send(0, "news");
                      }
                    }));
    Result result =
        MESH.protocol(asking).duration(MINUTE).roles(Role.of("lazy").forwards(0.5).share(1)).run();
    assertThat(result.metric("messages")).isCloseTo(3000, withinPercentage(5));
  }

  @Test
  void aRoleMayRunAnotherClassWhichSamplesLeaveOut() {
    Role deaf = Role.of("deaf", () -> (me, from, message) -> {}).share(0.1);
    Result result =
        MESH.protocol(Gossip::new)
            .sample("counted", all -> all.states().filter(peer -> peer.seen).count())
            .roles(deaf)
            .stable(1)
            .run();
    assertThat(result.metric("arrival_ms_peers_deaf")).isZero();
    assertThat(result.metric("counted")).isEqualTo(result.table().rowCount());
    assertThat(result.states(Gossip.class)).hasSize(90);
  }

  @Test
  void slipsInRolesAreRefused() {
    var run = MESH.protocol(Gossip::new);
    assertThatThrownBy(() -> run.roles(Role.silent())).hasMessageContaining("has no share");
    assertThatThrownBy(() -> run.roles(Role.silent().share(20))).hasMessageContaining("20");
    assertThatThrownBy(() -> run.roles(Role.silent().share(0.6), Role.of("a").share(0.6)))
        .hasMessageContaining("1.2");
  }

  @Test
  void aNewcomerHasAFreshIdAndTheOldContactReachesNobody() {
    Churn away = (peer, horizon, random) -> peer == 1 ? new double[] {100, 200} : new double[0];
    var asking =
        Scripted.of(
            me -> {
              me.record("id", (double) me.id(me.index()));
              int contact = me.contact(1);
              long id = me.id(contact);
              if (me.index() == 0) {
                me.after(
                    300,
                    () -> {
                      assertThat(me.id(contact)).isEqualTo(id);
                      me.send(contact, 1);
                      me.send(1, 2);
                    });
              }
            },
            (me, from, message) -> me.record("got", (Integer) message));
    for (boolean fresh : new boolean[] {false, true}) {
      Result result =
          Flat.mesh(2, 10).protocol(asking).churn(away.newcomers(fresh)).duration(MINUTE).run();
      assertThat(DoubleStream.of(Scripted.column(result, "id")).filter(Double::isFinite).distinct())
          .hasSize(fresh ? 3 : 2);
      assertThat(result.metric("got")).isEqualTo(fresh ? 2 : 1.5);
    }
  }

  @Test
  void turnoverKeepsTheMeshsDegree() {
    Churn churn = Churn.exponential(MINUTE, Duration.ofSeconds(15)).newcomers(true);
    Result result =
        MESH.protocol(Scripted.recording(me -> {}))
            .churn(churn)
            .duration(Duration.ofMinutes(30))
            .sampleEvery(MINUTE)
            .sampleShape(true)
            .run();
    assertThat(result.table("samples").doubleColumn("degree").mean())
        .isCloseTo(6 * 0.8, withinPercentage(5));
  }

  @Test
  void jobsWaitForACore() {
    var busy =
        Scripted.recording(
            me -> {
              for (int job = 0; job < 4; job++) {
                me.compute(50, () -> me.record("done_ms", me.now()));
              }
            });
    assertThat(Scripted.column(Flat.mesh(1, 0).protocol(busy).cores(2).run(), "done_ms"))
        .containsExactly(50, 50, 100, 100);
  }

  @Test
  void aRequestIsSentAgainUntilOneCopyIsAnswered() {
    Timeout thrice = Timeout.atLeast(Duration.ofMillis(1)).attempts(3);
    var asking =
        Scripted.of(
            me ->
                me.every(
                    Duration.ofSeconds(1),
                    () ->
                        me.request(
                            (me.index() + 1) % me.size(),
                            "ping",
                            0,
                            thrice,
                            pong -> me.record("answered", 1),
                            () -> me.record("answered", 0))),
            (me, from, ping) -> me.reply("pong"));
    assertThat(MESH.protocol(asking).duration(MINUTE).loss(0.3).run().metric("answered"))
        .isCloseTo(1 - Math.pow(1 - 0.7 * 0.7, 3), within(0.015));
  }
}
