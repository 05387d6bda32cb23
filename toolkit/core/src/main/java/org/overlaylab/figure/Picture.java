package org.overlaylab.figure;

import java.nio.file.Path;
import java.util.List;
import org.overlaylab.figure.internal.export.Export;
import org.overlaylab.sim.internal.AtomicFiles;
import tech.tablesaw.api.Table;

/**
 * A plot or a drawing: an immutable value that can be shown and saved, with or without a display.
 * Only the toolkit makes them.
 */
public interface Picture {
  /** The picture as PNG for print, at 300 dpi. */
  byte[] png();

  /** The picture as PNG for a screen: smaller and quicker than {@link #png()}. */
  byte[] preview();

  /**
   * Saves the picture as PNG, SVG, PDF or EPS, by the file's extension. {@link #data()} goes beside
   * it as {@code NAME.csv}, and {@link #description()} as {@code NAME.txt}. Those two replace only
   * what the toolkit wrote and nobody has edited; otherwise they take another name, with a note.
   */
  void save(Path file);

  /** See {@link #save(Path)}. */
  default void save(String file) {
    save(Path.of(file));
  }

  /** Saves the picture as {@link #save(Path)} does, but nothing beside it. */
  default void saveAlone(Path file) {
    byte[] image = bytes(Export.of(file).name());
    AtomicFiles.write(file, out -> out.write(image));
  }

  /** See {@link #saveAlone(Path)}. */
  default void saveAlone(String file) {
    saveAlone(Path.of(file));
  }

  /** The picture as a file of one format: "png", "svg", "pdf" or "eps". */
  byte[] bytes(String format);

  /** What a reader must know: the notes of the runs behind it, and what it leaves out. */
  List<String> notes();

  /** The values that are drawn, as a table that the caller may change. */
  Table data();

  /** The Java that rebuilds the picture, or that says why it cannot, with its notes as comments. */
  String description();
}
