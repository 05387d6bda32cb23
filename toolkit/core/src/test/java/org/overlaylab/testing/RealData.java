package org.overlaylab.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds other people's data files, which are read in place and are not part of the project. */
public final class RealData {
  private RealData() {}

  /** The project's root folder. */
  public static Path root() {
    return Path.of(System.getProperty("overlaylab.root", ".")).toAbsolutePath().normalize();
  }

  /** A file under OVERLAYLAB_TEST_DATA or ../shared/data. Skips the test if that is absent. */
  public static Path file(String name) {
    String named = System.getenv("OVERLAYLAB_TEST_DATA");
    Path folder = named != null ? Path.of(named) : root().resolveSibling("shared/data");
    assumeTrue(Files.isDirectory(folder), "Skipped: no real data in " + folder);
    return folder.resolve(name);
  }

  /**
   * The folder of a package that requirements-test.txt pins. Where it is not installed the test is
   * skipped, but fails in CI.
   */
  public static Path pythonPackage(String name) throws IOException {
    String named = System.getenv().getOrDefault("OVERLAYLAB_VENV", "");
    Path venv = root().resolve(named.isEmpty() ? ".venv" : named);
    try (Stream<Path> all = Files.isDirectory(venv) ? Files.walk(venv, 4) : Stream.empty()) {
      Optional<Path> found = all.filter(p -> p.endsWith("site-packages/" + name)).findFirst();
      String missing = name + " is not installed in " + venv;
      assumeTrue(found.isPresent() || System.getenv("CI") != null, missing);
      return found.orElseThrow(() -> new AssertionError(missing));
    }
  }
}
