package org.overlaylab.engine.internal;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.overlaylab.sim.Cancellation;
import org.overlaylab.sim.internal.EventQueue;
import org.overlaylab.sim.internal.Numbers;

/**
 * The simulated time, the actions that are due, and who is up. An action for a peer is void if the
 * peer's session ends first. Actions run in order of time, and of scheduling when times are equal.
 */
public final class Clock {
  /** Reads what some peers or signals will soon need, so that it is in the cache by then. */
  @FunctionalInterface
  public interface Reader {
    /** Gives any number that depends on what was read. */
    int read(int[] numbers, int count);
  }

  /** The most peers that a clock can tell apart. */
  public static final int MOST_PEERS = (1 << 24) - 1;

  // A ticket packs the slot of its action, its peer, and the low bits of that peer's session.
  private static final int SLOT_SHIFT = 36;
  private static final int MOST_SLOTS = 1 << (Long.SIZE - 1 - SLOT_SHIFT);
  private static final int CHECK_EVERY = 1 << 12;

  /** Fewer peers than this stay in the cache anyway. */
  private static final int FEW_PEERS = 2000;

  private final EventQueue queue;
  private final int nobody;
  private final int sessionBits;
  private final int sessionMask;
  private final int peerMask;

  /** Rises at each join and departure, so it is odd while a peer is up. */
  private final int[] sessions;

  /** The peers that are not in their first session. While there is none, no session is read. */
  private int unsettled;

  // Tickets that follow each other with one action share its slot.
  private IntConsumer[] actions = new IntConsumer[256];
  private int[] tickets = new int[256];
  private int[] freeSlots = new int[256];
  private int freeCount;
  private int slotCount;
  private int lastSlot;

  private int upCount;
  private long done;
  private double latestDue;
  private IntConsumer onSignal = number -> {};
  private Reader signalPrefetch = (numbers, count) -> 0;
  private Reader peerPrefetch = (peers, count) -> 0;
  private int[] dueSlots = {};
  private int[] duePeers = {};
  private int[] dueSignals = {};

  @SuppressWarnings("UnusedVariable") // It keeps the compiler from dropping the prefetch's reads.
  private int prefetched;

  /** Starts at time 0, with all peers down. */
  public Clock(int peers) {
    if (peers > MOST_PEERS) {
      throw new IllegalArgumentException(
          "A run of messages may have "
              + MOST_PEERS
              + " peers, not "
              + peers
              + ". Lower nodes(…).");
    }
    queue = new EventQueue(peers < FEW_PEERS ? null : this::prefetch);
    nobody = peers;
    int peerBits = Integer.SIZE - Integer.numberOfLeadingZeros(peers);
    peerMask = (1 << peerBits) - 1;
    sessionBits = Math.min(Integer.SIZE - 2, SLOT_SHIFT - peerBits);
    sessionMask = (1 << sessionBits) - 1;
    sessions = new int[peers + 1];
    sessions[nobody] = 1;
    unsettled = peers;
  }

  /** The time in ms. */
  public double now() {
    return queue.now();
  }

  /** Whether the peer is in a session. */
  public boolean isUp(int peer) {
    return (session(peer) & 1) == 1;
  }

  /** The number of peers that are up. */
  public int upCount() {
    return upCount;
  }

  int session(int peer) {
    return unsettled == 0 ? 1 : sessions[peer];
  }

  /** Brings a peer up, or takes it down, which voids all that is on its way to it. */
  public void toggle(int peer) {
    int before = sessions[peer]++;
    upCount += before % 2 == 0 ? 1 : -1;
    unsettled += before == 0 ? -1 : before == 1 ? 1 : 0;
  }

  /** Schedules what happens whoever is up. The action is given no peer's number. */
  public void at(double time, IntConsumer action) {
    queue.at(time, ticket(nobody, action));
  }

  /** Schedules an action for the peer's present session, if it has one. */
  public void at(int peer, double time, IntConsumer action) {
    if (isUp(peer)) {
      redeem(time, ticket(peer, action));
    }
  }

  /** As {@link #at(int, double, IntConsumer)}, so many ms from now. */
  public void after(int peer, double delay, IntConsumer action) {
    at(peer, now() + delay, action);
  }

  /** Calls the action with 0 to {@code count - 1}, a gap apart. Only the next call is queued. */
  public void series(double start, double gap, int count, IntConsumer action) {
    seriesFrom(0, start, gap, count, action);
  }

  private void seriesFrom(int index, double start, double gap, int count, IntConsumer action) {
    if (index < count) {
      at(
          start + index * gap,
          unused -> {
            action.accept(index);
            seriesFrom(index + 1, start, gap, count, action);
          });
    }
  }

  /** Calls the action at each of these rising times from the first on, with that time's index. */
  public void each(double[] times, int first, IntConsumer action) {
    if (first < times.length) {
      at(
          times[first],
          unused -> {
            each(times, first + 1, action);
            action.accept(first);
          });
    }
  }

  /**
   * Runs all that is due by a time.
   *
   * @throws IllegalStateException if actions follow each other without end while no time passes
   */
  public void runUntil(double time) {
    Cancellation.check();
    double checkedAt = -1;
    long standstill = 0;
    while (queue.next(time)) {
      long event = queue.event();
      if (event < 0) {
        onSignal.accept((int) event);
      } else {
        IntConsumer action = release(event);
        if (isValid(event)) {
          action.accept(peerOf(event));
        }
      }
      if (++done % CHECK_EVERY == 0) {
        Cancellation.check();
        standstill = now() == checkedAt ? standstill + CHECK_EVERY : 0;
        checkedAt = now();
        requireProgress(standstill);
      }
    }
  }

  /** Reads what these tickets and signals will need. */
  void prefetch(long[] events, int count) {
    if (dueSlots.length < count) {
      dueSlots = new int[count];
      duePeers = new int[count];
      dueSignals = new int[count];
    }
    int slots = 0;
    int signals = 0;
    for (int i = 0; i < count; i++) {
      // Without a branch, which would be guessed wrong half of the time.
      int isSignal = (int) (events[i] >>> 63);
      dueSignals[signals] = (int) events[i];
      dueSlots[slots] = (int) (events[i] >>> SLOT_SHIFT);
      duePeers[slots] = Math.min(peerOf(events[i]), nobody - 1);
      signals += isSignal;
      slots += 1 - isSignal;
    }
    int sum = peerPrefetch.read(duePeers, slots);
    for (int i = 0; i < slots; i++) {
      sum += tickets[dueSlots[i]] + session(duePeers[i]) + touch(actions[dueSlots[i]]);
    }
    for (int i = 0; i < slots; i++) {
      sum += actions[dueSlots[i]] instanceof Action action ? action.prefetch() : 0;
    }
    // Last, as it may have tickets prefetched in turn.
    prefetched = sum + (signals == 0 ? 0 : signalPrefetch.read(dueSignals, signals));
  }

  /** Reads any object's header, which only a test of its class can do. */
  static int touch(Object object) {
    return object.getClass() == Object.class ? 1 : 0;
  }

  /** Has peers' state read shortly before their events. */
  void prefetchPeers(Reader reader) {
    peerPrefetch = reader;
  }

  private void requireProgress(long standstill) {
    if (standstill > 20_000_000 + 1000L * nobody) {
      throw new IllegalStateException(
          "Time stands still at "
              + Numbers.brief(now())
              + " ms: "
              + standstill
              + " timers and messages have followed each other with no delay. Look for a timer of 0 ms that sets itself again, or a message that is passed on without end.");
    }
  }

  /** The number of events that have run. */
  public long events() {
    return done;
  }

  /** The latest time for which a peer's timer or message has been scheduled. */
  public double latestDue() {
    return latestDue;
  }

  /** The number of events that are due. */
  int pending() {
    return queue.size();
  }

  /** The actions that are due, each once or more. */
  Stream<IntConsumer> pendingActions() {
    return IntStream.range(0, slotCount)
        .filter(slot -> tickets[slot] > 0)
        .mapToObj(slot -> actions[slot]);
  }

  /** Binds an action to the peer's present session, to be redeemed or released once. */
  long ticket(int peer, IntConsumer action) {
    if (tickets[lastSlot] == 0 || actions[lastSlot] != action) {
      lastSlot = freeCount > 0 ? freeSlots[--freeCount] : newSlot();
      if (actions[lastSlot] != action) {
        // Often it is the same, and storing a reference is dear under a generational collector.
        actions[lastSlot] = action;
      }
    }
    tickets[lastSlot]++;
    return (long) lastSlot << SLOT_SHIFT
        | (long) peer << sessionBits
        | (session(peer) & sessionMask);
  }

  void redeem(double time, long ticket) {
    latestDue = time > latestDue ? time : latestDue;
    queue.at(time, ticket);
  }

  IntConsumer release(long ticket) {
    int slot = (int) (ticket >>> SLOT_SHIFT);
    if (--tickets[slot] == 0) {
      freeSlots[freeCount++] = slot;
    }
    return actions[slot];
  }

  /** Lets go of an action that has this ticket alone and would do nothing, if it is still due. */
  void callOff(long ticket, IntConsumer action) {
    int slot = (int) (ticket >>> SLOT_SHIFT);
    if (actions[slot] == action) {
      actions[slot] = peer -> {};
    }
  }

  int peerOf(long ticket) {
    return (int) (ticket >>> sessionBits) & peerMask;
  }

  boolean isValid(long ticket) {
    return ((int) ticket & sessionMask) == (session(peerOf(ticket)) & sessionMask);
  }

  /** Schedules a bare number for the one listener, which keeps what it stands for. */
  public void signal(double time, int number) {
    redeem(time, Long.MIN_VALUE | number);
  }

  /** Sets that listener, and what reads ahead for it. */
  public void onSignal(IntConsumer listener, Reader prefetch) {
    onSignal = listener;
    signalPrefetch = prefetch;
  }

  private int newSlot() {
    if (slotCount == actions.length) {
      if (slotCount == MOST_SLOTS) {
        throw new IllegalStateException(
            "Over " + MOST_SLOTS + " timers and messages are due at once. Make the run smaller.");
      }
      actions = Arrays.copyOf(actions, 2 * slotCount);
      tickets = Arrays.copyOf(tickets, 2 * slotCount);
      freeSlots = Arrays.copyOf(freeSlots, 2 * slotCount);
    }
    return slotCount++;
  }
}
