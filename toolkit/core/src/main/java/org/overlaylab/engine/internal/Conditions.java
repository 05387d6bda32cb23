package org.overlaylab.engine.internal;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.Bandwidth;
import org.overlaylab.engine.Transport;

/**
 * What the network does to messages, beside delaying them.
 *
 * @param jitterMs the most that chance adds to a delay
 * @param rates the peers' bandwidths; null if none has a limit
 */
public record Conditions(double loss, double jitterMs, Partition partition, @Nullable Rates rates) {
  /** The bytes that UDP, IPv4 and the link add to a datagram. */
  public static final int DATAGRAM_HEADER = 30;

  /** Messages are only delayed. */
  public static final Conditions NONE =
      new Conditions(0, 0, new Partition(new BitSet(), 0, 0), null);

  /** The size of the largest answer that a default time-out allows for. */
  private static final int ANSWER_BYTES = 1000;

  /** An answer that comes at the very moment of the time-out is too late. */
  private static final double TIE_MS = 0.01;

  /** The most that jitter and the slowest of so many peers' links add to a round trip. */
  public double slackMs(int peers) {
    double slowest = Double.POSITIVE_INFINITY;
    for (int peer = 0; rates != null && peer < peers; peer++) {
      slowest =
          Math.min(
              slowest, Math.min(rates.up().applyAsDouble(peer), rates.down().applyAsDouble(peer)));
    }
    // A packet is sent once by the uplink, and once more by the downlink.
    int bytes =
        rates != null && rates.transport().isTcp()
            ? 2 * (Window.SEGMENT + Window.HEADER)
            : ANSWER_BYTES;
    return TIE_MS + 2 * (jitterMs + bytes * Rates.msAByte(slowest));
  }

  /** The most that a message takes of free links beyond its delay and the {@link #slackMs}. */
  double transferMs(int from, int to, long bytes) {
    if (rates == null || !rates.areFlows()) {
      return 0;
    }
    Paths paths = rates.paths();
    double inside = Stream.of(paths.between(from, to)).mapToDouble(link -> 1 / link.capacity).sum();
    double packetMs = (Window.SEGMENT + Window.HEADER) * inside;
    if (bytes <= Window.SEGMENT) {
      return packetMs;
    }
    double msAByte =
        inside
            + Rates.msAByte(rates.up().applyAsDouble(from))
            + Rates.msAByte(rates.down().applyAsDouble(to));
    return packetMs
        + Window.unloadedMs(bytes, paths.wiring.rtt(from, to), paths.loss(from, to), msAByte);
  }

  /** Some peers are cut off from the others for a time. */
  public record Partition(BitSet cutOff, double fromMs, double untilMs) {
    /** Whether a message that is on its way between these times would have to cross the cut. */
    boolean stops(int from, int to, double leaves, double arrives) {
      return leaves < untilMs && arrives >= fromMs && cutOff.get(from) != cutOff.get(to);
    }
  }

  /**
   * Each peer's rates in Mbit/s.
   *
   * @param shared whether an uplink serves all its receivers at once, not its messages in turn
   */
  public record Rates(
      IntToDoubleFunction up,
      IntToDoubleFunction down,
      Transport transport,
      boolean shared,
      Paths paths) {
    /** Whether messages are flows that share links, or else pass each link in turn. */
    boolean areFlows() {
      return transport.isTcp() || shared || paths.matter();
    }

    /** The least of these rates, up or down. */
    public static double slowest(List<Bandwidth.Rates> rates) {
      return rates.stream()
          .mapToDouble(rate -> Math.min(rate.up(), rate.down()))
          .min()
          .orElseThrow();
    }

    /** The time that a byte takes at this rate. */
    public static double msAByte(double mbps) {
      return 0.008 / mbps;
    }
  }
}
