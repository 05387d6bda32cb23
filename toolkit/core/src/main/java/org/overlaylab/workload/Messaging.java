package org.overlaylab.workload;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.overlaylab.engine.Protocol;
import org.overlaylab.engine.Snapshot;
import org.overlaylab.engine.internal.Records;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.sim.internal.UserCode;
import org.overlaylab.workload.internal.Footprint;
import org.overlaylab.workload.internal.protocol.OpenEnd;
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
        DURATION);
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
    ProtocolRun<P> run = prepare(millis(DURATION), role -> factory.get());
    samplers.forEach(each -> run.sample(each.name(), each.measure()));
    OpenEnd.Outcome outcome = OpenEnd.Outcome.COMPLETE;
    if (isSet(DURATION)) {
      run.play();
    } else {
      outcome = run.playOut(new OpenEnd.Measures() {});
    }

    Result.Builder result = Result.of(this).table("records", run.peers.records::table);
    run.peers.records.reportTo(result, overlay.size(), outcome.endless());
    Set<String> recorded = result.build().metrics().keySet();
    for (Sampler<P> each : samplers) {
      Records.requireFree(each.name(), recorded);
      result.metric(each.name(), run.lastSample(each.name()));
    }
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

  @Override
  public List<Input> inputs() {
    List<Input> inputs = super.inputs();
    inputs.addAll(UserCode.inputsOf(factory));
    samplers.forEach(each -> inputs.addAll(UserCode.inputsOf(each.measure())));
    return inputs;
  }
}
