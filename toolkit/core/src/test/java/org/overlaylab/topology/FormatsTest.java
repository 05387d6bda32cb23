package org.overlaylab.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.overlaylab.topology.internal.Bandwidths;
import org.overlaylab.topology.internal.Network;

/** What single formats mean, beyond the one delay that {@link ReadingTest} checks in each. */
class FormatsTest {
  @TempDir Path folder;

  private Topology sample(String name) {
    return Samples.save(folder, Samples.text(name)).build();
  }

  @ParameterizedTest
  @CsvSource({
    "mini-ndn.conf, 100",
    "ndnsim.txt, 10",
    "repetita.graph, 2500",
    "sndlib.xml, 155",
    "routers.brite, 10"
  })
  void linksKeepTheirBandwidths(String name, double mbps) {
    Bandwidths kept = Network.bandwidthsOf(sample(name));
    assertThat(kept.link(1, 0)).isCloseTo(mbps, within(1e-9));
    assertThat(kept.link(0, 2)).isNaN();
  }

  @Test
  void shadowsHostsKeepTheirBandwidthsAndLocalDelays() {
    Topology net = sample("shadow.gml");
    Bandwidths kept = Network.bandwidthsOf(net);
    assertThat(List.of(kept.up(0), kept.up(1), kept.down(0)))
        .containsExactly(10.0, 1.048576, 1000.0);
    assertThat(kept.up(2)).isNaN();
    assertThat(net.localDelay(0)).isEqualTo(0.25);
    assertThat(net.delay(0, 3)).isEqualTo(1007);
  }

  @Test
  void inShadowsCompleteGraphsTrafficTakesNoDetour() throws IOException {
    String graph =
        Files.readString(Samples.resource("inputs/complete-graph-measured.graphml"))
            .replace(
                "<node id=\"A\"/>", "<node id=\"A\"><data key=\"bandwidthup\">1000</data></node>");
    for (String text :
        List.of(graph, "<shadow><topology><![CDATA[" + graph + "]]></topology></shadow>")) {
      TopologySource source = Samples.save(folder, text);
      assertThat(source.build().delay(0, 2)).isEqualTo(50);
      assertThat(Network.bandwidthsOf(source.build()).up(0)).isCloseTo(8.192, within(1e-9));
      assertThat(source.routing(Routing.LEAST_DELAY).build().delay(0, 2)).isEqualTo(42);
    }
  }

  @Test
  void nodesKeepWhatTheirFormatSaysOfThem() {
    assertThat(Samples.labels(sample("pajek.net"))).containsExactly("New York", "Köln", "3", "4");
    assertThat(Samples.save(folder, "*Vertices 3 1\n*Matrix\n5 7\n").build().delay(1, 2))
        .isEqualTo(12);
    assertThat(sample("mini-ndn.conf").hosts()).containsExactly(0, 1, 2);
    assertThat(sample("repetita.graph").position(3)).contains(new Position(-74, 40.7, true));
    assertThat(sample("ndnsim.txt").position(1)).contains(new Position(2, 1, false));
    Topology map =
        Samples.save(
                folder,
                "-7  =192.0.2.1 r1\n1 @Perth,+WA + bb\t(1) &1 -> <2> {-7} =a.example r0\n2 @Hobart,+TAS\t(1) -> <1>  =b.example! r0\n")
            .build();
    assertThat(map.path(0, 2)).containsExactly(0, 1, 2);
    assertThat(List.of(map.domain(Tier.METRO, 1), map.domain(Tier.METRO, 2))).containsExactly(0, 1);
  }

  @Test
  void aLabelThatIsMostlyBandwidthsIsNoNumberOfUnknownMeaning() {
    String text =
        "graph { a -- b [note=leased]; b -- c [note=\"1 Gbps\"]; c -- d [note=\"2 Gbps\"] }";
    assertThat(Samples.save(folder, text).build().linkCount()).isEqualTo(3);
  }

  @Test
  void pixelsAreNoPlacesOnEarth() throws IOException {
    Topology net =
        Samples.save(
                folder,
                Files.readString(Samples.resource("inputs/sndlib.txt")).replace("12.0", "312.0"))
            .build();
    assertThat(net.delay(0, 2)).isEqualTo(2);
    assertThat(net.notes().toString()).contains("1 ms for every link", "not places on Earth");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id;City;Longitude (deg);Latitude (deg)\n7;Quito;0;0\n8;Nowhere;;\n9;Pole;12,5;90\n",
        "{\"servers\": [{\"name\": \"Quito\", \"lat\": 0, \"lng\": 0}, {\"name\": \"Pole\", \"location\": {\"lat\": 90, \"lng\": 0}}]}"
      })
  void placesAreAQuarterMeridianApart(String text) {
    Topology net = Samples.save(folder, text).build();
    assertThat(Samples.labels(net)).containsExactly("Quito", "Pole");
    assertThat(net.delay(0, 1)).isCloseTo(10_007.56 / 200, within(0.001));
  }

  @Test
  void aWideMarkdownTableMayComeInParts() {
    Topology net =
        Samples.save(
                folder,
                """
                | Source | a | b |
                |---|---|---|
                | a | | 10 |
                | c | 20.5 | 25 |
                | d | 30 | 35 |

                ### More regions

                | Source | d | c |
                |---|---|---|
                | c | 15 | |
                | b | 35 | 25 |
                """)
            .build();
    assertThat(Samples.labels(net)).containsExactly("a", "c", "d", "b");
    assertThat(List.of(net.rtt(0, 3), net.rtt(1, 2), net.rtt(3, 2)))
        .containsExactly(10.0, 15.0, 35.0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"xz", "bzip2"})
  void packedFilesAreUnpackedUnlessCutShort(String packer) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        new CompressorStreamFactory().createCompressorOutputStream(packer, packed)) {
      out.write(Samples.text("links.txt").getBytes(StandardCharsets.UTF_8));
    }
    assertThat(Samples.save(folder, packed.toByteArray()).build().delay(0, 1)).isEqualTo(5);
    assertThatThrownBy(Samples.save(folder, Arrays.copyOf(packed.toByteArray(), 30))::build)
        .hasMessageContaining("cut short");
  }

  /** "/" stands for a line's end. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "timeout 30/retries 30/nodes 30",
        "name: lab/size: big/owner: lab",
        "width = 30/height = 40/depth = 5",
        "Dear reader/good morning/best wishes",
        "p sp 3 2/a 1 2 12/a 2 3 30",
        "DL n=4/format = nodelist1/data:/1 2 3/2 3 4/3 1 4",
        "A knows B/B knows C/C knows A",
        "p edge 3 2/e 1 2/e 2 3",
        "NAME: towns/NODE_COORD_SECTION/1 565 575/2 25 185/3 345 750/4 945 685",
        "name,age,height/Ann,31,170/Bob,31,180/Eve,45,165",
        "name,age,height,weight,shoe/Ann,31,170,60,38/Bob,31,180,80,44/Eve,45,165,55,37/Ida,9,130,30,33",
        "4 4/2 3/1 3 4/1 2/2",
        "1 0.52/2 0.61/3 0.48/4 0.77",
        "set a [node]/set b [node]/set c [node]",
        "{\"server\": {\"port\": 80}, \"client\": {\"retries\": 3}, \"disk\": {\"size\": 9}}",
        "{\"name\": \"lab\", \"version\": 3}",
        "<platform><host id=\"a\"></host></platform>"
      })
  void textInAnUnknownFormatIsRefused(String text) {
    assertThatThrownBy(
            Samples.save(folder, text.replace("</", "<|").replace('/', '\n').replace('|', '/'))
                ::build)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("network.DAT");
  }
}
