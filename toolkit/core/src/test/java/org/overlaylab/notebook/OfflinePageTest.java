package org.overlaylab.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.overlaylab.notebook.Recipes.digit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OfflinePageTest {
  private static JsonNode content(Path page) throws IOException {
    String html = Files.readString(page);
    String opening = "type=\"application/json\">";
    int start = html.indexOf(opening) + opening.length();
    return new ObjectMapper().readTree(html.substring(start, html.indexOf("</script>", start)));
  }

  /** The function walks a random tree, in which each value decides the next control to read. */
  @Property(seed = "1", tries = 50)
  void everyCombinationHasOneAnswerAndItIsTheFunctions(@ForAll int tree) {
    Function<Setting, String> walk =
        setting -> {
          String path = "";
          while (path.length() < 8) {
            int next = new Random(tree + 7919L * path.hashCode()).nextInt(5);
            if (next >= 3) {
              break;
            }
            String name = "abc".substring(next, next + 1);
            path += name + setting.get(name);
          }
          return path;
        };
    Control[] controls =
        List.of("a", "b", "c").stream()
            .map(name -> digit(name).stoppingAt(List.of(1, 2)))
            .toArray(Control[]::new);
    List<Answer> answers =
        new AnswerGrid(Recipes.of(walk, controls), AnswerGrid.Moves.ALL_CONTROLS).all();
    for (int i = 0; i < 27; i++) {
      Map<String, Object> values = Map.of("a", i % 3, "b", i / 3 % 3, "c", i / 9);
      assertThat(answers)
          .filteredOn(answer -> answer.setting().covers(values))
          .extracting(Answer::value)
          .containsExactly(walk.apply(new Setting(values)));
    }
  }

  @Test
  void aFigureRunsInFullAndOnlyOverItsOwnControls(@TempDir Path folder) throws IOException {
    List<String> runs = new ArrayList<>();
    Path page = folder.resolve("page.html");
    Panel<Interact.Values> panel =
        Interact.figures("a", "b")
            .intSlider("a", 0, 9, 5)
            .stops(9, 1)
            .toggle("b")
            .panel(p -> runs.add(p.getString(p.getString("figure")) + Interact.draft("", 0, 1)));
    runs.clear();
    panel.save(page);
    assertThat(runs).containsExactlyInAnyOrder("11", "51", "91", "false1", "true1");
    assertThat(content(page).at("/panels/0/controls/1/stops")).hasToString("[\"1\",\"5\",\"9\"]");
    assertThat(content(page).findValues("at").toString())
        .isEqualTo("[[0,1,-1], [1,-1,0], [0,0,-1], [0,2,-1], [1,-1,1]]");
  }

  @Test
  void aGallerysPageHasEveryPanelAndMovesOneControlAtATime(@TempDir Path folder)
      throws IOException {
    Gallery gallery = new Gallery(folder, "g");
    for (String entry : List.of("one", "two")) {
      gallery.add(
          entry,
          "Figure " + entry,
          Interact.intSlider("a", 0, 9, 5)
              .stops(1, 9)
              .toggle("b")
              .panel(p -> Recipes.line(p.get("a") + (p.getBoolean("b") ? 1 : 0))));
    }
    gallery.savePage(folder.resolve("g.html"));
    JsonNode page = content(folder.resolve("g.html"));
    assertThat(page.findValuesAsText("caption")).containsExactly("Figure one", "Figure two");
    assertThat(page.at("/panels/1").findValues("at")).hasToString("[[1,0], [0,0], [2,0], [1,1]]");
  }

  @Test
  void textStaysTextAndAFailureShowsAtItsSetting(@TempDir Path folder) throws IOException {
    String markup = "</script><i>@PAGE@";
    Path page = folder.resolve("page.html");
    Interact.choice(markup, markup, "b")
        .explain(markup)
        .panel(p -> p.getString(markup).substring(9))
        .save(page, markup);
    assertThat(Files.readString(page)).doesNotContain("<i>");
    assertThat(content(page).at("/text/0").asText()).isEqualTo(markup);
    assertThat(content(page).at("/panels/0/frames/0/html").asText()).contains("&lt;i&gt;");
    assertThat(content(page).at("/panels/0/frames/1/html").asText()).contains("IndexOutOfBounds");
  }

  @Test
  void aPageBeyondALimitIsRefusedBeforeTheWork(@TempDir Path folder) {
    AtomicInteger runs = new AtomicInteger();
    Function<Setting, String> readsAll =
        setting -> {
          setting.values().keySet().forEach(setting::get);
          return runs.incrementAndGet() + "x".repeat(5000);
        };
    Map<String, PanelFunction<Setting>> refusals =
        Map.of(
            "may take 0.02 MB", Recipes.of(readsAll, digit("a")),
            "3125 settings",
                Recipes.of(readsAll, digit("a"), digit("b"), digit("c"), digit("d"), digit("e")));
    refusals.forEach(
        (advice, recipe) ->
            assertThatIllegalArgumentException()
                .isThrownBy(
                    () ->
                        new OfflinePage(recipe, 20_000).write(folder.resolve("a.html"), List.of()))
                .withMessageContainingAll(advice, "stops("));
    assertThat(runs).hasValue(2);
    PanelFunction<Setting> growing =
        Recipes.of(setting -> "x".repeat(1000 * (int) setting.get("a")), digit("a"));
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> new OfflinePage(growing, 20_000).write(folder.resolve("a.html"), List.of()));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void onlyAnUneditedPageIsReplaced(@TempDir Path folder) throws IOException {
    Panel<Interact.Values> panel = Interact.toggle("t").panel(p -> p);
    Path page = folder.resolve("page.html");
    panel.save(page, "First");
    panel.save(page, "Second");
    assertThat(content(page).at("/text/0").asText()).isEqualTo("Second");
    Files.writeString(page, Files.readString(page) + "<p>My edit</p>");
    panel.save(page, "Third");
    assertThat(page).content().endsWith("<p>My edit</p>");
    assertThat(content(folder.resolve("page.overlaylab.html")).at("/text/0").asText())
        .isEqualTo("Third");
  }
}
