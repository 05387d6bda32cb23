package org.overlaylab.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.overlaylab.experiment.Interval;
import org.overlaylab.experiment.Point;
import org.overlaylab.experiment.Stats;
import org.overlaylab.experiment.Sweep;
import org.overlaylab.figure.internal.Csv;
import org.overlaylab.overlay.Lookups;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.pass.Passes;
import org.overlaylab.sim.Result;
import org.overlaylab.testing.Programs;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** What a figure's numbers rest on. */
class MeansTest {
  private static final Topology NET = Topologies.plane().nodes(48).seed(1).build();
  private static final Sweep SWEEP = Sweep.over("nodes", 16, 32).and("samples", 1, 4).seeds(3);
  private static final Table RUNS = SWEEP.run(p -> lookups(p).reseed(p.seed()));

  @TempDir Path folder;

  private static Lookups lookups(Point p) {
    return Overlays.chord()
        .nodes(p.getInt("nodes"))
        .on(NET)
        .optimize(Passes.pns().samples(p.getInt("samples")))
        .lookups(40);
  }

  private static Figure lines(Table table) {
    return Figure.lines(table).x("nodes").y("latency_ms").by("samples");
  }

  private static double[] row(Table data, String measure, int row) {
    return Stream.of(measure, "low", "high", "n")
        .mapToDouble(column -> data.numberColumn(column).getDouble(row))
        .toArray();
  }

  private static double[] numbers(Interval interval) {
    return new double[] {interval.mean(), interval.low(), interval.high(), interval.n()};
  }

  @Property(seed = "1", tries = 25)
  void everyKindHasTheIntervalsOfStats(@ForAll long seed, @ForAll boolean seeded) {
    Random random = new Random(seed);
    Table table =
        Table.create(
            "t",
            IntColumn.create("x", random.ints(60, 0, 2)),
            IntColumn.create("all", new int[60]),
            IntColumn.create(seeded ? "seed" : "other", random.ints(60, 0, 5)),
            DoubleColumn.create("v", random.doubles(60).map(v -> v < 0.1 ? Double.NaN : v)));
    for (Figure figure :
        List.of(
            Figure.lines(table).x("x").y("v"),
            Figure.bars(table).x("x").y("v"),
            Figure.heatMap(table).x("x").y("all").value("v"),
            Figure.intervals(table).x("v").y("x"),
            Figure.scatter(table).x("x").y("v").label("x"),
            Figure.lines(table).x("x").y("v").along("x"))) {
      Seen.said(
          () -> {
            for (int x = 0; x < 2; x++) {
              assertThat(row(figure.data(), "v", x))
                  .containsExactly(numbers(Stats.of(table).where("x", x).mean("v")), within(1e-12));
            }
          });
    }
  }

  @Test
  void lookupsGiveTheIntervalsOfTheirRuns() {
    Table ofRows = lines(SWEEP.rows(p -> lookups(p).reseed(p.seed()))).data();
    assertThat(ofRows.intColumn("n")).containsOnly(3);
    assertThat(ofRows.doubleColumn("high").asDoubleArray())
        .containsExactly(lines(RUNS).data().doubleColumn("high").asDoubleArray(), within(1e-3));
  }

  @Test
  void aForgottenFactorGetsASeriesForEachLevel() {
    Figure forgotten = Figure.lines(RUNS).x("nodes").y("latency_ms");
    assertThat(forgotten.bytes("svg")).isEqualTo(lines(RUNS).bytes("svg"));
    assertThat(forgotten.notes()).isEmpty();
    assertThat(forgotten.description()).contains("// Note: Seeds vary the network");
    assertThat(row(forgotten.averageOver("samples").data(), "latency_ms", 0))
        .containsExactly(numbers(Stats.of(RUNS).where("nodes", 16).by().mean("latency_ms")));
    assertThat(forgotten.panelsBy("samples").data().columnNames()).doesNotContain("series");
    Figure tail = Figure.ccdf(RUNS).x("hops").by("samples");
    assertThat(tail.data().stringColumn("series").countUnique()).isEqualTo(4);
  }

  @Test
  void whatHasNoSeriesRefusesToPool() {
    Figure referred = lines(RUNS).reference("All", RUNS, "nodes", "hops");
    assertThatThrownBy(referred::data)
        .hasMessageContainingAll("\"All\"", "averageOver(\"samples\")");
    assertThat(referred.averageOver("samples").data().rowCount()).isEqualTo(6);
    Figure heat = Figure.heatMap(RUNS).x("nodes").y("seed").value("hops");
    assertThatThrownBy(heat::data).hasMessageContaining("levels of samples");
  }

  @Test
  void identicalRunsHaveNoInterval() {
    Figure figure = lines(SWEEP.run(MeansTest::lookups));
    assertThat(figure.data().doubleColumn("low").countMissing()).isEqualTo(4);
    assertThat(figure.notes()).anyMatch(note -> note.contains("same run"));
    assertThat(lines(RUNS).y("success").notes()).noneMatch(note -> note.contains("same run"));
  }

  @Test
  void aSummaryKeepsItsIntervalsButCannotPoolThem() {
    Table summary = Stats.of(RUNS).summary("latency_ms");
    assertThat(Csv.of(lines(summary).data())).isEqualTo(Csv.of(lines(RUNS).data()));
    Figure pooled = Figure.bars(summary).x("nodes").y("latency_ms").averageOver("samples");
    assertThat(pooled.data().doubleColumn("low").countMissing()).isEqualTo(2);
    assertThat(String.join(" ", pooled.notes())).contains("has no interval");
  }

  @Test
  void comparisonsAreLabelledAsSuch() {
    Stats stats = Stats.of(RUNS);
    Table ratios = stats.ratioTo("samples", 1).table();
    assertThat(lines(ratios).chart().getYAxisTitle()).isEqualTo("Latency, ratio to samples 1");
    assertThat(lines(ratios).chart().getXAxisTitle()).isEqualTo("Nodes");
    assertThat(lines(stats.differenceFrom("samples", 1).summary()).chart().getYAxisTitle())
        .isEqualTo("Latency (ms), difference from samples 1");
    assertThat(
            Figure.cdf(stats.reductionFrom("samples", 1).table().first(3))
                .x("hops")
                .chart()
                .getXAxisTitle())
        .isEqualTo("Hops, reduction from samples 1");
    assertThat(Latex.table(stats.ratioTo("samples", 1).summary("latency_ms")).toString())
        .contains("Nodes & Samples & Latency, ratio to samples 1 &");
  }

  @Test
  void lostLookupsAreCountedAndTheRunsNotesKept() {
    Result result = Overlays.mesh().ttl(1).on(NET).lookups(200).run();
    long lost = Math.round(200 * (1 - result.metric("success")));
    Figure figure = Figure.cdf(result.table()).x("latency_ms");
    assertThat(result.notes()).isNotEmpty();
    assertThat(figure.notes())
        .containsAll(result.notes())
        .anyMatch(note -> note.startsWith(lost + " of 200 lookups"));
    assertThat(Figure.panels(figure, Drawing.blank()).description())
        .contains(result.notes().get(0), "(a): " + lost + " of 200");
  }

  @Test
  void theTailOfACcdfHasEveryValue() {
    double[] values = new Random(1).doubles(50_000).map(u -> Math.rint(1e4 / u)).sorted().toArray();
    Table data =
        Figure.ccdf(Table.create("t", DoubleColumn.create("v", values))).x("v").logY().data();
    double[] xs = data.doubleColumn("v").asDoubleArray();
    assertThat(xs)
        .hasSizeLessThan(2000)
        .endsWith(Arrays.stream(values).skip(49_000).distinct().toArray());
    for (int i = 1; i < xs.length; i += 7) {
      double x = xs[i];
      assertThat(data.doubleColumn("share").getDouble(i))
          .isEqualTo(Arrays.stream(values).filter(v -> v > x).count() / 50_000.0);
    }
  }

  @Test
  void aBoxHasTukeysWhiskers() {
    // The quartiles are 3.25 and 7.75, so a whisker reaches 14.5 at most.
    Table table =
        Table.create(
            "t",
            IntColumn.create("g", new int[10]),
            DoubleColumn.create("v", 1, 2, 3, 4, 5, 6, 7, 8, 9, 15));
    Figure figure = Figure.boxes(table).x("g").y("v");
    assertThat(Csv.of(figure.data()))
        .isEqualTo(
            "g,v,n,low,high,lower_quartile,upper_quartile,outliers\n0,5.5,10,1,9,3.25,7.75,1\n");
    assertThat(figure.chart().getStyler().getYAxisMax()).isGreaterThan(15);
  }

  @Test
  void theSavedJavaRebuildsThePicture() throws IOException, InterruptedException {
    Table ratios = Stats.of(RUNS).ratioTo("samples", 1).summary("hops");
    Figure figure =
        lines(RUNS)
            .title("\"\\u000a\" $\\rho$\n*/")
            .style(Style.serif().series("samples = 4"))
            .legend(Legend.RIGHT)
            .published("samples = 1", 16, 90, 95)
            .reference("Ratio", ratios, "nodes", "hops");
    Picture picture =
        Figure.panels(
                figure,
                Figure.bars(ratios).x("nodes").y("hops").panelsBy("samples"),
                Drawing.overlay(Overlays.chord().on(NET)),
                Drawing.network(NET).route("r", List.of(1, 2)))
            .columns(2);
    picture.save(folder.resolve("first.svg"));
    String java = Files.readString(folder.resolve("first.txt"));
    assertThat(java).doesNotContain("cannot rebuild");
    Path script = Files.writeString(folder.resolve("again.jsh"), java + ".save(\"again.svg\");");
    run(script);
    assertThat(folder.resolve("again.csv")).hasSameTextualContentAs(folder.resolve("first.csv"));
    assertThat(folder.resolve("again.svg")).hasSameBinaryContentAs(folder.resolve("first.svg"));
  }

  private void run(Path script) throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Programs.output(
        folder,
        java,
        "-XX:TieredStopAtLevel=1",
        "-Djava.awt.headless=true",
        "-Doverlaylab.root=" + System.getProperty("overlaylab.root"),
        "-cp",
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .map(entry -> new File(entry).getAbsolutePath())
            .collect(Collectors.joining(File.pathSeparator)),
        "org.overlaylab.cli.Main",
        "run",
        script.toString());
  }

  @Test
  void javaThatCannotRebuildItSaysWhy() {
    assertThat(lines(RUNS.first(5)).description())
        .startsWith("// This cannot rebuild the plotted data: the table was changed")
        .contains("// Table table =");
    assertThat(Figure.panels(lines(RUNS.first(5)), lines(RUNS.last(5))).toString())
        .contains("(table)", "(table2)");
    assertThat(FigureTest.lines().description())
        .contains("cannot rebuild", "did not make the table");
    assertThat(lines(RUNS).reference("n", n -> n).description())
        .contains("cannot rebuild", "the curve \"n\"");
    assertThat(
            lines(RUNS).reference("Own", FigureTest.sweep(), "overlap", "latency_ms").description())
        .contains("cannot rebuild");
    assertThat(
            Drawing.network(Topologies.matrix(new double[][] {{0, 1}, {1, 0}}).build())
                .description())
        .contains("cannot rebuild");
  }
}
