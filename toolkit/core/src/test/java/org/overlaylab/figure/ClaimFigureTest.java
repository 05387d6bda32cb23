package org.overlaylab.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.overlaylab.experiment.Claims;
import org.overlaylab.experiment.Interval;

class ClaimFigureTest {
  private static final Claims CLAIMS =
      Claims.of("paper")
          .choice("size", 5, 9, 0)
          .about(
              "It is five",
              5,
              s -> {
                s.require(s.get("size") > 0, "needs a file");
                return new Interval(s.get("size"), s.get("size") - 0.25, s.get("size") + 0.5, 10);
              },
              1);

  @Test
  void itShowsEachVariantThePublishedValueAndWhatTurnsTheClaim() {
    Figure figure = ClaimFigure.of(CLAIMS, "It is five");
    assertThat(new String(figure.bytes("svg"), StandardCharsets.UTF_8))
        .contains(
            "Overall: depends on size (holds in 1 of 2)",
            "default",
            "size: 9",
            "Claimed",
            "Tolerance");
    assertThat(figure.data().write().toString("csv")).contains("4.75", "5.5", "8.75", "9.5");
    assertThat(figure.notes()).contains("size: 0: needs a file");
  }

  @Test
  void variantsAreSortedAndThoseThatTheTextRulesOutAreMarked() {
    Claims claims =
        Claims.of("paper")
            .choice("n", 2, 3, 1)
            .below("Small", 3, s -> Interval.exact(s.get("n")))
            .ruledOut("§2 has at most 2", "n", 3);
    assertThat(Seen.words(ClaimFigure.of(claims, "Small")))
        .containsSubsequence("n: 3", "default", "n: 1")
        .contains("ruled out by the text", "Overall: holds (holds in 2 of 2)");
  }

  @Test
  void anOutlierIsMarkedAtTheEdgeWithItsValue() {
    for (int sign : new int[] {1, -1}) {
      Claims claims =
          Claims.of("paper")
              .choice("n", 0, 20, 40, 12_345)
              .about("None", 0, s -> Interval.exact(sign * s.get("n")), 0);
      Figure figure = ClaimFigure.of(claims, "None");
      String minus = sign < 0 ? "−" : "";
      assertThat(Seen.words(figure)).contains(minus + "20", minus + "40", minus + "12345");
      assertThat(figure.data().doubleColumn("measured")).contains(sign * 12_345.0);
    }
  }

  @Test
  void aMistypedClaimListsThoseThatThereAre() {
    assertThatThrownBy(() -> ClaimFigure.of(CLAIMS, "It is 5")).hasMessageContaining("It is five");
  }
}
