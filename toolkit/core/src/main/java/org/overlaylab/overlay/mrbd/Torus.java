package org.overlaylab.overlay.mrbd;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.overlaylab.overlay.structure.LastHop;

/** The live cells of a torus, numbered along the rows, and the tables of MRBDPA among them. */
final class Torus {
  static final int NONE = -1;

  final int side;
  private final BitSet live;
  private final Interpretation reading;

  Torus(int side, BitSet live, Interpretation reading) {
    this.side = side;
    this.live = live;
    this.reading = reading;
  }

  /** A torus on which all cells are live. */
  static Torus full(int side, Interpretation reading) {
    BitSet all = new BitSet();
    all.set(0, side * side);
    return new Torus(side, all, reading);
  }

  int way(int from, int to) {
    int x = to % side - from % side;
    int y = to / side - from / side;
    return Offsets.of(x < 0 ? x + side : x, y < 0 ? y + side : y);
  }

  int moved(int cell, int offset) {
    int x = cell % side + Offsets.x(offset);
    int y = cell / side + Offsets.y(offset);
    return (y < side ? y : y - side) * side + (x < side ? x : x - side);
  }

  /** The paper's table (§3.2 and §3.3), as distinct offsets: the fingers, then the extras. */
  int[] table(int cell) {
    IntStream.Builder entries = IntStream.builder();
    forEachFinger(cell, 1, candidates -> entries.add(candidates[0]));
    Arrays.stream(extras(cell)).forEach(entries);
    return distinct(entries.build().toArray());
  }

  /** The nodes that §3.3 adds because the fingers would skip them. */
  int[] extras(int cell) {
    IntStream.Builder extras = IntStream.builder();
    boolean heads = reading.extras() == Mrbd.Extras.HEADS;
    int leftmost = side;
    for (int head : rowHeads(cell)) {
      // No other live node precedes a node of the staircase in both coordinates.
      if (heads || Offsets.x(head) < leftmost) {
        leftmost = Offsets.x(head);
        extras.add(head);
      }
    }
    if (heads) {
      addColumnHeads(cell, extras);
    }
    return extras.build().toArray();
  }

  /** The first other live node in each column from the cell's own, until one is in its own row. */
  private void addColumnHeads(int cell, IntStream.Builder heads) {
    for (int column = 0; column < side; column++) {
      int row = column == 0 ? 1 : 0;
      while (row < side && !live.get(moved(cell, Offsets.of(column, row)))) {
        row++;
      }
      if (row < side) {
        heads.add(Offsets.of(column, row));
      }
      if (row == 0) {
        return;
      }
    }
  }

  /** Whether the rule for the last hop lets the cell send a lookup to the target at this offset. */
  boolean mayHandOver(int cell, int way) {
    return reading.lastHop() == LastHop.AT_ONCE
        || reading.rings().stream().anyMatch(ring -> nextOn(ring, cell) == way)
        || Arrays.stream(extras(cell)).anyMatch(extra -> extra == way);
  }

  private int nextOn(Mrbd.Ring ring, int cell) {
    return IntStream.range(1, side)
        .map(t -> Offsets.along(ring, t, reading.rounding()))
        .filter(offset -> live.get(moved(cell, offset)))
        .findFirst()
        .orElse(NONE);
  }

  private static int[] distinct(int[] values) {
    int count = 0;
    for (int value : values) {
      int seen = 0;
      while (seen < count && values[seen] != value) {
        seen++;
      }
      if (seen == count) {
        values[count++] = value;
      }
    }
    return Arrays.copyOf(values, count);
  }

  /**
   * For each ring and each step 1, l, l², ..., gives the first few live nodes from that step up to
   * the next, if there are any. The first of them is the finger.
   */
  void forEachFinger(int cell, int most, Consumer<int[]> action) {
    int[] found = new int[most];
    for (Mrbd.Ring ring : reading.rings()) {
      for (long step = 1; step < side; step *= ring.base()) {
        int count = 0;
        for (int t = (int) step; t < Math.min(side, step * ring.base()) && count < most; t++) {
          int offset = Offsets.along(ring, t, reading.rounding());
          if (live.get(moved(cell, offset))) {
            found[count++] = offset;
          }
        }
        if (count > 0) {
          action.accept(Arrays.copyOf(found, count));
        }
      }
    }
  }

  /** The first other live node in each row from the cell's own, until one is in its own column. */
  int[] rowHeads(int cell) {
    IntStream.Builder heads = IntStream.builder();
    for (int row = 0; row < side; row++) {
      int head = firstInRow(moved(cell, Offsets.of(row == 0 ? 1 : 0, row)));
      if (head != NONE && head != cell) {
        heads.add(way(cell, head));
        if (head % side == cell % side) {
          break;
        }
      }
    }
    return heads.build().toArray();
  }

  /** The first live cell at or after this one in its row, wrapping round; or {@link #NONE}. */
  int firstInRow(int cell) {
    int start = cell - cell % side;
    int found = live.nextSetBit(cell);
    if (found < 0 || found >= start + side) {
      found = live.nextSetBit(start);
    }
    return found < start + side ? found : NONE;
  }

  /** The cell itself, or if its row is empty the one in its column in the next row that is not. */
  int inLiveRow(int cell) {
    int next = live.nextSetBit(cell - cell % side);
    return (next < 0 ? live.nextSetBit(0) : next) / side * side + cell % side;
  }

  boolean isLive(int cell) {
    return live.get(cell);
  }
}
