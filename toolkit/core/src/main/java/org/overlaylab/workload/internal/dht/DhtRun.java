package org.overlaylab.workload.internal.dht;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Role;
import org.overlaylab.engine.internal.Clock;
import org.overlaylab.overlay.Overlay;
import org.overlaylab.overlay.StructuredOverlay;
import org.overlaylab.overlay.internal.IdOrder;
import org.overlaylab.overlay.internal.Layout;
import org.overlaylab.overlay.kademlia.Kademlia;
import org.overlaylab.overlay.structure.RingGeometry;
import org.overlaylab.overlay.structure.RingOverlay;
import org.overlaylab.protocol.dht.DhtNode;
import org.overlaylab.protocol.dht.Purpose;
import org.overlaylab.protocol.kademlia.KademliaNode;
import org.overlaylab.protocol.ring.RingNode;
import org.overlaylab.protocol.ring.RingRules;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import org.overlaylab.workload.internal.protocol.OpenEnd;
import org.overlaylab.workload.internal.protocol.ProtocolRun;
import tech.tablesaw.api.Table;

/** One run of a live DHT: it founds the overlay, plays it and gathers the result. */
public final class DhtRun {
  /** The peers and their network. */
  public final ProtocolRun<DhtNode> run;

  final DhtPlan plan;

  private final StructuredOverlay<?> family;
  private final DhtHooks hooks;
  private final IdOrder founders;
  private final Supplier<DhtNode> nodes;
  private final DhtMembers membership;
  private final Requesters requesters;
  private final Census census;
  private boolean anyLeft;

  /**
   * Schedules the founding, the departures and the work.
   *
   * @param prepare makes the run of an overlay whose peers come from a factory
   */
  public DhtRun(
      Overlay overlay,
      DhtSettings.Given settings,
      DhtPlan plan,
      BiFunction<Overlay, Function<Role, DhtNode>, ProtocolRun<DhtNode>> prepare) {
    this.plan = plan;
    family = (StructuredOverlay<?>) overlay.family();
    hooks = settings.hooks();
    run = prepare.apply(hooks.sortPasses(plan.coldStart()), this::newNode);
    hooks.install(run);
    founders = IdOrder.of(run.ids(), Rng.of(plan.seed(), "tables"));
    RingGeometry geometry = null;
    if (family instanceof RingOverlay ring) {
      geometry = ring.ringGeometry(founders);
      RingRules rules = settings.rules(ring, geometry, hooks);
      nodes = () -> new RingNode(rules);
    } else {
      KademliaNode.Rules rules = settings.rules((Kademlia) family, hooks);
      nodes = () -> new KademliaNode(rules);
      run.peers.prefetchState(node -> ((KademliaNode) node).prefetch());
    }
    membership = new DhtMembers(run.peers.snapshot(0), geometry);
    run.peers.clock.at(0, plan.coldStart() ? unused -> joinInTurn() : unused -> settle());
    scheduleLeaves();
    requesters = new Requesters(run, plan, membership);
    boolean stores = plan.load().documents() > 0 || plan.load().values() > 0;
    boolean chosen = hooks.entryPolicy != null || !overlay.passes().isEmpty();
    census = new Census(run, membership, stores ? requesters.stored : null, chosen);
  }

  private DhtNode newNode(Role role) {
    Class<? extends DhtNode> type =
        family instanceof Kademlia ? KademliaNode.class : RingNode.class;
    return membership.add(role.newProtocol(type).map(DhtNode.class::cast).orElseGet(nodes));
  }

  /** As for static lookups, tables leave out those whom churn has absent, but not the failed. */
  private void settle() {
    IdOrder present = founders.only(peer -> !run.schedule.startsAway(peer));
    if (present.size() == 0) {
      return;
    }
    Layout anew =
        present.size() == founders.size() ? null : Layout.of(family, present, List.of(), null);
    long[] places = new long[founders.size()];
    RingGeometry ring = membership.ring;
    Arrays.setAll(
        places, peer -> ring == null ? founders.id(peer) : ring.place(peer, founders.id(peer)));
    IdOrder order = IdOrder.of(places, Rng.of(0, "")).only(peer -> present.rank(peer) >= 0);
    for (int peer = 0; peer < places.length; peer++) {
      run.peers.act(peer, "settling", (node, me) -> node.settle(contacts(me, order, anew)));
    }
  }

  private int[] contacts(Peer me, IdOrder present, @Nullable Layout anew) {
    IntStream known = IntStream.of(me.neighbors()).filter(peer -> present.rank(peer) >= 0);
    if (anew != null) {
      known = IntStream.concat(known, IntStream.of(anew.tables().distinct(me.index())));
    }
    if (family instanceof RingOverlay ring) {
      int rank = present.rank(me.index());
      IntStream list = IntStream.rangeClosed(rank + 1, rank + ring.successors());
      known =
          IntStream.concat(
              known, IntStream.concat(list, IntStream.of(rank - 1)).map(present::peer));
    }
    return known.filter(peer -> peer != me.index()).map(me::contact).toArray();
  }

  /** In random order, and all through the first. One that has been away joins by itself. */
  private void joinInTurn() {
    Clock clock = run.peers.clock;
    int[] order =
        IntStream.of(Rng.of(plan.seed(), "joins").permutation(founders.size()))
            .filter(clock::isUp)
            .toArray();
    double gap =
        plan.joinGap() > 0
            ? plan.joinGap()
            : plan.load().storing().from() / Math.max(1, order.length);
    BiConsumer<DhtNode, Peer> enter =
        (node, me) -> {
          if (node.startedAt() == 0 && me.index() == order[0]) {
            node.found();
          } else if (node.startedAt() == 0) {
            node.join(me.contact(order[0]));
          }
        };
    clock.series(0, gap, order.length, turn -> run.peers.act(order[turn], "joining", enter));
  }

  /** A graceful peer leaves the ring shortly before churn takes it down. */
  private void scheduleLeaves() {
    run.peers.lingerWhile(DhtNode::isHandingOver);
    Rng chance = Rng.of(plan.seed(), "farewells");
    for (int peer = 0; peer < founders.size(); peer++) {
      int leaver = peer;
      double[] changes = run.churnOf(peer);
      for (int i = run.schedule.startsAway(peer) ? 2 : 0;
          i < changes.length && changes[i] <= run.churnEnd();
          i += 2) {
        anyLeft = true;
        double stay = changes[i] - (i == 0 ? 0 : changes[i - 1]);
        if (chance.chance(plan.graceful())) {
          IntConsumer leave =
              unused -> run.peers.act(leaver, "leaving", (node, me) -> node.leave());
          double down = plan.start() + changes[i];
          run.peers.clock.at(down - Math.min(plan.notice(), stay / 10), leave);
          // Again, for a session that began late because the one before it lingered.
          run.peers.clock.at(down, leave);
        }
      }
    }
  }

  /** Plays the run, and goes on while a lookup is open, so that none is cut off. */
  public void play(Result.Builder result) {
    run.playOut(
        new OpenEnd.Measures() {
          @Override
          public boolean isOver() {
            return !requesters.anyOpen();
          }

          @Override
          public boolean mustEnd() {
            return true;
          }
        });
    requesters.reportTo(result);
    census.reportTo(run, plan.start(), result);
    Table types = run.peers.traffic.byType();
    for (Purpose purpose : Purpose.values()) {
      int row = types.stringColumn("type").indexOf(purpose.name());
      long sent = row < 0 ? 0 : types.longColumn("messages").getLong(row);
      result.metric("messages_" + purpose.name().toLowerCase(Locale.ROOT), (double) sent);
      run.countAsControl(purpose == Purpose.INSERT || purpose == Purpose.LOOKUP ? 0 : sent);
    }
    hooks.reportTo(result);
  }

  boolean anyLeft() {
    return anyLeft;
  }

  boolean anyStored() {
    return !requesters.stored.isEmpty();
  }

  /** Whether any peer has come up by joining, unlike those that settled at first. */
  boolean anyJoined() {
    return plan.coldStart()
        || IntStream.range(0, founders.size())
            .mapToObj(run::churnOf)
            .anyMatch(times -> times.length > 1 && plan.start() + times[1] <= run.time());
  }
}
