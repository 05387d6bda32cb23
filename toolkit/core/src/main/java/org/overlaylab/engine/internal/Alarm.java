package org.overlaylab.engine.internal;

import org.overlaylab.engine.Peer;

/** A peer's timer. */
final class Alarm extends Action implements Peer.Timer, Session.Wait {
  private final Session owner;
  private final Runnable action;

  /** 0 for one that rings once. */
  private final double period;

  private final double setAt;
  private long rings;
  private boolean over;

  private Alarm(Session owner, Runnable action, double period) {
    this.owner = owner;
    this.action = action;
    this.period = period;
    setAt = owner.now();
  }

  static Alarm set(Session owner, double waitMs, double period, Runnable action) {
    Alarm alarm = new Alarm(owner, action, period);
    owner.schedule(alarm.setAt + waitMs, alarm);
    return alarm;
  }

  @Override
  int prefetch() {
    return over ? 0 : Clock.touch(action);
  }

  @Override
  public void cancel() {
    over = true;
  }

  @Override
  public boolean isLive() {
    return !over && !owner.ended;
  }

  @Override
  public void accept(int peer) {
    if (!isLive()) {
      return;
    }
    if (period == 0) {
      cancel();
    } else {
      owner.schedule(setAt + (++rings + 1) * period, this);
    }
    owner.run("in a timer", action);
  }
}
