package org.overlaylab.engine.internal;

import org.jspecify.annotations.Nullable;

/**
 * What TCP lets a connection send: ten segments, plus twice what it had sent one round trip earlier
 * (RFC 5681, §3.1; RFC 6928). It is worked out for whole bursts, not for packets.
 */
final class Window {
  /** The payload of a full packet. */
  static final int SEGMENT = 1448;

  /** What TCP with timestamps, IPv4 and the link add to each packet. */
  static final int HEADER = 54;

  private static final long INITIAL = 10L * SEGMENT;

  /** What Linux's retransmission time-out adds to a steady round trip. */
  private static final double RTO_MARGIN_MS = 200;

  /** The acknowledgements of one burst, which come between two times. */
  private static final class Acks {
    final double from;
    final double until;
    final long bytes;
    @Nullable Acks next;

    Acks(double from, double until, long bytes) {
      this.from = from;
      this.until = until;
      this.bytes = bytes;
    }
  }

  private final double rtt;

  /** The mean window under loss: √(3 / 2p) segments (Mathis et al., 1997). */
  private final double most;

  private long size = INITIAL;
  private long unacked;
  private double ackedAt;
  private double lastSent;

  // The last burst, unless it is acknowledged. Only earlier ones need objects, and they are rare.
  private double lastBegan;
  private long lastBytes;
  private @Nullable Acks oldest;
  private @Nullable Acks newest;

  Window(double rtt, double loss) {
    this.rtt = rtt;
    most = SEGMENT * Math.sqrt(1.5 / loss);
  }

  /** The most that a message of this size takes on a new connection, beyond one packet's time. */
  static double unloadedMs(long bytes, double rtt, double loss, double msAByte) {
    double rounds = 1 + Math.ceil(Math.log1p((double) bytes / INITIAL) / Math.log(2));
    double round = rtt + (SEGMENT + 2 * HEADER) * msAByte;
    return round * (rounds + bytes / new Window(rtt, loss).most) + withHeaders(bytes) * msAByte;
  }

  static double withHeaders(long bytes) {
    return bytes + HEADER * Math.ceil((double) bytes / SEGMENT);
  }

  boolean meetsLoss() {
    return most < Double.POSITIVE_INFINITY;
  }

  /** Starts slowly again after an idle time of one time-out (RFC 5681, §4.1). */
  void restartIfIdle(double now) {
    if (now - lastSent > rtt + RTO_MARGIN_MS) {
      room(now);
      size = INITIAL;
    }
  }

  /** The bytes that a burst may have. Once loss holds the window, the pace alone limits it. */
  long room(double now) {
    for (; oldest != null && oldest.from <= now; oldest = oldest.next) {
      acknowledge(oldest.bytes, oldest.until);
    }
    newest = oldest == null ? null : newest;
    if (lastBytes > 0 && lastBegan + rtt <= now) {
      acknowledge(lastBytes, lastSent + rtt);
      lastBytes = 0;
    }
    return size >= most ? Long.MAX_VALUE : size - unacked;
  }

  private void acknowledge(long bytes, double until) {
    size += bytes;
    unacked -= bytes;
    ackedAt = until;
  }

  /** When there will be room again. */
  double opensAt() {
    return oldest == null ? lastBegan + rtt : oldest.from;
  }

  /** The most bytes a ms, so that a burst does not outrun the acknowledgements that allow it. */
  double pace(double now) {
    double payload = size >= most ? most / rtt : (size - unacked) / Math.max(0, ackedAt - now);
    return payload * (SEGMENT + HEADER) / SEGMENT;
  }

  void sent(long bytes, double began, double ended) {
    if (lastBytes > 0) {
      Acks acks = new Acks(lastBegan + rtt, lastSent + rtt, lastBytes);
      if (newest == null) {
        oldest = acks;
      } else {
        newest.next = acks;
      }
      newest = acks;
    }
    unacked += bytes;
    lastBytes = bytes;
    lastBegan = began;
    lastSent = ended;
  }
}
