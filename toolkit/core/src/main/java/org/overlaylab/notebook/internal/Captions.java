package org.overlaylab.notebook.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.overlaylab.sim.internal.files.OwnFiles;

/** The file that lists a gallery folder's entries, in order, with their captions. */
public final class Captions {
  /** The file's name. Its presence marks a folder as a gallery's. */
  public static final String FILE = "captions.json";

  /** The file of a gallery's verdicts on its paper. */
  public static final String CLAIMS = "claims.csv";

  /** The file of what the paper only quotes, or the notebook adds. No entry can have this name. */
  public static final String ASIDES = "claims.asides.csv";

  /** What a gallery or an entry may be called: safe in a file's name and in a link. */
  public static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_-]*");

  private static final int VERSION = 1;
  private static final ObjectMapper JSON = new ObjectMapper();

  private Captions() {}

  /** The captions by entry; empty if the folder has none. */
  public static Map<String, String> read(Path folder) {
    Path file = OwnFiles.find(folder.resolve(FILE));
    Map<String, String> captions = new LinkedHashMap<>();
    if (!Files.exists(file)) {
      return captions;
    }
    try {
      JsonNode root = JSON.readTree(file.toFile());
      if (root.path("version").asInt() != VERSION) {
        throw new IOException("its version is not " + VERSION);
      } else if (!root.has("captions")) {
        throw new IOException("it lists no captions");
      }
      for (Map.Entry<String, JsonNode> entry : root.path("captions").properties()) {
        if (!NAME.matcher(entry.getKey()).matches()) {
          throw new IOException("\"" + entry.getKey() + "\" is no entry's name");
        }
        captions.put(entry.getKey(), entry.getValue().asText());
      }
      return captions;
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot read " + file + " (" + e.getMessage() + "). Move it away and run again.", e);
    }
  }

  /** Replaces the folder's captions. */
  public static void write(OwnFiles own, Map<String, String> captions) {
    JsonNode root =
        JSON.createObjectNode().put("version", VERSION).set("captions", JSON.valueToTree(captions));
    own.put(FILE, root.toPrettyString().replace("\r\n", "\n") + "\n");
  }
}
