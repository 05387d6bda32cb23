package org.overlaylab.sim.internal.code;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.IntConsumer;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.internal.Heap;
import tech.tablesaw.api.Table;

/** The digests of long arrays and of tables, each taken once for many fingerprints. */
public final class LargeData {
  private static final int LONG_ARRAY = 200;
  private static final int CHUNK = 256;

  /** An array is copied only if the heap is this many bytes for each of its numbers. */
  private static final double ROOM_A_NUMBER = 16 * Double.BYTES;

  /** A digest, and the content that it was taken of if that may change. */
  private record Kept(String digest, @Nullable Object copy) {}

  private final Map<Object, Kept> kept = Origins.weakIdentityMap();
  private final boolean mayChange;

  /**
   * Knows none yet.
   *
   * @param mayChange whether data may change while this is in use. An array's digest is then used
   *     again only if the array still equals a copy, which is much quicker to tell.
   */
  public LargeData(boolean mayChange) {
    this.mayChange = mayChange;
  }

  static boolean isLarge(Object value) {
    Class<?> element = value.getClass().getComponentType();
    return value instanceof Table
        || (element != null && element.isPrimitive() && Array.getLength(value) > LONG_ARRAY);
  }

  String keptDigestOf(Object data) {
    if (!mayChange) {
      return kept.computeIfAbsent(data, key -> new Kept(digestOf(key), null)).digest();
    } else if (data instanceof Table || !Heap.fits(ROOM_A_NUMBER * Array.getLength(data))) {
      return digestOf(data);
    }
    Kept known = kept.get(data);
    if (known == null || known.copy() == null || !Copies.equalData(data, known.copy())) {
      Object copy = Copies.ofData(data).orElseThrow();
      known = new Kept(digestOf(copy), copy);
      kept.put(data, known);
    }
    return known.digest();
  }

  /** Serialization takes an array's numbers apart byte by byte, so the usual kinds go in bulk. */
  static String digestOf(Object data) {
    ByteBuffer bytes = ByteBuffer.allocate(CHUNK * Long.BYTES);
    if (data instanceof double[] all) {
      return inChunks(data, bytes, at -> bytes.asDoubleBuffer().put(all, at, chunk(data, at)));
    } else if (data instanceof long[] all) {
      return inChunks(data, bytes, at -> bytes.asLongBuffer().put(all, at, chunk(data, at)));
    } else if (data instanceof float[] all) {
      return inChunks(data, bytes, at -> bytes.asFloatBuffer().put(all, at, chunk(data, at)));
    } else if (data instanceof int[] all) {
      return inChunks(data, bytes, at -> bytes.asIntBuffer().put(all, at, chunk(data, at)));
    }
    return Fingerprint.of(Reach.of(data));
  }

  private static int chunk(Object array, int at) {
    return Math.min(CHUNK, Array.getLength(array) - at);
  }

  /** The buffer's unused rest is digested too, so the length must be part of the text. */
  private static String inChunks(Object array, ByteBuffer bytes, IntConsumer fill) {
    MessageDigest digest = DigestUtils.getSha256Digest();
    int length = Array.getLength(array);
    for (long at = 0; at < length; at += CHUNK) {
      fill.accept((int) at);
      digest.update(bytes.duplicate());
    }
    return array.getClass().getName() + length + HexFormat.of().formatHex(digest.digest());
  }
}
