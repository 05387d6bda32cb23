package org.overlaylab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs each page's {@link Examples} in an empty folder: those of today's manual, and those of the
 * last release's.
 */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ManualTest {
  private static final Path ROOT = Home.find().root();

  private static final String RELEASE = "d47697c4e9d9b60b604f35a0fd352ed814129c62"; // 0.2.0

  /** The released examples that are refused on purpose. */
  private static final List<Refusal> REFUSED = List.of();

  @TempDir static Path scratch;
  private static Process runner;

  private record Outcome(int faults, String output) {}

  /**
   * A released page must fail with the code that {@code was} there, and run with {@code now} in its
   * place, which is the upgrade step. {@code changelog} quotes the entry that tells users so.
   */
  private record Refusal(String page, String was, String now, String changelog) {}

  @BeforeAll
  static void start() throws IOException {
    List<String> command = Home.java();
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-Xms256m"));
    command.addAll(List.of("-Djava.io.tmpdir=" + scratch, "-cp", Home.classPath()));
    command.add(Examples.class.getName());
    runner =
        new ProcessBuilder(command)
            .directory(Files.createDirectory(scratch.resolve("work")).toFile())
            .redirectErrorStream(true)
            .start();
  }

  @AfterAll
  static void stop() throws InterruptedException {
    runner.destroyForcibly().waitFor();
  }

  static List<String> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted())
          .filter(page -> page.toString().endsWith(".md") && Files.exists(page))
          .map(page -> ROOT.relativize(page).toString())
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyExampleRunsAndGivesWhatThePageQuotes(String page) throws Exception {
    String text = Files.readString(ROOT.resolve(page));
    if (text.contains("```java") || text.contains("```text")) {
      Outcome outcome = run(Path.of(page).getFileName().toString(), text);
      assertThat(outcome.faults()).as(outcome.output()).isZero();
      assertThat(outcome.output()).doesNotContain("one at a time", "always made again");
    }
  }

  static List<String> releasedPages() throws Exception {
    List<String> pages =
        git("ls-tree", "--name-only", RELEASE, "README.md", "docs/").stream()
            .filter(page -> page.endsWith(".md"))
            .toList();
    assertThat(pages)
        .contains("README.md")
        .containsAll(REFUSED.stream().map(Refusal::page).toList());
    return pages;
  }

  @ParameterizedTest
  @MethodSource("releasedPages")
  void everyReleasedExampleRuns(String page) throws Exception {
    List<String> today = new ArrayList<>();
    for (String name : pages()) {
      today.add(Files.readString(ROOT.resolve(name)));
    }
    // A release's examples must still run, but their output may change.
    checkReleased(
        String.join("\n", git("show", RELEASE + ":" + page)).replace("```text", "```"),
        today,
        REFUSED.stream().filter(refusal -> refusal.page().equals(page)).toList());
  }

  @Test
  void aReleasedExampleMayFailOnlyIfItIsListedWithItsChangelogEntry() throws Exception {
    String released = "```java\nint a = gone;\n```";
    List<String> today = List.of("```java\nint a = 1;\n```");
    checkReleased(released, today, List.of(new Refusal("", "gone", "2", "What to do")));
    assertThatThrownBy(() -> checkReleased(released, today, List.of()))
        .hasMessageContaining("cannot find symbol");
    assertThatThrownBy(
            () -> checkReleased(released, today, List.of(new Refusal("", "gone", "1", "Unsaid"))))
        .hasMessageContaining("Unsaid");
    assertThatThrownBy(
            () ->
                checkReleased(
                    today.get(0), today, List.of(new Refusal("", "1", "2", "What to do"))))
        .hasMessageContaining("is not refused");
  }

  private static void checkReleased(String page, List<String> today, List<Refusal> refusals)
      throws IOException {
    for (Refusal refusal : refusals) {
      assertThat(ROOT.resolve("CHANGELOG.md"))
          .content(StandardCharsets.UTF_8)
          .contains(refusal.changelog());
      List<Refusal> others = refusals.stream().filter(other -> !other.equals(refusal)).toList();
      assertThat(run("released.md", upgraded(page, others)).faults())
          .as("%s is not refused", refusal.was())
          .isNotZero();
    }
    String upgraded = upgraded(page, refusals);
    // What stands unchanged in one of today's pages has run already.
    String java = Examples.javaOf(upgraded);
    if (today.stream().map(Examples::javaOf).noneMatch(run -> run.contains(java))) {
      Outcome outcome = run("released.md", upgraded);
      assertThat(outcome.faults()).as(outcome.output()).isZero();
    }
  }

  private static String upgraded(String page, List<Refusal> refusals) {
    String upgraded = page;
    for (Refusal refusal : refusals) {
      assertThat(upgraded).contains(refusal.was());
      upgraded = upgraded.replace(refusal.was(), refusal.now());
    }
    return upgraded;
  }

  private static List<String> git(String... arguments) throws Exception {
    List<String> command = Stream.concat(Stream.of("git"), Stream.of(arguments)).toList();
    Process git =
        new ProcessBuilder(command).directory(ROOT.toFile()).redirectErrorStream(true).start();
    List<String> lines = git.inputReader(StandardCharsets.UTF_8).lines().toList();
    boolean found = git.waitFor() == 0;
    String missing = "The release's commit is missing; run git fetch --unshallow. " + lines;
    assumeTrue(found || System.getenv("CI") != null, missing);
    assertThat(found).as(missing).isTrue();
    return lines;
  }

  @Test
  void aBrokenExampleFailsAtItsLineInThePage() throws Exception {
    String page =
        """
        Prose.
        ```java
        int a = 1;
        a // A block may end without a semicolon.
        ```
        ```sh
        not java
        ```
        - In a list:
          ```java
          int b = a + missing;
          ```
        """;
    Outcome outcome = run("page.md", page);
    assertThat(outcome.faults()).isOne();
    assertThat(outcome.output()).contains("page.md:11: cannot find symbol");
  }

  @Test
  void aQuotedOutputFailsIfItDiffersOrFollowsNoExample() throws Exception {
    String page =
        """
        ```java
        System.out.println("printed");
        6 * 7
        ```
        ```text
        printed
        42
        ```
        ```java
        6 * 7
        ```
        ```text
        4
        ```
        ```java
        6 * 7
        ```
        Prose.
        ```text
        42
        ```
        """;
    Outcome outcome = run("page.md", page);
    assertThat(outcome.faults()).isEqualTo(2);
    assertThat(outcome.output())
        .contains(
            "page.md:13: the example gives\n```text\n42\n", "page.md:20: this output follows no");
  }

  private static Outcome run(String name, String page) throws IOException {
    FileUtils.cleanDirectory(scratch.resolve("work").toFile());
    Path file = Files.writeString(scratch.resolve(name), page);
    runner.outputWriter(StandardCharsets.UTF_8).append(file + "\n").flush();
    StringBuilder output = new StringBuilder();
    BufferedReader lines = runner.inputReader();
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      if (line.startsWith(Examples.END)) {
        return new Outcome(
            Integer.parseInt(line.substring(Examples.END.length())), output.toString());
      }
      output.append(line).append('\n');
    }
    throw new AssertionError(name + " ended the JVM:\n" + output);
  }
}
