package org.overlaylab.figure.internal.page;

import java.util.List;
import org.overlaylab.figure.internal.export.Text;
import tech.tablesaw.api.Table;

/** The contents of one panel, a plot or a diagram, before it has fonts and colours. */
public interface Piece {
  /** The values that it draws. */
  Table data();

  /** What a reader must know about those values. */
  List<String> notes();

  /** It as it goes on a page, where lines may have their names at their ends. */
  Pane pane(Text text, Looks looks, boolean namesAtEnds);

  /** A caption, with whatever the piece must add to it. */
  default String caption(String title) {
    return title;
  }
}
