package org.overlaylab.overlay.internal;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.overlay.Candidates;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.Members;
import org.overlaylab.sim.Rng;

/** Members in order of id. Ids are random, so an index on their leading bits finds one in O(1). */
public final class IdOrder implements Members {
  private static final int FEW_IDS = 4;

  private final long[] ids;
  private final long[] sorted;
  // Both are null in the usual case, where a peer's number is its rank.
  private final int @Nullable [] peers;
  private final int @Nullable [] ranks;
  private final int[] firstOfCell;
  private final int cellShift;
  private final Rng random;

  private IdOrder(long[] ids, int @Nullable [] peers, Rng random) {
    this.ids = ids;
    this.peers = peers;
    this.random = random;
    if (peers == null) {
      sorted = ids;
      ranks = null;
    } else {
      sorted = Arrays.stream(peers).mapToLong(peer -> ids[peer]).toArray();
      ranks = new int[ids.length];
      Arrays.fill(ranks, -1);
      for (int rank = 0; rank < peers.length; rank++) {
        ranks[peers[rank]] = rank;
      }
    }
    int cellBits = 31 - Integer.numberOfLeadingZeros(Math.max(1, sorted.length));
    cellShift = Ids.BITS - cellBits;
    firstOfCell = new int[(1 << cellBits) + 2];
    for (long id : sorted) {
      firstOfCell[(int) (id >>> cellShift) + 1]++;
    }
    for (int cell = 1; cell < firstOfCell.length; cell++) {
      firstOfCell[cell] += firstOfCell[cell - 1];
    }
  }

  /** Peers with these ids, which must be distinct. The array is kept. */
  public static IdOrder of(long[] ids, Rng random) {
    if (ascendsStrictly(ids)) {
      return new IdOrder(ids, null, random);
    }
    long[] sorted = ids.clone();
    Arrays.sort(sorted);
    if (!ascendsStrictly(sorted)) {
      throw new IllegalArgumentException("Ids must be distinct and from 0 to Ids.MAX.");
    }
    int[] peers = new int[ids.length];
    for (int peer = 0; peer < ids.length; peer++) {
      peers[Arrays.binarySearch(sorted, ids[peer])] = peer;
    }
    return new IdOrder(ids, peers, random);
  }

  private static boolean ascendsStrictly(long[] ids) {
    long previous = -1;
    for (long id : ids) {
      if (id <= previous) {
        return false;
      }
      previous = id;
    }
    return previous <= Ids.MAX;
  }

  /** All peers, of which these have other ids. */
  public IdOrder withIds(int[] changed, long[] theirIds) {
    long[] all = ids.clone();
    IntStream.range(0, changed.length).forEach(i -> all[changed[i]] = theirIds[i]);
    return of(all, random);
  }

  /** The members that pass a test. */
  public IdOrder only(IntPredicate kept) {
    return new IdOrder(
        ids, IntStream.range(0, size()).map(this::peer).filter(kept).toArray(), random);
  }

  @Override
  public int size() {
    return sorted.length;
  }

  @Override
  public int peerLimit() {
    return ids.length;
  }

  @Override
  public long id(int peer) {
    return ids[peer];
  }

  @Override
  public int peer(int rank) {
    int wrapped = rank >= 0 && rank < sorted.length ? rank : Math.floorMod(rank, sorted.length);
    return peers == null ? wrapped : peers[wrapped];
  }

  @Override
  public int rank(int peer) {
    return ranks == null ? peer : ranks[peer];
  }

  @Override
  public int countBelow(long value) {
    int cell = (int) (value >>> cellShift);
    int first = firstOfCell[cell];
    if (firstOfCell[cell + 1] - first <= FEW_IDS && first + FEW_IDS <= sorted.length) {
      // Without branches, which would be guessed wrong. Ids of later cells are not below.
      int below = first;
      for (int i = 0; i < FEW_IDS; i++) {
        below += (int) ((sorted[first + i] - value) >>> 63);
      }
      return below;
    }
    int found = Arrays.binarySearch(sorted, first, firstOfCell[cell + 1], value);
    return found >= 0 ? found : -found - 1;
  }

  @Override
  public Candidates within(long first, long length) {
    return RankRange.within(this, first, length);
  }

  @Override
  public Rng random(int peer) {
    return random.fork(peer);
  }
}
