package org.overlaylab.notebook.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.overlaylab.experiment.internal.VariantsFile;

/**
 * The Java that states a name's claims and choices: the script {@code variants/NAME.jsh}, or else
 * the marked cells of {@code notebooks/NAME.ipynb}.
 *
 * @param parts the script or each cell, by its place as an error names it; empty if there is none
 */
public record ClaimsSource(Map<String, String> parts, boolean isScript) {
  /** The first line of a marked cell. */
  public static final String MARK = "// Also run by ./overlaylab variants";

  private static final Pattern TOKEN =
      Pattern.compile(
          "\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\\n]|\\\\.)'|//.*|/\\*(?s:.*?)\\*/|\\w+|\\S");

  /** The source as it is saved in a project's folder. */
  public static ClaimsSource of(Path project, String name) {
    Path script = project.resolve("variants").resolve(name + ".jsh");
    Path notebook = project.resolve("notebooks").resolve(name + ".ipynb");
    if (!Files.exists(script)) {
      return new ClaimsSource(Files.exists(notebook) ? markedCells(notebook) : Map.of(), false);
    }
    try {
      return new ClaimsSource(Map.of("variants/" + name + ".jsh", Files.readString(script)), true);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + script + " (" + e + ").", e);
    }
  }

  private static Map<String, String> markedCells(Path notebook) {
    Map<String, String> marked = new LinkedHashMap<>();
    List<SavedCell> cells = SavedCell.allIn(notebook);
    for (int i = 0; i < cells.size(); i++) {
      if (cells.get(i).isCode() && cells.get(i).source().stripLeading().startsWith(MARK)) {
        marked.put(notebook.getFileName() + ", cell " + (i + 1), cells.get(i).source());
      }
    }
    return marked;
  }

  /** Changes with the code, but not with its comments or layout. */
  public String digest() {
    return DigestUtils.sha256Hex(tokens(String.join("\n", parts.values())));
  }

  /**
   * Whether a kernel that ran these cells, in this order, holds a marked one that is not saved.
   * Cells that begin with the same declaration count as versions of one, of which the last stands.
   */
  public boolean differsFrom(List<String> cellsRun) {
    Map<String, String> last = new HashMap<>();
    cellsRun.stream()
        .filter(cell -> cell.stripLeading().startsWith(MARK))
        .map(ClaimsSource::tokens)
        .forEach(cell -> last.put(cell.split("[=({]", 2)[0], cell));
    List<String> saved = parts.values().stream().map(ClaimsSource::tokens).toList();
    return !isScript && !saved.containsAll(last.values());
  }

  private static String tokens(String java) {
    return TOKEN
        .matcher(java)
        .results()
        .map(MatchResult::group)
        .filter(token -> !token.startsWith("//") && !token.startsWith("/*"))
        .collect(Collectors.joining(" "));
  }

  /** Whether other code than this gave a file of measured claims, as far as the file tells. */
  public boolean changedSince(Path results) {
    JsonNode source = VariantsFile.read(results).path(VariantsFile.SOURCE);
    return !source.isMissingNode() && !source.asText().equals(digest());
  }
}
