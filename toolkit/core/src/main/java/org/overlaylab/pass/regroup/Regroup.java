package org.overlaylab.pass.regroup;

import java.util.Arrays;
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
 * Hosts trade ids so that near hosts hold neighbouring ones, and then borrow each other's routing
 * entries. The first step shortens the last hops of a lookup, for which neighbour selection has few
 * candidates or none. It is a form of proximity identifier selection (Gummadi et al., SIGCOMM
 * 2003). The second shortens the first hops. The set of ids stays as it was, and so do the shares
 * of the keys and the tables' slots. A newcomer searches for a near host, and takes an id close to
 * that host's.
 *
 * <p>It costs O(log n) messages a peer. It reports {@code moves}, the hosts that took another id,
 * and {@code listed_peers}, the peers named in the lists that its messages carry. Nothing rides on
 * lookups.
 */
public final class Regroup extends Tunable<Regroup> implements Pass {
  private static final Parameter<Double> MOVERS =
      Parameter.number("movers", "Share of the hosts that trade ids", 1, 0, 1);
  private static final Parameter<Integer> PIVOTS =
      Parameter.integer("pivots", "Parts into which a group splits", 10, 2, 256).usually(2, 24);
  private static final Parameter<Integer> ROUNDS =
      Parameter.integer("rounds", "Rounds of borrowing entries", 12, 0, 100).usually(0, 16);
  private static final Parameter<Integer> CONTACTS =
      Parameter.integer("contacts", "Near entries asked in a round", 1, 1, 100).usually(1, 5);
  private static final Parameter<Estimator> ESTIMATOR =
      Parameter.value("estimator", "Source of distances", Estimator.class, Estimators.measured());

  /** As {@code Passes.regroup()}. */
  public Regroup() {
    super("Passes.regroup()", MOVERS, PIVOTS, ROUNDS, CONTACTS, ESTIMATOR);
  }

  /** The share of the hosts that trade ids; all unless set. The others keep their random ones. */
  public Regroup movers(double share) {
    return with(MOVERS, share);
  }

  /** The members that all others in a group probe, to join the nearest; 10 unless set. */
  public Regroup pivots(int count) {
    return with(PIVOTS, count);
  }

  /** The rounds of borrowing entries; 12 unless set. With 0 the entries stay the overlay's own. */
  public Regroup rounds(int count) {
    return with(ROUNDS, count);
  }

  /** The near entries that a peer asks for their tables in a round; 1 unless set. */
  public Regroup contacts(int count) {
    return with(CONTACTS, count);
  }

  /** Where distances come from; probes unless set. */
  public Regroup estimator(Estimator estimator) {
    return with(ESTIMATOR, estimator);
  }

  @Override
  public Set<Need> needs() {
    return Set.of(get(ROUNDS) > 0 ? Need.ALTERNATIVES : Need.ROUTES);
  }

  @Override
  public double bytesAPeer(int peers, double links) {
    return 600 + 100 * links;
  }

  @Override
  public void apply(Run run) {
    if (get(ROUNDS) == 0) {
      Notes.idle(this, "without rounds, no entry is borrowed", "contacts").forEach(run::note);
    }
    Distances distances = run.distances(get(ESTIMATOR));
    Mail mail = new Mail(run);
    int[] movers =
        Arrays.copyOf(
            run.random().permutation(run.size()), (int) Math.round(get(MOVERS) * run.size()));
    if (movers.length < 2) {
      Notes.idle(this, "no two hosts trade ids", "pivots").forEach(run::note);
    }
    int[] tour = new Grouping(run, mail, distances, get(PIVOTS)).tour(movers);
    int moves = Moves.inOrderOfId(run, mail, tour);
    KnownRtts rtts = new KnownRtts(run, distances);
    Arrivals arrivals = new Arrivals(run, mail, rtts);
    if (movers.length > 1) {
      run.placeNewcomers(arrivals::idOf);
    }
    new Borrowing(run, mail, rtts, arrivals, get(CONTACTS)).play(get(ROUNDS));
    run.report("moves", () -> moves);
    run.report("listed_peers", mail::listedPeers);
  }
}
