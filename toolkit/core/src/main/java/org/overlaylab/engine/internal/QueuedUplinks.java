package org.overlaylab.engine.internal;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** Messages leave one after another at the uplink's whole rate, whatever lies beyond it. */
final class QueuedUplinks implements Uplinks {
  private final Clock clock;
  private final Onward onward;
  private final Uplink[] links;

  QueuedUplinks(Clock clock, int peers, IntToDoubleFunction mbps, Onward onward) {
    this.clock = clock;
    this.onward = onward;
    links = new Uplink[peers];
    Arrays.setAll(links, peer -> new Uplink(Conditions.Rates.msAByte(mbps.applyAsDouble(peer))));
  }

  @Override
  public void open(int peer, double endMs) {
    links[peer].sessionEnd = endMs;
  }

  @Override
  public void close(int peer) {
    links[peer] = new Uplink(links[peer].msAByte);
  }

  @Override
  public void queue(Parcel parcel) {
    Uplink link = links[parcel.from];
    link.queue.add(parcel);
    if (!link.due) {
      link.accept(parcel.from);
    }
  }

  @Override
  public Stream<Parcel> waiting(int peer) {
    return links[peer].queue.stream();
  }

  private final class Uplink implements IntConsumer {
    final Parcel.Queue queue = new Parcel.Queue();
    final double msAByte;
    double sessionEnd;
    boolean due;
    private double freeAt;

    Uplink(double msAByte) {
      this.msAByte = msAByte;
    }

    @Override
    public void accept(int peer) {
      while (queue.peek() != null && freeAt <= clock.now()) {
        Parcel parcel = queue.remove();
        parcel.began = clock.now();
        freeAt = parcel.began + parcel.bytes * msAByte;
        parcel.session = freeAt <= sessionEnd ? parcel.session : 0;
        onward.travel(parcel, parcel.began + parcel.delay, freeAt + parcel.delay);
        if (parcel.onSent != null) {
          clock.at(peer, freeAt, parcel.onSent);
        }
      }
      due = queue.peek() != null;
      if (due) {
        clock.at(peer, freeAt, this);
      }
    }
  }
}
