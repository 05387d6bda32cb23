package org.overlaylab.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.overlaylab.experiment.internal.Build;
import org.overlaylab.sim.internal.Scratch;

/** Runs code as a user does, through {@code ./overlaylab}, in a JVM of its own. */
record Launcher(Path root) {
  private static final String NOTEBOOK =
      """
      {"nbformat": 4, "nbformat_minor": 4, "metadata": {}, "cells": [
        {"cell_type": "code", "metadata": {}, "execution_count": null, "outputs": [], "source": %s}]}
      """;

  void script(String code, Map<String, String> environment)
      throws IOException, InterruptedException {
    Path script = Files.writeString(Scratch.folder().resolve("bench.jsh"), code);
    run(environment, root.resolve("overlaylab"), "run", script);
  }

  void notebook(String code) throws IOException, InterruptedException {
    Path folder = Scratch.folder();
    String json = NOTEBOOK.formatted(new ObjectMapper().writeValueAsString(code));
    Path notebook = Files.writeString(folder.resolve("bench.ipynb"), json);
    run(Map.of(), root.resolve("overlaylab"), "install-kernel", "--prefix", folder);
    String named = System.getenv().getOrDefault("OVERLAYLAB_VENV", "");
    Path venv = named.isEmpty() ? root.resolve(".venv") : Path.of(named);
    run(
        Map.of("JUPYTER_PATH", folder.resolve("share/jupyter").toString()),
        venv.resolve("bin/python"),
        root.resolve("toolkit/jupyter/run_notebook.py"),
        notebook,
        notebook,
        folder);
  }

  private static void run(Map<String, String> environment, Object... words)
      throws IOException, InterruptedException {
    List<String> command = Stream.of(words).map(Object::toString).toList();
    ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
    builder.environment().put("OVERLAYLAB_CLASSPATH", Build.locationOf(Launcher.class).toString());
    builder.environment().putAll(environment);
    if (builder.start().waitFor() != 0) {
      throw new IllegalStateException("A benchmark failed; its messages are above.");
    }
  }
}
