package org.overlaylab.protocol.stream;

/** What a peer tells its neighbours once a period: above all, the chunks that it holds. */
public final class BufferMap {
  final double sentAt;
  final double joinedAt;

  /** When the sender's queue of uploads will be empty. */
  final double busyUntil;

  /** Whether the sender could do without one of its logical neighbours. */
  final boolean hasSpare;

  private final int firstWord;
  private final long[] words;

  BufferMap(PullMesh sender, double now, int firstWord, long[] words) {
    sentAt = now;
    joinedAt = sender.joinedAt;
    busyUntil = sender.uploads.busyUntil(now);
    hasSpare = now >= sender.links.spareFrom;
    this.firstWord = firstWord;
    this.words = words;
  }

  /** When it was sent, in ms. */
  public double sentAt() {
    return sentAt;
  }

  /** Whether the sender offers a chunk. */
  public boolean holds(int chunk) {
    return (word(chunk >> 6) >>> chunk & 1) == 1;
  }

  /** {@link #holds} for 64 chunks at once. */
  long word(int word) {
    return word >= firstWord && word - firstWord < words.length ? words[word - firstWord] : 0;
  }

  int bytes() {
    return PullMesh.CONTROL_BYTES + Long.BYTES * words.length;
  }
}
