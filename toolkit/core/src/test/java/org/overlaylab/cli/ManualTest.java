package org.overlaylab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Scanner;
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
 * Runs each page's Java blocks in order, as {@code overlaylab run} does, in an empty folder: those
 * of today's manual, and those of the last release's.
 */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ManualTest {
  private static final Path ROOT = Home.find().root();

  private static final String RELEASE = "d47697c4e9d9b60b604f35a0fd352ed814129c62"; // 0.2.0

  /** The released examples that are refused on purpose. */
  private static final List<Refusal> REFUSED = List.of();

  private static final String END = "The script's status: ";

  @TempDir static Path scratch;
  private static Process runner;

  private record Outcome(int status, String output) {}

  /**
   * A released page must fail with the code that {@code was} there, and run with {@code now} in its
   * place, which is the upgrade step. {@code changelog} quotes the entry that tells users so.
   */
  private record Refusal(String page, String was, String now, String changelog) {}

  /** Runs each script that is named on its input. The pages share it, for its warm compiler. */
  static final class Runner {
    public static void main(String[] unused) {
      for (Scanner names = new Scanner(System.in, StandardCharsets.UTF_8); names.hasNextLine(); ) {
        System.out.println("\n" + END + Main.run("run", names.nextLine()));
      }
    }
  }

  @BeforeAll
  static void start() throws IOException {
    List<String> command = Home.java();
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xms256m"));
    command.addAll(List.of("-Djava.io.tmpdir=" + scratch, "-cp", Home.classPath()));
    command.add(Runner.class.getName());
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
  void everyExampleRuns(String page) throws Exception {
    String script = javaOf(Files.readAllLines(ROOT.resolve(page)));
    if (!script.isBlank()) {
      Outcome outcome = run(Path.of(page).getFileName().toString(), script);
      assertThat(outcome.status()).as(outcome.output()).isZero();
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
    Path today = ROOT.resolve(page);
    checkReleased(
        javaOf(git("show", RELEASE + ":" + page)),
        Files.exists(today) ? javaOf(Files.readAllLines(today)) : "",
        REFUSED.stream().filter(refusal -> refusal.page().equals(page)).toList());
  }

  @Test
  void aReleasedExampleMayFailOnlyIfItIsListedWithItsChangelogEntry() throws Exception {
    String released = "int a = gone;\n";
    String today = "int a = 1;\n";
    checkReleased(released, today, List.of(new Refusal("", "gone", "2", "What to do")));
    assertThatThrownBy(() -> checkReleased(released, today, List.of()))
        .hasMessageContaining("cannot find symbol");
    assertThatThrownBy(
            () -> checkReleased(released, today, List.of(new Refusal("", "gone", "1", "Unsaid"))))
        .hasMessageContaining("Unsaid");
    assertThatThrownBy(
            () -> checkReleased(today, today, List.of(new Refusal("", "1", "2", "What to do"))))
        .hasMessageContaining("is not refused");
  }

  private static void checkReleased(String script, String today, List<Refusal> refusals)
      throws IOException {
    for (Refusal refusal : refusals) {
      assertThat(ROOT.resolve("CHANGELOG.md"))
          .content(StandardCharsets.UTF_8)
          .contains(refusal.changelog());
      List<Refusal> others = refusals.stream().filter(other -> !other.equals(refusal)).toList();
      assertThat(run("released.md", upgraded(script, others)).status())
          .as("%s is not refused", refusal.was())
          .isNotZero();
    }
    String upgraded = upgraded(script, refusals);
    // What today's page begins with has run already.
    if (!withoutBlankLines(today).startsWith(withoutBlankLines(upgraded))) {
      Outcome outcome = run("released.md", upgraded);
      assertThat(outcome.status()).as(outcome.output()).isZero();
    }
  }

  private static String upgraded(String script, List<Refusal> refusals) {
    String upgraded = script;
    for (Refusal refusal : refusals) {
      assertThat(upgraded).contains(refusal.was());
      upgraded = upgraded.replace(refusal.was(), refusal.now());
    }
    return upgraded;
  }

  private static String withoutBlankLines(String script) {
    return script.replaceAll("(?m)^\\s*\\n", "");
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
    Outcome outcome = run("page.md", javaOf(page.lines().toList()));
    assertThat(outcome.status()).isOne();
    assertThat(outcome.output()).contains("page.md:11: cannot find symbol");
  }

  /** The page with all but its Java blanked, so that lines keep their numbers. */
  private static String javaOf(List<String> page) {
    StringBuilder script = new StringBuilder();
    boolean inJava = false;
    for (String line : page) {
      if (line.strip().startsWith("```")) {
        script.append(inJava ? ";" : "");
        inJava = line.strip().equals("```java");
      } else if (inJava) {
        script.append(line);
      }
      script.append('\n');
    }
    return script.toString();
  }

  private static Outcome run(String name, String script) throws IOException {
    FileUtils.cleanDirectory(scratch.resolve("work").toFile());
    Path file = Files.writeString(scratch.resolve(name), script);
    runner.outputWriter(StandardCharsets.UTF_8).append(file + "\n").flush();
    StringBuilder output = new StringBuilder();
    BufferedReader lines = runner.inputReader();
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      if (line.startsWith(END)) {
        return new Outcome(Integer.parseInt(line.substring(END.length())), output.toString());
      }
      output.append(line).append('\n');
    }
    throw new AssertionError(name + " ended the JVM:\n" + output);
  }
}
