package org.overlaylab.pass.nearby;

import java.util.Set;
import org.overlaylab.overlay.Need;
import org.overlaylab.overlay.Pass;
import org.overlaylab.overlay.Run;
import org.overlaylab.proximity.Distances;
import org.overlaylab.proximity.Estimator;
import org.overlaylab.proximity.Estimators;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Tunable;
import org.overlaylab.sim.internal.Notes;

/**
 * Proximity neighbour selection, PNS(k) (Gummadi et al., SIGCOMM 2003): an entry is the nearest of
 * its first k candidates. Each entry costs a request for that list, and k distances.
 */
public final class Pns extends Tunable<Pns> implements Pass {
  private static final Parameter<Integer> SAMPLES =
      Parameter.integer("samples", "Candidates compared for an entry", 16, 1, Integer.MAX_VALUE)
          .usually(1, 32);
  static final Parameter<Estimator> ESTIMATOR =
      Parameter.value("estimator", "Source of distances", Estimator.class, Estimators.measured());

  /** As {@code Passes.pns()}. */
  public Pns() {
    super("Passes.pns()", SAMPLES, ESTIMATOR);
  }

  /** The candidates compared for each entry, k; 16 unless set. */
  public Pns samples(int count) {
    return with(SAMPLES, count);
  }

  /** Where distances come from; probes unless set. */
  public Pns estimator(Estimator estimator) {
    return with(ESTIMATOR, estimator);
  }

  @Override
  public Set<Need> needs() {
    return Set.of(Need.ALTERNATIVES);
  }

  @Override
  public double bytesAPeer(int peers, double links) {
    return 40 + 6 * links;
  }

  @Override
  public void apply(Run run) {
    int samples = get(SAMPLES);
    if (samples == 1) {
      Notes.idle(this, "one sample needs no distance", "estimator").forEach(run::note);
      return;
    }
    Distances distances = run.distances(get(ESTIMATOR));
    run.chooseEntries(
        (peer, candidates) -> {
          run.send(2);
          int nearest = candidates.get(0);
          double least = Double.POSITIVE_INFINITY;
          for (int i = 0; i < Math.min(samples, candidates.size()); i++) {
            double distance = distances.between(peer, candidates.get(i));
            if (distance < least) {
              least = distance;
              nearest = candidates.get(i);
            }
          }
          return nearest;
        });
  }
}
