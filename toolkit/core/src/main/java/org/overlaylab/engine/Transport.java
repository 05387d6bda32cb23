package org.overlaylab.engine;

import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Tunable;

/** How bytes travel where bandwidth is limited. Make one with {@link Transports}. */
public final class Transport extends Tunable<Transport> {
  static final Parameter<Boolean> KEEP_WINDOW =
      Parameter.toggle("keepWindow", "An idle connection does not start slowly again", false);

  Transport(String java, Parameter<?>... parameters) {
    super(java, parameters);
  }

  /** Has an idle TCP connection keep its window. Unless set, it starts slowly again. */
  public Transport keepWindow(boolean keep) {
    return with(KEEP_WINDOW.name(), keep);
  }

  /** Whether an idle connection keeps its window. */
  public boolean keepsWindow() {
    return get(KEEP_WINDOW);
  }

  /** Whether it has connections, windows and headers. */
  public boolean isTcp() {
    return parameters().contains(KEEP_WINDOW);
  }
}
