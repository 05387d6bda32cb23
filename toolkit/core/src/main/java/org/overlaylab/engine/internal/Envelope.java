package org.overlaylab.engine.internal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.internal.code.Messages;

/** A message on its way to one or more peers. */
class Envelope extends Action {
  final Peers<?> peers;
  final int from;
  final Object message;
  final long bytes;
  private final Messages.@Nullable Sent saved;
  final Traffic.Kind kind;

  Envelope(Peers<?> peers, int from, Object message, long bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException(
          "A message's bytes must be at least 0, but were " + bytes + ".");
    }
    this.peers = peers;
    this.from = from;
    this.message =
        Objects.requireNonNull(
            message, "A message must not be null. Send any object, such as a String.");
    this.bytes = bytes;
    saved = peers.messages.save(message, from);
    kind = peers.traffic.kindOf(message);
  }

  @SuppressWarnings("ReferenceEquality") // An equal message may be another object to its receiver.
  final boolean holds(int sender, Object sent, long size) {
    return message == sent
        && from == sender
        && bytes == size
        && (saved == null || saved.isCurrent());
  }

  /** Reads the last field, since an object may lie across two cache lines. */
  @Override
  int prefetch() {
    return kind.name.length() + Clock.touch(message);
  }

  @Override
  public final void accept(int to) {
    Session receiver = Objects.requireNonNull(peers.sessions[to]);
    receiver.received++;
    receiver.receivedBytes += bytes;
    kind.delivered++;
    try {
      open(receiver);
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      throw receiver.failure(
          "receiving " + MessageTrace.describe(message) + " from peer " + from, e);
    }
  }

  void open(Session receiver) {
    receiver.state.receive(receiver, from, contentFor(receiver));
  }

  /** The message as it was when it was sent. */
  final Object contentFor(Session receiver) {
    return saved == null ? message : peers.messages.open(saved, receiver.index());
  }
}
