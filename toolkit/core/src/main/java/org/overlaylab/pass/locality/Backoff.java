package org.overlaylab.pass.locality;

import org.jspecify.annotations.Nullable;

/**
 * One peer's state for one chunk that it lacks: the state machine of the paper's §3. Waiting and
 * backing off end at a time, so no timer can outlive its state.
 */
final class Backoff {
  enum State {
    IDLE,
    WAITING,
    BACKING_OFF
  }

  final int peer;
  int chunk;

  /** The same peer's state for another chunk. */
  final @Nullable Backoff next;

  /** How often the scheduler has wanted to pull the chunk from a logical neighbour. */
  int rounds;

  private State state = State.IDLE;
  private double until;
  private double cost;

  Backoff(int peer, @Nullable Backoff next) {
    this.peer = peer;
    this.next = next;
  }

  void reset(int newChunk) {
    chunk = newChunk;
    rounds = 0;
    state = State.IDLE;
  }

  State state(double now) {
    boolean over = state == State.BACKING_OFF ? now >= until : now > until;
    return over ? State.IDLE : state;
  }

  /** The peer has sent a notice with its cost to its physical neighbours, and waits. */
  void giveNotice(double ownCost, double waitEnd) {
    state = State.WAITING;
    cost = ownCost;
    until = waitEnd;
  }

  /** A rival's notice has come; true if the peer rejects it. A back-off is never extended. */
  boolean rejects(int rival, double rivalCost, double now, double backoffLength) {
    boolean rejects =
        switch (state(now)) {
          case IDLE -> false;
          case WAITING -> cost < rivalCost || (cost == rivalCost && peer < rival);
          case BACKING_OFF -> true;
        };
    if (!rejects) {
      backOff(now + backoffLength);
    }
    return rejects;
  }

  /** A physical neighbour has rejected the peer's notice. */
  void rejected(double now, double backoffLength) {
    if (state(now) == State.WAITING) {
      backOff(now + backoffLength);
    }
  }

  /** A physical neighbour has answered that it holds the chunk, so there is no more to wait for. */
  void offered() {
    if (state == State.WAITING) {
      state = State.IDLE;
    }
  }

  /** A wait's timer has fired; true if nobody objected, so that the peer pulls. */
  boolean waitEnds(double now) {
    boolean unopposed = state == State.WAITING && now == until;
    if (unopposed) {
      state = State.IDLE;
    }
    return unopposed;
  }

  private void backOff(double end) {
    state = State.BACKING_OFF;
    until = end;
  }
}
