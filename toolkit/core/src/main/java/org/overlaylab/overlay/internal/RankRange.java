package org.overlaylab.overlay.internal;

import java.util.Objects;
import org.overlaylab.overlay.Candidates;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.Members;

/** Members of consecutive ranks. */
public record RankRange(Members order, int first, int size) implements Candidates {
  /** See {@link Members#within}. */
  static RankRange within(Members order, long first, long length) {
    long start = first & Ids.MAX;
    long end = start + length;
    int firstRank = order.countBelow(start);
    int endRank =
        end > Ids.MAX ? order.size() + order.countBelow(end - Ids.MAX - 1) : order.countBelow(end);
    return new RankRange(order, firstRank, endRank - firstRank);
  }

  @Override
  public int get(int index) {
    return order.peer(first + Objects.checkIndex(index, size));
  }

  @Override
  public boolean contains(int peer) {
    return indexOf(peer) >= 0;
  }

  int indexOf(int peer) {
    int rank = order.rank(peer);
    int index = Math.floorMod(rank - first, order.size());
    return rank >= 0 && index < size ? index : -1;
  }
}
