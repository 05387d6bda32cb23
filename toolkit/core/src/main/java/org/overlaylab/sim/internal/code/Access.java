package org.overlaylab.sim.internal.code;

import java.lang.invoke.MethodHandles;

/**
 * Gives full access to the classes of its loader, so each {@link ArchiveLoader} has its own copy.
 */
public final class Access {
  private Access() {}

  /** A lookup in this copy. */
  public static MethodHandles.Lookup lookup() {
    return MethodHandles.lookup();
  }
}
