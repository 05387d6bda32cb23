package org.overlaylab.engine.internal;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.sim.Rng;

/**
 * Messages as flows, which share the peers' links and those between them. Under TCP a connection
 * sends a message in bursts, as its {@link Window} allows; otherwise in one.
 */
final class Flows implements Uplinks {
  /** How far ahead a single packet may book its links. */
  private static final double MOST_BOOKED_MS = 1;

  private final Clock clock;
  private final Paths paths;
  private final boolean tcp;
  private final boolean keepWindow;
  private final boolean inTurn;
  private final Onward onward;
  private final FairShares shares;
  private final Rng losses;
  private final Host[] hosts;
  private long turns;

  Flows(Clock clock, int peers, Conditions.Rates rates, long seed, Onward onward) {
    this.clock = clock;
    this.onward = onward;
    paths = rates.paths();
    tcp = rates.transport().isTcp();
    keepWindow = rates.transport().keepsWindow();
    inTurn = !rates.shared();
    shares = new FairShares(clock);
    losses = Rng.of(seed, "link loss");
    hosts = new Host[peers];
    Arrays.setAll(
        hosts, peer -> new Host(rates.up().applyAsDouble(peer), rates.down().applyAsDouble(peer)));
  }

  @Override
  public void open(int peer, double endMs) {}

  @Override
  public void close(int peer) {
    Host host = hosts[peer];
    host.ready.clear();
    host.connections.values().stream().filter(one -> one.sending).forEach(Connection::stop);
    host.connections.clear();
    shares.settle();
  }

  @Override
  public void queue(Parcel parcel) {
    boolean datagram =
        parcel.delay == Double.POSITIVE_INFINITY
            || (parcel.mode == Parcel.Mode.DATAGRAM && parcel.bytes <= Window.SEGMENT);
    int key = tcp && datagram ? ~parcel.to : parcel.to;
    Int2ObjectMap<Connection> known = hosts[parcel.from].connections;
    Connection connection = known.get(key);
    if (connection == null
        || (!connection.busy && connection.session != clock.session(parcel.to))) {
      connection = new Connection(parcel.from, parcel.to, key);
      known.put(key, connection);
    }
    if (connection.loss > 0
        && (connection.loss == 1 || (datagram && losses.chance(connection.loss)))) {
      parcel.session = 0;
    }
    parcel.turn = ++turns + (parcel.mode == Parcel.Mode.FIRST ? Long.MIN_VALUE : 0);
    connection.add(parcel);
  }

  @Override
  public Stream<Parcel> waiting(int peer) {
    return hosts[peer].connections.values().stream().flatMap(one -> one.queue.stream());
  }

  private Link[] route(int from, int to) {
    Link[] inside = paths.between(from, to);
    Link[] route = Arrays.copyOf(inside, inside.length + 2);
    route[inside.length] = hosts[from].up;
    route[inside.length + 1] = hosts[to].down;
    return route;
  }

  /** When a new connection may send: at once on an overlay's link, or else after a handshake. */
  private double opensAt(int from, int to, double rtt) {
    Connection back = hosts[to].connections.get(from);
    if (back != null && back.session == clock.session(from)) {
      return back.opensAt;
    }
    boolean fromStart = clock.session(from) == 1 && clock.session(to) <= 2;
    return fromStart && (paths.wiring.links(from, to) || paths.wiring.links(to, from))
        ? 0
        : clock.now() + rtt;
  }

  private final class Host {
    final Link up;
    final Link down;

    /** By receiver; datagrams by its complement. */
    final Int2ObjectMap<Connection> connections = new Int2ObjectOpenHashMap<>(4);

    /** Where messages leave in turn, the connections that wait for room on the uplink. */
    final List<Connection> ready = new ArrayList<>(0);

    Host(double upMbps, double downMbps) {
      up = new Link(upMbps);
      down = new Link(downMbps);
      up.onRoom = inTurn ? this::admit : null;
    }

    void admit() {
      shares.rebalance();
      while (!ready.isEmpty() && up.hasRoom()) {
        Connection next = Collections.min(ready, Comparator.comparingLong(Connection::turn));
        ready.remove(next);
        next.burst();
      }
    }
  }

  /** One direction between two peers, in which messages keep their order. */
  private final class Connection extends FairShares.Flow {
    final Parcel.Queue queue = new Parcel.Queue();
    final int session;
    final double loss;
    final double opensAt;
    boolean busy;

    private final int key;
    private final @Nullable Window window;

    /** The ms a byte for which links other than the slowest hold a packet before passing it on. */
    private final double forwarding;

    private long unsent;
    private long burst;
    private double burstBegan;
    private double leftAt;
    private double lastArrival;

    Connection(int from, int to, int key) {
      shares.super(from, route(from, to));
      this.key = key;
      session = clock.session(to);
      loss = paths.loss(from, to);
      double msAByte = 0;
      for (Link link : route) {
        msAByte += 1 / link.capacity;
      }
      forwarding = tcp ? msAByte - 1 / fastest : 0;
      boolean connects = tcp && key == to;
      double rtt = connects ? paths.wiring.rtt(from, to) + 2 * Window.HEADER * msAByte : 0;
      window = connects ? new Window(rtt + Window.SEGMENT * msAByte, loss) : null;
      opensAt = connects ? opensAt(from, to, rtt) : 0;
    }

    void add(Parcel parcel) {
      if (!busy && window != null && !keepWindow) {
        window.restartIfIdle(clock.now());
      }
      boolean plainPacket =
          tcp && !inTurn && parcel.bytes <= Window.SEGMENT && parcel.onSent == null;
      if (busy || !plainPacket || !sendAlone(parcel)) {
        queue.add(parcel);
        if (!busy) {
          resume(false);
        }
      }
    }

    /** One packet that finds its links without flows needs no rate, and no event of its own. */
    private boolean sendAlone(Parcel parcel) {
      double now = clock.now();
      boolean allowed = window == null || (!window.meetsLoss() && window.room(now) >= parcel.bytes);
      if (!allowed || opensAt > now || leftAt > now) {
        return false;
      }
      double begins = Math.max(now, freeAt());
      for (Link link : route) {
        if (link.count > 0 || begins > now + MOST_BOOKED_MS) {
          return false;
        }
      }
      double bytes = onWire(parcel.bytes);
      for (Link link : route) {
        link.freeAt = begins + bytes / link.capacity;
        link.carried += bytes;
      }
      leftAt = begins + bytes / fastest;
      parcel.began = begins;
      if (window != null && parcel.bytes > 0) {
        window.sent(parcel.bytes, begins, leftAt);
      }
      forgetIfStateless();
      deliver(parcel, leftAt);
      return true;
    }

    private double freeAt() {
      double latest = 0;
      for (Link link : route) {
        latest = Math.max(latest, link.freeAt);
      }
      return latest;
    }

    @Override
    int prefetch() {
      Parcel next = queue.peek();
      int sum = (next == null ? 0 : next.session) + (window == null || window.meetsLoss() ? 0 : 1);
      for (Link link : route) {
        sum += link.flows.length;
      }
      return sum;
    }

    long turn() {
      Parcel next = queue.peek();
      return next == null ? 0 : next.turn;
    }

    @Override
    void resume(boolean sent) {
      Parcel done = sent ? endBurst() : null;
      Parcel next = queue.peek();
      busy = next != null;
      if (next == null) {
        forgetIfStateless();
      } else if (clock.now() < Math.max(opensAt, sent ? 0 : freeAt())) {
        wakeBy(Math.max(opensAt, freeAt()));
      } else if (window != null && window.room(clock.now()) <= 0) {
        wakeBy(window.opensAt());
      } else if (inTurn) {
        hosts[sender].ready.add(this);
        hosts[sender].admit();
      } else {
        burst();
      }
      shares.settle();
      if (done != null && done.onSent != null) {
        done.onSent.accept(sender);
      }
    }

    private void forgetIfStateless() {
      if (window == null) {
        hosts[sender].connections.remove(key);
      }
    }

    void burst() {
      Parcel parcel = queue.peek();
      busy = parcel != null;
      if (parcel == null) {
        return;
      }
      burstBegan = clock.now();
      if (parcel.began < 0) {
        parcel.began = burstBegan;
        unsent = parcel.bytes;
      }
      burst = window == null ? unsent : Math.min(unsent, window.room(burstBegan));
      start(onWire(burst), window == null ? fastest : window.pace(burstBegan));
    }

    private double onWire(long bytes) {
      return window != null
          ? Window.withHeaders(bytes)
          : bytes + (tcp && bytes > 0 ? Conditions.DATAGRAM_HEADER : 0);
    }

    /** Gives the message, if that was its last burst. */
    private @Nullable Parcel endBurst() {
      unsent -= burst;
      if (window != null && burst > 0) {
        window.sent(burst, burstBegan, clock.now());
      }
      if (unsent > 0) {
        return null;
      }
      Parcel done = queue.remove();
      deliver(done, clock.now());
      return done;
    }

    private void deliver(Parcel done, double left) {
      double held = forwarding * onWire(Math.min(done.bytes, Window.SEGMENT));
      double arrival = Math.max(lastArrival, left + done.delay + held);
      lastArrival = done.delay < Double.POSITIVE_INFINITY ? arrival : lastArrival;
      onward.travel(done, arrival, arrival);
    }
  }
}
