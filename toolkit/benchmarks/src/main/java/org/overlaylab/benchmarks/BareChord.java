package org.overlaylab.benchmarks;

import java.util.Arrays;
import java.util.SplittableRandom;

/** The least that a Chord simulator can do: sorted ids and finger arrays, with no delays or log. */
public final class BareChord {
  private final long[] ids;
  private final int[][] fingers;

  /** Builds the ring. */
  public BareChord(int peers) {
    ids = new SplittableRandom(1).longs(peers).sorted().toArray();
    fingers = new int[peers][];
    int[] row = new int[Long.SIZE];
    for (int peer = 0; peer < peers; peer++) {
      int count = 0;
      int successor = (peer + 1) % peers;
      for (int bit = Long.SIZE - 1;
          bit >= 0 && (count == 0 || row[count - 1] != successor);
          bit--) {
        int finger = owner(ids[peer] + (1L << bit));
        if (count == 0 || row[count - 1] != finger) {
          row[count++] = finger;
        }
      }
      fingers[peer] = Arrays.copyOf(row, count);
    }
  }

  private int owner(long key) {
    int found = Arrays.binarySearch(ids, key);
    return (found >= 0 ? found : -found - 1) % ids.length;
  }

  /** Makes random lookups and returns their hops in sum. */
  public long lookups(int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long hops = 0;
    for (int i = 0; i < count; i++) {
      int peer = random.nextInt(ids.length);
      long key = random.nextLong();
      for (int next = closestBefore(peer, key); next >= 0; next = closestBefore(peer, key)) {
        peer = next;
        hops++;
      }
      hops++;
    }
    return hops;
  }

  private int closestBefore(int peer, long key) {
    long way = key - ids[peer];
    for (int finger : fingers[peer]) {
      if (Long.compareUnsigned(ids[finger] - ids[peer], way) < 0) {
        return finger;
      }
    }
    return -1;
  }
}
