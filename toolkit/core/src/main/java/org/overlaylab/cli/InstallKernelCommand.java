package org.overlaylab.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.internal.Scratch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "install-kernel",
    description = "Registers the kernel 'overlaylab' for your own Jupyter.")
final class InstallKernelCommand implements Callable<Integer> {
  @Option(
      names = "--prefix",
      paramLabel = "DIR",
      description = "Installs under DIR/share/jupyter, not for the user.")
  @Nullable Path prefix;

  @Override
  public Integer call() throws IOException {
    Jupyter jupyter = Jupyter.ready(Home.find());
    Path data =
        prefix == null ? userData(jupyter) : prefix.toAbsolutePath().resolve("share/jupyter");
    Path folder = data.resolve("kernels").resolve(Jupyter.KERNEL);
    // Jupyter's own installer would delete the folder, with whatever else the user keeps there.
    try {
      jupyter.writeKernelspec(folder, List.of());
    } catch (IllegalArgumentException taken) {
      throw new Failure(String.valueOf(taken.getMessage()));
    }
    System.err.println("Installed the kernel " + Jupyter.KERNEL + " in " + folder);
    return 0;
  }

  private static Path userData(Jupyter jupyter) throws IOException {
    Path answer = Scratch.folder().resolve("folder.txt");
    String ask =
        "import pathlib, sys, jupyter_core.paths as paths;"
            + " pathlib.Path(sys.argv[1]).write_text(paths.jupyter_data_dir(), 'utf-8')";
    jupyter
        .python("-c", ask, answer)
        .runOrFail("Jupyter cannot name its data folder. Give one with --prefix DIR.");
    return Path.of(Files.readString(answer));
  }
}
