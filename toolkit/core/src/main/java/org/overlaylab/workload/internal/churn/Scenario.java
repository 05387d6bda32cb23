package org.overlaylab.workload.internal.churn;

import java.util.List;
import java.util.Optional;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.engine.Transport;
import org.overlaylab.engine.internal.Paths;
import org.overlaylab.engine.internal.RoleMix;
import org.overlaylab.engine.internal.Wiring;
import org.overlaylab.overlay.Churn;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.topology.Topology;

/**
 * The checked conditions of a run. Times are in ms.
 *
 * @param stable the number of peers, from peer 0 on, that never go down
 */
public record Scenario(
    long seed,
    Links links,
    Churn churn,
    Outage failures,
    Outage partition,
    boolean regional,
    int stable,
    RoleMix roles) {
  /** What every message meets. */
  public record Links(
      Bandwidth bandwidth, Transport transport, boolean equalSharing, double jitter, double loss) {}

  /** A fault that strikes a share of the peers for a time. */
  public record Outage(double share, double from, double until) {}

  /** The rates of the machines on these hosts. */
  public List<Bandwidth.Rates> rates(Topology network, int[] hosts) {
    return links.bandwidth().deal(network, hosts, Rng.of(seed, "bandwidth"));
  }

  /** The physical links between peers on these hosts, for one run. */
  public Paths paths(Wiring wiring, Topology network, int[] hosts) {
    return new Paths(wiring, network, hosts, links.bandwidth(), links.transport());
  }

  /** Whether peers come and go. */
  public boolean churns() {
    return !churn.equals(Churn.none());
  }

  /** Whether who can reach whom changes during the run. */
  public boolean changesOverTime() {
    return churns() || partition.share() > 0 || (failures.share() > 0 && failures.from() > 0);
  }

  /** The ms for which the churn is known: those of a trace, or else without end. */
  public double churnLength() {
    return trace().map(TraceChurn::lengthMs).orElse(Double.POSITIVE_INFINITY);
  }

  Optional<TraceChurn> trace() {
    Churn times = churn instanceof Turnover turnover ? turnover.times() : churn;
    return times instanceof TraceChurn trace ? Optional.of(trace) : Optional.empty();
  }

  /** Whether a peer that comes up after time 0 is a new one. */
  public boolean newcomers() {
    return churn instanceof Turnover;
  }

  /** These conditions, unless the run would outlast their trace, after which every peer is down. */
  public Scenario lasting(double lengthMs) {
    if (lengthMs > churnLength()) {
      throw new IllegalArgumentException(
          churn
              + " ends after "
              + Numbers.exact(churnLength() / 1000)
              + " s, but the run lasts "
              + Numbers.exact(lengthMs / 1000)
              + " s. Shorten the run to the trace.");
    }
    return this;
  }

  /** Whether a message that is sent may fail to arrive. */
  public boolean any() {
    return links.loss() + failures.share() + partition.share() > 0 || churns();
  }
}
