package org.overlaylab.notebook;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.UUID;
import org.overlaylab.figure.Picture;
import org.overlaylab.figure.internal.Csv;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Notes;
import tech.tablesaw.api.Table;

/** An answer's files, as links that hold their content: the kernel may be on another machine. */
enum Download {
  PDF("application/pdf"),
  PNG("image/png"),
  CSV("text/csv");

  private static final int LONGEST_NAME = 120;

  /** HTML that a widget is given runs no script, but an image's error handler does run. */
  private static final String CLICK_ONCE =
      "<img hidden alt=\"\" src=\"data:,\" onerror=\"if (!sessionStorage['%1$s']) {"
          + " sessionStorage['%1$s'] = 1;"
          + " this.parentNode.querySelectorAll('a').forEach(link => link.click()); }\">";

  private final String type;

  Download(String type) {
    this.type = type;
  }

  /** The links, which the browser follows by itself once, and not again after a reload. */
  String started(Answer answer) {
    String links = links(answer);
    return links.isEmpty()
        ? Html.note("This panel shows nothing that can be saved as " + this + ".")
        : Html.block(links + CLICK_ONCE.replace("%1$s", UUID.randomUUID().toString()));
  }

  /** A link for each file, named after the setting. */
  String links(Answer answer) {
    // The panel shows the notes already, and this thread belongs to no cell.
    List<byte[]> files = Notes.collecting(new ArrayList<>(), () -> files(answer));
    List<String> links = new ArrayList<>();
    for (byte[] file : files) {
      String number = files.size() == 1 ? "" : "_" + (links.size() + 1);
      String name = stem(answer.setting()) + number + "." + extension();
      links.add(
          "<a download=\"%s\" href=\"%s\">%s</a>".formatted(name, Html.dataUrl(type, file), name));
    }
    return String.join("<br>", links);
  }

  private List<byte[]> files(Answer answer) {
    if (this != CSV) {
      return answer.pictures().stream().map(picture -> picture.bytes(extension())).toList();
    }
    List<Table> tables = new ArrayList<>(answer.parts(Table.class));
    answer.pictures().stream().map(Picture::data).forEach(tables::add);
    answer.parts(Result.class).stream().map(View::metrics).forEach(tables::add);
    if (tables.isEmpty()) {
      answer.parts(Verdicts.class).stream().map(Verdicts::table).forEach(tables::add);
    }
    return tables.stream().map(table -> Csv.of(table).getBytes(StandardCharsets.UTF_8)).toList();
  }

  private String extension() {
    return name().toLowerCase(Locale.ROOT);
  }

  private static String stem(Setting setting) {
    StringJoiner stem = new StringJoiner("_");
    for (Map.Entry<String, Object> used : setting.used().entrySet()) {
      String name = used.getKey().equals(PanelFunction.FIGURE) ? "" : used.getKey() + "=";
      String word = name + Control.label(used.getValue());
      stem.add(word.replaceAll("\\.? |[^\\p{L}\\p{N}.=-]", "_").replaceAll("_+", "_"));
    }
    return stem.length() == 0 || stem.length() > LONGEST_NAME ? "panel" : stem.toString();
  }
}
