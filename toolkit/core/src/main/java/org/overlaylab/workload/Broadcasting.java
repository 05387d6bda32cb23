package org.overlaylab.workload;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.overlaylab.engine.Role;
import org.overlaylab.engine.Snapshot;
import org.overlaylab.engine.internal.Conditions;
import org.overlaylab.engine.internal.Records;
import org.overlaylab.overlay.Churn;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.Pass;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Times;
import org.overlaylab.sim.internal.UserCode;
import org.overlaylab.workload.broadcast.Broadcast;
import org.overlaylab.workload.broadcast.Broadcasts;
import org.overlaylab.workload.broadcast.Gossipsub;
import org.overlaylab.workload.broadcast.Payload;
import org.overlaylab.workload.broadcast.Relay;
import org.overlaylab.workload.broadcast.Relaying;
import org.overlaylab.workload.internal.Footprint;
import org.overlaylab.workload.internal.broadcast.Borders;
import org.overlaylab.workload.internal.broadcast.Deliveries;
import org.overlaylab.workload.internal.broadcast.Watched;
import org.overlaylab.workload.internal.protocol.OpenEnd;
import org.overlaylab.workload.internal.protocol.ProtocolRun;
import tech.tablesaw.api.Table;

/**
 * After a warm-up, random peers publish messages, which a {@link Broadcast} spreads. The metrics
 * are over the pairs of a message and a peer that was up at its publication, other than its source.
 * {@code coverage} is the share of them that were delivered. {@code latency_ms}, its percentiles,
 * {@code hops} and {@code duplicates} are over those that were. On a network with tiers, {@code
 * cross_metro_bytes}, {@code cross_province_bytes} and {@code cross_backbone_bytes} are the bytes
 * of the copies that arrived from another region. The main table has a row for each delivery, and
 * {@code publications} one for each message.
 */
public final class Broadcasting extends MessageWorkload<Broadcasting> {
  /** From this size on, sending a message takes milliseconds on a home connection. */
  private static final int LARGE_BYTES = 10_000;

  /** The heartbeats in which gossipsub fills its meshes and cuts back those that overflow. */
  private static final int MESH_HEARTBEATS = 2;

  private static final int BYTES_A_PAIR = 36;
  private static final int SAMPLED_HOSTS = 64;

  private static final Parameter<Integer> MESSAGES =
      Parameter.integer("messages", "Messages to publish", 20, 1, Integer.MAX_VALUE)
          .usually(1, 100);
  private static final Parameter<Integer> BYTES =
      Parameter.integer("bytes", "Size of a message", 1000, 0, Integer.MAX_VALUE)
          .usually(0, 1_000_000);
  private static final Parameter<Integer> CHUNKS =
      Parameter.integer("chunks", "Chunks that a message is sent in", 1, 1, 65_536).usually(1, 64);
  private static final Parameter<Integer> NEEDED =
      Parameter.integer("needed", "Chunks that make it whole; all unless set", 1, 1, 65_536)
          .usually(1, 64);
  private static final Parameter<Integer> SOURCE =
      Parameter.integer("source", "The peer that publishes; -1 is any", -1, -1, Integer.MAX_VALUE)
          .usually(-1, 10);
  private static final Parameter<Duration> WARM_UP =
      Parameter.time("warmUp", "Time before the first of the messages", Duration.ofSeconds(10), 0);
  private static final Parameter<Duration> INTERVAL =
      Parameter.time("interval", "Time between two of the messages", Duration.ofSeconds(1), 0);
  private static final Parameter<Duration> DRAIN =
      Parameter.time(
          "drain",
          "Time after the last of the messages; unless set, also until they have spread",
          Duration.ofSeconds(30),
          1);

  private final Broadcast scheme;

  /** As {@code overlay.broadcast(scheme)}. */
  public Broadcasting(Overlay overlay, Broadcast scheme) {
    super(
        told(overlay, scheme),
        JavaSource.call("broadcast", scheme),
        MESSAGES,
        BYTES,
        CHUNKS,
        NEEDED,
        SOURCE,
        WARM_UP,
        INTERVAL,
        DRAIN);
    this.scheme = scheme;
  }

  /** The overlay, whose passes that learn from blocks know how long this scheme checks them. */
  private static Overlay told(Overlay overlay, Broadcast scheme) {
    if (!(scheme instanceof Relaying<?> builtIn) || builtIn.validation().isEmpty()) {
      return overlay;
    }
    Duration time = builtIn.validation().orElseThrow();
    List<Pass> passes =
        overlay.passes().stream()
            .map(pass -> pass instanceof Broadcast.Learner learner ? learner.expecting(time) : pass)
            .toList();
    return overlay.family().on(overlay.topology()).optimize(passes);
  }

  /** The number of messages to publish; 20 unless set. */
  public Broadcasting messages(int count) {
    return with(MESSAGES, count);
  }

  /** The size of each message; 1,000 unless set. */
  public Broadcasting bytes(int size) {
    return with(BYTES, size);
  }

  /**
   * Sends each message in so many chunks, each a {@link Payload} that spreads on its own; 1 unless
   * set. A message is delivered when it is whole.
   */
  public Broadcasting chunks(int n) {
    return with(CHUNKS, n);
  }

  /** Codes the chunks so that any k of them make a message whole. Each has 1/k of its bytes. */
  public Broadcasting needed(int k) {
    return with(NEEDED, k);
  }

  private int needed() {
    return isSet(NEEDED) ? get(NEEDED) : get(CHUNKS);
  }

  /** The peer that publishes every message. Unless set, each comes from a random one that is up. */
  public Broadcasting source(int peer) {
    return with(SOURCE, peer);
  }

  /**
   * The time before the first message. Unless set it is 10 s, or two of gossipsub's heartbeats if
   * that is more, so that its meshes have formed.
   */
  public Broadcasting warmUp(Duration time) {
    return with(WARM_UP, time);
  }

  /** The time from one message to the next; 1 s unless set. */
  public Broadcasting interval(Duration time) {
    return with(INTERVAL, time);
  }

  /**
   * The time from the last message to the end of the run. Unless set it is 30 s, and then as long
   * as any message is still spreading.
   */
  public Broadcasting drain(Duration time) {
    return with(DRAIN, time);
  }

  @Override
  public Broadcasting reseed(long seed) {
    return new Broadcasting(overlay.reseed(seed), scheme).withParametersOf(this).seed(seed);
  }

  @Override
  protected double bytes(Footprint built) {
    double links = built.links();
    // A user's relay is taken to be like a flood.
    Relaying<?> model = scheme instanceof Relaying<?> builtIn ? builtIn : Broadcasts.flood();
    double copies = model.copies(links);
    int chunks = get(CHUNKS);
    double queued =
        copies * chunks * Math.min(get(MESSAGES), spreadingAtOnce(copies * chunks / needed()));
    double deliveries = (BYTES_A_PAIR + 4.0 * chunks) * (built.peers() + 10.0) * get(MESSAGES);
    return deliveries
        + bytes(
            built,
            model.bytesAPeer(links, (double) chunks * get(MESSAGES)) + queued * bytesAMessage());
  }

  /** A message needs about half a second, and its uploads. If those fall behind, all pile up. */
  private double spreadingAtOnce(double copies) {
    int[] hosts = IntStream.of(overlay.topology().hosts()).limit(SAMPLED_HOSTS).toArray();
    double uploadMs =
        get(BANDWIDTH).deal(overlay.topology(), hosts, Rng.of(0, "sample")).stream()
            .mapToDouble(rates -> copies * get(BYTES) * Conditions.Rates.msAByte(rates.up()))
            .average()
            .orElseThrow();
    double interval = millis(INTERVAL);
    return uploadMs >= interval ? get(MESSAGES) : Math.max(0.6, (500 + 2 * uploadMs) / interval);
  }

  @Override
  protected Object protocol() {
    return scheme;
  }

  @Override
  protected Result play() {
    if (get(SOURCE) >= overlay.size()) {
      throw new IllegalArgumentException(
          "source must be from 0 to " + (overlay.size() - 1) + ", but was " + get(SOURCE) + ".");
    } else if (needed() > get(CHUNKS)) {
      throw new IllegalArgumentException(
          "needed(" + needed() + ") is more than chunks(" + get(CHUNKS) + "). Raise chunks(…).");
    }
    double warmUp = warmUpMs();
    double interval = millis(INTERVAL);
    double length = warmUp + (get(MESSAGES) - 1) * interval + millis(DRAIN);
    Deliveries deliveries = new Deliveries(overlay.size(), get(BYTES), get(CHUNKS), needed());
    Borders borders = new Borders();
    ProtocolRun<Watched> run =
        prepare(
            length,
            role ->
                new Watched(
                    role.newProtocol(Relay.class).map(scheme::host).orElseGet(scheme::relay),
                    deliveries,
                    borders));
    if (isBuiltIn()) {
      run.peers.allowAnyBacklog();
    }
    Snapshot<Watched> states = run.peers.snapshot(0);
    run.peers.withholdInCallsToo(
        (me, message) ->
            message instanceof Payload payload
                && payload.author() != me.index()
                && states.state(me.index()).filter(peer -> peer.relay.obeysRole()).isEmpty());
    borders.place(overlay.topology(), overlay.size(), run::host);
    // By machine, so that a pass which moves peers meets the same publishers.
    int[] peers = run.peersByMachine();

    Rng random = Rng.of(get(Parameter.SEED), "publishers");
    run.peers.clock.series(
        warmUp, interval, get(MESSAGES), i -> publish(run, deliveries, peers, random.fork(i)));
    Set<String> endless = Set.of();
    if (isSet(DRAIN)) {
      run.play();
    } else {
      endless = run.playOut(measures(run, deliveries, borders)).endless();
    }

    Table sent = run.peers.traffic.byType();
    requirePayloads(run, deliveries, sent);
    Result.Builder result = Result.of(this);
    // A relay that records its own hops keeps that name.
    boolean hops = !run.peers.records.counts().containsKey("hops");
    deliveries.reportTo(result, endless, run.peers.roles, hops);
    scheme.report(relays(run), sent, result);
    borders.reportTo(result);
    reportRecords(run, endless, result);
    noteEndless(endless, DRAIN, result);
    addNotes(run, deliveries, result);
    return finish(run, run.time(), result);
  }

  /** Whether the peers run no code of the user's. */
  private boolean isBuiltIn() {
    return scheme instanceof Relaying
        && scheme.inputs().isEmpty()
        && get(ROLES).roles().stream().noneMatch(Role::hasProtocol);
  }

  private static List<Relay> relays(ProtocolRun<Watched> run) {
    return run.peers.snapshot(run.time()).states().map(peer -> peer.relay).toList();
  }

  private OpenEnd.Measures measures(
      ProtocolRun<Watched> run, Deliveries deliveries, Borders borders) {
    return new OpenEnd.Measures() {
      @Override
      public Map<String, Long> counts() {
        return deliveries.counts();
      }

      @Override
      public boolean isOver() {
        return scheme.isOver(relays(run), run.peers.underWay(), run.peers.timers());
      }

      /** A built-in relay passes each message on once, unless churn makes it forget. */
      @Override
      public boolean mustEnd() {
        return isBuiltIn() && get(CHURN).equals(Churn.none());
      }

      @Override
      public Runnable checkpoint() {
        return borders.checkpoint();
      }
    };
  }

  private void publish(ProtocolRun<Watched> run, Deliveries deliveries, int[] peers, Rng random) {
    int[] up = IntStream.of(peers).filter(run.peers.clock::isUp).toArray();
    int source = get(SOURCE) < 0 && up.length > 0 ? up[random.nextInt(up.length)] : get(SOURCE);
    if (source >= 0) {
      run.peers.act(
          source,
          "publishing",
          (peer, me) ->
              deliveries.publish(source, me.now(), up).forEach(c -> peer.relay.publish(me, c)));
    }
  }

  /** What a relay of the user's records. */
  private void reportRecords(ProtocolRun<Watched> run, Set<String> endless, Result.Builder result) {
    Result.Builder own = Result.of(this);
    run.peers.records.reportTo(own, overlay.size(), endless);
    Set<String> names = own.build().metrics().keySet();
    if (!names.isEmpty()) {
      names.forEach(name -> Records.requireFree(name, result.build().metrics().keySet()));
      run.peers.records.reportTo(
          result.table("records", run.peers.records::table), overlay.size(), endless);
    }
  }

  private void addNotes(ProtocolRun<Watched> run, Deliveries deliveries, Result.Builder result) {
    if (deliveries.published() < get(MESSAGES)) {
      result.note(
          "Some messages were never published, as their source was down, and no metric counts them. stable(…) keeps the first peers up.");
    }
    if (isSet(DRAIN) && run.peers.underWay().anyMatch(Payload.class::isInstance)) {
      result.note(
          "The metrics cover the copies that arrived within drain(…), and others were still on their way. Leave it unset to wait for all.");
    }
    if (deliveries.anyMissed() && run.components() > 1) {
      result.note(
          "The overlay's links leave it in separate parts, and a message reaches only its own. The latencies cover only that part. If a pass cut it, keep more random links.");
    }
    if (get(BYTES) >= LARGE_BYTES && !run.isLimited()) {
      result.note("A message's bytes take no time, since no bandwidth(…) is set.");
    }
    if (run.anyFailed()
        && deliveries.lastCopyAt() > 0
        && millis(FAIL_AT) > deliveries.lastCopyAt()) {
      result.note(
          "The failures came after the last copy had arrived. To measure them, set an earlier failAt(…).");
    }
  }

  private double warmUpMs() {
    return scheme instanceof Gossipsub gossipsub && !isSet(WARM_UP)
        ? Math.max(millis(WARM_UP), MESH_HEARTBEATS * Times.millis(gossipsub.heartbeat()))
        : millis(WARM_UP);
  }

  /** Refuses a relay whose copies the metrics could not count, or the links could not time. */
  private void requirePayloads(ProtocolRun<Watched> run, Deliveries deliveries, Table sent) {
    Table copies = sent.where(sent.stringColumn("type").isEqualTo("Payload"));
    if (scheme instanceof Relaying || deliveries.published() == 0) {
      return;
    } else if (copies.isEmpty() && run.peers.traffic.delivered() > 0) {
      throw new IllegalStateException(
          "The relay sent "
              + String.join(", ", sent.stringColumn("type").asList())
              + ", but never a Payload, and only that counts as a delivery. Send the Payload itself, not inside another message.");
    } else if (!copies.isEmpty()
        && copies.longColumn("bytes").sum() == 0
        && get(BYTES) > 0
        && run.isLimited()) {
      throw new IllegalStateException(
          "The relay sent each Payload with no size, so bandwidth(…) would not slow it. Use me.send(to, payload, payload.bytes()).");
    }
  }

  @Override
  public List<Input> inputs() {
    List<Input> inputs = super.inputs();
    inputs.addAll(UserCode.inputsOf(scheme));
    return inputs;
  }
}
