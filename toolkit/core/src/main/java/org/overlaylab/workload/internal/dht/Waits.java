package org.overlaylab.workload.internal.dht;

import java.time.Duration;
import java.util.stream.IntStream;
import org.overlaylab.engine.internal.Conditions;
import org.overlaylab.topology.Topology;
import org.overlaylab.workload.internal.Timeout;
import org.overlaylab.workload.internal.protocol.ProtocolRun;

/** How long each peer of a live DHT waits for an answer from each other. */
public final class Waits {
  /** An answer that comes at the very moment of the time-out is too late. */
  private static final double TIE_MS = 0.01;

  private final Timeout timeout;
  private final Duration least;
  private final Topology network;
  private int[] hosts = {};
  private double slackMs;

  /** Call {@link #cover} before the run is played. */
  public Waits(Timeout timeout, Topology network) {
    this.timeout = timeout;
    this.network = network;
    least = Duration.ofMillis((long) timeout.leastMs());
  }

  /** A round trip includes the most jitter, and a value's time on the slowest link, each way. */
  public void cover(ProtocolRun<?> run, int peers, double jitterMs) {
    hosts = IntStream.range(0, peers).map(run::host).toArray();
    slackMs = TIE_MS + 2 * (jitterMs + Sizes.VALUE * Conditions.Rates.msAByte(run.slowestRate()));
  }

  Duration least() {
    return least;
  }

  Duration between(int asker, int asked) {
    if (timeout.fixed()) {
      return least;
    }
    int from = hosts[asker];
    int to = hosts[asked];
    double rtt = from == to ? 2 * network.localDelay(from) : network.rtt(from, to);
    double wait = timeout.forRtt(rtt + slackMs);
    return wait == timeout.leastMs() ? least : Duration.ofMillis((long) wait);
  }
}
