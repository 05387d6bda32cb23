package org.overlaylab.notebook;

import java.util.concurrent.atomic.AtomicBoolean;
import org.overlaylab.notebook.internal.Imports;
import org.overlaylab.notebook.internal.Sources;
import org.overlaylab.sim.internal.Progress;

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
      View.TYPES.forEach(type -> kernel.render(type, value -> View.of(value).bundle()));
      Progress.displayWith(() -> new CellProgress(kernel));
      kernel.explainErrors();
      kernel.helpInEditor();
      Sources.offerToJShell();
      kernel.eval(Imports.source());
    }
  }
}
