package org.overlaylab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import tech.tablesaw.api.Table;

class StatsTest {
  /** B is 3x + 1 times A, and A differs widely between seeds. */
  private static final Stats STATS =
      Stats.of(
          Sweep.over("scheme", "A", "B")
              .and("x", 0.1, 0.2, 3 * 0.1)
              .seeds(4)
              .run(
                  p -> {
                    double gain = p.getString("scheme").equals("A") ? 1 : 3 * p.get("x") + 1;
                    return Result.of(Toy.at(p)).metric("y", 10 * p.seed() * gain).build();
                  }));

  @Test
  void matchesStudentsSleepData() {
    // Student (1908); R's t.test gives 0.7001142 to 2.4598858.
    Interval gain = Interval.of(1.2, 2.4, 1.3, 1.3, 0, 1, 1.8, 0.8, 4.6, 1.4, Double.NaN);
    assertThat(gain.n()).isEqualTo(10);
    assertThat(gain.mean()).isCloseTo(1.58, within(1e-12));
    assertThat(gain.low()).isCloseTo(0.7001142, within(1e-6));
    assertThat(gain.high()).isCloseTo(2.4598858, within(1e-6));
    assertThat(gain.times(-100).plus(1).low()).isCloseTo(-244.98858, within(1e-4));
    assertThat(Interval.of(3)).hasToString("3 (no interval, n=1)");
    assertThat(Interval.of().mean()).isNaN();
  }

  @Test
  void coversTheTrueMeanNineteenTimesInTwenty() {
    Rng rng = Rng.of(1, "coverage");
    long covered =
        Stream.generate(() -> Interval.of(rng.gaussian(), rng.gaussian(), rng.gaussian()))
            .limit(4000)
            .filter(interval -> interval.low() < 0 && interval.high() > 0)
            .count();
    assertThat(covered / 4000.0).isCloseTo(0.95, within(0.012));
  }

  @Test
  void countsEachSeedOnceHoweverManyRowsItHas() {
    assertThat(STATS.where("scheme", "A").by().mean("y")).isEqualTo(Interval.of(10, 20, 30, 40));
  }

  @Test
  void pairsOnTheSeedAndTheOtherFactors() {
    Interval ratio = STATS.ratioTo("scheme", "A").where("x", 0.3).mean("y");
    assertThat(new double[] {ratio.low(), ratio.high()})
        .containsExactly(new double[] {1.9, 1.9}, within(1e-9));
    assertThat(STATS.reductionFrom("scheme", "B").where("x", 0.2).mean("y").mean())
        .isCloseTo(0.375, within(1e-9));
    assertThat(
            STATS
                .differenceFrom("scheme", "A")
                .where("x", 0.1)
                .table()
                .doubleColumn("y")
                .asDoubleArray())
        .containsExactly(new double[] {3, 6, 9, 12}, within(1e-9));
  }

  @Test
  void aRowWithoutAPartnerIsMissingAndNotPairedWithAnother() {
    Stats gapped = Stats.of(STATS.table().dropRows(0));
    Table ratios = gapped.ratioTo("scheme", "A").where("x", 0.1).table();
    assertThat(ratios.doubleColumn("y").isMissing(0)).isTrue();
    assertThat(Stats.of(ratios).mean("y").n()).isEqualTo(3);
  }

  @Test
  void fitsASlopeForEachSeed() {
    Interval slope = STATS.where("scheme", "B").slope("y", "x");
    assertThat(slope.low()).isCloseTo(Interval.of(30, 60, 90, 120).low(), within(1e-9));
    assertThatThrownBy(() -> STATS.slope("y", "x")).hasMessageContaining("levels of scheme");
    assertThat(STATS.by().slope("y", "x").mean()).isCloseTo(37.5, within(1e-9));
  }

  @Test
  void summarisesByTheFactors() {
    assertThat(STATS.summary().rowCount()).isEqualTo(6);
    Table summary = STATS.by("scheme").summary("y");
    assertThat(summary.columnNames()).containsExactly("scheme", "y", "y_low", "y_high", "n");
    assertThat(summary.doubleColumn("y").asDoubleArray())
        .containsExactly(new double[] {25, 40}, within(1e-9));
    assertThat(summary.doubleColumn("y_low").get(0)).isEqualTo(Interval.of(10, 20, 30, 40).low());
  }

  @Test
  void namesWhatIsKnownWhenAskedForWhatIsNot() {
    assertThatThrownBy(() -> STATS.mean("z")).hasMessageContaining("scheme, x, seed, y");
    assertThatThrownBy(() -> STATS.mean("scheme")).hasMessageContaining("text");
    assertThatThrownBy(() -> STATS.where("scheme", "C")).hasMessageContaining("A, B");
    assertThatThrownBy(() -> STATS.by("scheme").ratioTo("scheme", "A")).hasMessageContaining("by(");
    assertThatThrownBy(() -> STATS.where("scheme", "A").ratioTo("scheme", "A"))
        .hasMessageContaining("before where");
    assertThatThrownBy(() -> STATS.where("x", 0.1).slope("y", "x"))
        .hasMessageContaining("two values");
  }
}
