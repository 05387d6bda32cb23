package org.overlaylab.protocol.ring;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.Timeout;
import org.overlaylab.overlay.structure.RingGeometry;

/**
 * The settings of a ring, which are the same at every peer. Times are in ms.
 *
 * @param journal whether to do no more than the journal paper: an owner that is named does not ask
 *     itself whether it is one, a newcomer starts without fingers, and split rings do not merge
 */
public record RingRules(
    RingGeometry geometry, Timeout timeout, Forwarding routing, Upkeep upkeep, boolean journal) {
  /**
   * How lookups go.
   *
   * @param restartMs the wait after which a source sends a recursive lookup again
   * @param hopPolicy makes each peer's own
   */
  public record Forwarding(
      boolean iterative,
      boolean bySuccessors,
      double restartMs,
      @Nullable EntryPolicy entryPolicy,
      @Nullable Function<RingNode, HopPolicy> hopPolicy) {}

  /**
   * How tables are kept.
   *
   * @param repairMs the period of looking up all fingers; 0 to look up one entry in each round
   */
  public record Upkeep(
      int successors,
      int cache,
      double stabilizeMs,
      double repairMs,
      boolean copySuccessors,
      boolean announceJoins,
      boolean updateFingers) {}
}
