package org.overlaylab.pass.rewire;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Scores a set of neighbours by the 90th percentile, over the blocks, of the least of their lags.
 * No lag is negative, so its bits are in the same order as it is, and compare without a branch.
 */
final class SubsetScores {
  private static final int NEVER = Float.floatToRawIntBits(Float.POSITIVE_INFINITY);

  private final float[][] lags;
  private final int blocks;
  private final int rank;

  /** For every 64 blocks and each neighbour, a bit for each lag that is below the best score. */
  private final long[][] sooner;

  private int best = NEVER + 1;

  private SubsetScores(float[][] lags) {
    this.lags = lags;
    blocks = lags[0].length;
    rank = (int) (0.9 * blocks);
    sooner = new long[(blocks + Long.SIZE - 1) / Long.SIZE][lags.length];
  }

  /**
   * So many neighbours, without which the rest score best. It tries every pair, as the authors'
   * program does, and takes more in steps of a pair.
   *
   * @param lags by neighbour and block
   */
  static int[] leastUseful(float[][] lags, int count) {
    int[] left = IntStream.range(0, lags.length).toArray();
    int[] dropped = new int[count];
    for (int done = 0; done < count; done += 2) {
      boolean pair = done + 1 < count;
      float[][] ofLeft = IntStream.of(left).mapToObj(i -> lags[i]).toArray(float[][]::new);
      int[] worst = new SubsetScores(ofLeft).worst(pair);
      int one = left[worst[0]];
      int other = left[worst[1]];
      dropped[done] = one;
      dropped[pair ? done + 1 : done] = other;
      left = IntStream.of(left).filter(i -> i != one && i != other).toArray();
    }
    return dropped;
  }

  /** The first pair, or one neighbour named twice, whose loss leaves the least score. */
  private int[] worst(boolean pair) {
    int[] worst = {};
    for (int i = 0; i < lags.length; i++) {
      for (int j = pair ? i + 1 : i; j < (pair ? lags.length : i + 1); j++) {
        int below = worst.length == 0 ? blocks : belowBestWithout(i, j);
        if (below > rank) {
          best = scoreWithout(i, j, below - rank);
          worst = new int[] {i, j};
          markSooner();
        }
      }
    }
    return worst;
  }

  /** The blocks that the others bring with less lag than the best score. */
  private int belowBestWithout(int one, int other) {
    int below = 0;
    for (long[] ofEach : sooner) {
      long any = 0;
      for (int i = 0; i < ofEach.length; i++) {
        any |= i == one || i == other ? 0 : ofEach[i];
      }
      below += Long.bitCount(any);
    }
    return below;
  }

  /** The others' score, which is known to be so many places below the best one. */
  private int scoreWithout(int one, int other, int places) {
    int[] least = new int[blocks];
    Arrays.fill(least, NEVER);
    for (int i = 0; i < lags.length; i++) {
      if (i != one && i != other) {
        float[] ofOne = lags[i];
        for (int block = 0; block < blocks; block++) {
          least[block] = Math.min(least[block], Float.floatToRawIntBits(ofOne[block]));
        }
      }
    }
    int[] largest = new int[places];
    for (int lag : least) {
      if (lag > largest[0] && lag < best) {
        int at = 0;
        for (; at + 1 < places && largest[at + 1] < lag; at++) {
          largest[at] = largest[at + 1];
        }
        largest[at] = lag;
      }
    }
    return largest[0];
  }

  private void markSooner() {
    for (int word = 0; word < sooner.length; word++) {
      int end = Math.min(blocks, (word + 1) * Long.SIZE);
      for (int i = 0; i < lags.length; i++) {
        float[] ofOne = lags[i];
        long bits = 0;
        for (int block = word * Long.SIZE; block < end; block++) {
          bits = bits << 1 | (Float.floatToRawIntBits(ofOne[block]) - best) >>> (Integer.SIZE - 1);
        }
        sooner[word][i] = bits;
      }
    }
  }
}
