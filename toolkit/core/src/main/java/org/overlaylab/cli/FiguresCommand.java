package org.overlaylab.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.overlaylab.experiment.internal.SessionStore;
import org.overlaylab.notebook.internal.GalleryFiles;
import org.overlaylab.sim.internal.Scratch;
import org.overlaylab.sim.internal.files.OwnFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "figures",
    description = "Runs the notebooks and writes their figures, data and verdicts.")
final class FiguresCommand implements Callable<Integer> {
  /** The formats besides PNG. */
  enum Format {
    PDF,
    SVG,
    EPS
  }

  @Parameters(paramLabel = "NAME", description = "Notebooks to run, such as ddl. Default: all.")
  List<String> names = List.of();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Writes everything to DIR, and leaves figures/ and notebooks/ as they are.")
  @Nullable Path out;

  @Option(
      names = "--network",
      paramLabel = "FILE",
      description = "Draws the figures on this network, a file or a data set's name. Needs --out.")
  @Nullable String network;

  @Option(
      names = "--format",
      split = ",",
      paramLabel = "FORMAT",
      description = "Also saves each figure as pdf, svg or eps.")
  List<Format> formats = List.of();

  @Option(
      names = "--check",
      description = "Writes nothing; fails if figures/ is not what the notebooks give.")
  boolean check;

  @Override
  public Integer call() throws IOException {
    if (check && (out != null || network != null || !formats.isEmpty())) {
      throw new Failure(
          "--check compares with figures/, so it takes no --out, --network or --format.");
    }
    Home home = Home.find();
    Notebooks notebooks = new Notebooks(home.notebooks());
    List<String> chosen =
        network == null ? notebooks.select(names) : NetworkOption.takers(notebooks, names);
    Path target = check ? Scratch.folder() : out == null ? home.figures() : out.toAbsolutePath();
    if (Files.exists(target) && !Files.isDirectory(target)) {
      throw new Failure(target + " is a file. Name a folder.");
    }
    Path copies = target.resolve("notebooks");
    boolean inPlace =
        (!check && out == null)
            || (Files.exists(copies) && Files.isSameFile(copies, notebooks.folder()));
    if (network != null && (inPlace || isWithin(target, home.figures()))) {
      throw new Failure(
          "figures/ and notebooks/ hold the papers' own networks. With --network, name another folder with --out DIR.");
    }
    String override = network == null ? "" : new NetworkOption(network).cell();
    Files.createDirectories(target);

    Jupyter jupyter = Jupyter.ready(home);
    FigureFolder figures = new FigureFolder(target);
    List<String> failed = new ArrayList<>();
    for (String name : chosen) {
      // A notebook that fails must not leave half of its figures among the old ones.
      Path staging = Scratch.folder();
      long start = System.nanoTime();
      Path stored = (inPlace ? notebooks : new Notebooks(Scratch.folder())).file(name);
      boolean passed = run(home, jupyter, notebooks.file(name), stored, staging, override);
      double seconds = (System.nanoTime() - start) / 1e9;
      System.err.printf(Locale.ROOT, "%-12s %6.1f s%s%n", name, seconds, passed ? "" : "  FAILED");
      if (passed) {
        FigureFolder fresh = new FigureFolder(staging);
        fresh.digestPictures(formats.contains(Format.SVG));
        figures.takeFrom(fresh);
        if (!inPlace) {
          OwnFiles.write(copies.resolve(name + ".ipynb"), Files.readString(stored));
        }
      } else {
        failed.add(name);
      }
    }
    Path page =
        new GalleryPage(figures, notebooks, out == null ? "../notebooks" : "notebooks").write();
    if (!failed.isEmpty()) {
      throw new Failure("These notebooks failed: " + String.join(", ", failed));
    }
    if (check) {
      compare(new FigureFolder(home.figures()), figures);
    } else {
      System.err.println("The gallery is " + page);
    }
    return 0;
  }

  private static boolean isWithin(Path path, Path folder) throws IOException {
    for (Path above = path.normalize(); above != null; above = above.getParent()) {
      if (above.equals(folder)
          || (Files.exists(above) && Files.exists(folder) && Files.isSameFile(above, folder))) {
        return true;
      }
    }
    return false;
  }

  private boolean run(
      Home home, Jupyter jupyter, Path source, Path stored, Path staging, String override)
      throws IOException {
    String extensions =
        StringUtils.join(EnumSet.of(Format.SVG, formats.toArray(Format[]::new)), ",")
            .toLowerCase(Locale.ROOT);
    List<String> options = new ArrayList<>();
    options.add("-Doverlaylab.figures=" + staging);
    options.add("-Doverlaylab.formats=" + extensions);
    options.add("-D" + GalleryFiles.CHECKING + "=" + check);
    options.add("-D" + GalleryFiles.OTHER_NETWORK + "=" + (network != null));
    options.add("-D" + SessionStore.PROPERTY + "=" + Scratch.folder());
    Path runner = home.python().resolve("run_notebook.py");
    return jupyter
            .pythonWithKernel(options, runner, source, stored, staging, "--override=" + override)
            .runAside()
        == 0;
  }

  private void compare(FigureFolder committed, FigureFolder fresh) throws IOException {
    List<String> differences = committed.differencesFrom(fresh, names);
    if (!differences.isEmpty()) {
      throw new Failure(
          "figures/ is not what the notebooks give. Run ./overlaylab figures and commit.\n  "
              + String.join("\n  ", differences));
    }
    System.err.println("figures/ is what the notebooks give.");
  }
}
