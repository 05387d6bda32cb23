package org.overlaylab.workload.internal.churn;

import java.time.Duration;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.hipparchus.random.JDKRandomGenerator;
import org.hipparchus.random.RandomDataGenerator;
import org.hipparchus.special.Gamma;
import org.overlaylab.overlay.Churn;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Heap;
import org.overlaylab.sim.internal.JavaSource;

/**
 * Sessions and absences in turn, all independent: the model of Yao et al. (ICNP 2006), with all
 * peers alike. Time 0 finds the process in its steady state, so the first session or absence is a
 * residual lifetime, whose density is the survival function divided by the mean.
 */
public final class RandomChurn implements Churn {
  private record Sessions(
      double mean, ToDoubleFunction<Rng> whole, ToDoubleFunction<Rng> residual) {}

  private static final double FOREVER = Double.POSITIVE_INFINITY;

  /** Sessions that never end. */
  public static final Churn NONE =
      new RandomChurn(".none()", new Sessions(FOREVER, random -> FOREVER, random -> FOREVER), 1);

  private static final Parameter<Double> WEIBULL_SHAPE =
      Parameter.number("shape", "Shape of the Weibull sessions", 1, 0.1, 100);
  private static final Parameter<Double> PARETO_SHAPE =
      Parameter.number("shape", "Shape of the Pareto sessions", 2, 1.01, 100);

  private static final int SAMPLED_SESSIONS = 10_000;

  private final String call;
  private final Sessions sessions;
  private final double meanAbsence;

  private RandomChurn(String call, Sessions sessions, double meanAbsence) {
    this.call = call;
    this.sessions = sessions;
    this.meanAbsence = meanAbsence;
  }

  /** See {@link Churn#exponential}. */
  public static Churn exponential(Duration session, Duration absence) {
    double mean = millis(session);
    ToDoubleFunction<Rng> memoryless = random -> random.exponential(mean);
    return new RandomChurn(
        JavaSource.call("exponential", session, absence),
        new Sessions(mean, memoryless, memoryless),
        millis(absence));
  }

  /** See {@link Churn#weibull}. */
  public static Churn weibull(double shape, Duration session, Duration absence) {
    double scale = millis(session) / Gamma.gamma(1 + 1 / WEIBULL_SHAPE.check(shape));
    return new RandomChurn(
        JavaSource.call("weibull", shape, session, absence),
        new Sessions(
            millis(session),
            random -> scale * StrictMath.pow(random.exponential(1), 1 / shape),
            random -> scale * weibullResidual(shape, random)),
        millis(absence));
  }

  /** A uniform share of a session that is drawn in proportion to its length. */
  private static double weibullResidual(double shape, Rng random) {
    double gamma =
        RandomDataGenerator.of(new JDKRandomGenerator(random.toRandom()))
            .nextGamma(1 + 1 / shape, 1);
    return (1 - random.nextDouble()) * StrictMath.pow(gamma, 1 / shape);
  }

  /** See {@link Churn#pareto}. The residual is of the same kind, with a shape that is less by 1. */
  public static Churn pareto(double shape, Duration session, Duration absence) {
    double scale = millis(session) * (PARETO_SHAPE.check(shape) - 1);
    return new RandomChurn(
        JavaSource.call("pareto", shape, session, absence),
        new Sessions(
            millis(session),
            random -> scale * StrictMath.expm1(random.exponential(1) / shape),
            random -> scale * StrictMath.expm1(random.exponential(1) / (shape - 1))),
        millis(absence));
  }

  private static double millis(Duration mean) {
    if (mean.toMillis() < 1000) {
      throw new IllegalArgumentException(
          "A mean session or absence must be at least 1 s, but was " + mean + ".");
    }
    return (double) mean.toMillis();
  }

  @Override
  public double[] changes(int peer, double horizon, Rng random) {
    DoubleStream.Builder changes = DoubleStream.builder();
    boolean away = random.chance(meanAbsence / (sessions.mean() + meanAbsence));
    // Absences are exponential, so what is left of one is like a whole one.
    double time = away ? 0 : sessions.residual().applyAsDouble(random);
    for (int ended = 1; time <= horizon && time < FOREVER; ended++) {
      if (ended == SAMPLED_SESSIONS) {
        Heap.require(48.0 * ended * horizon / time, "One peer's share of " + this);
      }
      changes.add(time);
      time += random.exponential(meanAbsence);
      changes.add(time);
      time += sessions.whole().applyAsDouble(random);
    }
    return changes.build().toArray();
  }

  @Override
  public String toString() {
    return "Churn" + call;
  }
}
