package org.overlaylab.engine;

import java.time.Duration;
import java.util.function.Consumer;
import org.overlaylab.sim.Rng;
import org.overlaylab.sim.internal.Times;

/**
 * All that a {@link Protocol} can see and do, at one peer during one session. Once the session has
 * ended, its calls send and schedule nothing. The toolkit implements this interface and may add to
 * it.
 */
public interface Peer {
  /** Something that is due later. */
  @FunctionalInterface
  interface Timer {
    /** Calls it off. That does nothing if it is over. */
    void cancel();
  }

  /** A question that is waiting for its answer. */
  interface Request extends Timer {
    /** The times that it has been sent so far. */
    int sends();
  }

  /** A message that was handed to {@link #transfer}. */
  @FunctionalInterface
  interface Transfer {
    /**
     * Takes it back, and says so, if it has not begun to leave. It then counts in no total, and its
     * action does not run.
     */
    boolean recall();
  }

  /** The way back to a peer that made a request. */
  @FunctionalInterface
  interface Reply {
    /** Sends the answer, of so many bytes. Only one answer may be sent. */
    void send(Object answer, long bytes);
  }

  /** This peer's number, from 0. It is also the address that others send to. */
  int index();

  /** The number of peers, whether they are up or not. */
  int size();

  /** A peer's id in the overlay: 60 bits, which anyone who has its address can work out. */
  long id(int peer);

  /**
   * An address for whoever has this number now, to keep in a table or hand to others. It serves
   * wherever a number does. Once a newcomer has taken the number, it keeps the old id and reaches
   * nobody. Unless churn brings newcomers, it is the number itself.
   */
  int contact(int peer);

  /** The role that this peer was given. */
  Role role();

  /** Whether its role lets it pass on the message in hand. */
  boolean passesOn();

  /** The simulated time in ms. */
  double now();

  /** This peer's own random stream. */
  Rng random();

  /**
   * Its links, at first those of the overlay, as a new array. Some may lead to peers that are down.
   */
  int[] neighbors();

  /** Adds a link from this peer to another, if it has none. The other peer is not told. */
  void link(int other);

  /** Drops its link to another peer, if it has one. The other peer is not told. */
  void unlink(int other);

  /** Sends a message of no size, which takes no bandwidth but still waits its turn. */
  default void send(int to, Object message) {
    send(to, message, 0);
  }

  /**
   * Sends a message to any peer. It vanishes if that peer is down, or goes down before it arrives.
   * The receiver sees the message as it is now, whatever happens to it later.
   */
  void send(int to, Object message, long bytes);

  /** As {@code send}, but ahead of the messages that have not begun to leave. */
  void sendFirst(int to, Object message, long bytes);

  /**
   * As {@code send}, and runs an action when the last byte has left. That is at once, though after
   * this call, if bandwidth has no limit or the peer's role withholds the message.
   */
  Transfer transfer(int to, Object message, long bytes, Runnable onSent);

  /** Its own rates up and down. */
  Bandwidth.Rates rates();

  /** As the other {@code request}, for a question of no size. */
  default Timer request(
      int to, Object question, Duration timeout, Consumer<Object> onAnswer, Runnable onSilence) {
    return request(to, question, 0, timeout, onAnswer, onSilence);
  }

  /**
   * Sends a question, which the other peer receives like any message and answers with {@link
   * #reply}. Exactly one of the two actions runs here, unless the request is cancelled or the
   * session ends. An answer that comes after the time-out is dropped.
   */
  default Timer request(
      int to,
      Object question,
      long bytes,
      Duration timeout,
      Consumer<Object> onAnswer,
      Runnable onSilence) {
    return request(to, question, bytes, Timeout.of(timeout), onAnswer, onSilence);
  }

  /** The same, with a time-out that may suit the distance, and may send the question again. */
  Request request(
      int to,
      Object question,
      long bytes,
      Timeout timeout,
      Consumer<Object> onAnswer,
      Runnable onSilence);

  /** Answers the request that is being received, with a message of no size. */
  default void reply(Object answer) {
    reply(answer, 0);
  }

  /** Answers the request that is being received. */
  default void reply(Object answer, long bytes) {
    replyLater().send(answer, bytes);
  }

  /** Keeps the request that is being received, to answer it from a timer or another message. */
  Reply replyLater();

  /** Runs the action once, after a wait. */
  default Timer after(Duration wait, Runnable action) {
    return after(Times.millis(wait), action);
  }

  /** Runs the action once, after so many ms. */
  Timer after(double waitMs, Runnable action);

  /** Runs the action one period from now, and again after each further period. */
  Timer every(Duration period, Runnable action);

  /**
   * Waits for one of the peer's cores, works on it for so many ms, and then runs the action. Jobs
   * begin in the order of these calls.
   */
  void compute(double workMs, Runnable action);

  /** As the other {@code compute}. */
  default void compute(Duration work, Runnable action) {
    compute(Times.millis(work), action);
  }

  /**
   * Adds a row to the result's table, with this peer and the time. The metric of this name is the
   * mean of all such values.
   */
  void record(String name, double value);
}
