package org.overlaylab.notebook.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PanelCallTest {
  @Test
  void theChainIsCutFromWhatSurroundsItWhateverItsTextsHold() {
    String cell =
        """
        // Not this: x.show(
        gallery.add("a (b", "it's }", Interact.slider("x)", 0, f(1)) // why (
            .explain("\\".panel(") // last
            .panel(s -> { return g(')', s); }));
        var other = controls.show(Mine::draw)""";
    assertThat(PanelCall.in(cell))
        .containsExactly(
            new PanelCall(
                "Interact.slider(\"x)\", 0, f(1)) // why (\n    .explain(\"\\\".panel(\")",
                "s -> { return g(')', s); }"),
            new PanelCall("controls", "Mine::draw"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "for (int n : sizes) { c.show(s -> n); }",
        "for (int n : sizes) c.show(s -> n);",
        "if (a) c.show(f); c.show(g);",
        "sizes.forEach(n -> c.show(s -> n));",
        "c.show(s -> 1"
      })
  void aChainThatMayNotRunOnceIsNotOffered(String cell) {
    assertThat(PanelCall.in(cell)).isEmpty();
  }
}
