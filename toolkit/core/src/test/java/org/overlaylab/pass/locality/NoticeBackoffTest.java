package org.overlaylab.pass.locality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.overlaylab.pass.locality.ScriptedSwarm.FAR;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.overlaylab.pass.locality.ScriptedSwarm.Pull;
import org.overlaylab.sim.Rng;

class NoticeBackoffTest {
  private static final NoticeBackoff PASS = new NoticeBackoff();

  private static ScriptedSwarm figure3() {
    return new ScriptedSwarm(PASS).link(1, 2, 3, 4, 5, 6, 7).link(13, 5).link(18, 6, 17);
  }

  @Test
  void inThePapersExampleOnlyPeerOnePulls() {
    ScriptedSwarm swarm =
        figure3().tries(1, 0, 30).tries(2, 0, 40).tries(13, 10, 20).tries(18, 10, 20).play();
    assertThat(swarm.pulls).containsExactly(new Pull(1, FAR));
    assertThat(swarm.messages)
        .containsExactly(
            "1>2", "1>3", "1>4", "1>5", "1>6", "1>7", "2>1", "1>2", "13>5", "18>6", "18>17", "5>13",
            "6>18");
  }

  @Test
  void theCheaperPeerWinsAndTiesGoToTheLowerNumber() {
    assertThat(figure3().tries(1, 0, 40).tries(2, 0, 30).play().pulls)
        .containsExactly(new Pull(2, FAR));
    assertThat(figure3().tries(2, 0, 30).tries(1, 0, 30).play().pulls)
        .containsExactly(new Pull(1, FAR));
  }

  @Test
  void aBackoffEndsOnTimeHoweverManyNoticesCome() {
    // Peer 5 backs off from 1 to 51 ms; it rejects 13 at 46 ms, and lets it go at 71 ms.
    assertThat(figure3().tries(1, 0, 30).tries(13, 45, 20).play().pulls).hasSize(1);
    assertThat(figure3().tries(1, 0, 30).tries(13, 45, 20).tries(13, 70, 20).play().pulls)
        .containsExactly(new Pull(1, FAR), new Pull(13, FAR));
  }

  @Test
  void aPeerThatIsPullingRejects() {
    assertThat(figure3().tries(1, 0, 30).tries(2, 500, 10).play().pulls)
        .containsExactly(new Pull(1, FAR));
  }

  @Test
  void aHolderTakesThePlaceOfTheLogicalNeighborEvenIfItsAnswerComesAsTheWaitEnds() {
    assertThat(pullBesideAHolder(PASS)).isEqualTo(new Pull(1, 2));
    assertThat(pullBesideAHolder(PASS.answerHave(false))).isEqualTo(new Pull(1, FAR));
  }

  private static Pull pullBesideAHolder(NoticeBackoff pass) {
    ScriptedSwarm swarm = new ScriptedSwarm(pass).link(1, 2);
    swarm.holders.add(2);
    return swarm.tries(1, 0, 30).play().pulls.get(0);
  }

  @Test
  void aStaleTimerDoesNotEndALaterWait() {
    Backoff backoff = new Backoff(1, null);
    backoff.giveNotice(30, 2);
    backoff.rejected(1, 0.5);
    backoff.giveNotice(30, 3.5);
    assertThat(backoff.waitEnds(2)).isFalse();
    assertThat(backoff.waitEnds(3.5)).isTrue();
    assertThat(backoff.waitEnds(3.5)).isFalse();
  }

  @Test
  void theLimitOnAttemptsBreaksALiveLock() {
    assertThat(triangle(PASS.attempts(Integer.MAX_VALUE), 100).pulls).isEmpty();
    assertThat(triangle(PASS, 5).pulls).isEmpty();
    assertThat(triangle(PASS, 6).pulls).isNotEmpty();
  }

  /** Peer 2 yields to the cheaper 1, which 3 rejects because it heard from 2 first. */
  private static ScriptedSwarm triangle(NoticeBackoff pass, int periods) {
    ScriptedSwarm swarm = new ScriptedSwarm(pass).link(1, 2, 3).link(2, 3);
    for (int period = 0; period < periods; period++) {
      swarm.tries(2, 1000.0 * period, 40).tries(1, 1000.0 * period + 0.5, 30);
    }
    return swarm.play();
  }

  @Property(seed = "1", tries = 200)
  void inAnyGroupSomebodyPulls(@ForAll long seed) {
    Rng random = Rng.of(seed, "test");
    ScriptedSwarm swarm = new ScriptedSwarm(PASS);
    int peers = 2 + random.nextInt(17);
    for (int peer = 1; peer <= peers; peer++) {
      for (int other = 1; other < peer; other++) {
        if (random.chance(0.4)) {
          swarm.link(peer, other);
        }
      }
      double phase = random.uniform(0, 3);
      double cost = random.uniform(20, 60);
      for (int period = 0; period < 6; period++) {
        swarm.tries(peer, 1000 * period + phase, cost);
      }
    }
    assertThat(swarm.play().pulls).isNotEmpty();
  }
}
