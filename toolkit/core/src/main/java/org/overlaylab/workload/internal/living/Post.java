package org.overlaylab.workload.internal.living;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.overlaylab.engine.internal.Clock;
import org.overlaylab.overlay.Hooks;

/** Sends and counts the ring's messages. Only members receive; a peer that is joining is silent. */
@SuppressWarnings("EnumOrdinal") // A map of counts would cost each message a search.
final class Post {
  private final Clock clock;
  private final Roster roster;
  private final Hooks network;
  private final long[] counts = new long[Kind.values().length];

  Post(Clock clock, Roster roster, Hooks network) {
    this.clock = clock;
    this.roster = roster;
    this.network = network;
  }

  double delay(int from, int to) {
    return network.delay(from, to);
  }

  /** Sends a message whose loss nobody notices. */
  void tell(Kind kind, Node from, int to, Consumer<Node> onArrival) {
    count(kind, from.address, to);
    clock.atAddress(
        to,
        clock.now() + delay(from.address, to),
        address -> Optional.ofNullable(roster.at(address)).ifPresent(onArrival));
  }

  /** Answers the session that asked, if it still runs. */
  void answer(Kind kind, int from, Node asker, IntConsumer onArrival) {
    count(kind, from, asker.address);
    double delay = delay(from, asker.address);
    if (asker.isRunning() && delay < Double.POSITIVE_INFINITY) {
      clock.after(asker.address, delay, onArrival);
    }
  }

  void count(Kind kind, int from, int to) {
    add(kind, from == to ? 0 : 1);
  }

  void add(Kind kind, long messages) {
    counts[kind.ordinal()] += messages;
  }

  long sent(Kind kind) {
    return counts[kind.ordinal()];
  }
}
