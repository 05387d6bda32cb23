package org.overlaylab.topology;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.overlaylab.experiment.Sweep;
import org.overlaylab.figure.Figure;
import org.overlaylab.figure.Latex;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.proximity.Estimators;
import org.overlaylab.sim.Experiment;
import org.overlaylab.workload.broadcast.Broadcasts;
import tech.tablesaw.api.Table;

/** Delays that a file does not give never pass as real, wherever a number is shown. */
class AssumedDelaysTest {
  private static final String HEADING = "[Assumed: 1 ms for every link.]";

  @TempDir Path folder;

  private TopologySource ring() {
    String links =
        IntStream.range(0, 20)
            .mapToObj(node -> node + " " + (node + 1) % 20 + "\n")
            .collect(Collectors.joining());
    return Samples.save(folder, links);
  }

  @Test
  void everyWorkloadSaysSoInItsHeading() {
    Topology net = ring().build();
    var chord = Overlays.chord().on(net);
    List<Experiment> runs =
        List.of(
            chord.lookups(20),
            Overlays.chord().on(Topologies.attachHosts(net).hosts(10).build()).lookups(20),
            chord.broadcast(Broadcasts.flood()),
            chord.live(Duration.ofSeconds(30)),
            chord.liveDht(Duration.ofSeconds(30)),
            Estimators.accuracy(Estimators.gnp().dimensions(2), net).pairs(20),
            chord.protocol(() -> (me, from, message) -> {}).duration(Duration.ofSeconds(1)));
    assertThat(runs)
        .allSatisfy(
            run ->
                assertThat(run.run().toString().lines().findFirst().orElseThrow())
                    .endsWith(HEADING));
  }

  @Test
  void soDoASweepsTableAndItsAxesUntilTheUserSetsTheDelay() {
    Table assumed = sweep(ring().build());
    assertThat(assumed.print().lines().findFirst().orElseThrow()).contains(HEADING);
    assertThat(axis(assumed, "latency_ms")).isEqualTo("Latency (assumed ms)");
    assertThat(axis(assumed, "hops")).doesNotContain("assumed");
    assertThat(Latex.table(assumed).toString()).contains("assumed ms");
    Table chosen = sweep(ring().linkDelay(1).build());
    assertThat(chosen.print()).doesNotContain("Assumed");
    assertThat(axis(chosen, "latency_ms")).isEqualTo("Latency (ms)");
  }

  @Test
  void soDoTheNetworksOwnTables() {
    Topology net = ring().build();
    assertThat(net.summary().print()).contains(HEADING);
    assertThat(Figure.cdf(net.delays()).x("rtt_ms").chart().getXAxisTitle()).contains("assumed ms");
  }

  @Test
  void aWrittenFileKeepsWhatWasAssumed() {
    for (String text :
        List.of("1 2\n2 3\n3 4\n", "from,to,delay\na,b,5\nb,c,7\n", ",a,b\na,0,9\nb,9,0\n")) {
      Topology net = Samples.save(folder, text).build();
      for (String format :
          net.hasPaths() ? List.of("graphml", "dot", "edges", "csv") : List.of("csv")) {
        net.write(folder.resolve("net." + format));
        Topology back = Topologies.read(folder.resolve("net." + format)).build();
        assertThat(back.notes().get(0)).startsWith("Assumed").isEqualTo(net.notes().get(0));
        assertThat(Samples.delays(back)).isEqualTo(Samples.delays(net));
      }
    }
  }

  private static Table sweep(Topology net) {
    return Sweep.over("nodes", 5, 10)
        .run(p -> Overlays.chord().nodes(p.getInt("nodes")).on(net).lookups(20));
  }

  private static String axis(Table table, String column) {
    return Figure.lines(table).x("nodes").y(column).chart().getYAxisTitle();
  }
}
