package org.overlaylab.sim.internal.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * Migrates format 1 of a figure's {@code .txt} and of a LaTeX table. These had no ledger: their
 * last line holds the digest of the text above it, and a figure's also that of its {@code .csv}.
 */
final class Stamps {
  private static final Pattern STAMP =
      Pattern.compile("(?m)^(?://|%) Saved by OverlayLab.* the text above: (\\w{32})\n\\z");
  private static final long LARGEST = 64 << 20;

  private Stamps() {}

  /** Whether a stamp has this file's digest. */
  static boolean vouchFor(Path file) {
    String name = String.valueOf(file.getFileName());
    if (!name.endsWith(".csv")) {
      String text = name.matches("(?i).*\\.(txt|tex)") ? read(file) : "";
      Matcher stamp = STAMP.matcher(text);
      return stamp.find() && stamp.group(1).equals(digest(text.substring(0, stamp.start())));
    }
    return Stream.of(name, OwnFiles.wanted(name))
        .map(data -> file.resolveSibling(data.replaceFirst("csv$", "txt")))
        .flatMap(text -> STAMP.matcher(read(text)).results())
        .anyMatch(stamp -> stamp.group().contains(ending(name) + ": " + digest(read(file))));
  }

  private static String ending(String name) {
    return "NAME" + name.substring(OwnFiles.wanted(name).length() - ".csv".length());
  }

  private static String digest(String text) {
    return DigestUtils.sha256Hex(text).substring(0, 32);
  }

  private static String read(Path file) {
    try {
      return Files.size(file) <= LARGEST ? Files.readString(file).replace("\r\n", "\n") : "";
    } catch (IOException absentOrNotText) {
      return "";
    }
  }
}
