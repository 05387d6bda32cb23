package org.overlaylab.experiment;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Pass;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Provenance;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The paired comparison behind {@link Sweep#effectOf}. */
final class Effect {
  private static final String PASS = "pass";
  private static final String WITHOUT = "without";
  private static final String WITH = "with";

  private Effect() {}

  static Table of(Sweep seeds, Pass pass, Overlay overlay, int lookups) {
    Table runs =
        seeds
            .and(PASS)
            .level(WITHOUT, overlay)
            .level(WITH, overlay.optimize(pass))
            .run(p -> p.get(PASS, Overlay.class).lookups(lookups).reseed(p.seed()));
    List<String> metrics =
        Stream.of("hops", "links", "latency_ms").filter(runs::containsColumn).toList();
    Stats stats = Stats.of(runs);
    Stats ratios = stats.ratioTo(PASS, WITHOUT);
    Function<String, Interval> change = metric -> ratios.mean(metric).plus(-1).times(100);
    Table effect =
        Table.create("What the pass does to lookups", StringColumn.create("metric", metrics));
    for (String level : List.of(WITHOUT, WITH)) {
      Stats side = stats.where(PASS, level);
      effect.addColumns(
          DoubleColumn.create(level, metrics.stream().mapToDouble(m -> side.mean(m).mean())));
    }
    List<Interval> changes = metrics.stream().map(change).toList();
    effect.addColumns(
        DoubleColumn.create("change_pct", changes.stream().mapToDouble(Interval::mean)),
        DoubleColumn.create("change_pct_low", changes.stream().mapToDouble(Interval::low)),
        DoubleColumn.create("change_pct_high", changes.stream().mapToDouble(Interval::high)));
    Provenance origin = Provenance.of(runs);
    return origin
        .madeBy(seeds + JavaSource.call("effectOf", pass, overlay, lookups))
        .varying(Provenance.Rows.OTHER, List.of("metric"))
        .stamp(effect);
  }
}
