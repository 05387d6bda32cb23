package org.overlaylab.sim.internal;

import org.jspecify.annotations.Nullable;

/**
 * The simulated clock and its pending events. An event is one {@code long}, which its user packs.
 * Events leave in order of time, and in order of scheduling when times are equal.
 *
 * <p>The next few events are kept sorted, and the others wait unsorted in {@link TimeBuckets},
 * which a small queue never makes. A time's key is its bit pattern, which sorts as the time does.
 */
public final class EventQueue {
  /**
   * Sees events a little before their turn, many at once. Java has no prefetch, but short loops
   * that read what they will need have their cache misses in flight together.
   */
  @FunctionalInterface
  public interface Prefetch {
    /** The first so many events of the array are due next. */
    void look(long[] events, int count);
  }

  /** A prefetch needs many events at once, but what they touch must stay in the cache. */
  private static final int SCOUTED = 8 * TimeBuckets.BLOCK;

  private final int batch;
  private final long[] keys;
  private final long[] events;
  private int head;
  private int tail;

  /** Keys up to this one belong among the sorted events. */
  private long lastSortedKey = Long.MAX_VALUE;

  private @Nullable TimeBuckets later;
  private int size;
  private double now;
  private long current;

  private final @Nullable Prefetch prefetch;

  /** An empty queue at time 0. */
  public EventQueue() {
    this(null);
  }

  /** A queue that shows most events to a prefetch. */
  public EventQueue(@Nullable Prefetch prefetch) {
    this.prefetch = prefetch;
    batch = prefetch == null ? TimeBuckets.BLOCK : SCOUTED;
    keys = new long[2 * batch];
    events = new long[2 * batch];
  }

  /** The time of the current event, in ms. */
  public double now() {
    return now;
  }

  /** The current event. */
  public long event() {
    return current;
  }

  /** The number of pending events. */
  public int size() {
    return size;
  }

  /** Schedules an event {@code delay} ms from now. */
  public void after(double delay, long event) {
    at(now + delay, event);
  }

  /** Schedules an event at a time that is not in the past. */
  public void at(double time, long event) {
    if (!(time >= now)) {
      throw new IllegalArgumentException("Cannot schedule at " + time + " ms: it is now " + now);
    }
    size++;
    long key = key(time);
    if (key > lastSortedKey || (tail == keys.length && !makeRoom())) {
      later().add(key, event);
    } else if (head > 0 && head < tail && key < keys[(head + tail) >>> 1]) {
      // It is nearer to the front, so the earlier events step into the gap that is there.
      int hole = --head;
      for (; keys[hole + 1] <= key; hole++) {
        keys[hole] = keys[hole + 1];
        events[hole] = events[hole + 1];
      }
      keys[hole] = key;
      events[hole] = event;
    } else {
      TimeBuckets.insert(key, event, keys, events, head, tail++);
    }
  }

  /** Moves to the next event if it is due by {@code limit}; otherwise changes nothing. */
  public boolean next(double limit) {
    if (head == tail && !refill(limit)) {
      return false;
    }
    double time = Double.longBitsToDouble(keys[head]);
    if (time > limit) {
      return false;
    }
    now = time;
    current = events[head++];
    size--;
    return true;
  }

  /** Dropping the sign makes -0.0 the same as 0.0. */
  private static long key(double time) {
    return Double.doubleToRawLongBits(time) & Long.MAX_VALUE;
  }

  private TimeBuckets later() {
    if (later == null) {
      later = new TimeBuckets(batch);
    }
    return later;
  }

  /** Closes the gap before the sorted events; or, if they are many, gives them up and says no. */
  private boolean makeRoom() {
    int count = tail - head;
    boolean keep = count <= batch;
    if (keep) {
      System.arraycopy(keys, head, keys, 0, count);
      System.arraycopy(events, head, events, 0, count);
    } else {
      for (int i = head; i < tail; i++) {
        later().add(keys[i], events[i]);
      }
      lastSortedKey = -1;
    }
    head = 0;
    tail = keep ? count : 0;
    return keep;
  }

  private boolean refill(double limit) {
    if (size == 0 || limit < now || !later().hasDue(key(limit))) {
      return false;
    }
    head = 0;
    tail = later().takeEarliest(keys, events);
    lastSortedKey = later().lastTakenKey();
    if (prefetch != null) {
      prefetch.look(events, tail);
    }
    return true;
  }
}
