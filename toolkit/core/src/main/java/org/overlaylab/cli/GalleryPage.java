package org.overlaylab.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.overlaylab.experiment.internal.Overall;
import org.overlaylab.notebook.internal.Captions;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.sim.internal.files.OwnFiles;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/**
 * Writes what covers all galleries: the merged {@code claims.csv}, and {@code README.md}.
 *
 * @param notebookLink the way from the page to the notebooks
 */
record GalleryPage(FigureFolder figures, Notebooks notebooks, String notebookLink) {
  private static final List<String> VERDICTS = List.of("holds", "depends", "fails", "inconclusive");
  private static final String OPENING =
      """
      # Figures and verdicts

      `./overlaylab figures` generates this page and every file beside it from the notebooks.
      [claims.csv](%s) holds all the verdicts.

      Each claim is measured under a default reading of its paper, and under variants: other readings
      of the text, and other values of what it leaves out. A claim **depends** if it holds under one
      and fails under another. It **holds** or **fails** if the default says so and no variant says
      the opposite. "Holds in 1 of 18" counts the set-ups that can change the claim and that the text
      allows. A variant under which a claim holds shows that this is possible, not that the authors
      chose it. The measured values on this page are the default's.

      | Notebook | Figures and tables | Claims that hold | Depend | Fail | Inconclusive |
      |---|--:|--:|--:|--:|--:|
      """;

  /** Writes both files, and returns the page. */
  Path write() throws IOException {
    StringBuilder merged = new StringBuilder(VerdictTable.HEADER + "\n");
    StringBuilder overview = new StringBuilder();
    StringBuilder warnings = new StringBuilder();
    StringBuilder sections = new StringBuilder();
    for (String gallery : figures.galleries()) {
      Path folder = figures.root().resolve(gallery);
      Map<String, String> captions = Captions.read(folder);
      Table claims = VerdictTable.read(folder.resolve(Captions.CLAIMS));
      merged.append(VerdictTable.rows(claims));
      int unknown = claims.stringColumn("overall").countOccurrences("unknown");
      if (unknown > 0) {
        warnings.append(
            "\nThe variants of %s were not measured for this code and network, so %d of its claims are not counted."
                    .formatted(escape(gallery), unknown)
                + " `./overlaylab variants "
                + gallery
                + "` measures them on the paper's own network.\n");
      }
      String title = notebooks.title(gallery);

      List<String> cells = new ArrayList<>(List.of("[" + title + "](#" + gallery + ")"));
      cells.add(Integer.toString(captions.size()));
      for (String verdict : VERDICTS) {
        cells.add(Integer.toString(claims.stringColumn("overall").countOccurrences(verdict)));
      }
      overview.append(row(cells));

      sections.append("\n<a id=\"" + gallery + "\"></a>\n\n## " + title + "\n");
      if (Files.exists(notebooks.file(gallery))) {
        String file = gallery + ".ipynb";
        sections.append("\nFrom [" + file + "](" + notebookLink + "/" + file + ").\n");
      }
      sections.append(verdicts(claims));
      sections.append(asides(VerdictTable.read(folder.resolve(Captions.ASIDES))));
      captions.forEach((entry, caption) -> sections.append(entry(gallery, entry, caption)));
    }
    System.err.print(warnings);
    Path allClaims = OwnFiles.write(figures.root().resolve(Captions.CLAIMS), merged.toString());
    String opening = OPENING.replace("%s", String.valueOf(allClaims.getFileName()));
    return OwnFiles.write(
        figures.root().resolve("README.md"), opening + overview + warnings + sections);
  }

  private static String verdicts(Table claims) {
    return table(claims, "Claim", "Published", "Verdict");
  }

  private static String asides(Table asides) {
    String opening =
        "\nThe following are only quoted by the paper, added by us, or derived without a run of their own. They are no verdict on it.\n";
    return asides.isEmpty()
        ? ""
        : opening + table(asides, "Statement", "Tested against", "Outcome");
  }

  private static String table(Table claims, String subject, String published, String verdict) {
    if (claims.isEmpty()) {
      return "";
    }
    StringBuilder table = new StringBuilder("\n");
    table.append(row(List.of(subject, "Where", published, "Measured", "Interval", verdict)));
    table.append("|---|---|--:|--:|--:|---|\n");
    for (Row claim : claims) {
      String low = number(claim.getString("low"));
      String high = number(claim.getString("high"));
      String kind = claims.containsColumn("kind") ? " (" + claim.getString("kind") + ")" : "";
      table.append(
          row(
              List.of(
                  escape(claim.getString("claim") + kind),
                  escape(claim.getString("where")),
                  number(claim.getString("published")),
                  number(claim.getString("measured")),
                  low.equals(high) ? "" : low + " to " + high,
                  outcome(claim))));
    }
    return table.toString();
  }

  private static String outcome(Row claim) {
    String overall = claim.getString("overall");
    String byDefault =
        overall.equals("unknown") ? " (by default: " + claim.getString("verdict") + ")" : "";
    return "**" + escape(overall) + "**" + escape(byDefault + Overall.details(claim));
  }

  private String entry(String gallery, String entry, String caption) {
    Path folder = figures.root().resolve(gallery);
    UnaryOperator<String> link =
        type -> gallery + "/" + OwnFiles.find(folder.resolve(entry + type)).getFileName();
    String text =
        "\n**" + escape(entry) + ".** " + escape(caption) + " ([data](" + link.apply(".csv") + ")";
    if (!Files.exists(figures.root().resolve(link.apply(".png")))) {
      return text + ")\n";
    }
    String image = "<img src=\"" + link.apply(".png") + "\" alt=\"" + entry + "\" width=\"560\">";
    return text + ", [description](" + link.apply(".txt") + "))\n\n" + image + "\n";
  }

  private static String row(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }

  private static String number(String text) {
    return text.matches("-?\\d+\\.\\d+([eE]-?\\d+)?")
        ? Numbers.rounded(Double.parseDouble(text), 4)
        : escape(text);
  }

  /** Keeps text from being read as Markdown, HTML or mathematics. */
  private static String escape(String text) {
    return text.replaceAll("[\\\\`*_\\[\\]<>|&$~]", "\\\\$0").replaceAll("\\s+", " ");
  }
}
