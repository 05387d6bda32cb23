package org.overlaylab.workload;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.overlaylab.engine.Protocol;
import org.overlaylab.engine.Snapshot;
import org.overlaylab.engine.internal.Records;
import org.overlaylab.engine.internal.Roles;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.sim.internal.UserCode;
import org.overlaylab.workload.internal.Footprint;
import org.overlaylab.workload.internal.protocol.LinkGraph;
import org.overlaylab.workload.internal.protocol.OpenEnd;
import org.overlaylab.workload.internal.protocol.OwnPeers;
import org.overlaylab.workload.internal.protocol.ProtocolRun;

/**
 * A {@link Protocol} that runs on every peer of an overlay. The result's main table has the values
 * that the peers {@linkplain org.overlaylab.engine.Peer#record record}. For each name, one metric
 * is their mean, and {@code NAME_peers} is the share of the peers that recorded any.
 *
 * @param <P> the protocol
 */
public final class Messaging<P extends Protocol> extends MessageWorkload<Messaging<P>> {
  private static final Parameter<Duration> DURATION =
      Parameter.time(
          "duration",
          "The simulated time; unless set, also as long as records come",
          Duration.ofMinutes(1),
          1);

  private static final Parameter<Boolean> SAMPLE_SHAPE =
      Parameter.toggle("sampleShape", "Sample the shape of the graph of links", false);

  private record Sampler<P extends Protocol>(String name, ToDoubleFunction<Snapshot<P>> measure) {}

  private final Supplier<? extends P> factory;
  private final List<Sampler<P>> samplers;

  /** As {@code overlay.protocol(factory)}. */
  public Messaging(Overlay overlay, Supplier<? extends P> factory) {
    this(overlay, factory, List.of());
  }

  private Messaging(Overlay overlay, Supplier<? extends P> factory, List<Sampler<P>> samplers) {
    super(
        overlay,
        JavaSource.call("protocol", factory)
            + samplers.stream()
                .map(each -> JavaSource.call("sample", each.name(), each.measure()))
                .collect(Collectors.joining()),
        DURATION,
        SAMPLE_SHAPE);
    this.factory = factory;
    this.samplers = List.copyOf(samplers);
  }

  /**
   * The simulated time. Unless set, a run lasts a minute, and then for as long as anything is under
   * way or values are recorded. A name that is recorded without end then has NaN for its mean.
   */
  public Messaging<P> duration(Duration length) {
    return with(DURATION, length);
  }

  /**
   * Measures all peers at once, from time to time, as in {@code sample("informed", all ->
   * all.share(g -> g.seen))}. The values are a column of the table {@code samples}, and the last is
   * a metric.
   */
  public Messaging<P> sample(String name, ToDoubleFunction<Snapshot<P>> measure) {
    Records.requireFree(name, samplers.stream().map(Sampler::name).toList());
    List<Sampler<P>> more = new ArrayList<>(samplers);
    more.add(new Sampler<>(name, measure));
    return new Messaging<>(overlay, factory, more).withParametersOf(this);
  }

  /**
   * Adds {@code degree}, {@code in_degree_max}, {@code clustering}, {@code path_length} and {@code
   * connectivity} to the samples and metrics, for the links among the peers that are up.
   */
  public Messaging<P> sampleShape(boolean sampled) {
    return with(SAMPLE_SHAPE, sampled);
  }

  @Override
  public Messaging<P> reseed(long seed) {
    return new Messaging<>(overlay.reseed(seed), factory, samplers)
        .withParametersOf(this)
        .seed(seed);
  }

  /** A protocol's needs are not known, so this allows for a record and a flood. */
  @Override
  protected double bytes(Footprint built) {
    return bytes(built, 100 + 0.6 * built.links() * bytesAMessage());
  }

  @Override
  protected Object protocol() {
    return factory;
  }

  @Override
  protected Result play() {
    OwnPeers<P> own = new OwnPeers<>(factory);
    ProtocolRun<Protocol> run = prepare(millis(DURATION), own::newState);
    run.peers.withhold((me, message) -> true);
    Map<String, ToDoubleFunction<Snapshot<Protocol>>> sampled = sampled(own);
    sampled.forEach(run::sample);
    OpenEnd.Outcome outcome = OpenEnd.Outcome.COMPLETE;
    if (isSet(DURATION)) {
      run.play();
    } else {
      outcome = run.playOut(new OpenEnd.Measures() {});
    }

    Records records = run.peers.records;
    Roles roles = run.peers.roles;
    Set<String> endless = outcome.endless();
    Result.Builder result =
        Result.of(this).table("records", () -> roles.label(records.table(), "peer"));
    records.reportTo(result, overlay.size(), endless);
    roles.reportTo(result, (peers, part) -> records.reportTo(part, overlay.size(), endless, peers));
    Set<String> recorded = result.build().metrics().keySet();
    for (String name : sampled.keySet()) {
      Records.requireFree(name, recorded);
      result.metric(name, run.lastSample(name));
    }
    reportEnd(run, result);
    noteEndless(outcome.endless(), DURATION, result);
    if (outcome.stillSending()) {
      result.note(
          "The protocol goes on sending, so the counts and samples cover its first "
              + Numbers.brief(run.time() / 1000)
              + " s. Set duration(…) for another length.");
    }
    if (run.peers.transport.messages() == 0) {
      result.note(
          "No message was sent. Check that the peer that begins is up then, as with stable(1), and that the duration is long enough.");
    }
    return finish(run, run.time(), result);
  }

  private Map<String, ToDoubleFunction<Snapshot<Protocol>>> sampled(OwnPeers<P> own) {
    Map<String, ToDoubleFunction<Snapshot<Protocol>>> sampled =
        get(SAMPLE_SHAPE) ? LinkGraph.measures() : new LinkedHashMap<>();
    for (Sampler<P> each : samplers) {
      Records.requireFree(each.name(), sampled.keySet());
      sampled.put(each.name(), all -> each.measure().applyAsDouble(own.view(all)));
    }
    return sampled;
  }

  /** A run that looked beyond its end has lost its last states, so it is made again if asked. */
  private void reportEnd(ProtocolRun<Protocol> run, Result.Builder result) {
    if (run.lookedAhead()) {
      double length = run.time();
      long messages = run.peers.transport.messages();
      result.states(() -> again(length, messages).states(Protocol.class));
      result.table("neighbors", () -> again(length, messages).table("neighbors"));
      return;
    }
    Snapshot<Protocol> end = run.peers.snapshot(run.time());
    Map<Integer, Protocol> states = new HashMap<>();
    int[][] links = new int[end.size()][];
    for (int each = 0; each < end.size(); each++) {
      int peer = each;
      end.state(peer).ifPresent(state -> states.put(peer, state));
      links[peer] = end.neighbors(peer);
    }
    result.states(() -> states).table("neighbors", () -> LinkGraph.table(links));
  }

  private Result again(double lengthMs, long messages) {
    Result again = duration(Duration.ofNanos(Math.round(lengthMs * 1e6))).run();
    if (again.metric("messages") != (double) messages) {
      throw new IllegalStateException(
          "What the protocol reads has changed since this run, whose last states were not kept. Run it again with duration(…).");
    }
    return again;
  }

  @Override
  public List<Input> inputs() {
    List<Input> inputs = super.inputs();
    inputs.addAll(UserCode.inputsOf(factory));
    samplers.forEach(each -> inputs.addAll(UserCode.inputsOf(each.measure())));
    return inputs;
  }
}
