package org.overlaylab.protocol.ring;

/** One peer's say in forwarding recursive lookups. It gets the messages that the ring does not. */
public interface HopPolicy {
  /**
   * The next hop: {@code proposed}, or a peer nearer to the key, or one that is known to own it.
   */
  int choose(long key, int proposed);

  /**
   * Hears that the peer has passed a lookup from one peer on to another.
   *
   * @param last whether it took the latter for the owner
   */
  void forwarded(int from, int to, boolean last);

  /** Hears that the peer has given up another. */
  void forget(int contact);

  /** Receives one of its own messages. */
  void receive(int from, Object message);
}
