package org.overlaylab.workload.internal.broadcast;

import java.util.Arrays;
import java.util.stream.IntStream;

/** One message, and how far each peer has got with it. */
final class Publication {
  // The numbers of one peer lie side by side. After these come the hops of each chunk's first copy,
  // which are 0 until it arrives.
  private static final int HELD = 0;
  private static final int PARENT = 1;
  private static final int HOPS = 2;
  private static final int CHUNKS = 3;

  final int author;
  final double time;
  final int audience;

  /** By peer; NaN unless it was delivered. */
  final double[] latencies;

  private final int needed;
  private final int stride;
  private final int[] numbers;

  Publication(int author, double time, int audience, int peers, int chunks, int needed) {
    this.author = author;
    this.time = time;
    this.audience = audience;
    this.needed = needed;
    stride = CHUNKS + chunks;
    numbers = new int[Math.multiplyExact(stride, peers)];
    numbers[stride * author + HELD] = needed;
    latencies = new double[peers];
    Arrays.fill(latencies, Double.NaN);
  }

  boolean isWhole(int peer) {
    return numbers[stride * peer + HELD] >= needed;
  }

  /** Whether a peer has received a chunk, or can make it from the whole message. */
  boolean has(int peer, int chunk) {
    return isWhole(peer) || numbers[stride * peer + CHUNKS + chunk] > 0;
  }

  /** The hops that a chunk took to a peer that has it. */
  int hops(int peer, int chunk) {
    int hops = numbers[stride * peer + CHUNKS + chunk];
    return hops > 0 ? hops : hops(peer);
  }

  /** Notes a copy of a chunk, of which only the first counts. */
  void add(int peer, int chunk, int from, int hops) {
    int at = stride * peer;
    if (numbers[at + CHUNKS + chunk] == 0 && peer != author) {
      numbers[at + CHUNKS + chunk] = hops;
      if (++numbers[at + HELD] == needed) {
        numbers[at + PARENT] = from;
        numbers[at + HOPS] = hops;
      }
    }
  }

  /** The hops of the copy that made the message whole at a peer. */
  int hops(int peer) {
    return numbers[stride * peer + HOPS];
  }

  /** The sender of that copy. */
  int parent(int peer) {
    return numbers[stride * peer + PARENT];
  }

  /** The peers to which it was delivered. */
  IntStream delivered() {
    return IntStream.range(0, latencies.length).filter(peer -> !Double.isNaN(latencies[peer]));
  }
}
