package org.overlaylab.notebook.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HelpTextTest {
  @Test
  void markupBecomesText() {
    assertThat(
            HelpText.plain(
                "See {@link #of(int, int)}, {@link A#b} or {@linkplain A#c(int, int) this}."))
        .isEqualTo("See of(int, int), A.b or this.");
    assertThat(HelpText.plain("<p>{@code List<T>} <pre>{@code\nf(x -> { g(); })}</pre> @param x y"))
        .isEqualTo("List<T> f(x -> { g(); }) x: y");
  }

  @Test
  void noCommentOfTheToolkitKeepsATag() throws IOException {
    Pattern comment = Pattern.compile("(?s)/\\*\\*.*?\\*/");
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        comment
            .matcher(Files.readString(file))
            .results()
            .map(javadoc -> HelpText.plain(javadoc.group().replaceAll("(?m)^ *\\* ", "")))
            .forEach(text -> assertThat(text).as("%s", file).doesNotContain("{@", "<pre>"));
      }
    }
  }

  @Test
  void aNameIsCompletedOnlyInsideQuotes() {
    assertThat(HelpText.begunName("f(\"a\\\"\").y(\"lat")).contains("lat");
    assertThat(HelpText.begunName("\"\n.y(\"")).contains("");
    assertThat(HelpText.begunName("x(\"a\")")).isEmpty();
    assertThat(HelpText.begunName("x(\"a\"")).isEmpty();
  }

  @Test
  void theReferenceNamesTheMetrics() {
    assertThat(HelpText.quotedNames(Sources.linesOfMetrics().stream()))
        .contains("link_gain", "peers");
  }
}
