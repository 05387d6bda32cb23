package org.overlaylab.sim.internal.code;

/** Something in reach can be neither digested nor sent. */
public final class Unreadable extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** For a reason that completes "your code …". */
  public Unreadable(String reason) {
    super(reason);
  }
}
