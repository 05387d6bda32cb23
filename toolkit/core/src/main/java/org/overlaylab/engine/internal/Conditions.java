package org.overlaylab.engine.internal;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.Bandwidth;

/**
 * What the network does to messages, beside delaying them.
 *
 * @param jitterMs the most that chance adds to a delay
 * @param rates the peers' bandwidths; null if none has a limit
 */
public record Conditions(double loss, double jitterMs, Partition partition, @Nullable Rates rates) {
  /** Some peers are cut off from the others for a time. */
  public record Partition(BitSet cutOff, double fromMs, double untilMs) {
    /** Whether a message that is on its way between these times would have to cross the cut. */
    boolean stops(int from, int to, double leaves, double arrives) {
      return leaves < untilMs && arrives >= fromMs && cutOff.get(from) != cutOff.get(to);
    }
  }

  /**
   * Each peer's rates in Mbit/s.
   *
   * @param shared whether an uplink serves all its receivers at once, not its messages in turn
   */
  public record Rates(IntToDoubleFunction up, IntToDoubleFunction down, boolean shared) {
    /** The least of these rates, up or down. */
    public static double slowest(List<Bandwidth.Rates> rates) {
      return rates.stream()
          .mapToDouble(rate -> Math.min(rate.up(), rate.down()))
          .min()
          .orElseThrow();
    }

    /** The time that a byte takes at this rate. */
    public static double msAByte(double mbps) {
      return 0.008 / mbps;
    }
  }
}
