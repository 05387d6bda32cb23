package org.overlaylab.notebook.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.overlaylab.experiment.internal.VariantsFile;
import org.overlaylab.sim.internal.Digests;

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
    boolean isScript = Files.exists(script);
    try {
      return isScript
          ? new ClaimsSource(Map.of("variants/" + name + ".jsh", Files.readString(script)), true)
          : new ClaimsSource(Files.exists(notebook) ? markedCells(notebook) : Map.of(), false);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot read " + (isScript ? script : notebook) + " (" + e + ").", e);
    }
  }

  private static Map<String, String> markedCells(Path notebook) throws IOException {
    Map<String, String> marked = new LinkedHashMap<>();
    JsonNode cells = new ObjectMapper().readTree(notebook.toFile()).path("cells");
    for (int i = 0; i < cells.size(); i++) {
      JsonNode source = cells.get(i).path("source");
      StringBuilder text = new StringBuilder(source.asText());
      source.forEach(line -> text.append(line.asText()));
      if (cells.get(i).path("cell_type").asText().equals("code")
          && text.toString().stripLeading().startsWith(MARK)) {
        marked.put(notebook.getFileName() + ", cell " + (i + 1), text.toString());
      }
    }
    return marked;
  }

  /** Changes with the code, but not with its comments or layout. */
  public String digest() {
    return Digests.of(
        TOKEN
            .matcher(String.join("\n", parts.values()))
            .results()
            .map(MatchResult::group)
            .filter(token -> !token.startsWith("//") && !token.startsWith("/*"))
            .collect(Collectors.joining(" ")));
  }

  /** Whether other code than this gave a file of measured claims, as far as the file tells. */
  public boolean changedSince(Path results) {
    JsonNode source = VariantsFile.read(results).path(VariantsFile.SOURCE);
    return !source.isMissingNode() && !source.asText().equals(digest());
  }
}
