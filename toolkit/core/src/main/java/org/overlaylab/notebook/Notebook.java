package org.overlaylab.notebook;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.commons.lang3.function.Failable;
import org.overlaylab.experiment.Stats;
import org.overlaylab.experiment.Sweep;
import org.overlaylab.figure.Figure;
import org.overlaylab.notebook.internal.Imports;
import org.overlaylab.notebook.internal.Sources;
import org.overlaylab.overlay.Overlays;
import org.overlaylab.sim.internal.Progress;
import org.overlaylab.topology.Topologies;
import org.overlaylab.topology.Topology;
import tech.tablesaw.api.Table;

/** Sets the toolkit up in a JJava or IJava kernel. The launcher's own kernel has done so. */
public final class Notebook {
  private static final AtomicBoolean INSTALLED = new AtomicBoolean();

  private Notebook() {}

  /**
   * Imports the toolkit, and has its tables, pictures, results and progress bars displayed. A
   * second call does nothing.
   *
   * @throws IllegalStateException outside a kernel
   */
  public static void install() {
    String absent = "No JJava or IJava kernel runs here. For JShell, use ./overlaylab shell.";
    Kernel kernel = Kernel.current().orElseThrow(() -> new IllegalStateException(absent));
    if (!INSTALLED.getAndSet(true)) {
      Thread rehearsal = Kernel.daemon(() -> Progress.quietly(Notebook::rehearse));
      rehearsal.start();
      View.TYPES.forEach(type -> kernel.render(type, value -> View.of(value).bundle()));
      Progress.displayWith(() -> new CellProgress(kernel));
      kernel.explainErrors();
      kernel.helpInEditor();
      Sources.offerToJShell();
      kernel.eval(Imports.source());
      // Two threads that first use Tablesaw at once can each wait for the other's classes.
      Failable.run(rehearsal::join);
    }
  }

  /**
   * Draws a small sweep unseen, while the kernel compiles the imports. The first one loads two
   * thousand classes and a font, for which the user's first picture would otherwise wait.
   */
  private static View rehearse() {
    Topology net = Topologies.plane().nodes(32).build();
    Table runs =
        Sweep.over("peers", 16, 32)
            .seeds(2)
            .threads(1)
            .run(
                p ->
                    Overlays.chord().nodes(p.getInt("peers")).on(net).lookups(50).reseed(p.seed()));
    return View.of(
        List.of(Figure.lines(runs).x("peers").y("hops"), Stats.of(runs).summary("hops")));
  }
}
