package org.overlaylab.cli;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/** The launcher. Its own messages go to standard error, and a failure ends in a non-zero status. */
@Command(
    name = "overlaylab",
    description = "Fits P2P overlays to the physical network.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      FiguresCommand.class,
      VariantsCommand.class,
      PagesCommand.class,
      LabCommand.class,
      ShellCommand.class,
      InspectCommand.class,
      InstallKernelCommand.class
    },
    footerHeading = "Environment:%n",
    footer = {
      "  OVERLAYLAB_HEAP       The most memory, such as 8g. Default: half of all.",
      "  OVERLAYLAB_VENV       The folder of the private Jupyter. Default: .venv",
      "  OVERLAYLAB_PYTHON     The Python that makes it. Default: one on the PATH.",
      "  OVERLAYLAB_CLASSPATH  More jars for the shell, scripts and the kernel."
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Shows this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Shows the version.")
  boolean version;

  private Main() {}

  /** Runs one command and exits with its status. */
  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    // Whatever the locale: under LC_ALL=C, Java would print each name beyond ASCII as "?".
    System.setOut(utf8(FileDescriptor.out));
    System.setErr(utf8(FileDescriptor.err));
    System.exit(run(arguments));
  }

  static int run(String... arguments) {
    CommandLine line =
        new CommandLine(new Main())
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExecutionExceptionHandler((failure, command, parsed) -> report(failure));
    line.getCommandSpec()
        .version("OverlayLab " + Main.class.getPackage().getImplementationVersion());
    for (CommandLine command : line.getSubcommands().values()) {
      // These two hand their options on to another program.
      command.setUnmatchedOptionsArePositionalParams(
          Set.of("lab", "bench").contains(command.getCommandName()));
    }
    return line.execute(arguments);
  }

  @Command(
      name = "run",
      description = "Runs a script as a notebook runs a cell, and stops at its first error.")
  void script(
      @Parameters(paramLabel = "FILE.jsh", description = "Java statements, in UTF-8.") Path file)
      throws IOException {
    if (!Files.exists(file) || Files.isDirectory(file)) {
      throw new Failure("There is no script " + file + ".");
    }
    String source;
    try {
      source = Files.readString(file).replace("\uFEFF", "");
    } catch (CharacterCodingException e) {
      throw new Failure(file + " is not text in UTF-8. Save it as that.");
    }
    try (Script script = new Script(file.toString())) {
      script.run(source).ifPresent(System.out::println);
    }
  }

  @Command(description = "Runs all tests: Java, Spark, the kernel and the browser.")
  int test() throws IOException {
    Home home = Home.find();
    home.maven("--no-transfer-progress", "-Pspark", "verify");
    Jupyter jupyter = Jupyter.ready(home);
    jupyter.install("requirements-test.txt");
    return jupyter.python("-m", "unittest", "discover", "--verbose").in(home.python()).run();
  }

  @Command(description = "Runs the benchmarks, each beside its baseline.")
  int bench(
      @Parameters(
              paramLabel = "ARG",
              description = "Passed to the benchmarks. 'waits [NAME...]' times the notebooks.")
          @Nullable List<String> arguments)
      throws IOException {
    Home home = Home.find();
    if (arguments != null && arguments.indexOf("waits") == 0) {
      List<Object> program = new ArrayList<>(arguments);
      program.set(0, home.python().resolve("waits.py"));
      return Jupyter.ready(home).pythonWithKernel(List.of(), program.toArray()).run();
    }
    home.maven(
        "-q", "-Pbenchmarks", "-pl", "toolkit/benchmarks", "-am", "-Dmaven.test.skip", "package");
    Path target = home.root().resolve("toolkit/benchmarks/target");
    String jars = target.resolve("lib") + File.separator + "*";
    List<String> command = Home.java();
    command.addAll(List.of("-cp", target.resolve("classes") + File.pathSeparator + jars));
    command.add("org.overlaylab.benchmarks.Bench");
    command.addAll(arguments == null ? List.of() : arguments);
    return new Child(command).run();
  }

  private static PrintStream utf8(FileDescriptor stream) {
    return new PrintStream(new FileOutputStream(stream), true, StandardCharsets.UTF_8);
  }

  private static int report(Exception failure) throws Exception {
    if (failure instanceof Failure || failure instanceof UncheckedIOException) {
      System.err.println("overlaylab: " + failure.getMessage());
    } else if (failure instanceof IOException) {
      System.err.println("overlaylab: " + failure);
    } else {
      throw failure;
    }
    return 1;
  }
}
