package org.overlaylab.notebook;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.sim.internal.files.OwnFiles;

/** Panels as one HTML file, which holds a frame for each answer of their grids. */
record OfflinePage(List<Section> sections, AnswerGrid.Moves moves, int mostBytes) {
  /** Small enough to send by mail. */
  static final int MOST_BYTES = 20_000_000;

  static final String REMEDY =
      "Give the controls fewer values with stops(...), or use fewer controls.";

  private static final ObjectMapper JSON = new ObjectMapper();

  /** One panel, under a caption that may be empty. */
  record Section(String caption, PanelFunction<?> function) {}

  OfflinePage(PanelFunction<?> function, int mostBytes) {
    this(List.of(new Section("", function)), AnswerGrid.Moves.ALL_CONTROLS, mostBytes);
  }

  void write(Path file, List<String> text) {
    String name = String.valueOf(file.getFileName());
    if (!name.toLowerCase(Locale.ROOT).matches(".+\\.html?")) {
      throw new IllegalArgumentException(
          "Cannot save a panel as \""
              + file
              + "\": end the name in .html. For the picture alone, use picture().save(...).");
    }
    List<Frames> panels = sections.stream().map(section -> new Frames(section, moves)).toList();
    // Refuses before the long work what is clearly too large.
    AnswerGrid.requireFew(panels.stream().mapToDouble(panel -> panel.grid.expected()).sum());
    requireSmall(panels.stream().mapToDouble(Frames::expectedBytes).sum());

    ObjectNode page = JSON.createObjectNode();
    page.putPOJO("text", text.isEmpty() ? List.of(name.substring(0, name.lastIndexOf('.'))) : text);
    page.put("oneAtATime", moves == AnswerGrid.Moves.ONE_CONTROL);
    List<Answer> answers = new ArrayList<>();
    for (Frames panel : panels) {
      List<Answer> all = panel.grid.all();
      page.withArray("panels").add(panel.json(all));
      answers.addAll(all);
    }
    // Without a "less than" sign, no text can end the script's element.
    String html = template().replace("@PAGE@", page.toString().replace("<", "\\u003c"));
    requireSmall(size(html));
    Path saved = OwnFiles.write(file, html);
    long failed =
        answers.stream().filter(answer -> answer.value() instanceof AnswerGrid.Failed).count();
    if (failed > 0) {
      Notes.say(
          "The function failed at %s of the %s settings in %s, where the page shows its error."
              .formatted(failed, answers.size(), saved.getFileName()));
    }
  }

  /** One section's part of the page. */
  private static final class Frames {
    private final String caption;
    private final PanelFunction<?> function;
    private final AnswerGrid grid;
    private final AnswerRenderer renderer;

    Frames(Section section, AnswerGrid.Moves moves) {
      caption = section.caption();
      function = section.function();
      grid = new AnswerGrid(function, moves);
      renderer = new AnswerRenderer(function);
    }

    double expectedBytes() {
      return grid.starts().stream()
          .mapToDouble(start -> grid.expected(start) * size(frame(start, start).toString()))
          .sum();
    }

    ObjectNode json(List<Answer> answers) {
      answers.forEach(renderer::include);
      ObjectNode panel = JSON.createObjectNode().put("caption", caption);
      panel.putPOJO("controls", function.controls().stream().map(this::control).toList());
      panel.put("figures", function.hasFigures());
      for (Answer answer : answers) {
        Cancellation.check();
        panel.withArray("frames").add(frame(answer, startOf(answer)));
      }
      return panel;
    }

    private Answer startOf(Answer answer) {
      Map<String, Object> start = function.startOf(answer.setting().values());
      return grid.starts().stream()
          .filter(known -> known.setting().covers(start))
          .findFirst()
          .orElseThrow();
    }

    private ObjectNode control(Control control) {
      return JSON.createObjectNode()
          .put("name", control.name())
          .put("meaning", control.meaning())
          .put("slider", control.isSlider())
          .put("start", control.stops().indexOf(control.start()))
          .putPOJO("stops", control.stops().stream().map(Control::label).toList());
    }

    /** A frame's {@code at} has each control's stop, or -1 where any will do. */
    private ObjectNode frame(Answer answer, Answer start) {
      ObjectNode frame = JSON.createObjectNode();
      if (answer.value() instanceof AnswerGrid.Failed failed) {
        frame.put("html", Html.error(failed.cause())).put("java", "").put("files", "");
      } else {
        frame.put("html", renderer.view(answer, start).html());
        frame.put("java", function.java(answer)).put("files", Download.CSV.links(answer));
      }
      Map<String, Object> used = answer.setting().used();
      ArrayNode at = frame.putArray("at");
      for (Control control : function.controls()) {
        Object value = used.get(control.name());
        at.add(value == null ? -1 : control.stops().indexOf(value));
      }
      return frame;
    }
  }

  private void requireSmall(double bytes) {
    if (bytes > mostBytes) {
      throw new IllegalArgumentException(
          "The page would take about %s, and may take %s. %s"
              .formatted(megabytes(bytes), megabytes(mostBytes), REMEDY));
    }
  }

  private static int size(String text) {
    return text.getBytes(StandardCharsets.UTF_8).length;
  }

  private static String megabytes(double bytes) {
    return Numbers.rounded(bytes / 1e6, 3) + " MB";
  }

  private static String template() {
    URL page = OfflinePage.class.getResource("panel.html");
    return Uncheck.get(() -> IOUtils.toString(page, StandardCharsets.UTF_8));
  }
}
