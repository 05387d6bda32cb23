package org.overlaylab.protocol.gossip;

import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Protocol;
import org.overlaylab.workload.broadcast.Payload;
import org.overlaylab.workload.broadcast.Relay;

/**
 * A relay among peers whose control messages it does not speak.
 *
 * @param own the relay, which gets every message
 * @param interpreter also gets them, and answers just enough for the others to send it payloads
 */
record Guest(Relay own, Protocol interpreter) implements Relay {
  @Override
  public void start(Peer me) {
    own.start(me);
  }

  @Override
  public void publish(Peer me, Payload payload) {
    own.publish(me, payload);
    interpreter.receive(me, me.index(), payload);
  }

  @Override
  public void receive(Peer me, int from, Object message) {
    own.receive(me, from, message);
    interpreter.receive(me, from, message);
  }

  @Override
  public boolean obeysRole() {
    return own.obeysRole();
  }
}
