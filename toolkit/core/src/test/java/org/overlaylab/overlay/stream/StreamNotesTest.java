package org.overlaylab.overlay.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Result;
import org.overlaylab.topology.Topologies;

class StreamNotesTest {
  private static final Overlay MESH =
      Overlays.mesh().nodes(40).on(Topologies.threeTier().provinces(2).metros(4).build());
  private static final Duration LENGTH = Duration.ofSeconds(40);
  private static final Streaming STREAM = MESH.stream(LENGTH);

  private static boolean says(Result result, String words) {
    return result.notes().stream().anyMatch(note -> note.contains(words));
  }

  /** The setting changes nothing and says so in one stream, and the reverse in another. */
  private static void idleOnlyIn(Streaming idle, Streaming active, String name, Object value) {
    Result ignored = idle.with(name, value).run();
    assertThat(ignored.metrics()).as(name).isEqualTo(idle.run().metrics());
    assertThat(says(ignored, name + " had no effect")).as(name).isTrue();
    Result heeded = active.with(name, value).run();
    assertThat(heeded.metrics()).as(name).isNotEqualTo(active.run().metrics());
    assertThat(says(heeded, "had no effect")).as(name).isFalse();
  }

  @Test
  void aSettingTakesEffectOrSaysThatItDidNot() {
    Map.of("chunkRate", 2.0, "urgent", Duration.ofSeconds(30), "steady", 0.5)
        .forEach((name, value) -> idleOnlyIn(STREAM.download(20), STREAM.upload(1), name, value));
    idleOnlyIn(STREAM, STREAM.upload(1), "urgent", Duration.ofSeconds(10));
    idleOnlyIn(STREAM, STREAM.failures(0.3), "failAt", Duration.ofSeconds(3));
    idleOnlyIn(STREAM, STREAM.failures(0.3).failAt(LENGTH.dividedBy(2)), "silence", 9);
    idleOnlyIn(STREAM, STREAM.loss(0.1), "timeout", Duration.ofMillis(1));
    idleOnlyIn(STREAM, STREAM.upload(1), "timeout", Duration.ofMillis(1));
  }

  @Test
  void recordsBeyondTheTtlAreIdle() {
    Result more = MESH.optimize(Passes.pathfinder().records(40)).stream(LENGTH).run();
    assertThat(says(more, "records had no effect")).isTrue();
    Result longer = MESH.optimize(Passes.pathfinder().records(40).ttl(40)).stream(LENGTH).run();
    assertThat(says(longer, "had no effect")).isFalse();
  }

  @Test
  void aMeanNamesWhatItLeftOut() {
    assertThat(says(STREAM.window(Duration.ofSeconds(2)).run(), "delay_s leaves")).isTrue();
    assertThat(says(STREAM.download(2000).run(), "download_s leaves")).isTrue();
    assertThat(says(STREAM.run(), "leaves")).isFalse();
    assertThat(says(STREAM.download(20).run(), "leaves")).isFalse();
  }
}
