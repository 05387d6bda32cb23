package org.overlaylab.notebook;

import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.internal.Progress;

/** A panel in a kernel. It stops at an interrupt, and fades when a cell changes what it uses. */
final class LivePanel {
  /** A kernel never learns that a cell's output is gone, so only the newest panels stay live. */
  private static final int MOST = 100;

  private static final Deque<LivePanel> LIVE = new ConcurrentLinkedDeque<>();
  private static @Nullable Widgets widgets;

  final Answer first;

  private final Kernel kernel;
  private final Cell cell;
  private final PanelFunction<?> function;
  private final PanelWidgets screen;
  private final Redrawer redrawer;

  /** The fingerprint of the function's code and values when the picture was last known current. */
  private volatile String basis;

  /** Shows a panel in the running cell, once the function has answered for the first time. */
  LivePanel(Kernel kernel, Cell cell, PanelFunction<?> function) {
    this.kernel = kernel;
    this.cell = cell;
    this.function = function;
    Widgets models = widgets(kernel, cell);
    long began = System.nanoTime();
    Answers answers = new Answers(function, kernel::cellsRun);
    first = Progress.divertedTo(new CellProgress(kernel), () -> firstAnswer(answers));
    screen = new PanelWidgets(models, function);
    redrawer = new Redrawer(function, answers, screen);
    screen.open(redrawer, cell);
    redrawer.begin(first, began);
    basis = fingerprint();
    LIVE.addLast(this);
    if (LIVE.size() > MOST) {
      LIVE.getFirst().close();
    }
    int cells = kernel.cellsRun();
    BooleanSupplier idle = () -> kernel.cellsRun() == cells && values().equals(function.opening());
    Kernel.daemon(() -> AnswerRenderer.warmUp(first, idle)).start();
  }

  /** While the cell waits for it, a draft stands in the panel's place. */
  private Answer firstAnswer(Answers answers) {
    if (System.getProperty(Gallery.FOLDER) != null) {
      return answers.full(function.opening()); // Nobody watches ./overlaylab figures.
    }
    Cell.Output place = cell.output();
    try {
      return answers.opening(
          draft -> {
            String picture = new AnswerRenderer(function).view(draft, null).html();
            place.show(new View(draft.label(), Html.note(draft.label()) + picture).bundle(), true);
          });
    } finally {
      place.clear();
    }
  }

  private static synchronized Widgets widgets(Kernel kernel, Cell cell) {
    if (widgets == null) {
      widgets = new Widgets(kernel.comms());
      kernel.divertDisplays(CapturedOutput::takes);
      kernel.onInterrupt(cell, () -> LIVE.forEach(panel -> panel.redrawer.stop()));
      kernel.aroundCells(
          cell,
          next -> LIVE.forEach(panel -> panel.before(next)),
          ended -> LIVE.forEach(panel -> panel.after(ended)));
    }
    return widgets;
  }

  Map<String, Object> values() {
    return redrawer.values();
  }

  /** The full answer where the controls stand, by the code as it is now. */
  Answer answer() {
    if (!fingerprint().equals(basis)) {
      redrawer.redraw();
    }
    Answer answer = redrawer.answer();
    basis = fingerprint();
    return answer;
  }

  private void before(String cellId) {
    if (cellId.equals(cell.id)) {
      close();
    } else {
      // Taken anew, since the function may itself change what it uses, such as a cache.
      basis = fingerprint();
    }
  }

  private void after(Cell ended) {
    String now = fingerprint();
    if (!now.equals(basis)) {
      String remedy = function.obstacle().orElse("Press Redraw, or move a control.");
      redrawer.outdate("Out of date since " + ended + " ran. " + remedy);
    }
    basis = now;
  }

  /** Where that cannot be taken, any cell counts as a change. */
  private String fingerprint() {
    return function.fingerprint().orElseGet(() -> String.valueOf(kernel.cellsRun()));
  }

  private void close() {
    LIVE.remove(this);
    redrawer.stop();
    screen.close();
  }
}
