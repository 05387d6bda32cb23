package org.overlaylab.figure.internal.drawing;

import java.awt.Color;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.overlaylab.figure.internal.export.Anchor;
import org.overlaylab.figure.internal.export.Sheet;
import org.overlaylab.figure.internal.export.Text;
import org.overlaylab.figure.internal.page.Key;
import org.overlaylab.figure.internal.page.Pens;
import org.overlaylab.sim.internal.Numbers;
import org.overlaylab.topology.Topology;

/**
 * The colours of delays, from pale blue at 0 to dark red, so that the order survives in grey.
 *
 * @param longest the delay in ms that has the last colour, as has any that is longer
 * @param meaning what the key says of them
 * @param column their name in a drawing's data
 */
public record DelayScale(double longest, String meaning, String column) implements Key.Bar {
  private static final int[] RAMP = {0x4db3f0, 0x2fae8f, 0xc9a100, 0xd9500e, 0x7a0a2a};
  private static final int PROBES = 16;
  private static final int STEPS = 40;

  /** A scale that depends on the network alone, so that two overlays on it can be compared. */
  static DelayScale of(Topology network) {
    int[] hosts = network.hosts();
    double longest = 0;
    for (int from = 0; from < hosts.length; from += 1 + hosts.length / PROBES) {
      for (int to = 0; to < hosts.length; to += 1 + hosts.length / 2000) {
        double delay = network.delay(hosts[from], hosts[to]);
        longest = Double.isFinite(delay) ? Math.max(longest, delay) : longest;
      }
    }
    return upTo(longest, "One-way delay of a link (ms)");
  }

  /** A scale that ends on a round number. */
  static DelayScale upTo(double longest, String meaning) {
    MathContext twoDigits = new MathContext(2, RoundingMode.UP);
    return new DelayScale(
        longest > 0 ? BigDecimal.valueOf(longest).round(twoDigits).doubleValue() : 1,
        meaning,
        "delay_ms");
  }

  /** The longer of the two, if they show the same. */
  DelayScale including(DelayScale other) {
    return meaning.equals(other.meaning) && other.longest > longest ? other : this;
  }

  Color color(double delay) {
    return Pens.ramp(RAMP, delay / longest);
  }

  @Override
  public void paint(Sheet sheet, Rectangle2D area) {
    // The numbers at its ends stand out on both sides.
    double width = Math.min(WIDTH, area.getWidth()) - 24;
    double left = area.getCenterX() - width / 2;
    double top = area.getY() + 2;
    for (int step = 0; step < STEPS; step++) {
      double x = left + width * step / STEPS;
      Rectangle2D rest = new Rectangle2D.Double(x, top, width * (STEPS - step) / STEPS, 4);
      sheet.fill(rest, color(longest * (step + 0.5) / STEPS));
    }
    for (int half = 0; half <= 2; half++) {
      String label = (half == 2 ? "≥ " : "") + Numbers.brief(longest * half / 2);
      sheet.write(label, Text.SMALL, left + width * half / 2, top + 4.5, Anchor.TOP);
    }
    sheet.write(meaning, Text.SMALL, area.getCenterX(), top + 12.5, Anchor.TOP);
  }
}
