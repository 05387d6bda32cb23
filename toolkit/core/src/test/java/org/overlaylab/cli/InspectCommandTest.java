package org.overlaylab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectCommandTest {
  @TempDir Path folder;

  /** Runs the real main class in the C locale, and gives its output and then its status. */
  private String inspect(String text, String... options) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "inspect",
                Files.writeString(folder.resolve("net.csv"), text).toString()));
    command.addAll(List.of(options));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("LC_ALL", "C");
    Process process = builder.start();
    return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
        + process.waitFor();
  }

  @Test
  void aRefusalNamesTheOptionThatLeadsToTheReport() throws IOException, InterruptedException {
    String text = "from,to,bw_gbps,delay\nKöln,北京,1,120000\n北京,Oslo,10,90000\n";
    assertThat(inspect(text))
        .contains("is --unit microseconds")
        .doesNotContain("Exception")
        .endsWith("1");
    assertThat(inspect(text, "--unit", "microseconds").replaceAll(" +", " "))
        .contains(
            "Format List",
            "Nodes 3\n",
            "Links 2\n",
            "Delays from \"delay\"",
            "Unit microseconds (from .unit)",
            "Direction one way (assumed",
            "Delays median 105 ms, from 90 to 120",
            "Bandwidths links: median 5500 Mbit/s",
            "Names Köln, 北京, Oslo",
            ".unit(DelayUnit.MICROSECONDS).build()",
            "- The rows were read as links")
        .endsWith("0");
  }

  @Test
  void aReportNamesTheOptionForEachCallThatItAdvises() throws IOException, InterruptedException {
    String text = "from,to,delay\na.scale,b,12\nb,c,9\n";
    assertThat(inspect(text))
        .contains("\n  .unit is --unit\n", "\n  .layout(TableLayout.PAIRS) is --layout pairs\n")
        .containsOnlyOnce(".roundTrip() is --round-trip")
        .doesNotContain("--scale")
        .endsWith("\n0");
  }

  @Test
  void aTraceHasAReportToo() throws IOException, InterruptedException {
    assertThat(inspect("a 2 0 9 20 30\nb 1 5 8\n", "--unit", "ms"))
        .contains("add --churn")
        .endsWith("1");
    assertThat(
            inspect("a 1100000000 1100000100\nb 1100000050 1100000100\n", "--churn")
                .replaceAll(" +", " "))
        .contains("Peers 2", "Length 100 s", "Up 75%", "Unix time")
        .endsWith("0");
  }
}
