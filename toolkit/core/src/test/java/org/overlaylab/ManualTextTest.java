package org.overlaylab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.overlaylab.experiment.Stats;
import org.overlaylab.experiment.Sweep;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.pass.Passes;
import org.overlaylab.testing.RealData;
import org.overlaylab.topology.Topologies;
import tech.tablesaw.api.Table;

/** Checks what the manual says around its Java blocks, which {@code ManualTest} runs. */
class ManualTextTest {
  private static final Path DOCS = RealData.root().resolve("docs");
  private static final Pattern LINK =
      Pattern.compile("(?:]\\(|src=\")(?!https?:)([^)\"#]*)(?:#([^)]+))?[)\"]");

  @Test
  void everyLinkLeadsToAFileAndAHeading() throws IOException {
    List<Path> pages =
        new ArrayList<>(
            List.of(DOCS.resolveSibling("README.md"), DOCS.resolveSibling("CHANGELOG.md")));
    try (Stream<Path> files = Files.list(DOCS)) {
      files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
    }
    List<String> broken = new ArrayList<>();
    int links = 0;
    for (Path page : pages) {
      Matcher link = LINK.matcher(Files.readString(page).replaceAll("(?s)```.*?```", ""));
      for (; link.find(); links++) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        String heading = link.group(2);
        if (!Files.exists(target) || (heading != null && !anchors(target).contains(heading))) {
          broken.add(page.getFileName() + ": " + link.group());
        }
      }
    }
    assertThat(links).isGreaterThan(pages.size());
    assertThat(broken).isEmpty();
  }

  @Test
  void theTutorialShowsWhatItsExamplesGive() throws IOException {
    Overlay chord = Overlays.chord().on(Topologies.transitStub().nodes(1024).build());
    List<String> page = Files.readAllLines(DOCS.resolve("tutorial.md"));
    for (Overlay overlay : List.of(chord, chord.optimize(Passes.pns()))) {
      String shown = overlay.lookups(10_000).run().toString();
      assertThat(page).containsSequence(shown.lines().skip(1).limit(4).toList());
    }
    Table runs =
        Sweep.over("samples", 1, 16)
            .seeds(5)
            .run(
                p ->
                    chord
                        .optimize(Passes.pns().samples(p.getInt("samples")))
                        .lookups(2_000)
                        .reseed(p.seed()));
    var cut = Stats.of(runs).reductionFrom("samples", 1).where("samples", 16).mean("latency_ms");
    assertThat(page).contains(cut.toString());
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").strip())
        .map(title -> title.replace(' ', '-'))
        .toList();
  }
}
