package org.overlaylab.sim.internal;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Writes a file whole or not at all: into a neighbour first, then renamed over the target. */
public final class AtomicFiles {
  /** Produces a file's content. */
  @FunctionalInterface
  public interface Content {
    /** Writes to the stream and leaves it open. */
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFiles() {}

  /** Writes text as UTF-8. */
  public static void write(Path file, String text) {
    write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Writes the content, making any missing folders. On failure the old file is as it was. */
  public static void write(Path file, Content content) {
    try {
      // Through a link, as any other program would write.
      Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
      Path draft = target.resolveSibling("." + UUID.randomUUID() + ".tmp");
      Path folder = draft.getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      try {
        // A channel would close itself when the thread is interrupted; a stream does not.
        try (FileOutputStream raw = new FileOutputStream(draft.toFile())) {
          OutputStream out = new BufferedOutputStream(raw);
          content.writeTo(out);
          out.flush();
          raw.getFD().sync();
        }
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot write " + file + " (" + e + "). Check its folder's rights and free space.", e);
    }
  }
}
