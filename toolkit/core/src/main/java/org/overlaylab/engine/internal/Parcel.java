package org.overlaylab.engine.internal;

import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One copy of a message, until it has left a sender whose bandwidth is limited. */
final class Parcel {
  enum Mode {
    IN_ORDER,
    FIRST,
    /** Needs no connection if it fits in one packet. */
    DATAGRAM
  }

  final int from;
  final int to;
  final double delay;
  final long bytes;
  final IntConsumer onArrival;
  final Mode mode;
  final @Nullable IntConsumer onSent;

  /** The receiver's session that it is for; 0 if it is lost on the way. */
  int session;

  double jitter;

  /** Its place among all that wait for its sender's uplink. */
  long turn;

  /** When its first bit left; negative until then. */
  double began = -1;

  boolean recalled;
  private @Nullable Parcel next;

  Parcel(
      int from,
      int to,
      double delay,
      long bytes,
      IntConsumer onArrival,
      Mode mode,
      @Nullable IntConsumer onSent) {
    this.from = from;
    this.to = to;
    this.delay = delay;
    this.bytes = bytes;
    this.onArrival = onArrival;
    this.mode = mode;
    this.onSent = onSent;
  }

  /** Parcels in the order in which they leave. Linked, since most queues are empty. */
  static final class Queue {
    private @Nullable Parcel head;
    private @Nullable Parcel tail;

    void add(Parcel parcel) {
      Parcel before = head == null ? null : tail;
      if (parcel.mode == Mode.FIRST) {
        before = null;
        for (Parcel at = head;
            at != null && (at.began >= 0 || at.mode == Mode.FIRST);
            at = at.next) {
          before = at;
        }
      }
      parcel.next = before == null ? head : before.next;
      if (before == null) {
        head = parcel;
      } else {
        before.next = parcel;
      }
      tail = parcel.next == null ? parcel : tail;
    }

    /** The next that has not been recalled. */
    @Nullable Parcel peek() {
      while (head != null && head.recalled) {
        remove();
      }
      return head;
    }

    Parcel remove() {
      Parcel first = Objects.requireNonNull(head);
      head = first.next;
      tail = head == null ? null : tail;
      first.next = null;
      return first;
    }

    Stream<Parcel> stream() {
      return Stream.iterate(head, Objects::nonNull, at -> at.next).filter(at -> !at.recalled);
    }
  }
}
