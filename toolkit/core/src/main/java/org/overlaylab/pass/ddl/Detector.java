package org.overlaylab.pass.ddl;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.overlaylab.overlay.Hooks;
import org.overlaylab.overlay.Route;
import org.overlaylab.overlay.internal.Omniscient;
import org.overlaylab.topology.Topology;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** Applies a rule to every triple of every route, sends the redirects and keeps the counts. */
final class Detector {
  /** One redirect. Lengths are those of the true paths, whatever the routers recorded. */
  private record Redirect(
      int lookup, int source, int via, int target, int in, int out, int direct, Finding finding) {
    double gain() {
      return (double) (in + out) / direct;
    }
  }

  private final Hooks run;
  private final Recorders recorders;
  private final Function<Triple, Finding> rule;
  private final List<Redirect> redirects = new ArrayList<>();

  /** The number of the present lookup. A peer of a live ring does not know it. */
  int lookups;

  private long triples;
  private long probes;

  Detector(Hooks run, Recorders recorders, Function<Triple, Finding> rule) {
    this.run = Omniscient.view(run);
    this.recorders = recorders;
    this.rule = rule;
    run.report("triples", () -> (double) triples);
    run.report("redirects", redirects::size);
    run.report("redirect_share", () -> (double) redirects.size() / triples);
    run.report(
        "link_gain",
        () -> redirects.stream().mapToDouble(Redirect::gain).average().orElse(Double.NaN));
    run.report(
        "link_gain_pooled", () -> total(row -> row.in() + row.out()) / total(Redirect::direct));
    run.report("messages_per_triple", () -> (double) (probes + redirects.size()) / triples);
    run.report("probes", () -> (double) probes / triples);
    List<Redirect> rows = redirects;
    run.reportTable("redirects", () -> table(rows));
  }

  private double total(ToIntFunction<Redirect> links) {
    return redirects.stream().mapToInt(links).asDoubleStream().sum();
  }

  /** Examines a static lookup, whose redirects arrive at once. */
  void examine(Route route, Shortcuts shortcuts) {
    for (int hop = 2; hop <= route.hops(); hop++) {
      int source = run.host(route.peer(hop - 2));
      int via = run.host(route.peer(hop - 1));
      int target = run.host(route.peer(hop));
      Finding finding = examine(source, via, target);
      if (finding != null) {
        run.send(finding.probes() + (finding.redirect() ? 1 : 0));
      }
      if (finding != null && finding.redirect()) {
        shortcuts.remember(route.peer(hop - 2), route.peer(hop - 1), route.peer(hop));
        record(source, via, target, finding);
      }
    }
    lookups++;
  }

  /**
   * Applies the rule to three hosts; null unless they differ, as there are then no links to save.
   */
  @Nullable Finding examine(int source, int via, int target) {
    if (source == via || via == target || source == target) {
      return null;
    }
    Finding finding =
        rule.apply(new Triple(recorders.path(source, via), recorders.path(via, target)));
    triples++;
    probes += finding.probes();
    return finding;
  }

  /** Counts a redirect that was sent. */
  void record(int s, int n, int d, Finding finding) {
    Topology net = run.topology();
    redirects.add(
        new Redirect(
            lookups,
            s,
            n,
            d,
            net.pathLength(s, n),
            net.pathLength(n, d),
            net.pathLength(s, d),
            finding));
  }

  private static Table table(List<Redirect> rows) {
    return Table.create(
        column("lookup", rows, Redirect::lookup),
        column("source", rows, Redirect::source),
        column("via", rows, Redirect::via),
        column("target", rows, Redirect::target),
        column("links_in", rows, Redirect::in),
        column("links_out", rows, Redirect::out),
        column("links_direct", rows, Redirect::direct),
        column("shared_in", rows, row -> row.finding().sharedIn()),
        column("shared_out", rows, row -> row.finding().sharedOut()),
        DoubleColumn.create("link_gain", rows.stream().mapToDouble(Redirect::gain)));
  }

  private static IntColumn column(String name, List<Redirect> rows, ToIntFunction<Redirect> cell) {
    return IntColumn.create(name, rows.stream().mapToInt(cell));
  }
}
