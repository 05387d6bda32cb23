package org.overlaylab.sim.internal.code;

/** Something in reach can be neither digested nor sent. The message completes "your code …". */
public final class Unreadable extends RuntimeException {
  private static final long serialVersionUID = 1;

  Unreadable(String reason) {
    super(reason);
  }
}
