package org.overlaylab.workload.internal.living;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.overlaylab.engine.internal.Carrier;
import org.overlaylab.engine.internal.Clock;
import org.overlaylab.overlay.Hooks;
import org.overlaylab.workload.internal.churn.Scenario;

/** Sends and counts the ring's messages. Only members receive; a peer that is joining is silent. */
@SuppressWarnings("EnumOrdinal") // A map of counts would cost each message a search.
final class Post {
  private final Clock clock;
  private final Carrier transport;
  private final boolean reliable;
  private final Roster roster;
  private final Hooks network;
  private final long[] counts = new long[Kind.values().length];

  Post(Clock clock, Carrier transport, Roster roster, Hooks network, Scenario faults) {
    this.transport = transport;
    reliable = faults.links().loss() + faults.partition().share() == 0;
    this.clock = clock;
    this.roster = roster;
    this.network = network;
  }

  double delay(int from, int to) {
    return network.delay(from, to);
  }

  /** Counts a message that is sent now, and says whether the network lets it through. */
  boolean passes(Kind kind, int from, int to) {
    add(kind, from == to ? 0 : 1);
    return reliable || from == to || transport.passes(from, to, delay(from, to));
  }

  /** Sends a message whose loss nobody notices. */
  void tell(Kind kind, Node from, int to, Consumer<Node> onArrival) {
    if (passes(kind, from.address, to)) {
      clock.atAddress(
          to,
          clock.now() + delay(from.address, to),
          address -> Optional.ofNullable(roster.at(address)).ifPresent(onArrival));
    }
  }

  /** Sends the answer to a search. */
  void answer(Kind kind, int from, Node asker, IntConsumer onArrival) {
    if (passes(kind, from, asker.address)) {
      bringBack(from, asker, onArrival);
    }
  }

  /** Brings an answer that {@link #passes} to the session that asked, if it still runs. */
  void bringBack(int from, Node asker, IntConsumer onArrival) {
    double delay = delay(from, asker.address);
    if (asker.isRunning() && delay < Double.POSITIVE_INFINITY) {
      clock.after(asker.address, delay, onArrival);
    }
  }

  void add(Kind kind, long messages) {
    counts[kind.ordinal()] += messages;
  }

  long sent(Kind kind) {
    return counts[kind.ordinal()];
  }
}
