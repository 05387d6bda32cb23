package org.overlaylab.workload;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.engine.Role;
import org.overlaylab.engine.Timeout;
import org.overlaylab.engine.Transport;
import org.overlaylab.engine.Transports;
import org.overlaylab.engine.internal.RoleMix;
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
import org.overlaylab.workload.internal.Footprint;
import org.overlaylab.workload.internal.churn.Scenario;

/**
 * What runs on an overlay, with the conditions that every workload takes. Times count from the
 * start of the run's duration. The seed alone fixes the faults, roles and bandwidths, so overlays
 * that differ only in their passes meet the same ones.
 *
 * @param <T> the subclass itself
 */
public abstract class Workload<T extends Workload<T>> extends Tunable<T> implements Experiment {
  protected static final Parameter<Bandwidth> BANDWIDTH =
      Parameter.value(
          "bandwidth", "The peers' rates up and down", Bandwidth.class, Bandwidth.unlimited());
  protected static final Parameter<Transport> TRANSPORT =
      Parameter.value("transport", "How bytes travel", Transport.class, Transports.tcp());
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
  protected static final Parameter<Boolean> EQUAL_SHARING =
      Parameter.toggle(
          "equalSharing",
          "Share an uplink among all receivers at once; as the transport does unless set",
          true);
  protected static final Parameter<Duration> JITTER =
      Parameter.time("jitter", "Most that chance adds to a delay", Duration.ZERO, 0);
  protected static final Parameter<Duration> FAIL_AT =
      Parameter.time("failAt", "Time of the failures", Duration.ZERO, 0);
  protected static final Parameter<RoleMix> ROLES =
      Parameter.value("roles", "Shares of the peers that differ", RoleMix.class, RoleMix.NONE);
  private static final List<Parameter<?>> CONDITIONS =
      List.of(
          BANDWIDTH,
          TRANSPORT,
          EQUAL_SHARING,
          LOSS,
          JITTER,
          CHURN,
          FAILURES,
          FAIL_AT,
          PARTITION,
          PARTITION_AT,
          HEAL_AT,
          REGIONAL,
          STABLE,
          ROLES,
          Parameter.SEED);

  private static final double IMPLAUSIBLE_MBPS = 100_000;

  protected final Overlay overlay;

  protected Workload(Overlay overlay, String call, Parameter<?>... own) {
    super(
        overlay + call,
        Stream.concat(Stream.of(own), CONDITIONS.stream()).toArray(Parameter<?>[]::new));
    this.overlay = overlay;
  }

  /** How fast each peer can send and receive; without limit unless set. */
  public final T bandwidth(Bandwidth rates) {
    return with(BANDWIDTH, rates);
  }

  /** How bytes travel where bandwidth is limited; {@link Transports#tcp} unless set. */
  public final T transport(Transport transport) {
    return with(TRANSPORT, transport);
  }

  /**
   * Shares a peer's uplink equally among its receivers, or else sends its messages in turn. Unless
   * set, TCP shares and the ideal transport sends in turn.
   */
  public final T equalSharing(boolean shared) {
    return with(EQUAL_SHARING, shared);
  }

  /** Loses each message with this chance, whatever its size. Nothing is sent again unasked. */
  public final T loss(double chance) {
    return with(LOSS, chance);
  }

  /** Adds a uniform time from 0 to this to each delay. Between two peers, order is still kept. */
  public final T jitter(Duration most) {
    return with(JITTER, most);
  }

  /** Lets peers leave without notice, and return with no state. */
  public final T churn(Churn churn) {
    return with(CHURN, churn);
  }

  /** Fails this share of the peers for good, all at {@link #failAt}. */
  public final T failures(double share) {
    return with(FAILURES, share);
  }

  /** The time of the {@link #failures}. It is 0 unless set. */
  public final T failAt(Duration time) {
    return with(FAIL_AT, time);
  }

  /** Cuts this share of the peers off: messages between them and the rest vanish. */
  public final T partition(double share) {
    return with(PARTITION, share);
  }

  /** The time at which the {@link #partition} begins; 0 unless set. */
  public final T partitionAt(Duration time) {
    return with(PARTITION_AT, time);
  }

  /** The time at which the {@link #partition} ends; never unless set. */
  public final T healAt(Duration time) {
    return with(HEAL_AT, time);
  }

  /** Makes failures and the partition each strike the peers nearest to a random one, not any. */
  public final T regional(boolean near) {
    return with(REGIONAL, near);
  }

  /** Spares the first so many peers from churn and failures, as {@code stable(1)} does a source. */
  public final T stable(int peers) {
    return with(STABLE, peers);
  }

  /** Gives shares of the peers a role each, and adds the main metrics for each role. */
  public final T roles(Role... roles) {
    return with(ROLES, new RoleMix(List.of(roles)));
  }

  /** The seed of the work, the faults, the roles, the bandwidths and the peers' own streams. */
  public final T seed(long seed) {
    return with(Parameter.SEED, seed);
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
    return new Timeout(wholeMillis(wait), isSet(wait), 1);
  }

  protected final Scenario scenario() {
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
    boolean shared = isSet(EQUAL_SHARING) ? get(EQUAL_SHARING) : get(TRANSPORT).isTcp();
    return new Scenario(
        get(Parameter.SEED),
        new Scenario.Links(get(BANDWIDTH), get(TRANSPORT), shared, millis(JITTER), get(LOSS)),
        get(CHURN),
        new Scenario.Outage(get(FAILURES), millis(FAIL_AT), never),
        new Scenario.Outage(get(PARTITION), millis(PARTITION_AT), healAt),
        get(REGIONAL),
        get(STABLE),
        get(ROLES));
  }

  /** For a workload that could not measure a peer whose role brings a protocol. */
  protected final void refuseOwnProtocols(String call) {
    for (Role role : get(ROLES).roles()) {
      if (role.hasProtocol()) {
        throw new IllegalArgumentException(
            "%s runs no protocol of yours, so the role \"%s\" cannot bring one. Give it forwards(chance)."
                .formatted(call, role.name()));
      }
    }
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
