package org.overlaylab.engine.internal;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.topology.internal.Network;

/**
 * A link is shared equally among the receivers that have a message waiting, and each receiver's
 * messages keep their order: generalised processor sharing (Parekh and Gallager, 1993).
 */
final class SharedUplinks implements Uplinks {
  private record Message(int to, int session, double delay, long bytes, IntConsumer action) {}

  private record Upload(Message message, double began, double doneWhenServed) {}

  private final Clock clock;
  private final IntToDoubleFunction mbps;
  private final Network network;
  private final @Nullable Link[] links;
  private long backlog;

  SharedUplinks(Clock clock, int peers, IntToDoubleFunction mbps, Network network) {
    this.clock = clock;
    this.mbps = mbps;
    this.network = network;
    links = new Link[peers];
  }

  @Override
  public void open(int peer, double endMs) {
    Link old = links[peer];
    backlog -= old == null ? 0 : old.waiting.values().stream().mapToInt(Deque::size).sum();
    links[peer] = null;
  }

  @Override
  public void queue(int from, int to, double delay, long bytes, IntConsumer action) {
    Link link = links[from];
    if (link == null) {
      link = new Link(from);
      links[from] = link;
    }
    backlog++;
    link.add(new Message(to, clock.session(to), delay, bytes, action));
  }

  @Override
  public long backlog() {
    return backlog;
  }

  @Override
  public Stream<IntConsumer> waitingActions() {
    return Arrays.stream(links)
        .filter(link -> link != null && clock.isUp(link.peer))
        .flatMap(link -> link.waiting.values().stream())
        .flatMap(Deque::stream)
        .map(Message::action);
  }

  private final class Link {
    final Map<Integer, Deque<Message>> waiting = new HashMap<>();
    private final PriorityQueue<Upload> uploads =
        new PriorityQueue<>(
            Comparator.comparingDouble(Upload::doneWhenServed)
                .thenComparingInt(upload -> upload.message().to()));
    private final int peer;

    /** The link time in ms that a receiver would have had, had it waited all along. */
    private double served;

    private double servedAt;
    private long plans;

    Link(int peer) {
      this.peer = peer;
    }

    void add(Message message) {
      Deque<Message> lane = waiting.computeIfAbsent(message.to(), to -> new ArrayDeque<>(2));
      lane.add(message);
      if (lane.size() == 1) {
        serve();
        begin(message);
        planNextEnd();
      }
    }

    private void serve() {
      served += uploads.isEmpty() ? 0 : (clock.now() - servedAt) / uploads.size();
      servedAt = clock.now();
    }

    private void begin(Message message) {
      double alone = message.bytes() * Conditions.Rates.msAByte(mbps.applyAsDouble(peer));
      uploads.add(new Upload(message, clock.now(), served + alone));
    }

    private void planNextEnd() {
      long plan = ++plans;
      double left = Math.max(0, uploads.element().doneWhenServed() - served) * uploads.size();
      clock.after(
          peer,
          left,
          sender -> {
            if (plan == plans) {
              end();
            }
          });
    }

    private void end() {
      serve();
      Upload done = uploads.remove();
      Message sent = done.message();
      backlog--;
      if (clock.session(sent.to()) == sent.session()) {
        network.travel(
            peer, sent.to(), sent.delay(), sent.bytes(), done.began(), clock.now(), sent.action());
      }
      Deque<Message> lane = Objects.requireNonNull(waiting.get(sent.to()));
      lane.remove();
      if (lane.isEmpty()) {
        waiting.remove(sent.to());
      } else {
        begin(lane.element());
      }
      if (!uploads.isEmpty()) {
        planNextEnd();
      }
    }
  }
}
