package org.overlaylab.workload.internal.churn;

import java.util.List;
import org.overlaylab.overlay.Churn;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.UserCode;

/** Churn at another model's times, in which every arrival is a newcomer. */
public record Turnover(Churn times) implements Churn {
  @Override
  public double[] changes(int peer, double horizon, Rng random) {
    return times.changes(peer, horizon, random);
  }

  @Override
  public Churn newcomers(boolean fresh) {
    return times.newcomers(fresh);
  }

  @Override
  public List<Input> inputs() {
    return UserCode.inputsOf(times);
  }

  @Override
  public String toString() {
    return JavaSource.of(times) + JavaSource.call("newcomers", true);
  }
}
