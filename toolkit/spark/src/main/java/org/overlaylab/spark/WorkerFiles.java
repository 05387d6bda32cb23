package org.overlaylab.spark;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.overlaylab.experiment.internal.Build;
import org.overlaylab.sim.internal.AtomicFiles;

/**
 * The jars and input files that workers are sent. Copies last as long as the JVM, since an executor
 * that starts late fetches all that its context ever added.
 */
final class WorkerFiles {
  private static final Pattern LISTED_ARTIFACT = Pattern.compile(":([^:\\s]+):jar:");
  private static @Nullable Path folder;

  private WorkerFiles() {}

  /** The toolkit, this module, and the libraries that the build listed for them. */
  static synchronized List<Path> jars() {
    try {
      Map<String, Path> jars = new LinkedHashMap<>();
      jars.put("overlaylab", asJar(Build.locationOf(Build.class), "overlaylab.jar"));
      jars.put(
          "overlaylab-spark", asJar(Build.locationOf(WorkerFiles.class), "overlaylab-spark.jar"));
      Set<String> libraries = libraries();
      for (Path entry : classPath()) {
        String artifact = String.valueOf(entry.getFileName()).replaceFirst("(-\\d.*)?\\.jar$", "");
        if (libraries.contains(artifact) && Files.isRegularFile(entry)) {
          jars.putIfAbsent(artifact, entry.toAbsolutePath());
        }
      }
      return List.copyOf(jars.values());
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot pack the toolkit for the workers (" + e + ").", e);
    }
  }

  /** Sends a copy named after its content, since Spark has one flat folder; returns that name. */
  static synchronized String send(JavaSparkContext spark, String file) {
    Path source = Path.of(file);
    try (InputStream in = Files.newInputStream(source)) {
      String plain = String.valueOf(source.getFileName()).replaceAll("[^A-Za-z0-9.]", "_");
      String name =
          DigestUtils.sha256Hex(in) + "-" + plain.substring(Math.max(0, plain.length() - 100));
      Path copy = inFolder(name);
      if (!Files.exists(copy)) {
        AtomicFiles.write(copy, out -> Files.copy(source, out));
      }
      spark.addFile(copy.toString());
      return name;
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot send " + file + " to the workers (" + e + ").", e);
    }
  }

  private static Set<String> libraries() throws IOException {
    try (InputStream in =
        Objects.requireNonNull(WorkerFiles.class.getResourceAsStream("libraries.txt"))) {
      String list = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      return LISTED_ARTIFACT
          .matcher(list)
          .results()
          .map(m -> m.group(1))
          .collect(Collectors.toSet());
    }
  }

  private static List<Path> classPath() throws IOException {
    List<Path> entries = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path", "").split(File.pathSeparator, -1)) {
      entries.add(new File(entry).toPath());
    }
    // Kernels and spark-submit add jars through loaders of their own.
    for (ClassLoader at = WorkerFiles.class.getClassLoader(); at != null; at = at.getParent()) {
      for (URL url : at instanceof URLClassLoader loader ? loader.getURLs() : new URL[0]) {
        try {
          if (url.getProtocol().equals("file")) {
            entries.add(Path.of(url.toURI()));
          }
        } catch (URISyntaxException e) {
          throw new IOException("Bad class path entry " + url, e);
        }
      }
    }
    return entries;
  }

  /** An IDE or a Maven build runs from a class folder, which Spark cannot send. */
  private static Path asJar(Path location, String name) throws IOException {
    if (!Files.isDirectory(location)) {
      return location;
    }
    Path jar = inFolder(name);
    if (!Files.exists(jar)) {
      AtomicFiles.write(
          jar,
          out -> {
            ZipOutputStream zip = new ZipOutputStream(out);
            for (String file : Build.at(location).files().keySet()) {
              zip.putNextEntry(new ZipEntry(file));
              Files.copy(location.resolve(file), zip);
            }
            zip.finish();
          });
    }
    return jar;
  }

  private static Path inFolder(String name) throws IOException {
    if (folder == null) {
      folder = Files.createTempDirectory("overlaylab-spark");
      folder.toFile().deleteOnExit();
    }
    Path file = folder.resolve(name);
    file.toFile().deleteOnExit();
    return file;
  }
}
