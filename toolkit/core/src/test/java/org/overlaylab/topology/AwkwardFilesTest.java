package org.overlaylab.topology;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.overlaylab.overlay.Churn;
import org.overlaylab.sim.Rng;
import org.overlaylab.topology.internal.Network;

/** One small file of each kind that is easily misread, with its right values in a table. */
class AwkwardFilesTest {
  /** The files that are refused, each with the cause that its message must name. */
  private static final Map<String, String> REFUSED =
      Map.ofEntries(
          entry("arrow-links.txt", "\"<---->\" is not like a node's name"),
          entry("channels.json", "nothing is named as a delay"),
          entry("counts-switches-links.txt", "pass a table in"),
          entry("crawl-rows.json", "no header names two columns of nodes"),
          entry("emulator-links.xml", "it is XML, but not GraphML"),
          entry("links-with-other-numbers.csv", "the meaning of \"balance\", \"fee\" is not known"),
          entry("pair-keys.json", "it is JSON, but"),
          entry("pair-keys-with-units.json", "it is JSON, but"),
          entry("producers.yaml", "it is not a table"),
          entry("row-objects.json", "it is JSON, but"),
          entry("unit-ms-vs-option.gml", "Remove .unit"),
          entry("unnamed-delay.graphml", "the meaning of \"PD\" is not known"));

  private static Topology input(String name) {
    return Topologies.read(Samples.resource("inputs/" + name)).build();
  }

  @Test
  void aDiagonalIsTheDelayWithinAPlace() {
    Topology net = input("regions-with-diagonal.json");
    assertThat(List.of(net.localDelay(0), net.localDelay(1), net.delay(0, 0)))
        .containsExactly(20.0, 4.0, 0.0);
  }

  @Test
  void lossesOnLinksAddUpAlongARoute() {
    Topology net = input("loss-on-links.gml");
    assertThat(net.loss(1, 0)).isCloseTo(0.2, within(1e-12));
    assertThat(net.loss(0, 2)).isCloseTo(1 - 0.8 * 0.8, within(1e-12));
    Topology wide = Topologies.attachHosts(net).hosts(1).build();
    assertThat(wide.loss(0, 2)).isEqualTo(net.loss(0, 2));
  }

  @Test
  void moneyIsNoBandwidthAndAKindNoLabel() {
    assertThat(Network.bandwidthsOf(input("capacity-is-money.csv")).link(0, 1)).isNaN();
    assertThat(Samples.labels(input("kind-taken-as-name.csv"))).containsExactly("0", "1", "2");
  }

  @Test
  void townsOfOneNameAreTwoMetros() {
    Topology net = input("same-city-name.csv");
    assertThat(IntStream.range(0, 4).map(node -> net.domain(Tier.METRO, node)))
        .containsExactly(0, 0, 1, 2);
  }

  @TestFactory
  Stream<DynamicTest> eachFileGivesItsExpectedValues() throws IOException {
    return Files.readAllLines(Samples.resource("inputs/expected.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .map(row -> DynamicTest.dynamicTest(row[0], () -> check(row)));
  }

  private static void check(String[] row) {
    TopologySource source =
        Samples.with(Topologies.read(Samples.resource("inputs/" + row[0])), row[1]);
    if (REFUSED.containsKey(row[0])) {
      assertThat(row[7]).as("a refusal is enough").isEqualTo("yes");
      assertThatThrownBy(source::build).hasMessageContaining(REFUSED.get(row[0]));
      return;
    }
    Topology net = source.build();
    assertThat(net.size()).isEqualTo(Integer.parseInt(row[2]));
    if (!row[3].equals("-")) {
      assertThat(net.linkCount()).isEqualTo(Integer.parseInt(row[3]));
    } else if (!row[0].startsWith("direct")) {
      assertThat(net.hasPaths()).isFalse();
    }
    assertThat(net.rtt(node(net, row[4]), node(net, row[5])))
        .isCloseTo(Double.parseDouble(row[6]), within(0.001));
  }

  /** REPETITA's links name their nodes by number, and so does the table. */
  private static int node(Topology net, String name) {
    List<String> labels = Samples.labels(net);
    return labels.contains(name) ? labels.indexOf(name) : Integer.parseInt(name);
  }

  @ParameterizedTest
  @CsvSource({
    "churn-availability.avt, churn-availability-right.txt",
    "churn-day-serials.csv, churn-day-serials-right.csv",
    "churn-events.txt, churn-events-right.txt",
    "churn-name-case.csv, churn-name-case-right.csv",
    "churn-unix-times.txt, churn-unix-times-right.txt"
  })
  void aTraceGivesWhatItsPlainTwinGives(String awkward, String plain) {
    Churn one = Churn.trace(Samples.resource("inputs/" + awkward));
    Churn other = Churn.trace(Samples.resource("inputs/" + plain));
    Rng unused = Rng.of(1, "test");
    for (int peer = 0; peer < 6; peer++) {
      assertThat(one.changes(peer, 1e9, unused)).isEqualTo(other.changes(peer, 1e9, unused));
    }
  }
}
