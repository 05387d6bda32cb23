package org.overlaylab.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Runs the examples of a Markdown page. A {@code text} block must equal the output of the block
 * just before it: what Java prints and then its last value, or what a launcher's command prints.
 */
final class Examples {
  static final String END = "The page's status: ";

  private static final Pattern FENCE = Pattern.compile("(?ms)^ *```(\\w*)\\n(.*?)^ *```\\s*?$");
  private static final String LAUNCHER = "./overlaylab ";

  /** Its text starts on {@code line}. It is {@code adjoining} if no prose stands before it. */
  private record Block(String language, String text, int line, boolean adjoining) {}

  private Examples() {}

  /** Runs each page that is named on the input. The pages share a JVM, for its warm compiler. */
  public static void main(String[] unused) throws IOException {
    for (Scanner names = new Scanner(System.in, UTF_8); names.hasNextLine(); ) {
      List<String> faults = faults(Path.of(names.nextLine()));
      faults.forEach(System.out::println);
      System.out.println("\n" + END + faults.size());
    }
  }

  /** The page's Java, without comments and blank lines. Each line is between two line feeds. */
  static String javaOf(String page) {
    return blocks(page).stream()
        .filter(block -> block.language().equals("java"))
        .flatMap(block -> block.text().lines())
        .map(line -> line.replaceFirst("(^|\\s)//.*", "").strip())
        .filter(line -> !line.isEmpty())
        .map(line -> "\n" + line + "\n")
        .collect(Collectors.joining());
  }

  private static List<Block> blocks(String page) {
    List<Block> blocks = new ArrayList<>();
    int end = 0;
    for (var fence : FENCE.matcher(page).results().toList()) {
      int line = 1 + (int) page.substring(0, fence.start(2)).lines().count();
      boolean adjoining = page.substring(end, fence.start()).isBlank();
      blocks.add(new Block(fence.group(1), fence.group(2), line, adjoining));
      end = fence.end();
    }
    return blocks;
  }

  private static List<String> faults(Path page) throws IOException {
    String name = page.getFileName().toString();
    List<String> faults = new ArrayList<>();
    try (Script script = new Script(name)) {
      Block before = new Block("", "", 0, false);
      String output = "";
      for (Block block : blocks(Files.readString(page))) {
        String place = name + ":" + block.line();
        if (block.language().equals("java")) {
          String source = "\n".repeat(block.line() - 1) + block.text();
          output = printedBy(() -> script.run(source).ifPresent(System.out::println));
        } else if (block.language().equals("text")) {
          boolean command = before.language().equals("sh") && before.text().startsWith(LAUNCHER);
          if (command) {
            String[] arguments = before.text().substring(LAUNCHER.length()).strip().split(" ");
            output = printedBy(() -> Main.run(arguments));
          }
          if (!block.adjoining() || !(command || before.language().equals("java"))) {
            faults.add(place + ": this output follows no example.");
          } else if (!trimmed(output).equals(trimmed(block.text()))) {
            faults.add(place + ": the example gives\n```text\n" + trimmed(output) + "\n```");
          }
        }
        before = block;
      }
    } catch (Failure failure) {
      faults.add(failure.getMessage());
    }
    return faults;
  }

  private static String printedBy(Runnable example) {
    PrintStream out = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      example.run();
    } finally {
      System.setOut(out);
    }
    return printed.toString(UTF_8);
  }

  /** Tables pad their lines with spaces, which editors remove. */
  private static String trimmed(String text) {
    return text.stripTrailing().replaceAll("(?m) +$", "");
  }
}
