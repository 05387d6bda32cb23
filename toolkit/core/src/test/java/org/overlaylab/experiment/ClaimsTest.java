package org.overlaylab.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class ClaimsTest {
  private static final Claims NONE = Claims.of("paper");
  private static final Interval FOUR_TO_SIX = new Interval(5, 4, 6, 10);

  private static List<String> verdicts(Function<Double, Claims> claim, double... published) {
    return Arrays.stream(published)
        .mapToObj(v -> claim.apply(v).table().getString(0, "verdict"))
        .toList();
  }

  @Test
  void judgesTheWholeIntervalAgainstTheWidenedRange() {
    String[] eachInTurn = {"holds", "inconclusive", "inconclusive", "fails"};
    assertThat(verdicts(v -> NONE.atLeast("", v, FOUR_TO_SIX, 1), 5, 5.1, 7, 7.1))
        .containsExactly(eachInTurn);
    assertThat(verdicts(v -> NONE.atMost("", v, FOUR_TO_SIX, 1), 5, 4.9, 3, 2.9))
        .containsExactly(eachInTurn);
    assertThat(verdicts(v -> NONE.about("", v, FOUR_TO_SIX, 1), 5, 4.9, 7, 7.1))
        .containsExactly(eachInTurn);
    assertThat(verdicts(v -> NONE.between("", v, v + 1, FOUR_TO_SIX, 1), 4, 5.1, 2, 1.9))
        .containsExactly(eachInTurn);
    assertThat(verdicts(v -> NONE.above("", v, FOUR_TO_SIX), 3.9, 4, 5.9, 6))
        .containsExactly(eachInTurn);
    assertThat(verdicts(v -> NONE.below("", v, FOUR_TO_SIX), 6.1, 6, 4.1, 4))
        .containsExactly(eachInTurn);
  }

  @Test
  void anExactValueDecidesButOneSampleOrNoneCannot() {
    assertThat(verdicts(v -> NONE.about("", 3, v, 0), 3, 3.5, Double.NaN))
        .containsExactly("holds", "fails", "inconclusive");
    assertThat(verdicts(v -> NONE.above("", 0, Interval.of(v)), 9, -9))
        .containsOnly("inconclusive");
  }

  @Test
  void statesTheToleranceBesideTheClaim() {
    Claims claims = NONE.atLeast("R", 9, FOUR_TO_SIX, 0.5);
    assertThat(claims.table().write().toString("csv").lines())
        .containsExactly(
            "paper,claim,published,measured,low,high,verdict,overall,depends_on,where,holds_in,setups,baseline",
            "paper,R,at least 9 (tolerance 0.5),5.0,4.0,6.0,fails,fails,,,0,1,");
    assertThat(claims.toString()).contains("fails: R", "5 (4 to 6, n=10)");
    assertThat(NONE.table().rowCount()).isZero();
    assertThatThrownBy(() -> NONE.about("", 1, 1, -1)).hasMessageContaining("tolerance");
    assertThatThrownBy(() -> NONE.between("", 2, 1, 1, 0)).hasMessageContaining("2 to 1");
  }
}
