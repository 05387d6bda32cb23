package org.overlaylab.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.overlaylab.sim.Parameter;
import org.overlaylab.topology.Topologies;

class InteractTest {
  private static Optional<Object> read(Control control, Object value) {
    return control.read(new ObjectMapper().valueToTree(Map.of("value", value)));
  }

  @Test
  void withoutAKernelTheFunctionRunsOnceWithTheStartingValues() {
    List<Object> seen = new ArrayList<>();
    Interact.slider("x", 0.1, 0.2)
        .intSlider("n", 1, 9, 2)
        .choice("day", DayOfWeek.FRIDAY, DayOfWeek.MONDAY)
        .choice("size", 256, 1024)
        .toggle("on", true)
        .show(
            p ->
                seen.addAll(
                    List.of(
                        p.get("x"),
                        p.getInt("n"),
                        p.get("day", DayOfWeek.class),
                        p.getString("size"),
                        p.getBoolean("on"))));
    assertThat(seen).containsExactly(0.15, 2, DayOfWeek.FRIDAY, "256", true);
  }

  @Test
  void untouchedControlsLeaveTheDescriptionAsItWas() {
    var net = Topologies.transitStub().nodes(200);
    List<Object> seen = new ArrayList<>();
    Interact.with(net).show(seen::add);
    assertThat(seen).containsExactly(net);
  }

  @Test
  void aSliderSpansTheUsualRangeWidenedToItsValue() {
    Parameter<Double> share = Parameter.number("share", "A share", 0.5, 0, 1).usually(0.2, 0.6);
    assertThat(Control.of(share, 0.9).attributes())
        .containsAllEntriesOf(Map.of("min", 0.2, "max", 0.9, "value", 0.9, "tooltip", "A share"));
    Parameter<Integer> count = Parameter.integer("count", "A count", 20, 1, Integer.MAX_VALUE);
    assertThat(Control.of(count, 20).attributes())
        .containsAllEntriesOf(Map.of("min", 1, "max", 80));
  }

  @Property(seed = "1", tries = 100)
  void stepsAddedUpByABrowserArriveAsShortDecimals(@ForAll @IntRange(min = 0, max = 90) int steps) {
    Object value = read(Control.slider("x", 0.1, 1, 0.5), 0.1 + steps * 0.01).orElseThrow();
    assertThat(value).isEqualTo((10 + steps) / 100.0);
  }

  @Test
  void aValueOutsideAControlNeverReachesTheFunction() {
    assertThat(read(Control.intSlider("n", 0, 9, 1), 99)).contains(9);
    assertThat(read(Control.intSlider("n", 0, 9, 1), "many")).isEmpty();
    assertThat(read(Control.toggle("t", false), 1)).isEmpty();
  }

  @Test
  void stopsHoldTheEndsAndTheStart() {
    assertThat(Control.slider("x", 0, 1, 0.2).stops()).isEqualTo(List.of(0.0, 0.2, 0.5, 0.75, 1.0));
    assertThat(Control.intSlider("n", 1, 3, 3).stops()).isEqualTo(List.of(1, 2, 3));
    assertThat(Control.slider("x", 0, 2, 0.2).stoppingAt(List.of(2, 0.1)).stops())
        .isEqualTo(List.of(0.1, 0.2, 2.0));
  }

  @Test
  void aPanelOpensAtASettingAndKeepsItsStart() {
    var panel =
        Interact.slider("link loss", 0, 2)
            .choice("class", "a")
            .toggle("idle")
            .at("link loss", 1.5)
            .panel(p -> List.of(p.getString("class"), Recipes.line(p.get("link loss"))));
    assertThat(panel.setting().get("link loss")).isEqualTo(1.5);
    assertThat(panel.start().setting().values()).containsEntry("link loss", 1.0);
    assertThat(panel.java()).endsWith(".at(\"link loss\", 1.5).at(\"class\", \"a\")");
    var net = Topologies.transitStub().nodes(200);
    assertThat(Interact.with(net).at("nodes", 300).panel(same -> 1).setting())
        .isEqualTo(net.nodes(300));
  }

  @Test
  void wrongStopsNameWhatTheControlTakes() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Interact.intSlider("n", 0, 9).stops(2.5))
        .withMessage("\"n\" cannot stop at 2.5. It takes whole numbers from 0 to 9.");
    assertThatIllegalArgumentException().isThrownBy(() -> Interact.slider("x", 0, 1).stops(2));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Interact.choice("c", "a", "b").stops("z"))
        .withMessageContaining("[a, b]");
  }

  @Test
  void mistakesSayWhatIsAllowed() {
    Map<String, Runnable> mistakes =
        Map.of(
            "rising range", () -> Interact.slider("x", 1, 0),
            "finite", () -> Interact.slider("x", 0, Double.POSITIVE_INFINITY),
            "cannot start at 2", () -> Interact.slider("x", 0, 1, 2),
            "at least one option", () -> Interact.choice("c"),
            "Two controls", () -> Interact.toggle("t").toggle("t"),
            "It has: nodes", () -> Interact.with(Topologies.transitStub(), "nods"),
            "There are: t", () -> Interact.toggle("t").show(p -> p.get("u")),
            "is no Number", () -> Interact.toggle("t").show(p -> p.get("t")),
            "not whole", () -> Interact.slider("x", 0, 1).show(p -> p.getInt("x")));
    mistakes.forEach(
        (advice, mistake) ->
            assertThatIllegalArgumentException()
                .isThrownBy(mistake::run)
                .withMessageContaining(advice));
  }
}
