package org.overlaylab.cli;

import java.io.Console;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.prefs.Preferences;
import jdk.jshell.tool.JavaShellToolBuilder;
import org.overlaylab.notebook.internal.Sources;
import org.overlaylab.notebook.internal.Terminal;
import org.overlaylab.sim.internal.Scratch;
import picocli.CommandLine.Command;

@Command(name = "shell", description = "Opens JShell with the toolkit imported.")
final class ShellCommand implements Callable<Integer> {
  /**
   * JShell's normal mode cuts a result or a table off after 1,000 characters. It cannot be copied
   * here, since JShell defines it after loading files, and then keeps only a retained mode.
   */
  private static final String FEEDBACK =
      """
      /set mode overlaylab -command
      /set prompt overlaylab "\\noverlaylab> " "       ...> "
      /set format overlaylab pre "|  "
      /set format overlaylab post "%n"
      /set format overlaylab errorpre "|  "
      /set format overlaylab errorpost "%n"
      /set format overlaylab errorline "{pre}    {err}{post}"
      /set format overlaylab display ""
      /set format overlaylab display "{name} ==> {value}{post}" \
      primary-ok-added,modified,replaced-expression,varvalue,assignment,varinit
      /set format overlaylab display "{pre}{name} waits for {unresolved}{post}{errors}" \
      primary-defined,notdefined
      /set format overlaylab display "{pre}{name} has lost its value; declare it again{post}" \
      update-ok-replaced-varinit
      /set truncation overlaylab 300
      /set truncation overlaylab 20000 expression,varvalue
      /set mode -retain overlaylab
      /set feedback -retain overlaylab
      """;

  @Override
  public Integer call() throws Exception {
    Path folder = Scratch.folder();
    Path startup = Files.writeString(folder.resolve("startup.jsh"), Script.prelude());
    Path feedback = Files.writeString(folder.resolve("feedback.jsh"), FEEDBACK);
    Sources.offerToJShell();
    Terminal.openPictures();
    JavaShellToolBuilder shell = JavaShellToolBuilder.builder();
    if (!isAtTerminal()) {
      // A terminal marks a paste's start and end, and so JShell takes it whole. A pipe does not.
      shell.in(new JoinedLines(System.in), null);
    }
    // Local execution saves a second JVM, and gives snippets this one's heap and terminal.
    return shell
        .persistence(Preferences.userNodeForPackage(ShellCommand.class))
        .start(
            "--execution=local",
            "--class-path=" + System.getProperty("java.class.path"),
            "--startup=" + startup,
            feedback.toString());
  }

  /** JDK 22 to 24 give a console for pipes too, and have a method that tells them apart. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isAtTerminal() throws ReflectiveOperationException {
    Console console = System.console();
    return console != null
        && (Runtime.version().feature() < 22
            || (boolean) Console.class.getMethod("isTerminal").invoke(console));
  }
}
