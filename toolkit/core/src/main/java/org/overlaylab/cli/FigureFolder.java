package org.overlaylab.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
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
import org.apache.commons.codec.digest.DigestUtils;
import org.overlaylab.notebook.internal.Captions;
import org.overlaylab.notebook.internal.GalleryFiles;
import org.overlaylab.sim.internal.files.OwnFiles;

/** A folder such as {@code figures/}, with a sub-folder for each gallery. */
record FigureFolder(Path root) {
  /** What is never committed: hidden files, formats made on demand, and a check's notebooks. */
  private static final Pattern UNCHECKED = Pattern.compile("(^|/)\\.|\\.(pdf|svg|eps|ipynb)$");

  /** A PNG's bytes may vary with the JDK, so a picture is compared by its SVG's digest. */
  private static final Pattern COMPARED = Pattern.compile("\\.(csv|json|md)$");

  /** The digests of a gallery's pictures as SVG. No entry can have this name. */
  static final String PICTURES = "pictures.sha256.json";

  private static final int VERSION = 1;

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

  /** Lists the digests of each gallery's SVG files, which are too large to commit. */
  void digestPictures(boolean keepSvg) throws IOException {
    for (String gallery : galleries()) {
      Path folder = root.resolve(gallery);
      ObjectNode list = JsonNodeFactory.instance.objectNode().put("version", VERSION);
      ObjectNode digests = list.putObject("sha256");
      for (String name : OwnFiles.names(folder)) {
        if (name.endsWith(".svg")) {
          digests.put(name, DigestUtils.sha256Hex(Files.readAllBytes(folder.resolve(name))));
        }
      }
      OwnFiles.update(
          folder,
          own -> {
            own.delete(name -> !keepSvg && digests.has(name));
            own.put(PICTURES, list.toPrettyString().replace("\r\n", "\n") + "\n");
          });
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
   * A line for each file that is missing here, extra here, or holds other data, and for each
   * picture that has changed.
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
      } else if (file.endsWith("/" + PICTURES)) {
        comparePictures(file, fresh, differences);
      } else if (COMPARED.matcher(file).find()) {
        compareLines(file, fresh, differences);
      }
    }
    return differences;
  }

  private void comparePictures(String file, FigureFolder fresh, List<String> differences)
      throws IOException {
    ObjectMapper json = new ObjectMapper();
    JsonNode ours = json.readTree(root.resolve(file).toFile()).path("sha256");
    JsonNode theirs = json.readTree(fresh.root.resolve(file).toFile()).path("sha256");
    for (Map.Entry<String, JsonNode> picture : theirs.properties()) {
      if (!picture.getValue().equals(ours.get(picture.getKey()))) {
        String png = GalleryFiles.entryOf(picture.getKey()) + ".png";
        differences.add(file.replace(PICTURES, png) + " is not the picture that the run draws");
      }
    }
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
