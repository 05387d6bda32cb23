package org.overlaylab.sim;

import java.util.Arrays;
import java.util.Random;

/**
 * A seeded random stream that gives the same numbers on every JDK. It is SplitMix64 (Steele, Lea
 * and Flood, OOPSLA 2014). Not for use by two threads at once.
 */
public final class Rng {
  private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

  private final long origin;
  private long state;

  private Rng(long origin) {
    this.origin = origin;
    state = origin;
  }

  /** The stream that a seed gives to one purpose. Different purposes are independent. */
  public static Rng of(long seed, String purpose) {
    return new Rng(mix(seed + GOLDEN_GAMMA)).fork(purpose);
  }

  /** An independent stream, which is the same however much of this one has been drawn. */
  public Rng fork(String purpose) {
    long hash = origin;
    for (int i = 0; i < purpose.length(); i++) {
      hash = mix(hash + GOLDEN_GAMMA * (purpose.charAt(i) + 1));
    }
    return new Rng(mix(hash));
  }

  /** An independent stream for one of many things, such as a peer. */
  public Rng fork(long index) {
    return new Rng(mix(mix(~origin) + GOLDEN_GAMMA * (index + 1)));
  }

  /** 64 random bits. */
  public long nextLong() {
    state += GOLDEN_GAMMA;
    // The step is odd, so this holds once in 65,536 draws, and ends a user's loop that only draws.
    if ((char) state == 0) {
      Cancellation.check();
    }
    return mix(state);
  }

  /** Uniform from 0 to {@code bound - 1}. */
  public int nextInt(int bound) {
    if (bound <= 0) {
      throw new IllegalArgumentException("bound must be at least 1, but was " + bound);
    }
    return (int) Math.multiplyHigh(nextLong() >>> 1, 2L * bound);
  }

  /** Uniform in [0, 1). */
  public double nextDouble() {
    return (nextLong() >>> 11) * 0x1p-53;
  }

  /** Uniform in [min, max). */
  public double uniform(double min, double max) {
    return min + (max - min) * nextDouble();
  }

  /** True with the given probability. */
  public boolean chance(double probability) {
    return nextDouble() < probability;
  }

  /** Exponential with the given mean. */
  public double exponential(double mean) {
    return -mean * StrictMath.log1p(-nextDouble());
  }

  /** Standard normal, by the Box-Muller transform. */
  public double gaussian() {
    return StrictMath.sqrt(exponential(2)) * StrictMath.cos(2 * Math.PI * nextDouble());
  }

  /** Puts the values in uniformly random order. */
  public void shuffle(int[] values) {
    for (int i = values.length - 1; i > 0; i--) {
      int j = nextInt(i + 1);
      int held = values[i];
      values[i] = values[j];
      values[j] = held;
    }
  }

  /** The numbers 0 to {@code count - 1} in uniformly random order. */
  public int[] permutation(int count) {
    int[] values = new int[count];
    Arrays.setAll(values, i -> i);
    shuffle(values);
    return values;
  }

  /** A generator seeded from this stream, for libraries that ask for one. */
  public Random toRandom() {
    return new Random(nextLong());
  }

  private static long mix(long bits) {
    long z = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
