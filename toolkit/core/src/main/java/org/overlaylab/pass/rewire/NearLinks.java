package org.overlaylab.pass.rewire;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.overlaylab.overlay.Hooks;
import org.overlaylab.overlay.Pass;
import org.overlaylab.overlay.mesh.internal.GraphShape;
import org.overlaylab.overlay.mesh.internal.History;
import org.overlaylab.proximity.Distances;
import org.overlaylab.proximity.Estimator;
import org.overlaylab.proximity.Estimators;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Tunable;
import org.overlaylab.sim.internal.Notes;

/**
 * Each peer of a mesh keeps a share of the links that it dialled as they are. It moves the others
 * to the nearest of some random peers, where those seem nearer. The number of links stays. With no
 * share kept, the mesh may fall apart into regions: it reports {@code connectivity} and {@code
 * degree}. Asking a peer for its place costs two messages, beyond what the estimator sends.
 */
public final class NearLinks extends Tunable<NearLinks> implements Pass.OnLinks {
  private static final Parameter<Double> KEEP =
      Parameter.number("keep", "Share of the random links that stay", 0.25, 0, 1);
  private static final Parameter<Integer> SAMPLES =
      Parameter.integer("samples", "Random peers that each asks", 64, 1, 100_000).usually(8, 128);
  private static final Parameter<Estimator> ESTIMATOR =
      Parameter.value("estimator", "How distance is known", Estimator.class, Estimators.vivaldi());

  /** As {@code Passes.nearLinks()}. */
  public NearLinks() {
    super("Passes.nearLinks()", KEEP, SAMPLES, ESTIMATOR);
  }

  /** The share of the links that stay as they were; a quarter unless set. */
  public NearLinks keep(double share) {
    return with(KEEP, share);
  }

  /** The random draws of a peer to ask for its place; 64 unless set. */
  public NearLinks samples(int count) {
    return with(SAMPLES, count);
  }

  /** How peers judge distance; by Vivaldi unless set. */
  public NearLinks estimator(Estimator estimator) {
    return with(ESTIMATOR, estimator);
  }

  @Override
  public double bytesAPeer(int peers, double links) {
    return 300 + 60 * links;
  }

  @Override
  public void act(Hooks.Links run) {
    History history = new History(run);
    Dialled dialled = new Dialled(run.mesh(), history, run.random().fork("dialled"));
    if (get(KEEP) == 1) {
      Notes.idle(this, "every link is kept", SAMPLES.name(), ESTIMATOR.name()).forEach(run::note);
    }
    for (int peer : run.random().permutation(run.size())) {
      Cancellation.check();
      int[] own = dialled.of(peer);
      // Rounded by chance, so that the share holds on the whole.
      long kept = (long) (get(KEEP) * own.length + run.random().nextDouble());
      if (kept < own.length) {
        choose(run, history, dialled, peer, IntStream.of(own).skip(kept).boxed().toList());
      }
    }
    history.endRound();
    history.stopRecording();
    GraphShape.report(run);
  }

  /** Trades the farthest free link for the nearest stranger, while that is a gain. */
  private void choose(
      Hooks.Links run, History history, Dialled dialled, int peer, List<Integer> free) {
    Distances distances = run.distances(get(ESTIMATOR));
    List<Integer> strangers =
        IntStream.generate(() -> run.random().nextInt(run.size()))
            .limit(get(SAMPLES))
            .filter(other -> other != peer && !run.mesh().linked(peer, other))
            .distinct()
            .boxed()
            .toList();
    Map<Integer, Double> rtts = new HashMap<>();
    Stream.concat(free.stream(), strangers.stream())
        .forEach(other -> rtts.put(other, distances.between(peer, other)));
    history.send(2L * rtts.size());
    Comparator<Integer> byRtt = Comparator.comparingDouble(other -> rtts.getOrDefault(other, 0.0));
    Iterator<Integer> nearest = strangers.stream().sorted(byRtt).iterator();
    for (int old : free.stream().sorted(byRtt.reversed()).toList()) {
      int other = nearest.hasNext() ? nearest.next() : old;
      if (byRtt.compare(other, old) < 0) {
        dialled.move(peer, old, other, Integer.MAX_VALUE);
      }
    }
  }
}
