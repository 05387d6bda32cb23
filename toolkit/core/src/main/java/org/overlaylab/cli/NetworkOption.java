package org.overlaylab.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.overlaylab.dataset.Datasets;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.topology.Topologies;

/** What {@code figures --network} names: a file, or else a data set. */
record NetworkOption(String name) {
  private static final Pattern DECLARES_NET = Pattern.compile("(?m)^(Topology|var) net\\s*=");

  /** The named notebooks, which must all take a network; if none is named, all that do. */
  static List<String> takers(Notebooks notebooks, List<String> names) throws IOException {
    List<String> takers =
        notebooks.select(names).stream().filter(name -> takes(notebooks, name)).toList();
    List<String> others = names.stream().filter(name -> !takers.contains(name)).toList();
    if (takers.isEmpty() || !others.isEmpty()) {
      throw new Failure(
          "--network needs a cell with the tag \"parameters\" that declares Topology net. There is none in "
              + (others.isEmpty() ? "any notebook" : String.join(", ", others))
              + ".");
    }
    return takers;
  }

  private static boolean takes(Notebooks notebooks, String name) {
    return notebooks.cells(name).stream()
        .filter(cell -> cell.tags().contains("parameters"))
        .anyMatch(cell -> DECLARES_NET.matcher(cell.source()).find());
  }

  /** The cell that sets {@code net}. The network is read here first, so a bad one fails at once. */
  String cell() {
    return "// Set by --network. The text of this notebook still describes its own network.\nnet = "
        + java();
  }

  private String java() {
    Path file = Path.of(name).toAbsolutePath().normalize();
    if (Files.exists(file)) {
      try {
        Topologies.read(file).build();
      } catch (IllegalArgumentException e) {
        throw new Failure(
            e.getMessage()
                + "\n--network reads a file with no options. To give some, set net in the notebook's first cell.");
      }
      return "Topologies" + JavaSource.call("read", file.toString()) + ".build()";
    } else if (!Datasets.list().stringColumn("name").contains(name)) {
      throw new Failure(
          "There is no file %s, and no data set \"%s\" in datasets/catalogue.tsv."
              .formatted(file, name));
    }
    Datasets.load(name);
    String folder = System.getenv().getOrDefault("OVERLAYLAB_DATA", "");
    // The kernel works in another folder, from which a relative path would lead elsewhere.
    return "Datasets"
        + (folder.isBlank()
            ? JavaSource.call("load", name)
            : JavaSource.call("load", name, Path.of(folder).toAbsolutePath()));
  }
}
