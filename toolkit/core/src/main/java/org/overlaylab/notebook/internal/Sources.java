package org.overlaylab.notebook.internal;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.function.Uncheck;
import org.overlaylab.experiment.internal.Build;

/** The toolkit's sources and reference, from which Shift-Tab and Tab take what they show. */
public final class Sources {
  /** From {@code toolkit/core} in a clone, and from the top of the archive. */
  private static final String FOLDER = "src/main/java";

  private static final String REFERENCE = "docs/reference.md";

  private Sources() {}

  /**
   * Has every JShell of this JVM look in them. JShell has no API for that, so this needs {@code
   * --add-opens=jdk.jshell/jdk.jshell=ALL-UNNAMED}; without it, only signatures are shown.
   */
  public static void offerToJShell() {
    try {
      Field places =
          Class.forName("jdk.jshell.SourceCodeAnalysisImpl")
              .getDeclaredField("availableSourcesOverride");
      List<Path> sources = new ArrayList<>();
      Build.folderWith(FOLDER + "/org/overlaylab")
          .ifPresent(top -> sources.add(top.resolve(FOLDER)));
      if (!sources.isEmpty() && places.trySetAccessible()) {
        Path jdk = Path.of(System.getProperty("java.home"), "lib", "src.zip");
        if (Files.isReadable(jdk)) {
          sources.add(FileSystems.newFileSystem(jdk).getPath("/java.base"));
        }
        places.set(null, sources);
      }
    } catch (ReflectiveOperationException | IOException e) {
      System.err.println("Methods will be shown without their documentation: " + e);
    }
  }

  /** The lines of the manual's reference that name metrics and tables; none without the manual. */
  public static List<String> linesOfMetrics() {
    return Build.folderWith(REFERENCE).stream()
        .flatMap(top -> Uncheck.get(() -> Files.readAllLines(top.resolve(REFERENCE))).stream())
        .filter(line -> line.startsWith("**Metrics:**") || line.startsWith("**Tables:**"))
        .toList();
  }
}
