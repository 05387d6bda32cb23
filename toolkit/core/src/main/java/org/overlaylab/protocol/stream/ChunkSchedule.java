package org.overlaylab.protocol.stream;

/**
 * The chunks of a stream and their times, in ms. A file's are all there at time 0, and have no
 * deadline.
 *
 * @param interval the time between the making of two chunks
 * @param window the time from the making of a chunk to its deadline
 */
public record ChunkSchedule(boolean isFile, int chunks, double interval, double window) {
  /** When the source makes a chunk. */
  public double birth(int chunk) {
    return isFile ? 0 : chunk * interval;
  }

  /** When a chunk is played. */
  public double deadline(int chunk) {
    return isFile ? Double.POSITIVE_INFINITY : birth(chunk) + window;
  }

  /** The chunk with which a peer starts that joins at this time. */
  public int firstFrom(double time) {
    return isFile ? 0 : (int) Math.max(0, Math.ceil(time / interval));
  }

  /** The first chunk that has not been played before this time. */
  int oldest(double time) {
    return firstFrom(time - window);
  }

  /** The number of chunks that have been made by this time. */
  int made(double time) {
    return isFile ? chunks : (int) Math.min(chunks, time / interval + 1);
  }
}
