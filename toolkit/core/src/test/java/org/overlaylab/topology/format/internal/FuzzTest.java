package org.overlaylab.topology.format.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.topology.Routing;
import org.overlaylab.topology.Samples;
import org.overlaylab.topology.TableLayout;

/** Whatever is done to a file, it gives a sound network or a refusal that names it. */
class FuzzTest {
  private static final List<String> PIECES =
      List.of(
          "",
          "\n",
          " ",
          "\t",
          ",",
          ";",
          "|",
          "\"",
          "#",
          "[",
          "]",
          "{",
          "}",
          "<",
          ">",
          "&",
          ":",
          "-",
          "0",
          "1",
          "-1",
          "NaN",
          "1e999",
          "99999999999",
          "x",
          "h",
          "node",
          "\0",
          "\u00FF",
          "\n,,,\n",
          "from,to\n",
          "(",
          ")",
          "*",
          "inf",
          " us",
          "=",
          "---",
          "2000000000");

  private static final List<String> SEEDS = seeds();

  private static List<String> seeds() {
    List<String> seeds = new ArrayList<>(Samples.BY_NAME.values());
    try (Stream<Path> files = Files.list(Samples.resource("inputs"))) {
      for (Path file : files.sorted().toList()) {
        seeds.add(Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    seeds.add(
        "# overlaylab_format 1 matrix: x\n\"weight\",\"a\",\"b\"\n\"a\",inf,2\n\"b\",2,inf\n");
    seeds.add("# overlaylab_format 1 edges: x\n# node 0 a\n# node 1 b\n0 1 2\n");
    seeds.add(",1,2,3\n1,,4,5\n2,4,,6\n3,5,6,\n");
    seeds.add("id,x,y\na,1,2\nb,30,40\n");
    return seeds;
  }

  private static String damaged(List<String> seeds, long seed) {
    Rng random = Rng.of(seed, "fuzz");
    StringBuilder text = new StringBuilder(seeds.get(random.nextInt(seeds.size())));
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      int start = random.nextInt(text.length() + 1);
      int end = Math.min(text.length(), start + random.nextInt(random.chance(0.2) ? 200 : 4));
      text.replace(
          start,
          end,
          random.chance(0.1)
              ? text.substring(start, end).repeat(2)
              : PIECES.get(random.nextInt(PIECES.size())));
    }
    return text.toString();
  }

  /** The reader's result; empty if it refuses, in the one way that it may. */
  private static <T> Optional<T> read(String text, Function<byte[], T> reader) {
    byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
    try {
      return Optional.of(Notes.collecting(new ArrayList<>(), () -> reader.apply(bytes)));
    } catch (RuntimeException e) {
      assertThat(e)
          .as(() -> Arrays.stream(e.getStackTrace()).limit(8).toList() + " from:\n" + text)
          .isExactlyInstanceOf(IllegalArgumentException.class)
          .hasMessageStartingWith("fuzzed");
      return Optional.empty();
    }
  }

  @Property(seed = "1", tries = 3000)
  void damageNeverCrashesAReader(@ForAll long seed) {
    String text = damaged(SEEDS, seed);
    TableLayout layout =
        TableLayout.values()[Math.floorMod(seed, 3) == 0 ? Math.floorMod(seed, 4) : 0];
    ReadOptions options =
        new ReadOptions(
            null, null, 1, layout, "", null, "", false, -1, Routing.LEAST_DELAY, 1, List.of());
    read(
            text,
            bytes ->
                NetworkReader.bytes(bytes, new Reading("fuzzed", options))
                    .build("fuzzed", List.of()))
        .ifPresent(
            net -> {
              assertThat(net.hosts()).isNotEmpty();
              for (int host : Arrays.copyOf(net.hosts(), Math.min(20, net.hosts().length))) {
                assertThat(net.delay(net.hosts()[0], host))
                    .as("%s", text)
                    .isNotNegative()
                    .isFinite();
              }
            });
  }

  @Property(seed = "1", tries = 500)
  void damageNeverCrashesTheReaderOfTraces(@ForAll long seed) {
    String text =
        damaged(
            List.of(
                "a 2 10 600 620 3000\nb 0\nc 1 8 3000\n",
                "peer;start_ms;duration\na;1100000000000;5,5\nb;1100000100000;7\n",
                "join,leave,node\n2020-01-01 00:00:00,2020-01-01T01:00:00Z,a\n",
                "a 0 10\nb 5.5 20\n"),
            seed);
    read(text, bytes -> SessionFile.read(Path.of("fuzzed"), bytes))
        .ifPresent(
            trace ->
                assertThat(trace.peers().stream().flatMap(List::stream))
                    .isNotEmpty()
                    .allMatch(
                        one ->
                            0 <= one.start()
                                && one.start() <= one.end()
                                && Double.isFinite(one.end())));
  }
}
