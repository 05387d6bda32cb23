package org.overlaylab.overlay;

import java.util.Set;
import org.overlaylab.sim.Description;

/**
 * One optimization of an overlay. A pass is a description: all its state is made inside {@link
 * #apply}. Extend {@code Tunable} as well to give it parameters.
 */
@FunctionalInterface
public interface Pass extends Description {
  /** Changes the overlay, or installs hooks that act during the workload. Called once a run. */
  void apply(Run run);

  /** What the pass requires, so that {@link Overlay#optimize} can refuse it at once. */
  default Set<Need> needs() {
    return Set.of();
  }

  /**
   * About the most memory that it holds for each of so many peers, with so many links each. A run
   * that cannot fit is then refused before it starts.
   */
  default double bytesAPeer(int peers, double links) {
    return 0;
  }

  /**
   * A pass that fills routing entries. It sees only those hooks, and is refused where they are
   * lacking.
   */
  @FunctionalInterface
  interface OnEntries extends Pass {
    /** As {@link #apply}. */
    void act(Hooks.Entries run);

    @Override
    default void apply(Run run) {
      act(run);
    }

    @Override
    default Set<Need> needs() {
      return Set.of(Need.ALTERNATIVES);
    }
  }

  /**
   * A pass that watches or steers lookups. It sees only those hooks, and is refused where they are
   * lacking.
   */
  @FunctionalInterface
  interface OnRoutes extends Pass {
    /** As {@link #apply}. */
    void act(Hooks.Routes run);

    @Override
    default void apply(Run run) {
      act(run);
    }

    @Override
    default Set<Need> needs() {
      return Set.of(Need.ROUTES);
    }
  }

  /**
   * A pass that rewires a mesh. It sees only those hooks, and is refused where they are lacking.
   */
  @FunctionalInterface
  interface OnLinks extends Pass {
    /** As {@link #apply}. */
    void act(Hooks.Links run);

    @Override
    default void apply(Run run) {
      act(run);
    }

    @Override
    default Set<Need> needs() {
      return Set.of(Need.MESH);
    }
  }
}
