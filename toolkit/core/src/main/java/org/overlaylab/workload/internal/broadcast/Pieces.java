package org.overlaylab.workload.internal.broadcast;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.overlaylab.workload.broadcast.Payload;

/**
 * The smaller payloads into which a user's relay cuts one. They carry no number, so each object is
 * one piece. Two peers may cut out the same bytes, so only the pieces of one maker add up.
 */
final class Pieces {
  /** The first peer to send it, and its hops to each that has it. */
  private record Piece(int maker, Map<Integer, Integer> hops) {}

  private record Pile(int id, int maker, int peer) {}

  private record Sum(long bytes, int count) {}

  private final IdentityHashMap<Payload, Piece> pieces = new IdentityHashMap<>();
  private final Map<Pile, Sum> piles = new HashMap<>();
  private final long wholeBytes;

  Pieces(long wholeBytes) {
    this.wholeBytes = wholeBytes;
  }

  boolean isPiece(Payload payload) {
    return payload.bytes() > 0 && payload.bytes() < wholeBytes;
  }

  /** Notes a copy. Gives its hops if the peer's pieces now add up to the chunk, and else 0. */
  int add(Payload payload, int from, int peer, Publication message, int chunk) {
    if (!pieces.containsKey(payload) && !message.has(from, chunk)) {
      throw new IllegalStateException(
          "Peer %s made a new Payload of %s bytes before it had all %s, so nobody can tell which piece that is. Pass on the object that arrived, or use chunks(…), which numbers them."
              .formatted(from, payload.bytes(), wholeBytes));
    }
    Piece piece = pieces.computeIfAbsent(payload, first -> new Piece(from, new HashMap<>()));
    int hops = 1 + piece.hops().getOrDefault(from, message.hops(from, chunk));
    if (peer == piece.maker() || piece.hops().putIfAbsent(peer, hops) != null) {
      return 0;
    }
    Sum sum =
        piles.merge(
            new Pile(payload.id(), piece.maker(), peer),
            new Sum(payload.bytes(), 1),
            (old, one) -> new Sum(old.bytes() + one.bytes(), old.count() + 1));
    // Whole numbers lose less than a byte a piece when a size is divided.
    return wholeBytes - sum.bytes() < Math.min(sum.count(), payload.bytes()) ? hops : 0;
  }
}
