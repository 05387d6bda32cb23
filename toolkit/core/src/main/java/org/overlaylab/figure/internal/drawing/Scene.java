package org.overlaylab.figure.internal.drawing;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.overlaylab.figure.internal.export.Text;
import org.overlaylab.figure.internal.page.Looks;
import org.overlaylab.figure.internal.page.Pane;
import org.overlaylab.figure.internal.page.Piece;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * A diagram as one panel of a page.
 *
 * @param remark what its caption must add, such as that some nodes are left out
 * @param delays the key to the colours of its links, if they show delays
 */
public record Scene(
    List<Part> parts, String remark, @Nullable DelayScale delays, List<String> notes)
    implements Piece {

  /** Parts with no colours to explain. */
  public static Scene of(List<Part> parts, String remark) {
    return new Scene(List.copyOf(parts), remark, null, List.of());
  }

  /**
   * On one scale of colours with those of a page's pieces, itself among them, that show the same.
   */
  public Scene among(List<Piece> pieces) {
    DelayScale widest = delays;
    for (Piece piece : pieces) {
      if (widest != null && piece instanceof Scene other && other.delays != null) {
        widest = widest.including(other.delays);
      }
    }
    return new Scene(parts, remark, widest, notes);
  }

  @Override
  public String caption(String title) {
    return remark.isEmpty() ? title : (title + " (" + remark + ")").strip();
  }

  @Override
  public Pane pane(Text text, Looks looks, boolean namesAtEnds) {
    return new SketchPane(text, parts.stream().map(part -> styled(part, looks)).toList(), delays);
  }

  private Part styled(Part part, Looks looks) {
    if (delays != null && !Double.isNaN(part.delay)) {
      return part.with(copy -> copy.tone = delays.color(part.delay));
    }
    // A route looks as the series of its name does in the style, or in another panel.
    return part.seriesName.isEmpty()
        ? part
        : part.with(copy -> copy.series = looks.color(part.seriesName));
  }

  /** A row for each part. */
  @Override
  public Table data() {
    Table table =
        Table.create(
            "Drawing",
            text("kind", part -> part.kind.name().toLowerCase(Locale.ROOT)),
            text("name", part -> part.isLine() ? part.name() : String.join(" ", part.names)),
            text("to", part -> part.isLine() ? part.names.get(1) : ""),
            text("label", part -> (part.label + " " + part.note).strip()),
            text("legend", part -> part.legend),
            number("x", part -> part.points.size() == 1 ? part.at().getX() : Double.NaN),
            number("y", part -> part.points.size() == 1 ? part.at().getY() : Double.NaN));
    return delays == null ? table : table.addColumns(number(delays.column(), part -> part.delay));
  }

  private StringColumn text(String name, Function<Part, String> value) {
    return StringColumn.create(name, parts.stream().map(value));
  }

  private DoubleColumn number(String name, ToDoubleFunction<Part> value) {
    return DoubleColumn.create(name, parts.stream().mapToDouble(value));
  }
}
