package org.overlaylab.notebook;

import java.util.Optional;
import org.overlaylab.sim.internal.Progress;

/** A progress bar in the running cell's output. */
final class CellProgress implements Progress.Bar {
  private final Optional<Cell.Output> output;

  CellProgress(Kernel kernel) {
    output = kernel.cell().map(Cell::output);
  }

  @Override
  public void show(String label, long done, long total) {
    View bar = new View(label + " " + done + "/" + total, Html.progress(label, done, total));
    output.ifPresent(place -> place.show(bar.bundle(), true));
  }

  @Override
  public void clear() {
    output.ifPresent(Cell.Output::clear);
  }
}
