package org.overlaylab.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.overlaylab.notebook.Notebook;
import org.overlaylab.sim.internal.AtomicFiles;
import org.overlaylab.sim.internal.Scratch;
import org.overlaylab.sim.internal.files.OwnFiles;

/** The private Python environment, with JupyterLab and JJava at pinned versions. */
record Jupyter(Home home, Path venv) {
  static final String KERNEL = "overlaylab";
  private static final String INSTALL_PYTHON =
      "Install Python 3.11 or later with venv (Debian: apt install python3-venv).";
  private static final List<String> PYTHONS =
      List.of("python3", "python", "python3.14", "python3.13", "python3.12", "python3.11", "py");

  /** The environment, set up first if it is missing or its pins have changed. */
  static Jupyter ready(Home home) throws IOException {
    String named = System.getenv().getOrDefault("OVERLAYLAB_VENV", "");
    Path venv = named.isEmpty() ? home.root().resolve(".venv") : Path.of(named).toAbsolutePath();
    Jupyter jupyter = new Jupyter(home, venv);
    jupyter.install("requirements.txt");
    return jupyter;
  }

  /** Installs a file of pins, unless a copy of it in the environment shows that this was done. */
  void install(String requirements) throws IOException {
    Path pins = home.python().resolve(requirements);
    Path stamp = venv.resolve("overlaylab-" + requirements);
    if (isInstalled(pins, stamp)) {
      return;
    }
    requireOursOrFree();
    Files.createDirectories(venv);
    Path lock = venv.resolve("overlaylab.lock");
    try (FileChannel channel =
        FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      channel.lock();
      if (isInstalled(pins, stamp)) {
        return;
      }
      if (!Files.exists(interpreter()) || python("-c", "import pip").runSilently() != 0) {
        new Child(List.of(findPython(), "-m", "venv", venv.toString()))
            .runOrFail("Cannot make a Python environment in " + venv + ". Set OVERLAYLAB_VENV.");
      }
      System.err.println("Installing " + requirements + " into " + venv + "...");
      python("-m", "pip", "install", "-q", "--no-compile", "-r", pins)
          .with("PIP_DISABLE_PIP_VERSION_CHECK", "1")
          .runOrFail("pip could not install " + pins + "; its messages are above.");
      AtomicFiles.write(stamp, Files.readString(pins));
    }
  }

  /** Python's venv would write over the scripts in a folder that is something else. */
  private void requireOursOrFree() {
    boolean environment = Files.exists(interpreter()) || holdsAny("pyvenv.cfg", "overlaylab.lock");
    if (!environment && holdsAny("bin", "Scripts", ".gitignore")) {
      throw new Failure(
          venv
              + " holds other files, and is no Python environment. Set OVERLAYLAB_VENV to a new folder.");
    }
  }

  private boolean holdsAny(String... names) {
    return Stream.of(names).map(venv::resolve).anyMatch(Files::exists);
  }

  private boolean isInstalled(Path pins, Path stamp) throws IOException {
    return Files.exists(interpreter()) && Files.exists(stamp) && Files.mismatch(pins, stamp) < 0;
  }

  /** The Python that the user names, or else the first suitable one on the PATH. */
  private static String findPython() {
    String named = System.getenv().getOrDefault("OVERLAYLAB_PYTHON", "");
    for (String python : named.isEmpty() ? PYTHONS : List.of(named)) {
      if (isSuitable(python)) {
        return python;
      }
    }
    throw new Failure(
        named.isEmpty()
            ? "No Python on the PATH will do. "
                + INSTALL_PYTHON
                + " Or name one in OVERLAYLAB_PYTHON."
            : "OVERLAYLAB_PYTHON is '%s', which is missing, too old or lacks venv. %s"
                .formatted(named, INSTALL_PYTHON));
  }

  private static boolean isSuitable(String python) {
    String probe = "import sys, ensurepip, venv; sys.exit(sys.version_info < (3, 11))";
    try {
      return new Child(List.of(python, "-c", probe)).runSilently() == 0;
    } catch (Failure missing) {
      return false;
    }
  }

  private Path interpreter() {
    return venv.resolve(Home.WINDOWS ? "Scripts/python.exe" : "bin/python");
  }

  /** The environment's Python with these arguments. */
  Child python(Object... arguments) {
    List<String> command = new ArrayList<>(List.of(interpreter().toString()));
    Stream.of(arguments).forEach(argument -> command.add(argument.toString()));
    return new Child(command).ifMissing("Delete " + venv + " and try again.");
  }

  /**
   * Python that finds this toolkit's kernel before any other of its name. The kernelspec is in a
   * temporary folder, so that several checkouts can share an environment.
   */
  Child pythonWithKernel(List<String> jvmOptions, Object... arguments) throws IOException {
    Path data = Scratch.folder();
    writeKernelspec(data.resolve("kernels").resolve(KERNEL), jvmOptions);
    String others = System.getenv().getOrDefault("JUPYTER_PATH", "");
    return python(arguments)
        .with("JUPYTER_PATH", data + (others.isEmpty() ? "" : File.pathSeparator + others));
  }

  /** Starts JJava directly: its own launcher would add a JVM, and take any java from the PATH. */
  void writeKernelspec(Path folder, List<String> jvmOptions) {
    Path jjava = venv.resolve("share/jupyter/kernels/java/jjava.jar");
    List<String> command = Home.java();
    command.addAll(Home.optimiseOnlyHotCode());
    command.addAll(jvmOptions);
    command.add("--add-opens=jdk.jshell/jdk.jshell=ALL-UNNAMED");
    command.addAll(List.of("-cp", jjava + File.pathSeparator + Home.classPath()));
    command.addAll(List.of("org.dflib.jjava.distro.JJava", "{connection_file}"));
    String startup = Notebook.class.getName() + ".install();";
    String spec =
        new ObjectMapper()
            .createObjectNode()
            .put("display_name", "OverlayLab")
            .put("language", "java")
            .put("interrupt_mode", "message")
            .putPOJO("argv", command)
            .putPOJO("env", Map.of("JJAVA_STARTUP_SCRIPT", startup))
            .toPrettyString();
    OwnFiles.writeOrRefuse(folder.resolve("kernel.json"), spec + "\n");
  }
}
