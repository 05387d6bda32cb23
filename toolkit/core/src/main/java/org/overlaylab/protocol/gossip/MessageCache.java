package org.overlaylab.protocol.gossip;

import java.util.Arrays;
import org.overlaylab.workload.broadcast.Payload;

/**
 * The messages that a gossipsub router has passed on lately, oldest first, each with its heartbeat.
 */
final class MessageCache {
  private Payload[] payloads = new Payload[8];
  private int[] beats = new int[8];
  private int size;

  void add(Payload payload, int beat) {
    if (size == payloads.length) {
      payloads = Arrays.copyOf(payloads, 2 * size);
      beats = Arrays.copyOf(beats, 2 * size);
    }
    payloads[size] = payload;
    beats[size++] = beat;
  }

  int size() {
    return size;
  }

  Payload get(int index) {
    return payloads[index];
  }

  /** The ids of the messages of later heartbeats than this one. */
  int[] idsAfter(int beat) {
    int first = countUpTo(beat);
    int[] ids = new int[size - first];
    Arrays.setAll(ids, i -> payloads[first + i].id());
    return ids;
  }

  void dropUpTo(int beat) {
    int dropped = countUpTo(beat);
    size -= dropped;
    System.arraycopy(payloads, dropped, payloads, 0, size);
    System.arraycopy(beats, dropped, beats, 0, size);
  }

  private int countUpTo(int beat) {
    int count = 0;
    while (count < size && beats[count] <= beat) {
      count++;
    }
    return count;
  }
}
