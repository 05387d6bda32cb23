package org.overlaylab.notebook.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A cell of a saved notebook. */
public record SavedCell(boolean isCode, String source, List<String> tags) {
  /** All the cells of a notebook's file. */
  public static List<SavedCell> allIn(Path notebook) {
    List<SavedCell> cells = new ArrayList<>();
    try {
      for (JsonNode cell : new ObjectMapper().readTree(notebook.toFile()).path("cells")) {
        StringBuilder source = new StringBuilder(cell.path("source").asText());
        cell.path("source").forEach(line -> source.append(line.asText()));
        List<String> tags = new ArrayList<>();
        cell.at("/metadata/tags").forEach(tag -> tags.add(tag.asText()));
        cells.add(
            new SavedCell(cell.path("cell_type").asText().equals("code"), source.toString(), tags));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(notebook + " is not a notebook (" + e.getMessage() + ").", e);
    }
    return cells;
  }
}
