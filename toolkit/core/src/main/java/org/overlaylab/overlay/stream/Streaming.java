package org.overlaylab.overlay.stream;

import java.time.Duration;
import org.overlaylab.overlay.Need;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.protocol.stream.ChunkSchedule;
import org.overlaylab.protocol.stream.StreamRules;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Idle;
import org.overlaylab.sim.internal.JavaSource;
import org.overlaylab.sim.internal.Times;
import org.overlaylab.workload.Workload;
import org.overlaylab.workload.internal.Footprint;
import org.overlaylab.workload.internal.churn.Scenario;
import org.overlaylab.workload.internal.stream.StreamPlan;
import org.overlaylab.workload.internal.stream.StreamRun;

/**
 * A live stream, or a file, that the peers of a mesh pull from each other chunk by chunk, as in
 * CoolStreaming (Zhang, Liu, Li and Yum, INFOCOM 2005). The seed alone fixes the joins and the
 * departures, so overlays that differ only in their passes get the same ones. A run costs O(peers ·
 * neighbours) for each period.
 */
public final class Streaming extends Workload<Streaming> {
  private static final int MOST_CHUNKS = 100_000_000;
  private static final Parameter<Double> CHUNK_RATE =
      Parameter.number("chunkRate", "Chunks that the source makes a second", 1, 0.01, 1000)
          .usually(1, 10);
  private static final Parameter<Duration> WINDOW =
      Parameter.time(
          "window", "From the making of a chunk to its deadline", Duration.ofSeconds(30), 1);
  private static final Parameter<Integer> DOWNLOAD =
      Parameter.integer("download", "Chunks of a file; 0 for a live stream", 0, 0, MOST_CHUNKS)
          .usually(0, 512);
  private static final Parameter<Duration> PERIOD =
      Parameter.time(
          "period", "Between buffer maps, and between rounds of pulls", Duration.ofSeconds(1), 1);
  private static final Parameter<Integer> REQUESTS =
      Parameter.integer("requests", "Most open requests of a peer", 8, 1, MOST_CHUNKS)
          .usually(1, 32);
  private static final Parameter<Duration> TIMEOUT =
      Parameter.time(
          "timeout", "Wait for a chunk, beyond the RTT and its upload", Duration.ofSeconds(2), 1);
  private static final Parameter<Duration> URGENT =
      Parameter.time("urgent", "Time to a deadline at which it outranks rarity", Duration.ZERO, 0);
  private static final Parameter<Double> UPLOAD =
      rate("upload", "Chunks that a peer can send a second");
  private static final Parameter<Double> SOURCE_UPLOAD =
      rate("sourceUpload", "Chunks that the source can send a second");
  private static final Parameter<Integer> CHUNK_BYTES =
      Parameter.integer("chunkBytes", "Size of a chunk", 62_500, 1, Integer.MAX_VALUE)
          .usually(10_000, 500_000);
  private static final Parameter<Duration> JOIN_EVERY =
      Parameter.time("joinEvery", "Between two joins", Duration.ofMillis(10), 0);
  private static final Parameter<Integer> MIN_NEIGHBORS =
      Parameter.integer("minNeighbors", "With fewer, a peer asks the tracker", 4, 0, 1000)
          .usually(1, 8);
  private static final Parameter<Integer> MAX_NEIGHBORS =
      Parameter.integer("maxNeighbors", "Most logical neighbours", 12, 1, 1000).usually(8, 32);
  private static final Parameter<Integer> SILENCE =
      Parameter.integer("silence", "Periods without a map that end a link", 5, 3, 1000)
          .usually(3, 20);
  private static final Parameter<Double> STEADY =
      Parameter.number("steady", "Last share of the chunks, on which traffic is read", 0.1, 0, 1);

  private static final Parameter<Boolean> NAT =
      Parameter.toggle("nat", "Metros translate addresses, and so keep strangers out", false);

  private final Duration length;

  /** As {@code overlay.stream(length)}. */
  public Streaming(Overlay overlay, Duration length) {
    super(
        overlay,
        JavaSource.call("stream", length),
        CHUNK_RATE,
        WINDOW,
        DOWNLOAD,
        PERIOD,
        REQUESTS,
        TIMEOUT,
        URGENT,
        UPLOAD,
        SOURCE_UPLOAD,
        CHUNK_BYTES,
        JOIN_EVERY,
        MIN_NEIGHBORS,
        MAX_NEIGHBORS,
        SILENCE,
        STEADY,
        NAT);
    if (!overlay.has(Need.MESH)) {
      throw new IllegalArgumentException(
          "A stream needs " + Need.MESH.meaning() + ", which " + overlay.family() + " lacks.");
    }
    this.length = length;
    Times.millis("A stream's length", length, 1);
  }

  private static Parameter<Double> rate(String name, String meaning) {
    double unlimited = Double.POSITIVE_INFINITY;
    return Parameter.number(name, meaning, unlimited, 0.001, unlimited).usually(1, 10);
  }

  @Override
  public Streaming reseed(long seed) {
    return new Streaming(overlay.reseed(seed), length).withParametersOf(this).seed(seed);
  }

  /** The chunks that the source makes each second; 1 unless set. */
  public Streaming chunkRate(double perSecond) {
    return with(CHUNK_RATE, perSecond);
  }

  /** The time from the making of a chunk to its playback deadline; 30 s unless set. */
  public Streaming window(Duration length) {
    return with(WINDOW, length);
  }

  /** Shares a file of so many chunks instead: the source has all at the start, and none expires. */
  public Streaming download(int chunks) {
    return with(DOWNLOAD, chunks);
  }

  /** How often a peer sends its buffer map and schedules its pulls; 1 s unless set. */
  public Streaming period(Duration interval) {
    return with(PERIOD, interval);
  }

  /** The most open requests of a peer; unless set, 8 for each chunk made in a period, or 8. */
  public Streaming requests(int most) {
    return with(REQUESTS, most);
  }

  /** How long a request may take beyond its RTT and upload; 2 s unless set. */
  public Streaming timeout(Duration wait) {
    return with(TIMEOUT, wait);
  }

  /** Chunks this near their deadline go before the rarest; none unless set. */
  public Streaming urgent(Duration margin) {
    return with(URGENT, margin);
  }

  /** The chunks that a peer can send each second; no limit unless set. */
  public Streaming upload(double chunksPerSecond) {
    return with(UPLOAD, chunksPerSecond);
  }

  /** The chunks that the source can send each second; no limit unless set. */
  public Streaming sourceUpload(double chunksPerSecond) {
    return with(SOURCE_UPLOAD, chunksPerSecond);
  }

  /** A chunk's size under {@link #bandwidth}; unless set 62,500, a second of 500 kbit/s. */
  public Streaming chunkBytes(int bytes) {
    return with(CHUNK_BYTES, bytes);
  }

  /** The time between two joins, which may be zero; the paper's 10 ms unless set. */
  public Streaming joinEvery(Duration interval) {
    return with(JOIN_EVERY, interval);
  }

  /** A peer with fewer neighbours asks the tracker for stand-ins; 4 unless set. */
  public Streaming minNeighbors(int count) {
    return with(MIN_NEIGHBORS, count);
  }

  /** A peer with so many logical neighbours accepts only its mesh links; 12 unless set. */
  public Streaming maxNeighbors(int count) {
    return with(MAX_NEIGHBORS, count);
  }

  /** A peer drops a neighbour after so many periods without a buffer map; 5 unless set. */
  public Streaming silence(int periods) {
    return with(SILENCE, periods);
  }

  /** Traffic and delay are read on this last share of a live stream's chunks; 0.1 unless set. */
  public Streaming steady(double share) {
    return with(STEADY, share);
  }

  /**
   * Has each metro translate addresses. From outside, a pass's message then reaches only a peer's
   * neighbours, whom the mesh or the tracker has introduced.
   */
  public Streaming nat(boolean translates) {
    return with(NAT, translates);
  }

  @Override
  protected double bytes(Footprint built) {
    return built.bytes() + StreamRun.bytes(built.peers(), plan());
  }

  @Override
  protected Result play() {
    return play(true);
  }

  /** Without the shortcut, every buffer map and probe is an event. */
  Result play(boolean shortcut) {
    StreamPlan plan = plan();
    Result.Builder result = Result.of(this);
    StreamRun stream = new StreamRun(overlay, plan, shortcut);
    stream.reportTo(result);
    new Idle(overlay.family(), result).when(true, "a stream floods nothing", "ttl");
    noteIdleSettings(new Idle(this, result), plan, stream);
    doubtRates(stream.run.slowestRate(), result);
    return result.build();
  }

  private void noteIdleSettings(Idle idle, StreamPlan plan, StreamRun stream) {
    idle.when(
        get(DOWNLOAD) > 0,
        "a file is whole from the start and has no deadlines",
        "chunkRate",
        "urgent",
        "steady");
    stream.noteIdle(idle);
    boolean limited = stream.run.isLimited();
    idle.when(!limited, "no bandwidth is limited", "chunkBytes", "transport", "equalSharing");
    boolean sound = !plan.scenario().any() && !limited;
    idle.when(sound, "without faults or bandwidth no peer is silent", "silence");
    boolean prompt = sound && Double.isInfinite(Math.min(get(UPLOAD), get(SOURCE_UPLOAD)));
    idle.when(prompt, "without faults or upload limits every answer is prompt", "timeout");
  }

  private StreamPlan plan() {
    refuseOwnProtocols("stream(…)");
    if (get(MIN_NEIGHBORS) > get(MAX_NEIGHBORS)) {
      throw new IllegalArgumentException(
          "minNeighbors ("
              + get(MIN_NEIGHBORS)
              + ") must not exceed maxNeighbors ("
              + get(MAX_NEIGHBORS)
              + "). Set both.");
    }
    boolean isFile = get(DOWNLOAD) > 0;
    double end = length.toNanos() / 1e6;
    int chunks = isFile ? get(DOWNLOAD) : chunksIn(end);
    ChunkSchedule content =
        new ChunkSchedule(
            isFile,
            isFile ? chunks : chunksIn(end + millis(WINDOW)),
            1000 / get(CHUNK_RATE),
            millis(WINDOW));
    double period = millis(PERIOD);
    double chunksAPeriod = isFile ? 1 : Math.ceil(period / content.interval());
    int requests = (int) Math.min(get(REQUESTS) * (isSet(REQUESTS) ? 1 : chunksAPeriod), chunks);
    StreamRules rules =
        new StreamRules(
            content,
            new StreamRules.Pulling(period, requests, millis(TIMEOUT), millis(URGENT)),
            new StreamRules.Serving(
                get(CHUNK_BYTES), 1000 / get(UPLOAD), 1000 / get(SOURCE_UPLOAD)),
            new StreamRules.Linking(get(MIN_NEIGHBORS), get(MAX_NEIGHBORS), get(SILENCE) * period));
    // The source is peer 0, and never leaves.
    Scenario scenario = stable(Math.max(1, get(STABLE))).scenario().lasting(end);
    StreamPlan.Measured span = new StreamPlan.Measured(end, chunks, get(STEADY));
    return new StreamPlan(
        rules, scenario, span, joinInterval(span, content), isSet(SOURCE_UPLOAD), get(NAT));
  }

  /** A crowd that would still be arriving when the measuring begins joins in the first half. */
  private double joinInterval(StreamPlan.Measured span, ChunkSchedule content) {
    double usual = millis(JOIN_EVERY);
    boolean inTime = (overlay.size() - 1) * usual < span.steadyFrom(content);
    return isSet(JOIN_EVERY) || inTime
        ? usual
        : Math.min(usual, span.length() / 2 / overlay.size());
  }

  private int chunksIn(double ms) {
    double chunks = Math.ceil(ms * get(CHUNK_RATE) / 1000);
    if (chunks > MOST_CHUNKS) {
      throw new IllegalArgumentException(
          "A stream and its last window may have "
              + MOST_CHUNKS
              + " chunks, not "
              + (long) chunks
              + ". Shorten them or lower chunkRate(…).");
    }
    return (int) chunks;
  }
}
