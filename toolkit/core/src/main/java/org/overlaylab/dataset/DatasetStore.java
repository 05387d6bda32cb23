package org.overlaylab.dataset;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.internal.AtomicFiles;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.sim.internal.Progress;

/** Finds a data set's file: in the user's folder, else in the cache, else on the server. */
record DatasetStore(URI server, Path cache, Proxies proxies) {
  private static final int FOLDER_DEPTH = 4;
  private static final int CONNECT_MILLIS = 10_000;
  private static final int READ_MILLIS = 30_000;

  /** A file whose checksum is the catalogue's. */
  Path find(Dataset dataset, @Nullable Path folder) {
    Optional<Path> own = folder == null ? Optional.empty() : inFolder(dataset, folder);
    if (own.isPresent()) {
      return own.get();
    }
    Path home = cache.resolve(dataset.name());
    Path cached = home.resolve(dataset.fileName());
    // Users are told to save files here, so one that differs may be theirs, and is never replaced.
    for (int copy = 2; Files.exists(cached, LinkOption.NOFOLLOW_LINKS); copy++) {
      if (isIntact(dataset, cached)) {
        return cached;
      }
      Notes.say(
          "%s is not the catalogue's %s. It was left as it is, and not used."
              .formatted(cached, dataset.name()));
      cached = home.resolve("copy" + copy + "-" + dataset.fileName());
    }
    byte[] content = download(dataset, cached);
    AtomicFiles.write(cached, out -> out.write(content));
    return cached;
  }

  private static Optional<Path> inFolder(Dataset dataset, Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new IllegalArgumentException(
          "The data folder " + folder.toAbsolutePath() + " does not exist.");
    }
    List<Path> named = new ArrayList<>();
    Set<String> names = Set.of(dataset.fileName(), dataset.fileName() + ".gz");
    collect(folder.toFile(), names, FOLDER_DEPTH, named);
    Optional<Path> intact =
        named.stream().sorted().filter(file -> isIntact(dataset, file)).findFirst();
    if (intact.isEmpty() && !named.isEmpty()) {
      throw new IllegalArgumentException(
          "%s is not the catalogue's %s: its SHA-256 should be %s. Replace it, or read it as it is with Topologies.read."
              .formatted(named.get(0), dataset.name(), dataset.sha256()));
    }
    return intact;
  }

  /** Unlike {@code Files.find}, this passes over folders that it may not list. */
  private static void collect(File folder, Set<String> names, int depth, List<Path> found) {
    Cancellation.check();
    for (File child : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
      if (names.contains(child.getName()) && child.isFile()) {
        found.add(child.toPath());
      } else if (depth > 1 && child.isDirectory()) {
        collect(child, names, depth - 1, found);
      }
    }
  }

  private static boolean isIntact(Dataset dataset, Path file) {
    try (InputStream stored = new FileInputStream(file.toFile());
        InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(stored) : stored) {
      return matches(dataset, in.readNBytes((int) dataset.bytes() + 1));
    } catch (IOException e) {
      return false;
    }
  }

  private static boolean matches(Dataset dataset, byte[] content) {
    return DigestUtils.sha256Hex(content).equals(dataset.sha256());
  }

  private byte[] download(Dataset dataset, Path target) {
    URI address = dataset.address(server);
    try (Progress progress = new Progress("Downloading " + dataset.name(), dataset.bytes())) {
      HttpURLConnection connection = proxies.open(address);
      connection.setConnectTimeout(CONNECT_MILLIS);
      connection.setReadTimeout(READ_MILLIS);
      try {
        if (connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
          throw new IOException("the server answered " + connection.getResponseCode());
        }
        byte[] content = receive(connection.getInputStream(), dataset.bytes(), progress);
        if (!matches(dataset, content)) {
          throw new IOException("what arrived has the wrong SHA-256, and was not kept");
        }
        return content;
      } finally {
        connection.disconnect();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot download %s (%s). Get %s and save it as %s, or in the folder that OVERLAYLAB_DATA names."
              .formatted(dataset.name(), e, address, target),
          e);
    }
  }

  /** Stops as soon as more has come than the catalogue promises. */
  private static byte[] receive(InputStream in, long expected, Progress progress)
      throws IOException {
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    byte[] buffer = new byte[1 << 14];
    for (int read = in.read(buffer);
        read >= 0 && content.size() <= expected;
        read = in.read(buffer)) {
      Cancellation.check();
      content.write(buffer, 0, read);
      progress.advance(read);
    }
    return content.toByteArray();
  }
}
