package org.overlaylab.workload;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Protocol;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.sim.Result;
import org.overlaylab.testing.Scripted;
import org.overlaylab.topology.Topologies;
import org.overlaylab.workload.broadcast.Broadcast;
import org.overlaylab.workload.broadcast.Broadcasts;
import org.overlaylab.workload.broadcast.Payload;
import org.overlaylab.workload.broadcast.Relay;

/** A run with no set end gives what a run with a late enough end gives. */
class OpenEndTest {
  private static final Overlay MESH =
      Overlays.mesh().degree(10).on(Topologies.plane().nodes(40).build());
  private static final Duration SECOND = Duration.ofSeconds(1);
  private static final Duration MINUTE = Duration.ofMinutes(1);
  private static final Duration HOUR = Duration.ofHours(1);
  private static final Churn CHURN = Churn.exponential(Duration.ofMinutes(3), MINUTE);

  /** An informed peer tells a random neighbour in each period, for ever. */
  private static final class Rumour implements Protocol {
    private final Duration period;
    private boolean seen;

    Rumour(int seconds) {
      period = Duration.ofSeconds(seconds);
    }

    @Override
    public void start(Peer me) {
      seen = me.index() == 0;
      me.every(period, () -> tell(me));
    }

    private void tell(Peer me) {
      if (seen) {
        me.send(me.neighbors()[me.random().nextInt(me.neighbors().length)], "rumour", 10);
      }
    }

    @Override
    public void receive(Peer me, int from, Object message) {
      if (!seen) {
        seen = true;
        me.record("arrival_ms", me.now());
      }
    }
  }

  /** Every 20 s it sends all that it has to a random neighbour, for ever. */
  private static final class Repeater implements Relay {
    private final List<Payload> held = new ArrayList<>();

    @Override
    public void start(Peer me) {
      me.every(
          SECOND.multipliedBy(20),
          () -> {
            int to = me.neighbors()[me.random().nextInt(me.neighbors().length)];
            held.forEach(payload -> me.send(to, payload));
          });
    }

    @Override
    public void publish(Peer me, Payload payload) {
      held.add(payload);
    }

    @Override
    public void receive(Peer me, int from, Object message) {
      if (!held.contains(message)) {
        held.add((Payload) message);
      }
    }
  }

  private static Duration lengthOf(Result result) {
    return Duration.ofMillis((long) result.table("samples").doubleColumn("time_ms").max());
  }

  /** Gives the result, which must be in all ways that of a run set to the same length. */
  private static Result checked(Messaging<?> run) {
    Result open = run.run();
    Result fixed = run.duration(lengthOf(open)).run();
    assertThat(open.metrics()).isEqualTo(fixed.metrics());
    for (String table : open.tableNames()) {
      assertThat(open.table(table).write().toString("csv"))
          .isEqualTo(fixed.table(table).write().toString("csv"));
    }
    return open;
  }

  private static Messaging<?> script(Consumer<Peer> start) {
    return MESH.protocol(Scripted.of(start, (me, from, message) -> {}));
  }

  @Test
  void everySchemeRunsUntilItsMessagesHaveSpreadUnderEveryFault() {
    List<UnaryOperator<Broadcasting>> conditions =
        List.of(
            run -> run,
            run -> run.equalSharing(true).loss(0.05),
            run -> run.churn(CHURN).failures(0.2).failAt(MINUTE.multipliedBy(2)),
            run -> run.partition(0.4).partitionAt(MINUTE).healAt(MINUTE.multipliedBy(2)));
    for (Broadcast scheme :
        List.<Broadcast>of(
            Broadcasts.flood(),
            Broadcasts.gossip().validation(MINUTE),
            Broadcasts.announce().patience(MINUTE),
            Broadcasts.gossipsub(),
            Broadcasts.gossipsub().validation(MINUTE))) {
      for (UnaryOperator<Broadcasting> condition : conditions) {
        Broadcasting run =
            condition.apply(
                MESH.broadcast(scheme).messages(3).bytes(1_000_000).bandwidth(Bandwidth.mbps(1)));
        Result open = run.run();
        Result late = run.drain(HOUR.multipliedBy(2)).run();
        assertThat(lengthOf(open)).as("%s", run).isGreaterThan(SECOND.multipliedBy(42));
        for (String metric : List.of("coverage", "latency_ms", "latency_p99_ms", "duplicates")) {
          assertThat(open.metric(metric))
              .as("%s of %s", metric, run)
              .isEqualTo(late.metric(metric));
        }
      }
    }
  }

  @Test
  void aBroadcastThatIsOverInTimeKeepsItsLength() {
    Broadcasting run = MESH.broadcast(Broadcasts.gossipsub()).churn(CHURN);
    assertThat(run.run().metrics()).isEqualTo(run.drain(SECOND.multipliedBy(30)).run().metrics());
  }

  @Test
  void aRelayThatNeverStopsHasAFinalCoverageButNoFinalDuplicates() {
    Broadcasting run = MESH.broadcast(Repeater::new).messages(2).partition(0.5).healAt(HOUR);
    Result open = run.run();
    assertThat(open.metric("coverage")).isEqualTo(1);
    assertThat(open.metric("latency_ms"))
        .isEqualTo(run.drain(HOUR.multipliedBy(2)).run().metric("latency_ms"));
    assertThat(open.metric("duplicates")).isNaN();
    assertThat(open.notes()).anyMatch(note -> note.contains("Set drain"));
  }

  @Test
  void aPeriodicProtocolRunsUntilItsLastRecord() {
    for (int period : new int[] {10, 100, 2000}) {
      var run =
          MESH.protocol(() -> new Rumour(period)).sample("seen", all -> all.share(p -> p.seen));
      Result open = checked(run);
      assertThat(open.metric("arrival_ms_peers")).isEqualTo(39 / 40.0);
      assertThat(open.metric("seen")).isEqualTo(1);
      assertThat(lengthOf(open)).isGreaterThan(MINUTE);
      checked(run.sampleEvery(SECOND.multipliedBy(7)));
    }
  }

  @Test
  void aProtocolThatLosesNothingToTheMinuteKeepsIt() {
    assertThat(lengthOf(checked(MESH.protocol(() -> new Rumour(3))))).isEqualTo(MINUTE);
    assertThat(lengthOf(checked(script(me -> me.after(HOUR, () -> {}))))).isEqualTo(MINUTE);
    assertThat(lengthOf(checked(script(me -> {}).churn(CHURN)))).isEqualTo(MINUTE);
  }

  @Test
  void aFirstRecordMayComeLate() {
    Consumer<Peer> byTimer =
        me -> {
          me.every(MINUTE, () -> {});
          me.after(HOUR.multipliedBy(5), () -> me.record("late", 1));
        };
    Consumer<Peer> byCounting =
        me ->
            me.every(
                SECOND,
                () -> {
                  if (me.now() == 500_000) {
                    me.record("late", 1);
                  }
                });
    assertThat(checked(script(byTimer)).metric("late_peers")).isEqualTo(1);
    assertThat(checked(script(byCounting)).metric("late_peers")).isEqualTo(1);
  }

  @Test
  void messagesThatStopAreAllCounted() {
    Consumer<Peer> start =
        me ->
            me.every(
                SECOND,
                () -> {
                  if (me.now() <= 150_000) {
                    me.send(0, "tick");
                  }
                });
    assertThat(checked(script(start)).metric("delivered")).isEqualTo(40 * 150);
  }

  @Test
  void anEndlessRecordHasNoMeanAndSparesTheOthers() {
    Messaging<?> run =
        script(
            me -> {
              me.every(SECOND, () -> me.record("load", me.now()));
              me.after(MINUTE.multipliedBy(2), () -> me.record("once", 7));
            });
    Result open = run.run();
    assertThat(open.metric("load")).isNaN();
    assertThat(open.metric("once")).isEqualTo(7);
    assertThat(open.notes())
        .anyMatch(note -> note.contains("load") && note.contains("Set duration"));
    assertThat(run.duration(MINUTE).run().metric("load")).isEqualTo(30_500);
  }

  @Test
  void recordsThatChurnRenewsHaveNoMean() {
    for (Duration session : List.of(MINUTE, HOUR)) {
      var run =
          MESH.protocol(() -> new Rumour(5)).churn(Churn.exponential(session, MINUTE)).stable(1);
      assertThat(run.run().metric("arrival_ms")).isNaN();
    }
  }
}
