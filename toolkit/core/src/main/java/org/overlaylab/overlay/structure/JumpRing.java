package org.overlaylab.overlay.structure;

import java.util.Arrays;
import java.util.List;
import org.overlaylab.overlay.Ids;

/** Chord with any jumps. A slot's arc runs from its jump to the next, and the longest is first. */
public final class JumpRing implements RingGeometry {
  /** Slot i runs from {@code bounds[i + 1]} up to {@code bounds[i]}. */
  private final long[] bounds;

  /** For ascending jumps that were made for a ring of so many positions. */
  public JumpRing(long[] jumps, long positions) {
    long unit = (Ids.MAX + 1) / positions;
    bounds = new long[jumps.length + 1];
    Arrays.setAll(bounds, i -> i == 0 ? Ids.MAX + 1 : jumps[jumps.length - i] * unit);
  }

  /** The shortest way from a peer to one in this slot. */
  public long jump(int slot) {
    return bounds[slot + 1];
  }

  @Override
  public int slots() {
    return bounds.length - 1;
  }

  @Override
  public List<Arc> arcs(long self, int slot) {
    return List.of(new Arc((self + jump(slot)) & Ids.MAX, bounds[slot] - jump(slot)));
  }

  @Override
  public long rank(long self, int slot, long place) {
    long way = Ids.clockwise(self, place);
    return way >= jump(slot) && way < bounds[slot] ? way - jump(slot) : -1;
  }
}
