package org.overlaylab.sim.internal;

import java.util.Arrays;

/**
 * The later events of an {@link EventQueue}: a radix heap (Ahuja, Mehlhorn, Orlin and Tarjan, JACM
 * 1990) with digits of six bits. An event waits in the bucket of the highest digit in which its key
 * differs from a base that is not after the present. When its turn comes, a large bucket is dealt
 * out by the next digit and a small one is sorted, so an event moves about log64(events) times, and
 * 11 at most, however the times are spread. Every move keeps the order of equal keys.
 */
final class TimeBuckets {
  /** The events in a block. A bucket is a chain of blocks. */
  static final int BLOCK = 32;

  private static final int DIGIT_BITS = 6;
  private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;
  private static final int LEVELS = 11;
  private static final int BLOCK_SHIFT = Integer.numberOfTrailingZeros(2 * BLOCK);
  private static final int BLOCK_LONGS = 2 * BLOCK;

  /** A bit for each bucket that has events, and a bit for each level that has such buckets. */
  private final long[] occupied = new long[LEVELS];

  private int occupiedLevels;

  // Where in the pool each bucket begins, and where its next event goes; 0 if it is empty.
  private final int[] starts = new int[LEVELS << DIGIT_BITS];
  private final int[] ends = new int[LEVELS << DIGIT_BITS];

  private final int[] blocks = new int[LEVELS << DIGIT_BITS];

  /** Keys and events in turn. */
  private long[] pool = new long[16 * BLOCK_LONGS];

  /** For each block, the start of the next in its bucket or in the free list. */
  private int[] successors = new int[16];

  private int poolEnd;
  private int free = -1;
  private long base;
  private long lastTakenKey;

  /** No key is less. It saves searching a bucket twice for a key that is not yet due. */
  private long lowerBound;

  // Scratch space for sorting.
  private final long[] staged;
  private final int[] digitStarts = new int[DIGIT_MASK + 2];

  /** The most events of a small bucket, and the most that are taken at once: whole blocks. */
  private final int batch;

  TimeBuckets(int batch) {
    this.batch = batch;
    staged = new long[2 * batch];
  }

  void add(long key, long event) {
    lowerBound = Math.min(lowerBound, key);
    // Times 43, over 256, is a division by 6 for numbers below 64.
    place(((63 - Long.numberOfLeadingZeros((key ^ base) | 1)) * 43) >> 8, key, event);
  }

  private void place(int level, long key, long event) {
    int bucket = level << DIGIT_BITS | digit(key, level * DIGIT_BITS);
    int end = ends[bucket];
    if (end % BLOCK_LONGS == 0) {
      end = extend(bucket, end);
    }
    pool[end] = key;
    pool[end + 1] = event;
    ends[bucket] = end + 2;
  }

  private int extend(int bucket, int end) {
    int block = free;
    if (block >= 0) {
      free = successors[block >> BLOCK_SHIFT];
    } else {
      block = grow();
    }
    blocks[bucket]++;
    if (end == 0) {
      starts[bucket] = block;
      occupied[bucket >> DIGIT_BITS] |= 1L << bucket;
      occupiedLevels |= 1 << (bucket >> DIGIT_BITS);
    } else {
      successors[(end - 1) >> BLOCK_SHIFT] = block;
    }
    return block;
  }

  private int grow() {
    if (poolEnd == pool.length) {
      pool = Arrays.copyOf(pool, Math.multiplyExact(2, poolEnd));
      successors = Arrays.copyOf(successors, 2 * successors.length);
    }
    poolEnd += BLOCK_LONGS;
    return poolEnd - BLOCK_LONGS;
  }

  /** Returns a block to the free list, and gives the block that followed it. */
  private int release(int block) {
    int next = successors[block >> BLOCK_SHIFT];
    successors[block >> BLOCK_SHIFT] = free;
    free = block;
    return next;
  }

  /** Whether some key is at most the limit. There must be an event. */
  boolean hasDue(long limit) {
    int bucket = firstBucket();
    if (limit >= (firstKey(bucket) | span(bucket))) {
      return true;
    }
    if (limit < Math.max(lowerBound, firstKey(bucket))) {
      return false;
    }
    lowerBound = Long.MAX_VALUE;
    for (int block = starts[bucket]; ; block = successors[block >> BLOCK_SHIFT]) {
      boolean last = isLast(block, ends[bucket]);
      for (int at = block; at < (last ? ends[bucket] : block + BLOCK_LONGS); at += 2) {
        lowerBound = Math.min(lowerBound, pool[at]);
      }
      if (last) {
        return lowerBound <= limit;
      }
    }
  }

  /** Moves up to a batch of the earliest events into the arrays, sorted, and says how many. */
  int takeEarliest(long[] keys, long[] events) {
    int bucket = firstBucket();
    base = firstKey(bucket);
    while (blocks[bucket] * BLOCK > batch && span(bucket) > 0) {
      deal(bucket);
      bucket = firstBucket();
      base = firstKey(bucket);
    }
    int count = sortOut(bucket, keys, events, 0);
    // Small buckets of the same level need no new base, and so can come along.
    while (count < batch / 3
        && occupied[bucket >> DIGIT_BITS] != 0
        && count + blocks[firstBucket()] * BLOCK <= batch) {
      count = sortOut(firstBucket(), keys, events, count);
    }
    return count;
  }

  /** Every key that remains is above this one, and until the next take no other may be added. */
  long lastTakenKey() {
    return lastTakenKey;
  }

  private void deal(int bucket) {
    int level = (bucket >> DIGIT_BITS) - 1;
    int end = ends[bucket];
    vacate(bucket);
    for (int block = starts[bucket]; ; ) {
      boolean last = isLast(block, end);
      int stop = last ? end : block + BLOCK_LONGS;
      for (int at = block; at < stop; at += 2) {
        place(level, pool[at], pool[at + 1]);
      }
      block = release(block);
      if (last) {
        return;
      }
    }
  }

  /** Adds a bucket's events to the so many that are in the arrays, and gives their new number. */
  private int sortOut(int bucket, long[] keys, long[] events, int before) {
    int count = stage(bucket);
    int shift = Math.max(0, (bucket >> DIGIT_BITS) - 1) * DIGIT_BITS;
    if (count > BLOCK) {
      // Counting puts them in order of the next digit, which leaves little to the sort below.
      Arrays.fill(digitStarts, 0);
      for (int i = 0; i < count; i++) {
        digitStarts[digit(staged[2 * i], shift) + 1]++;
      }
      for (int digit = 1; digit <= DIGIT_MASK; digit++) {
        digitStarts[digit] += digitStarts[digit - 1];
      }
    }
    for (int i = 0; i < count; i++) {
      int at = before + (count > BLOCK ? digitStarts[digit(staged[2 * i], shift)]++ : i);
      keys[at] = staged[2 * i];
      events[at] = staged[2 * i + 1];
    }
    for (int at = before + 1; at < before + count; at++) {
      insert(keys[at], events[at], keys, events, before, at);
    }
    return before + count;
  }

  /** Puts an event among the sorted ones from {@code first} to just before {@code end}. */
  static void insert(long key, long event, long[] keys, long[] events, int first, int end) {
    int hole = end;
    for (; hole > first && keys[hole - 1] > key; hole--) {
      keys[hole] = keys[hole - 1];
      events[hole] = events[hole - 1];
    }
    keys[hole] = key;
    events[hole] = event;
  }

  /** Takes up to a batch of events out of a bucket, and says how many. */
  private int stage(int bucket) {
    for (int length = 0; length < staged.length; length += BLOCK_LONGS) {
      int block = starts[bucket];
      int longs = blocks[bucket]-- == 1 ? ends[bucket] - block : BLOCK_LONGS;
      System.arraycopy(pool, block, staged, length, longs);
      starts[bucket] = release(block);
      if (blocks[bucket] == 0) {
        vacate(bucket);
        lastTakenKey = firstKey(bucket) | span(bucket);
        return (length + longs) / 2;
      }
    }
    // Many equal keys leave a batch at a time, and new ones must queue behind the rest.
    lastTakenKey = base - 1;
    return batch;
  }

  private static int digit(long key, int shift) {
    return (int) (key >>> shift) & DIGIT_MASK;
  }

  private static boolean isLast(int block, int end) {
    return block >> BLOCK_SHIFT == (end - 1) >> BLOCK_SHIFT;
  }

  private int firstBucket() {
    int level = Integer.numberOfTrailingZeros(occupiedLevels);
    return level << DIGIT_BITS | Long.numberOfTrailingZeros(occupied[level]);
  }

  private void vacate(int bucket) {
    int level = bucket >> DIGIT_BITS;
    ends[bucket] = 0;
    blocks[bucket] = 0;
    occupied[level] &= ~(1L << bucket);
    occupiedLevels &= ~((occupied[level] == 0 ? 1 : 0) << level);
  }

  private long firstKey(int bucket) {
    int shift = (bucket >> DIGIT_BITS) * DIGIT_BITS;
    return ((base >>> shift & ~DIGIT_MASK) | (bucket & DIGIT_MASK)) << shift;
  }

  /** The bits in which a bucket's keys may differ. */
  private static long span(int bucket) {
    return (1L << ((bucket >> DIGIT_BITS) * DIGIT_BITS)) - 1;
  }
}
