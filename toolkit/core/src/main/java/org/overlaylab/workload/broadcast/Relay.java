package org.overlaylab.workload.broadcast;

import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Protocol;

/** One peer's part in a broadcast: a protocol that can also be handed a message to publish. */
public interface Relay extends Protocol {
  /** Begins to spread a new message or chunk, whose author is this peer. */
  void publish(Peer me, Payload payload);

  /**
   * Whether it asks {@link Peer#passesOn} itself. If not, each copy of another peer's payload is
   * sent only if this peer's role allows it.
   */
  default boolean obeysRole() {
    return false;
  }
}
