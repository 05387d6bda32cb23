package org.overlaylab.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.overlaylab.notebook.Recipes.digit;
import static org.overlaylab.notebook.Recipes.figures;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.commons.io.function.Uncheck;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.overlaylab.experiment.Claims;
import org.overlaylab.experiment.Sweep;
import org.overlaylab.notebook.Redrawer.Area;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.Result;
import tech.tablesaw.api.Table;

@Timeout(120)
class RedrawerTest implements Redrawer.Screen {
  private final BlockingQueue<String> shown = new LinkedBlockingQueue<>();
  private final AtomicInteger cellsRun = new AtomicInteger();
  private final List<String> runs = new CopyOnWriteArrayList<>();
  private volatile String kept = "";

  @Override
  public void set(Area area, String html) {
    if (area != Area.JAVA && !html.isEmpty()) {
      String text = html.replaceAll("<[^>]*>|Dra(wn|fted) with [^<]*", " ");
      shown.add(text.replaceAll("\\s+", " ").strip());
    }
  }

  @Override
  public void keep(View view, boolean faded) {
    kept = view.text();
  }

  @Override
  public void uses(String figure, Set<String> controls) {}

  private Redrawer panel(Function<Setting, ?> function, Control... controls) {
    PanelFunction<Setting> recipe = Recipes.of(function, controls);
    Answers answers = new Answers(recipe, cellsRun::get);
    Redrawer redrawer = new Redrawer(recipe, answers, this);
    redrawer.begin(answers.full(recipe.start()), System.nanoTime());
    shown.clear();
    return redrawer;
  }

  /** All that is shown up to the first text that holds these words. */
  private List<String> until(String words) throws InterruptedException {
    List<String> texts = new ArrayList<>();
    do {
      texts.add(shown.take());
    } while (!texts.get(texts.size() - 1).contains(words));
    return texts;
  }

  private List<String> move(Redrawer panel, String control, Object value)
      throws InterruptedException {
    panel.move(control, value);
    return until("Drawn in");
  }

  private String sized(Setting setting) {
    String text = "n " + setting.get("n") + ", size " + Interact.draft("peers", 10, 100);
    runs.add(text);
    return text;
  }

  @Test
  void aLabelledDraftComesBeforeTheFullRun() throws InterruptedException {
    assertThat(move(panel(this::sized, digit("n")), "n", 1))
        .containsSubsequence("Draft: 10 of 100 peers. Refining…", "n 1, size 10", "n 1, size 100");
    assertThat(runs).containsExactly("n 0, size 100", "n 1, size 10", "n 1, size 100");
    assertThat(Interact.draft("peers", 10, 100)).isEqualTo(100);
  }

  @Test
  void aSweepRunsOneSeedFirstAndItsNotesShowOnce() throws InterruptedException {
    Redrawer panel =
        panel(
            setting -> {
              Result run =
                  Result.of("Run").metric("n", (int) setting.get("n")).note("Lossy.").build();
              Table rows = Sweep.overSeeds(3).run(p -> run);
              return List.of(rows.rowCount() + " rows", rows);
            },
            digit("n"));
    List<String> texts = move(panel, "n", 1);
    assertThat(String.join("\n", texts))
        .containsSubsequence("Draft: 1 of 3 seeds", "1 rows", "3 rows");
    assertThat(texts.get(texts.size() - 2)).containsOnlyOnce("Note: Lossy.");
  }

  @Test
  void aFunctionThatHasNothingToCutRunsOnce() throws InterruptedException {
    move(panel(setting -> runs.add("n " + setting.get("n")), digit("n")), "n", 1);
    assertThat(runs).containsExactly("n 0", "n 1");
  }

  @Test
  void aDraftThatFailsGivesWayToTheFullRun() throws InterruptedException {
    Redrawer panel =
        panel(setting -> setting.get("n") + ":" + 7 / Interact.draft("a", 0, 1), digit("n"));
    assertThat(move(panel, "n", 1)).contains("1:7").noneMatch(text -> text.contains("by zero"));
  }

  @Test
  void aDraftGivesNoVerdictAndAChangedOneNamesTheStarts() throws InterruptedException {
    Redrawer panel =
        panel(
            setting ->
                Claims.of("p")
                    .atLeast("Large", 5, (int) setting.get("n") * Interact.draft("a", 0, 1), 0),
            digit("n"));
    assertThat(move(panel, "n", 7))
        .contains("The verdicts wait for the full run.")
        .filteredOn(text -> text.contains("Large"))
        .singleElement()
        .asString()
        .contains("holds (at the start: fails) Large Measured 7; claimed at least 5");
  }

  @Test
  void aSettingIsRememberedUntilACellRuns() throws InterruptedException {
    Redrawer panel = panel(this::sized, digit("n"), digit("idle"));
    move(panel, "n", 1);
    runs.clear();
    assertThat(move(panel, "n", 0)).last().asString().contains("from memory");
    assertThat(move(panel, "idle", 3)).last().asString().contains("Not used here: idle.");
    assertThat(move(panel, "n", 1)).contains("n 1, size 100");
    assertThat(runs).isEmpty();
    cellsRun.incrementAndGet();
    move(panel, "n", 0);
    assertThat(runs).contains("n 0, size 100");
  }

  @Test
  void aMoveCancelsTheWorkAndNothingOfThatIsKept() throws InterruptedException {
    Semaphore started = new Semaphore(0);
    Redrawer panel =
        panel(
            setting -> {
              if (setting.get("n").equals(1) && runs.add("slow") && runs.size() == 1) {
                started.release();
                while (!Thread.currentThread().isInterrupted()) {
                  Thread.yield();
                }
                return "half done";
              }
              return "n " + setting.get("n");
            },
            digit("n"));
    panel.move("n", 1);
    started.acquire();
    assertThat(move(panel, "n", 2)).contains("n 2").doesNotContain("half done");
    assertThat(move(panel, "n", 1)).contains("n 1");
  }

  @Test
  void stopEndsTheRunAndADownloadStartsItAgain() throws InterruptedException {
    Semaphore started = new Semaphore(0);
    Redrawer panel =
        panel(
            setting -> {
              if (setting.get("n").equals(1) && runs.add("slow") && runs.size() == 1) {
                started.release();
                while (true) {
                  Cancellation.check();
                }
              }
              return "n " + setting.get("n");
            },
            digit("n"));
    panel.stop();
    assertThat(kept).isEqualTo("Drawn with n = 0.");
    panel.move("n", 1);
    started.acquire();
    panel.stop();
    assertThat(kept).isEqualTo("No current drawing.");
    panel.offer(answer -> "File of " + answer.value());
    assertThat(until("File of"))
        .contains("Stopped. Press Redraw, or move a control.")
        .endsWith("File of n 1");
    assertThat(kept).isEqualTo("Drawn with n = 1.");
  }

  @Test
  void aLaterCellAndADownloadWaitForTheFullRun() throws InterruptedException {
    Semaphore mayFinish = new Semaphore(1);
    Redrawer panel =
        panel(
            setting -> {
              String text = sized(setting);
              while (text.endsWith("100") && !mayFinish.tryAcquire()) {
                Cancellation.check();
                Thread.yield();
              }
              return text;
            },
            digit("n"));
    panel.move("n", 1);
    until("n 1, size 10");
    panel.offer(answer -> "File of " + answer.value());
    mayFinish.release();
    assertThat(panel.answer().value()).isEqualTo("n 1, size 100");
    assertThat(until("File of")).endsWith("File of n 1, size 100");
  }

  @Test
  void eachFigureIsComparedWithItsOwnStartAndResetStaysInIt() throws InterruptedException {
    Redrawer panel =
        panel(
            setting ->
                Claims.of("p").atLeast("On " + setting.get("figure"), 5, (int) setting.get("n"), 0),
            figures("a", "b"),
            digit("n"));
    move(panel, "n", 7);
    panel.move("figure", "b");
    until("holds (at the start: fails) On b");
    panel.reset();
    assertThat(panel.values()).isEqualTo(Map.of("figure", "b", "n", 0));
  }

  @Test
  void aFunctionThatKeepsItsDraftsIsFoundOutUnlessItAsksForFullOnes() throws InterruptedException {
    Map<Object, String> kept = new ConcurrentHashMap<>();
    Redrawer careless =
        panel(setting -> kept.computeIfAbsent(setting.get("n"), n -> sized(setting)), digit("n"));
    assertThat(move(careless, "n", 1)).last().asString().contains("Interact.inFull");
    assertThat(move(careless, "n", 2)).contains("n 2, size 100");
    Redrawer careful = panel(setting -> Interact.inFull(() -> sized(setting)), digit("n"));
    assertThat(move(careful, "n", 3)).contains("n 3, size 100").doesNotContain("n 3, size 10");
  }

  @Test
  void aPanelOpensWithADraftUnlessItsFunctionCouldKeepThat(@TempDir Path folder) {
    assertThat(opened(setting -> Interact.draft("peers", 10, 100))).containsExactly(10, 100);
    Map<Object, Integer> kept = new HashMap<>();
    assertThat(opened(setting -> kept.computeIfAbsent("n", n -> Interact.draft("peers", 10, 100))))
        .containsExactly(100);
    Path file = folder.resolve("kept");
    assertThatIllegalStateException()
        .isThrownBy(() -> opened(setting -> Uncheck.get(() -> keptIn(file))))
        .withMessageContaining("Interact.inFull");
  }

  private static String keptIn(Path file) throws IOException {
    if (!Files.exists(file)) {
      Files.writeString(file, "Size " + Interact.draft("peers", 10, 100));
    }
    return Files.readString(file);
  }

  private static List<Object> opened(Function<Setting, ?> function) {
    List<Object> values = new ArrayList<>();
    Answers answers = new Answers(Recipes.of(function, digit("n")), () -> 0);
    values.add(answers.opening(draft -> values.add(draft.value())).value());
    return values;
  }
}
