package org.overlaylab.overlay.living;

import org.overlaylab.proximity.Estimator;

/**
 * A pass that a live ring can follow message by message: a peer that is offered for a finger takes
 * it if the rule admits it and it is nearer than the peer that is there.
 */
public interface FingerRule {
  /** Where peers get the distances that they compare. */
  Estimator estimator();

  /**
   * Whether a peer in a finger's interval may compete for it. A newcomer's update is passed from
   * holder to holder only as long as this is true.
   *
   * @param earlier whether it comes before the present finger on the ring
   */
  boolean admits(boolean earlier);

  /** Whether a rival takes the finger, given its distance and that of the peer that is there. */
  default boolean replaces(boolean earlier, double rivalMs, double heldMs) {
    return admits(earlier) && rivalMs < heldMs;
  }
}
