package org.overlaylab.pass.ddl;

import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.overlaylab.overlay.Need;
import org.overlaylab.overlay.Pass;
import org.overlaylab.overlay.Run;
import org.overlaylab.overlay.internal.Omniscient;
import org.overlaylab.protocol.ring.RingNode;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Tunable;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.workload.internal.dht.DhtHooks;
import org.overlaylab.workload.internal.dht.LivePass;
import tech.tablesaw.columns.numbers.IntColumnType;

/**
 * What both forms of DDL share (Yu and Wang, Journal of Software 20(7), 2009). For three peers S, N
 * and D in a row on a route, N compares the physical paths S→N and N→D. If they overlap enough, it
 * tells S to go straight to D next time.
 *
 * <p>It reports {@code triples}, {@code redirects}, {@code redirect_share}, {@code link_gain} (the
 * mean of R = (|S→N| + |N→D|) / |S→D| over redirects), {@code link_gain_pooled} (the ratio of those
 * two sums), {@code probes} (for each triple), {@code messages_per_triple} (probes and redirects),
 * {@code shortcuts} (those that a peer holds at the end, on average) and the table {@code
 * redirects}.
 *
 * @param <T> the subclass itself
 */
public abstract sealed class Ddl<T extends Ddl<T>> extends Tunable<T> implements Pass, LivePass
    permits BackwardDdl, ForwardDdl {
  private static final Parameter<Boolean> LEARNING =
      Parameter.toggle("learning", "Follow redirects, not just count them", true);
  static final Parameter<Integer> SHORTCUTS =
      Parameter.integer("shortcuts", "Redirects that a peer remembers", 16, 1, 1024).usually(1, 64);
  private static final Parameter<Double> DEPLOYMENT =
      Parameter.number("deployment", "Share of routers that take part", 1, 0, 1);
  private static final Parameter<Boolean> BORDERS_ONLY =
      Parameter.toggle(
          "bordersOnly", "Only routers with a link to another domain take part", false);

  Ddl(String origin, Parameter<?>... thresholds) {
    super(
        origin,
        Stream.concat(
                Stream.of(thresholds), Stream.of(LEARNING, SHORTCUTS, DEPLOYMENT, BORDERS_ONLY))
            .toArray(Parameter<?>[]::new));
  }

  /** Whether peers follow redirects, as they do unless set. If not, redirects are only counted. */
  public final T learning(boolean follow) {
    return with(LEARNING, follow);
  }

  /** How many redirects a peer remembers beside its routing table; 16 unless set. */
  public final T shortcuts(int most) {
    return with(SHORTCUTS, most);
  }

  /** The share of routers that record paths and answer probes; all unless set. */
  public final T deployment(double share) {
    return with(DEPLOYMENT, share);
  }

  /** Leaves out the routers that have no link to another domain. */
  public final T bordersOnly(boolean only) {
    return with(BORDERS_ONLY, only);
  }

  @Override
  public final Set<Need> needs() {
    return Set.of(Need.PATHS, Need.ROUTES);
  }

  @Override
  public final void apply(Run run) {
    Shortcuts shortcuts = new Shortcuts(run, get(SHORTCUTS));
    Detector detector = detector(run);
    run.watchRoutes(route -> detector.examine(route, shortcuts));
    if (get(LEARNING)) {
      run.chooseHops(shortcuts);
    } else {
      Notes.idle(this, "without learning, no redirect is followed", "shortcuts").forEach(run::note);
    }
    run.report("shortcuts", () -> get(LEARNING) ? shortcuts.mean() : 0);
  }

  private Detector detector(Run run) {
    Recorders recorders =
        new Recorders(
            Omniscient.view(run).topology(), get(DEPLOYMENT), get(BORDERS_ONLY), run.random());
    return new Detector(run, recorders, rule());
  }

  @Override
  public final boolean steersLookups() {
    return true;
  }

  @Override
  public final void install(DhtHooks hooks) {
    Run run = hooks.reports();
    Detector detector = detector(run);
    detector.lookups = IntColumnType.missingValueIndicator();
    int capacity = get(LEARNING) ? get(SHORTCUTS) : 0;
    hooks.hopPolicy = node -> new LiveDdl(node, detector, hooks::host, capacity);
    run.report(
        "shortcuts",
        () ->
            hooks
                .peers()
                .mean(
                    node ->
                        ((RingNode) node)
                            .hopPolicy()
                            .map(own -> ((LiveDdl) own).shortcuts())
                            .orElse(0)));
  }

  abstract Function<Triple, Finding> rule();
}
