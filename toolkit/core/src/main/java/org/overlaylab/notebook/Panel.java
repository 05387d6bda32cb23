package org.overlaylab.notebook;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.overlaylab.figure.Picture;
import org.overlaylab.notebook.internal.Terminal;
import org.overlaylab.sim.internal.Notes;

/**
 * Live controls that {@link Interact} has shown. Later cells read where they stand now.
 *
 * <pre>{@code
 * var panel = Interact.with(Passes.backwardDdl()).panel(pass -> figure(pass));
 * chord.optimize(panel.setting());
 * panel.picture().save("chosen.pdf");
 * panel.save("ddl.html");
 * }</pre>
 *
 * @param <T> what the panel's function is given
 */
public final class Panel<T> {
  private final PanelFunction<T> function;
  private final @Nullable LivePanel live;
  private final Answer first;

  /** Draws once on this thread, so that a function that cannot work fails its cell. */
  Panel(PanelFunction<T> function) {
    this.function = function;
    Kernel kernel = Kernel.current().orElse(null);
    live =
        kernel == null
            ? null
            : kernel.cell().map(cell -> new LivePanel(kernel, cell, function)).orElse(null);
    first = live == null ? printOnce(function) : live.first;
  }

  PanelFunction<T> function() {
    return function;
  }

  /** What the function gives for the starting setting. */
  Answer start() {
    return first.setting().covers(function.start())
        ? first
        : function.answer(new Setting(function.start()));
  }

  private static Answer printOnce(PanelFunction<?> function) {
    Answer only = function.answer(new Setting(function.opening()));
    String setting = Setting.text(function.opening());
    System.out.println("Drawn once with " + setting + ". Live controls need a notebook.");
    only.notes().forEach(Notes::say);
    Terminal.display(only.value());
    return only;
  }

  private Map<String, Object> values() {
    return live == null ? function.opening() : live.values();
  }

  private Answer answer() {
    return live == null ? first : live.answer();
  }

  /** What the function is given where the controls stand now: their values, or the description. */
  public T setting() {
    return function.argument(values());
  }

  /** What the function returns for that setting. It is never a draft, so this may have to wait. */
  public Object result() {
    return answer().value();
  }

  /**
   * The first picture in {@link #result()}, on its own axes and without the ghost.
   *
   * @throws IllegalStateException if there is none
   */
  public Picture picture() {
    List<Picture> pictures = answer().pictures();
    if (pictures.isEmpty()) {
      throw new IllegalStateException(this + " shows no picture. Use result().");
    }
    return pictures.get(0);
  }

  /** The chain that made the panel, moved to the present setting. */
  public String java() {
    return function.java(answer());
  }

  /**
   * Writes the panel as one HTML file that needs no kernel and no network. The function runs in
   * full for every combination of the {@linkplain Interact.Controls#stops stops} that it reads. If
   * a file of yours has the name, or a page that you edited, it stays, and the new page is {@code
   * NAME.overlaylab.html}.
   *
   * @param text the page's heading, and then any paragraphs; by default, the file's name
   * @throws IllegalArgumentException if the page would hold more than 1,000 settings or 20 MB
   */
  public void save(Path file, String... text) {
    new OfflinePage(function, OfflinePage.MOST_BYTES).write(file, List.of(text));
  }

  /** See {@link #save(Path, String...)}. */
  public void save(String file, String... text) {
    save(Path.of(file), text);
  }

  @Override
  public String toString() {
    return "The panel at " + Setting.text(values());
  }
}
