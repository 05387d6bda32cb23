package org.overlaylab.sim.internal.files;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.overlaylab.sim.internal.AtomicFiles;
import org.overlaylab.sim.internal.Notes;

/**
 * The files of a folder that the toolkit wrote and nobody has edited since, by the folder's {@link
 * WrittenRecord}. Every other file is the user's, and is neither replaced nor deleted.
 *
 * <p>An update holds a lock on the journal, and writes its new digests there before it touches a
 * file. So after a kill the next update still knows each file, old or new, as ours.
 */
public final class OwnFiles {
  private static final String JOURNAL = ".written.lock";

  private final Path folder;
  private final SortedMap<String, String> digests;
  private final Map<String, byte[]> toWrite = new LinkedHashMap<>();
  private final Set<String> toDelete = new HashSet<>();
  private Predicate<String> spared = name -> false;

  private OwnFiles(Path folder) {
    this.folder = folder;
    this.digests = WrittenRecord.read(folder);
  }

  /** Changes a folder, which is made if need be. If {@code changes} throws, none is made. */
  public static synchronized void update(Path folder, Consumer<OwnFiles> changes) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      try (RandomAccessFile journal =
          new RandomAccessFile(folder.resolve(JOURNAL).toFile(), "rw")) {
        journal.getChannel().lock(); // Against other processes, until the file is closed.
        OwnFiles own = new OwnFiles(folder);
        own.recover(journal);
        changes.accept(own);
        own.commit(journal);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot write in %s (%s). Check the folder's rights and free space."
              .formatted(folder.toAbsolutePath(), e),
          e);
    }
  }

  /** The folder of a file, for {@link #update}. */
  public static Path folderOf(Path file) {
    return file.resolveSibling("");
  }

  /** Writes one file as {@link #put} does, and returns where it is. */
  public static Path write(Path wanted, String text) {
    update(folderOf(wanted), own -> own.put(nameOf(wanted), text));
    return find(wanted);
  }

  /** Writes a file that others know by its name, so that it is refused if the name is taken. */
  public static void writeOrRefuse(Path file, String text) {
    String name = nameOf(file);
    update(
        folderOf(file),
        own -> {
          if (!own.isFree(name) && !own.holds(name, utf8(text))) {
            throw new IllegalArgumentException(
                file + " is not as OverlayLab wrote it. Move it away, or delete it.");
          }
          own.put(name, text);
        });
  }

  /** Where the file is that was put under this name: there, unless it had to give way. */
  public static Path find(Path wanted) {
    return WrittenRecord.read(folderOf(wanted)).keySet().stream()
        .filter(name -> wanted(name).equals(nameOf(wanted)))
        .findFirst()
        .map(wanted::resolveSibling)
        .orElse(wanted);
  }

  /** Writes under this name, or as {@code NAME.overlaylab.EXT} if a file of the user's has it. */
  public void put(String name, byte[] content) {
    String given = name;
    for (int attempt = 1; !isFree(given) && !holds(given, content); attempt++) {
      given = name.replaceFirst("(?=\\.[^.]*$)|$", ".overlaylab" + (attempt == 1 ? "" : attempt));
    }
    if (!given.equals(name) && Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
      Notes.say(
          "%s was left as it is, since it is yours: you made, edited or plotted it. The new file is %s."
              .formatted(folder.resolve(name), given));
    }
    // A file of the user's that happens to hold the same stays the user's.
    boolean free = isFree(given);
    delete(name::equals);
    if (free) {
      toWrite.put(given, content);
    }
  }

  /** The same for text. */
  public void put(String name, String text) {
    put(name, utf8(text));
  }

  /** Deletes our files among those that were put under such names. */
  public void delete(Predicate<String> names) {
    digests.keySet().stream().filter(name -> names.test(wanted(name))).forEach(toDelete::add);
  }

  /** Hands the files of such names to the user, and gives none of these names to a new file. */
  public void spare(Predicate<String> names) {
    spared = names;
    digests.keySet().removeIf(names);
  }

  /** Whether the file of this name has this content. */
  public boolean holds(String name, byte[] content) {
    return WrittenRecord.digest(folder.resolve(name)).equals(WrittenRecord.digest(content));
  }

  /** The names under which a folder's files were put. */
  public static List<String> names(Path folder) {
    return WrittenRecord.read(folder).keySet().stream().map(OwnFiles::wanted).toList();
  }

  static String wanted(String name) {
    return name.replaceFirst("\\.overlaylab\\d*(?=\\.\\w+$)", "");
  }

  private boolean isFree(String name) {
    Path file = folder.resolve(name);
    if (spared.test(name) || Files.isSymbolicLink(file)) {
      return false;
    }
    return !Files.exists(file)
        || (digests.containsKey(name)
            ? WrittenRecord.digest(file).equals(digests.get(name))
            : Stamps.vouchFor(file));
  }

  /** Enters what the last update wrote, in case it was killed before it could. */
  private void recover(RandomAccessFile journal) throws IOException {
    byte[] text = new byte[Math.toIntExact(journal.length())];
    journal.readFully(text);
    Map<String, String> missing = new HashMap<>(WrittenRecord.parse(text));
    missing.entrySet().removeAll(digests.entrySet());
    missing
        .entrySet()
        .removeIf(e -> !WrittenRecord.digest(folder.resolve(e.getKey())).equals(e.getValue()));
    if (!missing.isEmpty()) {
      digests.putAll(missing);
      WrittenRecord.write(folder, digests);
    }
  }

  private void commit(RandomAccessFile journal) throws IOException {
    Map<String, String> written = new HashMap<>();
    toWrite.forEach((name, content) -> written.put(name, WrittenRecord.digest(content)));
    journal.setLength(0);
    journal.write(utf8(WrittenRecord.text(written)));
    journal.getFD().sync();

    toDelete.removeAll(written.keySet());
    for (String name : toDelete) {
      if (isFree(name)) {
        Files.deleteIfExists(folder.resolve(name));
      }
    }
    toWrite.forEach(
        (name, content) -> AtomicFiles.write(folder.resolve(name), out -> out.write(content)));
    digests.keySet().removeAll(toDelete);
    digests.putAll(written);
    WrittenRecord.write(folder, digests);
  }

  private static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }
}
