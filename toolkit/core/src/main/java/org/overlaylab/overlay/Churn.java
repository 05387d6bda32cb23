package org.overlaylab.overlay;

import java.nio.file.Path;
import java.time.Duration;
import org.overlaylab.sim.Description;
import org.overlaylab.sim.Rng;
import org.overlaylab.workload.internal.churn.RandomChurn;
import org.overlaylab.workload.internal.churn.TraceChurn;
import org.overlaylab.workload.internal.churn.Turnover;

/**
 * When peers leave, without notice, and come back, with the same id unless they are {@link
 * #newcomers}. The random models start in their steady state: at time 0 a peer is up as often as at
 * any later time, and is part of the way through its session or absence. Absences are exponential.
 */
@FunctionalInterface
public interface Churn extends Description {
  /**
   * The times in ms, ascending, at which a peer goes down, comes up, goes down and so on. Those up
   * to time 0 only decide whether it is away at the start, so a model may begin earlier to settle.
   *
   * @param horizon the time in ms after which changes do not matter
   */
  double[] changes(int peer, double horizon, Rng random);

  /** Whether each peer that arrives is new, with a fresh id and nothing learnt; not unless set. */
  default Churn newcomers(boolean fresh) {
    return fresh && !equals(none()) ? new Turnover(this) : this;
  }

  /** No peer leaves. */
  static Churn none() {
    return RandomChurn.NONE;
  }

  /** Exponential sessions. */
  static Churn exponential(Duration meanSession, Duration meanAbsence) {
    return RandomChurn.exponential(meanSession, meanAbsence);
  }

  /** Weibull sessions. A shape under 1 gives many short sessions and a few long ones. */
  static Churn weibull(double shape, Duration meanSession, Duration meanAbsence) {
    return RandomChurn.weibull(shape, meanSession, meanAbsence);
  }

  /** Shifted Pareto (Lomax) sessions. The shape must exceed 1 for the mean to exist. */
  static Churn pareto(double shape, Duration meanSession, Duration meanAbsence) {
    return RandomChurn.pareto(shape, meanSession, meanAbsence);
  }

  /**
   * Sessions from a file with lines of {@code peer start end} in seconds, or of {@code peer count
   * start end start end} as in .avt files. A trace in Unix time starts with its first session.
   * Peers of the overlay take the file's peers in order of first appearance, starting again when
   * they run out.
   */
  static Churn trace(Path file) {
    return new TraceChurn(file);
  }

  /** {@link #trace(Path)} for a file name. */
  static Churn trace(String file) {
    return trace(Path.of(file));
  }
}
