package org.overlaylab.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import jdk.jshell.JShell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.overlaylab.experiment.Interval;
import org.overlaylab.experiment.Point;
import org.overlaylab.experiment.Stats;
import org.overlaylab.experiment.Sweep;
import org.overlaylab.figure.internal.Csv;
import org.overlaylab.figure.internal.plot.Plotted;
import org.overlaylab.figure.internal.plot.Spec;
import org.overlaylab.overlay.Lookups;
import org.overlaylab.overlay.OverlayFamily;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.topology.Topologies;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Calls that would give a picture or a number that looks right and is not. */
class MisleadingTest {
  private static final Sweep SWEEP =
      Sweep.over("overlay")
          .level("Chord", Overlays.chord())
          .level("Pastry", Overlays.pastry())
          .and("nodes", 16, 32)
          .seeds(3);
  private static final Table RUNS = SWEEP.run(MisleadingTest::lookups);
  private static final Table SUMMARY = Stats.of(RUNS).summary("hops");

  @TempDir Path folder;

  private static Lookups lookups(Point p) {
    OverlayFamily<?> family = p.get("overlay", OverlayFamily.class);
    return family
        .on(Topologies.plane().nodes(p.getInt("nodes")).build())
        .lookups(40)
        .reseed(p.seed());
  }

  private static Figure lines(Table table) {
    return Figure.lines(table).x("nodes").y("hops").by("overlay");
  }

  @Test
  void aShellCanTellWhereTheSavedJavaOfNamedLevelsEnds() {
    String java = lines(RUNS).description();
    assertThat(java).contains("switch");
    try (JShell shell = JShell.builder().executionEngine("local").build()) {
      assertThat(shell.sourceCodeAnalysis().analyzeCompletion(java).remaining().strip())
          .startsWith("Figure.lines(table)");
    }
  }

  @Test
  void aLogAxisHoldsEachBoxAndSaysThatWhiskersRunOff() {
    Table table =
        Table.create(
            "t", IntColumn.create("x", new int[5]), DoubleColumn.create("y", 0, 20, 100, 110, 120));
    Spec spec = new Spec(Spec.Kind.BOXES, table);
    spec.x = "x";
    spec.y = List.of("y");
    spec.yAxis = spec.yAxis.logarithmic();
    assertThat(new Plotted(spec).y().min()).isEqualTo(20);
    assertThat(Figure.boxes(table).x("x").y("y").logY().notes())
        .singleElement()
        .asString()
        .contains("run off the log axis");
    assertThatThrownBy(
            () ->
                Figure.boxes(table.first(1).append(table.first(1)).append(table))
                    .x("x")
                    .y("y")
                    .logY())
        .hasMessageContaining("\"y\" has 0");
  }

  @Test
  void aSweepWithoutItsSeedsGivesTheRightIntervalOrNone() {
    Table seedless = RUNS.selectColumns("overlay", "nodes", "hops");
    assertThat(Csv.of(lines(seedless).data())).isEqualTo(Csv.of(lines(RUNS).data()));
    assertThatThrownBy(() -> Stats.of(seedless).by().mean("hops")).hasMessageContaining("\"seed\"");
    Table lookups = SWEEP.rows(MisleadingTest::lookups).rejectColumns("seed");
    assertThatThrownBy(() -> lines(lookups).data()).hasMessageContaining("\"seed\"");
    assertThat(lines(SUMMARY).notes()).isEqualTo(lines(RUNS).notes());
  }

  @Test
  void theRowsOfASummaryAreNotSamples() {
    Stats chord = Stats.of(SUMMARY).where("overlay", "Chord");
    assertThat(chord.where("nodes", 16).mean("hops"))
        .isEqualTo(Stats.of(RUNS).where("overlay", "Chord").where("nodes", 16).mean("hops"));
    Interval pooled = chord.by().mean("hops");
    assertThat(pooled.mean()).isEqualTo(chord.table().doubleColumn("hops").mean());
    assertThat(pooled.low()).isNaN();
  }

  @Test
  void aFiguresDataGiveTheSameFigureAgain() {
    String saved = Csv.of(lines(RUNS).data());
    Table read = Table.read().csv(saved, "saved");
    assertThat(Csv.of(Figure.lines(read).x("nodes").y("hops").by("series").data()))
        .isEqualTo(saved);
    assertThat(Figure.bars(read).x("series").y("hops").averageOver("nodes").notes())
        .anyMatch(note -> note.contains("has no interval"));
  }

  @Test
  void aMeanOutsideItsIntervalIsRefused() {
    Table scaled = SUMMARY.copy();
    scaled.replaceColumn("hops", scaled.doubleColumn("hops").divide(1000).setName("hops"));
    assertThatThrownBy(() -> lines(scaled).data()).hasMessageContaining("\"hops_low\"");
    assertThatThrownBy(() -> Latex.table(scaled)).hasMessageContaining("outside its own interval");
    assertThat(Seen.said(() -> Latex.table(SUMMARY))).isEmpty();
  }

  @Test
  void valuesThatARangeHidesAreCounted() {
    Table table =
        Table.create("t", IntColumn.create("x", 1, 2, 3), DoubleColumn.create("y", 1, 4, 9));
    Figure bars = Figure.bars(table).x("x").y("y");
    assertThat(bars.yRange(2, 6).notes())
        .containsExactly("2 of 3 values lie outside the range of the axes.");
    assertThat(bars.yRange(0, 9).notes()).isEmpty();
  }

  @Test
  void aDistributionOfRunsSaysThatItIsNotOneOfLookups() {
    Table rows = SWEEP.rows(MisleadingTest::lookups);
    assertThat(Figure.ccdf(RUNS).x("hops").chart().getYAxisTitle())
        .isEqualTo("Share of runs above");
    assertThat(Figure.ccdf(rows).x("hops").chart().getYAxisTitle()).isEqualTo("Share above");
  }

  @Test
  void statsAverageABooleanToAShare() {
    BooleanColumn delivered = BooleanColumn.create("delivered", true, true, true, false);
    assertThat(Stats.of(Table.create("t", delivered.appendMissing())).mean("delivered").mean())
        .isEqualTo(0.75);
  }

  @Test
  void theIntervalOfAShareStaysWithinItsRange() {
    double[] values = {1, 1, 0.7, Double.NaN, 1, 1, 1, 1};
    Table table =
        Table.create(
            "t",
            StringColumn.create("scheme", "A", "A", "A", "A", "B", "B", "B", "B"),
            IntColumn.create("seed", 1, 2, 3, 4, 1, 2, 3, 4),
            DoubleColumn.create("coverage", values),
            DoubleColumn.create("delay_s", values),
            DoubleColumn.create("idle_share", 0, 0, 0.3, 0, 0, 0, 0, 0),
            BooleanColumn.create("won", true, false, true, false, true, true, true, true));
    Stats a = Stats.of(table).where("scheme", "A");
    Interval uncut = Interval.of(1, 1, 0.7);
    assertThat(a.mean("delay_s")).isEqualTo(uncut).matches(mean -> mean.high() > 1.3);
    assertThat(a.mean("coverage")).isEqualTo(new Interval(uncut.mean(), uncut.low(), 1, 3));
    assertThat(a.mean("idle_share").low()).isZero();
    assertThat(a.mean("won")).isEqualTo(new Interval(0.5, 0, 1, 4));
    assertThat(Stats.of(table).ratioTo("scheme", "B").where("scheme", "A").mean("coverage"))
        .isEqualTo(uncut);
    assertThat(Figure.bars(table).x("scheme").y("coverage").data().doubleColumn("high"))
        .startsWith(1.0);
  }

  @Test
  void aTableReplacesOnlyItsOwnUneditedFile() throws IOException {
    Path file = folder.resolve("table.tex");
    Latex.table(SUMMARY).save(file);
    Latex.table(SUMMARY).caption("Second").save(file);
    String saved = Files.readString(file);
    for (String text : List.of("Mine\n", saved.replace("Second", "Edited"), saved + "More\n")) {
      Files.writeString(file, text);
      assertThatThrownBy(() -> Latex.table(SUMMARY).save(file)).hasMessageContaining("Move it");
      assertThat(file).hasContent(text);
    }
  }

  @Test
  void everyRowOfIntervalsIsNamedOrANoteSaysSo() {
    List<String> names =
        IntStream.range(0, 70).mapToObj(i -> "row" + i + " has a long name".repeat(3)).toList();
    Table table =
        Table.create(
            "t", StringColumn.create("name", names), IntColumn.indexColumn("v", names.size(), 0));
    Figure figure = Figure.intervals(table).x("v").y("name");
    assertThat(Seen.words(figure)).filteredOn(word -> word.startsWith("row")).hasSize(70);
    assertThat(Seen.words(figure.twoColumns())).containsAll(names);
    assertThat(figure.notes()).isEmpty();
    assertThat(figure.size(3.5, 3).notes()).singleElement().asString().contains("Only some rows");
  }

  @Test
  void referencesOfOneNameHaveOneEntry() {
    assertThat(Seen.text(lines(RUNS).reference("Limit", 1).reference("Limit", 3)))
        .containsOnlyOnce("Limit");
  }

  @Test
  void marksAndStylesFindTheirSeriesWhenItsColumnIsRenamed() {
    Figure figure = Figure.bars(RUNS).x("overlay").y("hops").by("nodes").rename("nodes", "Peers");
    assertThat(figure.published("nodes = 32", "Chord", 2).bytes("svg"))
        .isEqualTo(figure.published("Peers = 32", "Chord", 2).bytes("svg"));
    assertThat(figure.style(Style.sans().series("nodes = 32")).bytes("svg"))
        .isEqualTo(figure.style(Style.sans().series("Peers = 32")).bytes("svg"))
        .isNotEqualTo(figure.bytes("svg"));
  }
}
