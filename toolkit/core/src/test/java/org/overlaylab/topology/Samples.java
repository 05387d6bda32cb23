package org.overlaylab.topology;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.overlaylab.testing.RealData;

/** Small files in every format. Each has a link or a pair 0-1 of 5 ms, one way, and four nodes. */
public final class Samples {
  public static final Map<String, String> BY_NAME = new TreeMap<>();

  private static final Pattern CALL = Pattern.compile("\\.(\\w+)\\(([^)]*)\\)");

  static {
    BY_NAME.put("square.tsv", "0\t10\t20.5\t30\n10\t0\t25\t35\n20.5\t25\t0\t15\n30\t35\t15\t0\n");
    BY_NAME.put(
        "labelled.csv",
        "host,Zürich,Köln,Oslo,New York\nZürich,0,10,20.5,30\nKöln,10,0,25,35\nOslo,20.5,25,0,15\nNew York,30,35,15,0\n");
    BY_NAME.put("lower.txt", "0\n10 0\n20.5 25 0\n30 35 15 0\n");
    BY_NAME.put(
        "pings.csv",
        "from,to,rtt_ms\nZürich,Köln,10\nZürich,Oslo,20.5\nZürich,New York,30\nKöln,Oslo,25\nKöln,New York,35\nOslo,New York,15\n");
    BY_NAME.put("links.txt", "1 2 5\n2 7 1.5\n7 9 3\n9 1 12\n");
    BY_NAME.put(
        "rocketfuel.intra",
        "Perth,+WA1 Perth,+WA2 5\nPerth,+WA2 Sydney,+NSW3 17\nSydney,+NSW3 Sydney,+NSW4 1\n");
    BY_NAME.put(
        "networkx.edgelist", "a b {'weight': 5.0}\nb c {'colour': 'red', 'weight': 2}\nc d {}\n");
    BY_NAME.put(
        "king.top",
        "topology E2EGraph 4\nloss_rate 0\n\nnode 1\nnode 2\nnode 3\nnode 4\n1,2 5\n1,3 20\n1,4 -1\n2,3 25\n2,4 35\n3,4 15\n");
    BY_NAME.put(
        "points.syscoord",
        "# id x y h height\n0 0 0 h 1\n1 1.5 -2 h 1.5\n2 20.5 9 h 1\n3 -30 4 h 0\n");
    BY_NAME.put(
        "inet.txt",
        "4 3\n0\t0\t0\n1\t1000\t0\n2\t5\t900\n3\t70\t70\n0\t1\t1000\n1\t2\t1341\n2\t3\t832\n");
    BY_NAME.put(
        "graph.alt",
        """
        GRAPH (#nodes #edges id uu vv ww xx yy zz):
        4 6 transtub(0,1,0,0) 10

        VERTICES (index name u v w x y z):
        0 T:0.0 1 1
        1 S:0.0/0.0 4 5
        2 S:0.0/0.1 4 7
        3 S:0.0/1.0 9 1

        EDGES (from-node to-node length a b):
        0 1 5 1
        1 2 2 1
        0 3 8 1
        """);
    BY_NAME.put(
        "routers.brite",
        """
        Topology: ( 4 Nodes, 3 Edges )
        Model (1 - RTWaxman):  4 1000 100 1  2  0.15 0.2 1 1 10.0 1024.0

        Nodes: ( 4 )
        7 0 0 1 1 -1 RT_NODE
        8 900 0 2 2 -1 RT_NODE
        9 900 300 2 2 -1 RT_NODE
        10 600 300 1 1 -1 RT_NODE

        Edges: ( 3 )
        0 7 8 900.0 5.0 10.0 -1 -1 E_RT U
        1 8 9 300.0 1.5 10.0 -1 -1 E_RT U
        2 9 10 300.0 1.5 10.0 -1 -1 E_RT U
        """);
    BY_NAME.put(
        "net.graphml",
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
          <key id="d0" for="node" attr.name="label" attr.type="string"/>
          <key id="d1" for="edge" attr.name="delay" attr.type="double"><default>2.5</default></key>
          <graph edgedefault="undirected">
            <node id="a"><data key="d0">Zürich</data></node>
            <node id="b"><data key="d0">A &amp; B</data></node>
            <node id="c"/>
            <node id="d"/>
            <edge source="a" target="b"><data key="d1">5</data></edge>
            <edge source="b" target="c"/>
            <edge source="c" target="d"><data key="d1">1.5</data></edge>
          </graph>
        </graphml>
        """);
    BY_NAME.put(
        "net.gml",
        """
        Creator "a test"
        graph [
          node [ id 4 label "Z&#252;rich [old]" ]
          node [ id 5 graphics [ x 1.5 y -2 ] ]
          node [ id 6 ]
          node [ id 7 ]
          edge [ source 4 target 5 weight 70 latency 0.5E1 ]
          edge [ source 5 target 6 latency 2 ]
          edge [ source 6 target 7 latency 1.5 ]
        ]
        """);
    BY_NAME.put(
        "net.dot",
        "graph g {\n  a [label=\"Zürich\"];\n  a -- b [weight=5];\n  edge [weight=1.5] /* from here on */\n  b -- {c d} -- b;\n}\n");
    BY_NAME.put(
        "node-link.json",
        """
        {"directed": false,
         "links": [{"source": "c", "target": "d", "delay": 1.5},
                   {"source": "a", "target": "b", "delay": 5}, {"source": "b", "target": "c", "delay": 2}],
         "nodes": [{"id": "a", "label": "Zürich"}, {"id": "b", "pos": [1, 2]}, {"id": "c"}, {"id": "d"}]}
        """);
    BY_NAME.put(
        "pings.json",
        """
        {"a": {"a": 1, "b": 10, "c": 20.5, "d": null},
         "b": {"a": 10, "c": 25, "d": 35},
         "c": {"d": 15}}
        """);
    BY_NAME.put(
        "table.md",
        "Pings, with a | in the text\n\n| RTT | a | b | c | d |\n|:--|--:|---|---|---|\n| **a** | x | 10 | 20.5 | 30 |\n| b | 10 | x | 25 | 35 |\n| c | 20.5 | 25 | x | 15 |\n| d | 30 | 35 | 15 | x |\n\nMeasured in May.\n");
    BY_NAME.put(
        "wrapped.json",
        """
        {"meta": {"unit": "us"}, "result": {"labels": ["a", "b", "Köln", "d"],
         "matrix": [[0, 10000, 20500, 30000], [10000, 0, 25000, 35000], [20500, 25000, 0, 15000], [30000, 35000, 15000, 0]]}}
        """);
    BY_NAME.put(
        "net.gexf",
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <gexf xmlns="http://gexf.net/1.3" xmlns:viz="http://gexf.net/1.3/viz" version="1.3">
          <graph defaultedgetype="undirected">
            <attributes class="edge">
              <attribute id="0" title="linkLatency" type="double"><default>2.5</default></attribute>
            </attributes>
            <nodes>
              <node id="a" label="Zürich"><viz:position x="1" y="2"/></node>
              <node id="b"/><node id="c"/><node id="d"/>
            </nodes>
            <edges>
              <edge source="a" target="b" weight="9"><attvalues><attvalue for="0" value="5"/></attvalues></edge>
              <edge source="b" target="c"/><edge source="c" target="d"/>
            </edges>
          </graph>
        </gexf>
        """);
    BY_NAME.put(
        "shadow.gml",
        """
        graph [
          directed 0
          node [ id 0 host_bandwidth_up "10 Mbit" host_bandwidth_down "1 Gbit" ]
          node [ id 1 host_bandwidth_up "1 Mibit" host_bandwidth_down "1 Gbit" ]
          node [ id 2 ]
          node [ id 3 ]
          edge [ source 0 target 0 latency "250 us" packet_loss 0.0 ]
          edge [ source 0 target 1 latency "5 ms" jitter "1 ms" packet_loss 0.01 ]
          edge [ source 1 target 2 latency "2000000 ns" packet_loss 0.0 ]
          edge [ source 2 target 3 latency "1 s" packet_loss 0.0 ]
        ]
        """);
    BY_NAME.put(
        "pajek.net",
        "*Network lab\n*Vertices 4\n1 \"New York\" 0.1 0.2 0.5 ic Red\n2 \"Köln\"\n*Arcs\n1 2 5 c Blue w 2\n2 3 1.5\n*Edgeslist\n3 4\n");
    BY_NAME.put(
        "net.mtx",
        "%%MatrixMarket matrix coordinate real symmetric\n% links\n4 4 3\n2 1 5\n3 2 1.5\n4 3 3\n");
    BY_NAME.put(
        "dense.mtx",
        "%%MatrixMarket matrix array real symmetric\n4 4\n0\n10\n20.5\n30\n0\n25\n35\n0\n15\n0\n");
    BY_NAME.put(
        "mini-ndn.conf",
        "[nodes]\na: _ radius=1\nb:\nc: _\n[switches]\ns1: _\n[links]\na:b delay=5ms bw=100\nb:s1 delay=500us loss=1\ns1:c delay=2ms\n[faces]\na:c cost=7\n");
    BY_NAME.put(
        "ndnsim.txt",
        "# four routers\nrouter\na NA 1 1\nb NA 1 2\nc NA 2 2\nd NA 2 1\nlink\na b 10Mbps 1 5ms 20\nb a 10Mbps 1 1ms 20\nb c 500Kbps 50 0.002s 20\nc d 1Gbps 1 1ms 20\n");
    BY_NAME.put(
        "repetita.graph",
        "NODES 4\nlabel x y\n0_A 8.5 47.4\n1_B 7 51\n2_C 10.7 59.9\n3_D -74 40.7\n\nEDGES 3\nlabel src dest weight bw delay\ne0 0 1 10 2500000 5000\ne1 1 2 10 2500000 4000\ne2 2 3 1 1000 30000\n");
    BY_NAME.put(
        "oversim.xml",
        """
        <nodelist dimensions="3" rootnodes="0">
          <node isroot="0"><coord> 0 </coord><coord> 0 </coord><coord> 1 </coord></node>
          <node isroot="0"><coord> 3 </coord><coord> 0 </coord><coord> -3 </coord></node>
          <node isroot="0"><coord> 20.5 </coord><coord> 9 </coord><coord> 1 </coord></node>
          <node isroot="0"><coord> -30 </coord><coord> 4 </coord><coord> 0 </coord></node>
        </nodelist>
        """);
    BY_NAME.put(
        "sndlib.xml",
        """
        <network xmlns="http://sndlib.zib.de/network" version="1.0"><networkStructure>
          <nodes coordinatesType="geographical">
            <node id="a"><coordinates><x>0</x><y>0</y></coordinates></node>
            <node id="b"><coordinates><x>0</x><y>8.99320363724538</y></coordinates></node>
            <node id="c"><coordinates><x>5</x><y>9</y></coordinates></node>
            <node id="d"><coordinates><x>7</x><y>-3</y></coordinates></node>
          </nodes>
          <links>
            <link id="1"><source>a</source><target>b</target>
              <preInstalledModule><capacity>155</capacity><cost>0</cost></preInstalledModule>
              <additionalModules><addModule><capacity>622</capacity><cost>9</cost></addModule></additionalModules>
            </link>
            <link id="2"><source>b</source><target>c</target></link>
            <link id="3"><source>c</source><target>d</target></link>
          </links>
        </networkStructure></network>
        """);
    BY_NAME.put(
        "rows.json",
        "[[0, 10, 20.5, 30],\n [10, 0, 25, 35],\n [20.5, 25, 0, null],\n [30, 35, 15, 0]]\n");
  }

  private Samples() {}

  static String text(String name) {
    return Objects.requireNonNull(BY_NAME.get(name));
  }

  /** A file among the tests' resources. */
  public static Path resource(String name) {
    return RealData.root()
        .resolve("toolkit/core/src/test/resources/org/overlaylab/topology/" + name);
  }

  /** Makes the calls that a text spells out, as a user does who follows a message. */
  static TopologySource with(TopologySource source, String calls) {
    TopologySource result = source;
    for (MatchResult call : CALL.matcher(calls).results().toList()) {
      String argument = call.group(2).replaceAll("^\\p{Upper}\\w+\\.|\"", "");
      result =
          switch (call.group(1)) {
            case "unit" -> result.unit(DelayUnit.valueOf(argument));
            case "layout" -> result.layout(TableLayout.valueOf(argument));
            case "routing" -> result.routing(Routing.valueOf(argument));
            case "delayFrom" -> result.delayFrom(argument);
            case "encoding" -> result.encoding(argument);
            case "scale" -> result.scale(Double.parseDouble(argument));
            case "linkDelay" -> result.linkDelay(Double.parseDouble(argument));
            case "keepZeros" -> result.keepZeros(true);
            case "oneWay" -> result.oneWay();
            case "roundTrip" -> result.roundTrip();
            default -> throw new IllegalArgumentException(call.group());
          };
    }
    return result;
  }

  static TopologySource save(Path folder, String text) {
    return save(folder, text.getBytes(StandardCharsets.UTF_8));
  }

  /** The name says nothing of the format. */
  static TopologySource save(Path folder, byte[] content) {
    try {
      return Topologies.read(Files.write(folder.resolve("network.DAT"), content));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] gzip(byte[] content) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  static List<Double> delays(Topology net) {
    return IntStream.range(0, net.size() * net.size())
        .mapToObj(pair -> net.delay(pair / net.size(), pair % net.size()))
        .toList();
  }

  static List<String> labels(Topology net) {
    return IntStream.range(0, net.size()).mapToObj(net::label).toList();
  }
}
