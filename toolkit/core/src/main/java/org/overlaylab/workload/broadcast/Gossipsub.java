package org.overlaylab.workload.broadcast;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.overlaylab.protocol.gossip.ControlSize;
import org.overlaylab.protocol.gossip.GossipsubRelay;
import org.overlaylab.protocol.gossip.GossipsubRules;
import org.overlaylab.protocol.gossip.Router;
import org.overlaylab.sim.Input;
import org.overlaylab.sim.Parameter;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.internal.Times;
import org.overlaylab.sim.internal.UserCode;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/**
 * Gossipsub v1.2 (libp2p/specs) on one topic, to which every peer subscribes. The overlay's links
 * are the connections. Among them each peer keeps a <em>mesh</em> of about D, to which it pushes
 * messages, and it tells some of the others what it has. There is no peer scoring, and so no
 * opportunistic grafting or peer exchange, and there are no limits against spam.
 *
 * <p>The defaults are those of go-libp2p-pubsub. It reports {@code mesh_degree}, and {@code
 * ihave_ids}, the ids in all IHAVE messages. The table {@code mesh} has each peer's members at the
 * end.
 */
public final class Gossipsub extends Relaying<Gossipsub> {
  private static final Parameter<Integer> D = count("d", "Mesh size to aim for", 6, 0);
  private static final Parameter<Integer> D_LOW = count("dLow", "A smaller mesh grafts", 5, 0);
  private static final Parameter<Integer> D_HIGH = count("dHigh", "A mesh this big is full", 12, 0);
  private static final Parameter<Integer> D_OUT = count("dOut", "Outbound members to keep", 2, 0);
  private static final Parameter<Boolean> PRUNE_AT_HIGH =
      Parameter.toggle("pruneAtHigh", "Prune at dHigh members, not only above", true);
  private static final Parameter<Integer> D_LAZY = count("dLazy", "Least peers to gossip to", 6, 0);
  private static final Parameter<Double> GOSSIP_FACTOR =
      Parameter.number("gossipFactor", "Share of the other peers to gossip to", 0.25, 0, 1);
  private static final Parameter<Integer> CACHE_WINDOWS =
      count("cacheWindows", "Heartbeats for which a message is kept", 5, 1);
  private static final Parameter<Integer> GOSSIP_WINDOWS =
      count("gossipWindows", "Heartbeats at which a message is gossiped", 3, 0);
  private static final Parameter<Boolean> FLOOD_PUBLISH =
      Parameter.toggle("floodPublish", "An author sends to all its connections", false);
  private static final Parameter<Boolean> I_DONT_WANT =
      Parameter.toggle("iDontWant", "Tell the mesh of a message of 1,024 bytes or more", true);
  private static final Parameter<Duration> HEARTBEAT =
      Parameter.time(
          "heartbeat", "Time between rounds of upkeep and gossip", Duration.ofSeconds(1), 1);
  private static final Parameter<Duration> BACKOFF =
      Parameter.time(
          "backoff", "Time after a prune in which no graft is allowed", Duration.ofMinutes(1), 0);
  private static final Parameter<Duration> SILENCE =
      Parameter.time(
          "silence", "Time without a message that ends a connection", Duration.ofSeconds(30), 1);
  private static final Parameter<Integer> SEND_QUEUE =
      count("sendQueue", "Copies that may wait for one connection", 32, 0);
  private static final Parameter<Integer> VALIDATION_QUEUE =
      count("validationQueue", "Messages that a peer may have under validation", 1024, 1);
  private static final Parameter<Router.ForwardRule> FORWARD =
      Parameter.value(
          "forward",
          "Who gets a full copy; the whole mesh unless set",
          Router.ForwardRule.class,
          Router.ForwardRule.ALL);
  private static final Parameter<Router.MeshRule> MESH =
      Parameter.value(
          "mesh",
          "Whom to graft and to prune; at random unless set",
          Router.MeshRule.class,
          Router.MeshRule.RANDOM);

  private static final long LARGE_BYTES = 1024;

  /** Whether dLazy is d unless set, as in the specification. */
  private final boolean lazyFollowsD;

  Gossipsub(boolean specification) {
    super(
        specification ? "Broadcasts.gossipsubSpec()" : "Broadcasts.gossipsub()",
        D,
        D_LOW,
        D_HIGH,
        D_OUT,
        PRUNE_AT_HIGH,
        D_LAZY,
        GOSSIP_FACTOR,
        CACHE_WINDOWS,
        GOSSIP_WINDOWS,
        FLOOD_PUBLISH,
        I_DONT_WANT,
        HEARTBEAT,
        BACKOFF,
        SILENCE,
        SEND_QUEUE,
        VALIDATION_QUEUE,
        FORWARD,
        MESH);
    lazyFollowsD = specification;
  }

  private static Parameter<Integer> count(String name, String meaning, int usual, int least) {
    return Parameter.integer(name, meaning, usual, least, 1_000_000).usually(least, 2.0 * usual);
  }

  /** D, the size to which a mesh is filled or cut; 6 unless set. */
  public Gossipsub d(int peers) {
    return with(D, peers);
  }

  /** D_low: a mesh with fewer members is filled; 5 unless set. */
  public Gossipsub dLow(int peers) {
    return with(D_LOW, peers);
  }

  /** D_high: a mesh with so many members is full; 12 unless set. */
  public Gossipsub dHigh(int peers) {
    return with(D_HIGH, peers);
  }

  /**
   * D_out, the members that a peer keeps among the connections that it dialled. It must be below
   * dLow and at most d / 2. Unless set it is 2, or the most that those allow.
   */
  public Gossipsub dOut(int peers) {
    return with(D_OUT, peers);
  }

  /** Whether a mesh of just dHigh is cut, as in Go and unless set, or only a larger one. */
  public Gossipsub pruneAtHigh(boolean on) {
    return with(PRUNE_AT_HIGH, on);
  }

  /**
   * D_lazy, the least number of peers outside the mesh that get gossip; unless set 6, or d in
   * {@link Broadcasts#gossipsubSpec}.
   */
  public Gossipsub dLazy(int peers) {
    return with(D_LAZY, peers);
  }

  /** The share of the peers outside the mesh that get gossip, if more than dLazy; a quarter. */
  public Gossipsub gossipFactor(double share) {
    return with(GOSSIP_FACTOR, share);
  }

  /** mcache_len, the heartbeats for which a message can be asked for; 5 unless set. */
  public Gossipsub cacheWindows(int heartbeats) {
    return with(CACHE_WINDOWS, heartbeats);
  }

  /** mcache_gossip, the heartbeats at which a message is gossiped; 3 unless set. 0 is no gossip. */
  public Gossipsub gossipWindows(int heartbeats) {
    return with(GOSSIP_WINDOWS, heartbeats);
  }

  /** Whether an author sends to all its connections, not just its mesh; off unless set. */
  public Gossipsub floodPublish(boolean on) {
    return with(FLOOD_PUBLISH, on);
  }

  /** Whether a peer tells its mesh that it has a message of 1,024 bytes or more; on unless set. */
  public Gossipsub iDontWant(boolean on) {
    return with(I_DONT_WANT, on);
  }

  /** The time between two rounds of upkeep and gossip; 1 s unless set. */
  public Gossipsub heartbeat(Duration period) {
    return with(HEARTBEAT, period);
  }

  /** The time between two rounds of upkeep and gossip. */
  public Duration heartbeat() {
    return get(HEARTBEAT);
  }

  /** The time after a prune in which neither peer may graft the other; a minute unless set. */
  public Gossipsub backoff(Duration time) {
    return with(BACKOFF, time);
  }

  /**
   * The time without a message after which a connection is given up; 30 s unless set. A peer checks
   * that, and sends keep-alives, twice in this time.
   */
  public Gossipsub silence(Duration time) {
    return with(SILENCE, time);
  }

  /** The copies that may wait for one connection, beyond which more are dropped; 32 unless set. */
  public Gossipsub sendQueue(int copies) {
    return with(SEND_QUEUE, copies);
  }

  /** A peer that is checking so many messages does not pass further ones on; 1,024 unless set. */
  public Gossipsub validationQueue(int messages) {
    return with(VALIDATION_QUEUE, messages);
  }

  /**
   * Your rule for who gets a full copy of a new message, and in what order, as in {@code (me,
   * block, members) -> members}. It may also send copies itself, now or later.
   */
  public Gossipsub forward(Router.ForwardRule rule) {
    return with(FORWARD, rule);
  }

  /**
   * Your ranking of a peer's connections, asked at each heartbeat. The peer grafts the first and
   * prunes the last. It prunes and refuses those that the rule leaves out.
   */
  public Gossipsub mesh(Router.MeshRule rule) {
    return with(MESH, rule);
  }

  @Override
  public List<Input> inputs() {
    List<Input> inputs = new ArrayList<>(UserCode.inputsOf(get(FORWARD)));
    inputs.addAll(UserCode.inputsOf(get(MESH)));
    return inputs;
  }

  @Override
  public Relay host(Relay own) {
    return GossipsubRelay.guest(own);
  }

  @Override
  public double copies(double links) {
    return Math.min(links, get(D) + 1);
  }

  @Override
  public double bytesAPeer(double links, double messages) {
    return 1300 + 180 * links;
  }

  @Override
  public Relay relay() {
    int d = get(D);
    int mostOut = Math.max(0, Math.min(get(D_LOW) - 1, d / 2));
    int dOut = isSet(D_OUT) ? get(D_OUT) : Math.min(get(D_OUT), mostOut);
    require(get(D_LOW) <= d && d <= get(D_HIGH), "dLow ≤ d ≤ dHigh", D_LOW, D, D_HIGH);
    require(dOut <= mostOut, "dOut below dLow and at most d / 2", D_OUT, D_LOW, D);
    require(
        get(GOSSIP_WINDOWS) <= get(CACHE_WINDOWS),
        "gossipWindows ≤ cacheWindows",
        GOSSIP_WINDOWS,
        CACHE_WINDOWS);
    return new GossipsubRelay(
        new GossipsubRules(
            d,
            get(D_LOW),
            get(D_HIGH),
            dOut,
            get(D_HIGH) + (get(PRUNE_AT_HIGH) ? 0 : 1),
            lazyFollowsD && !isSet(D_LAZY) ? d : get(D_LAZY),
            get(GOSSIP_FACTOR),
            get(CACHE_WINDOWS),
            get(GOSSIP_WINDOWS),
            get(FLOOD_PUBLISH),
            get(I_DONT_WANT) ? LARGE_BYTES : Long.MAX_VALUE,
            get(SEND_QUEUE),
            get(VALIDATION_QUEUE),
            get(HEARTBEAT),
            get(SILENCE),
            Times.millis(get(BACKOFF)),
            validationMs(),
            get(FORWARD),
            get(MESH)));
  }

  private void require(boolean holds, String rule, Parameter<?>... involved) {
    if (!holds) {
      List<String> values = Stream.of(involved).map(p -> p.name() + " = " + get(p)).toList();
      throw new IllegalArgumentException(
          "Gossipsub needs " + rule + ", but has " + values + ". Set them together.");
    }
  }

  @Override
  public boolean isOver(List<Relay> up, Stream<Object> underWay, long timers) {
    List<GossipsubRelay> routers = routers(up);
    return timers == (long) GossipsubRelay.STANDING_TIMERS * routers.size()
        && routers.stream().noneMatch(GossipsubRelay::hasNews)
        && underWay.allMatch(GossipsubRelay::isUpkeep);
  }

  private static List<GossipsubRelay> routers(List<Relay> up) {
    return up.stream()
        .filter(GossipsubRelay.class::isInstance)
        .map(GossipsubRelay.class::cast)
        .toList();
  }

  @Override
  public void report(List<Relay> up, Table sent, Result.Builder result) {
    List<GossipsubRelay> peers = routers(up);
    int[] from =
        peers.stream()
            .flatMapToInt(peer -> IntStream.of(peer.mesh()).map(member -> peer.index()))
            .toArray();
    int[] to = peers.stream().flatMapToInt(peer -> IntStream.of(peer.mesh())).toArray();
    long ids = 0;
    for (Row row : sent.where(sent.stringColumn("type").isEqualTo("IHave"))) {
      ids += ControlSize.ids(row.getLong("messages"), row.getLong("bytes"));
    }
    result
        .metric("mesh_degree", (double) to.length / peers.size())
        .metric("ihave_ids", (double) ids)
        .table(
            "mesh",
            () -> Table.create(IntColumn.create("peer", from), IntColumn.create("member", to)));
    if (get(D_LOW) == 0 && to.length < up.size() && get(D) > 0) {
      result.note(
          "Most peers ended with no mesh, so messages spread by gossip alone. Raise dLow(…).");
    }
  }
}
