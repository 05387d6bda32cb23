package org.overlaylab.workload.broadcast;

/**
 * A message that is broadcast, or one of its chunks. A peer has it once it receives this object, as
 * a message or an answer. One with the same id and fewer bytes, but not none, is only a piece of
 * it.
 *
 * @param id its number, from 0 in order of publication; each chunk has its own
 * @param author the peer that published it
 * @param bytes its size
 * @param chunks the chunks of its message, n
 * @param needed how many of those make the message whole, k
 */
public record Payload(int id, int author, long bytes, int chunks, int needed) {
  /** A message that is not in chunks. */
  public Payload(int id, int author, long bytes) {
    this(id, author, bytes, 1, 1);
  }

  /** The number of its message, from 0. */
  public int block() {
    return id / chunks;
  }

  /** Its place among that message's chunks, from 0. */
  public int chunk() {
    return id % chunks;
  }
}
