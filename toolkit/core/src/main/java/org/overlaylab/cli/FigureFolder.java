package org.overlaylab.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.overlaylab.notebook.internal.Captions;
import org.overlaylab.notebook.internal.GalleryFiles;
import org.overlaylab.sim.internal.files.OwnFiles;

/** A folder such as {@code figures/}, with a sub-folder for each gallery. */
record FigureFolder(Path root) {
  /** What is never committed: hidden files, formats made on demand, and a check's notebooks. */
  private static final Pattern UNCHECKED = Pattern.compile("(^|/)\\.|\\.(pdf|svg|eps|ipynb)$");

  /** Pixels vary with the machine's fonts, so of a picture only its data is compared. */
  private static final Pattern COMPARED = Pattern.compile("\\.(csv|json|md)$");

  /** The galleries' names, in the notebooks' order. */
  List<String> galleries() throws IOException {
    try (Stream<Path> folders = Files.list(root)) {
      return folders
          .filter(folder -> Files.exists(folder.resolve(Captions.FILE)))
          .map(folder -> folder.getFileName().toString())
          .sorted(Notebooks.ORDER)
          .toList();
    }
  }

  /** Copies fresh galleries in, and deletes the toolkit's own files that they no longer have. */
  void takeFrom(FigureFolder fresh) throws IOException {
    for (String gallery : fresh.galleries()) {
      Path from = fresh.root.resolve(gallery);
      Map<String, Map<String, byte[]>> entries = new TreeMap<>();
      for (String name : OwnFiles.names(from)) {
        if (!name.equals(Captions.FILE)) {
          entries
              .computeIfAbsent(GalleryFiles.entryOf(name), entry -> new TreeMap<>())
              .put(name, Files.readAllBytes(OwnFiles.find(from.resolve(name))));
        }
      }
      Path folder = root.resolve(gallery);
      OwnFiles.update(
          folder,
          own -> {
            Captions.read(folder).keySet().forEach(old -> entries.putIfAbsent(old, Map.of()));
            own.delete(List.of(Captions.CLAIMS, Captions.ASIDES)::contains);
            entries.forEach((entry, files) -> GalleryFiles.replace(own, entry, files));
            Captions.write(own, Captions.read(from));
          });
    }
  }

  /**
   * A line for each file that is missing here, extra here, or holds other data.
   *
   * @param notebooks those that were run, whose galleries alone are compared; empty for all
   */
  List<String> differencesFrom(FigureFolder fresh, List<String> notebooks) throws IOException {
    SortedSet<String> ours = files();
    SortedSet<String> theirs = fresh.files();
    SortedSet<String> all = new TreeSet<>(ours);
    all.addAll(theirs);
    all.removeIf(file -> UNCHECKED.matcher(file).find());
    if (!notebooks.isEmpty()) {
      List<String> galleries = new ArrayList<>(notebooks);
      galleries.addAll(fresh.galleries());
      all.removeIf(file -> galleries.stream().noneMatch(name -> file.startsWith(name + "/")));
    }
    List<String> differences = new ArrayList<>();
    for (String file : all) {
      if (!ours.contains(file)) {
        differences.add(file + " is missing");
      } else if (!theirs.contains(file)) {
        differences.add(file + " is extra: no notebook writes it");
      } else if (COMPARED.matcher(file).find()) {
        compareLines(file, fresh, differences);
      }
    }
    return differences;
  }

  private void compareLines(String file, FigureFolder fresh, List<String> differences)
      throws IOException {
    List<String> ours = Files.readAllLines(root.resolve(file));
    List<String> theirs = Files.readAllLines(fresh.root.resolve(file));
    for (int i = 0; i < Math.max(ours.size(), theirs.size()); i++) {
      String was = i < ours.size() ? "\"" + ours.get(i) + "\"" : "nothing";
      String now = i < theirs.size() ? "\"" + theirs.get(i) + "\"" : "nothing";
      if (!was.equals(now)) {
        differences.add(file + ":" + (i + 1) + " has " + was + ", but the run gives " + now);
        return;
      }
    }
  }

  /** Every file's path from the root, with forward slashes. */
  private SortedSet<String> files() throws IOException {
    try (Stream<Path> files = Files.isDirectory(root) ? Files.walk(root) : Stream.empty()) {
      return files
          .filter(Files::isRegularFile)
          .map(file -> root.relativize(file).toString().replace(File.separatorChar, '/'))
          .collect(Collectors.toCollection(TreeSet::new));
    }
  }
}
