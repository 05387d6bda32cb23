package org.overlaylab.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.overlaylab.experiment.Claims;
import org.overlaylab.experiment.Interval;

class VerdictsTest {
  private static String shown(Function<Setting, Claims> claims, int x, int mark) {
    PanelFunction<Setting> recipe = Recipes.of(claims, Recipes.digit("x"), Recipes.digit("mark"));
    Answer start = recipe.answer(new Setting(recipe.start()));
    Map<String, Object> values = recipe.start();
    values.putAll(Map.of("x", x, "mark", mark));
    Answer moved = recipe.answer(new Setting(values));
    return new AnswerRenderer(recipe).view(moved, start).html();
  }

  private static Claims small(Setting setting) {
    setting.get("mark");
    return Claims.of("p").below("Small", 1, () -> Interval.exact((int) setting.get("x")));
  }

  @Test
  void aPapersClaimIsJudgedOnlyForTheSettingThatItWasMadeFor() {
    Function<Setting, Claims> papers = setting -> small(setting).at("§3");
    assertThat(shown(papers, 0, 0)).contains("at x = 0, mark = 0", ">holds<");
    assertThat(shown(papers, 5, 0))
        .contains(">not judged<", "Measured 5;", "made for x = 0, mark = 0")
        .doesNotContain("holds", "fails");
    assertThat(shown(papers, 0, 5)).contains(">holds<", "verdict is for x = 0, mark = 0");
  }

  @Test
  void anyOtherClaimIsJudgedAtEverySetting() {
    assertThat(shown(VerdictsTest::small, 5, 0))
        .contains("at x = 5, mark = 0", ">fails<", "at the start: holds");
  }

  @Test
  void aClaimThatCannotBeMeasuredSaysWhy() {
    Claims claims =
        Claims.of("p")
            .above(
                "Throws",
                0,
                () -> {
                  throw new IllegalStateException("No <paths>.");
                })
            .above("Empty", 0, () -> Interval.of())
            .ours();
    assertThat(shown(setting -> claims, 0, 0))
        .contains(">not measured<", "No &lt;paths&gt;.", "no number")
        .doesNotContain("inconclusive");
  }
}
