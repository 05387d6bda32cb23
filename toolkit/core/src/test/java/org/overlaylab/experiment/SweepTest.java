package org.overlaylab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.Experiment;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Provenance;
import tech.tablesaw.api.Table;

class SweepTest {
  private static final Sweep GRID = Sweep.over("x", 1, 2.5).and("name", "b", "a").seeds(2);

  @Test
  void givesARowForEachPointAndSeedInTheOrderGiven() {
    Table table = GRID.run(Toy::at);
    assertThat(table.columnNames()).containsExactly("x", "name", "seed", "y", "none", "far");
    assertThat(table.doubleColumn("x").asDoubleArray())
        .containsExactly(1, 1, 1, 1, 2.5, 2.5, 2.5, 2.5);
    assertThat(String.join("", table.stringColumn("name").asList())).isEqualTo("bbaabbaa");
    assertThat(table.intColumn("seed").asIntArray()).containsExactly(1, 2, 1, 2, 1, 2, 1, 2);
    assertThat(table.doubleColumn("y").get(7)).isEqualTo(2.5 + Rng.of(2, "toy").nextDouble());
    assertThat(table.name()).isEqualTo("Sweep over x, name with 2 seeds");
  }

  @Property(seed = "1", tries = 20)
  void runsEachPointOnceWithTheSameTableOnAnyThreads(
      @ForAll @IntRange(min = 2, max = 9) int threads,
      @ForAll @IntRange(min = 1, max = 7) int seeds) {
    AtomicInteger runs = new AtomicInteger();
    Table table = GRID.seeds(seeds).threads(threads).run(p -> Toy.at(p, runs::incrementAndGet));
    assertThat(runs).hasValue(4 * seeds);
    assertThat(Toy.content(table))
        .isEqualTo(Toy.content(GRID.seeds(seeds).threads(1).run(Toy::at)));
  }

  /** In a class of its own, where no other lambda could be taken for it. */
  private static final class Printing {
    static final Function<Point, Experiment> SEEDS =
        p -> {
          System.err.print(p.seed() + ";");
          return Result.of("printing").metric("y", p.get("x") + p.seed()).build();
        };
  }

  private static final class Endless implements Function<Point, Experiment> {
    static final CountDownLatch STARTED = new CountDownLatch(2);
    static final CountDownLatch ENDED = new CountDownLatch(3);

    @Override
    public Experiment apply(Point point) {
      try {
        STARTED.countDown();
        while (true) {
          Cancellation.check();
        }
      } finally {
        ENDED.countDown();
      }
    }
  }

  @Test
  void runsOneSeedAfterAnotherUnlessTheCodeCanTell() {
    assertThat(Toy.standardErrorOf(() -> GRID.firstSeed(5).threads(1).run(Printing.SEEDS)))
        .startsWith("5;5;5;5;6;6;6;6;");
    List<Integer> seeds = new ArrayList<>();
    GRID.firstSeed(5).threads(4).run(p -> Toy.at(p, () -> seeds.add(p.seed())));
    assertThat(seeds).containsExactly(5, 6, 5, 6, 5, 6, 5, 6);
  }

  @Test
  void handsOverLabelledValuesAndKeepsAddressesOutOfTheName() {
    Supplier<String> lambda = () -> "made";
    Table table =
        Sweep.over("x")
            .level("high", 9.0)
            .level("low", 1.0)
            .and("state", Thread.State.NEW)
            .and("map", Map.of("z", lambda, "k", lambda))
            .run(
                p -> {
                  assertThat(p.get("state", Thread.State.class)).isEqualTo(Thread.State.NEW);
                  assertThat(p.get("map", Object.class)).isSameAs(lambda);
                  return Toy.at(p);
                });
    assertThat(table.stringColumn("x").asList()).containsExactly("high", "high", "low", "low");
    assertThat(table.stringColumn("map").asList()).containsExactly("k", "z", "k", "z");
    assertThat(table.doubleColumn("y").get(0)).isBetween(9.0, 10.0);
    assertThat(Provenance.of(table).java()).doesNotContain("Lambda");
  }

  @Test
  void takesTheUnionOfMetricsAndRenamesOneThatClashes() {
    Table table =
        Sweep.over("x", 1, 2)
            .run(p -> Result.of(Toy.at(p)).metric("m" + p.getInt("x"), 7).metric("x", 8).build());
    assertThat(table.columnNames()).containsExactly("x", "seed", "m1", "measured_x", "m2");
    assertThat(table.doubleColumn("m1").asDoubleArray()).containsExactly(7, Double.NaN);
    assertThat(table.doubleColumn("m2").asDoubleArray()).containsExactly(Double.NaN, 7);
  }

  @Test
  void stacksTheRowsOfEachRun() {
    Table table = Sweep.overSeeds(2).rows(p -> new Toy(0, p.seed(), List.of(), () -> {}));
    assertThat(table.intColumn("seed").asIntArray()).containsExactly(1, 1, 1, 2, 2, 2);
    assertThat(table.longColumn("id").get(3)).isEqualTo(Long.MAX_VALUE);
    assertThat(table.intColumn("second").countMissing()).isEqualTo(2);
    assertThat(GRID.rows("long", Toy::at).rowCount()).isEqualTo(2400);
    assertThatThrownBy(() -> GRID.rows("lost", Toy::at)).hasMessageContaining("series, long");
  }

  @Test
  void reportsAFailingPointAndKeepsTheOthers() {
    Function<Point, Experiment> flawed = p -> new Toy(p.getInt("x"), 1, List.of(), () -> {});
    Sweep sweep = Sweep.over("x", 1, 2.5, 3);
    SweepException failure = catchThrowableOfType(SweepException.class, () -> sweep.run(flawed));
    assertThat(failure).hasMessageContainingAll("1 of 3", "x=2.5, seed=1", "not an int");
    assertThat(failure.table().doubleColumn("x").asDoubleArray()).containsExactly(1, 3);
    assertThat(
            Toy.standardErrorOf(
                () -> assertThat(sweep.skipFailures().run(flawed).rowCount()).isEqualTo(2)))
        .contains("x=2.5, seed=1");
    assertThatThrownBy(() -> sweep.skipFailures().run(p -> null))
        .hasMessageContaining("returned null");
  }

  @Test
  @Timeout(60)
  void anInterruptStopsEveryWorkerBeforeTheCallReturns() throws InterruptedException {
    FutureTask<Table> call = new FutureTask<>(() -> GRID.threads(2).run(new Endless()));
    Thread caller = new Thread(call);
    caller.start();
    Endless.STARTED.await();
    caller.interrupt();
    assertThatThrownBy(call::get).hasCauseInstanceOf(CancellationException.class);
    assertThat(Endless.ENDED.getCount()).as("both runs ended, and no third began").isOne();
  }

  private static final class Constants {
    static final Table TABLE = GRID.run(p -> Toy.at(p, () -> {}));
  }

  @Test
  @Timeout(60)
  void runsInAStaticInitializer() {
    assertThat(Constants.TABLE.rowCount()).isEqualTo(8);
  }

  @Test
  void refusesBadFactors() {
    assertThatThrownBy(() -> Sweep.over("x", 1, 1)).hasMessageContaining("1 twice");
    assertThatThrownBy(() -> Sweep.over("seed", 1)).hasMessageContaining(".seeds(n)");
    assertThatThrownBy(() -> Sweep.over("x", List.of())).hasMessageContaining("no values");
    assertThatThrownBy(() -> Sweep.over("x").run(Toy::at)).hasMessageContaining(".level(");
    assertThatThrownBy(() -> GRID.and("X", 3)).hasMessageContaining("already");
    assertThatThrownBy(() -> GRID.level("c", 1)).hasMessageContaining("must follow");
    assertThatThrownBy(() -> GRID.seeds(0)).hasMessageContaining("was 0");
    assertThatThrownBy(() -> GRID.seeds(Integer.MAX_VALUE).run(Toy::at)).hasMessageContaining("GB");
    assertThatThrownBy(() -> Sweep.over("u", 1).run(Toy::at)).hasMessageContaining("has: [u]");
  }

  @Test
  void whatCannotTravelNeverReachesACluster() {
    Sweep sweep =
        GRID.on(
            (jobs, encoder, listener) -> {
              throw new AssertionError("The job started");
            });
    Thread unreadable = Thread.currentThread();
    Runnable local =
        () -> sweep.run(p -> () -> Result.of(unreadable.getName()).metric("y", 1).build());
    assertThat(Toy.standardErrorOf(local)).contains("on this machine", "holds a Thread");
    assertThatThrownBy(() -> sweep.run(p -> Toy.at(p).run()))
        .hasMessageContaining("without .run()");
  }
}
