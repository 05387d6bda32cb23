package org.overlaylab.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.overlaylab.experiment.internal.Build;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Scratch;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the scripts in {@code toolkit/benchmarks}, which print their tables as Markdown. */
@Command(name = "overlaylab bench")
public final class Bench implements Callable<Integer> {
  /** A row of features.jsh, with its name. It goes on in indented lines. */
  private static final Pattern FEATURE =
      Pattern.compile("(?m)^features\\.row\\(\"([^\"]+)\".*(\\n .*)*");

  private static final Map<String, String> HEAPS =
      Map.of("lookups", "4g", "flood", "2g", "gossipsub", "2g");

  @Parameters(
      paramLabel = "NAME",
      description = "Runs only the rows whose names hold one of these.")
  List<String> words = List.of();

  @Option(names = "--notebook", description = "Also times the features in the notebook kernel.")
  boolean notebook;

  @Option(names = "--cpu", description = "Counts one thread's CPU time, for a busy machine.")
  boolean cpu;

  private final Launcher launcher = new Launcher(Build.folderWith("overlaylab").orElseThrow());
  private final Path scripts = launcher.root().resolve("toolkit/benchmarks");

  private Bench() {}

  /** Runs the named rows, or all of them. */
  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Bench()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<String> all = new ArrayList<>();
    FEATURE.matcher(read("features")).results().forEach(row -> all.add("features/" + row.group(1)));
    all.addAll(scriptsIn("targets"));
    all.addAll(scriptsIn("memory"));
    for (String word : words) {
      if (all.stream().noneMatch(name -> holds(name, word))) {
        System.err.println("No row's name holds \"" + word + "\". These are their names:");
        all.forEach(System.err::println);
        return 2;
      }
    }
    int cores = Runtime.getRuntime().availableProcessors();
    System.out.println("Java " + Runtime.version() + ", " + cores + " cores");
    features(picked(all, "features/"));
    targets(picked(all, "targets/"));
    memory(picked(all, "memory/"));
    return 0;
  }

  private void features(List<String> rows) throws IOException, InterruptedException {
    if (rows.isEmpty()) {
      return;
    }
    String shared = turns() + ", " + JavaSource.of(Scratch.folder().toString());
    // JShell would take seconds to compile the other rows.
    String script =
        FEATURE
            .matcher(read("features"))
            .replaceAll(row -> rows.contains(row.group(1)) ? "$0" : "");
    String table = "var features = new FeatureTable(%s, %b);";
    if (notebook) {
      launcher.notebook(code(table.formatted(shared, true), script));
    }
    System.out.println("\n" + FeatureTable.head(notebook));
    launcher.script(code(table.formatted(shared, false), script), Map.of());
  }

  /** Each has a new JVM, so that what one has taught the compiler cannot slow the next. */
  private void targets(List<String> names) throws IOException, InterruptedException {
    if (!names.isEmpty()) {
      System.out.println("\n" + TargetTable.HEAD);
    }
    for (String name : names) {
      String table = "var targets = new TargetTable(" + turns() + ");";
      launcher.script(code(table, read("targets/" + name)), Map.of());
    }
  }

  private void memory(List<String> names) throws IOException, InterruptedException {
    if (!names.isEmpty()) {
      System.out.println("\n" + MemoryRow.HEAD);
    }
    for (String name : names) {
      String heap = HEAPS.getOrDefault(name, "");
      launcher.script(code("", read("memory/" + name)), Map.of("OVERLAYLAB_HEAP", heap));
    }
  }

  private String turns() {
    return "Turns." + (cpu ? Turns.CPU : Turns.WALL);
  }

  private String code(String table, String script) throws IOException {
    return read("common") + table + "\n" + script;
  }

  private String read(String script) throws IOException {
    return Files.readString(scripts.resolve(script + ".jsh"));
  }

  private List<String> scriptsIn(String folder) throws IOException {
    try (Stream<Path> files = Files.list(scripts.resolve(folder))) {
      return files
          .map(file -> folder + "/" + file.getFileName())
          .filter(name -> name.endsWith(".jsh"))
          .map(name -> name.replace(".jsh", ""))
          .sorted()
          .toList();
    }
  }

  private List<String> picked(List<String> all, String table) {
    return all.stream()
        .filter(name -> name.startsWith(table))
        .filter(name -> words.isEmpty() || words.stream().anyMatch(word -> holds(name, word)))
        .map(name -> name.substring(table.length()))
        .toList();
  }

  private static boolean holds(String name, String word) {
    return name.toLowerCase(Locale.ROOT).contains(word.toLowerCase(Locale.ROOT));
  }
}
