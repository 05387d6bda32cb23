package org.overlaylab.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.overlaylab.sim.internal.Draft;

class AnswerRendererTest {
  private final PanelFunction<Setting> recipe =
      Recipes.of(
          setting -> Recipes.line((int) setting.get("slope") * Interact.draft("times", 1, 2)),
          Recipes.figures("a", "b"),
          Recipes.digit("slope"));
  private final AnswerRenderer renderer = new AnswerRenderer(recipe);

  private Answer answer(String figure, int slope, boolean draft) {
    return recipe.answer(new Setting(Map.of("figure", figure, "slope", slope)), new Draft(draft));
  }

  private String shown(String figure, int slope) {
    return renderer.view(answer(figure, slope, false), null).html();
  }

  @Test
  void axesStayWideForTheirOwnFigureUntilAReset() {
    String gentle = shown("a", 1);
    renderer.view(answer("a", 9, true), null);
    assertThat(shown("a", 1)).as("after a draft").isEqualTo(gentle);
    shown("b", 9);
    assertThat(shown("a", 1)).as("after another figure").isEqualTo(gentle);
    shown("a", 9);
    assertThat(shown("a", 1)).isNotEqualTo(gentle);
    renderer.reset();
    assertThat(shown("a", 1)).isEqualTo(gentle);
  }

  @Test
  void theStartIsAGhostBehindOtherSettingsOnly() {
    Answer start = answer("a", 1, false);
    assertThat(renderer.view(start, start)).isEqualTo(renderer.view(start, null));
    Answer moved = answer("a", 2, false);
    String alone = renderer.view(moved, null).html();
    assertThat(renderer.view(moved, start).html())
        .contains("start: slope = 1.")
        .doesNotContain(alone);
  }
}
