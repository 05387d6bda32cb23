package org.overlaylab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.overlaylab.experiment.internal.Build;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.sim.Experiment;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import org.overlaylab.topology.Topologies;
import tech.tablesaw.api.Table;

class StoreTest {
  private static final Sweep GRID = Sweep.over("x", 0.1, 2).seeds(2);

  @TempDir Path folder;
  private final AtomicInteger runs = new AtomicInteger();

  private Toy counted(Point point) {
    return Toy.at(point, runs::incrementAndGet);
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  @Test
  void givesTheVeryTableAgainWithoutRunning() {
    for (int pass = 0; pass < 2; pass++) {
      assertThat(Toy.content(GRID.store(folder).run(this::counted)))
          .isEqualTo(Toy.content(GRID.run(Toy::at)));
      assertThat(Toy.content(GRID.store(folder).rows(this::counted)))
          .isEqualTo(Toy.content(GRID.rows(Toy::at)));
      assertThat(runs).hasValue(8);
    }
  }

  @Test
  void runsOnlyNewPointsAndSeeds() {
    GRID.store(folder).run(Toy::at);
    Sweep.over("x", 7, 0.1, 2).seeds(3).store(folder).run(this::counted);
    assertThat(runs).hasValue(9 - 4);
  }

  @Test
  void keepsTheOthersWhenOnePointFails() {
    assertThatThrownBy(() -> GRID.store(folder).run(p -> Toy.at(p, () -> p.getInt("x"))))
        .hasMessageContaining("x=0.1, seed=2");
    GRID.store(folder).run(this::counted);
    assertThat(runs).hasValue(2);
  }

  @Test
  void aChangedInputRunsAgain() {
    for (String digest : List.of("aa", "bb", "aa")) {
      List<Input> inputs = List.of(new Input(Input.Kind.FILE, "net.alt", digest));
      Sweep.overSeeds(1).store(folder).run(p -> new Toy(1, 1, inputs, runs::incrementAndGet));
    }
    assertThat(runs).hasValue(2);
  }

  @Test
  void followsTheContentOfARealNetworksFile(@TempDir Path data) throws IOException {
    Path file = data.resolve("delays.txt");
    Function<Point, Experiment> lookups =
        p -> Overlays.chord().on(Topologies.read(file).build()).lookups(50).seed(p.seed());
    Files.writeString(file, "0 2 4\n2 0 6\n4 6 0\n");
    double before = Sweep.overSeeds(1).store(folder).run(lookups).doubleColumn("latency_ms").get(0);
    Path kept = files().get(0);
    Files.setLastModifiedTime(kept, FileTime.fromMillis(0));
    Sweep.overSeeds(1).store(folder).run(lookups);
    assertThat(files()).containsExactly(kept);
    assertThat(Files.getLastModifiedTime(kept).toMillis()).isZero();

    FileTime written = Files.getLastModifiedTime(file);
    Files.setLastModifiedTime(Files.writeString(file, "0 1 2\n1 0 3\n2 3 0\n"), written);
    Table after = Sweep.overSeeds(1).store(folder).run(lookups);
    assertThat(after.doubleColumn("latency_ms").get(0))
        .isPositive()
        .isCloseTo(before / 2, within(1e-9));
  }

  @Test
  void anInputThatChangesDuringTheRunIsNotTrusted() {
    List<Input> inputs = new ArrayList<>();
    Runnable edit = () -> inputs.set(0, new Input(Input.Kind.FILE, "net.alt", "bb"));
    for (Runnable onRun : List.<Runnable>of(edit, runs::incrementAndGet)) {
      inputs.clear();
      inputs.add(new Input(Input.Kind.FILE, "net.alt", "aa"));
      Sweep.overSeeds(1).store(folder).run(p -> new Toy(1, 1, inputs, onRun));
    }
    assertThat(runs).hasValue(1);
  }

  @Test
  void codeThatCannotBeTrustedAlwaysRunsAgainAndTheyAreTold() {
    AtomicInteger count = runs;
    Runnable sweep =
        () ->
            GRID.store(folder)
                .run(p -> () -> Result.of("mine").metric("y", count.incrementAndGet()).build());
    assertThat(Toy.standardErrorOf(sweep)).containsOnlyOnce("always made again");
    Toy.standardErrorOf(sweep);
    assertThat(runs).hasValue(8);
    assertThat(Sweep.stored(folder).rowCount()).isEqualTo(4);
  }

  @Test
  void aHandMadeResultNeverStandsInForTheExperimentThatItNames() {
    assertThat(
            Toy.standardErrorOf(
                () -> GRID.store(folder).run(p -> Result.of(Toy.at(p)).metric("y", -1).build())))
        .contains("without .run()");
    assertThat(Toy.content(GRID.store(folder).run(Toy::at)))
        .isEqualTo(Toy.content(GRID.run(Toy::at)));
  }

  @Test
  void anotherBuildSharesNothing() {
    Experiment built = Overlays.chord().on(Topologies.plane().nodes(2).build()).lookups(1);
    Sweep.overSeeds(1).store(folder).run(p -> built);
    Cluster.Job job = new Cluster.Job(built.toString(), List.of());
    assertThat(new Store(folder, Build.current().digest(), ResultPart.METRICS).find(job))
        .isPresent();
    assertThat(new Store(folder, "other", ResultPart.METRICS).find(job)).isEmpty();
  }

  @Test
  void damagedFilesRunAgain() throws IOException {
    GRID.store(folder).run(Toy::at);
    List<Path> files = files();
    Files.write(files.get(0), new byte[0]);
    Files.write(files.get(1), Arrays.copyOf(Files.readAllBytes(files.get(1)), 200));
    Files.writeString(
        files.get(2), Files.readString(files.get(2)).replace("\"y\":\"", "\"y\":\"1"));
    assertThat(
            Toy.standardErrorOf(() -> assertThat(Sweep.stored(folder).rowCount()).isOne()).lines())
        .hasSize(3);
    assertThat(Toy.content(GRID.store(folder).run(this::counted)))
        .isEqualTo(Toy.content(GRID.run(Toy::at)));
    assertThat(runs).hasValue(3);
    assertThat(Sweep.stored(folder).rowCount()).isEqualTo(4);
  }

  @Test
  void removesOnlyItsOwnOldDrafts() throws IOException {
    Path old = Files.createFile(folder.resolve("." + "a".repeat(36) + ".tmp"));
    Path recent = Files.createFile(folder.resolve("." + "b".repeat(36) + ".tmp"));
    Path users = Files.createFile(folder.resolve("notes.tmp"));
    Files.setLastModifiedTime(old, FileTime.fromMillis(0));
    Files.setLastModifiedTime(users, FileTime.fromMillis(0));
    GRID.store(folder).run(Toy::at);
    assertThat(files()).contains(recent, users).doesNotContain(old);
  }

  @Test
  void aStoreThatCannotBeMadeFailsBeforeAnyRun() throws IOException {
    Path file = Files.createFile(folder.resolve("file"));
    assertThatThrownBy(() -> GRID.store(file).run(this::counted))
        .hasMessageContaining(file.toString());
    assertThat(runs).hasValue(0);
    assertThatThrownBy(() -> Sweep.stored(folder.resolve("lost"))).hasMessageContaining("lost");
  }

  @Test
  void listsTheRunsOfDifferentSweepsInOneTable() {
    assertThat(Sweep.stored(folder).rowCount()).isZero();
    Sweep.over("x", 10, 9).store(folder).run(Toy::at);
    Sweep.over("x", 3).and("name", "a").store(folder).run(Toy::at);
    Table table = Sweep.stored(folder);
    assertThat(table.columnNames()).startsWith("x", "name", "seed", "y");
    assertThat(table.doubleColumn("x").asDoubleArray()).containsExactly(3, 9, 10);
  }

  /** The fixture is what users have on their disks: never write it anew. */
  @Test
  void readsFormatOne() throws Exception {
    Table table = Sweep.stored(Path.of(getClass().getResource("store-v1").toURI()));
    assertThat(table.columnNames())
        .containsExactly(
            "x",
            "name",
            "seed",
            "y",
            "none",
            "far",
            "description",
            "inputs",
            "part",
            "version",
            "build",
            "setup");
    assertThat(table.stringColumn("part").asList()).containsExactly("metrics", "table");
    assertThat(table.stringColumn("description").asList())
        .containsExactly("toy(0.5, 1)", "toy(2.0, 1)");
    assertThat(table.getString(0, "inputs")).isEqualTo("net.alt 00ff");
    assertThat(table.doubleColumn("y").get(0)).isEqualTo(0.5 + Rng.of(1, "toy").nextDouble());
    assertThat(table.doubleColumn("far").get(1)).isInfinite();
  }
}
