package org.overlaylab.pass.nearby;

import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.overlaylab.engine.Peer;
import org.overlaylab.overlay.Need;
import org.overlaylab.overlay.Pass;
import org.overlaylab.overlay.Run;
import org.overlaylab.protocol.dht.Contact;
import org.overlaylab.protocol.kademlia.BucketPolicy;
import org.overlaylab.protocol.ring.EntryPolicy;
import org.overlaylab.proximity.Distances;
import org.overlaylab.proximity.Estimator;
import org.overlaylab.proximity.Estimators;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Tunable;
import org.overlaylab.sim.internal.Notes;
import org.overlaylab.workload.internal.dht.DhtHooks;
import org.overlaylab.workload.internal.dht.LivePass;
import org.overlaylab.workload.internal.dht.Nearness;

/**
 * Proximity neighbour selection, PNS(k) (Gummadi et al., SIGCOMM 2003): an entry is the nearest of
 * its first k candidates. Each entry costs a request for that list, and k distances.
 */
public final class Pns extends Tunable<Pns> implements Pass, LivePass {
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
          int count = Math.min(samples, candidates.size());
          return candidates.get(nearest(count, i -> distances.between(peer, candidates.get(i))));
        });
  }

  /** The first of so many candidates that is at the least distance. */
  private static int nearest(int count, IntToDoubleFunction distanceOf) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      double distance = distanceOf.applyAsDouble(i);
      if (distance < least) {
        least = distance;
        nearest = i;
      }
    }
    return nearest;
  }

  @Override
  public void install(DhtHooks hooks) {
    if (get(SAMPLES) > 1) {
      NearestOf policy = new NearestOf(get(SAMPLES), hooks.nearness(get(ESTIMATOR)));
      hooks.entryPolicy = policy;
      hooks.bucketPolicy = policy;
    }
  }

  /** In a live DHT the candidates come one at a time, and each meets the nearest so far. */
  private record NearestOf(int samples, Nearness nearness)
      implements EntryPolicy, BucketPolicy, Nearness.Policy {
    @Override
    public Contact choose(Peer me, Contact held, Contact rival) {
      return nearest(2, i -> nearness.to(me, i == 0 ? held : rival)) == 0 ? held : rival;
    }

    @Override
    public Contact leaveOut(Peer me, List<Contact> bucket, Contact stranger) {
      Contact farthest = bucket.get(nearest(bucket.size(), i -> -nearness.to(me, bucket.get(i))));
      return choose(me, farthest, stranger).equals(stranger) ? farthest : stranger;
    }
  }
}
