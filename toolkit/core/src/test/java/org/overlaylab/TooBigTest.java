package org.overlaylab;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.engine.Protocol;
import org.overlaylab.experiment.Sweep;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.pass.Passes;
import org.overlaylab.testing.Scripted;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import org.overlaylab.workload.broadcast.Broadcast;
import org.overlaylab.workload.broadcast.Broadcasts;

/** In a small heap, a large job fits or is refused with the size that it needs. */
class TooBigTest {
  static final class Child {
    public static void main(String[] arguments) {
      Topology net = Topologies.transitStub().nodes(100).build();
      Overlay chord = Overlays.chord().on(net);
      Churn churn = Churn.exponential(Duration.ofSeconds(20), Duration.ofSeconds(20));
      Duration month = Duration.ofDays(30);
      Map<String, Supplier<?>> jobs = new LinkedHashMap<>();
      jobs.put("waxman", () -> Topologies.waxman().nodes(130_000).build());
      jobs.put(
          "idSwap",
          () -> Overlays.chord().nodes(250_000).on(net).optimize(Passes.idSwap()).lookups(1).run());
      jobs.put("graph", () -> Overlays.chord().nodes(50_000).on(net).graph());
      jobs.put(
          "rows",
          () -> Sweep.overSeeds(12).threads(1).rows(p -> chord.lookups(125_000).reseed(p.seed())));
      jobs.put("lookups", () -> chord.lookups(1).churn(churn).duration(month).run());
      jobs.put(
          "years", () -> chord.lookups(1).churn(churn).duration(month.multipliedBy(1000)).run());
      jobs.put("live", () -> chord.live(month).churn(churn).run());
      jobs.put("stream", () -> Overlays.mesh().on(net).stream(month).churn(churn).run());
      Overlay mesh = Overlays.mesh().degree(16).nodes(20_000).on(net);
      Broadcast flood = Broadcasts.flood();
      jobs.put("perigee", () -> mesh.optimize(Passes.perigee()).broadcast(flood).run());
      jobs.put("ltm", () -> mesh.optimize(Passes.ltm()).lookups(1).run());
      jobs.put("gossipsub", () -> mesh.broadcast(Broadcasts.gossipsub()).run());
      jobs.put(
          "queues",
          () -> mesh.broadcast(flood).bytes(1_000_000).bandwidth(Bandwidth.mbps(1)).run());
      jobs.put("dht", () -> Overlays.kademlia().nodes(20_000).on(net).liveDht(month).run());
      // Each of these fits, but not all at once.
      Sweep.overSeeds(4)
          .threads(4)
          .run(p -> Overlays.chord().nodes(200_000).on(net).lookups(1).reseed(p.seed()));
      Protocol echo =
          (me, from, message) ->
              IntStream.of(me.neighbors()).forEach(to -> me.send(to, List.of(to)));
      try {
        chord.protocol(Scripted.of(me -> echo.receive(me, 0, ""), echo)).run();
      } catch (IllegalStateException e) {
        System.out.println(e.getMessage());
      }
      jobs.forEach(
          (name, job) -> {
            try {
              job.get();
            } catch (IllegalArgumentException e) {
              System.out.println(name + ": " + e.getMessage());
            }
          });
    }
  }

  @Test
  void eachIsRefusedWithItsSize() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process child =
        new ProcessBuilder(
                java,
                "-Xmx64m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String said = new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(child.waitFor()).as(said).isZero();
    assertThat(said).startsWith("The run was stopped at ").contains("flood without end");
    assertThat(said.lines().skip(1))
        .hasSize(13)
        .allMatch(line -> line.matches(".* needs about [0-9.]+ GB.*OVERLAYLAB_HEAP=.*"));
  }
}
