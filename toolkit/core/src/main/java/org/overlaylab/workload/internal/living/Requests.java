package org.overlaylab.workload.internal.living;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.Timeout;
import org.overlaylab.engine.internal.Clock;
import org.overlaylab.overlay.Ids;

/**
 * The messages that must be answered, among them searches for a key's owner. At the time-out the
 * sender forgets the receiver, even one that is only slow. A late answer then tells it how long to
 * wait next time.
 */
final class Requests {
  /** A late or lost acknowledgement leaves two copies of a search. Only the first to end counts. */
  static final class Request {
    int hops = -1;
    int timeouts;

    /** Whether its arrival matters only if the answer gets back. */
    private boolean isQuestion;

    private final Node origin;
    private final IntConsumer atEnd;

    /** Null for a search, which then tries another peer. */
    private final @Nullable Runnable onSilence;

    private Request(Node origin, IntConsumer atEnd, @Nullable Runnable onSilence) {
      this.origin = origin;
      this.atEnd = atEnd;
      this.onSilence = onSilence;
    }
  }

  /** A request on its way. Hops are most of a run, so these are reused to stay in the cache. */
  @SuppressWarnings("NullAway.Init") // Filled at each use.
  private static final class Copy {
    int number;
    int from;
    int to;
    int hops;
    long key;
    double deadline;
    boolean last;
    Kind kind;
    Request request;
    Node sender;
  }

  private static final int COPIES_SIDE_BY_SIDE = 64;

  /** Whether any request timed out. */
  boolean metSilence;

  /** Until an answer comes late, no sender has a longer wait to look up. */
  private boolean anyLate;

  private final Clock clock;
  private final Post post;
  private final Roster roster;
  private final Pointers pointers;
  private final Timeout timeout;
  private final List<Copy> copies = new ArrayList<>();
  private final Deque<Copy> unused = new ArrayDeque<>();
  private int[] ending = {};

  Requests(Clock clock, Post post, Roster roster, Timeout timeout) {
    this.clock = clock;
    this.post = post;
    this.roster = roster;
    this.timeout = timeout;
    pointers = roster.pointers;
    clock.onSignal(this::arrive, this::prefetch);
  }

  /** Sends a question. Its receiver says what the answer makes the sender do. */
  void ask(Kind kind, Node from, int to, Function<Node, IntConsumer> answer, Runnable onSilence) {
    IntConsumer reply = at -> post.bringBack(at, from, answer.apply(roster.member(at)));
    deliver(kind, from, to, reply, onSilence).isQuestion = true;
  }

  /** Sends a request whose only answer is an acknowledgement. */
  Request deliver(Kind kind, Node from, int to, IntConsumer onArrival, Runnable onSilence) {
    Request request = new Request(from, onArrival, onSilence);
    Copy copy = open(request, kind, 0, 0);
    copy.last = true;
    send(copy, from, from.address, to);
    return request;
  }

  /** Starts a search at a member. It is lost if a peer departs while waiting for the next one. */
  Request search(Kind kind, int peer, long key, IntConsumer atOwner) {
    Request search = new Request(roster.member(peer), atOwner, null);
    forward(open(search, kind, key & Ids.MAX, 0), peer);
    return search;
  }

  /**
   * Fig. 2, but only the exact successor names the owner: a finger chosen by distance need not be
   * the first peer after its start.
   */
  private void forward(Copy copy, int peer) {
    if (pointers.covers(peer, copy.key) || pointers.successor(peer) == peer) {
      end(copy, peer);
      return;
    }
    copy.last = pointers.precedes(peer, copy.key);
    int next = copy.last ? pointers.successor(peer) : pointers.closestPreceding(peer, copy.key);
    send(copy, roster.member(peer), peer, next);
  }

  /** A timer that the answer is sure to beat would only be cancelled, so it is not set. */
  private void send(Copy copy, Node sender, int from, int to) {
    double there = post.delay(from, to);
    double rtt = there + post.delay(to, from);
    double wait = anyLate ? sender.patience(to, timeout.forRtt(rtt)) : timeout.forRtt(rtt);
    copy.sender = sender;
    copy.from = from;
    copy.to = to;
    copy.deadline = clock.now() + wait;
    if (!post.passes(copy.kind, from, to)) {
      setTimer(copy);
      unused.push(copy);
    } else if (rtt <= wait) {
      clock.signal(clock.now() + there, copy.number);
    } else {
      setTimer(copy);
      double answerDue = clock.now() + rtt;
      clock.at(clock.now() + there, nobody -> arriveLate(copy, answerDue, rtt));
    }
  }

  private void arrive(int number) {
    Copy copy = copies.get(number);
    boolean answered = isAnswered(copy);
    if (!answered) {
      setTimer(copy);
    }
    proceed(copy, answered);
  }

  private void arriveLate(Copy copy, double answerDue, double rtt) {
    boolean answered = isAnswered(copy);
    if (answered) {
      anyLate = true;
      Node sender = copy.sender;
      int slow = copy.to;
      clock.at(answerDue, nobody -> sender.noteSlow(slow, rtt));
    }
    proceed(copy, answered);
  }

  private boolean isAnswered(Copy copy) {
    return roster.at(copy.to) != null && post.passes(copy.kind, copy.to, copy.from);
  }

  private void proceed(Copy copy, boolean answered) {
    if (!answered && (copy.request.isQuestion || !roster.has(copy.to))) {
      unused.push(copy);
      return;
    }
    copy.hops++;
    if (copy.last) {
      end(copy, copy.to);
    } else {
      forward(copy, copy.to);
    }
  }

  /** A peer that has left in good order lingers for its answers; one that has failed does not. */
  private void setTimer(Copy copy) {
    Copy again = open(copy.request, copy.kind, copy.key, copy.hops);
    Node sender = copy.sender;
    int to = copy.to;
    clock.at(
        copy.deadline,
        nobody -> {
          Request request = again.request;
          if (sender.state != Node.State.FAILED) {
            metSilence = true;
            request.timeouts++;
            sender.forget(to);
            if (request.onSilence != null) {
              request.onSilence.run();
            } else if (sender.isMember()) {
              forward(again, sender.address);
              return;
            }
          }
          unused.push(again);
        });
  }

  private void end(Copy copy, int peer) {
    Request request = copy.request;
    unused.push(copy);
    if (request.hops < 0) {
      request.hops = copy.hops;
      request.atEnd.accept(peer);
    }
  }

  private Copy open(Request request, Kind kind, long key, int hops) {
    for (int more = unused.isEmpty() ? COPIES_SIDE_BY_SIDE : 0; more > 0; more--) {
      unused.push(new Copy());
      unused.getFirst().number = copies.size();
      copies.add(unused.getFirst());
    }
    Copy copy = unused.pop();
    copy.request = request;
    copy.kind = kind;
    copy.key = key;
    copy.hops = hops;
    return copy;
  }

  /** Reads these copies, their receivers' rows, and what those that end there will run. */
  private int prefetch(int[] numbers, int count) {
    ending = ending.length < count ? Arrays.copyOf(ending, count) : ending;
    int sum = 0;
    int ends = 0;
    for (int i = 0; i < count; i++) {
      Copy copy = copies.get(numbers[i]);
      sum += pointers.prefetch(copy.to);
      ending[ends] = numbers[i];
      ends += copy.last ? 1 : 0;
    }
    for (int i = 0; i < ends; i++) {
      Request request = copies.get(ending[i]).request;
      sum += Clock.touch(request.atEnd) + request.origin.address;
    }
    return sum;
  }
}
