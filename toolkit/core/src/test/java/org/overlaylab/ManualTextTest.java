package org.overlaylab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.overlaylab.testing.RealData;
import tech.tablesaw.api.StringColumn;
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
    try (Stream<Path> files = Files.list(DOCS.resolveSibling("notebooks"))) {
      files.filter(file -> file.toString().endsWith(".ipynb")).forEach(pages::add);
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
  void theReadmeCountsTheVerdictsOfTheGallery() throws IOException {
    Table claims = Table.read().csv(RealData.root().resolve("figures/claims.csv").toFile());
    List<String> counted = new ArrayList<>();
    for (String paper : List.of("ddl", "dechord", "vns", "locality", "mrbd")) {
      StringColumn overall =
          claims.where(claims.stringColumn("paper").isEqualTo(paper)).stringColumn("overall");
      counted.add(
          "| %d | %d | %d |"
              .formatted(
                  overall.countOccurrences("holds"),
                  overall.countOccurrences("depends"),
                  overall.countOccurrences("fails")));
    }
    Matcher rows =
        Pattern.compile("(\\| \\d+ ){3}\\|")
            .matcher(Files.readString(DOCS.resolveSibling("README.md")));
    assertThat(rows.results().map(MatchResult::group)).containsExactlyElementsOf(counted);
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").strip())
        .map(title -> title.replace(' ', '-'))
        .toList();
  }
}
