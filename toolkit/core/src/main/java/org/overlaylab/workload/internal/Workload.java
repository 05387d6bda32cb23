package org.overlaylab.workload.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.sim.Experiment;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Tunable;
import org.overlaylab.sim.internal.Heap;
import org.overlaylab.sim.internal.Times;
import org.overlaylab.sim.internal.UserCode;
import org.overlaylab.workload.internal.churn.Faults;

/**
 * What runs on an overlay. Each workload declares those of these settings that it has.
 *
 * @param <T> the subclass itself
 */
public abstract class Workload<T extends Workload<T>> extends Tunable<T> implements Experiment {
  protected static final Parameter<Bandwidth> BANDWIDTH =
      Parameter.value(
          "bandwidth", "The peers' rates up and down", Bandwidth.class, Bandwidth.unlimited());
  protected static final Parameter<Double> LOSS =
      Parameter.number("loss", "Chance that a message is lost", 0, 0, 1).usually(0, 0.3);
  protected static final Parameter<Churn> CHURN =
      Parameter.value("churn", "When peers leave and return", Churn.class, Churn.none());
  protected static final Parameter<Double> FAILURES =
      Parameter.number("failures", "Share of peers that fail at once", 0, 0, 0.99);
  protected static final Parameter<Double> PARTITION =
      Parameter.number("partition", "Share of peers that are cut off", 0, 0, 0.99);
  protected static final Parameter<Duration> PARTITION_AT =
      Parameter.time("partitionAt", "Time of the cut", Duration.ZERO, 0);
  protected static final Parameter<Duration> HEAL_AT =
      Parameter.time("healAt", "End of the cut; never unless set", Duration.ZERO, 1);
  protected static final Parameter<Boolean> REGIONAL =
      Parameter.toggle(
          "regional", "Failures and the partition strike peers near each other", false);
  protected static final Parameter<Integer> STABLE =
      Parameter.integer("stable", "Peers, from 0 on, that never go down", 0, 0, Integer.MAX_VALUE)
          .usually(0, 10);

  private static final double IMPLAUSIBLE_MBPS = 100_000;

  protected final Overlay overlay;

  protected Workload(Overlay overlay, String call, Parameter<?>... parameters) {
    super(overlay + call, parameters);
    this.overlay = overlay;
  }

  @Override
  public final Result run() {
    return Heap.run(
        bytes(Footprint.of(overlay)), toString(), () -> UserCode.run(this, protocol(), this::play));
  }

  /** What makes the peers' program, if the user can have written it. */
  protected Object protocol() {
    return "";
  }

  /** About the most memory that a run holds, with that of its overlay. */
  protected abstract double bytes(Footprint built);

  protected abstract Result play();

  protected final double millis(Parameter<Duration> time) {
    return Times.millis(get(time));
  }

  protected final double wholeMillis(Parameter<Duration> time) {
    return Math.floor(millis(time));
  }

  /** A time-out that the user set holds for every peer. The default is only the least. */
  protected final Timeout timeoutOf(Parameter<Duration> wait) {
    return new Timeout(wholeMillis(wait), isSet(wait));
  }

  protected final Faults faults(double failAtMs) {
    double never = Double.POSITIVE_INFINITY;
    double healAt = isSet(HEAL_AT) ? millis(HEAL_AT) : never;
    if (healAt <= millis(PARTITION_AT)) {
      throw new IllegalArgumentException(
          "healAt must be after partitionAt ("
              + Times.text(get(PARTITION_AT))
              + "), but was "
              + Times.text(get(HEAL_AT))
              + ". It is a moment, not the length of the cut.");
    }
    return new Faults(
        get(LOSS),
        get(CHURN),
        new Faults.Outage(get(FAILURES), failAtMs, never),
        new Faults.Outage(get(PARTITION), millis(PARTITION_AT), healAt),
        get(REGIONAL),
        get(STABLE));
  }

  protected static void doubtRates(double slowestMbps, Result.Builder result) {
    if (slowestMbps > IMPLAUSIBLE_MBPS && Double.isFinite(slowestMbps)) {
      result.note(
          "Every link is faster than 100 Gbit/s. Rates are in Mbit/s: were these in bit/s?");
    }
  }

  @Override
  public List<Input> inputs() {
    List<Input> inputs = new ArrayList<>(overlay.inputs());
    inputs.addAll(super.inputs());
    return inputs;
  }
}
