package org.overlaylab.figure;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.overlaylab.experiment.Claims;
import org.overlaylab.experiment.internal.Overall;
import org.overlaylab.sim.internal.Provenance;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** The picture of one claim under its variants. */
public final class ClaimFigure {
  /** An outlier is so many times as far from the published value as the others spread. */
  private static final double OUTLYING = 3;

  private static final String RULED_OUT = "ruled out by the text";

  private ClaimFigure() {}

  /**
   * Each variant's interval against the claimed value, from the least to the greatest, under the
   * overall verdict and its count. It runs the variants if that has not been done.
   *
   * @param claim the claim's text
   */
  public static Figure of(Claims claims, String claim) {
    Claims measured = claims.run();
    Table all = measured.variants();
    Table rows = all.where(all.stringColumn("claim").isEqualTo(claim));
    if (rows.isEmpty()) {
      throw new IllegalArgumentException(
          "No claim \"" + claim + "\". There are: " + all.stringColumn("claim").asSet());
    }
    List<String> notes = new ArrayList<>();
    for (Row row : rows) {
      String note = (row.getString("ruled_out") + " " + row.getString("note")).strip();
      if (!note.isEmpty()) {
        notes.add(row.getString("variant") + ": " + note);
      }
    }
    Table drawn = rows.dropWhere(rows.stringColumn("verdict").isEqualTo("skipped"));
    drawn.stringColumn("verdict").set(drawn.column("ruled_out").isNotMissing(), RULED_OUT);
    drawn = drawn.selectColumns("variant", "verdict", "measured", "low", "high").sortOn("measured");
    drawn.column("low").setName("measured_low");
    drawn.column("high").setName("measured_high");
    // The third look is green, which would read as a pass, so it goes to what is never drawn.
    Figure figure =
        Figure.intervals(Provenance.of(all).noting(notes).stamp(drawn))
            .x("measured")
            .y("variant")
            .by("verdict")
            .style(Style.sans().series("holds", "fails", "skipped", "inconclusive", RULED_OUT))
            .title(overall(measured, claim))
            .xLabel(claim)
            .yLabel("")
            .twoColumns();
    Row stated = rows.row(0);
    double min = stated.getDouble("published_min");
    double max = stated.getDouble("published_max");
    double tolerance = stated.getDouble("tolerance");
    for (double value : finite(min, max)) {
      figure = figure.referenceX("Claimed", value);
    }
    for (double end : tolerance > 0 ? finite(min - tolerance, max + tolerance) : finite()) {
      figure = figure.referenceX("Tolerance", end);
    }
    return withoutOutliers(figure, drawn, finite(min, max, min - tolerance, max + tolerance));
  }

  private static double[] finite(double... values) {
    return DoubleStream.of(values).filter(Double::isFinite).distinct().toArray();
  }

  /** Narrows the axis if a few variants would squeeze the rest. They are marked at its edge. */
  private static Figure withoutOutliers(Figure figure, Table drawn, double[] marks) {
    Table rows = drawn.dropWhere(drawn.column("measured").isMissing());
    DoubleColumn distance = rows.doubleColumn("measured").subtract(marks[0]).abs();
    rows = rows.addColumns(distance.setName("distance")).sortOn("distance");
    int all = rows.rowCount();
    for (int kept = all - 1; kept > 1 && kept >= all - Math.max(1, all / 10); kept--) {
      Table near = rows.first(kept);
      DoubleSummaryStatistics rest =
          Stream.of("measured", "measured_low", "measured_high")
              .flatMapToDouble(
                  name -> DoubleStream.of(finite(near.doubleColumn(name).asDoubleArray())))
              .summaryStatistics();
      DoubleStream.of(marks).forEach(rest);
      double width = rest.getMax() - rest.getMin();
      if (width > 0 && rows.doubleColumn("distance").getDouble(kept) > OUTLYING * width) {
        return figure.xRange(rest.getMin(), rest.getMax());
      }
    }
    return figure;
  }

  private static String overall(Claims claims, String claim) {
    Table table = claims.table();
    table = table.stringColumn("claim").contains(claim) ? table : claims.asides();
    Row row = table.row(table.stringColumn("claim").indexOf(claim));
    String kind = table.containsColumn("kind") ? " (" + row.getString("kind") + ")" : "";
    return "Overall" + kind + ": " + row.getString("overall") + Overall.details(row);
  }
}
