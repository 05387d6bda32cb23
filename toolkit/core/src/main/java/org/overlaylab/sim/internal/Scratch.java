package org.overlaylab.sim.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;

/** Temporary folders that go when the JVM ends, also after Ctrl-C. */
public final class Scratch {
  private Scratch() {}

  /** A new, empty folder. */
  public static Path folder() throws IOException {
    Path folder = Files.createTempDirectory("overlaylab-").toRealPath();
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> FileUtils.deleteQuietly(folder.toFile())));
    return folder;
  }
}
