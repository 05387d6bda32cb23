package org.overlaylab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.experiment.internal.Chain;
import org.overlaylab.overlay.Hooks;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.overlay.Pass;
import org.overlaylab.sim.Experiment;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Tunable;
import org.overlaylab.testing.Gossip;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** What a worker rebuilds from a job's text and copies of its files gives the local results. */
class SerializedExperimentTest {
  private static final Topology NET = Topologies.transitStub().nodes(60).build();
  private static final List<Integer> FIXED = new ArrayList<>();
  private static int variable;

  @TempDir Path folder;
  private int sent;

  private enum Side {
    NEAR,
    FAR
  }

  private record Knobs(Side side, Map<String, double[]> weights, Optional<Duration> pause) {}

  private static final class Chooser extends Tunable<Chooser> implements Pass.OnEntries {
    static final Parameter<Integer> TRIES = Parameter.integer("tries", "Tries", 2, 1, 9);
    private final Knobs knobs;
    private final List<Object> holdsItself = new ArrayList<>(List.of(new TreeSet<>(Set.of(3, 1))));

    Chooser(Knobs knobs) {
      super("new Chooser()", TRIES);
      this.knobs = knobs;
      holdsItself.add(this);
    }

    @Override
    public void act(Hooks.Entries run) {
      run.report(
          "mine",
          () ->
              variable + holdsItself.size() + knobs.weights().get("a")[1] + knobs.side().ordinal());
      run.chooseEntries(
          (peer, candidates) ->
              candidates.get(run.random().nextInt(Math.min(get(TRIES), candidates.size()))));
    }
  }

  private Cluster elsewhere() {
    return (jobs, encoder, listener) -> {
      sent += jobs.size();
      for (int i = 0; i < jobs.size(); i++) {
        Map<String, String> moved = new HashMap<>();
        for (Input file : jobs.get(i).inputs()) {
          try {
            moved.put(
                file.name(),
                Files.copy(
                        Path.of(file.name()),
                        Files.createTempDirectory(folder, "worker").resolve("copy.csv"))
                    .toString());
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        }
        listener.finished(
            i,
            encoder.apply(
                ((Experiment) Chain.parse(jobs.get(i).description()).evaluate(moved)).run()));
      }
    };
  }

  private void assertTravels(Function<Point, Experiment> describe) {
    Sweep sweep = Sweep.over("x", 1, 3).seeds(2);
    assertThat(sweep.on(elsewhere()).run(describe).write().toString("csv"))
        .isEqualTo(sweep.run(describe).write().toString("csv"));
    assertThat(sent).isEqualTo(4);
    sent = 0;
  }

  @Test
  void aPassWithItsFieldsAndTheVariablesThatItReads() {
    variable = 40;
    Chooser pass =
        new Chooser(
            new Knobs(
                Side.FAR,
                Map.of("a", new double[] {1, 2}, "b", new double[0]),
                Optional.of(Duration.ofSeconds(1))));
    assertTravels(
        p ->
            Overlays.chord()
                .on(NET)
                .optimize(pass.with("tries", p.get("x")))
                .lookups(50)
                .reseed(p.seed()));
  }

  @Test
  void lambdasWithWhatTheyCapture() throws IOException {
    Topology read =
        Topologies.read(
                Files.writeString(folder.resolve("net.csv"), "from,to,delay_ms\na,b,5\nb,c,7\n"))
            .build();
    Table table =
        Overlays.chord()
            .on(NET)
            .lookups(2)
            .run()
            .table()
            .addColumns(DoubleColumn.create("v", 1.5, Double.NaN));
    Graph<Integer, DefaultWeightedEdge> graph = NET.graph();
    assertTravels(
        p ->
            Overlays.chord()
                .on(read)
                .optimize(
                    run ->
                        run.report(
                            "mine",
                            () ->
                                run.random().nextDouble()
                                    + p.get("x")
                                    + read.delay(0, 2)
                                    + table.doubleColumn("v").sum()
                                    + graph.edgeSet().size()))
                .lookups(50)
                .reseed(p.seed()));
  }

  @Test
  void anOverlaysGraphKeepsItsHosts() {
    var graph = Overlays.mesh().nodes(20).on(NET).graph();
    assertTravels(p -> () -> Overlays.from(graph).on(NET).lookups(20).reseed(p.seed()).run());
  }

  @Test
  void aProtocolWithItsSamplesAndBandwidth() {
    assertTravels(
        p ->
            Overlays.mesh()
                .on(NET)
                .protocol(Gossip::new)
                .sample("informed", all -> all.share(peer -> peer.seen))
                .bandwidth(
                    Bandwidth.drawn(
                            random -> new Bandwidth.Rates(p.get("x") + random.nextDouble(), 9))
                        .logNormal(1))
                .reseed(p.seed()));
  }

  @Test
  void graphsTablesAndMatricesInMemory() {
    Graph<String, DefaultWeightedEdge> graph = new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
    IntStream.range(0, 12)
        .forEach(i -> Graphs.addEdgeWithVertices(graph, "n" + i, "n" + (i + 1) % 12, 1 + i));
    Table places =
        Table.create(
            StringColumn.create("name", "a", "b", "c"),
            DoubleColumn.create("latitude", 10.0, 20, 50),
            DoubleColumn.create("longitude", 5.0, 90, -70));
    for (Topology net :
        List.of(
            Topologies.from(graph).build(),
            Topologies.from(places).build(),
            Topologies.matrix(new double[][] {{0, 4}, {4, 0}}).build(),
            Topologies.attachHosts(Topologies.from(graph).build()).hosts(20).build())) {
      assertTravels(
          p -> Overlays.chord().nodes(12 * p.getInt("x")).on(net).lookups(50).reseed(p.seed()));
    }
    assertTravels(p -> Overlays.from(graph).on(NET).lookups(10 * p.getInt("x")).reseed(p.seed()));
  }

  @Test
  void aValueThatAWorkerCannotBeGivenIsRefusedAndNotGuessed() {
    FIXED.add(1);
    Pass pass = run -> run.report("mine", FIXED::size);
    assertThatThrownBy(
            () ->
                Sweep.overSeeds(1)
                    .on(elsewhere())
                    .run(p -> Overlays.chord().on(NET).optimize(pass).lookups(1)))
        .hasMessageContaining("static final");
  }
}
