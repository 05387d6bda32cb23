package org.overlaylab.workload.internal.dht;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.LongBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.overlaylab.engine.Peer;
import org.overlaylab.engine.Snapshot;
import org.overlaylab.overlay.Candidates;
import org.overlaylab.overlay.Ids;
import org.overlaylab.overlay.StructuredOverlay;
import org.overlaylab.overlay.internal.IdOrder;
import org.overlaylab.overlay.internal.Layout;
import org.overlaylab.sim.Result;
import org.overlaylab.sim.Rng;
import org.overlaylab.workload.internal.protocol.OpenEnd;
import org.overlaylab.workload.internal.protocol.ProtocolRun;

/**
 * Founds a DHT, hands out its lookups and judges them. Only this observer knows who is a member.
 *
 * @param <N> the protocol
 */
public final class DhtRun<N extends DhtNode> {
  private static final double MOSTLY = 0.8;

  final ProtocolRun<N> run;
  final DhtPlan plan;

  private final Snapshot<N> all;
  private final IdOrder everyone;
  private final LongBinaryOperator distance;
  private final List<DhtLog.Row> rows = new ArrayList<>();

  /**
   * Schedules the founding and the lookups.
   *
   * @param distance from a key to an id. It is never less than their difference round the ring.
   * @param ringNeighbors how many successors a founder knows, beside its table and its predecessor
   */
  public DhtRun(
      ProtocolRun<N> run,
      DhtPlan plan,
      StructuredOverlay<?> family,
      LongBinaryOperator distance,
      int ringNeighbors) {
    this.run = run;
    this.plan = plan;
    this.distance = distance;
    all = run.peers.snapshot(0);
    everyone = IdOrder.of(run.ids(), Rng.of(plan.seed(), "tables"));
    run.peers.clock.at(
        0,
        unused -> {
          if (plan.coldStart()) {
            joinInTurn();
          } else {
            settle(family, ringNeighbors);
          }
        });
    scheduleLookups();
    run.sample("members", now -> (double) now.states().filter(DhtNode::isMember).count());
    run.sample("stale", now -> staleShare());
  }

  /** As for static lookups, tables leave out those whom churn has absent, but not the failed. */
  private void settle(StructuredOverlay<?> family, int ringNeighbors) {
    BitSet absent = new BitSet();
    for (int peer = 0; peer < all.size(); peer++) {
      absent.set(peer, run.churnOf(peer).length > 0 && run.churnOf(peer)[0] == 0);
    }
    if (absent.cardinality() == all.size()) {
      return;
    }
    IdOrder present = everyone.only(peer -> !absent.get(peer));
    Layout anew = absent.isEmpty() ? null : Layout.of(family, present, List.of(), null);
    for (int peer = 0; peer < all.size(); peer++) {
      run.peers.act(
          peer,
          "settling",
          (node, me) -> node.settle(me, contacts(me, present, anew, ringNeighbors)));
    }
  }

  private static int[] contacts(Peer me, IdOrder present, @Nullable Layout anew, int ring) {
    IntStream known = IntStream.of(me.neighbors()).filter(peer -> present.rank(peer) >= 0);
    if (anew != null) {
      known = IntStream.concat(known, IntStream.of(anew.tables().distinct(me.index())));
    }
    if (ring > 0) {
      int rank = present.rank(me.index());
      known =
          IntStream.concat(known, IntStream.rangeClosed(rank - 1, rank + ring).map(present::peer));
    }
    return known.filter(peer -> peer != me.index()).toArray();
  }

  /** In random order, over the first half of the warm-up, and all through the first. */
  private void joinInTurn() {
    int[] order =
        IntStream.of(Rng.of(plan.seed(), "joins").permutation(all.size()))
            .filter(run.peers.clock::isUp)
            .toArray();
    run.peers.clock.series(
        0,
        plan.warmUp() / 2 / Math.max(1, order.length),
        order.length,
        turn -> {
          // One that has been away meanwhile has begun to join by itself.
          double[] changes = run.churnOf(order[turn]);
          double now = run.peers.clock.now();
          if (Arrays.stream(changes).noneMatch(time -> time > 0 && time <= now)) {
            run.peers.act(order[turn], "joining", (node, me) -> enter(node, me, order[0]));
          }
        });
  }

  private static void enter(DhtNode node, Peer me, int first) {
    if (me.index() == first) {
      node.settle(me, new int[0]);
    } else {
      node.join(me, first);
    }
  }

  /** The sources and keys are those of static lookups with the same seed. */
  private void scheduleLookups() {
    Rng queries = Rng.of(plan.seed(), "queries");
    Rng standIns = Rng.of(plan.seed(), "stand-ins");
    int[] peerOf = run.peersByMachine();
    run.peers.clock.series(
        plan.warmUp(),
        plan.gap(),
        plan.lookups(),
        number -> {
          int drawn = peerOf[queries.nextInt(all.size())];
          long key = queries.nextLong() & Ids.MAX;
          int source = member(drawn).isPresent() ? drawn : anyMember(standIns);
          DhtLog.Row row = new DhtLog.Row(source, run.peers.clock.now(), key, this::judge);
          rows.add(row);
          if (source >= 0) {
            run.peers.act(source, "looking up", (node, me) -> node.lookUp(me, row.lookup));
          }
        });
  }

  private Optional<N> member(int peer) {
    return all.state(peer).filter(DhtNode::isMember);
  }

  /** A random member, or -1 if there is none. */
  int anyMember(Rng random) {
    for (int tries = 0; tries < 100; tries++) {
      int peer = random.nextInt(all.size());
      if (member(peer).isPresent()) {
        return peer;
      }
    }
    int[] members = IntStream.range(0, all.size()).filter(p -> member(p).isPresent()).toArray();
    return members.length == 0 ? -1 : members[random.nextInt(members.length)];
  }

  boolean isMemberSince(int peer, double time) {
    return member(peer).filter(node -> node.memberSince() <= time).isPresent();
  }

  /**
   * A lookup is right unless a peer nearer to its key was a member from its beginning to its end.
   */
  private void judge(DhtLog.Row row) {
    Lookup lookup = row.lookup;
    row.ended = run.peers.clock.now();
    if (lookup.owner >= 0) {
      long found = distance.applyAsLong(lookup.key, everyone.id(lookup.owner));
      Candidates near = everyone.within(lookup.key - found, Math.min(2 * found, Ids.MAX + 1));
      int[] nearer =
          IntStream.range(0, near.size())
              .map(near::get)
              .filter(peer -> distance.applyAsLong(lookup.key, everyone.id(peer)) < found)
              .toArray();
      row.right = IntStream.of(nearer).noneMatch(peer -> isMemberSince(peer, row.began));
      row.strictlyRight =
          !lookup.metSilentOwner
              && member(lookup.owner).isPresent()
              && IntStream.of(nearer).allMatch(peer -> member(peer).isEmpty());
    }
  }

  private double staleShare() {
    BitSet members = new BitSet();
    IntStream.range(0, all.size()).filter(peer -> member(peer).isPresent()).forEach(members::set);
    long contacts = 0;
    long stale = 0;
    for (int peer = members.nextSetBit(0); peer >= 0; peer = members.nextSetBit(peer + 1)) {
      for (int contact : all.state(peer).orElseThrow().contacts()) {
        contacts++;
        stale += members.get(contact) ? 0 : 1;
      }
    }
    return (double) stale / Math.max(1, contacts);
  }

  /** Plays the run, and goes on while a lookup or other work is open, so that none is cut off. */
  public void play(BooleanSupplier otherWorkOpen) {
    run.playOut(
        new OpenEnd.Measures() {
          @Override
          public boolean isOver() {
            return !otherWorkOpen.getAsBoolean()
                && rows.stream()
                    .noneMatch(
                        row ->
                            row.source >= 0
                                && Double.isNaN(row.ended)
                                && isMemberSince(row.source, row.began));
          }

          @Override
          public boolean mustEnd() {
            return true;
          }
        });
  }

  /** Whether any peer has come up by joining, unlike those that settled at time 0. */
  public boolean anyJoined() {
    return plan.coldStart()
        || IntStream.range(0, all.size())
            .mapToObj(run::churnOf)
            .anyMatch(times -> times.length > 1 && times[1] <= run.peers.clock.now());
  }

  /** Adds the lookups' metrics and table, once the run has been played. */
  public void reportTo(Result.Builder result) {
    for (DhtLog.Row row : rows) {
      row.abandoned = row.source >= 0 && Double.isNaN(row.ended);
    }
    new DhtLog(rows).reportTo(result);
    result.metric("members", run.lastSample("members")).metric("stale", run.lastSample("stale"));
    if (run.lastSample("members") < MOSTLY * run.lastSample("up")) {
      result.note(
          "At the end over a fifth of the peers that were up had not managed to join (see members), and success counts only members. If joins outlast sessions, shorten timeout(…).");
    }
  }
}
