package org.overlaylab.engine.internal;

import java.util.function.Consumer;
import org.overlaylab.engine.Peer;

/** A request, until its answer or its time-out. */
final class Call extends Envelope implements Peer.Timer {
  private final Session asker;
  private final Consumer<Object> onAnswer;
  private final Runnable onSilence;
  private boolean answered;
  private boolean over;

  Call(
      Peers<?> peers,
      Session asker,
      Object question,
      long bytes,
      Consumer<Object> onAnswer,
      Runnable onSilence) {
    super(peers, asker.index(), question, bytes);
    this.asker = asker;
    this.onAnswer = onAnswer;
    this.onSilence = onSilence;
  }

  @Override
  void open(Session receiver) {
    peers.call = this;
    super.open(receiver);
    peers.call = null;
  }

  void answer(Session sender, Object answer, long size) {
    if (answered) {
      throw new IllegalStateException(
          "This request has been answered already. Use send for further messages.");
    }
    answered = true;
    sender.dispatch(
        from,
        new Envelope(peers, sender.index(), answer, size) {
          @Override
          @SuppressWarnings("ReferenceEquality") // A later session did not ask.
          void open(Session receiver) {
            if (!over && receiver == asker) {
              over = true;
              if (asker.state instanceof AnswerListener listener) {
                listener.answered(asker, from, message);
              }
              onAnswer.accept(contentFor(receiver));
            }
          }
        });
  }

  /** What to run at the time-out. */
  Session.Wait timeout() {
    return new Session.Wait() {
      @Override
      public boolean isLive() {
        return !over;
      }

      @Override
      public void accept(int peer) {
        if (!over) {
          over = true;
          peers.traffic.timeouts++;
          asker.run("on the time-out of a request of the type " + kind.name, onSilence);
        }
      }
    };
  }

  @Override
  public void cancel() {
    over = true;
  }
}
