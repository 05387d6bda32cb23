package org.overlaylab.pass.nearby;

import java.util.Set;
import org.overlaylab.overlay.Need;
import org.overlaylab.overlay.Pass;
import org.overlaylab.overlay.Run;
import org.overlaylab.proximity.Estimator;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Tunable;

/**
 * Proximity route selection, by the rule that CFS calls server selection (Dabek, Kaashoek, Karger,
 * Morris and Stoica, SOSP 2001): a peer forwards to the entry with the least sum of its distance
 * and the likely cost of the hops that are left. It finds the distance to each entry once.
 */
public final class Prs extends Tunable<Prs> implements Pass {
  private static final Parameter<Double> HOP_COST =
      Parameter.number("hopCost", "Cost of a later hop, in mean distances to entries", 1, 0, 1000)
          .usually(0.25, 4);

  /** As {@code Passes.prs()}. */
  public Prs() {
    super("Passes.prs()", HOP_COST, Pns.ESTIMATOR);
  }

  /**
   * What a later hop is taken to cost, as a multiple of the mean distance to an entry; 1 unless
   * set.
   */
  public Prs hopCost(double multiple) {
    return with(HOP_COST, multiple);
  }

  /** Where distances come from; probes unless set. */
  public Prs estimator(Estimator estimator) {
    return with(Pns.ESTIMATOR, estimator);
  }

  @Override
  public Set<Need> needs() {
    return Set.of(Need.ROUTES);
  }

  @Override
  public double bytesAPeer(int peers, double links) {
    return 100 + 40 * links;
  }

  @Override
  public void apply(Run run) {
    CheapestHop choice = new CheapestHop(run, run.distances(get(Pns.ESTIMATOR)), get(HOP_COST));
    run.chooseHops(choice);
    run.afterChange(choice::tablesChanged);
  }
}
