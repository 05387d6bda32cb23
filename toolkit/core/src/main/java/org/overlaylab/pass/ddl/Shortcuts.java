package org.overlaylab.pass.ddl;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.overlaylab.overlay.Hooks;
import org.overlaylab.overlay.HopChoice;

/**
 * The redirects that each peer remembers, newest first. Overwriting the entry N with D, as the
 * paper does, would break the keys between them. So a shortcut N→D serves only the keys for which N
 * could itself have forwarded to D.
 */
final class Shortcuts implements HopChoice {
  private static final int[] NONE = {};

  private final Hooks.Routes run;
  private final int capacity;
  // For each peer, pairs of a bypassed peer and its target.
  private final int[][] pairs;

  Shortcuts(Hooks.Routes run, int capacity) {
    this.run = run;
    this.capacity = capacity;
    pairs = new int[run.size()][];
    Arrays.fill(pairs, NONE);
    run.onNewcomer(this::forget);
  }

  private void forget(int gone) {
    pairs[gone] = NONE;
    Arrays.setAll(pairs, peer -> without(pairs[peer], gone));
  }

  static int[] without(int[] known, int gone) {
    return IntStream.range(0, known.length)
        .filter(i -> known[i] != gone && known[i ^ 1] != gone)
        .map(i -> known[i])
        .toArray();
  }

  void remember(int peer, int bypassed, int target) {
    pairs[peer] = with(pairs[peer], capacity, bypassed, target);
  }

  static int[] with(int[] known, int capacity, int bypassed, int target) {
    for (int i = 0; i < known.length; i += 2) {
      if (known[i] == bypassed && known[i + 1] == target) {
        return known;
      }
    }
    int[] updated = new int[Math.min(known.length + 2, 2 * capacity)];
    updated[0] = bypassed;
    updated[1] = target;
    System.arraycopy(known, 0, updated, 2, updated.length - 2);
    return updated;
  }

  /** How many a peer holds, on average. */
  double mean() {
    return Arrays.stream(pairs).mapToInt(known -> known.length / 2).average().orElse(0);
  }

  @Override
  public int choose(int peer, long key, int proposed) {
    return pairs[peer].length == 0
        ? proposed
        : follow(pairs[peer], peer, proposed, (from, via) -> run.remaining(from, via, key));
  }

  /** The way to one key that is left after a step; negative if the step is not allowed. */
  @FunctionalInterface
  interface WayLeft {
    long after(int from, int via);
  }

  static int follow(int[] known, int peer, int proposed, WayLeft way) {
    int next = proposed;
    long least = way.after(peer, proposed);
    // A shortcut's target may be bypassed in its turn.
    for (int bypassed = -1; bypassed != next; ) {
      bypassed = next;
      for (int i = 0; i < known.length; i += 2) {
        long left = known[i] == bypassed ? way.after(bypassed, known[i + 1]) : -1;
        if (left >= 0 && left < least) {
          least = left;
          next = known[i + 1];
        }
      }
    }
    return next;
  }
}
