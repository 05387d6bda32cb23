package org.overlaylab.engine;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.sim.Rng;
import org.overlaylab.topology.Topologies;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class InterruptTest {
  private record Looping(Consumer<Peer> call) implements Protocol {
    @Override
    public void start(Peer me) {
      Thread.currentThread().interrupt();
      while (true) {
        call.accept(me);
      }
    }

    @Override
    public void receive(Peer me, int from, Object message) {}
  }

  static List<Consumer<Peer>> calls() {
    Rng own = Rng.of(1, "own");
    return List.of(
        Peer::random,
        Peer::now,
        Peer::index,
        Peer::neighbors,
        me -> me.id(0),
        me -> me.send(0, "again", 1),
        me -> me.record("x", 1),
        me -> me.after(1, () -> {}),
        me -> own.nextDouble());
  }

  @ParameterizedTest
  @MethodSource("calls")
  void aProtocolThatLoopsOverACallEnds(Consumer<Peer> call) {
    var mesh = Overlays.mesh().on(Topologies.plane().nodes(20).build());
    assertThatThrownBy(() -> mesh.protocol(() -> new Looping(call)).run())
        .isInstanceOf(CancellationException.class);
  }
}
