package org.overlaylab.workload.internal;

/** The source of an iterative lookup: it times and counts its requests, and repeats them. */
final class Asker {
  /** When the last request arrived. */
  double arrival;

  /** When its answer came, or the source gave up. */
  double end;

  /** When the owner first had the lookup. */
  double delivery;

  private final Wire wire;
  private final Trace trace;
  private final int source;

  Asker(Wire wire, Trace trace) {
    this.wire = wire;
    this.trace = trace;
    source = trace.last();
    trace.drivenBySource = true;
  }

  /**
   * Whether the peer answers in time.
   *
   * @param delivers whether the lookup is delivered once this request arrives
   */
  boolean ask(int peer, double now, boolean delivers) {
    double out = wire.delay(source, peer);
    double home = wire.delay(peer, source);
    double wait = wire.patience(out + home);
    end = now;
    double firstAnswered = Double.NaN;
    int waitsSinceAnswer = 0;
    for (int attempt = 0; attempt < wire.delivery.timeout().attempts(); attempt++) {
      double there = wire.transit(source, peer, out, end);
      double back = wire.transit(peer, source, home, end + there);
      if (carries(source, peer, there)) {
        arrival = waitsSinceAnswer == 0 ? end + there : arrival;
        if (delivers && !trace.delivered) {
          delivery = arrival;
          trace.delivered = true;
        }
        if (carries(peer, source, back) && Double.isNaN(firstAnswered)) {
          firstAnswered = arrival + back;
        }
      }
      if (!Double.isNaN(firstAnswered) && there + back <= ++waitsSinceAnswer * wait) {
        end = firstAnswered;
        return true;
      }
      trace.timeouts++;
      end += wait;
    }
    return false;
  }

  /** Whether a peer that has answered also named others. */
  boolean isHelpedBy(int peer) {
    return wire.passesOn(peer);
  }

  private boolean carries(int from, int to, double delay) {
    if (from == to) {
      return true;
    }
    trace.messages++;
    return wire.carries(from, to, delay);
  }
}
