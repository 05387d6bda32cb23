package org.overlaylab.sim.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Comparator;
import java.util.PriorityQueue;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.overlaylab.sim.Rng;

class EventQueueTest {
  enum Delays {
    EXPONENTIAL,
    ALL_EQUAL,
    FEW_VALUES,
    EVERY_MAGNITUDE,
    LAST_BITS,
    NEAR_AND_FAR;

    double draw(Rng random) {
      return switch (this) {
        case EXPONENTIAL -> random.exponential(10);
        case ALL_EQUAL -> 0;
        case FEW_VALUES -> random.nextInt(4);
        case EVERY_MAGNITUDE -> Math.scalb(random.nextDouble(), random.nextInt(2000) - 1074);
        case LAST_BITS -> 1 + random.nextInt(200) * Math.ulp(1.0);
        case NEAR_AND_FAR -> random.chance(0.01) ? 1e12 : random.nextDouble();
      };
    }
  }

  private record Event(double time, long number) {}

  /** Gives each call to both queues, and compares their answers. */
  private static final class Pair {
    final EventQueue queue;
    final PriorityQueue<Event> oracle =
        new PriorityQueue<>(Comparator.comparing(Event::time).thenComparing(Event::number));
    Event current = new Event(0, 0);
    long count;

    Pair(boolean prefetched) {
      queue = new EventQueue(prefetched ? (events, shown) -> assertThat(shown).isPositive() : null);
    }

    void add(double time) {
      queue.at(time, ++count);
      oracle.add(new Event(time, count));
    }

    boolean next(double limit) {
      boolean due = !oracle.isEmpty() && oracle.element().time() <= limit;
      current = due ? oracle.remove() : current;
      assertEquals(due, queue.next(limit));
      assertEquals(current, new Event(queue.now(), queue.event()));
      assertEquals(oracle.size(), queue.size());
      return due;
    }

    void drain() {
      while (!oracle.isEmpty()) {
        next(Double.POSITIVE_INFINITY);
      }
      next(Double.POSITIVE_INFINITY);
    }
  }

  @Property(seed = "1", tries = 300)
  void agreesWithPriorityQueue(
      @ForAll Delays delays,
      @ForAll @IntRange(min = 1, max = 1500) int burst,
      @ForAll boolean prefetched,
      @ForAll long seed) {
    Rng random = Rng.of(seed, "test");
    Pair pair = new Pair(prefetched);
    for (int round = 0; round < 12; round++) {
      for (int i = random.nextInt(burst + 1); i > 0; i--) {
        pair.add(pair.queue.now() + delays.draw(random));
      }
      double limit = pair.queue.now() + (random.chance(0.3) ? 1e13 : delays.draw(random));
      for (int i = random.nextInt(2 * burst); i > 0; i--) {
        if (!pair.next(limit) || random.chance(0.5)) {
          pair.add(pair.queue.now() + delays.draw(random));
        }
      }
    }
    pair.drain();
  }

  @Property
  void holdsManyEvents(@ForAll boolean prefetched) {
    Rng random = Rng.of(1, "test");
    Pair pair = new Pair(prefetched);
    for (int i = 0; i < 200_000; i++) {
      if (i >= 50_000) {
        pair.next(Double.POSITIVE_INFINITY);
      }
      pair.add(pair.queue.now() + random.exponential(1));
    }
    pair.drain();
  }

  @Property
  void takesEarlierEventsAfterALookAtLaterOnes(@ForAll boolean prefetched) {
    Pair pair = new Pair(prefetched);
    for (int i = 0; i < 500; i++) {
      pair.add(1000.5 + i % 7);
    }
    assertThat(pair.next(1000)).isFalse();
    assertThat(pair.next(-1)).isFalse();
    for (int i = 500; i >= 0; i--) {
      pair.add(2 * i);
      pair.add(Double.POSITIVE_INFINITY);
    }
    pair.drain();
  }

  @Test
  void negativeZeroTiesWithZero() {
    EventQueue queue = new EventQueue();
    queue.at(1, 3);
    queue.at(0.0, 1);
    queue.at(-0.0, 2);
    for (long expected = 1; expected <= 3; expected++) {
      assertThat(queue.next(1)).isTrue();
      assertThat(queue.event()).isEqualTo(expected);
    }
  }

  @Test
  void refusesThePastAndNaN() {
    EventQueue queue = new EventQueue();
    queue.at(5, 0);
    queue.next(5);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> queue.at(4, 0))
        .withMessage("Cannot schedule at 4.0 ms: it is now 5.0");
    assertThatIllegalArgumentException().isThrownBy(() -> queue.after(Double.NaN, 0));
    assertThat(queue.size()).isZero();
  }
}
