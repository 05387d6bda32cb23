package org.overlaylab.pass.dechord;

import java.util.Set;
import org.overlaylab.overlay.Need;
import org.overlaylab.overlay.Pass;
import org.overlaylab.overlay.Run;
import org.overlaylab.overlay.living.FingerRule;
import org.overlaylab.proximity.Estimator;
import org.overlaylab.proximity.Estimators;
import org.overlaylab.proximity.Gnp;
import org.overlaylab.proximity.Vivaldi;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Tunable;

/**
 * DeChord (Wang and Wang, "Research of Network-delay-based P2P Routing Algorithm", Computer
 * Science, 2007, §4.2). Peers join in random order. A finger starts as the overlay's own choice
 * among the peers present when its holder joins, and a later joiner replaces it only by being
 * nearer. A holder never learns of the other, earlier peers, so this is weaker than taking the
 * nearest of all candidates.
 *
 * <p>A join costs log₂ n lookups and a message to each holder that the update reaches. Under the
 * interval reading that is every peer, so n joins take n²/2 messages; under the literal one they
 * take O(n log² n). With GNP or Vivaldi the updates are counted, and only those that could move a
 * finger are simulated.
 *
 * <p>Under {@code lookups(…).churn(…)} a returning peer joins anew, and holders act on the updates
 * that they have heard when an entry falls vacant. A live ring acts on each as it arrives.
 */
public final class DeChord extends Tunable<DeChord> implements Pass, FingerRule {
  /** The two ways to read the paper's finger update. */
  public enum Reading {
    /** The prose: any nearer peer in [id + 2^i, id + 2^(i+1)) replaces finger i. */
    INTERVAL,
    /** The pseudo-code of Fig. 4: the newcomer must be both earlier on the ring and nearer. */
    LITERAL
  }

  private static final Parameter<Reading> READING =
      Parameter.choice("reading", "Which newcomers may replace a finger", Reading.INTERVAL);
  private static final Parameter<Estimator> ESTIMATOR =
      Parameter.value("estimator", "Source of distances", Estimator.class, Estimators.gnp());
  private static final Parameter<Boolean> BILL_JOINS =
      Parameter.toggle("billJoins", "Count the messages that tell others of a join", true);

  /** As {@code Passes.deChord()}. */
  public DeChord() {
    super("Passes.deChord()", READING, ESTIMATOR, BILL_JOINS);
  }

  /** The reading of the finger rule; {@link Reading#INTERVAL} unless set. */
  public DeChord reading(Reading reading) {
    return with(READING, reading);
  }

  /** Where distances come from; GNP with 16 landmarks in 7 dimensions unless set. */
  public DeChord estimator(Estimator estimator) {
    return with(ESTIMATOR, estimator);
  }

  /**
   * Whether the lookups and updates that tell others of a join count as control messages, as they
   * do unless set. {@code Passes.pns()} starts from a finished ring and pays for no join, so turn
   * this off to compare their costs. The fingers stay the same, and distances are still paid for.
   */
  public DeChord billJoins(boolean counted) {
    return with(BILL_JOINS, counted);
  }

  @Override
  public Estimator estimator() {
    return get(ESTIMATOR);
  }

  @Override
  public boolean admits(boolean earlier) {
    return earlier || get(READING) == Reading.INTERVAL;
  }

  @Override
  public Set<Need> needs() {
    return Set.of(Need.ALTERNATIVES);
  }

  @Override
  public double bytesAPeer(int peers, double links) {
    return 300 + 60 * links;
  }

  @Override
  public void apply(Run run) {
    Joins joins = new Joins(run, get(READING), get(BILL_JOINS));
    joins.announce();
    boolean metric = estimator() instanceof Gnp || estimator() instanceof Vivaldi;
    run.chooseEntries(new FingerUpdate(joins, this, run.distances(estimator()), metric));
    run.afterRepair(joins::announce);
  }
}
