package org.overlaylab.topology.format.internal;

/** What kind of value a column or a unit is of. */
enum Quantity {
  DELAY,
  LENGTH,
  RATE,
  /** Another quantity, such as a count or a loss. */
  OTHER,
  /** No quantity: an id, a date, a unit. */
  TAG,
  UNKNOWN
}
