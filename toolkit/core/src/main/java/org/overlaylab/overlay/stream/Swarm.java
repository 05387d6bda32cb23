package org.overlaylab.overlay.stream;

import java.util.function.IntConsumer;

/**
 * A running stream, as a {@link StreamProtocol} sees it. Times are in ms. A listener or an action
 * is given the peer at which it runs, and a call for any other peer is refused: a peer learns of
 * others through {@link #send}. The toolkit implements this interface and may add to it.
 */
public interface Swarm {
  /** Hears that a peer has gained a chunk. */
  @FunctionalInterface
  interface ChunkListener {
    /** The supplier is the peer itself when the source makes the chunk. */
    void gained(int peer, int chunk, int supplier);
  }

  /** Has a say before the scheduler pulls a chunk. */
  @FunctionalInterface
  interface PullRule {
    /** True stops the pull. The scheduler asks again each period while the chunk is wanted. */
    boolean takesOver(int peer, int chunk, int supplier);
  }

  /** Hears of each peer that joins or returns. */
  void onJoin(IntConsumer listener);

  /** Hears of each useful chunk. */
  void onChunk(ChunkListener listener);

  /** Adds a rule, which is asked if those before it let the pull go. */
  void beforePull(PullRule rule);

  /** Makes the scheduler choose a physical neighbour whenever one has the chunk and the time. */
  void preferPhysical();

  /** Sets the most physical neighbours that a peer accepts. */
  void limitPhysical(int most);

  /** The simulated time. */
  double now();

  /** Sets a timer, which is void if the peer leaves. */
  void after(int peer, double delay, IntConsumer action);

  /** Sends and counts a control message. The action runs at the receiver, if it arrives. */
  default void send(int from, int to, IntConsumer onArrival) {
    sendAfter(0, from, to, onArrival);
  }

  /** Sends and counts a control message whose arrival changes nothing. */
  void send(int from, int to);

  /** Sends a message after a pause. */
  void sendAfter(double pause, int from, int to, IntConsumer onArrival);

  /** Sends a probe, and acts on the answer if that returns in less than {@code limit}. */
  void probe(int from, int to, double limit, IntConsumer ifNear);

  /** The number of a peer's neighbours, of both kinds. */
  int neighborCount(int peer);

  /** The number of its physical neighbours. They come first; the others are logical. */
  int physicalCount(int peer);

  /** The neighbour at an index. Indexes change when links do. */
  int neighbor(int peer, int index);

  /** The index of a neighbour, or -1 if the two are not linked. */
  int indexOf(int peer, int other);

  /** The RTT to the neighbour at an index, as it was measured when the link was made. */
  double rtt(int peer, int index);

  /** The longest RTT to any of its logical neighbours; 0 if it has none. */
  double longestLogicalRtt(int peer);

  /** The same for its physical neighbours. */
  double longestPhysicalRtt(int peer);

  /** The time that its own rates add when it sends to all neighbours at once, and all answer. */
  double queueTime(int peer);

  /** Asks another peer to be a logical neighbour, which it accepts if it has room. */
  void requestLogical(int peer, int other);

  /** The same for a physical neighbour, in place of any logical link between the two. */
  void linkPhysical(int peer, int other);

  /** Whether the peer holds the chunk. */
  boolean has(int peer, int chunk);

  /** Whether the peer lacks the chunk and could still use it. */
  boolean wants(int peer, int chunk);

  /** Whether the peer awaits the answer to a request for the chunk. */
  boolean isPulling(int peer, int chunk);

  /** Requests a chunk that the peer wants, unless it is pulling that or all that it may. */
  void pull(int peer, int chunk, int supplier);
}
