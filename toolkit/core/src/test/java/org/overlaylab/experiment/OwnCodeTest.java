package org.overlaylab.experiment;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.overlaylab.overlay.Geometry;
import org.overlaylab.overlay.Members;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.overlay.Pass;
import org.overlaylab.overlay.Run;
import org.overlaylab.overlay.StructuredOverlay;
import org.overlaylab.sim.Input;
import org.overlaylab.topology.Topologies;
import tech.tablesaw.api.Table;

/** A stored result is reused only if all that it depends on is known to be the same. */
class OwnCodeTest {
  private static final Overlay CHORD =
      Overlays.chord().on(Topologies.transitStub().nodes(60).build());
  private static int variable;

  @TempDir Path store;
  private String said = "";

  /** Vouches for its inputs, as the manual advises, and prints only its address. */
  private abstract static class Vouching implements Pass {
    abstract double value();

    @Override
    public void apply(Run run) {
      System.err.print("<run>");
      run.report("value", this::value);
    }

    @Override
    public List<Input> inputs() {
      return List.of(new Input(Input.Kind.DATA, "mine", "v1"));
    }
  }

  private static final class Mine extends Vouching {
    private final int samples;
    private final DoubleSupplier more;

    Mine(int samples, DoubleSupplier more) {
      this.samples = samples;
      this.more = more;
    }

    @Override
    double value() {
      return samples + more.getAsDouble() + helper();
    }
  }

  private static int helper() {
    return variable;
  }

  private static Pass mine(int samples, double captured) {
    return new Mine(samples, () -> captured);
  }

  private double swept(Pass pass) {
    Table[] table = new Table[1];
    said +=
        Toy.standardErrorOf(
            () ->
                table[0] =
                    Sweep.overSeeds(1).store(store).run(p -> CHORD.optimize(pass).lookups(5)));
    return table[0].doubleColumn("value").get(0);
  }

  private int runs() {
    return said.split("<run>", -1).length - 1;
  }

  @BeforeEach
  void reset() {
    variable = 0;
  }

  @Test
  void fieldsCapturedValuesAndVariablesAllTellRunsApart() {
    assertThat(List.of(swept(mine(1, 0)), swept(mine(2, 0)), swept(mine(1, 10))))
        .containsExactly(1.0, 2.0, 11.0);
    variable = 100;
    assertThat(swept(mine(1, 0))).isEqualTo(101);
    variable = 0;
    assertThat(List.of(swept(mine(1, 0)), swept(mine(1, 10)))).containsExactly(1.0, 11.0);
    assertThat(runs()).isEqualTo(4);
  }

  @Test
  void lambdasThatCannotBeToldApartAlwaysRunAgain() {
    assertThat(List.of(swept(new Mine(0, () -> 1)), swept(new Mine(0, () -> 2))))
        .containsExactly(1.0, 2.0);
    assertThat(said).contains("always made again", "cannot be told from another");
    assertThat(swept(new Mine(0, () -> 3))).isEqualTo(3);
    assertThat(runs()).isEqualTo(3);
  }

  private static Pass scaled(double factor) {
    return run -> {
      System.err.print("<run>");
      run.report("value", () -> Math.min(run.size(), factor * helper()));
    };
  }

  @Test
  void aPlainLambdaResumesUntilWhatItReadsChanges() {
    variable = 2;
    assertThat(List.of(swept(scaled(1)), swept(scaled(3)), swept(scaled(1))))
        .containsExactly(2.0, 6.0, 2.0);
    variable = 5;
    assertThat(swept(scaled(3))).isEqualTo(15);
    assertThat(runs()).isEqualTo(3);
  }

  private static Pass readingLast(double[] data) {
    return run -> {
      System.err.print("<run>");
      run.report("value", () -> data[data.length - 1]);
    };
  }

  @Test
  void aLongArrayThatChangesNeverGivesAStaleResult() {
    double[] data = new double[5000];
    assertThat(List.of(swept(readingLast(data)), swept(readingLast(data.clone()))))
        .containsOnly(0.0);
    assertThat(runs()).isEqualTo(1);
    data[4999] = 7;
    assertThat(swept(readingLast(data))).isEqualTo(7);

    // Within one sweep too, where the runs differ in nothing else.
    Sweep sweep = Sweep.over("last", 7, 8, 9, 0).store(store);
    Table[] table = new Table[1];
    said +=
        Toy.standardErrorOf(
            () ->
                table[0] =
                    sweep.run(
                        p -> {
                          data[4999] = p.get("last");
                          return CHORD.optimize(readingLast(data)).lookups(5);
                        }));
    assertThat(table[0].doubleColumn("value").asDoubleArray()).containsExactly(7, 8, 9, 0);
    assertThat(runs()).isEqualTo(4);
  }

  @Test
  void codeThatLooksOutsideOrLeavesSomethingBehindAlwaysRunsAgain() {
    Pass clock = run -> run.report("value", () -> System.nanoTime());
    assertThat(swept(clock)).isNotEqualTo(swept(clock));
    assertThat(said).contains("since your code calls System.nanoTime");
    for (int round = 0; round < 2; round++) {
      List<Integer> sizes = new ArrayList<>();
      Pass filling = run -> run.report("value", () -> sizes.add(run.size()) ? 1 : 0);
      swept(filling);
      assertThat(said).contains("changes a value that it holds");
      assertThat(sizes).containsExactly(CHORD.size());
    }
  }

  @Test
  void aPlainClassPrintsItsFieldsAndNoAddress() {
    assertThat(CHORD.optimize(mine(4, 0)).toString())
        .endsWith(".optimize(new Mine(/* samples = 4 */))");
  }

  private static final class Family extends StructuredOverlay<Family> {
    private final int bucketSize;

    Family(int bucketSize) {
      super("new Family()");
      this.bucketSize = bucketSize;
    }

    @Override
    public Geometry geometry(Members members) {
      return Overlays.kademlia().bucketSize(bucketSize).geometry(members);
    }

    @Override
    public List<Input> inputs() {
      return List.of();
    }
  }

  @Test
  void theCacheInMemoryTellsThemApartToo() {
    for (int size : new int[] {1, 20}) {
      assertThat(new Family(size).on(CHORD.topology()).lookups(50).run().metrics())
          .isEqualTo(
              Overlays.kademlia()
                  .bucketSize(size)
                  .on(CHORD.topology())
                  .lookups(50)
                  .run()
                  .metrics());
    }
  }
}
