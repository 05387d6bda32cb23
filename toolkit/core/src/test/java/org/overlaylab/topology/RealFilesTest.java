package org.overlaylab.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.overlaylab.testing.RealData;
import org.overlaylab.topology.internal.Network;
import tech.tablesaw.api.Table;

class RealFilesTest {
  @TestFactory
  Stream<DynamicTest> everyFileAgreesWithItsIndependentCounts() throws IOException {
    return Files.readAllLines(RealData.file("files.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .map(row -> DynamicTest.dynamicTest(row[0], () -> check(row)));
  }

  private static void check(String[] row) {
    TopologySource source = Topologies.read(RealData.file(row[0]));
    if (row[1].isEmpty()) {
      assertThatThrownBy(source::build).hasMessageContaining(".alt");
      return;
    }
    if (row[0].contains("Seattle")) {
      assertThatThrownBy(source::build).hasMessageContaining(".unit(DelayUnit.SECONDS)");
      source = source.unit(DelayUnit.SECONDS);
    }
    Topology net = source.build();
    assertThat(net.size()).isEqualTo(Integer.parseInt(row[1]));
    if (!row[2].isEmpty()) {
      assertThat(net.linkCount()).isEqualTo(Integer.parseInt(row[2]));
      assertThat(Network.linksOf(net).components().count()).isEqualTo(Integer.parseInt(row[3]));
      assertThat(net.delay(net.hosts()[0], net.hosts()[1])).isPositive().isFinite();
      return;
    }
    if (row[0].contains("king128") || row[0].endsWith(".syscoord")) {
      // The table has the values as stored, which p2psim and SimGrid take as one-way.
      Topology halved = source.roundTrip().build();
      assertThat(net.delay(0, 1)).isEqualTo(halved.rtt(0, 1));
      net = halved;
    }
    checkPairs(net, row);
  }

  private static void checkPairs(Topology net, String[] row) {
    // The table's figures leave out the gaps, which the reader fills.
    double missing = row[6].isEmpty() ? 0 : Double.parseDouble(row[6]);
    boolean symmetric = row[0].endsWith(".syscoord");
    double[] stored =
        IntStream.range(0, net.size() * net.size())
            .filter(pair -> !symmetric || pair / net.size() < pair % net.size())
            .mapToDouble(pair -> 2 * net.delay(pair / net.size(), pair % net.size()))
            .filter(value -> value > 0)
            .sorted()
            .toArray();
    Table summary = net.summary();
    assertThat(summary.doubleColumn("mean_rtt_ms").get(0))
        .isCloseTo(Double.parseDouble(row[4]), withinPercentage(0.01 + missing));
    assertThat((stored[stored.length / 2 - 1] + stored[stored.length / 2]) / 2)
        .isCloseTo(Double.parseDouble(row[5]), withinPercentage(0.01 + 1.1 * missing));
    assertThat(summary.intColumn("components").get(0)).isEqualTo(1);
    if (!row[7].isEmpty()) {
      assertThat(summary.doubleColumn("triangle_violation_pct").get(0))
          .isCloseTo(Double.parseDouble(row[7]), within(0.1 + missing / 10));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ts100-0", "ts600-0"})
  void eccentricitiesMatchGtItmsOwn(String name) throws IOException {
    Map<String, Double> expected =
        Files.readAllLines(RealData.file("gt-itm/" + name + "-ev")).stream()
            .skip(1)
            .map(line -> line.split(" ", -1))
            .collect(Collectors.toMap(words -> words[0], words -> Double.valueOf(words[1])));
    TopologySource source = Topologies.read(RealData.file("gt-itm/" + name + ".alt"));
    Topology byLength = source.build();
    Topology byHops = source.routing(Routing.HOP_COUNT).build();
    int size = byHops.size();
    var hops =
        IntStream.range(0, size)
            .map(
                to ->
                    IntStream.range(0, size)
                        .map(from -> byHops.pathLength(from, to))
                        .max()
                        .orElseThrow())
            .summaryStatistics();
    var length =
        IntStream.range(0, size)
            .mapToDouble(
                to ->
                    IntStream.range(0, size)
                        .mapToDouble(from -> byLength.delay(from, to))
                        .max()
                        .orElseThrow())
            .summaryStatistics();
    assertThat((double) hops.getMax()).isEqualTo(expected.get("diam-hh"));
    assertThat(hops.getAverage()).isCloseTo(expected.get("avgdepth-hh"), within(0.0005));
    assertThat(length.getMax()).isEqualTo(expected.get("diam-ll"));
    assertThat(length.getAverage()).isCloseTo(expected.get("avgdepth-ll"), within(0.0005));
  }

  @ParameterizedTest
  @CsvSource({"gt-itm/ts600-0.alt, 576, 72, 24, 3", "brite/fnss-topdown.brite, 1500, 1500, 30, 1"})
  void tiersAreTheDomainsThatTheFileNames(
      String file, int hosts, int metros, int provinces, int backbones) {
    Topology net = Topologies.read(RealData.file(file)).build();
    assertThat(net.hosts()).hasSize(hosts);
    assertThat(
            Stream.of(Tier.values())
                .map(
                    tier ->
                        (int)
                            Arrays.stream(net.hosts())
                                .map(host -> net.domain(tier, host))
                                .distinct()
                                .count()))
        .containsExactly(metros, provinces, backbones);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Cernet", "Geant2012", "Ntt", "Pern", "Interoute"})
  void theZoosTwoFormatsGiveOneNetwork(String name) {
    Topology xml =
        Topologies.read(RealData.file("topology-zoo/graphml/" + name + ".graphml")).build();
    Topology gml = Topologies.read(RealData.file("topology-zoo/gml/" + name + ".gml")).build();
    for (int node = 0; node < xml.size(); node++) {
      assertThat(gml.label(node)).isEqualTo(xml.label(node));
      assertThat(gml.delay(0, node)).isCloseTo(xml.delay(0, node), within(1e-9));
    }
  }
}
