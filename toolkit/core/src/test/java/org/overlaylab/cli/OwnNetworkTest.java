package org.overlaylab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.overlaylab.notebook.internal.Captions;
import org.overlaylab.notebook.internal.SavedCell;

/** One edit of a paper's first cell changes every figure that simulates a network. */
class OwnNetworkTest {
  private static final String FIGURES = "overlaylab.figures";
  private static final Pattern ON_A_NETWORK = Pattern.compile("\\bnet\\b|\\.on\\(|Topologies\\.");

  /** A diagram, and the runs on moving radios, which are the subject of their figure. */
  private static final Set<String> OF_THEIR_OWN = Set.of("locality/fig1", "mrbd/mobility");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ddl |",
        "dechord |",
        "vns |",
        "locality | mostPeers = 100; seconds = 20;",
        "mrbd |"
      })
  void everySimulatedFigureChangesWithTheNetwork(String paper, String smaller) throws IOException {
    String sizes = "seeds = 1;" + (smaller == null ? "" : smaller);
    Map<String, String> one = figures(paper, 3, sizes);
    Map<String, String> other = figures(paper, 6, sizes);
    assertThat(one).isNotEmpty().containsOnlyKeys(other.keySet());
    one.forEach((entry, data) -> assertThat(data).as(entry).isNotEqualTo(other.get(entry)));
  }

  /** Each figure's data, on a small network that has the paths and tiers that some papers need. */
  private Map<String, String> figures(String paper, int provinces, String sizes)
      throws IOException {
    Path root = folder.resolve("on" + provinces);
    System.setProperty(FIGURES, root.toString());
    try (Script script = new Script(paper)) {
      for (SavedCell cell : new Notebooks(Home.find().notebooks()).cells(paper)) {
        if (cell.isCode() && ON_A_NETWORK.matcher(cell.source()).find()) {
          script.run(cell.source());
        }
        if (cell.tags().contains("parameters")) {
          script.run(
              "net = Topologies.threeTier().provinces(%d).metros(%d).build(); %s"
                  .formatted(provinces, 12 * provinces, sizes));
        }
      }
    } finally {
      System.clearProperty(FIGURES);
    }
    Map<String, String> data = new TreeMap<>();
    for (String entry : Captions.read(root.resolve(paper)).keySet()) {
      data.put(paper + "/" + entry, Files.readString(root.resolve(paper).resolve(entry + ".csv")));
    }
    data.keySet().removeAll(OF_THEIR_OWN);
    return data;
  }
}
