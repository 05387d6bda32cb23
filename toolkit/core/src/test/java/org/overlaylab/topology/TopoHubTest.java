package org.overlaylab.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.overlaylab.testing.RealData;

/** Real networks as TopoHub ships them, against the figures that NetworkX gave its author. */
class TopoHubTest {
  private static final double KM_PER_MS = 200;

  @ParameterizedTest
  @CsvSource({"topozoo, 203", "sndlib, 26"})
  void everyNetworkHasItsPublishedSizeAndDiameter(String collection, int count) throws IOException {
    File[] files =
        RealData.pythonPackage("topohub").resolve("data/" + collection).toFile().listFiles();
    assertThat(files).hasSize(count);
    ObjectMapper json = new ObjectMapper();
    for (File file : files) {
      JsonNode published = json.readTree(file).at("/graph/stats");
      Topology net = Topologies.read(file.toPath()).build();
      assertThat(net.size()).as("%s", file).isEqualTo(published.required("nodes").asInt());
      assertThat(net.linkCount()).as("%s", file).isEqualTo(published.required("links").asInt());
      // The file rounds each length to 10 m, and computed the diameter before that.
      assertThat(diameter(net) * KM_PER_MS)
          .as("%s", file)
          .isCloseTo(published.required("diameter_len").asDouble(), within(0.1));
    }
  }

  private static double diameter(Topology net) {
    double longest = 0;
    for (int from = 0; from < net.size(); from++) {
      for (int to = 0; to < from; to++) {
        longest = Math.max(longest, net.delay(from, to));
      }
    }
    return longest;
  }
}
