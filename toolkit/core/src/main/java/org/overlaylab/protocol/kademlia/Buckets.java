package org.overlaylab.protocol.kademlia;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.overlaylab.engine.Peer;
import org.overlaylab.overlay.Ids;

/**
 * A Kademlia peer's contacts. Bucket i holds up to k peers whose ids share exactly i leading bits
 * with its own, in the slots from i·k on.
 */
final class Buckets {
  /** As the time at which a contact was last seen: it has failed to answer since. */
  static final double SILENT = Double.NEGATIVE_INFINITY;

  int[] peers = {};
  double[] seen = {};

  /** The last round trip to each contact in ms; 0 until one has been timed. */
  float[] rtts = {};

  private final Peer me;
  private final long id;
  private final int k;
  private int[] sizes = {};

  Buckets(Peer me, int k) {
    this.me = me;
    this.k = k;
    id = me.id(me.index());
  }

  int bucketOf(long key) {
    return Ids.sharedBits(id, key);
  }

  boolean isFull(int bucket) {
    return bucket < sizes.length && sizes[bucket] == k;
  }

  /** The slot of a contact in its bucket, or -1. */
  int find(int bucket, int peer) {
    for (int slot = bucket * k, end = end(bucket); slot < end; slot++) {
      if (peers[slot] == peer) {
        return slot;
      }
    }
    return -1;
  }

  int prefetch() {
    return sizes.length + peers.length + seen.length;
  }

  private int end(int bucket) {
    return bucket * k + (bucket < sizes.length ? sizes[bucket] : 0);
  }

  /** Opens a slot in a bucket that is not full. */
  int open(int bucket) {
    if (bucket >= sizes.length) {
      sizes = Arrays.copyOf(sizes, bucket + 1);
      peers = Arrays.copyOf(peers, sizes.length * k);
      seen = Arrays.copyOf(seen, peers.length);
      rtts = Arrays.copyOf(rtts, peers.length);
    }
    return bucket * k + sizes[bucket]++;
  }

  int leastRecentlySeen(int bucket) {
    int oldest = bucket * k;
    for (int slot = oldest + 1, end = end(bucket); slot < end; slot++) {
      oldest = seen[slot] < seen[oldest] ? slot : oldest;
    }
    return oldest;
  }

  /** The contacts whose slots pass a test. */
  int[] where(IntPredicate test) {
    int[] passed = new int[peers.length];
    int count = 0;
    for (int bucket = 0; bucket < sizes.length; bucket++) {
      for (int slot = bucket * k, end = end(bucket); slot < end; slot++) {
        if (test.test(slot)) {
          passed[count++] = peers[slot];
        }
      }
    }
    return Arrays.copyOf(passed, count);
  }

  /**
   * So many contacts nearest to a key, in no order and without the silent. A bucket is nearer than
   * all deeper ones if the key differs from this peer's id at its bit, and farther if not.
   */
  int[] nearest(long key, int count) {
    int[] found = new int[count];
    int size = 0;
    for (int bucket = 0; bucket < sizes.length && size < count; bucket++) {
      size = ((id ^ key) & bit(bucket)) != 0 ? take(bucket, key, found, size) : size;
    }
    for (int bucket = sizes.length - 1; bucket >= 0 && size < count; bucket--) {
      size = ((id ^ key) & bit(bucket)) == 0 ? take(bucket, key, found, size) : size;
    }
    return size == count ? found : Arrays.copyOf(found, size);
  }

  /** Appends a bucket's contacts, or the nearest of them if not all fit. */
  private int take(int bucket, long key, int[] found, int first) {
    int size = first;
    if (sizes[bucket] <= found.length - first) {
      for (int slot = bucket * k, end = end(bucket); slot < end; slot++) {
        if (seen[slot] != SILENT) {
          found[size++] = peers[slot];
        }
      }
      return size;
    }
    long[] distances = new long[found.length];
    for (int slot = bucket * k, end = end(bucket); slot < end; slot++) {
      long distance = me.id(peers[slot]) ^ key;
      if (seen[slot] != SILENT && (size < found.length || distance < distances[size - 1])) {
        int place = size < found.length ? size++ : size - 1;
        for (; place > first && distances[place - 1] > distance; place--) {
          distances[place] = distances[place - 1];
          found[place] = found[place - 1];
        }
        distances[place] = distance;
        found[place] = peers[slot];
      }
    }
    return size;
  }

  long randomKeyIn(int bucket) {
    return id ^ bit(bucket) ^ (me.random().nextLong() & (bit(bucket) - 1));
  }

  private static long bit(int bucket) {
    return 1L << (Ids.BITS - 1 - bucket);
  }
}
