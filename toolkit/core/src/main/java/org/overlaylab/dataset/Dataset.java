package org.overlaylab.dataset;

import java.net.URI;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.overlaylab.topology.DelayUnit;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.TopologySource;

/**
 * One row of the catalogue.
 *
 * @param path the file's place in its GitHub repository
 * @param values "rtt" or "one-way" where the file does not say which it holds; else empty
 */
record Dataset(
    String name,
    String about,
    int nodes,
    String unit,
    String values,
    String licence,
    String citation,
    String repository,
    String commit,
    String path,
    long bytes,
    String sha256) {
  private static final String CATALOGUE = "catalogue.tsv";
  private static final String VERSION_LINE = "# overlaylab catalogue 1";

  static List<Dataset> all() {
    URL file = Dataset.class.getResource(CATALOGUE);
    List<String> lines =
        Uncheck.get(() -> IOUtils.toString(file, StandardCharsets.UTF_8)).lines().toList();
    if (!lines.get(0).equals(VERSION_LINE)) {
      throw new IllegalStateException(CATALOGUE + " must start with " + VERSION_LINE);
    }
    return lines.stream().skip(2).map(line -> of(line.split("\t", -1))).toList();
  }

  private static Dataset of(String[] cells) {
    return new Dataset(
        cells[0],
        cells[1],
        Integer.parseInt(cells[2]),
        cells[3],
        cells[4],
        cells[5],
        cells[6],
        cells[7],
        cells[8],
        cells[9],
        Long.parseLong(cells[10]),
        cells[11]);
  }

  static Dataset named(String name) {
    for (Dataset dataset : all()) {
      if (dataset.name.equalsIgnoreCase(name)) {
        return dataset;
      }
    }
    String known = all().stream().map(Dataset::name).collect(Collectors.joining(", "));
    throw new IllegalArgumentException("No data set \"" + name + "\". The catalogue has: " + known);
  }

  String fileName() {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  URI address(URI server) {
    return server.resolve(repository + "/" + commit + "/" + path);
  }

  /** A copy of the file, read in the catalogue's unit. */
  TopologySource read(Path file) {
    TopologySource source = Topologies.read(file);
    if (values.isEmpty()) {
      return source;
    }
    return source
        .unit(unit.equals("s") ? DelayUnit.SECONDS : DelayUnit.MILLISECONDS)
        .roundTrip(values.equals("rtt"));
  }
}
