package org.overlaylab.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.notebook.internal.SavedCell;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Scratch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "pages",
    description =
        "Saves each paper's figures, with their sliders, as one HTML file that works offline.")
final class PagesCommand implements Callable<Integer> {
  private static final Pattern IN_GALLERY =
      Pattern.compile("(?s)\\bgallery\\.add\\(.*(\\.panel\\(|,\\s*panel\\))");
  private static final String WANTED =
      "adds a panel to its gallery, or has a line that starts with var panel =";
  private static final Pattern PANEL = Pattern.compile("(?m)^var panel\\s*=");

  @Parameters(
      paramLabel = "NAME",
      description = "Notebooks, such as ddl. Default: all that have a panel.")
  List<String> names = List.of();

  @Option(names = "--out", paramLabel = "DIR", description = "Where they go. Default: pages/")
  @Nullable Path out;

  @Override
  public Integer call() throws IOException {
    Home home = Home.find();
    Notebooks notebooks = new Notebooks(home.notebooks());
    Path target = out == null ? home.root().resolve("pages") : out.toAbsolutePath();
    if (Files.exists(target) && !Files.isDirectory(target)) {
      throw new Failure(target + " is a file. Name a folder.");
    }
    Path scratch = Scratch.folder();
    List<String> chosen = new ArrayList<>();
    for (String name : notebooks.select(names)) {
      Optional<String> script = script(notebooks.cells(name), target.resolve(name + ".html"));
      if (script.isPresent()) {
        Files.writeString(scratch.resolve(name + ".jsh"), script.get());
        chosen.add(name);
      } else if (!names.isEmpty()) {
        throw new Failure(name + " has no page. A notebook has one if it " + WANTED + ".");
      }
    }
    if (chosen.isEmpty()) {
      throw new Failure("No notebook " + WANTED + ".");
    }
    List<String> failed = new ArrayList<>();
    for (String name : chosen) {
      System.err.println("Running the panels of " + name + " at each of their settings...");
      if (!run(scratch.resolve(name + ".jsh"), notebooks.folder(), scratch)) {
        failed.add(name);
      }
    }
    if (!failed.isEmpty()) {
      throw new Failure("These notebooks failed: " + String.join(", ", failed));
    }
    System.err.println("The pages are in " + target);
    return 0;
  }

  /** The notebook's code up to the last panel of its page, and then the call that saves that. */
  private static Optional<String> script(List<SavedCell> cells, Path page) {
    List<String> code = cells.stream().filter(SavedCell::isCode).map(SavedCell::source).toList();
    int lastInGallery =
        code.stream().map(IN_GALLERY.asPredicate()::test).toList().lastIndexOf(true);
    int declared = code.stream().map(PANEL.asPredicate()::test).toList().indexOf(true);
    if (lastInGallery < 0 && declared < 0) {
      return Optional.empty();
    }
    Object[] arguments =
        Stream.concat(Stream.of(page), introduction(cells.get(0)).stream()).toArray();
    List<String> statements =
        new ArrayList<>(code.subList(0, 1 + (lastInGallery < 0 ? declared : lastInGallery)));
    statements.add(
        lastInGallery < 0
            ? "panel" + JavaSource.call("save", arguments)
            : "gallery" + JavaSource.call("savePage", arguments));
    // A cell may end without a semicolon, or in a comment.
    return Optional.of(String.join("\n;\n", statements) + ";\n");
  }

  /** The notebook's heading and the paragraphs under it, as plain text. */
  private static List<String> introduction(SavedCell first) {
    String markdown = first.source();
    if (first.isCode() || !markdown.startsWith("# ")) {
      return List.of();
    }
    return Pattern.compile("\\n\\s*\\n|(?<=^[^\\n]{1,200})\\n|\\n(?=- )")
        .splitAsStream(markdown.substring(2))
        .takeWhile(paragraph -> !paragraph.startsWith("#"))
        .filter(paragraph -> !paragraph.startsWith("|") && !paragraph.startsWith("```"))
        .map(paragraph -> paragraph.replaceAll("\\[([^]]*)]\\([^)]*\\)", "$1"))
        .map(paragraph -> paragraph.replaceAll("(?s)(\\*\\*?|`)(\\S.*?)\\1", "$2"))
        .map(paragraph -> paragraph.replaceAll("\\s+", " ").strip())
        .toList();
  }

  /** In a JVM of its own, since a notebook's paths start from its folder. */
  private static boolean run(Path script, Path folder, Path scratch) {
    List<String> command = Home.java();
    command.add("-Doverlaylab.figures=" + scratch);
    command.add("-Djava.io.tmpdir=" + scratch);
    command.addAll(
        List.of("-cp", Home.classPath(), Main.class.getName(), "run", script.toString()));
    return new Child(command).in(folder).runForErrors() == 0;
  }
}
