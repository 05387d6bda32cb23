package org.overlaylab.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.overlaylab.sim.Result;
import org.overlaylab.testing.Flat;
import org.overlaylab.testing.Scripted;
import org.overlaylab.workload.Messaging;

class TransferTest {
  private static Messaging<Protocol> fromFirst(Consumer<Peer> start) {
    return Flat.mesh(2, 30)
        .protocol(
            Scripted.recording(
                me -> IntStream.range(me.index(), 1).forEach(i -> start.accept(me))));
  }

  private static void script(Peer me) {
    Peer.Transfer begun = me.transfer(1, 1, 10_000, () -> me.record("left_ms", me.now()));
    me.send(1, 2, 1000);
    Peer.Transfer waiting = me.transfer(1, 3, 1000, () -> me.record("third_ms", me.now()));
    me.sendFirst(1, 4, 10);
    me.sendFirst(1, 5, 10);
    me.record(
        "recalls",
        (begun.recall() ? 4 : 0) + (waiting.recall() ? 2 : 0) + (waiting.recall() ? 1 : 0));
    me.record("my_up", me.rates().up());
  }

  private static double[] arrivals(Result result) {
    return result.table().doubleColumn("got").removeMissing().asDoubleArray();
  }

  @ParameterizedTest
  @CsvSource({"true, true, 10.378", "true, false, 10.378", "false, true, 10", "false, false, 10"})
  void whatWaitsCanBePassedOrRecalled(boolean tcp, boolean shared, double leftMs) {
    Result result =
        fromFirst(TransferTest::script)
            .bandwidth(Bandwidth.mbps(8, 80))
            .transport(tcp ? Transports.tcp() : Transports.ideal())
            .equalSharing(shared)
            .run();
    assertThat(arrivals(result)).containsExactly(1, 4, 5, 2);
    assertThat(result.metric("left_ms")).isCloseTo(leftMs, within(1e-9));
    assertThat(result.metrics())
        .containsEntry("recalls", 2.0)
        .containsEntry("my_up", 8.0)
        .containsEntry("messages", 4.0)
        .containsEntry("bytes", 11_020.0)
        .doesNotContainKey("third_ms");
    assertThat(result.table("trace").stringColumn("fate").get(2)).isEqualTo("recalled");
  }

  @Test
  void withoutALimitAllHasLeftAtOnce() {
    Result result = fromFirst(TransferTest::script).run();
    assertThat(arrivals(result)).containsExactly(1, 2, 3, 4, 5);
    assertThat(result.metrics()).containsEntry("recalls", 0.0).containsEntry("left_ms", 0.0);
  }
}
