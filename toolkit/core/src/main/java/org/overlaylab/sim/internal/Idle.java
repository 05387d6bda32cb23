package org.overlaylab.sim.internal;

import org.overlaylab.sim.Result;
import org.overlaylab.sim.Tunable;

/** Tells a result which settings of a description had no effect. */
public record Idle(Tunable<?> description, Result.Builder result) {
  /** Adds the notes of {@link Notes#idle}, if the condition holds. */
  public void when(boolean unused, String reason, String... names) {
    if (unused) {
      Notes.idle(description, reason, names).forEach(result::note);
    }
  }
}
