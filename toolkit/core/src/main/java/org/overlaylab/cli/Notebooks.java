package org.overlaylab.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.overlaylab.notebook.internal.SavedCell;

/** A folder of notebooks. */
record Notebooks(Path folder) {
  private static final String EXTENSION = ".ipynb";
  private static final List<String> FIRST =
      List.of("tour", "ddl", "dechord", "vns", "locality", "mrbd");

  /** The order for reading: the tour, the papers, then the rest by name. */
  static final Comparator<String> ORDER =
      Comparator.<String>comparingInt(
              name -> FIRST.contains(name) ? FIRST.indexOf(name) : FIRST.size())
          .thenComparing(Comparator.naturalOrder());

  Path file(String name) {
    return folder.resolve(name + EXTENSION);
  }

  /** The named notebooks in order, or all if none is named. */
  List<String> select(List<String> names) throws IOException {
    List<String> all;
    try (Stream<Path> files = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
      all =
          files
              .map(file -> file.getFileName().toString())
              .filter(name -> name.endsWith(EXTENSION) && !name.startsWith("."))
              .map(name -> name.substring(0, name.length() - EXTENSION.length()))
              .sorted(ORDER)
              .toList();
    }
    if (all.isEmpty()) {
      throw new Failure("There are no notebooks in " + folder + ".");
    }
    for (String name : names) {
      if (!all.contains(name)) {
        throw new Failure("No notebook \"" + name + "\". There are: " + String.join(", ", all));
      }
    }
    return all.stream().filter(name -> names.isEmpty() || names.contains(name)).toList();
  }

  List<SavedCell> cells(String name) {
    return SavedCell.allIn(file(name));
  }

  /** The heading with which a notebook opens, as Markdown, or else its name. */
  String title(String name) {
    try {
      String first = cells(name).stream().map(SavedCell::source).findFirst().orElse("");
      return first.startsWith("# ") ? first.lines().toList().get(0).substring(2).strip() : name;
    } catch (UncheckedIOException missingOrDamaged) {
      return name;
    }
  }
}
