package org.overlaylab.figure.internal.plot;

import java.util.List;
import java.util.Objects;
import org.overlaylab.experiment.internal.Partition;
import org.overlaylab.sim.internal.Heap;
import tech.tablesaw.columns.Column;

/** Refuses a plot that memory cannot hold, before it is drawn. The sizes are measured. */
final class PlotMemory {
  private static final int BYTES_PER_ROW = 100;
  private static final int BYTES_PER_POINT = 900;
  private static final int BYTES_PER_SHAPE = 4000;

  /** Fewer rows than this are not worth counting. */
  private static final int FEW_ROWS = 200;

  private PlotMemory() {}

  /** Before any point is made. A scatter plot's points are known only once they are thinned. */
  static void require(Spec spec, int measures) {
    requirePoints(spec, 0);
    if (spec.table.rowCount() < FEW_ROWS || spec.drawsEachRow()) {
      return;
    }
    // A heat map also draws the cells that have no value.
    requirePoints(
        spec,
        spec.kind == Spec.Kind.HEAT_MAP
            ? groups(spec, List.of(Objects.requireNonNull(spec.x))) * groups(spec, spec.y)
            : measures * groups(spec, spec.pointColumns()));
  }

  static void requirePoints(Spec spec, long points) {
    int rows = spec.table.rowCount();
    // The user's table and the figure's copy of it.
    double cells = 2.0 * spec.table.columns().stream().mapToInt(Column::byteSize).sum();
    double each = spec.kind.hasShapes() ? BYTES_PER_SHAPE : BYTES_PER_POINT;
    Heap.require(
        rows * (BYTES_PER_ROW + cells) + points * each,
        "A figure of " + rows + " rows" + (points > 0 ? " in " + points + " points" : ""));
  }

  private static long groups(Spec spec, List<String> columns) {
    return Partition.of(spec.table, spec.allRows(), columns).count();
  }
}
