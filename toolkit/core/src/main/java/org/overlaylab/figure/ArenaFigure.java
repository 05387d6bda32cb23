package org.overlaylab.figure;

import org.overlaylab.experiment.Standings;
import org.overlaylab.figure.internal.PictureSource;
import org.overlaylab.sim.internal.Provenance;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The picture behind {@link Figure#arena}. */
final class ArenaFigure {
  private static final String COST = "messages_a_peer";
  private static final String SCORE = "charged_stretch";
  private static final String SCHEME = "scheme";

  private ArenaFigure() {}

  static Panels of(Standings standings, double budget) {
    Table runs = standings.table();
    String[] schemes = runs.stringColumn(SCHEME).asList().toArray(String[]::new);
    Panels panels =
        Figure.panels(curves(standings.curves(), budget), ranking(standings.at(budget)))
            .style(Style.sans().series(schemes));
    PictureSource call = PictureSource.of("Figure.arena(Standings.of(").then(Provenance.of(runs));
    return panels.on(panels.layout, call.then("), " + budget + ")"));
  }

  private static Figure curves(Table curves, double budget) {
    DoubleColumn cost = curves.doubleColumn(COST);
    Table drawn = curves.where(cost.isPositive());
    DoubleColumn span = drawn.doubleColumn(COST).copy().append(Math.max(1, budget));
    // A scheme that sends nothing has no place on a logarithmic axis, so it runs from end to end.
    for (double end : new double[] {span.min() / 2, span.max()}) {
      Table free = curves.where(cost.isZero());
      drawn.append(free.replaceColumn(COST, free.doubleColumn(COST).add(end).setName(COST)));
    }
    return Figure.lines(drawn)
        .x(COST)
        .y(SCORE)
        .by(SCHEME)
        .logX()
        .errorBars()
        .referenceX("", Math.max(1, budget))
        .xLabel("Control messages a peer")
        .yLabel("Stretch")
        .title("At every budget");
  }

  private static Figure ranking(Table rows) {
    StringColumn names = StringColumn.create("name");
    for (Row row : rows) {
      String verdict = row.getString("verdict");
      names.append(row.getString(SCHEME) + (verdict.equals("behind") ? "" : " (" + verdict + ")"));
    }
    return Figure.intervals(rows.addColumns(names))
        .x(SCORE)
        .y("name")
        .by(SCHEME)
        .xLabel("Stretch")
        .yLabel("")
        .title(rows.name());
  }
}
