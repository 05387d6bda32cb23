package org.overlaylab.experiment.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.codec.digest.DigestUtils;
import org.overlaylab.sim.internal.AtomicFiles;

/** The envelope of a file of measured claims: its format, version and checksum. */
public final class VariantsFile {
  /** The field for the digest of the code that stated the claims, where that is known. */
  public static final String SOURCE = "source";

  /** The field for the Java of each level's value. */
  public static final String VALUES = "values";

  private static final String FORMAT = "overlaylab-variants";
  private static final int VERSION = 2;
  private static final String CHECKSUM = "sha256";
  private static final ObjectMapper JSON = new ObjectMapper();

  private VariantsFile() {}

  /** The content, if the file is of a known version and as it was written. */
  public static ObjectNode read(Path file) {
    if (!(parse(file) instanceof ObjectNode root) || !isOurs(root)) {
      throw new IllegalArgumentException(file + " is not a file that Claims.save wrote.");
    }
    JsonNode version = root.path("version");
    if (version.asInt() < 1 || version.asInt() > VERSION) {
      throw new IllegalArgumentException(
          file + " has version " + version + ", not 1 to " + VERSION + ". Use a newer OverlayLab.");
    }
    String checksum = root.path(CHECKSUM).asText();
    root.remove(CHECKSUM);
    if (!checksum.equals(DigestUtils.sha256Hex(root.toString()))) {
      throw new IllegalArgumentException(
          file
              + " was changed after it was written. Restore it, or move it away and run the variants again.");
    }
    return root;
  }

  /** Writes the content, with a line for each measurement. */
  public static void write(Path file, ObjectNode content) {
    requireReplaceable(file);
    ObjectNode root = JSON.createObjectNode().put("format", FORMAT).put("version", VERSION);
    root.setAll(content);
    root.put(CHECKSUM, DigestUtils.sha256Hex(root.toString()));
    DefaultPrettyPrinter lines =
        new DefaultPrettyPrinter()
            .withObjectIndenter(DefaultPrettyPrinter.FixedSpaceIndenter.instance)
            .withArrayIndenter(new DefaultIndenter(" ", "\n"));
    try {
      AtomicFiles.write(file, JSON.writer(lines).writeValueAsString(root) + "\n");
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Throws if a file has this name, and is not measured claims just as they were written. */
  public static void requireReplaceable(Path file) {
    if (!Files.exists(file)) {
      return;
    } else if (!isOurs(parse(file))) {
      throw new IllegalArgumentException(
          file + " exists and does not hold measured claims. Move it, or choose another name.");
    }
    read(file);
  }

  private static boolean isOurs(JsonNode root) {
    return root.path("format").asText().equals(FORMAT);
  }

  private static JsonNode parse(Path file) {
    try {
      return JSON.readTree(Files.readAllBytes(file));
    } catch (JsonProcessingException notJson) {
      return JSON.missingNode();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + file + " (" + e + ").", e);
    }
  }
}
