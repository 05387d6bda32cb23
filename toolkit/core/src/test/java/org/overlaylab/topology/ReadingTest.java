package org.overlaylab.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.overlaylab.sim.Input;

class ReadingTest {
  @TempDir Path folder;

  private Topology read(String text) {
    return Samples.save(folder, text).build();
  }

  static Set<String> samples() {
    return Samples.BY_NAME.keySet();
  }

  @ParameterizedTest
  @MethodSource("samples")
  void eachFormatIsToldByItsContentHoweverItWasSaved(String name) {
    String text = Samples.text(name);
    Topology clean = read(text);
    assertThat(clean.size()).isEqualTo(4);
    assertThat(clean.delay(0, 1)).isCloseTo(5, within(1e-9));
    for (byte[] saved :
        List.of(
            ("\uFEFF" + text).getBytes(StandardCharsets.UTF_8),
            ("\uFEFF" + text).getBytes(StandardCharsets.UTF_16LE),
            text.getBytes(StandardCharsets.UTF_16),
            text.getBytes(StandardCharsets.UTF_16LE),
            text.getBytes(Charset.forName("windows-1252")),
            text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8),
            text.replace("\n", "\r").getBytes(StandardCharsets.UTF_8),
            ("\n" + text.replace("\n", " \n\n")).getBytes(StandardCharsets.UTF_8),
            Samples.gzip(text.strip().getBytes(StandardCharsets.UTF_8)))) {
      Topology messy = Samples.save(folder, saved).build();
      assertThat(Samples.delays(messy)).isEqualTo(Samples.delays(clean));
      assertThat(Samples.labels(messy)).isEqualTo(Samples.labels(clean));
    }
  }

  /** "/" stands for a line's end. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0;10;20,5;30/10;0;25;35/20,5;25;0;15/30;35;15;0",
        "0 10 20,5 30/10 0 25 35/20,5 25 0 15/30 35 15 0",
        "0,10,\"20,5\",30/10,0,25,35/\"20,5\",25,0,15/30,35,15,0",
        "sep=;/Pings in 2024;;;/;;;/0;10;20.5;30/# a comment/10;0;25;35/20.5;25;0;15/30;35;15;0/;;;",
        "RTT between our hosts/a b c d/0 10 20.5 30/10 0 25 35/20.5 25 0 15/30 35 15 0",
        "a b c d/a 0 10 20.5 30/b 10 0 25 35/c 20.5 25 0 15/d 30 35 15 0",
        "a 0 10 20.5 30/b 10 0 25 35/c 20.5 25 0 15/d 30 35 15 0",
        "4/a 0 10 20.5 30/b 10 0 25 35/c 20.5 25 0 15/d 30 35 15 0",
        "3,5,8,9/0,10,20.5,30/10,0,25,35/20.5,25,0,15/30,35,15,0",
        ",0,1,2,3/0,0,10,20.5,30/1,10,0,25,35/2,20.5,25,0,15/3,30,35,15,0",
        "id,3,5,8,9/3,0,10,20.5,30/5,10,0,25,35/8,20.5,25,0,15/9,30,35,15,0",
        "3 0 10 20.5 30/5 10 0 25 35/8 20.5 25 0 15/9 30 35 15 0",
        ",d,c,b,a/a,30,20.5,10,0/b,35,25,0,10/c,15,0,25,20.5/d,0,15,35,30",
        ",10,20.5,30/10,,25,35/20.5,25,,15/30,35,15,",
        ",10,20.5,30/10,0,25,35/20.5,25,0,15/30,35,15,0",
        ",,0,10,20.5,30/,,10,0,25,35/,,20.5,25,0,15/,,30,35,15,0",
        "0,10,NaN,30,/-,0,25,35,/20.5,-1,0,,/#N|A,35,15,0,",
        "0,10,20.5,30/,0,25,35/,,0,15/,,,0",
        ",a,b,c,d,Mean/a,0,10,20.5,30,15/b,10,0,25,35,17/c,20.5,25,0,15,15/d,30,35,15,0,20/Total,60.5,70,60.5,80,67",
        "0,0;10,0;20,5;30,0/10,0;0,0;25,0;35,0/20,5;25,0;0,0;15,0/30,0;35,0;15,0;0,0",
        ",a,b,c,d/a,2/b,10,3/c,20.5,25,1/d,30,35,15,2",
        "{\"a\":[0,10,20.5,30],\"b\":[10,0,25,35],\"c\":[20.5,25,0,15],\"d\":[30,35,15,0]}",
        ",,,/10,,,/20.5,25,,/30,35,15,",
        ",a,b,c,d/a,,,,/b,10,,,/c,20.5,25,,/d,30,35,15,",
        "0 10 20.5 30/0 0 25 35/0 0 0 15/0 0 0 0",
        "10/20.5 25/30 35 15",
        "4/a/b 10/c 20.5 25/d 30 35 15",
        "RTT,eu-1,eu-2,us-1,ap-1/EU-1,0,10,20.5,30/EU-2,10,0,25,35/US-1,20.5,25,0,15/AP-1,30,35,15,0",
        "# from Asia to Europe/0 10 20.5 30/10 0 25 35/20.5 25 0 15/30 35 15 0",
        "```csv/0,10,20.5,30/10,0,25,35/20.5,25,0,15/30,35,15,0/```",
        "site2,min,avg,max,site1/b,1,10,99,a/c,1,20.5,99,a/d,1,30,99,a/c,1,25,99,b/d,1,35,99,b/d,1,15,99,c",
        "x 10 20.5 30/10 x 25 35/20.5 25 x 15/30 35 15 x",
        ",w,x,y,z/w,X,10,20.5,30/x,10,X,25,35/y,20.5,25,X,15/z,30,35,15,X",
        "from,East-US,oslo,ROME,Riga./Oslo,30,0,10,20.5/Rome,35,10,0,25/Riga,15,20.5,25,0/east us,0,30,35,15",
        ",b,c,d/a,10,20.5,30/b,,25,35/c,25,,15",
        ",a,b,c/a,0,10,20.5/b,10,0,25/c,20.5,25,0/d,30,35,15",
        "host1,host2,host3,host4/0,10,20.5,30/10,0,25,35/20.5,25,0,15/30,35,15,0",
        "0 ms 10 ms 20.5 ms 30 ms/10 ms 0 ms 25 ms 35 ms/20.5 ms 25 ms 0 ms 15 ms/30 ms 35 ms 15 ms 0 ms",
        "0,10000us,20.5ms,0.03s/10ms,0,25ms,35ms/20.5ms,25ms,0,15ms/30ms,35ms,15ms,0",
        "site_a,site_b,pings_sent,avgRTT,rtt_sd/1,2,9,10,1/1,3,9,20.5,1/1,4,9,30,1/2,3,9,25,1/2,4,9,35,1/3,4,9,15,1",
        "{\"columns\":[\"d\",\"c\",\"b\",\"a\"],\"index\":[\"a\",\"b\",\"c\",\"d\"],"
            + "\"data\":[[30,20.5,10,0],[35,25,0,10],[15,0,25,20.5],[0,15,35,30]]}",
        "{\"unit\":\"s\",\"a\":{\"b\":0.01,\"c\":0.0205,\"d\":0.03},\"b\":{\"c\":0.025,\"d\":0.035},\"c\":{\"d\":0.015}}",
        "{\"a\":{\"b\":{\"n\":3,\"rtt\":10},\"c\":{\"rtt\":20.5},\"d\":{\"rtt\":30}},"
            + "\"b\":{\"c\":{\"rtt\":25},\"d\":{\"rtt\":35}},\"c\":{\"d\":{\"rtt\":15}}}",
        "a 0/b 10 0/c 20.5 25 0/d 30 35 15 0",
        "RTT (s),a,b,c,d/a,0,0.01,0.0205,0.03/b,0.01,0,0.025,0.035/c,0.0205,0.025,0,0.015/d,0.03,0.035,0.015,0",
        "time,dst,src,rtt/1,b,a,10/2,c,a,20.5/3,d,a,30/4,c,b,25/5,d,b,35/6,d,c,15/7,b,a,99",
        "[{\"from\":1,\"to\":2,\"rtt\":10},{\"from\":1,\"to\":3,\"rtt\":20.5},{\"from\":1,\"to\":4,\"rtt\":30},"
            + "{\"from\":2,\"to\":3,\"rtt\":25},{\"from\":2,\"to\":4,\"rtt\":35},{\"from\":3,\"to\":4,\"rtt\":15}]"
      })
  void everySpellingOfAMatrixGivesTheSameDelays(String rows) {
    assertThat(Samples.delays(read(rows.replace('/', '\n').replace('|', '/'))))
        .zipSatisfy(
            Samples.delays(read(Samples.text("square.tsv"))),
            (got, wanted) -> assertThat(got).isCloseTo(wanted, within(1e-9)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,2,5/2,7,1.5/7,9,3/9,1,12",
        "1;2;5/2;7;1,5/7;9;3/9;1;12",
        "1 2 5,0/2 7 1,5/7 9 3,0/9 1 12,0",
        "1, 2, 5/2, 7, 1.5/7, 9, 3/9, 1, 12",
        "1 2 5/2\t7\t1.5/7\t9\t3/9\t1\t12",
        "4 4/1 2 5/2 7 1.5/7 9 3/9 1 12",
        "Links from our lab/u v w/1 2 5 # fibre/2 7 1.5/% spare/7 9 3/9 1 12/1 2 8/7 7 1",
        "Site 1,Site 2,5/Site 2,\"Rome, Italy\",1.5/\"Rome, Italy\",Oslo,3/Oslo,Site 1,12",
        "source,target,cost,km/a,b,1,1000/b,c,1,300/c,d,1,600/d,a,1,2400",
        "1.0e+00 2.0e+00 5.0e+00/2 7.0 1.5/７ 9 ３/9 1 12",
        "K\u00F6ln b 5/b c 1.5/c d 3/d Ko\u0308ln 12",
        "a|b|5/b|c|1.5/c|d|3/d|a|12",
        "a b 5000 us/b c 1.5 ms/c d 0.003 s/d a 12 ms",
        "a b 10Mbps 5ms/b c 1Gbps 1.5ms/c d 1Gbps 3ms/d a 1Gbps 12ms",
        "from,to,delay,unit/a,b,5000,us/b,c,1.5,ms/c,d,3,ms/d,a,0.012,s",
        "# src dst bandwidth delay/1 2 100 5/2 7 100 1.5/7 9 100 3/9 1 100 12",
        ",src,dst,w/0,a,b,5/1,b,c,1.5/2,c,d,3/3,d,a,12",
        "4/1 2 5/2 3 1.5/3 4 3/4 1 12",
        "4 4 4/1 2 5/2 3 1.5/3 4 3/4 1 12",
        "1 2 5/2 7 1.5/7 9 3/9 1 12/1 7 Infinity",
        "+---+---+-----+/| u | v | lag |/+---+---+-----+/| a | b | 5 |/| b | c | 1.5 |/| c | d | 3 |/| d | a | 12 |/+---+---+-----+",
        "{\"from\":1,\"to\":2,\"delay\":5}/{\"from\":2,\"to\":3,\"delay\":1.5}/{\"from\":3,\"to\":4,\"delay\":3}/{\"from\":4,\"to\":1,\"delay\":12}",
        "{\"ok\":true,\"topology\":{\"edges\":[[1,2,5],[2,3,1.5],[3,4,3],[4,1,12]]}}"
      })
  void everySpellingOfAListGivesTheSameDelays(String rows) {
    assertThat(Samples.delays(read(rows.replace('/', '\n'))))
        .isEqualTo(Samples.delays(read(Samples.text("links.txt"))));
  }

  @Test
  void withoutAHeaderTheFirstTwoColumnsAreTheNodes() {
    assertThat(read("1.1 1.2 15\n1.2 2.1 11\n2.1 2.2 30\n2.2 1.1 12\n").delay(0, 1)).isEqualTo(15);
    assertThat(read("node1 node2\nnode2 node3\n").linkCount()).isEqualTo(2);
    assertThat(read("site_a,site_b\nOslo,Rome\nRome,Riga\n").linkCount()).isEqualTo(2);
    String delayFirst = "15 1 2\n11 2 7\n30 7 9\n12 9 1\n";
    assertThatThrownBy(() -> read(delayFirst)).hasMessageContaining("under a header");
    assertThat(read("delay from to\n" + delayFirst).delay(0, 1)).isEqualTo(15);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rome", "Rome.", "Ｒｏｍｅ"})
  void namesThatLookAlikeAreAskedAbout(String slip) {
    TopologySource source = Samples.save(folder, "Oslo,Rome,5\n" + slip + ",Riga,7\n");
    assertThatThrownBy(source::build).hasMessageContaining("line 2: \"Rome\" and \"" + slip);
    assertThat(source.layout(TableLayout.LINKS).build().size()).isEqualTo(4);
  }

  @Test
  void p2psimsFilesMeanWhatTheyMeanToP2psim() {
    String body = " 2\n\nnode 1 mit.edu\nnode 2\n1,2 40\n";
    Topology symmetric = read("topology E2EGraph" + body);
    assertThat(symmetric.rtt(0, 1)).isEqualTo(80);
    assertThat(Samples.labels(symmetric)).containsExactly("mit.edu", "2");

    assertThat(Samples.delays(read("topology E2EAsymGraph" + body + "2,1 60\n")))
        .containsExactly(0.0, 20.0, 30.0, 0.0);
    TopologySource micros = Samples.save(folder, "topology E2EGraph" + body.replace("40", "40000"));
    assertThatThrownBy(micros::build).hasMessageContaining("MICROSECONDS");
    assertThat(micros.unit(DelayUnit.MICROSECONDS).roundTrip().build().rtt(0, 1)).isEqualTo(40);
  }

  @Test
  void legacyEncodingsAreNotedAndCanBeNamed() {
    Topology chinese =
        Samples.save(folder, "北京,上海,5\n上海,广州,7\n".getBytes(Charset.forName("GB18030"))).build();
    assertThat(Samples.labels(chinese)).containsExactly("北京", "上海", "广州");
    assertThat(chinese.notes()).anyMatch(note -> note.contains("GB18030"));
    byte[] russian =
        "Москва,Омск,5\nОмск,Новосибирск,7\nНовосибирск,Красноярск,4\n"
            .getBytes(Charset.forName("windows-1251"));
    assertThat(Samples.save(folder, russian).build().label(1)).isEqualTo("Омск");
    assertThat(read("the station,Köln,5\n").label(1)).isEqualTo("Köln");
    TopologySource polish =
        Samples.save(folder, "Łódź,Kraków,5\n".getBytes(Charset.forName("windows-1250")));
    assertThat(polish.encoding("windows-1250").build().label(0)).isEqualTo("Łódź");
    assertThatThrownBy(() -> polish.encoding("klingon")).hasMessageContaining("Unknown encoding");
  }

  @Test
  void coordinatesGiveDelaysAndEveryRepairIsNoted() {
    Topology net =
        read(
            """
            graph [ node [ id 0 Latitude 0 Longitude 0 ] node [ id 1 Latitude 90 Longitude 0 ] node [ id 2 ]
              node [ id 3 ] edge [ source 0 target 1 ] edge [ source 1 target 0 ] edge [ source 1 target 2 ] ]
            """);
    double quarterMeridianKm = 10_007.56;
    assertThat(net.delay(0, 1)).isCloseTo(quarterMeridianKm / 200, within(0.001));
    assertThat(net.delay(1, 2)).isEqualTo(net.delay(0, 1));
    assertThat(net.position(1)).contains(new Position(0, 90, true));
    assertThat(String.join("\n", net.notes()))
        .contains("great-circle", "the median", "merged", "2 components");
  }

  @Test
  void optionsOverrideWhatWouldBeAssumed() {
    TopologySource triangle = Samples.save(folder, "a b 10\nb c 20\na c 50\n");
    assertThat(triangle.build().delay(0, 2)).isEqualTo(30);
    assertThat(triangle.roundTrip().build().delay(0, 2)).isEqualTo(15);
    assertThat(triangle.layout(TableLayout.PAIRS).build().delay(0, 2)).isEqualTo(25);
    assertThat(
            Samples.save(folder, Samples.text("net.gml")).delayFrom("Weight").build().delay(0, 1))
        .isEqualTo(70);
    assertThat(
            Samples.save(folder, "from,to,min,max\na,b,3,9\n").delayFrom("max").build().delay(0, 1))
        .isEqualTo(9);
    assertThat(
            Samples.save(folder, "0 90000\n90000 0\n")
                .unit(DelayUnit.MICROSECONDS)
                .build()
                .rtt(0, 1))
        .isEqualTo(90);
  }

  @Test
  void relationsAreNotDelaysAndNamesGiveTiers() {
    assertThat(read("# as|as|relation\n1|20|-1|bgp\n20|300|0|mlp\n").delay(0, 2)).isEqualTo(2);
    Topology net = read(Samples.text("rocketfuel.intra"));
    assertThat(IntStream.range(0, 4).map(node -> net.domain(Tier.METRO, node)))
        .containsExactly(0, 0, 1, 1);
    assertThat(read("id,x,y,height\na,0,0,1\nb,3,4,2\n").rtt(0, 1)).isEqualTo(8);
  }

  @Test
  void aChangedFileIsReadAgainAndHasAnotherDigest() {
    Topology before = read("a b 5\n");
    Topology after = read("a b 6\n");
    assertThat(after.delay(0, 1)).isEqualTo(6);
    assertThat(after.toString())
        .isEqualTo(before.toString())
        .startsWith("Topologies.read(\"")
        .endsWith("\").build()");
    assertThat(before.inputs())
        .extracting(Input::digest)
        .containsExactly(DigestUtils.sha256Hex("a b 5\n"));
  }
}
