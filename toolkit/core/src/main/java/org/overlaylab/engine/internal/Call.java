package org.overlaylab.engine.internal;

import java.util.function.Consumer;
import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Timeout;

/** A request, until its answer or its last time-out. */
final class Call extends Envelope implements Peer.Request {
  private final Session asker;
  private final int to;
  private final Consumer<Object> onAnswer;
  private final Runnable onSilence;
  private final Timeout timeout;
  private final double waitMs;
  private final Deadline deadline = new Deadline();
  private long ticket;
  private double sentAt;
  private int sends;
  private long answerBytes;

  /** The copies that have arrived and are not yet answered. */
  private int unanswered;

  private boolean over;

  Call(
      Session asker,
      int to,
      Object question,
      long bytes,
      Timeout timeout,
      Consumer<Object> onAnswer,
      Runnable onSilence) {
    super(asker.peers, asker.index, question, bytes);
    this.asker = asker;
    this.to = to;
    this.timeout = timeout;
    int peer = peers.identities.peerOf(to);
    waitMs = timeout.fixed() ? timeout.leastMs() : timeout.forRtt(peers.rtt(from, peer));
    this.onAnswer = onAnswer;
    this.onSilence = onSilence;
  }

  /** Sends the question, and again after each wait. An answer to any copy ends the request. */
  void ask() {
    sends++;
    sentAt = peers.clock.now();
    asker.dispatch(to, this, Parcel.Mode.DATAGRAM, null);
    ticket = asker.schedule(sentAt + waitMs, deadline);
  }

  private final class Deadline implements Session.Wait {
    @Override
    public boolean isLive() {
      return !over;
    }

    @Override
    public void accept(int peer) {
      double due = timeout.fixed() ? 0 : sentAt + unloadedMs();
      if (due > peers.clock.now() && due < Double.POSITIVE_INFINITY) {
        ticket = asker.schedule(due, this);
      } else if (!over) {
        timeOut();
      }
    }
  }

  /** A peer sees a large question leave and a large answer begin, and allows for their sizes. */
  private double unloadedMs() {
    int peer = peers.identities.peerOf(to);
    double transfers =
        peers.conditions.transferMs(from, peer, bytes)
            + peers.conditions.transferMs(peer, from, answerBytes);
    return transfers == 0 ? 0 : peers.rtt(from, peer) + transfers;
  }

  private void timeOut() {
    peers.traffic.timeouts++;
    if (sends < timeout.attempts()) {
      ask();
    } else {
      over = true;
      asker.run("on the time-out of a request of the type " + kind.name, onSilence);
    }
  }

  @Override
  void open(Session receiver) {
    unanswered++;
    peers.call = this;
    super.open(receiver);
    peers.call = null;
  }

  void answer(Session sender, Object answer, long size) {
    if (unanswered-- <= 0) {
      throw new IllegalStateException(
          "This request has been answered already. Use send for further messages.");
    }
    answerBytes = size;
    sender.dispatch(
        from,
        new Envelope(peers, sender.index, answer, size) {
          @Override
          int prefetch() {
            return super.prefetch() + Clock.touch(onAnswer);
          }

          @Override
          @SuppressWarnings("ReferenceEquality") // A later session did not ask.
          void open(Session receiver) {
            if (!over && receiver == asker) {
              cancel();
              if (asker.state instanceof AnswerListener listener) {
                listener.answered(asker, from, message);
              }
              onAnswer.accept(contentFor(receiver));
            }
          }
        },
        bytes <= Window.SEGMENT ? Parcel.Mode.DATAGRAM : Parcel.Mode.IN_ORDER,
        null);
  }

  @Override
  public int sends() {
    return sends;
  }

  @Override
  public void cancel() {
    over = true;
    peers.clock.callOff(ticket, deadline);
  }
}
