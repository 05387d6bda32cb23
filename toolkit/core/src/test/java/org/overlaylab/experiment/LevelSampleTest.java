package org.overlaylab.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import tech.tablesaw.api.Table;

/** A check measures each level of each choice again, and on one seed where it can. */
class LevelSampleTest {
  private static final Topology NET = Topologies.plane().nodes(40).build();
  private static final Claims CHOICES =
      Claims.of("paper").choice("nodes", 10, 20, 30).choice("metric", "hops", "latency_ms");

  @TempDir Path folder;
  private Path file;
  private final List<Integer> seedsRun = new ArrayList<>();

  @BeforeEach
  void record() {
    file = folder.resolve("paper.json");
    driftingAt("", "").save(file);
  }

  /** The same claims on a model that has changed under one level alone. */
  private Claims driftingAt(String choice, String level) {
    return CHOICES
        .above("size", 0, s -> Interval.exact(s.get("nodes")))
        .takesLong()
        .above("blind", 0, s -> Interval.exact(Math.signum(s.get("nodes"))))
        .above(
            "cost",
            0,
            s -> {
              int nodes = s.getInt("nodes");
              int lookups = !choice.isEmpty() && s.is(choice, level) ? 21 : 20;
              Table runs =
                  s.seeds(3)
                      .run(
                          p ->
                              Overlays.chord()
                                  .nodes(nodes)
                                  .on(NET)
                                  .lookups(lookups)
                                  .reseed(p.seed()));
              seedsRun.add(runs.rowCount());
              return Stats.of(runs).mean(s.getString("metric"));
            });
  }

  @ParameterizedTest
  @CsvSource({"nodes, 10", "nodes, 20", "nodes, 30", "metric, hops", "metric, latency_ms"})
  void aChangeUnderAnyLevelIsFound(String choice, String level) {
    assertThat(driftingAt(choice, level).check(file)).singleElement().asString().contains("cost");
    driftingAt("", "").saveSample(file);
    assertThat(driftingAt(choice, level).check(file)).singleElement().asString().contains("cost");
  }

  @Test
  void aSavedSampleNeedsOneSeed() {
    seedsRun.clear();
    assertThat(driftingAt("", "").check(file)).isEmpty();
    assertThat(seedsRun).containsExactly(3, 3, 3, 3);

    driftingAt("", "").saveSample(file);
    seedsRun.clear();
    assertThat(driftingAt("", "").check(file)).isEmpty();
    assertThat(seedsRun).containsExactly(1, 1, 1, 1);
  }

  @Test
  void savingTheSampleAgainDoesNotHideAStaleReading() {
    Claims changed = driftingAt("nodes", "30");
    assertThat(Toy.standardErrorOf(() -> changed.saveSample(file))).contains("(nodes: 30) was");
    assertThat(changed.check(file)).singleElement().asString().contains("(nodes: 30) was");
  }

  @Test
  void aSampleSpeaksOnlyForTheReadingsThatItWasSavedWith() {
    driftingAt("", "").saveSample(file);
    driftingAt("nodes", "30").save(file);
    assertThat(driftingAt("", "").check(file)).singleElement().asString().contains("(nodes: 30)");
  }

  @Test
  void aLevelWhoseDataIsAbsentIsPassedOverWithANote() {
    needingData(true).save(file);
    needingData(true).saveSample(file);
    assertThat(Toy.standardErrorOf(() -> assertThat(needingData(false).check(file)).isEmpty()))
        .contains("Not checked here (nodes: 30): needs a file");
  }

  private static Claims needingData(boolean present) {
    return CHOICES.above(
        "size",
        0,
        s -> {
          s.require(present || !s.is("nodes", 30), "needs a file");
          return Interval.exact(s.get("nodes"));
        });
  }
}
