package org.overlaylab.engine.internal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A receiver's link gives each message the rate that those whose first bits came earlier have left
 * over. So a fast sender's message takes the whole link for a while, and a slow one's only a share.
 */
final class Downlinks {
  // Four numbers for each message that is expected, side by side.
  private static final int TICKET = 0;
  private static final int BYTES = 1;
  private static final int FIRST_BIT = 2;
  private static final int LAST_BIT = 3;
  private static final int MESSAGE_WIDTH = 4;

  // And five for each link. It is full until one time. After that it serves only messages that it
  // keeps up with, each at its sender's pace; the one that ends last is kept here, and when the
  // others end.
  private static final int MS_A_BYTE = 0;
  private static final int FULL_UNTIL = 1;
  private static final int LAST_END = 2;
  private static final int LAST_SHARE = 3;
  private static final int OTHERS_END = 4;
  private static final int WIDTH = 5;
  private static final double[] NONE = {};
  private static final int SMALL_BYTES = 1500;

  private final Clock clock;
  private final double[] links;

  /** For each link, the ends and shares of its other paced messages, by rising end. */
  private final double[][] others;

  private final boolean unlimited;
  private long[] expected = new long[64 * MESSAGE_WIDTH];
  private int used;
  private long[] smallTickets = {};

  /** The first free place, which holds the next one where its ticket was; or -1. */
  private int free = -1;

  Downlinks(Clock clock, int peers, IntToDoubleFunction mbps) {
    this.clock = clock;
    links = new double[WIDTH * peers];
    for (int peer = 0; peer < peers; peer++) {
      links[WIDTH * peer + MS_A_BYTE] = Conditions.Rates.msAByte(mbps.applyAsDouble(peer));
    }
    others = new double[peers][];
    Arrays.fill(others, NONE);
    unlimited = Arrays.stream(links).allMatch(ms -> ms == 0);
    clock.onSignal(this::book, this::prefetch);
  }

  void open(int peer) {
    links[WIDTH * peer + FULL_UNTIL] = 0;
    if (links[WIDTH * peer + LAST_END] > 0) {
      links[WIDTH * peer + LAST_END] = 0;
      others[peer] = NONE;
    }
  }

  void expect(long ticket, long bytes, double firstBit, double lastBit) {
    if (unlimited) {
      clock.redeem(lastBit, ticket);
      return;
    }
    int place = takePlace();
    expected[place + TICKET] = ticket;
    expected[place + BYTES] = bytes;
    expected[place + FIRST_BIT] = Double.doubleToRawLongBits(firstBit);
    expected[place + LAST_BIT] = Double.doubleToRawLongBits(lastBit);
    clock.signal(firstBit, place);
  }

  private int takePlace() {
    int place = free;
    if (place >= 0) {
      free = (int) expected[place + TICKET];
      return place;
    }
    if (used == expected.length) {
      expected = Arrays.copyOf(expected, Math.multiplyExact(2, used));
    }
    used += MESSAGE_WIDTH;
    return used - MESSAGE_WIDTH;
  }

  private int prefetch(int[] places, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum += (int) (expected[places[i] + TICKET] + expected[places[i] + LAST_BIT]);
    }
    for (int i = 0; i < count; i++) {
      int link = WIDTH * clock.peerOf(expected[places[i] + TICKET]);
      sum += (int) (links[link + MS_A_BYTE] + links[link + OTHERS_END]);
    }
    // A small message arrives so soon after its first bit that it would miss its own turn here.
    if (smallTickets.length < count) {
      smallTickets = new long[count];
    }
    int small = 0;
    for (int i = 0; i < count; i++) {
      smallTickets[small] = expected[places[i] + TICKET];
      small += (int) ((expected[places[i] + BYTES] - SMALL_BYTES) >>> 63);
    }
    clock.prefetch(smallTickets, small);
    return sum;
  }

  private void book(int place) {
    long ticket = expected[place + TICKET];
    if (clock.isValid(ticket)) {
      int peer = clock.peerOf(ticket);
      double work = expected[place + BYTES] * links[WIDTH * peer + MS_A_BYTE];
      double firstBit = Double.longBitsToDouble(expected[place + FIRST_BIT]);
      clock.redeem(
          serve(peer, work, firstBit, Double.longBitsToDouble(expected[place + LAST_BIT])), ticket);
    } else {
      clock.release(ticket);
    }
    expected[place + TICKET] = free;
    free = place;
  }

  /**
   * When a message has wholly arrived. It takes all that is left of the link until it has caught up
   * with its sender, or is through.
   *
   * @param work the ms that it would take of the whole link
   */
  private double serve(int peer, double work, double firstBit, double lastBit) {
    int link = WIDTH * peer;
    double time = Math.max(links[link + FULL_UNTIL], firstBit);
    double pace = work == 0 ? 0 : work / (lastBit - firstBit);
    double[] paced = links[link + LAST_END] > time ? pacedAfter(peer, time) : NONE;
    double served = 0;
    for (int next = 0; ; next += 2) {
      double room = 1;
      for (int i = next; i < paced.length; i += 2) {
        room -= paced[i + 1];
      }
      double until = next < paced.length ? paced[next] : Double.POSITIVE_INFINITY;
      double caughtUp =
          room > pace
              ? time + Math.max(0, pace * (time - firstBit) - served) / (room - pace)
              : Double.POSITIVE_INFINITY;
      double through =
          work == served
              ? time
              : room > 0 ? time + (work - served) / room : Double.POSITIVE_INFINITY;
      if (work > 0 && caughtUp < lastBit && caughtUp <= until) {
        links[link + FULL_UNTIL] = caughtUp;
        addPaced(peer, paced, lastBit, pace);
        return lastBit;
      } else if (through <= until) {
        links[link + FULL_UNTIL] = through;
        return Math.max(through, lastBit);
      }
      served += Math.max(0, room) * (until - time);
      time = until;
    }
  }

  /** The ends and shares of the paced messages that go on after a time, by rising end. */
  private double[] pacedAfter(int peer, double time) {
    double[] rest = links[WIDTH * peer + OTHERS_END] > time ? others[peer] : NONE;
    int first = 0;
    while (first < rest.length && rest[first] <= time) {
      first += 2;
    }
    double[] paced = Arrays.copyOfRange(rest, first, rest.length + 2);
    paced[paced.length - 2] = links[WIDTH * peer + LAST_END];
    paced[paced.length - 1] = links[WIDTH * peer + LAST_SHARE];
    return paced;
  }

  private void addPaced(int peer, double[] paced, double end, double share) {
    int link = WIDTH * peer;
    links[link + LAST_END] = end;
    links[link + LAST_SHARE] = share;
    if (paced.length > 0) {
      // The others that a link still lists when it has none going on are all over, and do no harm.
      int at = paced.length - 2;
      if (paced[at] > end) {
        links[link + LAST_END] = paced[at];
        links[link + LAST_SHARE] = paced[at + 1];
        for (; at > 0 && paced[at - 2] > end; at -= 2) {
          paced[at] = paced[at - 2];
          paced[at + 1] = paced[at - 1];
        }
        paced[at] = end;
        paced[at + 1] = share;
      }
      others[peer] = paced;
      links[link + OTHERS_END] = paced[paced.length - 2];
    }
  }
}
