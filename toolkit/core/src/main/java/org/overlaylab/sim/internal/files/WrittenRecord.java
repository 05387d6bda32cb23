package org.overlaylab.sim.internal.files;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.function.Uncheck;
import org.overlaylab.sim.internal.AtomicFiles;

/** The format of {@code .written.json}: the digest of each file that we wrote in its folder. */
final class WrittenRecord {
  private static final String FILE = ".written.json";
  private static final int VERSION = 2;
  private static final int DIGEST_BYTES = 16;
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Where version 1 listed PDF, SVG and EPS files. */
  private static final String ON_DEMAND = ".written-on-demand.json";

  private WrittenRecord() {}

  /** The digests by file name; none if the folder has no ledger. */
  static SortedMap<String, String> read(Path folder) {
    Path file = folder.resolve(FILE);
    if (!Files.exists(file)) {
      return new TreeMap<>();
    }
    try {
      JsonNode root = JSON.readTree(file.toFile());
      SortedMap<String, String> digests = digests(root);
      if (root.path("version").asInt() == 1) {
        migrate(folder, digests);
      }
      return digests;
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot read " + file + " (" + e.getMessage() + "). Restore it, or delete it.", e);
    }
  }

  /** Version 1 did not list a gallery's captions, which were always ours. */
  private static void migrate(Path folder, Map<String, String> digests) throws IOException {
    if (Files.exists(folder.resolve("captions.json"))) {
      digests.put("captions.json", digest(folder.resolve("captions.json")));
    }
    if (Files.exists(folder.resolve(ON_DEMAND))) {
      digests.putAll(digests(JSON.readTree(folder.resolve(ON_DEMAND).toFile())));
    }
  }

  static void write(Path folder, Map<String, String> digests) throws IOException {
    AtomicFiles.write(folder.resolve(FILE), text(digests));
    Files.deleteIfExists(folder.resolve(ON_DEMAND));
  }

  static String text(Map<String, String> digests) {
    JsonNode root =
        JSON.createObjectNode().put("version", VERSION).set("written", JSON.valueToTree(digests));
    return root.toPrettyString().replace("\r\n", "\n") + "\n";
  }

  /** The digests in a {@link #text}; none if it was cut short. */
  static Map<String, String> parse(byte[] text) throws IOException {
    try {
      return text.length == 0 ? Map.of() : digests(JSON.readTree(text));
    } catch (JsonProcessingException cutShort) {
      return Map.of();
    }
  }

  private static SortedMap<String, String> digests(JsonNode root) throws IOException {
    int version = root.path("version").asInt();
    if (version < 1 || version > VERSION || !root.has("written")) {
      throw new IOException("it is no list of written files of version 1 to " + VERSION);
    }
    SortedMap<String, String> digests = new TreeMap<>();
    for (Map.Entry<String, JsonNode> file : root.path("written").properties()) {
      if (!new File(file.getKey()).getName().equals(file.getKey())) {
        throw new IOException("\"" + file.getKey() + "\" is no file of this folder");
      }
      digests.put(file.getKey(), file.getValue().asText());
    }
    return digests;
  }

  /** A file's digest; empty if it is absent, a link or a folder. */
  static String digest(Path file) {
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return "";
    }
    try (InputStream in = Files.newInputStream(file)) {
      return digest(in);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read " + file + " (" + e + ").", e);
    }
  }

  static String digest(byte[] content) {
    return Uncheck.get(() -> digest(new ByteArrayInputStream(content)));
  }

  /** Of the bytes as Latin-1 text, whatever its line ends are, since Git may change those. */
  private static String digest(InputStream in) throws IOException {
    MessageDigest digest = DigestUtils.getSha256Digest();
    String held = "";
    for (byte[] piece = in.readNBytes(1 << 16); piece.length > 0; piece = in.readNBytes(1 << 16)) {
      String text = (held + new String(piece, StandardCharsets.ISO_8859_1)).replace("\r\n", "\n");
      held = text.endsWith("\r") ? "\r" : "";
      digest.update(
          text.substring(0, text.length() - held.length()).getBytes(StandardCharsets.UTF_8));
    }
    return HexFormat.of()
        .formatHex(digest.digest(held.getBytes(StandardCharsets.UTF_8)), 0, DIGEST_BYTES);
  }
}
