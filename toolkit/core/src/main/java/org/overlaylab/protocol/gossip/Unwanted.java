package org.overlaylab.protocol.gossip;

import java.util.Arrays;

/** The IDONTWANTs that a gossipsub router has had lately, oldest first. */
final class Unwanted {
  /** The message, the peer and the heartbeat of each, side by side. */
  private int[] entries = {};

  private int end;

  void add(int id, int peer, int beat) {
    if (end == entries.length) {
      entries = Arrays.copyOf(entries, 2 * end + 48);
    }
    entries[end++] = id;
    entries[end++] = peer;
    entries[end++] = beat;
  }

  boolean has(int id, int peer) {
    for (int at = 0; at < end; at += 3) {
      if (entries[at] == id && entries[at + 1] == peer) {
        return true;
      }
    }
    return false;
  }

  void dropUpTo(int beat) {
    int first = 0;
    while (first < end && entries[first + 2] <= beat) {
      first += 3;
    }
    end -= first;
    System.arraycopy(entries, first, entries, 0, end);
  }
}
