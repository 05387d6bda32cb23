package org.overlaylab.figure;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.overlaylab.experiment.Claims;
import org.overlaylab.sim.internal.Provenance;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** The picture of one claim under its variants. */
public final class ClaimFigure {
  /** An outlier is so many times as far from the published value as the others spread. */
  private static final double OUTLYING = 8;

  private ClaimFigure() {}

  /**
   * Each variant's interval against the published value, under the overall verdict and the choices
   * that turn it. It runs the variants if that has not been done.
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
    Table drawn = rows.selectColumns("variant", "verdict", "measured", "low", "high");
    drawn.column("low").setName("measured_low");
    drawn.column("high").setName("measured_high");
    List<String> notes = new ArrayList<>();
    for (Row row : rows) {
      if (!row.getString("note").isEmpty()) {
        notes.add(row.getString("variant") + ": " + row.getString("note"));
      }
    }
    drawn = drawn.dropWhere(drawn.stringColumn("verdict").isEqualTo("skipped"));
    drawn = Provenance.of(all).noting(notes).stamp(drawn);
    // The third look is green, which would read as a pass, so it goes to what is never drawn.
    Figure figure =
        Figure.intervals(drawn)
            .x("measured")
            .y("variant")
            .by("verdict")
            .style(Style.sans().series("holds", "fails", "skipped", "inconclusive"))
            .title(overall(measured, claim))
            .xLabel(claim)
            .yLabel("")
            .twoColumns();
    return withoutOutliers(withPublished(figure, rows.row(0)), drawn, rows.row(0));
  }

  /** Narrows the axis if a few variants would squeeze the rest. They are marked at its edge. */
  private static Figure withoutOutliers(Figure figure, Table drawn, Row claim) {
    double tolerance = claim.getDouble("tolerance");
    DoubleSummaryStatistics published =
        DoubleStream.of(claim.getDouble("published_min"), claim.getDouble("published_max"))
            .flatMap(end -> DoubleStream.of(end, end - tolerance, end + tolerance))
            .filter(Double::isFinite)
            .summaryStatistics();
    Table rows = drawn.dropWhere(drawn.column("measured").isMissing());
    DoubleColumn distance = rows.doubleColumn("measured").subtract(published.getAverage()).abs();
    rows = rows.addColumns(distance.setName("distance")).sortAscendingOn("distance");
    for (int out = 1;
        out <= Math.max(1, rows.rowCount() / 10) && out < rows.rowCount() - 1;
        out++) {
      int kept = rows.rowCount() - out;
      DoubleSummaryStatistics rest = span(rows.first(kept));
      rest.combine(published);
      double width = rest.getMax() - rest.getMin();
      if (width > 0 && rows.doubleColumn("distance").getDouble(kept) > OUTLYING * width) {
        return figure.xRange(rest.getMin(), rest.getMax());
      }
    }
    return figure;
  }

  private static DoubleSummaryStatistics span(Table rows) {
    return Stream.of("measured", "measured_low", "measured_high")
        .flatMapToDouble(column -> DoubleStream.of(rows.doubleColumn(column).asDoubleArray()))
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  private static String overall(Claims claims, String claim) {
    Table table = claims.table();
    table = table.stringColumn("claim").contains(claim) ? table : claims.asides();
    Row row = table.row(table.stringColumn("claim").indexOf(claim));
    String turning = row.getString("depends_on");
    String kind = table.containsColumn("kind") ? " (" + row.getString("kind") + ")" : "";
    return "Overall"
        + kind
        + ": "
        + row.getString("overall")
        + (turning.isEmpty() ? "" : " on " + turning);
  }

  private static Figure withPublished(Figure figure, Row row) {
    double min = row.getDouble("published_min");
    double max = row.getDouble("published_max");
    double tolerance = row.getDouble("tolerance");
    Figure marked = figure;
    for (double value : DoubleStream.of(min, max).filter(Double::isFinite).distinct().toArray()) {
      marked = marked.referenceX("Published", value);
    }
    for (double end : new double[] {min - tolerance, max + tolerance}) {
      if (tolerance > 0 && Double.isFinite(end)) {
        marked = marked.referenceX("Tolerance", end);
      }
    }
    return marked;
  }
}
