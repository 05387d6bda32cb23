package org.overlaylab.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Another program, which ends when the launcher does. */
final class Child {
  private final ProcessBuilder builder;
  private String remedy = "";

  Child(List<String> command) {
    builder = new ProcessBuilder(command).inheritIO();
  }

  Child in(Path folder) {
    builder.directory(folder.toFile());
    return this;
  }

  Child with(String variable, String value) {
    builder.environment().put(variable, value);
    return this;
  }

  /** What to tell a user who lacks the program. */
  Child ifMissing(String advice) {
    remedy = advice;
    return this;
  }

  /** Runs it on the launcher's own streams and returns its status. */
  int run() {
    return runInto(OutputStream.nullOutputStream());
  }

  /** Runs it with all its output on standard error. */
  int runAside() {
    builder.redirectOutput(Redirect.PIPE);
    return runInto(System.err);
  }

  /** The same, for a step that must work. */
  void runOrFail(String message) {
    if (runAside() != 0) {
      throw new Failure(message);
    }
  }

  /** Runs it and shows only its standard error. */
  int runForErrors() {
    builder.redirectOutput(Redirect.DISCARD);
    return run();
  }

  /** Runs it without showing its output. */
  int runSilently() {
    builder.redirectOutput(Redirect.DISCARD).redirectError(Redirect.DISCARD);
    return run();
  }

  private int runInto(OutputStream output) {
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new Failure("Cannot start " + builder.command().get(0) + ". " + remedy);
    }
    Thread stopper = new Thread(() -> stop(process));
    Runtime.getRuntime().addShutdownHook(stopper);
    try (InputStream piped = process.getInputStream()) {
      piped.transferTo(output);
      return process.waitFor();
    } catch (IOException | InterruptedException e) {
      stop(process);
      throw new Failure(builder.command().get(0) + " was cut short: " + e);
    } finally {
      release(stopper);
    }
  }

  private static void release(Thread stopper) {
    try {
      Runtime.getRuntime().removeShutdownHook(stopper);
    } catch (IllegalStateException alreadyEnding) {
      // After Ctrl-C the command must not go on to its next step. This call waits for the end.
      System.exit(130);
    }
  }

  /** Asks first, so that Jupyter can close its kernels, which have process groups of their own. */
  private static void stop(Process process) {
    List<ProcessHandle> descendants = process.descendants().toList();
    process.toHandle().destroy();
    try {
      process.waitFor(10, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    process.destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }
}
