package org.overlaylab.overlay.mrbd;

import org.overlaylab.sim.Cancellation;

/** MRBD's routing rule (§3.2), under each reading of "the least way to go". */
final class Steering {
  private final Mrbd.Rule rule;
  private final int side;
  private final Torus full;
  private final int[] fullTable;
  private final char[] fewestHops;

  Steering(int side, Interpretation reading) {
    rule = reading.rule();
    this.side = side;
    full = Torus.full(side, reading);
    fullTable = full.table(0);
    fewestHops = new char[rule == Mrbd.Rule.FEWEST_HOPS ? side * side : 0];
    if (rule == Mrbd.Rule.FEWEST_HOPS) {
      fill(fewestHops);
    }
  }

  /** Of the steps that do not pass the target, the first that leaves least; -1 if there is none. */
  int choose(Torus torus, int cell, int[] steps, int way) {
    int best = -1;
    int least = Integer.MAX_VALUE;
    for (int i = 0; i < steps.length; i++) {
      boolean allowed =
          steps[i] == way ? torus.mayHandOver(cell, way) : Offsets.within(steps[i], way);
      int left = allowed ? cost(way - steps[i]) : Integer.MAX_VALUE;
      if (left < least) {
        least = left;
        best = i;
      }
    }
    return best;
  }

  private int cost(int rest) {
    int x = Offsets.x(rest);
    int y = Offsets.y(rest);
    int first =
        rule == Mrbd.Rule.LEAST_SUM
            ? 0
            : rule == Mrbd.Rule.LEAST_MAX ? Math.max(x, y) : fewestHops[y * side + x];
    return first * 2 * side + x + y;
  }

  int fullDegree() {
    return fullTable.length;
  }

  /** The hops from cell 0 to each cell when all are live. */
  char[] fullHops() {
    return rule == Mrbd.Rule.FEWEST_HOPS ? fewestHops : fill(new char[side * side]);
  }

  /** What a step leaves is a shorter way, whose hops are known by then. */
  private char[] fill(char[] hops) {
    for (int y = 0; y < side; y++) {
      Cancellation.check();
      for (int x = y == 0 ? 1 : 0; x < side; x++) {
        int way = Offsets.of(x, y);
        int rest = way - fullTable[choose(full, 0, fullTable, way)];
        hops[y * side + x] = (char) (hops[Offsets.y(rest) * side + Offsets.x(rest)] + 1);
      }
    }
    return hops;
  }
}
