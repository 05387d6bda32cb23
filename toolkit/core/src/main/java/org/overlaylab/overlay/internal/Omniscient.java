package org.overlaylab.overlay.internal;

import org.overlaylab.overlay.Hooks;
import org.overlaylab.overlay.Run;

/**
 * The simulator's knowledge of a run. The toolkit's own passes use it to time the messages that
 * they count, and to measure. A user's pass gets it from {@code Passes.oracle}.
 */
public interface Omniscient {
  /** These hooks with free delays, the physical network, and failures as they happen. */
  Run omniscient();

  /** As {@link #omniscient}, for the hooks that a pass was given. */
  static Run view(Hooks run) {
    return ((Omniscient) run).omniscient();
  }
}
