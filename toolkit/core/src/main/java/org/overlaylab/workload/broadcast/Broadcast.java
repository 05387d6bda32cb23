package org.overlaylab.workload.broadcast;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.overlaylab.overlay.Pass;
import org.overlaylab.sim.Description;
import org.overlaylab.sim.Result;
import tech.tablesaw.api.Table;

/**
 * A way to bring a message to every peer. {@link Broadcasts} has the built-in ones, and {@code
 * overlay.broadcast(Mine::new)} runs your own {@link Relay}.
 */
@FunctionalInterface
public interface Broadcast extends Description {
  /** A pass that learns from broadcasts of its own, and so needs the time of validation. */
  interface Learner {
    /** The pass for a workload with this time, unless it was given another. */
    Pass expecting(Duration validation);
  }

  /** Makes the state of one peer for one session. */
  Relay relay();

  /** What a peer runs whose role has this relay of its own, so that the scheme's peers serve it. */
  default Relay host(Relay own) {
    return own;
  }

  /**
   * Whether the published messages can spread no further, although timers and messages remain. A
   * scheme with periodic timers can say so to end its run sooner; the result is the same.
   *
   * @param up the relays of the peers that are up
   * @param underWay the messages of all types that are queued or on their way
   * @param timers the number of timers that are set
   */
  default boolean isOver(List<Relay> up, Stream<Object> underWay, long timers) {
    return false;
  }

  /**
   * Adds metrics and notes of its own, when a run has ended.
   *
   * @param up the relays of the peers that are up
   * @param sent the result's table {@code messages}, with a row for each type that was sent
   */
  default void report(List<Relay> up, Table sent, Result.Builder result) {}
}
