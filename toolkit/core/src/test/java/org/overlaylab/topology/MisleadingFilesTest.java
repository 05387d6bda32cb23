package org.overlaylab.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that give believable but wrong delays if one clue is missed. "¶" ends a line. */
class MisleadingFilesTest {
  private static final String MATRIX = ",a,b,c¶a,0,200,400¶b,200,0,500¶c,400,500,0";
  private static final String MESH =
      "a,b,10,9¶a,c,10,9¶a,d,10,9¶b,c,10,9¶b,d,10,9¶c,d,10,9¶a,e,10,9¶b,e,10,9¶c,e,10,9¶d,e,10,9";

  @TempDir Path folder;

  private Topology read(String text, String calls) {
    String whole = text.replace("MATRIX", MATRIX).replace("MESH", MESH).replace('¶', '\n');
    return Samples.with(Samples.save(folder, whole), calls).build();
  }

  private static void assertFirstToLast(Topology net, double rtt) {
    assertThat(net.rtt(0, net.size() - 1)).isCloseTo(rtt, within(0.001));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        ",3,1,2¶1,40,0,20¶2,50,20,0¶3,0,40,50 ~ 40",
        ",3.0,1.0,2.0¶1,40,0,20¶2,50,20,0¶3,0,40,50 ~ 40",
        ",307,101,205¶101,40,0,20¶205,50,20,0¶307,0,40,50 ~ 40",
        "src,dst,pings,min,avg,max¶a,b,100,19,20,21 ~ 20",
        "src,dst,lost,min,avg,max¶a,b,0,19,20,21 ~ 20",
        "src,dst,pings_ms¶a,b,20 ~ 20",
        "src,dst,rtt_min,rtt_avg,rtt_max¶a,b,19,20,21 ~ 20",
        "src,dst,rtt,loss_pct,success¶a,b,20,0,true¶a,b,0.1,100,false ~ 20",
        "src,dst,rtt,status¶a,b,10,ok¶a,c,1000,timeout¶b,c,25,ok ~ 35",
        "src,src_if,dst,dst_if,delay¶a,e0,b,e0,1¶b,e1,c,e0,2 ~ 6",
        "from;to;rtt¶a;b;1.2000¶b;c;85 ~ 86.2",
        "name,lon_lat¶a,\"[90, 60]\"¶b,\"[-90, 60]\" ~ 66.717",
        "{\"a\": {\"b\": {\"delay\": 5}}, \"b\": {\"a\": {\"delay\": 5}, \"c\": {\"delay\": 7}}} ~ 24",
        "'# values are round-trip times¶src,dst,delay_ms¶a,b,20¶b,c,40' ~ 60",
        "src,dst,delay (0.1 ms)¶a,b,100 ~ 20",
        "src,dst,delay¶a,b,10¶b,a,30¶b,c,5¶c,d,5¶d,e,5 ~ 70",
        "from,to,rtt¶a,b,20¶Total,,20 ~ 20",
        "[[0, 1, 20], [1, 2, 5]] ~ 50",
        "{\"graph\": {\"demands\": {\"a\": {\"b\": 9}, \"b\": {\"a\": 9}}}, \"edges\": [{\"source\": \"a\", \"target\": \"b\", \"delay\": 7}]} ~ 14",
        "from,to,avg_latency¶a,b,10¶b,c,10¶c,d,10¶d,e,10¶a,e,300 ~ 300",
        "graph { a -- b [rtt=10]; b -- c [rtt=10]; c -- d [rtt=10]; a -- d [rtt=300] } ~ 300",
        "digraph { a -> b [delay=8]; b -> a [delay=1] } ~ 9",
        "digraph { a -> b [delay=1]; b -> c [delay=2]; c -> a [delay=40] } ~ 43",
        "a: b, c¶b: a, d¶c: a¶d: b ~ 4",
        "{\"a\": [\"b\"], \"b\": [\"a\", \"c\"], \"c\": [\"b\"]} ~ 4",
        "{\"nodes\": [{\"id\": 0}, {\"id\": 1}], \"adjacency\": [[{\"id\": 1, \"delay\": 7}], [{\"id\": 0, \"delay\": 7}]]} ~ 14",
        "a;b;{'weight': 10}¶b;New York;{'weight': 5} ~ 30",
        "[nodes]¶a: _¶b: _¶c: _¶[links]¶a:b delay=7ms¶b:c bw=10 ~ 14",
        "NODES 2¶label x y¶3_A 0 0¶5_B 0 0¶EDGES 1¶label src dest weight bw delay¶e 0 1 1 9 10 ~ 0.02",
        "0 0 0 h 2¶1 3 4 h 3 ~ 20",
        "host,\"lon,lat\"¶a,\"7.5, 0.0\"¶b,\"7.5, 90.0\" ~ 100.076",
        "prb_id,from,dst_addr,avg¶1,192.0.2.1,192.0.2.2,20¶2,192.0.2.2,192.0.2.1,40 ~ 30",
        "Source,a,b,c,West 3¶a,,20,30,50¶b,20,,25,60¶c,30,25,,70¶West 2,80,90,95, ~ 50",
        "src,dst,two_way_delay_ms¶a,b,20¶b,c,40 ~ 60",
        "src,dst,half_rtt_ms¶a,b,10¶b,c,20 ~ 60",
        "src,dst,RTT/2 (ms)¶a,b,10¶b,c,20 ~ 60",
        "src,dst,link_delay_ms,hops¶MESH ~ 20",
        "graph { a -- b [label=\"10ms, 100Mbps\", weight=3]; b -- c [label=\"1Gbps,2.5 ms\"] } ~ 25",
        "One-way delay (ms),,,¶MATRIX ~ 800",
        "'# one-way delays¶MATRIX' ~ 800",
        "Distance in km,,,¶MATRIX ~ 4",
        "Distance matrix¶MATRIX ~ 400",
        "'# Latency (one-way, µs)¶¶| | a | b |¶|-|-|-|¶| a | 0 | 2000 |¶| b | 2000 | 0 |' ~ 4",
        "city,latitude,longitude¶a,45 N,7 W¶b,45° S,7 W ~ 100.076",
        "graph { a [geo_lat=0, geo_lon=7]; b [geo_lat=90, geo_lon=7]; a -- b } ~ 100.076",
        "{\"a\": {\"lat\": 0, \"lon\": 7}, \"b\": {\"lat\": 90, \"lon\": 7}} ~ 100.076",
        "{\"features\": [{\"geometry\": {\"coordinates\": [7, 0]}}, {\"geometry\": {\"coordinates\": [100, 90]}}]} ~ 100.076",
        ",1,2,3¶,2,20,40¶,20,3,50¶,40,50,4 ~ 40",
        "2,20,40¶21,3,50¶40,50,4 ~ 40",
        "2 5 7 11 12 20¶0 1 1 1 1 9¶1 0 1 1 1 9¶1 1 0 9 9 9¶1 1 9 0 9 9¶1 1 9 9 0 9¶9 9 9 9 9 0 ~ 9",
        "| \u001b[1mfrom\u001b[0m | to | rtt |¶|-|-|-|¶| \u001b[32ma\u001b[0m | b | 20 |¶| b | c | 50 |¶| a | c | \u001b[31m40\u001b[0m | ~ 40",
        "{: #anchor}¶¶| | [a](a.md) | <b>b</b> |¶|-|-|-|¶| a | 0 | 20 |¶| b | 20 | 0 | ~ 20",
        "from,to,rtt¶a\u200b,b,20¶b,c,50¶a,c,40 ~ 40",
        "from,to,rtt¶,,[us]¶a,b,20000 ~ 20",
        "from;to;delay;bandwidth¶a;b;5;100¶b;c;5;1\u00a0000 ~ 20",
        "'# All delays are in microseconds.¶a b 400¶b c 100' ~ 1",
        "'# link lengths (km)¶a b 400¶b c 100' ~ 5",
        "'# lengths in metres¶from,to,length¶a,b,200000' ~ 2",
        "'# distance in km¶from,to,distance,delay¶a,b,900,5' ~ 10",
        "'# time in ms¶from,to,delay¶a,b,5' ~ 10",
        "*Vertices 3¶*Edges¶1 2 9¶2 3 ~ 20",
        "*Partition kinds¶*Vertices 2¶1¶1¶*Network lab¶*Vertices 2¶*Edges¶1 2 9 ~ 18",
        "<gexf><graph><node id=\"a\"/><node id=\"b\"/><node id=\"c\"/><edge source=\"a\" target=\"b\" weight=\"9\"/><edge source=\"b\" target=\"c\"/></graph></gexf> ~ 20",
        "[stations]¶a: _¶[accesspoints]¶p: _¶[cars]¶c: _¶[links]¶a:p delay=1ms¶p:c delay=2ms ~ 6",
        "network:¶ graph:¶  inline: |¶   graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 latency \"5 ms\" ] ]¶hosts: {} ~ 10",
        "city,lat,NS,lon,EW¶a,0,N,45,E¶b,0,N,45,W ~ 100.076"
      })
  void theClueIsFollowed(String text, double rtt) {
    assertFirstToLast(read(text, ""), rtt);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "{\"description\": \"one-way delay\", \"matrix\": [[0, 20], [20, 0]]} ~ speaks of ~ 40",
        "Our sites, measured one way¶MATRIX ~ speaks of ~ 800",
        "'# We logged these in seconds every day¶a b 0.2¶b c 0.3' ~ speaks of ~ 1000",
        "'# Cables between our sites, in km as laid¶a b 400¶b c 100' ~ speaks of ~ 5",
        "'# Cables between our sites, in miles as laid¶from,to,length¶a,b,100' ~ speaks of ~ 1.609",
        "Our sites, and how far apart in km¶MATRIX ~ speaks of ~ 4",
        "1 2 1000¶2 3 800 ~ If they are km ~ 18",
        "1 2 1 1200000000¶2 3 1 1200000100¶3 4 1 1200000200 ~ If none does ~ 6",
        "client,x,y,z¶a,10,90,230¶b,80,20,150¶c,240,160,8 ~ one set of hosts ~ 230",
        "src,dst,src_lat,src_lon,dst_lat,dst_lon¶a,b,0,7,90,7 ~ places on links are not read ~ 2",
        "src,dst,delay,bandwidth¶MESH ~ for links ~ 20",
        "timestamp,src,dst,seq,ttl,time¶1,a,b,0,57,20¶2,a,b,1,57,21 ~ Name the one ~ 20",
        "timestamp,src,dst,time,x¶1,a,b,20,0¶2,a,b,21,0 ~ Name the one ~ 20",
        "0 10 0 0 0¶10 0 20 0 0¶0 20 0 30 0¶0 0 30 0 40¶0 0 0 40 0 ~ no link ~ 200"
      })
  void aRefusalLeadsToTheRightResult(String text, String cue, double rtt) {
    String message = catchThrowable(() -> read(text, "")).getMessage();
    Matcher call = Pattern.compile(cue + ".*?((\\.\\w+\\([^)]*\\))+)").matcher(message);
    assertThat(call.find()).as(message).isTrue();
    assertFirstToLast(read(text, call.group(1)), rtt);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "Throughput between our sites¶MATRIX ~ no delays",
        "Our sites (one-way, us)¶MATRIX ~ speaks of microseconds",
        "'# Bandwidth in Mbit/s¶a b 100¶b c 40' ~ no delays",
        ",10,20,30¶,0,25,35¶,25,0,15¶,35,15,0 ~ first column is missing",
        ",a,b,c¶,40,0,20¶,50,20,0¶,0,40,50 ~ its diagonal",
        ",10,20.5,30¶,,25,35¶,,,15¶,,, ~ its diagonal",
        "0 1 2.5 3.5¶1 2 1.5 2.5¶2 3 1.5 4.5¶0 3 2.5 1.5 ~ its diagonal",
        "from,to,rtt¶**a**,b,20¶b,c,50¶a,c,40 ~ may be one node",
        "{\"a\": {\"cpu\": 4, \"ram\": 8}, \"b\": {\"cpu\": 2, \"ram\": 9}} ~ inner names",
        ",a,b,c,uptime¶a,0,20,40,99¶b,20,0,50,98¶c,40,50,0,97 ~ \"uptime\" seems to be no host",
        ",a,b,c¶a,0,9999,40¶b,9999,0,50¶c,40,50,0 ~ 9999 seems to mark a gap",
        "from,to,latency¶a,b,20¶b,c,30¶a,c,80 ~ measurements or links",
        "Throughput (Mbit/s),,,¶MATRIX ~ no delays",
        "'## Packet loss¶¶| | a | b |¶|-|-|-|¶| a | 0 | 2 |¶| b | 2 | 0 |' ~ no delays",
        ",3,,2¶1,40,0,20¶2,50,20,0¶3,0,40,50 ~ ids or delays",
        ",7,8,9¶6,40,10,20¶7,50,20,30¶8,15,40,50 ~ ids or delays",
        "src,dst,metric,value¶a,b,rtt_ms,20¶a,b,jitter_ms,2 ~ several quantities",
        ",a,b,c,Schnitt¶a,0,10,20,15¶b,10,0,25,17.5¶c,20,25,0,22.5 ~ sums or means",
        ",a,b,c¶a,0,10,20¶b,10,0,25¶c,20,25,0¶Moyenne,10,11.7,15 ~ sums or means",
        ",a,b,c,Summe¶a,0,10,20,30¶b,10,0,25,35¶c,20,25,0,45¶Summe,30,35,45,110 ~ sums or means",
        "from,to,tx_delay,total_delay¶a,b,1,11 ~ could be the delays",
        "from,to,delay,reverse_delay¶a,b,10,30 ~ could be the delays",
        "from,to,rtt1,rtt2¶a,b,50,10 ~ could be the delays",
        "from,to,rtt,rtt¶a,b,50,10 ~ could be the delays",
        "src_country,src_city,dst_country,dst_city,rtt¶DE,Ulm,DE,Bonn,5 ~ into one name",
        "city1,state1,city2,state2,rtt¶Portland,OR,Portland,ME,80 ~ into one name",
        "from;to;length_km¶a;b;1.200¶b;c;850 ~ a fraction or thousands",
        "name,coordinates¶a,\"[2.3, 48.8]\"¶b,\"[13.4, 52.5]\" ~ the longitude first",
        "graph { a -- b [delay_us=500]; b -- c [delay_ms=20] } ~ Give all delays one name",
        "New York Rome 5¶Rome Oslo 7¶Oslo Riga 9 ~ line 1",
        "'%%MatrixMarket vector coordinate real general¶5 2¶1 2¶2 3' ~ a vector",
        ",a,b,c¶a,0,#DIV/0!,40¶b,20,0,50¶c,40,50,0 ~ \"#DIV/0!\" is not a number",
        "link a b 10ms¶link b c 20ms ~ no header says",
        "$ns duplex-link $a $b 1Mb 10ms DropTail¶$ns duplex-link $b $c 1Mb 10ms DropTail ~ no header says",
        "PING b¶64 bytes from 192.0.2.2: icmp_seq=1 ttl=57 time=21.1 ms ~ own output"
      })
  void whatHoldsNoDelaysIsRefused(String text, String cause) {
    assertThatThrownBy(() -> read(text, "")).hasMessageContaining(cause);
  }

  @Test
  void zeroAndZeroAmongRealPlacesIsNoPlace() {
    Topology linked =
        read(
            "graph { a [lat=1.5, lon=7.5]; b [lat=10.5, lon=7.5]; c [lat=0, lon=0]; a -- b -- c }",
            "");
    assertThat(linked.position(2)).isEmpty();
    assertThat(linked.delay(1, 2)).isEqualTo(linked.delay(0, 1)).isCloseTo(5.004, within(0.001));
    Topology listed = read("name,lat,lon¶a,1.5,7.5¶c,0.0,0.0¶b,10.5,7.5", "");
    assertThat(Samples.labels(listed)).containsExactly("a", "b");
    assertThat(linked.notes().get(0)).contains("the median delay for 1 of 2 links");
  }

  @Test
  void aLineOfSizesBelowATitleIsNoLink() {
    assertThat(read("Lab network¶4 3¶0 1¶1 2¶2 3", "").linkCount()).isEqualTo(3);
  }

  @Test
  void shadowsOneNodeKeepsItsDelayWithoutALoss() {
    String node = "node [ id 0 host_bandwidth_up \"1 Gbit\" ]";
    Topology net = read("graph [ " + node + " edge [ source 0 target 0 latency \"7 ms\" ] ]", "");
    assertThat(net.localDelay(0)).isEqualTo(7);
  }

  @Test
  void aMatrixOfPricesIsNotOfferedADelayForItsLinks() {
    assertThatThrownBy(() -> read("priceMATRIX", ""))
        .hasMessageContaining("no delays")
        .hasMessageNotContaining("linkDelay");
  }

  @Test
  void aMatrixMayBeCalledPairs() {
    assertFirstToLast(read("MATRIX", ".layout(TableLayout.PAIRS)"), 400);
  }

  @Test
  void advisedChangesToAFileLeadToTheRightResult() {

    assertFirstToLast(read("{\"links\": [[0, 1, 20], [1, 2, 5]]}", ""), 50);
    assertFirstToLast(read("kind from to delay¶link a b 10ms¶link b c 20ms", ""), 60);
    assertFirstToLast(
        read("from to delay loss¶0 1 2.5 3.5¶1 2 1.5 2.5¶2 3 1.5 4.5¶0 3 2.5 1.5", ""), 5);
    assertFirstToLast(read("id,10,20,30¶10,0,25,35¶20,25,0,15¶30,35,15,0", ""), 35);
  }

  @Test
  void latenciesOfEveryPairOfThreeHostsCouldBeLinksOrMeasurements() {
    String text = "from,to,latency¶a,b,20¶b,c,30¶a,c,80";
    assertFirstToLast(read(text, ".layout(TableLayout.LINKS)"), 100);
    assertFirstToLast(read(text, ".layout(TableLayout.PAIRS)"), 80);
  }

  @Test
  void aMatrixIsReadAsLinksOnRequest() {
    for (String text : List.of("MATRIX", "[[0, 200, 400], [200, 0, 500], [400, 500, 0]]")) {
      Topology net = read(text, ".layout(TableLayout.LINKS)");
      assertThat(net.linkCount()).isEqualTo(3);
      assertThat(net.delay(1, 2)).isEqualTo(500);
    }
  }

  @Test
  void shadowsOwnRulesForRoutesAndLossesHold() {
    String graph =
        """
        <graphml><graph edgedefault="undirected"><data key="preferdirectpaths">%s</data>
        <node id="a"><data key="bandwidthup">9</data><data key="packetloss">0.5</data></node>
        <node id="b"/><node id="d"/><node id="c"/>
        <edge source="a" target="b"><data key="latency">10</data></edge>
        <edge source="b" target="c"><data key="latency">10</data></edge>
        <edge source="c" target="d"><data key="latency">1</data></edge>
        <edge source="a" target="c"><data key="latency">100</data><data key="packetloss">0.1</data></edge>
        </graph></graphml>
        """;
    Topology direct = read(graph.formatted("True"), "");
    assertThat(List.of(direct.delay(0, 3), direct.delay(0, 2))).containsExactly(100.0, 21.0);
    assertThat(direct.loss(0, 3)).isCloseTo(0.55, within(1e-12));
    assertFirstToLast(read(graph.formatted("False"), ""), 40);
  }

  @Test
  void aLossCountsOnlyIfItsScaleIsKnown() {
    assertThat(read("[nodes]¶a: _¶b: _¶[links]¶a:b delay=7ms loss=1", "").loss(0, 1))
        .isCloseTo(0.01, within(1e-12));
    Topology unclear = read("from,to,delay,loss¶a,b,7,0.5", "");
    assertThatThrownBy(() -> unclear.loss(0, 1)).hasMessageContaining("loss_pct");
  }

  @Test
  void aFewMeasurementsAmongManyHostsAreKeptWithoutASquare() {
    String chain =
        IntStream.range(1, 3000)
            .mapToObj(host -> host + "," + (host + 1) + ",10¶")
            .collect(Collectors.joining());
    Topology net = read("from,to,rtt¶" + chain + "1,3,500", "");
    assertThat(List.of(net.rtt(0, 2), net.rtt(1, 4))).containsExactly(500.0, 30.0);
    assertThat(net.hasPaths()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"graphml", "dot", "edges", "csv"})
  void unequalAndOneWayLinksSurviveWriting(String format) {
    Topology net =
        read(
            "digraph { a -> b [delay=1]; b -> a [delay=9]; b -> c [delay=2]; c -> a [delay=40] }",
            "");
    assertThat(List.of(net.delay(1, 0), net.delay(2, 1), net.delay(0, 2)))
        .containsExactly(9.0, 41.0, 3.0);
    net.write(folder.resolve("net." + format));
    assertThat(Samples.delays(Topologies.read(folder.resolve("net." + format)).build()))
        .isEqualTo(Samples.delays(net));
    assertThat(Samples.delays(Topologies.from(net.graph()).build())).isEqualTo(Samples.delays(net));
  }
}
