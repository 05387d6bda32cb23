package org.overlaylab.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrokenFilesTest {
  @TempDir Path folder;

  private void assertRefused(String text, String... causes) {
    assertThatThrownBy(Samples.save(folder, text)::build)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("network.DAT")
        .hasMessageContainingAll(causes);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "square.tsv ~ 35\t15 ~ 35\t1x5 ~ line 4: \"1x5\" is not a number",
        "square.tsv ~ 25\t35 ~ 25 ~ line 2: it has 3 values",
        "labelled.csv ~ Oslo,20.5 ~ Olso,20.5 ~ line 4: row \"Olso\" has no column",
        "links.txt ~ 1 2 5 ~ 1 2 five ~ line 1: \"five\"",
        "links.txt ~ 7 9 3 ~ 7 ~ line 3: expected 3 cells",
        "links.txt ~ 12 ~ 1e99 ~ line 4: \"1e99\" is over the limit",
        "links.txt ~ 12 ~ 1,200 ~ line 4: \"1,200\" could be a fraction or thousands",
        "rocketfuel.intra ~ WA2 5 ~ WA2 x5 ~ line 1: \"x5\"",
        "king.top ~ 2,4 35 ~ 2,4 ~ line 12: expected \"i,j delay\"",
        "king.top ~ E2EGraph 4 ~ E2EGraph 2000000000 ~ line 1: it promises 2000000000 nodes",
        "points.syscoord ~ 9 h 1 ~ 9 h ~ line 4: expected x, y",
        "inet.txt ~ 4 3 ~ 4 9 ~ line 1: it promises 9 links",
        "graph.alt ~ 0 3 8 1 ~ 0 4 8 1 ~ line 13: a link ends at \"4\"",
        "routers.brite ~ Edges: ( 3 ) ~ Edges: ( 5 ) ~ line 10: it promises 5 edges",
        "net.graphml ~ target=\"d\" ~ target=\"e\" ~ line 12: a link ends at \"e\"",
        "net.graphml ~ id=\"d\" ~ id=\"c\" ~ line 9: node \"c\" is declared twice",
        "net.graphml ~ </graph> ~ </graf> ~ line 13: it is not well-formed XML",
        "net.gml ~ node [ id 6 ] ~ node [ id ] ~ line 5: expected a key and its value",
        "net.gml ~ id 7 ~ id 7 Latitude 116 Longitude 40 ~ line 6: node \"7\" is not on Earth",
        "net.dot ~ a -- b ~ a -- -- b ~ line 3: it is not valid DOT",
        "node-link.json ~ \"delay\": 5} ~ \"delay\" 5} ~ line 3: it is not valid JSON",
        "pings.json ~ 15 ~ {\"avg\": 15} ~ line 3: \"{\" is not a number",
        "rows.json ~ 25, 35 ~ 25 ~ line 2: it has 3 values"
      })
  void aFaultGetsItsFileLineAndCause(String sample, String good, String bad, String message) {
    assertRefused(Samples.text(sample).replace(good, bad), message);
  }

  @Test
  void whatCouldBeMisreadIsRefused() {
    assertRefused(",30,10,20\n30,0,5,6\n10,5,0,7\n20,6,7,0\n", "line 1", "ids or delays");
    assertRefused("#REF!,30,10,20\n30,0,5,6\n10,5,0,7\n20,6,7,0\n", "line 1", "#REF!");
    assertRefused("1 2\nNaN 3\n3 4\n4 5\n", "line 2", "NaN");
    assertRefused("a,b,fibre\nb,c,radio\nc,d,fibre\n", "line 1", "\"fibre\" is not a number");
    assertRefused("to,rtt\na,10\nb,20\nc,30\n", "line 2", "two columns");
    assertRefused("from,to,rtt\n,a,10\n,b,20\n,c,30\n", "line 2", "name is missing");
    assertRefused("\"New\nYork\",b,1\nb,c,2\nc,d,3\n", "line 1", "quote");
  }

  /** "/" stands for a line's end. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "5.5 1 2/1.5 2 7/3 7 9/12 9 1 ~ line 1: column 1",
        "1;5,5;2/2;1,5;7/7;3;9/9;12;1 ~ line 1: column 2",
        "5,Oslo,Rome/2,Rome,Riga/3,Riga,Bern/9,Bern,Oslo ~ line 1: column 1",
        "Oslo,5,Rome/Rome,2,Riga/Riga,3,Bern/Bern,9,Oslo ~ line 1: column 2",
        "rtt p q/15 1 2/11 2 7/30 7 9/12 9 1 ~ line 2: column 1",
        "1 5.5/2 1.5/7 3.5/9 12 ~ line 1: column 2"
      })
  void delaysWhereNodesBelongAreRefused(String rows, String place) {
    assertRefused(rows.replace('/', '\n'), place + " looks like values", "header");
  }

  @Test
  void doubtfulUnitsNameTheCallToAdd() {
    assertRefused("0 0.1 0.2\n0.1 0 0.3\n0.2 0.3 0\n", ".unit(DelayUnit.SECONDS)");
    assertRefused("a b 80000\nb c 120000\n", ".unit(DelayUnit.MICROSECONDS)");
    assertRefused("from,to,min,max\na,b,3,9\n", ".delayFrom");
  }

  @Test
  void whatIsNoNetworkIsSaidToBeNone() {
    assertRefused("", "no data");
    assertRefused("<!DOCTYPE html>\n<html></html>", "web page");
    assertRefused("PK\003\004", "CSV");
    assertRefused("version https://git-lfs.github.com/spec/v1\noid sha256:1\n", "git lfs pull");
    assertRefused("# overlaylab_format 2 edges: from to\n0 1 2\n", "newer release");
    assertRefused(
        "0 10 20 30 40\n10 0 25 35 45\n20 25 0 15 55\n30 35 15 0 65\n", "line 1", "5 values");
    assertThatThrownBy(Topologies.read(folder.resolve("absent.csv"))::build)
        .hasMessageContainingAll("absent.csv", "there is no");
    assertThatThrownBy(Topologies.read(folder)::build).hasMessageContaining("not an ordinary file");
    byte[] packed = Samples.gzip(Samples.text("square.tsv").getBytes(StandardCharsets.UTF_8));
    assertThatThrownBy(Samples.save(folder, Arrays.copyOf(packed, 30))::build)
        .hasMessageContaining("cut short");
  }

  @Test
  void xmlLoadsNoEntityOrDtd() throws IOException {
    URI outside = Files.writeString(folder.resolve("outside.txt"), "OUTSIDE").toUri();
    String body =
        "<graphml><graph><node id='a'><data key='label'>&e;</data></node></graph></graphml>";
    assertThatThrownBy(
            Samples.save(folder, "<!DOCTYPE graphml [<!ENTITY e SYSTEM '" + outside + "'>]>" + body)
                ::build)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageNotContaining("OUTSIDE");
    assertRefused("<!DOCTYPE graphml [<!ENTITY e 'inside'>]>" + body, "line 1");
    // As a DTD, the outside file would be a syntax error.
    String declared = "<!DOCTYPE graphml SYSTEM '" + outside + "'>" + body.replace("&e;", "plain");
    assertThat(Samples.save(folder, declared).build().label(0)).isEqualTo("plain");
  }

  @Test
  void nestingAndSizeHaveLimits() throws IOException {
    assertRefused("<graphml>" + "<graph>".repeat(50_000), "limit of 100");
    assertRefused("graph [ " + "a [ ".repeat(50_000), "limit of 100");
    assertRefused("{\"a\":".repeat(50_000), "limit of 100");
    assertRefused("graph " + "{".repeat(50_000), "limit of 100");
    assertRefused("1,".repeat(300_000), "limit of 200000 cells");
    Path sparse = folder.resolve("huge.txt");
    try (RandomAccessFile file = new RandomAccessFile(sparse.toFile(), "rw")) {
      file.setLength((1L << 30) + 1);
    }
    assertThatThrownBy(Topologies.read(sparse)::build).hasMessageContaining("limit of 1 GB");
  }

  /** Builds each file that it is given, and prints why it was refused. */
  static final class SmallHeap {
    public static void main(String[] files) {
      for (String file : files) {
        try {
          System.out.println(Topologies.read(file).layout(TableLayout.PAIRS).build());
        } catch (IllegalArgumentException e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }

  @Test
  void aSmallHeapGetsARefusalAndNotAnOutOfMemoryError() throws IOException, InterruptedException {
    Path packed = Files.write(folder.resolve("large.gz"), Samples.gzip(new byte[25 << 20]));
    Path manyHosts =
        Files.write(
            folder.resolve("hosts.txt"),
            IntStream.range(0, 1999).mapToObj(i -> i + " " + (i + 1) + " 7").toList());
    Path manyRows = Files.writeString(folder.resolve("rows.txt"), "1 2\n".repeat(600_000));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-Xmx24m",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeap.class.getName(),
                packed.toString(),
                manyHosts.toString(),
                manyRows.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    assertThat(output.lines().filter(line -> line.contains("OVERLAYLAB_HEAP")))
        .as(output)
        .hasSize(3);
  }
}
