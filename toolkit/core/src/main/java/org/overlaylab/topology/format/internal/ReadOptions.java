package org.overlaylab.topology.format.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.overlaylab.topology.DelayUnit;
import org.overlaylab.topology.Routing;
import org.overlaylab.topology.TableLayout;

/**
 * What the user said about the data; null, empty or -1 where nothing was said.
 *
 * @param linkDelay the one delay of every link, in ms
 * @param given the names of the calls that the user made
 */
public record ReadOptions(
    @Nullable DelayUnit unit,
    @Nullable Boolean roundTrip,
    double scale,
    TableLayout layout,
    String delayFrom,
    @Nullable Double linkDelay,
    String encoding,
    boolean keepZeros,
    int component,
    Routing routing,
    long seed,
    List<String> given) {
  static final ReadOptions NONE =
      new ReadOptions(
          null,
          null,
          1,
          TableLayout.DETECT,
          "",
          null,
          "",
          false,
          -1,
          Routing.LEAST_DELAY,
          1,
          List.of());

  /** Whether the user left it to the reader to tell what the rows are. */
  boolean detects() {
    return layout == TableLayout.DETECT;
  }

  /** Whether the rows may be about hosts, and not links or a matrix. */
  boolean allowsPairs() {
    return detects() || layout == TableLayout.PAIRS;
  }
}
