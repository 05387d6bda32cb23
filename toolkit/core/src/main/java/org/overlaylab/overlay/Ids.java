package org.overlaylab.overlay;

/**
 * The space of ids and keys: 60-bit numbers on a ring. Sixty divides into digits and coordinates of
 * most sizes, and leaves a {@code long} room for sums without overflow.
 */
public final class Ids {
  /** The number of bits in an id or key. */
  public static final int BITS = 60;

  /** The greatest id, which is also the mask that wraps a sum round the ring. */
  public static final long MAX = (1L << BITS) - 1;

  private Ids() {}

  /** The way from one id to another in the direction of growing ids. */
  public static long clockwise(long from, long to) {
    return (to - from) & MAX;
  }

  /** The shorter way round between two ids. */
  public static long apart(long a, long b) {
    return Math.min(clockwise(a, b), clockwise(b, a));
  }

  /** The id with so many leading bits of the first, and the other bits of the second. */
  public static long spliced(long prefix, int bits, long rest) {
    return (prefix & ~(MAX >>> bits)) | (rest & (MAX >>> bits));
  }

  /** The number of leading bits that two ids share. */
  public static int sharedBits(long a, long b) {
    return Long.numberOfLeadingZeros(a ^ b) - (Long.SIZE - BITS);
  }
}
