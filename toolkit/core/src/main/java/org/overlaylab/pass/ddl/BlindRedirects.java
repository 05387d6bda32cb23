package org.overlaylab.pass.ddl;

import java.util.Set;
import org.overlaylab.overlay.Need;
import org.overlaylab.overlay.Pass;
import org.overlaylab.overlay.Run;
import org.overlaylab.overlay.internal.Omniscient;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.Tunable;

/**
 * The control for {@link Ddl}: the same redirects and shortcuts, for triples drawn at random and
 * with no probes. At DDL's own {@code redirect_share}, it shows how much of DDL's saving comes from
 * the extra entries alone. It reports what DDL does.
 */
public final class BlindRedirects extends Tunable<BlindRedirects> implements Pass {
  private static final Parameter<Double> SHARE =
      Parameter.number("share", "Chance that a triple is redirected", 1, 0, 1);

  /** As {@code Passes.blindRedirects()}. */
  public BlindRedirects() {
    super("Passes.blindRedirects()", SHARE, Ddl.SHORTCUTS);
  }

  /** The chance that a triple is redirected; every triple is unless set. */
  public BlindRedirects share(double chance) {
    return with(SHARE, chance);
  }

  /** How many redirects a peer remembers beside its routing table; 16 unless set. */
  public BlindRedirects shortcuts(int most) {
    return with(Ddl.SHORTCUTS, most);
  }

  @Override
  public Set<Need> needs() {
    return Set.of(Need.PATHS, Need.ROUTES);
  }

  @Override
  public void apply(Run run) {
    Rng random = run.random();
    double share = get(SHARE);
    Recorders all = new Recorders(Omniscient.view(run).topology(), 1, false, random);
    Shortcuts shortcuts = new Shortcuts(run, get(Ddl.SHORTCUTS));
    Detector detector =
        new Detector(run, all, triple -> new Finding(random.chance(share), 0, 0, 0));
    run.watchRoutes(route -> detector.examine(route, shortcuts));
    run.chooseHops(shortcuts);
    run.report("shortcuts", shortcuts::mean);
  }
}
