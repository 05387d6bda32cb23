package org.overlaylab.experiment.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.lang3.function.Failable;
import org.jspecify.annotations.Nullable;

/**
 * The toolkit's compiled code. A version number stays the same while the code is edited and
 * rebuilt, so results are tied to a digest instead.
 *
 * @param files the digest of each file in the jar or class folder, by its path there
 * @param modified when the last of them was written, in ms since 1970
 */
public record Build(SortedMap<String, String> files, long modified) {
  private static @Nullable Build current;

  /** The build that this class came from. */
  public static synchronized Build current() {
    if (current == null) {
      current = at(locationOf(Build.class));
    }
    return current;
  }

  /** The jar or folder that a class was loaded from. */
  public static Path locationOf(Class<?> type) {
    return Path.of(Failable.call(type.getProtectionDomain().getCodeSource().getLocation()::toURI));
  }

  /** The nearest folder above the toolkit's classes that holds this path. */
  public static Optional<Path> folderWith(String path) {
    return Stream.iterate(locationOf(Build.class), Objects::nonNull, Path::getParent)
        .filter(folder -> Files.exists(folder.resolve(path)))
        .findFirst();
  }

  /** The build in a jar or class folder. */
  public static Build at(Path location) {
    try {
      if (Files.isDirectory(location)) {
        return read(location);
      }
      try (FileSystem jar = FileSystems.newFileSystem(location)) {
        SortedMap<String, String> files = read(jar.getPath("/")).files();
        return new Build(files, Files.getLastModifiedTime(location).toMillis());
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read the toolkit's code at " + location, e);
    }
  }

  private static Build read(Path root) throws IOException {
    List<Path> paths;
    try (Stream<Path> walk = Files.walk(root)) {
      paths = walk.filter(Files::isRegularFile).toList();
    }
    SortedMap<String, String> files = new TreeMap<>();
    long modified = 0;
    for (Path path : paths) {
      String name = root.relativize(path).toString().replace('\\', '/');
      // The manifest only names the JDK that packed the jar. The pom stays: it pins the libraries.
      if (!name.equals("META-INF/MANIFEST.MF")) {
        try (InputStream in = Files.newInputStream(path)) {
          files.put(name, DigestUtils.sha256Hex(in));
        }
        modified = Math.max(modified, Files.getLastModifiedTime(path).toMillis());
      }
    }
    return new Build(Collections.unmodifiableSortedMap(files), modified);
  }

  /** The release's number, for people. */
  public static String version() {
    return Objects.requireNonNullElse(
        Build.class.getPackage().getImplementationVersion(), "unreleased");
  }

  /** Differs whenever any class or resource does. */
  public String digest() {
    return DigestUtils.sha256Hex(files.toString());
  }

  /** Whether the files were written while this JVM ran, so that it may be running older code. */
  public boolean replacedWhileRunning() {
    return modified > ManagementFactory.getRuntimeMXBean().getStartTime()
        && modified <= System.currentTimeMillis();
  }
}
